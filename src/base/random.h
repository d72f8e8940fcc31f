/* Randomness straight from the system, fetched on first use. */
#pragma once

#include <stdint.h>

uint64_t random_bits(void);
double random_unit(void); /* uniform on [0, 1) */
