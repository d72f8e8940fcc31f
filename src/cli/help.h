/* --help, --list and --describe. */
#pragma once

#include "base/text.h"

Text help_usage(void);
Text help_list(const char *word);     /* all functions if the word is null */
Text help_describe(const char *name); /* fails with STATUS_USAGE for an unknown one */
