#include "number/float.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

enum { MOST_SIGNIFICANT = 800 };

/* When both the coefficient and the power of ten are exact floats, one operation rounds correctly.
 */
static bool convert_exactly(int64_t coefficient, int64_t exponent, double *real)
{
    static const double powers[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                    1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                    1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
    if (labs(coefficient) > INT64_C(1) << 53 || labs(exponent) > 22)
        return false;
    double digits = (double)coefficient;
    *real = exponent < 0 ? digits / powers[-exponent] : digits * powers[exponent];
    return true;
}

/* The program never calls setlocale, so strtod's decimal mark is always the point. */
double float_from_numeral(const Numeral *numeral)
{
    double real;
    if (numeral->is_small && convert_exactly(numeral->small, numeral_scale(numeral), &real))
        return copysign(real, numeral->is_negative ? -1 : 1);
    ArenaMark mark = arena_top;
    real = strtod(arena_copy(numeral->text).data, NULL);
    arena_release(mark);
    return real;
}

double float_from_decimal(Decimal a)
{
    double real;
    if (!a.is_big && convert_exactly(a.small, a.exponent, &real))
        return real;
    ArenaMark mark = arena_top;
    Buffer text = {0};
    buffer_add(&text, decimal_digits(a, 10));
    snprintf(buffer_reserve(&text, 16), 16, "e%d", a.exponent);
    real = strtod(text.data, NULL) * decimal_sign(a);
    arena_release(mark);
    return real;
}

/* Outside this range Python uses an exponent. */
static bool is_spelled_plain(double real)
{
    return real == 0 || (fabs(real) >= 1e-4 && fabs(real) < 1e16);
}

Decimal decimal_from_float(double real)
{
    Decimal shortest = float_shortest(real);
    return is_spelled_plain(real) ? decimal_pad(shortest, 1) : shortest;
}

static void write_with_exponent(Buffer *out, Decimal shortest)
{
    int64_t places = 0;
    for (int64_t rest = shortest.small; rest >= 10; rest /= 10)
        places++;
    int64_t exponent = shortest.exponent + places;
    decimal_write(out, decimal_shift(shortest, -exponent));
    buffer_add(out, exponent < 0 ? TEXT("e-") : TEXT("e+"));
    buffer_add_unsigned(out, (uint64_t)labs(exponent), 2);
}

void float_write(Buffer *out, double real)
{
    if (signbit(real))
        buffer_add_byte(out, '-');
    if (is_spelled_plain(real))
        decimal_write(out, decimal_from_float(fabs(real)));
    else
        write_with_exponent(out, float_shortest(fabs(real)));
}

/* No float has more than MOST_SIGNIFICANT digits, and %g drops trailing zeros. */
void float_write_precision(Buffer *out, double real, int significant)
{
    char text[MOST_SIGNIFICANT + 16];
    snprintf(text, sizeof text, "%.*g",
             significant < MOST_SIGNIFICANT ? significant : MOST_SIGNIFICANT, real);
    buffer_add(out, text_of(text));
}
