/* Prints COUNT seeded order records of about 300 bytes, one to a line. With "total", it prints the
 * sum of their prices instead, added up in whole cents. */
#include <stdio.h>
#include <stdlib.h>

#include "harness/draw.h"

static const char *const words[] = {"alpha", "bravo", "delta", "fjord",
                                    "grove", "heath", "jetty", "Tromsø"};

static void add_words(Buffer *out, size_t count, Text separator)
{
    for (size_t i = 0; i < count; i++) {
        buffer_add(out, i > 0 ? separator : TEXT(""));
        buffer_add(out, text_of(DRAW_FROM(words)));
    }
}

static size_t add_order(Buffer *out, size_t index)
{
    size_t cents = 100 + draw_below(99900);
    add_number(out, "{\"_id\":\"order-", index, 1);
    buffer_add(out, TEXT("\",\"account\":"));
    draw_digits(out, 15);
    add_number(out, ",\"qty\":\"", 1 + draw_below(999), 1);
    add_number(out, "\",\"price\":\"", cents / 100, 1);
    add_number(out, ".", cents % 100, 2);
    buffer_add(out, draw_one_in(2) ? TEXT("\",\"paid\":\"true") : TEXT("\",\"paid\":\"false"));
    add_float(out, "\",\"weight\":", 500, 3);
    buffer_add(out, TEXT(",\"note\":\""));
    add_words(out, 6 + draw_below(7), TEXT(" "));
    buffer_add(out, TEXT("\",\"address\":{\"city\":\""));
    add_words(out, 1, TEXT(""));
    add_number(out, "\",\"zip\":\"", draw_below(10000), 4);
    add_float(out, "\",\"lat\":", 89, 6);
    add_float(out, ",\"lon\":", 179, 6);
    buffer_add(out, TEXT("},\"tags\":[\""));
    add_words(out, 3, TEXT("\",\""));
    add_number(out, "\"],\"ts\":", 1700000000000 + index * 1001, 1);
    buffer_add(out, TEXT("}\n"));
    return cents;
}

int main(int argc, char **argv)
{
    size_t count = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
    bool only_total = argc > 2;
    size_t cents = 0;
    Buffer line = {0};
    draw_seed(1);
    for (size_t i = 0; i < count; i++) {
        line.size = 0;
        cents += add_order(&line, i);
        if (!only_total)
            fwrite(line.data, 1, line.size, stdout);
    }
    if (only_total)
        printf("%zu.%02zu\n", cents / 100, cents % 100);
    return fflush(stdout) != 0;
}
