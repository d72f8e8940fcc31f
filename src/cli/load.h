/* What is read once, before any record, into the lasting arena. Each of these returns false or
 * null after an error, which it has reported. */
#pragma once

#include "cli/options.h"

bool load_env(Options *options);
Program *load_program(const Options *options);
bool load_datasets(const Options *options);
