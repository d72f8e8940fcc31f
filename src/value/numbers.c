#include "value/numbers.h"

#include <math.h>
#include <stdlib.h>

#include "base/report.h"

static double read_float(Value number)
{
    Numeral numeral;
    numeral_read(value_text(number), &numeral);
    double real = float_from_numeral(&numeral);
    if (isinf(real))
        fail(STATUS_EVALUATION, "%s is too large for a float; --decimals reads it exactly",
             shorten(numeral.text));
    return real;
}

double value_to_float(Value number)
{
    if (number.type != TYPE_FLOAT)
        return float_from_decimal(value_to_exact(number));
    return value_has_text(number) ? read_float(number) : number.real;
}

Decimal value_to_exact(Value number)
{
    if (number.type == TYPE_FLOAT)
        return decimal_from_float(value_to_float(number));
    if (value_has_text(number))
        return decimal_from_text(value_text(number));
    return (Decimal){
        .small = number.small, .exponent = number.exponent, .is_big = number.form == FORM_BIG};
}

Value value_computed(Value number)
{
    if (number.type == TYPE_FLOAT)
        return value_float(value_to_float(number));
    return value_exact(number.type, value_to_exact(number));
}

static APART Value negative_zero(Decimal zero)
{
    Buffer text = {0};
    buffer_add_byte(&text, '-');
    decimal_write(&text, zero);
    return value_spelled(TYPE_DECIMAL, buffer_text(&text));
}

static Value decimal_with_sign(Decimal number, bool is_negative)
{
    return is_negative && decimal_sign(number) == 0 ? negative_zero(number)
                                                    : value_exact(TYPE_DECIMAL, number);
}

Value value_from_numeral(const Numeral *numeral)
{
    return decimal_with_sign(decimal_from_numeral(numeral), numeral->is_negative);
}

Value value_as_decimal(Value number)
{
    Numeral numeral;
    if (value_has_text(number) && numeral_read(value_text(number), &numeral))
        return value_from_numeral(&numeral);
    return decimal_with_sign(value_to_exact(number),
                             number.type == TYPE_FLOAT && signbit(number.real));
}

bool value_to_index(Value value, int64_t *index)
{
    return value.type != TYPE_FLOAT && value_to_whole(value, index);
}

bool value_to_whole(Value value, int64_t *whole)
{
    if (!value_is_number(value))
        return false;
    Decimal number = value_to_exact(value);
    *whole = decimal_clamp(number);
    return decimal_is_whole(number);
}

Value value_simplest(Value number)
{
    const int64_t bound = INT64_C(1) << 53;
    int64_t whole;
    if (number.type != TYPE_FLOAT)
        return value_to_whole(number, &whole) && labs(whole) < bound ? value_integer(whole)
                                                                     : value_computed(number);
    double real = value_to_float(number);
    return fabs(real) < (double)bound && real == trunc(real) ? value_integer((int64_t)real)
                                                             : value_float(real);
}
