#include "json/scan.h"

#include "json/tokens.h"

static const char *scan_array(Scanner *s, const char *p, const Reach *reach);
static const char *scan_object(Scanner *s, const char *p);

static const char *select_from_object(Scanner *s, const char *p, const Reach *reach);

static APART const char *scan_other(Scanner *s, const char *p, const Reach *reach)
{
    switch (*p) {
    case '{':
        return reach ? select_from_object(s, p, reach) : scan_object(s, p);
    case '[':
        return scan_array(s, p, reach);
    case 't':
        return scan_word(s, p, TEXT("true"));
    case 'f':
        return scan_word(s, p, TEXT("false"));
    case 'n':
        return scan_word(s, p, TEXT("null"));
    default:
        return scan_not_a_number(s, p);
    }
}

static INLINED const char *scan_any(Scanner *s, const char *p, const Reach *reach)
{
    if (*p == '"')
        return scan_string(s, p);
    if (is_digit(*p))
        return scan_number(s, p, p);
    return *p == '-' ? scan_number(s, p, p + 1) : scan_other(s, p, reach);
}

static INLINED const char *enter(Scanner *s, const char *p)
{
    deepen(s, p);
    return next_token(s, p + 1);
}

/* After an element or member: the start of the next one, or the closing bracket. */
static INLINED const char *pass_comma(Scanner *s, const char *p, char closer)
{
    if (*p == ',' && p[1] == '"')
        return p + 1;
    p = next_token(s, p);
    if (*p == closer)
        return p;
    if (*p != ',')
        refuse_missing_comma(&s->window, p, closer);
    p = next_token(s, p + 1);
    if (*p == closer)
        refuse_trailing_comma(&s->window, p);
    return p;
}

static void add_pick(Scanner *s, const Reach *pick)
{
    *(const Reach **)buffer_reserve(&s->picks, sizeof(const Reach *)) = pick;
    s->picks.size += sizeof(const Reach *);
}

static APART const char *scan_array(Scanner *s, const char *p, const Reach *reach)
{
    if (reach)
        add_pick(s, NULL);
    for (p = enter(s, p); *p != ']'; p = pass_comma(s, p, ']'))
        p = scan_any(s, p, reach);
    s->depth--;
    return p + 1;
}

static INLINED const char *select_member(Scanner *s, const char *p, const Reach *reach)
{
    const Reach *member = scan_key(s, &p, reach)->member;
    p = next_token(s, p);
    if (!member)
        return scan_any(s, p, NULL);
    add_pick(s, member);
    s->run_start = offset_of(s, p);
    p = scan_any(s, p, member->is_whole ? NULL : member);
    end_run(s, p);
    buffer_add_byte(&s->copy, ',');
    return p;
}

static APART const char *select_from_object(Scanner *s, const char *p, const Reach *reach)
{
    end_run(s, p);
    buffer_add_byte(&s->copy, '[');
    add_pick(s, reach);
    for (p = enter(s, p); *p != '}'; p = pass_comma(s, p, '}'))
        p = select_member(s, p, reach);
    s->copy.size -= s->copy.data[s->copy.size - 1] == ',';
    buffer_add_byte(&s->copy, ']');
    s->run_start = offset_of(s, p + 1);
    s->depth--;
    return p + 1;
}

static APART const char *scan_object(Scanner *s, const char *p)
{
    for (p = enter(s, p); *p != '}'; p = pass_comma(s, p, '}')) {
        scan_key(s, &p, NULL);
        p = scan_any(s, next_token(s, p), NULL);
    }
    s->depth--;
    return p + 1;
}

const char *scan_value(Scanner *s, const char *p, const Reach *reach)
{
    s->copy.size = s->picks.size = 0;
    if (s->copy.capacity > RESTING_CAPACITY) {
        buffer_shrink(&s->copy);
        buffer_shrink(&s->picks);
    }
    size_t hold_until = s->hold_until;
    if (offset_of(s, p) > hold_until)
        window_let_go(&s->window, p);
    s->hold_until = HOLD_ALL;
    s->has_nul = s->has_nan = false;
    s->run_start = offset_of(s, p);
    s->last_unicode_escape = 0;
    p = scan_any(s, p, reach && !reach->is_whole ? reach : NULL);
    end_run(s, p);
    s->hold_until = hold_until;
    return p;
}

const char *scan_past(Scanner *s, const char *p)
{
    s->run_start = NOT_FOUND;
    return scan_any(s, p, NULL);
}
