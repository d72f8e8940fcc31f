/* Times to and from text by a format of % tokens, with English names. */
#pragma once

#include "time/calendar.h"
#include "time/zone.h"

/* The first token that is not supported or, for reading, is repeated; or empty text. The other two
 * take only a clean format. */
Text time_format_fault(Text format, bool for_reading);

void time_format_write(Buffer *out, Text format, Instant instant, const Zone *zone);
bool time_format_read(Text text, Text format, const Zone *zone, Instant *instant);
