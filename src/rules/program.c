#include "rules/program.h"

#include "base/report.h"
#include "rules/hops.h"

const Family *const library[] = {
    &cast_family,
    &math_family,
    &logic_family,
    &null_family,
    &list_family,
    &ordering_family,
    &set_family,
    &string_family,
    &dict_family,
    &encoding_family,
    &identifier_family,
    &time_family,
    &jsonata_family,
    &metview_family,
    &transform_family,
    &join_family,
    &namespace_family,
    &unsupported_family,
    NULL,
};

static bool is_rule(const cJSON *node)
{
    return cJSON_IsArray(node) && cJSON_IsArray(node->child);
}

static void check_root(Checker *checker, Program *program, const ProgramSettings *settings)
{
    const cJSON *root = checker->document->root;
    if (settings->is_pipe) {
        read_pipe_config(checker, &program->pipe);
    } else if (is_rule(root)) {
        check_transforms(checker, root);
        program->pipe.stages = ARENA_NEW(Stage);
        program->pipe.stages->rule = root;
    } else {
        if (looks_like_config(root))
            report("warning: without --pipe, a config is just an object, which prints as it is");
        check_expression(checker, root);
        if (settings->is_condition)
            check_condition(checker, root);
        program->expression = root;
    }
    if (!program->expression)
        uses_whole_record(checker);
}

Program *program_check(const Document *document, const ProgramSettings *settings)
{
    Program *program = ARENA_NEW(Program);
    Checker checker = checker_for(document, library, settings->style);
    checker.rules = &(RuleChecker){.datasets = settings->datasets,
                                   .needs_datasets = settings->needs_datasets,
                                   .specs_end = &program->specs,
                                   .env = settings->env};
    checker.claim_string = claim_variable;
    checker.expand = settings->is_pipe || settings->env ? expand_env : NULL;
    check_root(&checker, program, settings);

    const Namespaces *namespaces = &program->pipe.namespaces;
    program->use = checker.use;
    program->precision = settings->precision;
    program->run = (Run){.notes = checker.notes,
                         .bindings = value_dict(settings->bindings),
                         .is_strict = settings->is_strict,
                         .reads_decimals = settings->style.decimals,
                         .precision = settings->precision,
                         .lookup = namespaces->is_enabled ? &namespaces->lookup : NULL};
    return program;
}

void program_start(Program *program, const Sink *sink)
{
    Frame frame = {.pipe = &program->pipe};
    program->pipe.sink = sink;
    hops_build_indexes(&(Scope){.run = &program->run, .frame = &frame}, program->specs);
}

void program_run(Program *program, Value record)
{
    Pipe *pipe = &program->pipe;
    Run *run = &program->run;
    run->precision = program->precision;
    if (program->expression) {
        Frame frame = {.pipe = pipe};
        Value result = evaluate(&(Scope){run, record, record, &frame}, program->expression);
        pipe->sink->emit(pipe->sink->context, result, run->precision);
        return;
    }
    if (pipe->adds_namespaces) {
        Prefixing prefixing = default_prefixing(&pipe->namespaces);
        record = add_namespaces(record, &prefixing);
    }
    pipe_push(run, pipe, pipe->stages, record);
}
