#include "json/decode.h"

#include <errno.h>

#include "base/warning.h"

bool converter_open(const char *to, const char *from, iconv_t *converter)
{
    iconv_t opened = iconv_open(to, from);
    *converter = (intptr_t)opened != -1 ? opened : NULL;
    return *converter != NULL;
}

/* iconv takes an empty name for the locale's encoding, and flags after a slash. */
bool encoding_is_known(const char *encoding)
{
    iconv_t converter;
    if (*encoding == '\0' || strchr(encoding, '/') ||
        !converter_open("UTF-8", encoding, &converter))
        return false;
    iconv_close(converter);
    return true;
}

void decoder_open(Decoder *decoder, ReadBytes *read, void *source, const char *encoding)
{
    decoder->read = read;
    decoder->source = source;
    decoder->encoding = encoding;
    decoder->converter = NULL;
    decoder->may_hold_nul = decoder->has_started = decoder->has_ended = false;
    decoder->waiting = 0;
}

void decoder_close(Decoder *decoder)
{
    if (decoder->converter)
        iconv_close(decoder->converter);
    decoder->converter = NULL;
}

size_t read_from_text(void *source, char *into, size_t room)
{
    Text *text = source;
    size_t size = text->size < room ? text->size : room;
    memcpy(into, text->data, size);
    *text = text_from(*text, size);
    return size;
}

void warn_of_half_surrogate(void)
{
    static bool has_warned;
    if (!has_warned)
        warn_even_scripts(STATUS_EVALUATION, "half a surrogate pair was replaced with U+FFFD");
    has_warned = true;
}

static size_t read_source(Decoder *decoder, char *into, size_t room)
{
    size_t size = decoder->has_ended ? 0 : decoder->read(decoder->source, into, room);
    decoder->has_ended = size == 0;
    return size;
}

static bool read_raw(Decoder *decoder)
{
    size_t size = read_source(decoder, decoder->raw + decoder->waiting,
                              sizeof decoder->raw - decoder->waiting);
    decoder->waiting += size;
    return size > 0;
}

static void keep_raw(Decoder *decoder, Text rest)
{
    memmove(decoder->raw, rest.data, rest.size);
    decoder->waiting = rest.size;
}

/* In the pattern, '.' is any byte but zero. Reads only while the input could still match, so that
 * a first record as short as "1\n" is not held back. */
static bool starts_like(Decoder *decoder, Text pattern)
{
    for (size_t i = 0; i < pattern.size; i++) {
        if (i == decoder->waiting && !read_raw(decoder))
            return false;
        if (pattern.data[i] == '.' ? decoder->raw[i] == '\0' : decoder->raw[i] != pattern.data[i])
            return false;
    }
    return true;
}

static const char *detect_encoding(Decoder *decoder)
{
    typedef enum { A_MARK, FOUR_BYTES, TWO_BYTES } Evidence;
    const struct {
        Text start;
        const char *encoding;
        Evidence evidence;
    } signs[] = {
        {TEXT(BYTE_ORDER_MARK), NULL, A_MARK},
        {TEXT("\x1F\x8B"), NULL, A_MARK}, /* gzip, left as it is for the scanner to name */
        {TEXT("\xFF\xFE\0\0"), "UTF-32LE", A_MARK},
        {TEXT("\0\0\xFE\xFF"), "UTF-32BE", A_MARK},
        {TEXT("\xFF\xFE"), "UTF-16LE", A_MARK},
        {TEXT("\xFE\xFF"), "UTF-16BE", A_MARK},
        {TEXT(".\0\0\0"), "UTF-32LE", FOUR_BYTES},
        {TEXT("\0\0\0."), "UTF-32BE", FOUR_BYTES},
        {TEXT(".\0.\0"), "UTF-16LE", FOUR_BYTES},
        {TEXT("\0.\0."), "UTF-16BE", FOUR_BYTES},
        {TEXT(".\0"), "UTF-16LE", TWO_BYTES},
        {TEXT("\0."), "UTF-16BE", TWO_BYTES},
    };
    Evidence enough = decoder->encoding ? A_MARK : decoder->may_hold_nul ? FOUR_BYTES : TWO_BYTES;
    for (size_t i = 0; i < COUNT_OF(signs) && signs[i].evidence <= enough; i++)
        if (starts_like(decoder, signs[i].start))
            return signs[i].encoding;
    return decoder->encoding;
}

static void start(Decoder *decoder)
{
    decoder->has_started = true;
    decoder->encoding = detect_encoding(decoder);
    if (!decoder->encoding)
        return;
    if (!converter_open("UTF-8", decoder->encoding, &decoder->converter))
        fail(STATUS_USAGE, "cannot convert from %s: %s", decoder->encoding, strerror(errno));
}

static size_t code_unit_size(const char *encoding)
{
    Text name = text_of(encoding);
    if (!text_skip_nocase(&name, "UTF"))
        return 1;
    text_skip(&name, "-");
    return text_starts_with(name, "16") ? 2 : text_starts_with(name, "32") ? 4 : 1;
}

/* Takes the code unit at the start of raw, which does not convert. */
static size_t write_stand_in(Decoder *decoder, char *into)
{
    size_t unit = code_unit_size(decoder->encoding);
    Text raw = {decoder->raw, decoder->waiting};
    bool is_surrogate = unit == 2 && raw.size >= 2;
    Text stand_in = is_surrogate ? TEXT(REPLACEMENT_CHARACTER) : TEXT("\xFF");
    if (is_surrogate)
        warn_of_half_surrogate();
    keep_raw(decoder, text_from(raw, unit < raw.size ? unit : raw.size));
    memcpy(into, stand_in.data, stand_in.size);
    return stand_in.size;
}

static size_t convert(Decoder *decoder, char *into, size_t room)
{
    for (;;) {
        char *in = decoder->raw;
        char *out = into;
        size_t left = decoder->waiting;
        bool is_invalid =
            iconv(decoder->converter, &in, &left, &out, &room) == SIZE_MAX && errno == EILSEQ;
        keep_raw(decoder, (Text){in, left});
        if (out > into)
            return text_between(into, out).size;
        if (!is_invalid && read_raw(decoder))
            continue;
        if (left > 0)
            return write_stand_in(decoder, into);
        iconv(decoder->converter, NULL, NULL, &out, &room); /* some hold a last letter back */
        return text_between(into, out).size;
    }
}

size_t decoder_read(Decoder *decoder, char *into, size_t room)
{
    if (!decoder->has_started)
        start(decoder);
    if (decoder->converter)
        return convert(decoder, into, room);
    if (decoder->waiting == 0)
        return read_source(decoder, into, room);
    Text raw = {decoder->raw, decoder->waiting};
    size_t size = read_from_text(&raw, into, room);
    keep_raw(decoder, raw);
    return size;
}
