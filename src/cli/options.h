/* The command line. One table of options serves the parser, --help and completion. */
#pragma once

#include "rules/program.h"
#include "json/stream.h"
#include "json/write.h"

typedef enum { ACTION_RUN, ACTION_LIST, ACTION_DESCRIBE, ACTION_HELP, ACTION_VERSION } Action;

typedef struct {
    Action action;
    const char *described;

    const char *expression; /* at most one of these two is set */
    const char *expression_file;
    const char **files;
    size_t file_count;
    const char *env_file;

    bool only_check;
    bool null_input;
    bool slurp;
    bool keep_going;
    bool raw_output;
    Split split;
    const char *encoding;
    size_t memory_cap;

    ProgramSettings program;
    WriteStyle write;
} Options;

/* Fails with STATUS_USAGE. */
Options options_parse(int argc, char **argv);

/* A line for each option. */
void options_describe(Buffer *out);
