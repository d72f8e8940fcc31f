/* The patterns that `copy` and `remove` are given. Many of them are indexed by the name in them, so
 * that a key is tried only against those with its own name, and those with wildcards. */
#pragma once

#include "rules/rules.h"
#include "value/set.h"

typedef struct {
    const Host *host;
    Groups by_name;
    ListBuilder others;
} KeyPatterns;

KeyPatterns key_patterns(const Call *call, Value patterns);
bool key_patterns_match(const KeyPatterns *patterns, Text key);
