/* Copies, for values that must outlive the arena that they were made in. */
#pragma once

#include "value/value.h"

/* A deep copy in the arena that is in use. */
Value value_copy(Value value);

/* The same, with that origin on all of it that has none. */
Value value_copy_from(Value value, unsigned origin);
