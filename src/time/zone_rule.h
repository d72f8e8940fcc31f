/* The POSIX TZ string that ends a zone file, such as "CET-1CEST,M3.5.0,M10.5.0/3". It gives the
 * offset for every time after the file's last listed change, which is in 2037 at the latest. */
#pragma once

#include "base/text.h"

typedef struct {
    int seconds; /* east of UTC */
    Text abbreviation;
} Offset;

typedef struct {
    enum { BY_MONTH, BY_JULIAN_DAY, BY_DAY } kind;
    int month, week, day;
    int seconds; /* after local midnight */
} YearlyChange;

typedef struct {
    Offset standard;
    Offset summer;
    bool has_summer;
    YearlyChange start, end;
} ZoneRule;

bool zone_rule_read(Text text, ZoneRule *rule);
Offset zone_rule_offset(const ZoneRule *rule, int64_t utc);
