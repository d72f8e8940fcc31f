#include "value/value.h"

#include "base/fail.h"
#include "value/dict.h"
#include "value/list.h"
#include "value/numbers.h"

noreturn void fail_too_large(void)
{
    fail_limit(STATUS_EVALUATION, NOT_FOUND,
               "a string or list would pass the memory limit of 2^32 bytes or elements");
}

const char *type_name(Type type)
{
    static const char *const names[] = {
        [TYPE_NULL] = "null",           [TYPE_BOOLEAN] = "a boolean", [TYPE_INTEGER] = "an integer",
        [TYPE_FLOAT] = "a float",       [TYPE_DECIMAL] = "a decimal", [TYPE_DATE] = "a date",
        [TYPE_DATETIME] = "a datetime", [TYPE_UUID] = "a UUID",       [TYPE_NI] = "an NI",
        [TYPE_URI] = "a URI",           [TYPE_STRING] = "a string",   [TYPE_DICT] = "a dict",
        [TYPE_LIST] = "a list",         [TYPE_BYTES] = "bytes",
    };
    return names[type];
}

static Value copy_list(List list)
{
    ListBuilder copy = list_builder(list.count);
    for (size_t i = 0; i < list.count; i++)
        list_add(&copy, value_copy(list.items[i]));
    return list_finish(&copy);
}

static Value copy_dict(const Dict *dict)
{
    Dict *copy = dict_new(dict->count);
    for (size_t i = 0; i < dict->count; i++)
        dict_set(copy, arena_copy(dict->members[i].key), value_copy(dict->members[i].value));
    return value_dict(copy);
}

Value value_copy(Value value)
{
    stack_check();
    if (value.type == TYPE_LIST)
        return copy_list(as_list(value));
    if (value.type == TYPE_DICT)
        return copy_dict(value.dict);
    if (value.form == FORM_BIG)
        return value_exact(value.type, decimal_keep(value_to_exact(value), arena_top));
    if (value_has_text(value))
        value.data = arena_copy(value_text(value)).data;
    return value;
}
