/* Running EXPR once, or once for each record. */
#include "jobs/support/task.h"

#include "formats/results.h"

static void take_record(void *context, Input *input)
{
    const Task *task = context;
    program_run(task->program, stream_record(&input->stream, task->job->record_style));
}

void run_on_each(Task *task)
{
    task_read(task, take_record, task);
}

void job_evaluate(const Job *job)
{
    Task task;
    if (!task_start(&task, job, &results_sink))
        return;
    if (!task_wants_records(&task))
        program_run(task.program, NULL_VALUE);
    else if (job->program.gathers)
        run_on_list(&task);
    else
        run_on_each(&task);
}
