/* The body of a SkipText, which json/utf8.c includes once for each width of vector. It defines
 * WAY, WIDTH and MASK(comparison), which gathers one bit for each byte.
 *
 * Bytes compare as signed, which orders them 80..FF and then 00..7F. Each lead byte says, through a
 * shift of its bit, where continuation bytes must be, and those must be the only ones. */

static const char *WAY(const char *p)
{
    typedef int8_t Bytes __attribute__((vector_size(WIDTH)));
    const char *start = p;
    for (uint64_t owed = 0;;) {
        Bytes b;
        Bytes next;
        memcpy(&b, p, WIDTH);
        memcpy(&next, p + 1, WIDTH);
        uint64_t high = MASK(b);
        uint64_t continuations = MASK(b < BYTE(0xC0));
        owed |= (high & ~continuations) << 1 | (high & MASK(b > BYTE(0xDF))) << 2 |
                (high & MASK(b > BYTE(0xEF))) << 3;
        Bytes is_too_long = ((b & BYTE(0xFE)) == BYTE(0xC0)) |
                            ((b == BYTE(0xE0)) & (next < BYTE(0xA0))) |
                            ((b == BYTE(0xF0)) & (next < BYTE(0x90)));
        Bytes is_no_character = ((b == BYTE(0xED)) & (next > BYTE(0x9F))) |
                                ((b == BYTE(0xF4)) & (next > BYTE(0x8F))) | (b & (b > BYTE(0xF4)));
        uint64_t faults = ((owed ^ continuations) & ((UINT64_C(1) << WIDTH) - 1)) |
                          MASK(is_too_long | is_no_character);
        uint64_t ends = faults | (MASK((b == '"') | (b == '\\') | (b < ' ')) & ~high);
        if (ends == 0) {
            owed >>= WIDTH;
            p += WIDTH;
            continue;
        }
        p += __builtin_ctzl(ends);
        if (faults & ends & -ends)
            return last_character(start, p);
        size_t escape = *p == '\\' ? sound_escape_size(p) : 0;
        if (escape == 0)
            return p;
        p += escape;
        owed = 0;
    }
}
