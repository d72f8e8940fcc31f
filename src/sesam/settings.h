/* Reading the members of a config object, with $ENV expanded and the type checked. */
#pragma once

#include "eval/check.h"

/* These take a member that may be absent (a null pointer), and then give `preset`. So does null. */
bool setting_flag(const Checker *checker, const cJSON *member, bool preset);
Text setting_text(const Checker *checker, const cJSON *member, Text preset);

const cJSON *required_member(const Checker *checker, const cJSON *object, const char *key);
void expect_object(const Checker *checker, const cJSON *node, const char *what);

/* Whether the member's key is one of these, which are separated by spaces. */
bool is_key_among(const cJSON *member, const char *keys);
