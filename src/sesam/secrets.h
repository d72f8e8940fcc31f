/* Keeping the values of $SECRET out of messages. Once a secret is in an expression it is a string
 * like any other, so it is recognised by its spelling, on the way out. */
#pragma once

#include "value/dict.h"

/* The text with *** for each secret in it, also one that is escaped, in another letter case or cut
 * short. The secrets may be null. */
Text secrets_hide(const Dict *secrets, Text text);

/* Runs the action, and hides the secrets in its warnings and in its failure. */
void secrets_guard(const Dict *secrets, void (*action)(void *), void *context);
