/* A line of patterns, and then any bytes as input: the splice changes only its matches, agrees with
 * update, and gives the same in small reads. */
#include "base/arena.h"
#include "fuzz/target.h"
#include "harness/splicing.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Splicing splicing = {.input = {(const char *)data, size}};
    size_t matches = 0;
    splicing.paths = text_take_until(&splicing.input, "\n");
    Text input = splicing.input;
    bool may_be_utf16 = text_find(input, TEXT("\0")) != NOT_FOUND ||
                        text_starts_with(input, "\xFF\xFE") || text_starts_with(input, "\xFE\xFF");
    if (may_be_utf16 || text_find_malformed(splicing.paths) != NOT_FOUND)
        return 0;
    Text wanted = splicing_check(&splicing, &matches);
    splicing.chunk = 1 + size % 7;
    splicing.lets_go = true;
    expect_same(splicing_check(&splicing, &matches), wanted, splicing.input);
    arena_clear();
    return 0;
}
