/* Paths: "_S.orders.amount", and following one through dicts and lists. */
#pragma once

#include "value/dict.h"
#include "value/list.h"

typedef struct {
    const Text *keys;
    size_t count;
} Path;

/* Replaces the plain search for a key. Null stands for the plain one. */
typedef struct KeyLookup {
    const Value *(*find)(const struct KeyLookup *self, const Dict *dict, Text key);
} KeyLookup;

/* Whether the text starts with one of the variables and a dot. */
bool is_path(Text text);

/* Reads what follows the variable and its dot. */
Path path_parse(Text text);

Value path_follow(Value value, Path path, const KeyLookup *lookup);

/* Adds what the path finds in one element of a list. */
void path_collect(ListBuilder *found, Value element, Path path, const KeyLookup *lookup);

static inline Path path_rest(Path path)
{
    return (Path){path.keys + 1, path.count - 1};
}
