#include "harness/sample.h"

#include "harness/draw.h"

static const char *const spaces[] = {"", "", "", "", " ", "\t", "\n  ", "\r\n ", "\r", "\n"};
static const char *const keys[] = {
    "a",        "a",       "b",
    "b",        "c",       "",
    "ø",        "\\u0061", "\\u00f8",
    "a\\u0000", "\\n",     "a longer key than most",
    "\\u000a",  "~f1",     "a key that is longer than any guess at a key can ever be"};
static const char *const pieces[] = {"x",
                                     "12",
                                     "~f1.50",
                                     "ø",
                                     "€",
                                     "😀",
                                     "\\\"",
                                     "\\\\",
                                     "\\u0000",
                                     "\\ud83d\\ude00",
                                     "\\ud83d",
                                     "\\\\u00",
                                     " ",
                                     "0123456789abcdefg",
                                     "\\/",
                                     "\\n",
                                     "\\u001f",
                                     "\\u007ef2",
                                     "~t2024-03-01",
                                     "{:}",
                                     "日本語のテキスト、そして Кириллица 😀 over thirty-two bytes"};
static const char *const bare[] = {
    "0",     "-0",   "1.50",  "1E+2", "-12.5e-3",
    "1e400", "true", "false", "null", "1234567890123456789012345678901234567890"};
static const char *const faults[] = {",",
                                     "}",
                                     "]",
                                     "\"",
                                     "\\",
                                     "0",
                                     ".",
                                     "e",
                                     "\n",
                                     "\xE9",
                                     "\xED\xA0\x80",
                                     "\xF4\x90\x80\x80",
                                     "\xC0\xAF",
                                     "\x80",
                                     "NaN",
                                     "// ",
                                     "'",
                                     "{",
                                     "tru",
                                     BYTE_ORDER_MARK};

static void add(Buffer *out, const char *string)
{
    buffer_add(out, text_of(string));
}

static void add_value(Buffer *out, int depth);

static void add_container(Buffer *out, bool is_object, int depth)
{
    add(out, is_object ? "{" : "[");
    for (size_t left = draw_below(5); left > 0; left--) {
        add(out, DRAW_FROM(spaces));
        if (is_object) {
            buffer_add(out, text_join(TEXT("\""), text_of(DRAW_FROM(keys)), TEXT("\"")));
            add(out, DRAW_FROM(spaces));
            add(out, ":");
            add(out, DRAW_FROM(spaces));
        }
        add_value(out, depth + 1);
        add(out, DRAW_FROM(spaces));
        add(out, left > 1 ? "," : "");
    }
    add(out, is_object ? "}" : "]");
}

static void add_value(Buffer *out, int depth)
{
    if (depth < 3 && !draw_one_in(depth == 0 ? 8 : 2)) {
        add_container(out, !draw_one_in(3), depth);
    } else if (draw_one_in(2)) {
        add(out, DRAW_FROM(bare));
    } else {
        add(out, "\"");
        for (size_t left = draw_below(4); left > 0; left--)
            add(out, DRAW_FROM(pieces));
        add(out, "\"");
    }
}

Text sample_records(void)
{
    Buffer out = {0};
    for (size_t left = 1 + draw_below(3); left > 0; left--) {
        add_value(&out, 0);
        add(&out, draw_one_in(4) ? "\r\n" : "\n");
    }
    Text text = buffer_text(&out);
    size_t at = draw_below(text.size);
    if (draw_one_in(2))
        return text;
    if (draw_one_in(4))
        return text_before(text, at);
    return text_join(text_before(text, at), text_of(DRAW_FROM(faults)), text_from(text, at));
}
