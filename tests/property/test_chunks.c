/* However the reads split an input, its results, errors and their places are the same. */
#include <stdlib.h>
#include <unistr.h>

#include "harness/draw.h"
#include "harness/sample.h"
#include "harness/trial.h"

static Text in_utf16(Text text)
{
    size_t count = 2 * text.size + 2;
    uint16_t *units = ARENA_ARRAY(uint16_t, count);
    text = text_join(TEXT(BYTE_ORDER_MARK), text, TEXT(""));
    u8_to_u16(text_bytes(text), text.size, units, &count);
    return (Text){(const char *)units, 2 * count};
}

static void try_every_chunk_size(Trial trial, Text wanted)
{
    for (trial.chunk = 1; trial.chunk <= trial.input.size; trial.chunk++)
        expect_same(trial_run(&trial), wanted, trial.input);
}

int main(int argc, char **argv)
{
    const Split splits[] = {SPLIT_VALUES, SPLIT_VALUES, SPLIT_ELEMENTS, SPLIT_LINES};
    for (size_t left = start_property(argc, argv, 250); left > 0; left--) {
        Trial trial = {.expression = draw_one_in(2) ? TEXT("\"_S.\"") : TEXT("\"_S.a.b\""),
                       .input = sample_records(),
                       .split = DRAW_FROM(splits)};
        Text wanted = trial_run(&trial);
        try_every_chunk_size(trial, wanted);
        if (draw_one_in(4) && text_find_malformed(trial.input) == NOT_FOUND &&
            !text_starts_with(trial.input, BYTE_ORDER_MARK)) {
            trial.input = in_utf16(trial.input);
            try_every_chunk_size(trial, wanted);
        }
        arena_clear();
    }
    return EXIT_SUCCESS;
}
