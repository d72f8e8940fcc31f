/* Distinct values in the order they were first added, and lists of values grouped under them.
 * A zeroed set or grouping is an empty one. */
#pragma once

#include "base/hash.h"
#include "value/list.h"

typedef struct {
    ListBuilder values;
    HashIndex index;
} ValueSet;

ValueSet set_of(List values);
bool set_add(ValueSet *set, Value value); /* true if it is new */
void set_add_all(ValueSet *set, List values);
size_t set_find(const ValueSet *set, Value value); /* its position, or NOT_FOUND */
bool set_has(const ValueSet *set, Value value);

typedef struct {
    ValueSet keys;
    ListBuilder *lists; /* one for each key */
    size_t capacity;
} Groups;

void groups_add(Groups *groups, Value key, Value value);
List groups_find(const Groups *groups, Value key);
