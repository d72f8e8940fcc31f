#include "json/stream.h"

#include "json/refuse.h"

void stream_open(Stream *stream, Decoder *decoder, Split split, Status status)
{
    *stream = (Stream){.scanner = {.copy = HEAP_BUFFER, .picks = HEAP_BUFFER}, .split = split};
    decoder->may_hold_nul = split == SPLIT_LINES;
    window_open(&stream->scanner.window, decoder, status);
}

void stream_open_text(Stream *stream, Text text, Status status)
{
    *stream = (Stream){.split = SPLIT_VALUES};
    window_open_text(&stream->scanner.window, text, status);
}

void stream_close(Stream *stream)
{
    window_close(&stream->scanner.window);
    buffer_free(&stream->scanner.copy);
    buffer_free(&stream->scanner.picks);
}

/* Like window_need(), but lets go of all before p, so that no gap is ever held in memory. */
static const char *advance(Window *window, const char *p)
{
    window_begin(window, p);
    return window_need(window, p);
}

static const char *skip_byte_order_mark(Window *window, const char *p)
{
    if (*p != BYTE_ORDER_MARK[0])
        return p;
    p = window_peek(window, p, 3);
    if (!text_starts_with(text_between(p, window->end), BYTE_ORDER_MARK))
        return p;
    window_place(window, window->start);
    window->known.offset += 3; /* it takes up no column */
    return advance(window, p + 3);
}

static const char *skip_gap(Stream *stream, const char *p)
{
    Window *window = &stream->scanner.window;
    if (*p == '\n' && p[1] == '{') {
        window_pass_line_end(window, p);
        window_begin(window, p + 1);
        return p + 1;
    }
    for (;;) {
        p = advance(window, p);
        size_t offset = window->start;
        if (*p == '\n' || *p == '\r')
            window_pass_line_end(window, p);
        if (is_json_space(*p)) {
            p++;
            continue;
        }
        if (stream->state == OUTSIDE_ARRAY)
            p = skip_byte_order_mark(window, p);
        if (window->start == offset)
            return p;
    }
}

/* The next element's start or, with the state changed, what follows the array. */
static const char *find_element(Stream *stream, const char *p)
{
    Scanner *s = &stream->scanner;
    if (*p == ']' && stream->state != AT_ELEMENT) {
        stream->state = OUTSIDE_ARRAY;
        return skip_gap(stream, p + 1);
    }
    if (stream->state == AFTER_ELEMENT) {
        if (*p != ',')
            refuse_token(&s->window, p, "',' or ']'");
        p = skip_gap(stream, p + 1);
        if (*p == ']')
            refuse_trailing_comma(&s->window, p);
    }
    stream->state = AT_ELEMENT;
    return p;
}

static const char *find_record(Stream *stream, const char *p)
{
    for (p = skip_gap(stream, p); stream->state != AT_ELEMENT;) {
        if (stream->state != OUTSIDE_ARRAY) {
            p = find_element(stream, p);
        } else if (*p == '[' && stream->split == SPLIT_ELEMENTS) {
            stream->state = BEFORE_FIRST_ELEMENT;
            p = skip_gap(stream, p + 1);
        } else {
            break;
        }
    }
    return p;
}

/* A number or a word has no closing mark: "0x1F" must not pass for 0, nor a cut "[1,23" for 23. */
static const char *check_bare_end(Stream *stream, const char *p)
{
    Scanner *s = &stream->scanner;
    p = window_need(&s->window, p);
    if (is_json_space(*p))
        return p;
    if (stream->state == AT_ELEMENT && *p != ',' && *p != ']')
        refuse_token(&s->window, p, "',' or ']'");
    if (stream->state == OUTSIDE_ARRAY && p != s->window.end && *p != BYTE_ORDER_MARK[0])
        refuse_token(&s->window, p, "white space after the value");
    return p;
}

static const char *scan_record(Stream *stream, const char *p, const Reach *reach)
{
    bool is_bare = *p != '{' && *p != '[' && *p != '"';
    stream->scanner.depth = stream->state == AT_ELEMENT;
    stream->is_unindented = stream->scanner.window.start == stream->scanner.window.line.offset;
    p = scan_value(&stream->scanner, p, reach);
    if (is_bare)
        p = check_bare_end(stream, p);
    if (stream->state == AT_ELEMENT)
        stream->state = AFTER_ELEMENT;
    return p;
}

static const char *scan_line(Stream *stream, const char *p)
{
    Window *window = &stream->scanner.window;
    if (window->start == 0)
        refuse_if_compressed(window, p);
    for (p = window_at(window, window->start); *p != '\n' && p != window->end;)
        p = window_need(window, is_ascii(*p) ? p + 1 : scan_multibyte(&stream->scanner, p));
    stream->line = text_between(window_at(window, window->start), p);
    if (p == window->end)
        return p;
    text_cut_suffix(&stream->line, "\r");
    window_pass_line_end(window, p);
    return p + 1;
}

bool stream_next(Stream *stream, const Reach *reach)
{
    Window *window = &stream->scanner.window;
    const char *p = window_at(window, stream->position);
    bool by_lines = stream->split == SPLIT_LINES;
    stream->is_within_record = true;
    p = by_lines ? skip_byte_order_mark(window, advance(window, p)) : find_record(stream, p);
    bool has_record = p != window->end || stream->state != OUTSIDE_ARRAY;
    if (has_record)
        p = by_lines ? scan_line(stream, p) : scan_record(stream, p, reach);
    stream->position = window_offset(window, p);
    stream->is_within_record = false;
    return has_record;
}

Value stream_record(const Stream *stream, ReadStyle style)
{
    if (stream->split == SPLIT_LINES)
        return value_string(stream->line);
    return json_scanned_value(&stream->scanner, style);
}

Text stream_text(const Stream *stream)
{
    const Window *window = &stream->scanner.window;
    return text_between(window_at(window, window->start),
                        stream->is_within_record ? window->end
                                                 : window_at(window, stream->position));
}

static const char *skip_line(Stream *stream, const char *p)
{
    Window *window = &stream->scanner.window;
    for (; p != window->end; p = advance(window, p + 1))
        if (*p == '\n' || (*p == '\r' && stream->split != SPLIT_LINES)) {
            window_pass_line_end(window, p);
            return advance(window, p + 1);
        }
    return p;
}

/* A closing bracket in the first column is the tail of the bad record, not a record. */
static bool may_start_record(char c)
{
    return !is_json_space(c) && c != '}' && c != ']';
}

static void resume_at(Stream *stream, const char *p, bool in_array)
{
    Window *window = &stream->scanner.window;
    stream->state = in_array && p != window->end ? AT_ELEMENT : OUTSIDE_ARRAY;
    stream->position = window_offset(window, p);
    stream->is_within_record = false;
}

/* An unindented line is a further element only if the array's elements are unindented. */
bool stream_recover(Stream *stream)
{
    Window *window = &stream->scanner.window;
    bool was_in_array = stream->state != OUTSIDE_ARRAY;
    bool stays_in_array = was_in_array && stream->is_unindented;
    bool lacks_comma =
        stream->state == AFTER_ELEMENT && window_place(window, window->start).column == 1;
    const char *p = window_rewind(window);
    if (lacks_comma && may_start_record(*p)) {
        resume_at(stream, p, stays_in_array);
        return false;
    }
    do {
        stays_in_array &= *p != ']';
        p = skip_line(stream, p);
    } while (stream->split != SPLIT_LINES && p != window->end && !may_start_record(*p));
    resume_at(stream, p, stays_in_array);
    return was_in_array && !stays_in_array;
}

void stream_discard(Stream *stream)
{
    Window *window = &stream->scanner.window;
    for (const char *p = window_rewind(window); p < window->end; p++)
        if (*p == '\n' || *p == '\r')
            window_pass_line_end(window, p);
    resume_at(stream, window->end, false);
}

void stream_scan_only_value(Stream *stream)
{
    Scanner *s = &stream->scanner;
    if (!stream_next(stream, NULL))
        fail_at(s->window.status, 0, "expected a JSON value but found nothing");
    const char *p = skip_gap(stream, window_at(&s->window, stream->position));
    if (p != s->window.end)
        refuse_token(&s->window, p, "the end after one JSON value");
}
