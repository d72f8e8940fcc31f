/* An entity is a dict that its "_id" names. Keys that start with "_" are the node's own. */
#pragma once

#include "value/dict.h"
#include "value/list.h"

/* These take any value, and find nothing in one that is no dict. */
Value entity_get(Value entity, const char *key);
bool entity_flag(Value entity, const char *key); /* whether it is exactly true */

static inline Value entity_id(Value entity)
{
    return entity_get(entity, "_id");
}

static inline bool has_string_id(Value entity)
{
    return entity_id(entity).type == TYPE_STRING;
}

static inline bool is_deleted(Value entity)
{
    return entity_flag(entity, "_deleted");
}

Value entity_with(Value entity, const char *key, Value value); /* a copy of a dict */

/* What stays of an entity when the node's bookkeeping goes: "_id", a true "_deleted", and every key
 * that does not start with "_". */
bool is_content(Member member);
Dict *entity_content(Value entity); /* of a dict */

bool are_objects(List values);

/* Converts each value that is neither a list nor a dict, at any depth. */
Value map_leaves(Value value, Value (*convert)(Value leaf, const void *with), const void *with);
