#include "cli/run.h"

#include <unistd.h>

#include "base/memory.h"
#include "base/report.h"
#include "cli/faults.h"
#include "cli/load.h"
#include "cli/output.h"
#include "cli/records.h"
#include "eval/slurp.h"

typedef struct {
    const Options *options;
    Program *program;
    Slurp slurp;
} Job;

static Place record_place(Input *input)
{
    Window *window = &input->stream.scanner.window;
    return window_place(window, window->start);
}

static bool read_all_files(Job *job, void (*take)(void *, Input *))
{
    const Options *options = job->options;
    RecordLoop loop = {options->encoding,
                       options->split,
                       STATUS_INPUT,
                       &job->program->use.reach,
                       .keep_going = options->keep_going,
                       .keeps_records = options->slurp,
                       .take = take,
                       .report = report_record,
                       .context = job};
    for (size_t i = 0; i < options->file_count; i++)
        if (!read_records(&loop, options->files[i]))
            return false;
    return options->file_count > 0 || read_records(&loop, "-");
}

static void run_on_record(void *context, Input *input)
{
    const Job *job = context;
    program_run(job->program, stream_record(&input->stream, job->options->program.style));
}

/* Only --strict can name a single record of the list, so only then are places kept. */
static void keep_record(void *context, Input *input)
{
    Job *job = context;
    Value record = stream_record(&input->stream, job->options->program.style);
    bool keeps_place = job->options->program.is_strict;
    Place place = keeps_place ? record_place(input) : (Place){0};
    slurp_add(&job->slurp, record, input->name, keeps_place ? &place : NULL);
}

static void run_on_list(void *context)
{
    Job *job = context;
    program_run(job->program, slurp_finish(&job->slurp));
}

static void run_slurped(Job *job)
{
    const char *name;
    Place place;
    job->slurp = slurp_start(&job->program->use);
    if (read_all_files(job, keep_record) && !attempt(run_on_list, job)) {
        const Run *run = &job->program->run;
        if (slurp_find(&job->slurp, run->lost, &name, &place) ||
            slurp_find(&job->slurp, run->lost_in, &name, &place))
            fault_at(name, place);
        else
            fault_anywhere();
    }
    slurp_free(&job->slurp);
}

static bool wants_records(const Options *options, const Program *program)
{
    return !options->null_input && (program->use.reads || options->file_count > 0 ||
                                    options->slurp || options->split != SPLIT_VALUES);
}

static void check_standard_input_is_free(const Options *options)
{
    bool has_records = options->file_count == 0;
    bool is_used =
        is_standard_input(options->expression_file) || is_standard_input(options->env_file);
    for (size_t i = 0; i < options->file_count; i++)
        has_records |= is_standard_input(options->files[i]);
    for (const Dataset *dataset = options->program.datasets; dataset; dataset = dataset->next)
        is_used |= is_standard_input(dataset->file);
    if (has_records && is_used)
        fail(STATUS_USAGE, "standard input is already in use, so give the records as a FILE");
}

static void run_program(const Options *options)
{
    Job job = {options, .program = load_program(options)};
    if (!job.program || options->only_check)
        return;
    if (wants_records(options, job.program))
        check_standard_input_is_free(options);
    if (!load_datasets(options))
        return;
    program_start(job.program, &output_sink);
    memory_set_cap(options->memory_cap);
    if (!wants_records(options, job.program))
        program_run(job.program, NULL_VALUE);
    else if (options->slurp)
        run_slurped(&job);
    else
        read_all_files(&job, run_on_record);
}

static void run_expression(void *context, Input *input)
{
    const Options *options = context;
    Document document = document_parse(stream_text(&input->stream), STATUS_EXPRESSION);
    Program *program = program_check(&document, &options->program);
    if (program->use.reads && !options->null_input)
        fail_at(STATUS_EXPRESSION, 0,
                "this expression reads a record, but standard input holds the expressions; give it "
                "as an argument: dtlcast EXPR [FILE]");
    if (options->only_check)
        return;
    program_start(program, &output_sink);
    program_run(program, NULL_VALUE);
}

/* The scanner's offsets count from the input's start, and the checker's from the expression's. */
static void report_expression(void *context, Input *input)
{
    Place start = record_place(input);
    if (last_failure()->offset == NOT_FOUND) {
        report_record(context, input);
        return;
    }
    if (!input->stream.is_within_record)
        start.offset = 0;
    fault_in_text(input->name, stream_text(&input->stream), start);
}

static void run_expressions(Options *options)
{
    bool is_terminal = isatty(STDIN_FILENO);
    if (options->slurp || options->split != SPLIT_VALUES)
        fail(STATUS_USAGE, "-s, -R, --each and --pipe need an EXPR, or -f FILE; try --help");
    if (!options->only_check && !load_datasets(options))
        return;
    if (is_terminal)
        report("type an expression such as [\"hex\",255]; Ctrl-D ends, and --help tells more");
    memory_set_cap(options->memory_cap);
    RecordLoop loop = {options->encoding,
                       SPLIT_VALUES,
                       STATUS_EXPRESSION,
                       .keep_going = options->keep_going || is_terminal,
                       .is_interactive = is_terminal,
                       .take = run_expression,
                       .report = report_expression,
                       .context = options};
    read_records(&loop, "-");
}

void run_command(Options *options)
{
    if (options->memory_cap > DEFAULT_MEMORY_CAP)
        memory_set_cap(options->memory_cap); /* loading is no evaluation: a low cap spares it */
    if (!load_env(options))
        return;
    if (options->expression || options->expression_file)
        run_program(options);
    else
        run_expressions(options);
}
