#include "harness/draw.h"

static uint64_t state;

void draw_seed(uint64_t seed)
{
    state = seed;
}

/* SplitMix64. */
uint64_t draw_bits(void)
{
    uint64_t bits = state += 0x9E3779B97F4A7C15U;
    bits = (bits ^ bits >> 30) * 0xBF58476D1CE4E5B9U;
    bits = (bits ^ bits >> 27) * 0x94D049BB133111EBU;
    return bits ^ bits >> 31;
}

size_t draw_below(size_t bound)
{
    return draw_bits() % bound;
}

bool draw_one_in(size_t chances)
{
    return draw_below(chances) == 0;
}

void draw_digits(Buffer *out, size_t count)
{
    for (size_t i = 0; i < count; i++)
        buffer_add_unsigned(out, i == 0 ? 1 + draw_below(9) : draw_below(10), 1);
}

void add_number(Buffer *out, const char *before, size_t number, size_t digits)
{
    buffer_add(out, text_of(before));
    buffer_add_unsigned(out, number, digits);
}

void add_float(Buffer *out, const char *before, size_t bound, size_t places)
{
    add_number(out, before, 1 + draw_below(bound), 1);
    buffer_add_byte(out, '.');
    draw_digits(out, places - 1);
    draw_digits(out, 1);
}
