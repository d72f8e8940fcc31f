/* Writing to a descriptor that may be slow, or may not block. */
#pragma once

#include "base/text.h"

/* Moves past what was written, which is nothing if a signal came first. False, with errno set, on
 * an error. */
bool write_some(int descriptor, Text *text);
bool write_whole(int descriptor, Text text);
