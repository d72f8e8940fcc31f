/* The entities that hops and lookup-entity read. All of it lives in the lasting arena. */
#pragma once

#include "value/set.h"

typedef struct Dataset {
    Text name;
    const char *file;
    struct Dataset *next;
    ListBuilder entities; /* once finished: in _id order, the last of each _id, none deleted */
    Groups by_id;
} Dataset;

void dataset_finish(Dataset *dataset);
Dataset *dataset_find(Dataset *datasets, Text name);
