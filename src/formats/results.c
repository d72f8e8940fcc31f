#include "formats/results.h"

#include <errno.h>

#include "formats/output.h"

static OutputStyle style;
static bool has_result;
static bool has_false_result;

void results_open(const OutputStyle *chosen)
{
    style = *chosen;
}

void results_note_truth(bool is_true)
{
    has_result = true;
    has_false_result |= !is_true;
}

static void emit(void *context, Value result, Precision precision)
{
    (void)context;
    style.write.precision = precision.is_set ? precision_digits(precision) : 0;
    style.format->write(output_buffer(), result, &style);
    output_commit();
    results_note_truth(value_is_true(result));
}

static void pause_for(void *context, struct timespec period)
{
    (void)context;
    output_flush();
    while (nanosleep(&period, &period) != 0 && errno == EINTR) {
    }
}

const Sink results_sink = {emit, pause_for, NULL};

bool results_were_true(void)
{
    return has_result && !has_false_result;
}

void results_close(bool has_failed)
{
    if (style.format && style.format->finish && (has_result || !has_failed)) {
        style.format->finish(output_buffer(), &style);
        output_commit();
    }
}
