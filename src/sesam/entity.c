#include "sesam/entity.h"

Value entity_get(Value entity, const char *key)
{
    return entity.type == TYPE_DICT ? dict_get(entity.dict, key) : NULL_VALUE;
}

static bool is_exactly_true(Value value)
{
    return value.type == TYPE_BOOLEAN && value.boolean;
}

bool entity_flag(Value entity, const char *key)
{
    return is_exactly_true(entity_get(entity, key));
}

Value entity_with(Value entity, const char *key, Value value)
{
    Dict *copy = dict_clone(entity.dict);
    dict_set(copy, text_of(key), value);
    return value_dict(copy);
}

bool is_content(Member member)
{
    return !text_starts_with(member.key, "_") || text_is(member.key, "_id") ||
           (text_is(member.key, "_deleted") && is_exactly_true(member.value));
}

Dict *entity_content(Value entity)
{
    Dict *content = dict_new(entity.dict->count);
    for (size_t i = 0; i < entity.dict->count; i++)
        if (is_content(entity.dict->members[i]))
            dict_set(content, entity.dict->members[i].key, entity.dict->members[i].value);
    return content;
}

bool are_objects(List values)
{
    for (size_t i = 0; i < values.count; i++)
        if (values.items[i].type != TYPE_DICT)
            return false;
    return true;
}

typedef struct {
    Value (*convert)(Value leaf, const void *with);
    const void *with;
} LeafMap;

static Value map_single(Value value, const void *with)
{
    const LeafMap *map = with;
    if (value.type != TYPE_DICT)
        return map->convert(value, map->with);
    Dict *dict = dict_clone(value.dict);
    for (size_t i = 0; i < dict->count; i++)
        dict->members[i].value = map_through_lists(dict->members[i].value, map_single, map);
    return value_dict(dict);
}

Value map_leaves(Value value, Value (*convert)(Value leaf, const void *with), const void *with)
{
    return map_through_lists(value, map_single, &(LeafMap){convert, with});
}
