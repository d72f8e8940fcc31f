/* Random JSON records that are hard on a scanner: odd spacing, escapes, repeated keys and faults.
 */
#pragma once

#include "base/buffer.h"

/* A few records, in the arena. About half of such inputs have a fault. */
Text sample_records(void);
