#include "value/dict.h"

#include <stdlib.h>

enum { LARGEST_UNINDEXED = 24 };

Dict *dict_new(size_t capacity)
{
    Dict *dict = ARENA_ARRAY(Dict, 1);
    *dict = (Dict){.members = ARENA_ARRAY(Member, capacity), .capacity = capacity};
    return dict;
}

static uint64_t key_bit(Text key)
{
    if (key.size == 0)
        return 1;
    const uint8_t *bytes = text_bytes(key);
    return UINT64_C(1) << ((key.size * 11 + (size_t)bytes[0] * 5 + bytes[key.size - 1]) & 63);
}

static Member *find_member(const Dict *dict, Text key)
{
    if (!dict->index) {
        for (size_t i = 0; i < dict->count; i++)
            if (text_equal(dict->members[i].key, key))
                return &dict->members[i];
        return NULL;
    }
    HashProbe probe = hash_probe(dict->index, hash_text(key));
    for (size_t i = hash_next(&probe); i != NOT_FOUND; i = hash_next(&probe))
        if (text_equal(dict->members[i].key, key))
            return &dict->members[i];
    return NULL;
}

const Value *dict_find(const Dict *dict, Text key)
{
    const Member *member = find_member(dict, key);
    return member ? &member->value : NULL;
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

void dict_set(Dict *dict, Text key, Value value)
{
    uint64_t bit = key_bit(key);
    Member *member = dict->seen & bit ? find_member(dict, key) : NULL;
    if (member) {
        member->value = value;
        return;
    }
    if (dict->count == dict->capacity)
        enlarge(dict);
    dict->members[dict->count++] = (Member){key, value};
    dict->seen |= bit;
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
