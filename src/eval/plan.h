/* The last part of the check: what a program reads of its records. */
#pragma once

#include "eval/note.h"

/* A path into the list of all records, whose values are gathered as the records pass. */
typedef struct Feed {
    const Note *path;
    size_t index; /* among the plan's feeds */
    const struct Feed *next;
} Feed;

typedef struct {
    bool reads_record; /* anywhere */
    Reach reach;

    /* For a program that runs on a list of records. */
    bool keeps_records; /* the list itself is needed */
    const Feed *feeds;
    size_t feed_count;
} Plan;

/* Completes the plan from the checked notes. With `gathers`, the source is a list of records. */
void plan_make(Plan *plan, Note *notes, const cJSON *root, bool gathers);
