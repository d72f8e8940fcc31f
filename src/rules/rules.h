/* What the files of the rules layer share: the state of a check, and the state of a run. */
#pragma once

#include <time.h>

#include "functions/families.h"
#include "rules/dataset.h"
#include "rules/namespace.h"

extern const Family transform_family, join_family, namespace_family;

/* Where results go. */
typedef struct {
    void (*emit)(void *context, Value result, Precision precision);
    void (*pause)(void *context, struct timespec period);
    void *context;
} Sink;

/* What becomes of an entity that has no string _id. */
typedef enum { ID_OPTIONAL, ID_REQUIRED, ID_OR_IGNORE } IdPolicy;

/* One transform of a pipe. */
typedef struct Stage {
    const cJSON *rule; /* null for emit_children */
    IdPolicy id_policy;
    Path trigger_key;
    Value trigger_value; /* null if every entity is transformed */
    struct Stage *next;
} Stage;

/* A bare rule is a pipe of one stage, and an expression runs in a pipe of none. */
typedef struct {
    Text id;
    Namespaces namespaces;
    bool adds_namespaces;
    bool removes_namespaces;
    Stage *stages;
    Groups uri_prefixes; /* the number that `ni` gave to each */
    const Sink *sink;
} Pipe;

/* One application of a rule. */
typedef struct Frame {
    Pipe *pipe;
    const Stage *stage;
    const struct Frame *parent;
    int depth;
    Value source;
    Dict *target; /* null outside a rule */
    bool is_stopped;
    const Value *row; /* inside a hops spec: the entity that each alias stands for */
} Frame;

/* A path in a hops spec. Bit 0 stands for all that is outside the spec, and bit n + 1 for alias n.
 */
typedef struct Reference {
    size_t node_number;
    uint64_t bit;
    const struct Reference *earlier;
} Reference;

/* The aliases of a hops spec that is being checked. */
typedef struct Aliases {
    struct Aliases *outer;
    Text *names;
    size_t count;
    size_t first_slot; /* in the row */
    int binders;       /* the checker's count at the spec */
    const Reference *references;
} Aliases;

typedef struct RuleChecker {
    const cJSON *rules; /* the object that names them, or null */
    Aliases *aliases;
    Dataset *datasets;
    bool needs_datasets;         /* false for a mere check */
    struct HopsSpec **specs_end; /* of the list of all specs, inner ones first */
    const Dict *env;
} RuleChecker;

/* variables.c: the checker's hook for _T, _P, _R and aliases. */
bool claim_variable(Checker *checker, Note *note, Text written);

/* env.c: the checker's hook for $ENV(name). */
Value expand_env(const Checker *checker, const cJSON *node, Value literal);

/* config.c */
bool looks_like_config(const cJSON *node);
void read_pipe_config(Checker *checker, Pipe *pipe);

/* rule.c */
void check_transforms(Checker *checker, const cJSON *node);        /* one, or a list of them */
const cJSON *named_rule(const Checker *checker, const Note *call); /* by its first argument */
Value apply_rule(const Scope *scope, const cJSON *rule, Value values);

/* Sends an entity through that stage and those after it, and then to the sink. */
void pipe_push(Run *run, Pipe *pipe, const Stage *stage, Value entity);
bool has_string_id(Value entity);
