#include "json/tokens.h"

#include "base/arena.h"
#include "base/warning.h"
#include "json/utf8.h"

enum { LET_GO_STEP = 4096, LONGEST_HELD_SPACE = 1024 * 1024 };

static const char *need(Scanner *s, const char *p)
{
    return window_need(&s->window, p);
}

/* Only the functions here read more input, so they alone need to make room for it. */
static void let_go(Scanner *s, const char *p)
{
    if (offset_of(s, p) <= s->hold_until)
        return;
    window_let_go(&s->window, p);
    s->hold_until = offset_of(s, p) + LET_GO_STEP;
}

/* The byte before the spaces stays, since it may be a trailing comma that a message points at. */
const char *skip_spaces(Scanner *s, const char *p)
{
    Window *window = &s->window;
    size_t start = offset_of(s, p);
    if (start > s->hold_until && start > window->start)
        let_go(s, p - 1);
    for (;; p++) {
        p = skip_blanks(p);
        if (p == window->end && offset_of(s, p) - start > LONGEST_HELD_SPACE)
            let_go(s, p);
        p = need(s, p);
        if (*p == '\n' || *p == '\r')
            window_pass_line_end(window, p);
        else if (*p != ' ' && *p != '\t')
            break;
    }
    if (window->line.offset > start)
        window->indent = offset_of(s, p) - window->line.offset;
    return p;
}

/* The code unit of the \uXXXX that the text starts with, or -1. It takes no branch on a digit. */
static int unicode_escape(Text text)
{
    int unit = 0;
    bool is_hex = true;
    if (text.size < 6 || !text_starts_with(text, "\\u"))
        return -1;
    for (size_t i = 2; i < 6; i++) {
        int c = text_bytes(text)[i];
        is_hex &= ((unsigned)(c - '0') < 10) | ((unsigned)((c | 0x20) - 'a') < 6);
        unit = unit * 16 + (c & 15) + 9 * (c >> 6);
    }
    return is_hex ? unit : -1;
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
void copy_mending_escapes(Scanner *s, Text run)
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
    bool is_copied = s->run_start != NOT_FOUND;
    if (is_copied || (warn_mode != WARN_ERROR && s->hold_until == HOLD_ALL))
        warn_of_half_surrogate();
    return p + 6;
}

const char *scan_multibyte(Scanner *s, const char *p)
{
    uint8_t lead = *(const uint8_t *)p;
    size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
    p = window_peek(&s->window, p, size);
    if (text_find_malformed((Text){p, size}) != NOT_FOUND)
        refuse_encoding(&s->window, p);
    return p + size;
}

static bool is_short_escape(char letter)
{
    static const bool letters[256] = {['"'] = true, ['\\'] = true, ['/'] = true, ['b'] = true,
                                      ['f'] = true, ['n'] = true,  ['r'] = true, ['t'] = true};
    return letters[(uint8_t)letter];
}

/* For what skip_text stops at, other than a quote or a short escape that is all in the window. */
static APART const char *scan_odd_character(Scanner *s, const char *p)
{
    let_go(s, p);
    if (!is_ascii(*p))
        return scan_multibyte(s, p);
    if (*p == '\\') {
        p = window_peek(&s->window, p, 2);
        if (p[1] != 'u' && !is_short_escape(p[1]))
            refuse_escape(&s->window, p);
        return p[1] == 'u' ? scan_unicode_escape(s, p) : p + 2;
    }
    bool was_at_end = p == s->window.end;
    p = need(s, p);
    if (!was_at_end || p == s->window.end)
        refuse_in_string(&s->window, p);
    return p;
}

const char *scan_rest_of_string(Scanner *s, const char *p)
{
    for (;;) {
        if (*p != '\\')
            p = skip_text(p);
        if (*p == '"')
            return p;
        p = *p == '\\' && is_short_escape(p[1]) ? p + 2 : scan_odd_character(s, p);
    }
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

const char *scan_split_word(Scanner *s, const char *p, Text word)
{
    let_go(s, p);
    p = window_peek(&s->window, p, word.size);
    if (memcmp(p, word.data, word.size) != 0)
        refuse_token(&s->window, p, "a value");
    return p + word.size;
}

const char *scan_not_a_number(Scanner *s, const char *p)
{
    if (!s->reads_nan || (*p != 'N' && *p != 'I' && *p != '-'))
        refuse_token(&s->window, p, "a value");
    Text word = *p == 'N' ? TEXT("NaN") : *p == 'I' ? TEXT("Infinity") : TEXT("-Infinity");
    p = scan_split_word(s, p, word);
    s->has_nan = true;
    if (s->run_start != NOT_FOUND) {
        end_run(s, p - word.size);
        buffer_add(&s->copy, TEXT("null"));
        s->run_start = offset_of(s, p);
    }
    return p;
}

const char *scan_any_number(Scanner *s, const char *p)
{
    let_go(s, p);
    if (s->reads_nan && *p == '-')
        p = window_peek(&s->window, p, 2);
    if (s->reads_nan && *p == '-' && p[1] == 'I')
        return scan_not_a_number(s, p);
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

/* cJSON decodes the key's escapes. */
static void keep_escaped_key(Scanner *s, size_t start, const char *end)
{
    size_t size = s->copy.size;
    size_t run_start = s->run_start;
    s->run_start = start;
    end_run(s, end);
    ArenaMark mark = arena_top;
    Text key = json_unquote(text_from(buffer_text(&s->copy), size));
    buffer_add(&s->key, key);
    if (s->key.on_heap)
        arena_release(mark);
    s->copy.size = size;
    s->run_start = run_start;
}

/* A key is held whole, even where the rest is let go. */
static const char *scan_whole_key(Scanner *s, const char *p)
{
    size_t hold_until = s->hold_until;
    if (hold_until != HOLD_ALL)
        s->hold_until = HOLD_ALL - 1;
    p = scan_rest_of_string(s, p);
    s->hold_until = hold_until;
    return p;
}

static APART const char *learn_key(Scanner *s, const char *p, const Reach *reach)
{
    if (*p != '"')
        refuse_token(&s->window, p, "a key in double quotes");
    let_go(s, p);
    size_t start = offset_of(s, p);
    const char *end = skip_plain(p + 1);
    bool is_plain = *end == '"';
    end = (is_plain ? end : scan_whole_key(s, end)) + 1;
    Text key = text_between(window_at(&s->window, start) + 1, end - 1);
    bool has_escape = !is_plain && text_find_last(key, '\\') != NOT_FOUND;
    Guess *guess = guesses_learn(
        &s->guesses, *end == ':' && !has_escape ? text_between(key.data - 1, end + 1) : TEXT(""),
        reach, s->depth);
    s->key.size = 0;
    if (reach && has_escape)
        keep_escaped_key(s, start, end);
    else if (reach && guess->size == 0)
        buffer_add(&s->key, key);
    guess->member = reach ? reach_find(reach, scanned_key(s, guess)) : NULL;
    p = next_token(s, end);
    if (*p != ':')
        refuse_token(&s->window, p, "':'");
    return p + 1;
}

const char *scan_new_key(Scanner *s, const char *p, const Reach *reach)
{
    Guess *second = s->guesses.latest->after[1];
    if (!guess_is_right(second, p, reach))
        return learn_key(s, p, reach);
    s->guesses.latest = second;
    return p + second->size;
}
