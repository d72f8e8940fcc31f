/* Carrying the members that a program only passes on as text changes no byte of any result or
 * error, whatever repeated keys, escapes, tags and white space they hold. */
#include <stdlib.h>

#include "harness/draw.h"
#include "harness/sample.h"
#include "harness/trial.h"

static const char *const steps[] = {"[\"copy\",\"*\"]",
                                    "[\"copy\",\"*\"]",
                                    "[\"copy\",\"*\",\"a*\"]",
                                    "[\"copy\",[\"list\",\"b\",\"\\n\"]]",
                                    "[\"copy\",\"?\"]",
                                    "[\"add\",\"a\",\"_S.b.a\"]",
                                    "[\"add\",\"z\",[\"count\",\"_S.a\"]]",
                                    "[\"add\",\"y\",\"_T.c\"]",
                                    "[\"default\",\"c\",1]",
                                    "[\"remove\",\"b\"]",
                                    "[\"rename\",\"c\",\"a\"]",
                                    "[\"filter\",\"_S.a\"]",
                                    "[\"update\",\"a.b,c\",[\"type\",\"_.\"]]",
                                    "[\"update\",\"*.a\",1]",
                                    "[\"merge-union\",\"_S.b\"]",
                                    "[\"create\",\"_S.a\"]",
                                    "[\"add\",\"p\",[\"mv.precision\",2]]"};

static Text sample_program(void)
{
    Buffer out = {0};
    if (draw_one_in(3))
        return TEXT("\"_S.\"");
    for (size_t left = 1 + draw_below(3); left > 0; left--)
        buffer_add(&out, text_join(out.size == 0 ? TEXT("[") : TEXT(","), text_of(DRAW_FROM(steps)),
                                   TEXT("")));
    buffer_add_byte(&out, ']');
    return buffer_text(&out);
}

int main(int argc, char **argv)
{
    const Tags tags[] = {TAGS_BUT_DECIMALS, TAGS_ALL, TAGS_NONE};
    size_t rounds = start_property(argc, argv, 30000);
    size_t with_data = 0;
    for (size_t i = 0; i < rounds; i++) {
        Trial trial = {.expression = sample_program(), .warn_mode = WARN_NEVER};
        trial.input = sample_records();
        trial.split = draw_one_in(4) ? SPLIT_ELEMENTS : SPLIT_VALUES;
        trial.chunk = draw_one_in(2) ? 0 : 1 + draw_below(20);
        trial.tags = DRAW_FROM(tags);
        trial.reads_no_tags = trial.tags == TAGS_NONE;
        trial.reads_decimals = trial.tags != TAGS_ALL && draw_one_in(2);
        Text carrying = trial_run(&trial);
        trial.keeps_all = true;
        expect_same(carrying, trial_run(&trial),
                    text_join(trial.expression, TEXT(" on "), trial.input));
        with_data += text_find(carrying, TEXT("1234567890")) != NOT_FOUND;
        arena_clear();
    }
    expect_true(with_data > rounds / 20, "too few records came through", TEXT(""));
    return EXIT_SUCCESS;
}
