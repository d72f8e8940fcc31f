/* DTL's arithmetic across the three number types. The more precise type wins: integer with float is
 * a float, and anything with a decimal is a decimal. Null means that there is no answer. */
#pragma once

#include "value/numbers.h"

typedef Value Arithmetic(Value a, Value b);

Arithmetic number_add, number_subtract, number_multiply, number_divide, number_modulo, number_power;

Value number_abs(Value a);
Value number_if_finite(double real);

/* Keeps the type and adds no places. A float is rounded by its shortest spelling. */
Value number_round(Value a, int64_t places, Rounding rounding);
