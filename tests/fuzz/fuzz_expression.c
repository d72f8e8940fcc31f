/* Any bytes as an expression, a rule or (if it starts with a brace) a pipe: checked, and then run
 * on a record that holds a value of every type. */
#include "fuzz/target.h"

#define RECORD                                                                                     \
    "{\"_id\":\"x\",\"a\":[1,2.50,\"3\",null,{\"b\":[\"y\"]}],\"b\":\"Tromsø "                    \
    "1,5\",\"n:c\":\"~f-1.50\","                                                                   \
    "\"i\":9223372036854775807,\"t\":\"~t2024-02-29T12:00:00.5Z\",\"u\":\"~rhttp://h/"             \
    "p\",\"y\":\"~b/w==\"}"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Trial trial = {.expression = {(const char *)data, size}, .input = TEXT(RECORD)};
    trial.is_pipe = text_starts_with(trial.expression, "{");
    trial.is_strict = size % 4 == 0;
    trial.memory_cap = (size_t)1 << 20;
    expect_valid_output(trial_run(&trial));
    arena_clear();
    return 0;
}
