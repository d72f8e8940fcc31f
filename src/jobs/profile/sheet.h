/* A profile as a table of 80 columns, for a person to read. */
#pragma once

#include "jobs/job.h"
#include "jobs/profile/survey.h"

void sheet_write(Buffer *out, const Survey *survey, const Job *job);
