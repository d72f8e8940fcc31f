#include "json/scan.h"

#include "base/arena.h"
#include "base/stack.h"
#include "json/plain.h"
#include "json/refuse.h"

static const char *need(Scanner *s, const char *p)
{
    return window_need(&s->window, p);
}

static size_t offset_of(const Scanner *s, const char *p)
{
    return window_offset(&s->window, p);
}

static APART const char *skip_spaces(Scanner *s, const char *p)
{
    for (;; p++) {
        while (*p == ' ')
            p++;
        p = need(s, p);
        if (*p == '\n' || *p == '\r')
            window_pass_line_end(&s->window, p);
        else if (*p != ' ' && *p != '\t')
            return p;
    }
}

static INLINED const char *next_token(Scanner *s, const char *p)
{
    return *p > ' ' ? p : skip_spaces(s, p);
}

/* The code unit of the \uXXXX that the text starts with, or -1. */
static int unicode_escape(Text text)
{
    int unit = 0;
    if (text.size < 6 || !text_starts_with(text, "\\u"))
        return -1;
    for (size_t i = 2; i < 6; i++) {
        if (digit_value(text.data[i]) >= 16)
            return -1;
        unit = unit * 16 + digit_value(text.data[i]);
    }
    return unit;
}

static bool is_surrogate(int unit)
{
    return unit >= 0xD800 && unit <= 0xDFFF;
}

static bool is_surrogate_pair(Text text)
{
    return unicode_escape(text) >> 10 == 0xD800 >> 10 &&
           unicode_escape(text_from(text, 6)) >> 10 == 0xDC00 >> 10;
}

/* The run has been checked, so each backslash in it starts a whole escape. */
static APART void copy_mending_escapes(Scanner *s, Text run)
{
    for (size_t at = text_find(run, TEXT("\\")); at != NOT_FOUND; at = text_find(run, TEXT("\\"))) {
        buffer_add(&s->copy, text_before(run, at));
        run = text_from(run, at);
        int unit = unicode_escape(run);
        size_t size = unit < 0 ? 2 : is_surrogate_pair(run) ? 12 : 6;
        if (unit == 0)
            buffer_add(&s->copy, TEXT(HIDDEN_NUL));
        else if (is_surrogate(unit) && size == 6)
            buffer_add(&s->copy, TEXT(REPLACEMENT_CHARACTER));
        else
            buffer_add(&s->copy, text_before(run, size));
        s->has_nul |= unit == 0;
        run = text_from(run, size);
    }
    buffer_add(&s->copy, run);
}

/* A short run is copied together with the window's padding: a copy of fixed size takes no branch.
 */
static INLINED void end_run(Scanner *s, const char *end)
{
    Text run = text_between(window_at(&s->window, s->run_start), end);
    if (s->last_unicode_escape > s->run_start) {
        copy_mending_escapes(s, run);
    } else {
        char *out = buffer_reserve(&s->copy, run.size + WINDOW_PADDING);
        memcpy(out, run.data, WINDOW_PADDING);
        if (run.size > WINDOW_PADDING)
            memcpy(out, run.data, run.size);
        s->copy.size += run.size;
    }
    s->run_start = NOT_FOUND;
}

static const char *scan_unicode_escape(Scanner *s, const char *p)
{
    p = window_peek(&s->window, p, 6);
    int unit = unicode_escape(text_between(p, s->window.end));
    if (unit < 0)
        refuse_escape(&s->window, p);
    s->last_unicode_escape = offset_of(s, p);
    if (!is_surrogate(unit))
        return p + 6;
    p = window_peek(&s->window, p, 12);
    if (is_surrogate_pair(text_between(p, s->window.end)))
        return p + 12;
    warn_of_half_surrogate();
    return p + 6;
}

static const char *scan_escape(Scanner *s, const char *p)
{
    p = window_peek(&s->window, p, 2);
    if (p[1] == 'u')
        return scan_unicode_escape(s, p);
    if (p[1] == '\0' || !strchr("\"\\/bfnrt", p[1]))
        refuse_escape(&s->window, p);
    return p + 2;
}

const char *scan_multibyte(Scanner *s, const char *p)
{
    uint8_t lead = *(const uint8_t *)p;
    if (lead >= 0xC2 && lead < 0xE0 && is_continuation(p[1]))
        return p + 2;
    size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    p = window_peek(&s->window, p, size);
    if (text_find_malformed((Text){p, size}) != NOT_FOUND)
        refuse_encoding(&s->window, p);
    return p + size;
}

/* From the first character that is not plain. */
static APART const char *scan_rest_of_string(Scanner *s, const char *p)
{
    for (; *p != '"'; p = skip_plain(p)) {
        if (!is_ascii(*p)) {
            p = scan_multibyte(s, p);
        } else if (*p == '\\') {
            p = scan_escape(s, p);
        } else {
            bool was_at_end = p == s->window.end;
            p = need(s, p);
            if (!was_at_end || p == s->window.end)
                refuse_in_string(&s->window, p);
        }
    }
    return p;
}

static INLINED const char *scan_string(Scanner *s, const char *p)
{
    p = skip_plain(p + 1);
    return (*p == '"' ? p : scan_rest_of_string(s, p)) + 1;
}

/* One digit or more. */
static INLINED const char *scan_digits(Scanner *s, const char *p)
{
    p = need(s, p);
    if (!is_digit(*p))
        refuse_token(&s->window, p, "a digit");
    while (is_digit(*p))
        p = need(s, skip_digits(p));
    return p;
}

static const char *scan_exponent(Scanner *s, const char *p)
{
    p = need(s, p + 1);
    return scan_digits(s, p + (*p == '+' || *p == '-'));
}

static void copy_number(Scanner *s, Text number, char mark)
{
    end_run(s, number.data);
    char *out = buffer_reserve(&s->copy, number.size + 3);
    *out++ = '"';
    *out++ = mark;
    out = text_copy(out, number);
    *out++ = '"';
    buffer_end_at(&s->copy, out);
    s->run_start = offset_of(s, number.data + number.size);
}

static APART const char *scan_any_number(Scanner *s, const char *p)
{
    size_t start = offset_of(s, p);
    size_t sign = *p == '-';
    p = scan_digits(s, p + sign);
    const char *first = window_at(&s->window, start + sign);
    if (*first == '0' && p > first + 1)
        refuse_leading_zero(&s->window, first);
    bool has_point = *p == '.';
    if (has_point)
        p = scan_digits(s, p + 1);
    if (offset_of(s, p) - start - sign - has_point > MAX_DIGITS)
        fail_limit(s->window.status, start,
                   "this number has more than the limit of 1,000,000 digits");
    bool has_exponent = *p == 'e' || *p == 'E';
    if (has_exponent)
        p = scan_exponent(s, p);
    if (s->run_start != NOT_FOUND)
        copy_number(s, text_between(window_at(&s->window, start), p),
                    has_point || has_exponent ? MARK_FRACTION : MARK_INTEGER);
    return p;
}

/* A short number without an exponent, valid and all in the window, needs none of the above. */
static INLINED const char *scan_number(Scanner *s, const char *p, const char *first)
{
    const char *end = skip_digits(first);
    if (end == first || (*first == '0' && end > first + 1))
        return scan_any_number(s, p);
    bool has_point = *end == '.';
    if (has_point)
        end = skip_digits(end + 1);
    if ((has_point && end[-1] == '.') || (*end | 0x20) == 'e' || end == s->window.end ||
        end - p > MAX_DIGITS)
        return scan_any_number(s, p);
    if (s->run_start != NOT_FOUND)
        copy_number(s, text_between(p, end), has_point ? MARK_FRACTION : MARK_INTEGER);
    return end;
}

static INLINED const char *scan_word(Scanner *s, const char *p, Text word)
{
    if (memcmp(p, word.data, word.size) != 0) {
        p = window_peek(&s->window, p, word.size);
        if (memcmp(p, word.data, word.size) != 0)
            refuse_token(&s->window, p, "a value");
    }
    return p + word.size;
}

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
        refuse_token(&s->window, p, "a value");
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
    if (++s->depth > MAX_NESTING)
        fail_limit(s->window.status, offset_of(s, p),
                   "nesting is deeper than the limit of 1,000 levels");
    stack_check();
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
        refuse_token(&s->window, p, closer == ']' ? "',' or ']'" : "',' or '}'");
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

/* cJSON decodes the key's escapes. */
static const Reach *find_escaped_key(Scanner *s, const Reach *reach, size_t start, const char *end)
{
    size_t size = s->copy.size;
    s->run_start = start;
    end_run(s, end);
    ArenaMark mark = arena_top;
    const Reach *member = reach_find(reach, json_unquote(text_from(buffer_text(&s->copy), size)));
    arena_release(mark);
    s->copy.size = size;
    return member;
}

/* Scans a key and its colon, and makes them the guess. */
static APART const char *scan_new_key(Scanner *s, const char *p, const Reach *reach, Guess *guess)
{
    if (*p != '"')
        refuse_token(&s->window, p, "a key in double quotes");
    size_t start = offset_of(s, p);
    const char *end = skip_plain(p + 1);
    bool is_plain = *end == '"';
    end = (is_plain ? end : scan_rest_of_string(s, end)) + 1;
    Text key = text_between(window_at(&s->window, start) + 1, end - 1);
    bool has_escape = !is_plain && text_find_last(key, '\\') != NOT_FOUND;
    guess->member = !reach       ? NULL
                    : has_escape ? find_escaped_key(s, reach, start, end)
                                 : reach_find(reach, key);
    guess->object = reach;
    guess_learn(guess, *end == ':' && !has_escape ? text_between(key.data - 1, end + 1) : TEXT(""));
    p = next_token(s, end);
    if (*p != ':')
        refuse_token(&s->window, p, "':'");
    return p + 1;
}

static INLINED const char *scan_key(Scanner *s, const char *p, const Reach *reach,
                                    const Reach **member)
{
    Guess *guess = s->next_guess;
    s->next_guess += guess != &s->guesses[GUESS_COUNT - 1];
    p = guess_is_right(guess, p, reach) ? p + guess->size : scan_new_key(s, p, reach, guess);
    *member = guess->member;
    return next_token(s, p);
}

static INLINED const char *select_member(Scanner *s, const char *p, const Reach *reach)
{
    const Reach *member;
    p = scan_key(s, p, reach, &member);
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
    const Reach *unused;
    for (p = enter(s, p); *p != '}'; p = pass_comma(s, p, '}'))
        p = scan_any(s, scan_key(s, p, NULL, &unused), NULL);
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
    s->has_nul = false;
    s->run_start = offset_of(s, p);
    s->last_unicode_escape = 0;
    s->next_guess = s->guesses;
    p = scan_any(s, p, reach && !reach->is_whole ? reach : NULL);
    end_run(s, p);
    return p;
}
