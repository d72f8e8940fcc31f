/* All records as one list, holding only what the plan needs of them.
 *
 * If the expression reads the list only through paths, each path gathers its own column of values
 * as the records pass. So a sum of prices holds just the prices. */
#pragma once

#include "eval/plan.h"

typedef struct Gathering {
    const Plan *plan;
    Buffer *columns; /* one for each feed, and then one for the records */
} Gathering;

Gathering gathering_start(const Plan *plan);

/* Copies from the scratch arena to the lasting one, marking what it keeps with the origin. */
void gathering_add(Gathering *gathering, Value record, unsigned origin);

Value gathering_source(const Gathering *gathering);
Value gathering_value(const Gathering *gathering, const Feed *feed);
void gathering_free(Gathering *gathering);
