/* An output format: how results become text. */
#pragma once

#include "json/write.h"

typedef struct Format Format;

typedef struct {
    const Format *format;
    WriteStyle write;
    bool is_raw;
} OutputStyle;

struct Format {
    const char *name;
    void (*write)(Buffer *out, Value result, const OutputStyle *style);
};

extern const Format lines_format;
