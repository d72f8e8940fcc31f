#include "value/copy.h"

#include "value/dict.h"
#include "value/list.h"
#include "value/numbers.h"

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
