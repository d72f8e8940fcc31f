/* Running EXPR for each record. */
#include "formats/results.h"
#include "jobs/support/task.h"

static void take_record(Task *task, Value record, void *context)
{
    (void)context;
    task_evaluate(task, record);
}

void run_on_each(Task *task)
{
    if (task_read(task, take_record, NULL))
        task_warn_of_missing(task);
}

void job_evaluate(const Job *job)
{
    task_run(&(Task){job, .sink = &results_sink, .missing_status = STATUS_EVALUATION});
}
