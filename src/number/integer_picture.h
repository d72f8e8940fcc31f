/* format-integer of XPath Functions and Operators 3.1, section 4.6, in English, and its inverse. */
#pragma once

#include "number/decimal.h"

typedef struct IntegerPicture IntegerPicture;

/* Fails, saying why, on an invalid picture. */
const IntegerPicture *integer_picture_parse(Text picture);

Text integer_picture_format(const IntegerPicture *picture, Decimal integer);

/* Takes what the picture can have produced, in any letter case, with or without its padding and
 * separators. */
bool integer_picture_read(const IntegerPicture *picture, Text text, Decimal *integer);
