/* From the scanner's copy to a cJSON tree in the arena, and from that tree to values. */
#pragma once

#include <cJSON.h>

#include "value/value.h"
#include "json/scan.h"

typedef struct {
    bool tags;     /* "~r..." and the like are typed values */
    bool decimals; /* a number with a fraction or an exponent is a decimal */
} ReadStyle;

cJSON *json_tree(const Scanner *scanner);
Text json_unquote(Text checked); /* one string of the copy */
Value json_scanned_value(const Scanner *scanner, ReadStyle style);

Value json_value(const cJSON *node, ReadStyle style);

/* Numbers travel as marked strings, so cJSON's own type test would mislead. */
bool json_is_string(const cJSON *node);
Text json_string(const cJSON *node);
Text json_key(const cJSON *member);
size_t json_count(const cJSON *node);

/* The last member with exactly that key, or null. */
const cJSON *json_member_named(const cJSON *object, Text key);
const cJSON *json_member(const cJSON *object, const char *key);
