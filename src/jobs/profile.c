/* --profile: what each path of the input holds, and which cast it could use. */
#include "base/memory.h"
#include "base/report.h"
#include "formats/output.h"
#include "formats/results.h"
#include "jobs/profile/sheet.h"
#include "jobs/support/faults.h"
#include "jobs/support/files.h"
#include "value/numbers.h"

typedef struct {
    Survey survey;
    const Job *job;
} Profiling;

static void take_record(void *context, Input *input)
{
    survey_record(&((Profiling *)context)->survey, input);
}

/* The first row fixes the columns of CSV, so there every count is given. */
static Value counts_of(const Column *column, const Format *format)
{
    Dict *counts = dict_new(SORT_COUNT);
    for (Sort sort = SORT_INTEGER; sort < SORT_COUNT; sort++)
        if (column->counts[sort] > 0 || format == &csv_format || format == &tsv_format)
            dict_set(counts, text_of(sort_names[sort]), value_count(column->counts[sort]));
    return value_dict(counts);
}

static Value describe(const Field *field, const Job *job)
{
    const Column *column = field->column;
    Target target = column_target(column);
    bool has_target = target != TO_NOTHING;
    Dict *dict = dict_new(7);
    dict_set(dict, TEXT("path"), value_string(field_path(field)));
    dict_set(dict, TEXT("types"), counts_of(column, job->output.format));
    dict_set(dict, TEXT("cast"),
             has_target ? value_string(text_of(target_names[target])) : NULL_VALUE);
    dict_set(dict, TEXT("failures"), value_count(has_target ? column->refusals[target].count : 0));
    dict_set(dict, TEXT("min"), column_least(column));
    dict_set(dict, TEXT("max"), column_greatest(column));
    dict_set(dict, TEXT("notes"), field_notes(field, job->file_count > 1));
    return value_dict(dict);
}

static void write_profile(void *context)
{
    const Profiling *profiling = context;
    const Survey *survey = &profiling->survey;
    if (survey->is_cut_short)
        report("warning: the input has more than 10,000 paths, and the rest are left out");
    if (profiling->job->output.format == &table_format) {
        sheet_write(output_buffer(), survey, profiling->job);
        output_commit();
        return;
    }
    ArenaMark mark = arena_top;
    for (size_t i = 0; i < survey_count(survey); i++, arena_release(mark))
        results_sink.emit(results_sink.context, describe(survey_field(survey, i), profiling->job),
                          (Precision){0});
}

/* A profile changes nothing, so what is odd about its input is told and is never an error. */
void job_profile(const Job *job)
{
    Profiling profiling = {EMPTY_SURVEY, job};
    if (job->only_check)
        return;
    warnings_start(job->warn_mode == WARN_NEVER ? WARN_NEVER : WARN_SCRIPT);
    RecordLoop loop = job_loop(job, take_record, &profiling);
    loop.walks = loop.keeps_records = true;
    loop.feeds_output = false;
    memory_set_cap(job->memory_cap);
    if (job_read(job, &loop))
        attempt_or_report(write_profile, &profiling);
    survey_free(&profiling.survey);
}
