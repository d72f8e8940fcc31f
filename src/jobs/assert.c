/* --assert: EXPR must give true, and a failure is shown with the values that it read. */
#include "base/report.h"
#include "jobs/support/faults.h"
#include "jobs/support/task.h"
#include "json/write.h"

enum { SHOWN_FAILURES = 20, SHOWN_PATHS = 6 };

typedef struct {
    Task task; /* first, so that a pointer to it is one to the whole */
    size_t failures;
} Assertion;

static void expect_true(void *context, Value result, Precision precision)
{
    (void)precision;
    Run *run = &((Assertion *)context)->task.program->run;
    if (result.type != TYPE_BOOLEAN)
        fail(STATUS_UNMET, "the result is %s, not true", value_quote(result));
    if (result.boolean)
        return;
    run->origin = *run->witness->text ? run->witness->origin : 0;
    fail(STATUS_UNMET, "%s", run->witness->text);
}

static bool is_folded(const RecordPath *path)
{
    return path->note->feed && path->note->feed->step_count > 0;
}

static bool is_first_so_written(const Plan *plan, const RecordPath *path)
{
    const RecordPath *first = plan->paths;
    while (first != path && (first->base || !first->note || is_folded(first) ||
                             !text_equal(first->written, path->written)))
        first = first->next;
    return first == path;
}

static void add_clause(Buffer *clauses, const char *clause)
{
    buffer_add(clauses, clauses->size > 0 ? TEXT(", ") : TEXT(""));
    buffer_add(clauses, text_of(clause));
}

typedef struct {
    const Task *task;
    const RecordPath *path;
    Buffer *clauses;
} Showing;

static bool holds_dict(Value value)
{
    for (size_t i = 0; value.type == TYPE_LIST && i < value.size; i++)
        if (holds_dict(value.items[i]))
            return true;
    return value.type == TYPE_DICT;
}

/* The scanner leaves out the members that EXPR cannot reach, and what is left of an object must
 * not pass for the input. */
static const char *describe(const RecordPath *path, Value value)
{
    if (!path->reach || path->reach->is_whole || !holds_dict(value))
        return value_quote(value);
    if (value.type == TYPE_LIST)
        return phrase("a list of %u", value.size);
    return "an object";
}

/* The values of a path that was folded are gone, so what they came to stands in. */
static void add_value(void *context)
{
    const Showing *showing = context;
    const Note *note = showing->path->note;
    const char *aggregate = "";
    if (is_folded(showing->path)) {
        note = note->feed->steps[note->feed->step_count - 1];
        aggregate = phrase("%s of ", note->function->name);
    }
    Scope scope = scope_start(&showing->task->program->run, *showing->task->source, NULL);
    Value value = evaluate(&scope, note->node);
    const char *shown = *aggregate ? value_quote(value) : describe(showing->path, value);
    add_clause(showing->clauses,
               phrase("%s%s is %s", aggregate, shorten(showing->path->written), shown));
}

static void add_values(Buffer *clauses, const Task *task)
{
    const Plan *plan = &task->program->plan;
    unsigned origin = task->program->run.origin;
    size_t shown = 0;
    for (const RecordPath *path = plan->paths; path && shown < SHOWN_PATHS; path = path->next)
        if (!path->base && path->note && (is_folded(path) || is_first_so_written(plan, path)))
            shown += attempt(add_value, &(Showing){task, path, clauses});
    task->program->run.origin = origin;
}

static void show_failure(void *context)
{
    const Task *task = context;
    const char *cause = phrase("%s", last_failure()->message);
    Buffer clauses = {0};
    if (task->source)
        add_values(&clauses, task);
    if (clauses.size > 0 && *cause)
        buffer_add(&clauses, TEXT("; "));
    buffer_add(&clauses, clauses.size > 0 || *cause ? text_of(cause) : TEXT("the result is false"));
    task_report(task, phrase("assertion failed: %s", arena_copy(buffer_text(&clauses)).data));
}

/* A list that has outgrown the memory cap is the fault of no one record. */
static bool count_failure(Task *task)
{
    Assertion *assertion = (Assertion *)task;
    if (last_failure()->is_limit && task->input && task->job->program.gathers)
        return false;
    if (assertion->failures++ < SHOWN_FAILURES && !attempt(show_failure, task))
        task_report(task, "assertion failed");
    return true;
}

static void sum_up(const Assertion *assertion)
{
    const Task *task = &assertion->task;
    size_t failures = assertion->failures;
    if (task->record_count == 0 && (task->run_count == 0 || task->job->program.gathers)) {
        if (first_fault() == STATUS_OK)
            report("assertion failed: there are no records to check");
    } else if (failures == 0) {
        return;
    } else if (task->record_count > 0 && (!task->job->program.gathers || task->job->by.count > 0)) {
        bool has_groups = task->job->by.count > 0;
        report("%zu of %zu %s failed%s", failures,
               has_groups ? task->run_count : task->record_count, has_groups ? "groups" : "records",
               failures > SHOWN_FAILURES ? "; the first 20 are shown" : "");
    }
    fault_status(STATUS_UNMET);
}

void job_assert(const Job *job)
{
    Assertion assertion = {.task = {job, .excuse = count_failure, .missing_status = STATUS_UNMET}};
    const Sink sink = {expect_true, NULL, &assertion};
    assertion.task.sink = &sink;
    if (task_run(&assertion.task))
        sum_up(&assertion);
}
