/* Things with names, in the order they were added. A zeroed registry is an empty one. */
#pragma once

#include "base/buffer.h"
#include "value/dict.h"

typedef struct {
    Dict names; /* a name's position there is that of its thing */
    Buffer things;
} Registry;

static inline size_t registry_count(const Registry *registry)
{
    return registry->names.count;
}

static inline void *registry_at(const Registry *registry, size_t position)
{
    void *thing;
    memcpy(&thing, buffer_text(&registry->things).data + position * sizeof thing, sizeof thing);
    return thing;
}

static inline void *registry_find(const Registry *registry, Text name)
{
    size_t position = dict_search(&registry->names, name);
    return position == NOT_FOUND ? NULL : registry_at(registry, position);
}

/* The first thing of a name stays. */
static inline void registry_add(Registry *registry, Text name, void *thing)
{
    if (dict_find(&registry->names, name))
        return;
    dict_set(&registry->names, name, NULL_VALUE);
    buffer_add(&registry->things, (Text){(const char *)&thing, sizeof thing});
}
