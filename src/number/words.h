/* Integers spelled with letters: English words, Roman numerals, and a b c ... z aa ab.
 *
 * The writers take a number that is not negative and give lower case. The readers take any case
 * and are lax: they find the only number that the text could stand for, and the caller confirms it
 * by writing that number again. */
#pragma once

#include "number/numeral.h"

enum { LARGEST_ROMAN = 3999 };

void words_write(Buffer *out, Decimal integer, bool is_ordinal);
bool words_read(Text text, Decimal *integer);

void roman_write(Buffer *out, int64_t integer);
bool roman_read(Text text, Decimal *integer);

void letters_write(Buffer *out, Decimal positive);
bool letters_read(Text text, Decimal *integer);
