/* Finding the end of a run of plain characters in a JSON string, which is where the scanner spends
 * most of its time. Define DTLCAST_PORTABLE to use the portable path where SSE2 exists. */
#pragma once

#include "base/text.h"

#if defined(__SSE2__) && !defined(DTLCAST_PORTABLE)
#include <emmintrin.h>

/* The first quote, backslash, control character or byte past ASCII. Reads up to 15 bytes beyond. */
static inline const char *skip_plain(const char *p)
{
    for (;; p += 16) {
        __m128i bytes = _mm_loadu_si128((const __m128i *)p);
        __m128i marks = _mm_or_si128(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('"')),
                                     _mm_cmpeq_epi8(bytes, _mm_set1_epi8('\\')));
        /* The comparison is signed, so it also catches the bytes past ASCII. */
        int stops =
            _mm_movemask_epi8(_mm_or_si128(marks, _mm_cmplt_epi8(bytes, _mm_set1_epi8(' '))));
        if (stops != 0)
            return p + __builtin_ctz((unsigned)stops);
    }
}
#else
static inline const char *skip_plain(const char *p)
{
    while (is_ascii(*p) && *p >= ' ' && *p != '"' && *p != '\\')
        p++;
    return p;
}
#endif
