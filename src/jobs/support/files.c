#include "jobs/support/files.h"

RecordLoop job_loop(const Job *job, void (*take)(void *context, Input *input), void *context)
{
    return (RecordLoop){job->encoding,
                        job->split,
                        STATUS_INPUT,
                        .reads_nan = job->reads_nan,
                        .keep_going = job->keep_going,
                        .take = take,
                        .report = report_record,
                        .context = context};
}

bool job_read(const Job *job, const RecordLoop *loop)
{
    for (size_t i = 0; i < job->file_count; i++)
        if (!read_records(loop, job->files[i]))
            return false;
    return job->file_count > 0 || read_records(loop, "-");
}
