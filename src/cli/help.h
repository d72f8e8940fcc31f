/* --help, --list and --describe. */
#pragma once

#include "base/text.h"

Text help_usage(void);
Text help_list(void);
Text help_describe(const char *name); /* fails with STATUS_USAGE for an unknown one */
