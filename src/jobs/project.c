/* Running the pipes of a Sesam project. */
#include "jobs/job.h"

void job_project(const Job *job)
{
    fail(STATUS_USAGE, "%s: projects are not supported yet", job->sesam.project);
}
