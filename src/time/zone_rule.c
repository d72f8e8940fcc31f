#include "time/zone_rule.h"

#include "time/calendar.h"

static bool take_number(Text *text, int *number)
{
    return take_field(text, 3, number) || take_field(text, 2, number) ||
           take_field(text, 1, number);
}

static bool take_duration(Text *text, int *seconds)
{
    int sign = !text_skip(text, "+") && text_skip(text, "-") ? -1 : 1;
    int hours = 0;
    int minutes = 0;
    int rest = 0;
    bool is_valid = take_number(text, &hours) &&
                    (!text_skip(text, ":") || take_number(text, &minutes)) &&
                    (!text_skip(text, ":") || take_number(text, &rest));
    *seconds = sign * ((hours * 60 + minutes) * 60 + rest);
    return is_valid;
}

static Text take_abbreviation(Text *text)
{
    bool is_quoted = text_skip(text, "<");
    const char *start = text->data;
    while (text->size > 0 && (is_quoted ? text->data[0] != '>' : is_letter(text->data[0])))
        *text = text_from(*text, 1);
    Text name = text_between(start, text->data);
    text_skip(text, ">");
    return name;
}

/* POSIX counts west of UTC. */
static bool take_offset(Text *text, Offset *offset)
{
    int west;
    offset->abbreviation = take_abbreviation(text);
    if (!take_duration(text, &west))
        return false;
    offset->seconds = -west;
    return true;
}

static bool take_day(Text *text, YearlyChange *change)
{
    if (!text_skip(text, "M")) {
        change->kind = text_skip(text, "J") ? BY_JULIAN_DAY : BY_DAY;
        return take_number(text, &change->day);
    }
    change->kind = BY_MONTH;
    return take_number(text, &change->month) && change->month >= 1 && change->month <= 12 &&
           text_skip(text, ".") && take_number(text, &change->week) && text_skip(text, ".") &&
           take_number(text, &change->day);
}

static bool take_change(Text *text, YearlyChange *change)
{
    change->seconds = 2 * 3600;
    return text_skip(text, ",") && take_day(text, change) &&
           (!text_skip(text, "/") || take_duration(text, &change->seconds));
}

bool zone_rule_read(Text text, ZoneRule *rule)
{
    if (!take_offset(&text, &rule->standard))
        return false;
    rule->has_summer = text.size > 0;
    if (!rule->has_summer)
        return true;
    if (!take_offset(&text, &rule->summer))
        rule->summer.seconds = rule->standard.seconds + 3600;
    return take_change(&text, &rule->start) && take_change(&text, &rule->end) && text.size == 0;
}

static int64_t day_of_change(const YearlyChange *change, int year)
{
    if (change->kind == BY_DAY)
        return days_since_1970(year, 1, 1) + change->day;
    if (change->kind == BY_JULIAN_DAY) /* never counts 29 February, so day 60 is 1 March */
        return change->day < 60 ? days_since_1970(year, 1, change->day)
                                : days_since_1970(year, 3, change->day - 59);
    int64_t first = days_since_1970(year, change->month, 1);
    int later = (change->day - weekday(first) + 7) % 7 + 7 * (change->week - 1);
    return first + (later < days_in_month(year, change->month) ? later : later - 7);
}

static int64_t time_of_change(const YearlyChange *change, int year, Offset before)
{
    return day_of_change(change, year) * SECONDS_PER_DAY + change->seconds - before.seconds;
}

Offset zone_rule_offset(const ZoneRule *rule, int64_t utc)
{
    if (!rule->has_summer)
        return rule->standard;
    int year = instant_to_civil((Instant){utc + rule->standard.seconds, 0}).year;
    int64_t start = time_of_change(&rule->start, year, rule->standard);
    int64_t end = time_of_change(&rule->end, year, rule->summer);
    bool is_summer = start < end ? utc >= start && utc < end : utc >= start || utc < end;
    return is_summer ? rule->summer : rule->standard;
}
