#include "json/read.h"

#include "base/report.h"
#include "base/warning.h"
#include "value/dict.h"
#include "value/list.h"
#include "value/tagged.h"

typedef struct {
    ReadStyle style;
    bool may_hold_nul;
    const Scanner *scanner;
    const Reach *const *picks;
    const Carried *carried;
} Reader;

static Text read_text(const Reader *reader, const char *string)
{
    return reader->may_hold_nul ? json_restore_nuls(text_of(string)) : text_of(string);
}

static APART Value read_tagged(const Reader *reader, Text text)
{
    Value value = tagged_read(text);
    value.was_text = reader->style.doubts_tags && value.type != TYPE_STRING;
    return value;
}

static APART void warn_of_repeat(Text key)
{
    static const char place;
    if (wants_warning(&place))
        warn(&place, "an object has the key %s more than once, and only its last value counts",
             quote(key));
}

static INLINED void set_member(const Reader *reader, Dict *dict, Text key, Value value)
{
    size_t count = dict->count;
    dict_set(dict, key, value);
    if (dict->count == count && reader->style.doubts_repeats)
        warn_of_repeat(key);
}

static INLINED Value read_scalar(const Reader *reader, const char *string)
{
    if (string[0] == MARK_INTEGER)
        return value_spelled(TYPE_INTEGER, text_of(string + 1));
    if (string[0] == MARK_FRACTION)
        return value_spelled(reader->style.decimals ? TYPE_DECIMAL : TYPE_FLOAT,
                             text_of(string + 1));
    Text text = read_text(reader, string);
    return string[0] == '~' && reader->style.tags ? read_tagged(reader, text) : value_string(text);
}

static Value read_array(const Reader *reader, const cJSON *array);
static Value read_object(const Reader *reader, const cJSON *object);

static INLINED Value read_node(const Reader *reader, const cJSON *node)
{
    switch (node->type) {
    case cJSON_String:
        return read_scalar(reader, node->valuestring);
    case cJSON_Array:
        return read_array(reader, node);
    case cJSON_Object:
        return read_object(reader, node);
    case cJSON_NULL:
        return NULL_VALUE;
    default:
        return value_boolean(node->type == cJSON_True);
    }
}

static Value read_array(const Reader *reader, const cJSON *array)
{
    stack_check();
    ListBuilder list = list_builder(json_count(array));
    for (const cJSON *element = array->child; element; element = element->next)
        list_add(&list, read_node(reader, element));
    return list_finish(&list);
}

static Value read_object(const Reader *reader, const cJSON *object)
{
    stack_check();
    Dict *dict = dict_new(json_count(object));
    for (const cJSON *member = object->child; member; member = member->next)
        set_member(reader, dict, read_text(reader, member->string), read_node(reader, member));
    return value_dict(dict);
}

static Value read_picked(Reader *reader, const cJSON *node);

static Value carried_value(const Scanner *scanner, const Carried *carried)
{
    return value_spelled(TYPE_CARRIED, window_text(&scanner->window, carried->start, carried->end));
}

static void read_carried_members(Reader *reader, Dict *dict)
{
    for (; *reader->picks == &CARRIED_PICK; reader->picks++) {
        const Carried *carried = reader->carried++;
        Text key = carried->key;
        if (!key.data)
            key.data = window_at(&reader->scanner->window, carried->key_start);
        set_member(reader, dict, key, carried_value(reader->scanner, carried));
    }
}

static Value read_picked_members(Reader *reader, const cJSON *array, bool carries)
{
    size_t carried_count = reader->scanner->carried.size / sizeof(Carried);
    Dict *dict = dict_new(json_count(array) + least(carried_count, 64));
    for (const cJSON *node = array->child;; node = node->next) {
        if (carries)
            read_carried_members(reader, dict);
        if (!node)
            break;
        const Reach *member = *reader->picks++;
        set_member(reader, dict, member->key,
                   member->is_whole ? read_node(reader, node) : read_picked(reader, node));
    }
    reader->picks += carries;
    return value_dict(dict);
}

static Value read_picked(Reader *reader, const cJSON *node)
{
    if (node->type != cJSON_Array)
        return read_node(reader, node);
    stack_check();
    const Reach *object = *reader->picks++;
    if (object)
        return read_picked_members(reader, node, object->carries || reader->scanner->carries_all);
    ListBuilder list = list_builder(json_count(node));
    for (const cJSON *element = node->child; element; element = element->next)
        list_add(&list, read_picked(reader, element));
    return list_finish(&list);
}

Value json_scanned_value(const Scanner *scanner, ReadStyle style)
{
    Reader reader = {style, scanner->has_nul, scanner, (const Reach *const *)scanner->picks.data,
                     (const Carried *)scanner->carried.data};
    if (scanner->copy.size == 0)
        return carried_value(scanner, reader.carried);
    const cJSON *tree = json_tree(buffer_text(&scanner->copy));
    return scanner->picks.size > 0 ? read_picked(&reader, tree) : read_node(&reader, tree);
}

Value json_value(const cJSON *node, ReadStyle style)
{
    return read_node(&(Reader){style, .may_hold_nul = true}, node);
}
