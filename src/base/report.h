/* Messages on standard error. Nothing here allocates, so it all works when memory has run out. */
#pragma once

#include "base/fail.h"

/* Prints one "dtlcast: " line, with control characters and malformed bytes escaped. */
void report(const char *format, ...) PRINTF_LIKE(1);

/* Prints the line that holds the offset, shortened if need be, with a caret under it. */
void report_excerpt(Text source, size_t offset);

/* The hook runs before each message, to keep results and messages in order. */
void report_after(void (*flush_results)(void));

/* Users' text made fit for a message. Each result lasts for the next three calls. */
const char *quote(Text text);
const char *shorten(Text text);
