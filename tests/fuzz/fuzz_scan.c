/* Any bytes as input: the same outcome in small reads, and with members dropped. The first byte
 * picks how records are split and how small the reads are. */
#include "fuzz/target.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Split splits[] = {SPLIT_VALUES, SPLIT_ELEMENTS, SPLIT_LINES};
    if (size == 0)
        return 0;
    Trial trial = {.expression =
                       data[0] & 1 ? TEXT("\"_S.\"") : TEXT("[\"list\",\"_S.a\",\"_S.b.a\"]"),
                   .input = {(const char *)data + 1, size - 1},
                   .split = splits[data[0] / 2 % 3],
                   .keeps_all = true};
    Text wanted = trial_run(&trial);
    trial.keeps_all = false;
    trial.chunk = 1U + data[0] / 8U;
    expect_same(trial_run(&trial), wanted, trial.input);
    expect_valid_output(wanted);
    arena_clear();
    return 0;
}
