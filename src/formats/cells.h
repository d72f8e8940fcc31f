/* Results as rows of cells, for the formats that have columns. */
#pragma once

#include "formats/format.h"
#include "value/dict.h"
#include "value/list.h"

typedef struct {
    List cells;
    const Dict *new_header; /* if this is the first dict: its keys, which last for the whole run */
} Row;

/* A dict is flattened, and its cells follow the header, which is null until there is one. A list is
 * a row as it stands, and anything else a row of one. Fails on a key that the header lacks. */
Row row_of(Value result, const Dict *header, const OutputStyle *style);

List header_cells(const Dict *header);

/* Empty for null, and JSON for a list. */
Text cell_text(Value cell, const OutputStyle *style);
