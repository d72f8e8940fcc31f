/* A function that reduces many values to one, written once for a list in memory and for records as
 * they pass. It starts from a zeroed tally, adds each value, and finishes. */
#pragma once

#include "eval/call.h"

enum { TALLY_VALUES = 4 };

/* Whoever feeds it may move what the values point to between two adds, so nothing else may. */
typedef struct {
    Value values[TALLY_VALUES];
    size_t count;
    bool flag;
    bool is_done; /* no further value can change the result */
} Tally;

typedef struct Aggregate {
    void (*add)(const Call *call, Tally *tally, Value value);
    Value (*finish)(const Call *call, const Tally *tally);
} Aggregate;

Value run_aggregate(Call *call);

/* Into the arena that is in use. */
void tally_copy(void *tally);

/* The size at which an arena that holds this much is next worth compacting. */
static inline size_t compaction_limit(size_t size)
{
    return 2 * size + (size_t)256 * 1024;
}
