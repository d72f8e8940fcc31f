/* DTL's functions for missing values. */
#include "functions/families.h"

static Value fn_is_null(Call *call)
{
    return first_has_type(call, TYPE_NULL);
}

static Value fn_is_not_null(Call *call)
{
    return value_boolean(!fn_is_null(call).boolean);
}

static Value fn_if_null(Call *call)
{
    Value value = arg(call, 0);
    if (value_first(value).type != TYPE_NULL)
        return value;
    for (size_t i = 1; value.type == TYPE_LIST && i < value.size; i++)
        call_lose(call, value.items[i],
                  &(Loss){"is dropped with its list, whose first value is null",
                          .fix = "use if-null inside map"});
    return arg(call, 1);
}

static Value fn_coalesce(Call *call)
{
    List values = as_list(arg(call, 1));
    for (size_t i = 0; i < values.count; i++) {
        Value value = values.items[i];
        if (has_arg(call, 0) ? value_is_true(arg_on(call, 0, value)) : value.type != TYPE_NULL)
            return value;
    }
    return NULL_VALUE;
}

static Value fn_coalesce_args(Call *call)
{
    Value value = NULL_VALUE;
    for (size_t i = 0; i < call->count && value.type == TYPE_NULL; i++)
        value = arg(call, i);
    return value;
}

static Value fn_unknown_history(Call *call)
{
    (void)call;
    return NULL_VALUE;
}

// clang-format off
static const Function functions[] = {
    {"is-null", "VALUES", fn_is_null, "Whether the first value is null, or there is none.",
     EXAMPLE(["is-null", ["list", null, 1]] => true),
     .traits = EXPECTS_NULL},
    {"is-not-null", "VALUES", fn_is_not_null, "The opposite of is-null.",
     EXAMPLE(["is-not-null", 0] => true),
     .traits = EXPECTS_NULL},
    {"if-null", "VALUE FALLBACK", fn_if_null, "VALUE, or FALLBACK if is-null holds for it.",
     EXAMPLE(["if-null", ["integer", "n/a"], 0] => 0),
     .traits = EXPECTS_NULL},
    {"coalesce", "PREDICATE? VALUES", fn_coalesce,
     "The first value that is not null, or that satisfies PREDICATE.",
     EXAMPLE(["coalesce", ["list", null, false, 1]] => false)},
    {"coalesce-args", "VALUE+", fn_coalesce_args,
     "The first argument that is not null. Those after it do not run.",
     EXAMPLE(["coalesce-args", null, ["list"], 1] => []),
     .traits = EXPECTS_NULL},
    {"is-changed", "FUNCTION", fn_unknown_history,
     "Always null, since there is no earlier version of a record to compare with.",
     EXAMPLE(["is-changed", "_.price"] => null)},
    {"completeness", "VIA_DATASET DATASET", fn_unknown_history,
     "Always null, since datasets have no history.",
     EXAMPLE(["completeness", "orders", "orders"] => null)},
};
// clang-format on

const Family null_family = FAMILY("nulls", KIND_EXPRESSION, functions);
