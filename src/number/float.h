/* Binary64 to and from text and exact numbers. Reading rounds correctly, and gives an infinity for
 * what is out of range; everything else takes finite floats only. */
#pragma once

#include "number/numeral.h"

double float_from_numeral(const Numeral *numeral);
double float_from_decimal(Decimal a);

/* The fewest digits that read back as this float, and of those the closest. Its coefficient has no
 * trailing zeros. */
Decimal float_shortest(double real);

/* The float as exact arithmetic meets it: the number that float_write spells, so 2.0 has a place.
 */
Decimal decimal_from_float(double real);

void float_write(Buffer *out, double real);                            /* as Python's repr */
void float_write_precision(Buffer *out, double real, int significant); /* as C's %.Pg */
