#include "json/reach.h"

#include "base/arena.h"

static Reach *add_member(Reach *reach, Text key)
{
    Reach *member = ARENA_NEW(Reach);
    member->key = key;
    member->next = reach->members[reach_bucket(key)];
    reach->members[reach_bucket(key)] = member;
    return member;
}

void reach_add(Reach *root, const Text *keys, size_t count)
{
    Reach *reach = root;
    for (size_t i = 0; i < count; i++) {
        Reach *member = reach_find(reach, keys[i]);
        reach = member ? member : add_member(reach, keys[i]);
    }
    reach->is_whole = true;
}
