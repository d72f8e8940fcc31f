/* Running EXPR on the list of all records. */
#include "eval/gather.h"
#include "jobs/support/task.h"

static void take_record(Task *task, Value record, void *gathering)
{
    gathering_add(gathering, record, task_keep_place(task));
}

static void evaluate_list(void *context)
{
    Task *task = context;
    task_evaluate(task, gathering_source(task->program->run.gathering));
}

void run_on_groups(Task *task)
{
    Gathering gathering = gathering_start(&task->program->plan);
    task->program->run.gathering = &gathering;
    if (task_read(task, take_record, &gathering) && task_warn_of_missing(task) &&
        !attempt(evaluate_list, task))
        task_fault(task);
    task->program->run.gathering = NULL;
    gathering_free(&gathering);
}
