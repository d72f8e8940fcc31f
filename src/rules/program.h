/* What the command runs: an expression, a rule or a pipe, checked and ready for records. */
#pragma once

#include "rules/rules.h"

/* Every family, in the order of the manual. */
extern const Family *const library[];

typedef struct {
    ReadStyle style;
    bool is_pipe;
    bool is_strict;
    bool is_condition; /* the result is taken as true or false */
    bool needs_datasets;
    Precision precision;
    const Dict *bindings;
    const Dict *env; /* may be null */
    Dataset *datasets;
} ProgramSettings;

typedef struct {
    RecordUse use;
    const cJSON *expression; /* null for a rule or a pipe */
    Pipe pipe;
    Run run;
    Precision precision;
    struct HopsSpec *specs;
} Program;

/* Fails with STATUS_EXPRESSION and an offset into the document. */
Program *program_check(const Document *document, const ProgramSettings *settings);

/* Once the datasets are loaded, and before the first record. */
void program_start(Program *program, const Sink *sink);

void program_run(Program *program, Value record);
