/* Metview's number functions: all in binary64, mapped over lists. */
#include "functions/families.h"

#include <math.h>

#include "base/random.h"
#include "functions/dialect.h"
#include "value/numbers.h"
#include "value/order.h"
#include "value/tagged.h"

typedef struct {
    double (*of_one)(double);
    double (*of_two)(double, double);
    bool compares_any; /* = and <> take any two values */
} Operation;

static Value of_singles(const Call *call, const Operation *operation, Value a, Value b)
{
    if (operation->compares_any && !(value_is_number(a) && value_is_number(b)))
        return float_result(call, operation->of_two(0, !value_equal(a, b)));
    double x = expect_float(call, a);
    return float_result(call, operation->of_one ? operation->of_one(x)
                                                : operation->of_two(x, expect_float(call, b)));
}

/* Element by element at any depth, repeating a single value against a list. */
static Value spread(const Call *call, const Operation *operation, Value a, Value b)
{
    bool a_is_list = a.type == TYPE_LIST;
    bool b_is_list = b.type == TYPE_LIST;
    if (!a_is_list && !b_is_list)
        return of_singles(call, operation, a, b);
    if (a_is_list && b_is_list && a.size != b.size) {
        call_lose(call, a,
                  &(Loss){"has no answer with a list of another length", "give lists of one length",
                          .is_strict = true});
        return NULL_VALUE;
    }
    stack_check();
    ListBuilder list = list_builder(a_is_list ? a.size : b.size);
    for (size_t i = 0; i < list.capacity; i++)
        list_add(&list,
                 spread(call, operation, a_is_list ? a.items[i] : a, b_is_list ? b.items[i] : b));
    return list_finish(&list);
}

static Value apply(const Call *call, const Operation *operation)
{
    Value a = arg(call, 0);
    return spread(call, operation, a, operation->of_one ? NULL_VALUE : arg(call, 1));
}

/* Each defines fn_NAME from a C expression in x, or in x and y. */
#define UNARY(name, expression)                                                                    \
    static double compute_##name(double x)                                                         \
    {                                                                                              \
        return expression;                                                                         \
    }                                                                                              \
    static Value fn_##name(Call *call)                                                             \
    {                                                                                              \
        return apply(call, &(Operation){.of_one = compute_##name});                                \
    }

#define BINARY(name, expression, any)                                                              \
    static double compute_##name(double x, double y)                                               \
    {                                                                                              \
        return expression;                                                                         \
    }                                                                                              \
    static Value fn_##name(Call *call)                                                             \
    {                                                                                              \
        return apply(call, &(Operation){.of_two = compute_##name, .compares_any = (any)});         \
    }

UNARY(abs, fabs(x))
UNARY(acos, acos(x))
UNARY(asin, asin(x))
UNARY(atan, atan(x))
UNARY(cos, cos(x))
UNARY(exp, exp(x))
UNARY(int, trunc(x))
UNARY(log, log(x))
UNARY(log10, log10(x))
UNARY(neg, -x)
UNARY(not, x == 0)
UNARY(sgn, (x > 0) - (x < 0))
UNARY(sin, sin(x))
UNARY(sqrt, sqrt(x))
UNARY(tan, tan(x))
BINARY(add, x + y, false)
BINARY(subtract, x - y, false)
BINARY(multiply, (x * y), false)
BINARY(divide, x / y, false)
BINARY(power, pow(x, y), false)
BINARY(mod, fmod(trunc(x), trunc(y)), false)
BINARY(greater, x > y, false)
BINARY(less, x < y, false)
BINARY(at_least, x >= y, false)
BINARY(at_most, x <= y, false)
BINARY(equal, x == y, true)
BINARY(unequal, x != y, true)
BINARY(and, x != 0 && y != 0, false)
BINARY(or, x != 0 || y != 0, false)

static Value fn_minus(Call *call)
{
    return has_arg(call, 1) ? fn_subtract(call) : fn_neg(call);
}

/* Only the form with two arguments takes lists. */
static Value fold(const Call *call, double (*of_two)(double, double))
{
    if (call->count == 2)
        return apply(call, &(Operation){.of_two = of_two});
    double total = expect_float(call, arg(call, 0));
    for (size_t i = 1; i < call->count; i++)
        total = of_two(total, expect_float(call, arg(call, i)));
    return float_result(call, total);
}

static Value fn_max(Call *call)
{
    return fold(call, fmax);
}

static Value fn_min(Call *call)
{
    return fold(call, fmin);
}

static Value fn_sum(Call *call)
{
    return fold(call, compute_add);
}

static Value fn_intbits(Call *call)
{
    double whole = fmod(trunc(expect_float(call, arg(call, 0))), 0x1p64);
    double first = trunc(expect_float(call, arg(call, 1)));
    double count = has_arg(call, 2) ? trunc(expect_float(call, arg(call, 2))) : 1;
    if (first < 1 || count < 1 || first + count - 1 > 64)
        call_fail(call, "the bits must lie within 1 to 64, and be at least one");
    uint64_t bits = whole < 0 ? -(uint64_t)-whole : (uint64_t)whole;
    return float_result(call, (double)(bits >> ((int)first - 1) & UINT64_MAX >> (64 - (int)count)));
}

/* Metview's own formula, float errors and all, so it cannot share the exact rounding routine. */
static Value fn_round(Call *call)
{
    double x = expect_float(call, arg(call, 0));
    double places = trunc(expect_float(call, arg(call, 1)));
    double scale = pow(10, places);
    double steps = floor((fabs(x) + 0.5 / scale) * scale);
    return float_result(call,
                        compute_sgn(x) * (places < 0 ? steps * pow(10, -places) : steps / scale));
}

static Value fn_random(Call *call)
{
    return float_result(call, random_unit());
}

static Value fn_precision(Call *call)
{
    int64_t digits = DEFAULT_PRECISION;
    if (has_arg(call, 0))
        digits = decimal_clamp(decimal_from_float(expect_float(call, arg(call, 0))));
    Precision *precision = &call->scope->run->precision;
    int64_t previous = precision->digits;
    *precision = (Precision){true, digits};
    return float_result(call, (double)previous);
}

static Value fn_string(Call *call)
{
    Value value = arg(call, 0);
    Buffer text = {0};
    if (value.type == TYPE_STRING)
        return value;
    float_write_precision(&text, expect_float(call, value),
                          precision_digits(call->scope->run->precision));
    return value_string(buffer_text(&text));
}

static void write_date_part(Buffer *out, Text run, Civil civil)
{
    const struct {
        const char *format;
        int field;
    } parts[] = {
        {"yy", civil.year % 100},  {"yyyy", civil.year},
        {"m", civil.month},        {"mm", civil.month},
        {"d", civil.day},          {"dd", civil.day},
        {"D", day_of_year(civil)}, {"DDD", day_of_year(civil)},
        {"H", civil.hour},         {"HH", civil.hour},
        {"M", civil.minute},       {"MM", civil.minute},
        {"S", civil.second},       {"SS", civil.second},
    };
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (text_is(run, parts[i].format)) {
            write_field(out, parts[i].field, run.size);
            return;
        }
    buffer_add(out, run);
}

static Value fn_number(Call *call)
{
    Value date = arg(call, 0);
    Value format = arg(call, 1);
    if (!value_is_time(date) || format.type != TYPE_STRING)
        call_fail(call, "expected a date or datetime and a format, but got %s and %s",
                  type_name(date.type), type_name(format.type));
    Buffer text = {0};
    for (Text rest = value_text(format); rest.size > 0;) {
        Text run = {rest.data, 1};
        while (run.size < rest.size && rest.data[run.size] == rest.data[0])
            run.size++;
        write_date_part(&text, run, instant_to_civil(value_instant(date)));
        rest = text_from(rest, run.size);
    }
    Numeral numeral;
    bool has_number = numeral_read_prefix(text_trim(buffer_text(&text)), &numeral);
    return float_result(call, has_number ? float_from_numeral(&numeral) : 0);
}

// clang-format off
static const Function functions[] = {
    {"mv.+", "A B", fn_add, "A plus B.",
     EXAMPLE(["mv.+", ["list", 1, 2], 0.5] => [1.5,2.5])},
    {"mv.-", "A B?", fn_minus, "A minus B, or with one argument its negative.",
     EXAMPLE(["mv.-", 0.3, 0.1] => 0.19999999999999998)},
    {"mv.*", "A B", fn_multiply, "A times B.",
     EXAMPLE(["mv.*", ["list", 1, 2], ["list", 10, 20]] => [10,40])},
    {"mv./", "A B", fn_divide, "A divided by B.",
     EXAMPLE(["mv./", 1, 8] => 0.125)},
    {"mv.^", "A B", fn_power, "A to the power B.",
     EXAMPLE(["mv.^", 0, 0] => 1)},
    {"mv.>", "A B", fn_greater, "1 if A is greater than B, else 0.",
     EXAMPLE(["mv.>", ["list", 1, 5], 3] => [0,1]),
     .dtl_condition = "gt"},
    {"mv.<", "A B", fn_less, "1 if A is less than B, else 0.",
     EXAMPLE(["mv.<", 1, 3] => 1),
     .dtl_condition = "lt"},
    {"mv.>=", "A B", fn_at_least, "1 if A is at least B, else 0.",
     EXAMPLE(["mv.>=", 3, 3] => 1),
     .dtl_condition = "gte"},
    {"mv.<=", "A B", fn_at_most, "1 if A is at most B, else 0.",
     EXAMPLE(["mv.<=", 4, 3] => 0),
     .dtl_condition = "lte"},
    {"mv.=", "A B", fn_equal, "1 if A equals B, else 0. It compares any two values.",
     EXAMPLE(["mv.=", "3", 3] => 0),
     .dtl_condition = "eq"},
    {"mv.<>", "A B", fn_unequal, "1 if A differs from B, else 0. It compares any two values.",
     EXAMPLE(["mv.<>", null, 0] => 1),
     .dtl_condition = "neq"},
    {"mv.and", "A B", fn_and, "1 if neither is zero, else 0. Both arguments always run.",
     EXAMPLE(["mv.and", 2, 0] => 0),
     .dtl_condition = "and"},
    {"mv.or", "A B", fn_or, "0 if both are zero, else 1. Both arguments always run.",
     EXAMPLE(["mv.or", 2, 0] => 1),
     .dtl_condition = "or"},
    {"mv.not", "X", fn_not, "1 if X is zero, else 0.",
     EXAMPLE(["mv.not", 0] => 1),
     .dtl_condition = "not"},
    {"mv.abs", "X", fn_abs, "The absolute value.",
     EXAMPLE(["mv.abs", -4.5] => 4.5)},
    {"mv.neg", "X", fn_neg, "The negative.",
     EXAMPLE(["mv.neg", 4.5] => -4.5)},
    {"mv.sgn", "X", fn_sgn, "The sign: -1, 0 or 1.",
     EXAMPLE(["mv.sgn", -4.5] => -1)},
    {"mv.int", "X", fn_int, "X cut toward zero.",
     EXAMPLE(["mv.int", -4.5] => -4)},
    {"mv.sqrt", "X", fn_sqrt, "The square root.",
     EXAMPLE(["mv.sqrt", 2.25] => 1.5)},
    {"mv.exp", "X", fn_exp, "e to the power X.",
     EXAMPLE(["mv.exp", 0] => 1)},
    {"mv.log", "X", fn_log, "The natural logarithm.",
     EXAMPLE(["mv.log", 1] => 0)},
    {"mv.log10", "X", fn_log10, "The logarithm in base 10.",
     EXAMPLE(["mv.log10", 100] => 2)},
    {"mv.sin", "X", fn_sin, "The sine of an angle in radians.",
     EXAMPLE(["mv.sin", 0] => 0)},
    {"mv.cos", "X", fn_cos, "The cosine of an angle in radians.",
     EXAMPLE(["mv.cos", 0] => 1)},
    {"mv.tan", "X", fn_tan, "The tangent of an angle in radians.",
     EXAMPLE(["mv.tan", 0] => 0)},
    {"mv.asin", "X", fn_asin, "The arc sine, in radians.",
     EXAMPLE(["mv.asin", 1] => 1.5707963267948966)},
    {"mv.acos", "X", fn_acos, "The arc cosine, in radians.",
     EXAMPLE(["mv.acos", -1] => 3.141592653589793)},
    {"mv.atan", "X", fn_atan, "The arc tangent, in radians.",
     EXAMPLE(["mv.atan", 1] => 0.7853981633974483)},
    {"mv.mod", "A B", fn_mod,
     "The remainder of A divided by B, with the sign of A. Both are first cut toward zero.",
     EXAMPLE(["mv.mod", -7.5, 3] => -1)},
    {"mv.max", "X+", fn_max,
     "The greatest argument. As with mv.min and mv.sum, lists are taken only when there are two "
     "arguments.",
     EXAMPLE(["mv.max", ["list", -1, 4], 0] => [0,4])},
    {"mv.min", "X+", fn_min, "The least argument.",
     EXAMPLE(["mv.min", 3, 1, 2] => 1)},
    {"mv.sum", "X+", fn_sum, "The sum of the arguments.",
     EXAMPLE(["mv.sum", 0.1, 0.2] => 0.30000000000000004)},
    {"mv.round", "X PLACES", fn_round,
     "One number rounded to PLACES, with ties away from zero. It computes in floats as Metview "
     "does, so 1.005 to two places is 1.",
     EXAMPLE(["mv.round", -2.5, 0] => -3)},
    {"mv.intbits", "X BIT COUNT?", fn_intbits,
     "COUNT bits, or one, of the whole part of one number. Bit 1 is the lowest of 64, in two's "
     "complement.",
     EXAMPLE(["mv.intbits", 44, 3, 4] => 11)},
    {"mv.random", "", fn_random, "A random number from 0 up to, but not including, 1.",
     EXAMPLE(["mv.int", ["mv.random"]] => 0),
     .traits = VARIES},
    {"mv.number", "DATE FORMAT", fn_number,
     "A date or datetime as a number. In FORMAT, yy, yyyy, m, mm, d, dd, D, DDD (the day of the "
     "year), H, HH, M, MM, S and SS are replaced; the result is the number that the text then "
     "starts with, or 0.",
     EXAMPLE(["mv.number", "~t2024-03-09", "yyyymmdd"] => 20240309)},
    {"mv.precision", "DIGITS?", fn_precision,
     "Sets the significant digits of floats, and returns the previous setting. It governs "
     "mv.string and the printed result until the evaluation ends. No argument means 12, 0 acts "
     "as 1, and a negative as 6.",
     EXAMPLE(["list", ["mv.precision", 3], ["mv./", 2, 3]] => [12,0.667]),
     .traits = VARIES},
    {"mv.string", "X", fn_string,
     "One number as text, as C's %g writes it at the current precision. A string passes through.",
     EXAMPLE(["mv.string", ["mv./", 2, 3]] => "0.666666666667"),
     .traits = VARIES},
};
// clang-format on

const Family metview_family = FAMILY("metview", KIND_EXPRESSION, functions);
