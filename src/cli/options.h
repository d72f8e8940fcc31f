/* The command line. One table of options serves the parser, --help and completion. */
#pragma once

#include "jobs/job.h"

typedef enum { ACTION_RUN, ACTION_LIST, ACTION_DESCRIBE, ACTION_HELP, ACTION_VERSION } Action;

typedef struct {
    Action action;
    const char *described;
    Job job;
} Options;

/* Fails with STATUS_USAGE. */
Options options_parse(int argc, char **argv);

/* A line for each option. */
void options_describe(Buffer *out);
