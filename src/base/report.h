/* Messages on standard error. Making one never allocates, so it works when memory has run out. */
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

/* All of the text, with the same escapes, in the arena. */
Text text_shown(Text text);
size_t text_width(Text shown); /* in columns of a terminal */

/* A line that stays at the foot of the terminal until the next one, or a message, replaces it. An
 * empty one just erases it. */
void report_status(const char *line);
