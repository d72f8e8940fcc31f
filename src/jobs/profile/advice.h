/* The --cast command that makes the casts which a profile suggests. */
#pragma once

#include "jobs/job.h"
#include "jobs/profile/survey.h"

typedef struct {
    Text command; /* for any POSIX shell, on one line; empty if there is nothing to cast */
    const char **obstacles; /* for each path: why its cast is left out, or null */
} Advice;

Advice advise(const Survey *survey, const Job *job);
