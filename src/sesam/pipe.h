/* A pipe: the stages that each entity passes through, in order. */
#pragma once

#include "rules/rules.h"
#include "sesam/namespace.h"
#include "value/set.h"

typedef struct {
    Text id;
    Namespaces namespaces;
    bool adds_namespaces;
    bool removes_namespaces;
    struct Stage *stages;
} Pipe;

/* One transform of a pipe. */
typedef struct Stage {
    Host host; /* first, so that a pointer to it is one to the stage */
    const Pipe *pipe;
    const cJSON *rule; /* null for emit_children */
    bool requires_id;
    Path trigger_key;
    Value trigger_value; /* null if every entity is transformed */
    struct Stage *next;
} Stage;

Stage *stage_new(const Pipe *pipe);

/* Sends an entity through every stage, and what comes out to the run's sink. */
void pipe_run(Run *run, const Pipe *pipe, Value entity);
