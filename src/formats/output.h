/* Standard output. A result is written whole or not at all, and a failure to write ends the run. */
#pragma once

#include "base/buffer.h"

/* Also has every message wait for the results before it. */
void output_open(void);

/* What is added here counts once it is committed. The next call drops anything else. */
Buffer *output_buffer(void);
void output_commit(void);

void output_text(Text text);
void output_flush(void);

/* Flushes, and returns once that input can be read. Ends the run if the reader leaves meanwhile. */
void output_wait_for(int input);
