/* All records as one list, holding only what the expression reads of them.
 *
 * If it reads the list only through paths, each path gathers its own column of values as the
 * records pass, and at the end becomes that column. So a sum of prices holds just the prices. */
#pragma once

#include "eval/check.h"

typedef struct {
    struct Column *columns;
    size_t count;
} Slurp;

Slurp slurp_start(const RecordUse *use);

/* Copies from the scratch arena to the lasting one. With a place, slurp_find can name it later. */
void slurp_add(Slurp *slurp, Value record, const char *file, const Place *place);

/* The record to run on. */
Value slurp_finish(Slurp *slurp);

/* Where the record that holds this very value began. */
bool slurp_find(const Slurp *slurp, Value value, const char **file, Place *place);

void slurp_free(Slurp *slurp);
