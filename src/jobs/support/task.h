/* A job's program on its way through the records. */
#pragma once

#include "jobs/job.h"
#include "jobs/support/records.h"

typedef struct {
    const Job *job;
    Program *program;
} Task;

/* Loads EXPR and what it needs, and starts it. False if there is nothing more to do. */
bool task_start(Task *task, const Job *job, const Sink *sink);

bool task_wants_records(const Task *task);

/* Gives each record of each FILE to `take`. Returns false if it stopped at an error. */
bool task_read(const Task *task, void (*take)(void *context, Input *input), void *context);

/* each.c and groups.c */
void run_on_each(Task *task);
void run_on_list(Task *task);
