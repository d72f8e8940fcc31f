#include "base/base64.h"

static const char alphabet[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

void base64_write(Buffer *out, Text bytes)
{
    unsigned pending = 0;
    int bits = 0;
    for (size_t i = 0; i < bytes.size; i++) {
        pending = pending << 8 | text_bytes(bytes)[i];
        for (bits += 8; bits >= 6; bits -= 6)
            buffer_add_byte(out, alphabet[pending >> (bits - 6) & 63]);
    }
    if (bits > 0) {
        buffer_add_byte(out, alphabet[pending << (6 - bits) & 63]);
        buffer_add(out, bits == 2 ? TEXT("==") : TEXT("="));
    }
}

bool base64_read(Text text, Text *bytes)
{
    if (text.size % 4 != 0)
        return false;
    if (text_cut_suffix(&text, "="))
        text_cut_suffix(&text, "=");
    Buffer out = {0};
    unsigned pending = 0;
    int bits = 0;
    for (size_t i = 0; i < text.size; i++) {
        size_t sextet = text_find_last(TEXT(alphabet), text.data[i]);
        if (sextet == NOT_FOUND)
            return false;
        pending = pending << 6 | (sextet & 63);
        bits += 6;
        if (bits >= 8) {
            bits -= 8;
            buffer_add_octet(&out, pending >> bits);
        }
    }
    *bytes = buffer_text(&out);
    return (pending & ((1U << bits) - 1)) == 0;
}
