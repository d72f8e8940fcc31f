#include "eval/path.h"

#include "base/buffer.h"

bool is_path(Text text)
{
    if (!text_skip(&text, "_"))
        return false;
    if (text.size > 0 && text_find_last(TEXT("STPRB"), text.data[0]) != NOT_FOUND)
        text = text_from(text, 1);
    return text_starts_with(text, ".");
}

/* 'a.b''s' is the key a.b's. Quotes that do not enclose a whole key are part of it. */
static bool take_quoted_key(Text *text, Text *key)
{
    Text rest = *text;
    Buffer unquoted = {0};
    if (!text_skip(&rest, "'"))
        return false;
    while (rest.size > 0 && (rest.data[0] != '\'' || text_starts_with(rest, "''"))) {
        buffer_add_byte(&unquoted, rest.data[0]);
        rest = text_from(rest, rest.data[0] == '\'' ? 2 : 1);
    }
    if (!text_skip(&rest, "'") || (rest.size > 0 && rest.data[0] != '.'))
        return false;
    *key = buffer_text(&unquoted);
    *text = rest;
    return true;
}

static Text take_key(Text *text)
{
    Text key;
    if (!take_quoted_key(text, &key))
        return text_take_until(text, ".");
    text_skip(text, ".");
    return key;
}

Path path_parse(Text text)
{
    size_t most = 1;
    for (size_t i = 0; i < text.size; i++)
        most += text.data[i] == '.';
    Text *keys = ARENA_ARRAY(Text, most);
    size_t count = 0;
    while (text.size > 0)
        keys[count++] = take_key(&text);
    return (Path){keys, count};
}

static const Value *step(Value value, Text key, const Extension *lookup)
{
    if (value.type != TYPE_DICT)
        return NULL;
    return lookup ? lookup->find_key(lookup, value.dict, key) : dict_find(value.dict, key);
}

void path_collect(ListBuilder *found, Value element, Path path, const Extension *lookup)
{
    for (; path.count > 0 && element.type != TYPE_LIST; path = path_rest(path)) {
        const Value *next = step(element, path.keys[0], lookup);
        if (!next)
            return;
        element = *next;
    }
    if (path.count == 0) {
        list_splice(found, element);
        return;
    }
    stack_check();
    for (size_t i = 0; i < element.size; i++)
        path_collect(found, element.items[i], path, lookup);
}

static APART Value follow_through_list(Value list, Path path, const Extension *lookup)
{
    ListBuilder found = list_builder(list.size);
    path_collect(&found, list, path, lookup);
    return list_finish(&found);
}

Value path_follow(Value value, Path path, const Extension *lookup)
{
    for (; path.count > 0; path = path_rest(path)) {
        if (value.type == TYPE_LIST)
            return follow_through_list(value, path, lookup);
        const Value *found = step(value, path.keys[0], lookup);
        if (!found)
            return NULL_VALUE;
        value = *found;
    }
    return value;
}
