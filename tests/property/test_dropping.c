/* Dropping the members that an expression cannot reach changes no result and no error. */
#include <stdlib.h>

#include "harness/draw.h"
#include "harness/sample.h"
#include "harness/trial.h"

static const char *const steps[] = {"a", "a", "b", "b", "c", "ø", "''", "a\\u0000", "\\n"};
static const char *const functions[] = {"first", "count", "keys", "float", "string", "json"};

static Text sample_expression(void)
{
    Buffer out = {0};
    buffer_add(&out, TEXT("[\"list\""));
    for (size_t paths = draw_below(4); paths > 0; paths--) {
        buffer_add(&out, text_join(TEXT(",[\""), text_of(DRAW_FROM(functions)), TEXT("\",\"_")));
        buffer_add(&out, draw_one_in(4) ? TEXT("") : TEXT("S"));
        for (size_t left = 1 + draw_below(3); left > 0; left--)
            buffer_add(&out, text_join(TEXT("."), text_of(DRAW_FROM(steps)), TEXT("")));
        buffer_add(&out, TEXT("\"]"));
    }
    buffer_add(&out, TEXT("]"));
    return buffer_text(&out);
}

int main(int argc, char **argv)
{
    size_t rounds = start_property(argc, argv, 20000);
    size_t with_data = 0;
    for (size_t i = 0; i < rounds; i++) {
        Trial trial = {.expression = sample_expression()};
        trial.input = sample_records();
        trial.split = draw_one_in(3) ? SPLIT_ELEMENTS : SPLIT_VALUES;
        Text dropping = trial_run(&trial);
        trial.keeps_all = true;
        expect_same(dropping, trial_run(&trial),
                    text_join(trial.expression, TEXT(" on "), trial.input));
        with_data += text_find(dropping, TEXT("1234567890")) != NOT_FOUND;
        arena_clear();
    }
    expect_true(with_data > rounds / 1000, "too few paths found anything", TEXT(""));
    return EXIT_SUCCESS;
}
