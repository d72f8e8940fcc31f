/* The ways to run: once, for each record, on all records as a list, or for each expression. */
#pragma once

#include "cli/options.h"

/* Errors that have a place are reported here, and first_fault() then has the status. */
void run_command(Options *options);
