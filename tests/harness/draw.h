/* Seeded randomness, the same on every machine. */
#pragma once

#include "base/buffer.h"

void draw_seed(uint64_t seed);
uint64_t draw_bits(void);
size_t draw_below(size_t bound);
bool draw_one_in(size_t chances);
void draw_digits(Buffer *out, size_t count); /* the first is not 0 */

#define DRAW_FROM(array) ((array)[draw_below(COUNT_OF(array))])

/* For the benchmark's generators. A float is below the bound and never ends in 0, so every tool
 * prints it as it is spelled. */
void add_number(Buffer *out, const char *before, size_t number, size_t digits);
void add_float(Buffer *out, const char *before, size_t bound, size_t places);
