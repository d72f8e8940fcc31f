/* The command line as it was typed. One table of options serves the parser, --help and completion.
 * cli/options.h says what the options mean together. */
#pragma once

#include "jobs/job.h"

typedef enum { ACTION_RUN, ACTION_LIST, ACTION_DESCRIBE, ACTION_HELP, ACTION_VERSION } Action;

typedef struct Binding {
    Text name;
    Text text;
    bool is_json;
} Binding;

typedef struct {
    Job job; /* the parts that an option sets by itself; its files are all the operands */
    Action action;
    const char *described;
    Binding *bindings;
    size_t binding_count;
    bool each;
    bool lines;
    bool has_tags;      /* an option chose them */
    bool has_layout;    /* likewise */
    const char *format; /* null if no option chose */
    const char *color;
    const char *warn; /* null if no option chose */
} Arguments;

/* Fails with STATUS_USAGE. */
Arguments arguments_read(int argc, char **argv);

noreturn void refuse_value(const char *option, const char *value, const char *wanted);

/* A line for each option, under the headings of their groups. */
void arguments_describe(Buffer *out);
