/* What both kinds of XPath picture share: a run of digits with separators between them. */
#pragma once

#include "base/buffer.h"

typedef struct {
    /* separators[n] stands n digits from the decimal point, or is NO_SEPARATOR. */
    uint32_t *separators;
    size_t digit_count; /* in the picture; separators has one entry more */
    size_t period;      /* if the separators repeat without end, their distance; else 0 */
} Grouping;

#define NO_SEPARATOR UINT32_MAX

/* Built outward from the decimal point. `most` bounds the digits to come. */
Grouping grouping_start(size_t most);
void grouping_add_digit(Grouping *grouping);
void grouping_add_separator(Grouping *grouping, uint32_t separator);
void grouping_repeat_if_regular(Grouping *grouping);

/* Both take ASCII digits, pad them with zeros to `least`, and write them in the family of `zero`.
 */
void grouping_write_whole(Buffer *out, const Grouping *grouping, Text digits, size_t least,
                          uint32_t zero);
void grouping_write_fraction(Buffer *out, const Grouping *grouping, Text digits, size_t least,
                             uint32_t zero);
