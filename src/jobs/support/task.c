#include "jobs/support/task.h"

#include "base/memory.h"
#include "jobs/support/load.h"

bool task_wants_records(const Task *task)
{
    const Job *job = task->job;
    return !job->null_input && (task->program->plan.reads_record || job->file_count > 0 ||
                                job->program.gathers || job->split != SPLIT_VALUES);
}

static void check_standard_input_is_free(const Job *job)
{
    bool has_records = job->file_count == 0;
    for (size_t i = 0; i < job->file_count; i++)
        has_records |= is_standard_input(job->files[i]);
    if (has_records &&
        (is_standard_input(job->expression_file) || sesam_reads_standard_input(&job->sesam)))
        fail(STATUS_USAGE, "standard input is already in use, so give the records as a FILE");
}

bool task_start(Task *task, const Job *job, const Sink *sink)
{
    *task = (Task){job, load_program(job)};
    if (!task->program || job->only_check)
        return false;
    if (task_wants_records(task))
        check_standard_input_is_free(job);
    if (!sesam_load_datasets(job))
        return false;
    program_start(task->program, sink);
    memory_set_cap(job->memory_cap);
    return true;
}

bool task_read(const Task *task, void (*take)(void *context, Input *input), void *context)
{
    const Job *job = task->job;
    RecordLoop loop = {job->encoding,
                       job->split,
                       STATUS_INPUT,
                       &task->program->plan.reach,
                       .keep_going = job->keep_going,
                       .keeps_records = job->program.gathers,
                       .take = take,
                       .report = report_record,
                       .context = context};
    for (size_t i = 0; i < job->file_count; i++)
        if (!read_records(&loop, job->files[i]))
            return false;
    return job->file_count > 0 || read_records(&loop, "-");
}
