#include "value/set.h"

#include "value/order.h"

static size_t find(const ValueSet *set, Value value, uint64_t hash)
{
    HashProbe probe = hash_probe(&set->index, hash);
    size_t position = hash_next(&probe);
    while (position != NOT_FOUND && !value_equal(set->values.items[position], value))
        position = hash_next(&probe);
    return position;
}

static size_t find_or_add(ValueSet *set, Value value)
{
    uint64_t hash = value_hash(value);
    size_t position = find(set, value, hash);
    if (position != NOT_FOUND)
        return position;
    hash_add(&set->index, hash, set->values.count);
    list_add(&set->values, value);
    return set->values.count - 1;
}

bool set_add(ValueSet *set, Value value)
{
    size_t count = set->values.count;
    return find_or_add(set, value) == count;
}

size_t set_find(const ValueSet *set, Value value)
{
    return find(set, value, value_hash(value));
}

bool set_has(const ValueSet *set, Value value)
{
    return set_find(set, value) != NOT_FOUND;
}

void set_add_all(ValueSet *set, List values)
{
    for (size_t i = 0; i < values.count; i++)
        set_add(set, values.items[i]);
}

ValueSet set_of(List values)
{
    ValueSet set = {0};
    set_add_all(&set, values);
    return set;
}

void groups_add(Groups *groups, Value key, Value value)
{
    size_t count = groups->keys.values.count;
    size_t position = find_or_add(&groups->keys, key);
    if (position == groups->capacity) {
        groups->capacity = groups->keys.values.capacity;
        groups->lists = arena_grow(groups->lists, count * sizeof(ListBuilder),
                                   groups->capacity * sizeof(ListBuilder));
    }
    if (position == count)
        groups->lists[position] = list_builder(1);
    list_add(&groups->lists[position], value);
}

List groups_find(const Groups *groups, Value key)
{
    size_t position = set_find(&groups->keys, key);
    return position == NOT_FOUND ? (List){0} : list_view(&groups->lists[position]);
}
