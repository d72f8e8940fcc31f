/* Running EXPR on the list of all records. */
#include "jobs/support/task.h"

#include "eval/gather.h"
#include "jobs/support/faults.h"

typedef struct {
    const char *file;
    Place place;
} Origin;

typedef struct {
    Task *task;
    Gathering gathering;
    Buffer origins;
} Slurp;

/* Only --strict can name a single record of the list, so only then are places kept. */
static unsigned keep_place(Slurp *slurp, Input *input)
{
    size_t number = slurp->origins.size / sizeof(Origin) + 1;
    if (!slurp->task->job->program.is_strict || number > MAX_ORIGIN)
        return 0;
    Origin origin = {input->name, input_place(input)};
    buffer_add(&slurp->origins, (Text){(const char *)&origin, sizeof origin});
    return number & MAX_ORIGIN;
}

static void take_record(void *context, Input *input)
{
    Slurp *slurp = context;
    Value record = stream_record(&input->stream, slurp->task->job->record_style);
    gathering_add(&slurp->gathering, record, keep_place(slurp, input));
}

static void evaluate_list(void *context)
{
    Slurp *slurp = context;
    slurp->task->program->run.gathering = &slurp->gathering;
    program_run(slurp->task->program, gathering_source(&slurp->gathering));
}

void run_on_list(Task *task)
{
    Slurp slurp = {task, gathering_start(&task->program->plan), HEAP_BUFFER};
    if (task_read(task, take_record, &slurp) && !attempt(evaluate_list, &slurp)) {
        const Origin *origins = (const Origin *)slurp.origins.data;
        unsigned origin = task->program->run.origin;
        if (origin != 0)
            fault_at(origins[origin - 1].file, origins[origin - 1].place);
        else
            fault_anywhere();
    }
    gathering_free(&slurp.gathering);
    buffer_free(&slurp.origins);
}
