/* format-number of XPath Functions and Operators 3.1, section 4.7. An invalid format or picture
 * fails with a message that says which rule it breaks. */
#pragma once

#include "number/decimal.h"
#include "number/grouping.h"

typedef enum {
    SYMBOL_DECIMAL_SEPARATOR,
    SYMBOL_GROUPING_SEPARATOR,
    SYMBOL_EXPONENT_SEPARATOR,
    SYMBOL_DIGIT,
    SYMBOL_PATTERN_SEPARATOR,
    SYMBOL_ZERO_DIGIT, /* up to here, one character each */
    SYMBOL_PERCENT,
    SYMBOL_PER_MILLE, /* up to here, the ones that a picture can hold */
    SYMBOL_MINUS_SIGN,
    SYMBOL_INFINITY,
    SYMBOL_NAN,
    SYMBOL_COUNT,
} Symbol;

typedef struct {
    Text symbols[SYMBOL_COUNT];
} DecimalFormat;

DecimalFormat decimal_format_default(void);
void decimal_format_set(DecimalFormat *format, Text name, Text value);

typedef struct {
    Text prefix;
    Text suffix;
    Grouping whole;
    Grouping fraction;
    size_t least_whole;
    size_t least_fraction;
    size_t most_fraction;
    size_t least_exponent; /* 0 if there is no exponent */
    size_t scaling;        /* the whole digits that a mantissa gets */
    int shift;             /* 2 for percent, 3 for per-mille */
} SubPicture;

typedef struct {
    DecimalFormat format;
    uint32_t zero;
    SubPicture positive;
    SubPicture negative;
} NumberPicture;

const NumberPicture *number_picture_parse(Text picture, const DecimalFormat *format);

/* The sign comes apart from the number because a float's negative zero counts as negative. */
Text number_picture_format(const NumberPicture *picture, Decimal number, bool is_negative);
