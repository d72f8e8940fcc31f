/* The record loop. */
#pragma once

#include "jobs/support/input.h"

typedef struct {
    const char *encoding;
    Split split;
    Status status; /* of bad JSON */
    const Reach *reach;
    bool reads_nan;
    bool keep_going;
    bool keeps_records; /* so that running out of memory is not the fault of any one */
    bool is_interactive;

    /* Runs for each record, in a scratch arena that is emptied before the next. */
    void (*take)(void *context, Input *input);
    /* Reports a failure of `take` or of the scanner. */
    void (*report)(void *context, Input *input);
    /* Optional, and asked first: true if it has dealt with the failure, and reading goes on. */
    bool (*excuse)(void *context, Input *input);
    void *context;
} RecordLoop;

/* Returns false if it stopped at an error, which has been reported. */
bool read_records(const RecordLoop *loop, const char *path);

/* The usual `report`. */
void report_record(void *context, Input *input);
