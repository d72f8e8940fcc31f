#include "jobs/support/sesam.h"

#include "base/report.h"
#include "jobs/support/load.h"
#include "jobs/support/records.h"
#include "value/copy.h"

bool sesam_add_dataset(SesamOptions *options, const char *given)
{
    Text file = text_of(given);
    Text name = text_take_until(&file, "=");
    if (name.size == 0 || file.size == 0)
        return false;
    if (dataset_find(options->settings.datasets, name))
        fail(STATUS_USAGE, "the dataset %s is given twice", quote(name));
    Dataset *dataset = ARENA_NEW(Dataset);
    *dataset = (Dataset){name, file.data, .next = options->settings.datasets};
    options->settings.datasets = dataset;
    return true;
}

bool sesam_reads_standard_input(const SesamOptions *options)
{
    bool is_used = is_standard_input(options->env_file);
    for (const Dataset *dataset = options->settings.datasets; dataset; dataset = dataset->next)
        is_used |= is_standard_input(dataset->file);
    return is_used;
}

bool sesam_load_variables(Job *job)
{
    SesamOptions *options = &job->sesam;
    options->settings.needs_datasets = !job->only_check || options->settings.datasets;
    if (options->env_file)
        options->settings.env = load_object(job, options->env_file, "--env");
    return !options->env_file || options->settings.env;
}

typedef struct {
    Dataset *dataset;
    ReadStyle style;
} DatasetLoading;

static void take_entity(void *context, Input *input)
{
    const DatasetLoading *loading = context;
    Value entity = stream_record(&input->stream, loading->style);
    if (entity.type != TYPE_DICT)
        fail(STATUS_INPUT, "a dataset's entity must be an object, not %s", type_name(entity.type));
    arena_use(ARENA_LASTING);
    list_add(&loading->dataset->entities, value_copy(entity));
    arena_use(ARENA_SCRATCH);
}

bool sesam_load_datasets(const Job *job)
{
    for (Dataset *dataset = job->sesam.settings.datasets; dataset; dataset = dataset->next) {
        RecordLoop loop = {job->encoding,
                           SPLIT_ELEMENTS,
                           STATUS_INPUT,
                           .take = take_entity,
                           .report = report_record,
                           .context = &(DatasetLoading){dataset, job->program.style}};
        if (!read_records(&loop, dataset->file))
            return false;
        dataset_finish(dataset);
    }
    return true;
}
