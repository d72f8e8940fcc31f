/* Numbers as people write them: grouped, with either decimal mark and any kind of minus. */
#pragma once

#include "number/decimal.h"

/* The mark is ',' or '.'. Groups must be well placed, so that "1.5" never reads as 15. */
bool written_number_read(Text text, char mark, Decimal *number);
