/* DTL's functions that find equal values: sets and groups. All take linear time. */
#include "functions/families.h"

#include "value/numbers.h"
#include "value/order.h"
#include "value/set.h"
#include "json/write.h"

Value distinct_by_key(const Call *call, List values)
{
    ValueSet seen = {0};
    ListBuilder list = {0};
    for (size_t i = 0; i < values.count; i++)
        if (set_add(&seen, arg_on(call, 0, values.items[i])))
            list_add(&list, values.items[i]);
    return list_finish(&list);
}

static Value fn_distinct(Call *call)
{
    return distinct_by_key(call, as_list(arg(call, 1)));
}

static Value fn_union(Call *call)
{
    ValueSet set = set_of(as_list(arg(call, 0)));
    set_add_all(&set, as_list(arg(call, 1)));
    return list_finish(&set.values);
}

/* A number that was looked for among texts that spell numbers, or the other way round. One of each
 * kind stands for them all. */
static void doubt_search(const Call *call, List values, List others)
{
    Value number = NULL_VALUE;
    Value text = NULL_VALUE;
    for (size_t i = 0; i < others.count; i++) {
        if (value_is_number(others.items[i]))
            number = others.items[i];
        else if (text.type == TYPE_NULL && spells_number(others.items[i]))
            text = others.items[i];
    }
    for (size_t i = 0; i < values.count; i++)
        doubt_equality(call, values.items[i], value_is_number(values.items[i]) ? text : number);
}

/* Those of the values that the second argument has, or those that it lacks. */
static Value sift(const Call *call, List values, bool keep_shared)
{
    List others = as_list(arg(call, 1));
    bool is_worth_hashing = values.count > 2;
    ValueSet set = set_of(is_worth_hashing ? others : (List){0});
    ListBuilder list = {0};
    ListBuilder rest = {0};
    for (size_t i = 0; i < values.count; i++) {
        Value value = values.items[i];
        bool is_shared = is_worth_hashing ? set_has(&set, value) : list_has(others, value);
        if (is_shared == keep_shared)
            list_add(&list, value);
        if (!is_shared && is_watching())
            list_add(&rest, value);
    }
    if (rest.count > 0 && wants_warning(call->note))
        doubt_search(call, list_view(&rest), others);
    return list_finish(&list);
}

static Value fn_intersection(Call *call)
{
    return sift(call, as_list(arg(call, 0)), true);
}

static Value fn_difference(Call *call)
{
    return sift(call, as_list(arg(call, 0)), false);
}

static Value fn_intersects(Call *call)
{
    return value_boolean(fn_intersection(call).size > 0);
}

static Value fn_in(Call *call)
{
    List values = as_list(arg(call, 0));
    return value_boolean(sift(call, values, false).size == 0 && values.count > 0);
}

static Groups group(const Call *call, bool maps_values)
{
    List values = as_list(arg(call, 2));
    Groups groups = {0};
    for (size_t i = 0; i < values.count; i++) {
        Value value = values.items[i];
        Value key = arg_on(call, 0, value);
        groups_add(&groups, key, maps_values ? arg_on(call, 1, value) : value);
    }
    return groups;
}

static Value fn_group(Call *call)
{
    Groups groups = group(call, true);
    ListBuilder pairs = list_builder(groups.keys.values.count);
    for (size_t i = 0; i < groups.keys.values.count; i++)
        list_add(&pairs, value_pair(groups.keys.values.items[i], list_finish(&groups.lists[i])));
    return list_finish(&pairs);
}

static Value group_name(const Call *call, Value key)
{
    return value_string(has_arg(call, 1) ? value_to_string(arg_on(call, 1, key))
                                         : value_to_json(key, TAGS_ALL));
}

/* Unequal keys may get the same name, so the groups are gathered once more by name. */
static Value fn_group_by(Call *call)
{
    Groups by_key = group(call, false);
    Groups by_name = {0};
    for (size_t i = 0; i < by_key.keys.values.count; i++) {
        Value name = group_name(call, by_key.keys.values.items[i]);
        for (size_t j = 0; j < by_key.lists[i].count; j++)
            groups_add(&by_name, name, by_key.lists[i].items[j]);
    }
    Dict *dict = dict_new(by_name.keys.values.count);
    for (size_t i = 0; i < by_name.keys.values.count; i++)
        dict_set(dict, value_text(by_name.keys.values.items[i]), list_finish(&by_name.lists[i]));
    return value_dict(dict);
}

// clang-format off
static const Function functions[] = {
    {"distinct", "FUNCTION? VALUES", fn_distinct,
     "The values without repeats. With FUNCTION, its results decide what is a repeat. Only "
     "in a Sesam pipe does a single value stay single.",
     EXAMPLE(["distinct", ["list", 1, 1.0, "~f1.00", "1"]] => [1,"1"]),
     .traits = VISITS | PICKS,
     .check = doubt_constant_key},
    {"union", "VALUES OTHERS", fn_union, "The values of both arguments, without repeats.",
     EXAMPLE(["union", ["list", 1, 2], ["list", 2, 3]] => [1,2,3])},
    {"intersection", "VALUES OTHERS", fn_intersection, "The values that are among OTHERS.",
     EXAMPLE(["intersection", ["list", 2, 1, 2], ["list", 2, 3]] => [2,2])},
    {"difference", "VALUES OTHERS", fn_difference, "The values that are not among OTHERS.",
     EXAMPLE(["difference", ["list", 1, 2, 1], 2] => [1,1])},
    {"intersects", "VALUES OTHERS", fn_intersects, "Whether any value is among OTHERS.",
     EXAMPLE(["intersects", ["list", 1, 2], 2.0] => true)},
    {"in", "VALUES OTHERS", fn_in, "Whether there are values, and all of them are among OTHERS.",
     EXAMPLE(["in", "EUR", ["list", "NOK", "EUR"]] => true)},
    {"group", "KEY_FUNCTION VALUE_FUNCTION VALUES", fn_group,
     "A pair for each distinct key: the key, and VALUE_FUNCTION's results for its values.",
     EXAMPLE(["group", ["%", "_.", 2], "_.", ["list", 1, 2, 3]] => [[1,[1,3]],[0,[2]]]),
     .traits = VISITS},
    {"group-by", "KEY_FUNCTION? STRING_FUNCTION? VALUES", fn_group_by,
     "A dict of the values by key. Each key is written as json-transit writes it, or as "
     "STRING_FUNCTION gives it.",
     EXAMPLE(["group-by", ["upper", "_."], "_.", ["list", "a", "b", "A"]]
             => {"A":["a","A"],"B":["b"]})},
};
// clang-format on

const Family set_family = FAMILY("sets", KIND_EXPRESSION, functions);
