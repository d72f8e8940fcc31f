/* --warn always changes no result and no error, whatever is nested in whatever. */
#include <stdlib.h>

#include "harness/draw.h"
#include "harness/examples.h"
#include "harness/sample.h"
#include "harness/trial.h"

static const char *const leaves[] = {
    "\"_S.\"",  "\"_S.a\"", "\"_S.b\"", "\"_S.a.b\"", "\"_.\"",
    "\"_B.x\"", "\"0xff\"", "\"9\"",    "null",       "0.1000000000000000000001"};

static Text sample_expression(Examples examples, int depth)
{
    const Example *example = &examples.items[draw_below(examples.count)];
    if (depth == 0 || example->call.size < 2 || example->function->traits & VARIES ||
        text_is(text_of(example->function->name), "sleep!"))
        return text_of(draw_one_in(2) ? DRAW_FROM(leaves)
                                      : specimens[draw_below(specimen_count)].one);
    return example_with(example, 1 + draw_below(example->call.size - 1),
                        sample_expression(examples, depth - 1));
}

int main(int argc, char **argv)
{
    size_t rounds = start_property(argc, argv, 10000);
    Examples examples = examples_of_all_functions();
    ArenaMark mark = arena_top;
    size_t warnings = 0;
    for (size_t i = 0; i < rounds; i++, arena_release(mark)) {
        Trial trial = {.expression = sample_expression(examples, 3), .memory_cap = (size_t)1 << 22};
        trial.input = sample_records();
        trial.warn_mode = WARN_NEVER;
        Text quiet = trial_run(&trial);
        trial.warn_mode = WARN_ALWAYS;
        trial.warning_count = &warnings;
        expect_same(trial_run(&trial), quiet,
                    text_join(trial.expression, TEXT(" on "), trial.input));
    }
    expect_true(warnings > rounds / 10, "too few warnings", TEXT(""));
    return EXIT_SUCCESS;
}
