/* The types that JSON carries as a string behind "~" and a letter. */
#pragma once

#include "time/calendar.h"
#include "value/value.h"

/* The value that the text tags, or a plain string if it has no tag or a malformed payload. */
Value tagged_read(Text text);

char tagged_letter(Type type); /* 0 for a type that has no tag */

/* The text after the tag, for all but decimals. */
Text tagged_payload(Value value);
Text tagged_text(Value value); /* the same with its tag */

static inline bool value_is_time(Value value)
{
    return value.type == TYPE_DATE || value.type == TYPE_DATETIME;
}

Value value_datetime(Instant instant);
Instant value_instant(Value time); /* a date stands for its midnight in UTC */

/* Takes 32 hex digits with any hyphens, and gives 8-4-4-4-12 in lower case; or else nothing. */
Text uuid_canonical(Text text);
