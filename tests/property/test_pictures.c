/* $parseInteger undoes $formatInteger, for every kind of picture. */
#include <stdlib.h>

#include "harness/draw.h"
#include "harness/trial.h"

static const char *const tokens[] = {"a", "A", "i", "I", "w", "W", "Ww", "α", "#"};
static const char *const modifiers[] = {";", ";o", ";c", ";o(-en)t", ";a"};
static const char *const zeros[] = {"0", "٠", "０", "𐒠"};
static const char *const separators[] = {",", " ", ".", ";", "-", "’", "𐄀"};

static void add_digit_pattern(Buffer *out)
{
    Text zero = text_of(DRAW_FROM(zeros));
    Text separator = text_of(DRAW_FROM(separators));
    size_t mandatory = 1 + draw_below(6);
    size_t period = 1 + draw_below(5);
    bool is_regular = draw_one_in(2);
    for (size_t left = mandatory + draw_below(6); left > 0; left--) {
        buffer_add(out, left > mandatory ? TEXT("#") : zero);
        if (left > 1 && (is_regular ? (left - 1) % period == 0 : draw_one_in(3)))
            buffer_add(out, is_regular ? separator : text_of(DRAW_FROM(separators)));
    }
}

/* Runs of zeros matter to words, and small numbers to Roman numerals. */
static Text sample_integer(void)
{
    Buffer out = {0};
    if (draw_one_in(50))
        return TEXT("0");
    if (draw_one_in(4))
        buffer_add_byte(&out, '-');
    for (size_t runs = draw_one_in(2) ? 1 : 1 + draw_below(5); runs > 0; runs--) {
        draw_digits(&out, 1 + draw_below(4));
        buffer_add_repeated(&out, TEXT("0"), draw_one_in(2) ? 0 : draw_below(26));
    }
    return buffer_text(&out);
}

int main(int argc, char **argv)
{
    Text expression = TEXT("[\"$parseInteger\",[\"$formatInteger\",\"_S.n\",\"_S.p\"],\"_S.p\"]");
    for (size_t left = start_property(argc, argv, 20000); left > 0; left--) {
        Text integer = sample_integer();
        Buffer record = {0};
        buffer_add(&record, text_join(TEXT("{\"n\":"), integer, TEXT(",\"p\":\"")));
        if (draw_one_in(3))
            add_digit_pattern(&record);
        else
            buffer_add(&record, text_of(DRAW_FROM(tokens)));
        buffer_add(&record, text_join(text_of(DRAW_FROM(modifiers)), TEXT("\"}"), TEXT("")));
        expect_same(trial_run(&(Trial){.expression = expression, .input = buffer_text(&record)}),
                    text_join(integer, TEXT("\n"), TEXT("")), buffer_text(&record));
        arena_clear();
    }
    return EXIT_SUCCESS;
}
