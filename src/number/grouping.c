#include "number/grouping.h"

#include "base/arena.h"

Grouping grouping_start(size_t most)
{
    Grouping grouping = {.separators = ARENA_ARRAY(uint32_t, most + 1)};
    grouping.separators[0] = NO_SEPARATOR;
    return grouping;
}

void grouping_add_digit(Grouping *grouping)
{
    grouping->separators[++grouping->digit_count] = NO_SEPARATOR;
}

void grouping_add_separator(Grouping *grouping, uint32_t separator)
{
    grouping->separators[grouping->digit_count] = separator;
}

/* Regular means one character, at every multiple of one distance inside the picture and nowhere
 * else. The position left of the picture's first digit may be empty. */
void grouping_repeat_if_regular(Grouping *grouping)
{
    const uint32_t *separators = grouping->separators;
    size_t count = grouping->digit_count;
    size_t period = 1;
    while (period <= count && separators[period] == NO_SEPARATOR)
        period++;
    if (period > count)
        return;
    for (size_t n = period; n <= count; n++) {
        uint32_t expected = n % period == 0 ? separators[period] : NO_SEPARATOR;
        if (separators[n] != expected && (n < count || separators[n] != NO_SEPARATOR))
            return;
    }
    grouping->period = period;
}

static void write_separator(Buffer *out, const Grouping *grouping, size_t position)
{
    if (position > 0 && grouping->period > 0)
        position = (position - 1) % grouping->period + 1;
    if (position > 0 && position <= grouping->digit_count &&
        grouping->separators[position] != NO_SEPARATOR)
        buffer_add_char(out, grouping->separators[position]);
}

/* A zero stands in for any digit past the end. */
static void write_digit(Buffer *out, Text digits, size_t index, uint32_t zero)
{
    buffer_add_char(out, zero + (index < digits.size ? text_bytes(digits)[index] & 0x0FU : 0));
}

void grouping_write_whole(Buffer *out, const Grouping *grouping, Text digits, size_t least,
                          uint32_t zero)
{
    for (size_t left = digits.size > least ? digits.size : least; left > 0; left--) {
        write_digit(out, digits, left <= digits.size ? digits.size - left : digits.size, zero);
        write_separator(out, grouping, left - 1);
    }
}

void grouping_write_fraction(Buffer *out, const Grouping *grouping, Text digits, size_t least,
                             uint32_t zero)
{
    for (size_t i = 0; i < digits.size || i < least; i++) {
        write_separator(out, grouping, i);
        write_digit(out, digits, i, zero);
    }
}
