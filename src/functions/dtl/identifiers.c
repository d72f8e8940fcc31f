/* DTL's functions for URIs and UUIDs. */
#include "functions/families.h"

#include "base/random.h"
#include "value/tagged.h"

static bool to_uri(const Call *call, Value in, Value *out)
{
    (void)call;
    if (in.type != TYPE_STRING && in.type != TYPE_URI)
        return false;
    *out = value_spelled(TYPE_URI, value_text(in));
    return true;
}

static Value fn_uri(Call *call)
{
    return cast_each(call, to_uri);
}

static Value fn_is_uri(Call *call)
{
    return first_has_type(call, TYPE_URI);
}

static bool needs_no_quoting(char c, Text safe)
{
    return digit_value(c) != NOT_A_DIGIT || text_find_last(TEXT("_.-~"), c) != NOT_FOUND ||
           (is_ascii(c) && text_find_last(safe, c) != NOT_FOUND);
}

static Value quoted(const Call *call, Text text)
{
    const Text *safe = call->with;
    Buffer out = {0};
    for (size_t i = 0; i < text.size; i++) {
        int byte = text_bytes(text)[i];
        const char escape[] = {'%', to_upper(digit_char(byte / 16)),
                               to_upper(digit_char(byte % 16))};
        buffer_add(&out, needs_no_quoting(text.data[i], *safe) ? (Text){text.data + i, 1}
                                                               : (Text){escape, sizeof escape});
    }
    return value_string(buffer_text(&out));
}

static Value fn_url_quote(Call *call)
{
    Text safe = TEXT("");
    call->with = &safe;
    return arg_text(call, 0, &safe) ? map_strings(call, quoted) : NULL_VALUE;
}

static Value unquoted(const Call *call, Text text)
{
    (void)call;
    Buffer out = {0};
    for (size_t i = 0; i < text.size; i++) {
        const char *at = text.data + i;
        if (*at == '%' && i + 2 < text.size && digit_value(at[1]) < 16 && digit_value(at[2]) < 16) {
            buffer_add_octet(&out, (unsigned)(digit_value(at[1]) * 16 + digit_value(at[2])));
            i += 2;
        } else {
            buffer_add_byte(&out, *at);
        }
    }
    return value_string(text_repair(buffer_text(&out)));
}

static Value fn_url_unquote(Call *call)
{
    return map_strings(call, unquoted);
}

/* The forms that Python's uuid.UUID takes. */
static bool to_uuid(const Call *call, Value in, Value *out)
{
    (void)call;
    if (in.type != TYPE_STRING && in.type != TYPE_UUID)
        return false;
    Text text = text_trim(value_text(in));
    text_skip(&text, "urn:uuid:");
    if (text_starts_with(text, "{") && text_cut_suffix(&text, "}"))
        text_skip(&text, "{");
    *out = value_spelled(TYPE_UUID, uuid_canonical(text));
    return out->size > 0;
}

static Value random_uuid(void)
{
    const uint64_t bits[] = {random_bits(), random_bits()};
    char digits[32];
    for (int i = 0; i < 32; i++)
        digits[i] = hex_digit(bits[i / 16] >> (i % 16 * 4));
    digits[12] = '4';                                         /* the version */
    digits[16] = digit_char(8 + digit_value(digits[16]) % 4); /* the variant */
    return value_spelled(TYPE_UUID, uuid_canonical((Text){digits, sizeof digits}));
}

static Value fn_uuid(Call *call)
{
    return has_arg(call, 0) ? cast_each(call, to_uuid) : random_uuid();
}

static Value fn_is_uuid(Call *call)
{
    return first_has_type(call, TYPE_UUID);
}

// clang-format off
static const Function functions[] = {
    {"uri", "VALUES", fn_uri, "Casts strings to URIs, escaping nothing.",
     EXAMPLE(["uri", "https://example.org/"] => "~rhttps://example.org/"),
     .traits = EACH},
    {"is-uri", "VALUES", fn_is_uri, "Whether the first value is a URI.",
     EXAMPLE(["is-uri", "https://example.org/"] => false)},
    {"url-quote", "SAFE? VALUES", fn_url_quote,
     "Percent-encodes each string. ASCII letters and digits, _.-~ and the ASCII characters in "
     "SAFE stay.",
     EXAMPLE(["url-quote", "/", "a b/c&d"] => "a%20b/c%26d")},
    {"url-unquote", "VALUES", fn_url_unquote,
     "Decodes the percent escapes in each string as UTF-8. A plus sign stays.",
     EXAMPLE(["url-unquote", "a%20b+c"] => "a b+c")},
    {"uuid", "VALUES?", fn_uuid,
     "Casts strings to UUIDs or, with no argument, makes a random one of version 4.",
     EXAMPLE(["uuid", "00112233445566778899AABBCCDDEEFF"]
             => "~u00112233-4455-6677-8899-aabbccddeeff"),
     .traits = VARIES},
    {"is-uuid", "VALUES", fn_is_uuid, "Whether the first value is a UUID.",
     EXAMPLE(["is-uuid", ["uuid"]] => true)},
};
// clang-format on

const Family identifier_family = FAMILY("identifiers", KIND_EXPRESSION, functions);
