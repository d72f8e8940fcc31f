#include "json/scan.h"

#include "base/arena.h"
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

const Reach CARRIED_PICK, LAST_PICK;

static APART const char *carry_member(Scanner *s, const char *p, const Guess *guess,
                                      size_t key_start)
{
    Text key =
        guess->size > 0 ? (Text){NULL, guess_key(guess).size} : arena_copy(scanned_key(s, guess));
    size_t start = offset_of(s, p);
    p = scan_any(s, p, NULL);
    *(Carried *)buffer_reserve(&s->carried, sizeof(Carried)) =
        (Carried){key, key_start + 1, start, offset_of(s, p)};
    s->carried.size += sizeof(Carried);
    add_pick(s, &CARRIED_PICK);
    return p;
}

static INLINED const char *select_member(Scanner *s, const char *p, const Reach *reach,
                                         bool carries)
{
    size_t key_start = carries ? offset_of(s, p) : 0;
    const Guess *guess = scan_key(s, &p, reach);
    const Reach *member = guess->member;
    p = next_token(s, p);
    if (!member)
        return carries ? carry_member(s, p, guess, key_start) : scan_any(s, p, NULL);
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
    bool carries = reach->carries || s->carries_all;
    for (p = enter(s, p); *p != '}'; p = pass_comma(s, p, '}'))
        p = select_member(s, p, reach, carries);
    if (carries)
        add_pick(s, &LAST_PICK);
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

/* It leaves the copy empty, and the record as the only thing carried. */
static const char *carry_record(Scanner *s, const char *p)
{
    Carried record = {.start = offset_of(s, p)};
    p = scan_past(s, p);
    record.end = offset_of(s, p);
    buffer_add(&s->carried, (Text){(const char *)&record, sizeof record});
    return p;
}

const char *scan_value(Scanner *s, const char *p, const Reach *reach)
{
    s->copy.size = s->picks.size = s->carried.size = 0;
    if (s->copy.capacity > RESTING_CAPACITY) {
        buffer_shrink(&s->copy);
        buffer_shrink(&s->picks);
        buffer_shrink(&s->carried);
    }
    size_t hold_until = s->hold_until;
    if (offset_of(s, p) > hold_until)
        window_let_go(&s->window, p);
    s->hold_until = HOLD_ALL;
    s->has_nul = s->has_nan = false;
    s->run_start = offset_of(s, p);
    s->last_unicode_escape = 0;
    if (reach && reach->is_carried && (*p == '{' || *p == '[')) {
        p = carry_record(s, p);
    } else {
        p = scan_any(s, p, reach && !reach->is_whole ? reach : NULL);
        end_run(s, p);
    }
    s->hold_until = hold_until;
    return p;
}

const char *scan_past(Scanner *s, const char *p)
{
    s->run_start = NOT_FOUND;
    return scan_any(s, p, NULL);
}
