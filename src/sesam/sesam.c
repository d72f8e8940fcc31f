#include "sesam/sesam.h"

#include "sesam/hops.h"

static const Value *find_key(const Extension *self, const Dict *dict, Text key)
{
    return find_in_namespaces(&((const Sesam *)self)->pipe.namespaces, dict, key);
}

static bool check_pipe(Checker *checker, const cJSON *root)
{
    (void)root;
    Sesam *sesam = sesam_of(checker);
    checker->has_dtl_paths = true;
    checker->library = pipe_library(checker->library);
    read_pipe_config(checker, &sesam->pipe);
    uses_whole_record(checker);
    if (sesam->pipe.namespaces.is_enabled)
        sesam->extension.find_key = find_key;
    return true;
}

static bool check_rule(Checker *checker, const cJSON *root)
{
    if (looks_like_config(root))
        warn_even_scripts(STATUS_EXPRESSION,
                          "without --pipe, a config is just an object, which prints as it is");
    return rule_extension().check_root(checker, root);
}

static void start(Run *run)
{
    Scope scope = scope_start(run, NULL_VALUE, NULL);
    hops_build_indexes(&scope, sesam_in(&scope)->specs);
}

static void run_pipe(Run *run, const cJSON *root, Value record)
{
    (void)root;
    pipe_run(run, &((Sesam *)run->extension)->pipe, record);
}

Extension *sesam_extension(const SesamSettings *settings)
{
    Sesam *sesam = ARENA_NEW(Sesam);
    sesam->settings = *settings;
    sesam->specs_end = &sesam->specs;
    sesam->extension = (Extension){.check_root = settings->is_pipe ? check_pipe : check_rule,
                                   .expand = settings->is_pipe || settings->env ? expand_env : NULL,
                                   .claim_string = claim_variable,
                                   .start = start,
                                   .run = settings->is_pipe ? run_pipe : rule_extension().run};
    return &sesam->extension;
}
