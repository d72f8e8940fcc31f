#include "json/read.h"

#include "value/dict.h"
#include "value/list.h"
#include "value/tagged.h"

typedef struct {
    ReadStyle style;
    bool may_hold_nul;
    const Reach *const *picks;
} Reader;

static void *tree_allocate(size_t size)
{
    return arena_alloc(size);
}

static void tree_free(void *block)
{
    (void)block;
}

static cJSON *parse(Text checked)
{
    static bool has_hooks;
    if (!has_hooks)
        cJSON_InitHooks(&(cJSON_Hooks){tree_allocate, tree_free});
    has_hooks = true;
    cJSON *tree = cJSON_ParseWithLength(checked.data, checked.size);
    if (!tree)
        fail(STATUS_EVALUATION, "cJSON refused valid JSON; it may have a lower nesting limit");
    return tree;
}

cJSON *json_tree(const Scanner *scanner)
{
    return parse(buffer_text(&scanner->copy));
}

Text json_unquote(Text checked)
{
    return json_string(parse(checked));
}

static APART Text restore_nuls(Text text)
{
    size_t at = text_find(text, TEXT(HIDDEN_NUL));
    if (at == NOT_FOUND)
        return text;
    Buffer restored = {0};
    for (; at != NOT_FOUND; at = text_find(text, TEXT(HIDDEN_NUL))) {
        buffer_add(&restored, text_before(text, at));
        buffer_add_byte(&restored, '\0');
        text = text_from(text, at + 2);
    }
    buffer_add(&restored, text);
    return buffer_text(&restored);
}

static Text read_text(const Reader *reader, const char *string)
{
    return reader->may_hold_nul ? restore_nuls(text_of(string)) : text_of(string);
}

static INLINED Value read_scalar(const Reader *reader, const char *string)
{
    if (string[0] == MARK_INTEGER)
        return value_spelled(TYPE_INTEGER, text_of(string + 1));
    if (string[0] == MARK_FRACTION)
        return value_spelled(reader->style.decimals ? TYPE_DECIMAL : TYPE_FLOAT,
                             text_of(string + 1));
    Text text = read_text(reader, string);
    return string[0] == '~' && reader->style.tags ? tagged_read(text) : value_string(text);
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
        dict_set(dict, read_text(reader, member->string), read_node(reader, member));
    return value_dict(dict);
}

static Value read_picked(Reader *reader, const cJSON *node);

static Value read_picked_members(Reader *reader, const cJSON *array)
{
    Dict *dict = dict_new(json_count(array));
    for (const cJSON *node = array->child; node; node = node->next) {
        const Reach *member = *reader->picks++;
        dict_set(dict, member->key,
                 member->is_whole ? read_node(reader, node) : read_picked(reader, node));
    }
    return value_dict(dict);
}

static Value read_picked(Reader *reader, const cJSON *node)
{
    if (node->type != cJSON_Array)
        return read_node(reader, node);
    stack_check();
    if (*reader->picks++)
        return read_picked_members(reader, node);
    ListBuilder list = list_builder(json_count(node));
    for (const cJSON *element = node->child; element; element = element->next)
        list_add(&list, read_picked(reader, element));
    return list_finish(&list);
}

Value json_scanned_value(const Scanner *scanner, ReadStyle style)
{
    Reader reader = {style, scanner->has_nul, (const Reach *const *)scanner->picks.data};
    const cJSON *tree = json_tree(scanner);
    return scanner->picks.size > 0 ? read_picked(&reader, tree) : read_node(&reader, tree);
}

Value json_value(const cJSON *node, ReadStyle style)
{
    return read_node(&(Reader){style, true, NULL}, node);
}

bool json_is_string(const cJSON *node)
{
    return cJSON_IsString(node) && node->valuestring[0] != MARK_INTEGER &&
           node->valuestring[0] != MARK_FRACTION;
}

Text json_string(const cJSON *node)
{
    return restore_nuls(text_of(node->valuestring));
}

Text json_key(const cJSON *member)
{
    return restore_nuls(text_of(member->string));
}

size_t json_count(const cJSON *node)
{
    size_t count = 0;
    for (const cJSON *child = node->child; child; child = child->next)
        count++;
    return count;
}

const cJSON *json_member_named(const cJSON *object, Text key)
{
    const cJSON *found = NULL;
    for (const cJSON *member = object->child; member; member = member->next)
        if (member->string && text_equal(json_key(member), key))
            found = member;
    return found;
}

const cJSON *json_member(const cJSON *object, const char *key)
{
    return json_member_named(object, text_of(key));
}
