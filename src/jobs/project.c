/* A Sesam project: testing it, updating its expected files, linting it, or printing some pipes. */
#include "jobs/job.h"

#include "base/report.h"
#include "formats/output.h"
#include "formats/results.h"
#include "jobs/support/faults.h"
#include "jobs/support/input.h"
#include "sesam/entity.h"
#include "sesam/project/spec.h"
#include "sesam/secrets.h"

static void report_fault(const Fault *fault, const char *message)
{
    fault_status(fault->status);
    report("%s", message);
    if (fault->offset != NOT_FOUND)
        report_excerpt(fault->text, fault->offset);
}

static ProjectPipe *pipe_at(const Registry *pipes, size_t position)
{
    return registry_at(pipes, position);
}

/* Those that the command names, or else all. */
static Registry chosen_pipes(const Job *job, const Project *project)
{
    Registry chosen = {0};
    for (size_t i = 0; i < job->file_count; i++) {
        ProjectPipe *pipe = registry_find(&project->pipes, text_of(job->files[i]));
        if (!pipe)
            fail(STATUS_USAGE, "%s has no pipe named %s%s", job->sesam.project,
                 quote(text_of(job->files[i])), job->sesam.whitelist ? " on the whitelist" : "");
        registry_add(&chosen, pipe->name, pipe);
    }
    return job->file_count > 0 ? chosen : project->pipes;
}

static void lint(const Registry *pipes)
{
    for (size_t i = 0; i < registry_count(pipes); i++) {
        const ProjectPipe *pipe = pipe_at(pipes, i);
        if (!pipe->program)
            report_fault(pipe->fault, pipe->fault->message);
        else if (pipe->fault)
            warn_even_scripts(pipe->fault->status, "%s", fault_text(pipe->fault));
    }
}

static void print_outputs(const Registry *pipes)
{
    for (size_t i = 0; i < registry_count(pipes); i++) {
        const ProjectPipe *pipe = pipe_at(pipes, i);
        if (pipe->fault)
            report_fault(pipe->fault, fault_text(pipe->fault));
        for (size_t j = 0; j < pipe->output.count && !pipe->fault; j++)
            if (!entity_flag(pipe->output.items[j], "_filtered"))
                results_sink.emit(results_sink.context, pipe->output.items[j], (Precision){0});
    }
}

/* One spec's comparison or update. */
typedef struct {
    Project *project;
    const Spec *spec; /* null for one that is yet to be made for the pipe */
    Text pipe;
    Text differences;
} Trial;

static bool attempt_in_scratch(void (*action)(void *), Trial *trial)
{
    arena_use(ARENA_SCRATCH);
    arena_clear();
    bool is_done = attempt(action, trial);
    arena_use(ARENA_SCRATCH);
    return is_done;
}

/* Names and data must not be able to start a line of TAP, or steer a terminal. */
static void output_escaped(Text text)
{
    output_text(text_shown(text));
}

static void output_verdict(bool is_ok, size_t number, const Spec *spec)
{
    output_text(text_of(phrase("%sok %zu ", is_ok ? "" : "not ", number)));
    for (Text name = spec->name; name.size > 0;) {
        bool has_hash = text_find(name, TEXT("#")) != NOT_FOUND;
        output_escaped(text_take_until(&name, "#"));
        output_text(has_hash ? TEXT("\\#") : TEXT(""));
    }
    output_text(spec->is_ignored ? TEXT(" # skip\n") : TEXT("\n"));
}

static void compare(void *context)
{
    Trial *trial = context;
    trial->differences = spec_compare(trial->spec);
}

static void test(const Spec *spec, size_t number)
{
    Trial trial = {spec->project, .spec = spec};
    if (!spec->is_ignored && !attempt_in_scratch(compare, &trial))
        trial.differences =
            secrets_hide(spec->project->settings.sesam.secrets, text_of(last_failure()->message));
    output_verdict(trial.differences.size == 0, number, spec);
    if (trial.differences.size > 0)
        fault_status(STATUS_UNMET);
    while (trial.differences.size > 0) {
        output_text(TEXT("# "));
        output_escaped(text_take_until(&trial.differences, "\n"));
        output_text(TEXT("\n"));
    }
}

static ValueSet pipes_with_specs(const Registry *specs)
{
    ValueSet names = {0};
    for (size_t i = 0; i < registry_count(specs); i++)
        set_add(&names, value_string(((const Spec *)registry_at(specs, i))->pipe));
    return names;
}

/* What no line of the report will show. */
static void warn_of_untested(const Project *project, const Registry *specs)
{
    ValueSet tested = pipes_with_specs(specs);
    ValueSet told = {0}; /* the pipes where faults arose */
    for (size_t i = 0; i < registry_count(specs); i++) {
        const Spec *spec = registry_at(specs, i);
        const ProjectPipe *pipe = registry_find(&project->pipes, spec->pipe);
        if (pipe && pipe->fault && !spec->is_ignored)
            set_add(&told, value_string(pipe->fault->pipe));
    }
    for (size_t i = 0; i < registry_count(&project->pipes); i++) {
        const ProjectPipe *pipe = pipe_at(&project->pipes, i);
        if (pipe->fault && set_add(&told, value_string(pipe->fault->pipe)))
            warn_even_scripts(pipe->fault->status, "%s", fault_text(pipe->fault));
        if (is_output(pipe) && !set_has(&tested, value_string(pipe->name)))
            warn_even_scripts(STATUS_UNMET, "the output %s has no spec; --update makes one",
                              quote(pipe->name));
    }
    if (registry_count(specs) == 0)
        warn_even_scripts(STATUS_UNMET, "there are no specs (expected/NAME.test.json) to test by");
}

static void test_all(Project *project)
{
    Registry specs = project_specs(project);
    warn_of_untested(project, &specs);
    output_text(text_of(phrase("1..%zu\n", registry_count(&specs))));
    for (size_t i = 0; i < registry_count(&specs); i++)
        test(registry_at(&specs, i), i + 1);
}

static void write_expected(void *context)
{
    const Trial *trial = context;
    spec_update(trial->spec ? trial->spec : spec_create(trial->project, trial->pipe));
}

static void update(Trial trial)
{
    if (!attempt_in_scratch(write_expected, &trial))
        fault_anywhere();
}

static void update_all(Project *project, const Registry *pipes, bool is_whole)
{
    Registry specs = project_specs(project);
    ValueSet tested = pipes_with_specs(&specs);
    for (size_t i = 0; i < registry_count(&specs); i++) {
        const Spec *spec = registry_at(&specs, i);
        if (spec->is_ignored)
            continue;
        const ProjectPipe *pipe = registry_find(pipes, spec->pipe);
        if (pipe ? pipe->fault || is_output(pipe) : is_whole && spec->fault)
            update((Trial){project, .spec = spec});
        else if (pipe || is_whole)
            warn_even_scripts(STATUS_USAGE, "the spec %s names no output, and is left as it is",
                              quote(spec->name));
    }
    for (size_t i = 0; i < registry_count(pipes); i++) {
        const ProjectPipe *pipe = pipe_at(pipes, i);
        if (is_output(pipe) && !set_has(&tested, value_string(pipe->name)))
            update((Trial){project, .pipe = pipe->name});
    }
}

static Project *open_project(const Job *job)
{
    if (job->expression_file || job->sesam.settings.datasets || job->program.gathers)
        fail(STATUS_USAGE, "a project has its own pipes and datasets, so -f, -s and --dataset do "
                           "not go with --project");
    ProjectSettings settings = {job->program, job->sesam.settings, .memory_cap = job->memory_cap};
    if (job->sesam.whitelist)
        settings.whitelist = input_read_all(job->sesam.whitelist, job->encoding);
    return project_open(job->sesam.project, &settings);
}

void job_project(const Job *job)
{
    Project *project = open_project(job);
    for (const Fault *fault = project->broken; fault; fault = fault->next)
        report_fault(fault, fault->message);
    if (project->broken && !job->only_check)
        return;
    Registry pipes = chosen_pipes(job, project);
    if (job->only_check) {
        lint(&pipes);
        return;
    }
    for (size_t i = 0; i < registry_count(&pipes); i++)
        pipe_at(&pipes, i)->is_wanted = true;
    project_run(project);
    if (job->sesam.updates)
        update_all(project, &pipes, job->file_count == 0);
    else if (job->file_count > 0)
        print_outputs(&pipes);
    else
        test_all(project);
}
