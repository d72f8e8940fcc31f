#include "jobs/profile/column.h"

#include <stdlib.h>

#include "base/hash.h"
#include "base/report.h"
#include "time/calendar.h"
#include "value/numbers.h"

enum { LONGEST_REFUSED = 40 };

const char *const sort_names[] = {"integer", "decimal", "boolean", "string", "null"};
const char *const target_names[] = {"integer", "decimal", "boolean", "datetime"};

static Text keep(Text text)
{
    ArenaName previous = arena_use(ARENA_LASTING);
    text = arena_copy(text);
    arena_use(previous);
    return text;
}

static void set_extreme(Extreme *extreme, Text text)
{
    extreme->text.on_heap = true;
    extreme->text.size = 0;
    buffer_add(&extreme->text, text);
    numeral_read(buffer_text(&extreme->text), &extreme->numeral);
}

/* Each number so far is equally likely to be in the sample. The draws are the same in every run. */
static void add_to_sample(Numbers *numbers, const Numeral *numeral)
{
    static uint64_t state;
    state = state * 6364136223846793005U + 1442695040888963407U;
    size_t slot = numbers->count <= SAMPLE_SIZE ? numbers->count - 1
                                                : (size_t)((Uint128)state * numbers->count >> 64);
    if (slot >= SAMPLE_SIZE)
        return;
    double real = float_from_numeral(numeral);
    numbers->sample.on_heap = true;
    if (numbers->count <= SAMPLE_SIZE)
        buffer_add(&numbers->sample, (Text){(const char *)&real, sizeof real});
    else
        ((double *)numbers->sample.data)[slot] = real;
}

static void add_number(Numbers *numbers, const Numeral *numeral)
{
    if (numbers->count == 0 || numeral_compare(numeral, &numbers->least.numeral) < 0)
        set_extreme(&numbers->least, numeral->text);
    if (numbers->count == 0 || numeral_compare(numeral, &numbers->greatest.numeral) > 0)
        set_extreme(&numbers->greatest, numeral->text);
    numbers->count++;
    add_to_sample(numbers, numeral);
    if (!numbers->rounded && !float_holds(numeral))
        numbers->rounded = keep(text_of(shorten(numeral->text))).data;
}

static bool is_huge(const Numeral *numeral)
{
    return (size_t)labs(numeral_scale(numeral)) + numeral->whole.size + numeral->fraction.size >=
           MAX_DIGITS;
}

/* A bit for each target that takes the text. Hex counts for none, since it may well be a hash. */
static unsigned targets_taking(Text text, Numeral *numeral)
{
    Instant instant;
    unsigned targets = 0;
    text = text_trim(text);
    if (numeral_read(text, numeral) && !is_huge(numeral))
        targets = 1U << TO_DECIMAL | (numeral_is_integer(numeral) ? 1U << TO_INTEGER : 0);
    if (text_equal_nocase(text, "true") || text_equal_nocase(text, "false"))
        targets |= 1U << TO_BOOLEAN;
    if (text.size >= 8 && is_digit(text.data[0]) && instant_read(text, &instant) != ISO_INVALID)
        targets |= 1U << TO_DATETIME;
    return targets;
}

bool target_takes(Target target, Text text)
{
    Numeral numeral;
    Text trimmed = text_trim(text);
    return targets_taking(text, &numeral) & 1U << target ||
           (target == TO_INTEGER && text_skip_nocase(&trimmed, "0x"));
}

static APART void remember_refusal(Refusals *refusals, Text text, const char *file, size_t line)
{
    if (refusals->count == 1) {
        refusals->first = keep(text_of(quote(text))).data;
        refusals->file = file;
        refusals->line = line;
    }
    for (size_t i = 0; i < refusals->text_count; i++)
        if (text_equal(refusals->texts[i], text))
            return;
    refusals->has_more = refusals->text_count == MOST_REFUSED || text.size > LONGEST_REFUSED;
    if (!refusals->has_more)
        refusals->texts[refusals->text_count++] = keep(text);
}

static void add_string(Column *column, Text text, const char *file, size_t line)
{
    Numeral numeral;
    unsigned targets = targets_taking(text, &numeral);
    column->empty_count += text.size == 0;
    for (Target target = TO_INTEGER; target < TO_NOTHING; target++) {
        Refusals *refusals = &column->refusals[target];
        refusals->count += !(targets & 1U << target);
        if (!(targets & 1U << target) && !refusals->has_more)
            remember_refusal(refusals, text, file, line);
    }
    if (!(targets & 1U << TO_DECIMAL) || column->padded)
        return;
    if (numeral_has_leading_zero(&numeral))
        column->padded = keep(text_of(quote(text))).data;
    else
        add_number(&column->spelled, &numeral);
}

void column_add(Column *column, Value scalar, const char *file, size_t line)
{
    Numeral numeral;
    if (scalar.type == TYPE_STRING) {
        column->counts[SORT_STRING]++;
        add_string(column, value_text(scalar), file, line);
    } else if (value_is_number(scalar)) {
        column->counts[scalar.type == TYPE_INTEGER ? SORT_INTEGER : SORT_DECIMAL]++;
        numeral_read(value_text(scalar), &numeral);
        column->has_huge_number |= is_huge(&numeral);
        add_number(&column->numbers, &numeral);
    } else {
        column->counts[scalar.type == TYPE_NULL ? SORT_NULL : SORT_BOOLEAN]++;
    }
}

static void free_numbers(Numbers *numbers)
{
    buffer_free(&numbers->least.text);
    buffer_free(&numbers->greatest.text);
    buffer_free(&numbers->sample);
}

void column_free(Column *column)
{
    free_numbers(&column->numbers);
    free_numbers(&column->spelled);
}

Target column_target(const Column *column)
{
    size_t strings = column->counts[SORT_STRING];
    Target best = TO_NOTHING;
    size_t most = 0;
    for (Target target = TO_INTEGER; target < TO_NOTHING; target++) {
        bool is_ruled_out = (target <= TO_DECIMAL && column->padded) ||
                            (target == TO_INTEGER && column->counts[SORT_DECIMAL] > 0);
        if (!is_ruled_out && strings - column->refusals[target].count > most) {
            best = target;
            most = strings - column->refusals[target].count;
        }
    }
    return 2 * most >= strings - column->empty_count ? best : TO_NOTHING;
}

static Value extreme_of(const Column *column, const Extreme *number, const Extreme *spelled,
                        int direction)
{
    Target target = column_target(column);
    bool has_number = column->numbers.count > 0;
    if (target <= TO_DECIMAL &&
        (!has_number || direction * numeral_compare(&spelled->numeral, &number->numeral) > 0))
        return target == TO_INTEGER
                   ? value_exact(TYPE_INTEGER, decimal_from_numeral(&spelled->numeral))
                   : value_from_numeral(&spelled->numeral);
    if (!has_number)
        return NULL_VALUE;
    return value_spelled(numeral_is_integer(&number->numeral) ? TYPE_INTEGER : TYPE_DECIMAL,
                         number->numeral.text);
}

Value column_least(const Column *column)
{
    return extreme_of(column, &column->numbers.least, &column->spelled.least, -1);
}

Value column_greatest(const Column *column)
{
    return extreme_of(column, &column->numbers.greatest, &column->spelled.greatest, 1);
}
