/* From the options, each of which is valid by itself, to the job that they ask for together. */
#pragma once

#include "cli/arguments.h"

/* Completes arguments->job. Fails with STATUS_USAGE. */
void options_settle(Arguments *arguments);
