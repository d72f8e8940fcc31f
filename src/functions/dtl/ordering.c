/* DTL's functions that order values. */
#include "functions/families.h"

#include "value/order.h"

/* What the keys so far, nulls aside, say about whether their order is the one that was meant. */
typedef struct {
    Value first;
    Value second;
    bool has_other_than_digits;
} Doubts;

static void doubt_next_key(const Call *call, Doubts *doubts, Value key)
{
    if (key.type == TYPE_NULL)
        return;
    doubt_order(call, key, doubts->first);
    doubts->has_other_than_digits = doubts->has_other_than_digits || !spells_number(key);
    if (doubts->first.type == TYPE_NULL)
        doubts->first = key;
    else if (doubts->second.type == TYPE_NULL)
        doubts->second = key;
}

static void doubt_all_keys(const Call *call, const Doubts *doubts)
{
    if (doubts->second.type != TYPE_NULL && !doubts->has_other_than_digits)
        doubt_text_order(call, doubts->first, doubts->second);
}

static List keys_of(const Call *call, List values)
{
    if (!has_arg(call, 0))
        return values;
    ListBuilder keys = list_builder(values.count);
    for (size_t i = 0; i < values.count; i++)
        list_add(&keys, arg_on(call, 0, values.items[i]));
    return list_view(&keys);
}

static void doubt_keys(const Call *call, List keys)
{
    Doubts doubts = {0};
    for (size_t i = 0; i < keys.count; i++)
        doubt_next_key(call, &doubts, keys.items[i]);
    doubt_all_keys(call, &doubts);
}

static Value sort(const Call *call, bool descending)
{
    Value values = arg(call, 1);
    if (values.type != TYPE_LIST)
        return values;
    List keys = keys_of(call, as_list(values));
    if (is_watching())
        doubt_keys(call, keys);
    const size_t *order = sort_order(keys, descending);
    ListBuilder sorted = list_builder(values.size);
    for (size_t i = 0; i < values.size; i++)
        list_add(&sorted, values.items[order[i]]);
    return list_finish(&sorted);
}

static Value fn_sorted(Call *call)
{
    return sort(call, false);
}

static Value fn_sorted_descending(Call *call)
{
    return sort(call, true);
}

static Value extreme(const Call *call, int direction)
{
    List values = as_list(arg(call, 1));
    List keys = keys_of(call, values);
    size_t best = 0;
    for (size_t i = 1; i < keys.count; i++)
        if (direction * value_compare(keys.items[i], keys.items[best]) > 0)
            best = i;
    if (is_watching())
        doubt_keys(call, keys);
    for (size_t i = 0; is_watching() && i < keys.count && keys.items[best].type == TYPE_NULL; i++)
        call_lose(call, keys.items[i],
                  &(Loss){"is passed over for a null, which is less than all else",
                          .fix = "a cast such as decimal leaves nulls out"});
    return values.count > 0 ? values.items[best] : NULL_VALUE;
}

static Value fn_max(Call *call)
{
    return extreme(call, 1);
}

static Value fn_min(Call *call)
{
    return extreme(call, -1);
}

// clang-format off
static const Function functions[] = {
    {"sorted", "FUNCTION? VALUES", fn_sorted,
     "A list in ascending order, of its values or of FUNCTION's results. Equal values keep their "
     "order, and anything but a list is left as it is.",
     EXAMPLE(["sorted", ["list", "a", 10, 9.5, null]] => [null,9.5,10,"a"]),
     .traits = VISITS | PICKS},
    {"sorted-descending", "FUNCTION? VALUES", fn_sorted_descending,
     "As sorted, in descending order.",
     EXAMPLE(["sorted-descending", ["length", "_."], ["list", "a", "bb", "c"]] => ["bb","a","c"]),
     .traits = VISITS | PICKS},
    {"max", "FUNCTION? VALUES", fn_max,
     "The greatest value, or the one for which FUNCTION is greatest. The first wins a tie.",
     EXAMPLE(["max", ["list", 2, "~f2.50", 1.5]] => 2.50),
     .traits = VISITS | PICKS},
    {"min", "FUNCTION? VALUES", fn_min,
     "As max, for the least value. Null is less than all others.",
     EXAMPLE(["min", "_.n", ["list", {"n": 2}, {"n": 1}]] => {"n":1}),
     .traits = VISITS | PICKS},
};
// clang-format on

const Family ordering_family = FAMILY("ordering", KIND_EXPRESSION, functions);
