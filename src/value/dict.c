#include "value/dict.h"

#include <stdlib.h>

#include "value/list.h"

size_t dict_search_index(const Dict *dict, Text key)
{
    HashProbe probe = hash_probe(dict->index, hash_text(key));
    size_t position = hash_next(&probe);
    while (position != NOT_FOUND && !text_equal(dict->members[position].key, key))
        position = hash_next(&probe);
    return position;
}

Value dict_get(const Dict *dict, const char *key)
{
    const Value *value = dict_find(dict, text_of(key));
    return value ? *value : NULL_VALUE;
}

static void update_index(Dict *dict)
{
    if (!dict->index)
        dict->index = ARENA_NEW(HashIndex);
    for (size_t i = dict->index->count; i < dict->count; i++)
        hash_add(dict->index, hash_text(dict->members[i].key), i);
}

static void enlarge(Dict *dict)
{
    size_t capacity = dict->capacity * 2 + 4;
    dict->members =
        arena_grow(dict->members, dict->capacity * sizeof(Member), capacity * sizeof(Member));
    dict->capacity = capacity;
}

void dict_set_searching(Dict *dict, Text key, Value value)
{
    size_t position = dict_search(dict, key);
    if (position != NOT_FOUND) {
        dict->members[position].value = value;
        return;
    }
    if (dict->count == dict->capacity)
        enlarge(dict);
    dict->members[dict->count++] = (Member){key, value};
    dict->seen |= dict_key_bit(key);
    if (dict->count > LARGEST_UNINDEXED)
        update_index(dict);
}

Dict *dict_clone(const Dict *dict)
{
    Dict *clone = dict_new(dict->count + 2);
    memcpy(clone->members, dict->members, dict->count * sizeof(Member));
    clone->count = dict->count;
    clone->seen = dict->seen;
    if (dict->index)
        update_index(clone);
    return clone;
}

static int compare_keys(const void *a, const void *b)
{
    const Member *left = a;
    const Member *right = b;
    return text_compare(left->key, right->key);
}

const Member *dict_sorted(const Dict *dict)
{
    Member *sorted = ARENA_ARRAY(Member, dict->count);
    memcpy(sorted, dict->members, dict->count * sizeof(Member));
    qsort(sorted, dict->count, sizeof(Member), compare_keys);
    return sorted;
}

static Value gathered(Value old, Value more)
{
    ListBuilder list = {0};
    list_add_all(&list, as_list(old));
    list_add_all(&list, as_list(more));
    return list_finish(&list);
}

void dict_gather(Dict *dict, Text key, Value value)
{
    const Value *old = dict_find(dict, key);
    dict_set(dict, key, old ? gathered(*old, value) : value);
}
