/* Standard output. A result is written whole or not at all, and a failure to write ends the run. */
#pragma once

#include "cli/options.h"

/* Also has every message wait for the results before it. */
void output_open(const Options *options);

extern const Sink output_sink;

void output_text(Text text);
void output_flush(void);

/* For -e: there was a result, and none was false. */
bool output_was_true(void);

/* Flushes, and returns once that input can be read. Ends the run if the reader leaves meanwhile. */
void output_wait_for(int input);
