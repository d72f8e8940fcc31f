/* Members in the order they were first set. A small dict is searched from the start; a large one
 * gets a hash index, so that any number of keys takes linear time. */
#pragma once

#include "base/hash.h"
#include "value/value.h"

typedef struct {
    Text key;
    Value value;
} Member;

struct Dict {
    Member *members;
    size_t count;
    size_t capacity;
    uint64_t seen;    /* one bit for each key, which spares most searches for an absent one */
    HashIndex *index; /* null while the dict is small */
};

Dict *dict_new(size_t capacity);
Dict *dict_clone(const Dict *dict);
const Value *dict_find(const Dict *dict, Text key);
Value dict_get(const Dict *dict, const char *key); /* null if it is absent */

/* A key that is set again keeps its place. A dict is not set once it has become a Value. */
void dict_set(Dict *dict, Text key, Value value);

const Member *dict_sorted(const Dict *dict);

static inline Value value_dict(const Dict *dict)
{
    return (Value){.type = TYPE_DICT, .dict = dict};
}
