/* Rules: lists of transforms that build a target from a source. */
#pragma once

#include "functions/families.h"

extern const Family transform_family;

/* What a rule runs in. It decides how names stand for keys, and where created entities go. */
typedef struct Host Host;
struct Host {
    /* What `add` sets for that name and value. */
    Member (*member)(const Host *self, Text name, Value value);
    bool (*has_name)(const Host *self, Text key, Text name);
    bool (*matches)(const Host *self, Text key, Text pattern);
    Text (*renamed)(const Host *self, Text key, Text name);

    Convert *to_entity; /* for the values that create and create-child are given */
    void (*create)(const Host *self, Run *run, Value entity);

    /* The part of a key that a pattern without wildcards must share to match it. Null for all. */
    Text (*bare_name)(Text key);
};

/* A name is just a key, and a created dict is a result. */
extern const Host plain_host;

/* One application of a rule. */
typedef struct Frame {
    const Host *host;
    const struct Frame *parent;
    int depth;
    Value source;
    Dict *target;
    bool is_stopped;
} Frame;

/* Null outside a rule. */
static inline Frame *frame_of(const Call *call)
{
    return call->scope->frame;
}

/* rule.c. With this extension, an array of arrays is a rule. */
Extension rule_extension(void);
void check_transforms(Checker *checker, const cJSON *node); /* one, or a list of them */

/* The target, or null if the rule filtered it out. */
Value run_rule(Run *run, const Host *host, const cJSON *rule, Value source);

/* Runs a rule, from within another, on each value. */
Value apply_rule(const Scope *scope, const cJSON *rule, Value values);

/* variables.c: the hook for _T, _P and _R. */
bool claim_rule_variable(Checker *checker, Note *note, Text written);

/* Makes a path a call of a function that has no entry, which finds the keys in its note. */
void become_path(const Checker *checker, Note *note, const Function *function);

/* transforms.c: copies to the target the source's members of that name, as `remake` changes them.
 * One for which it returns false is left out. */
void carry_over(const Call *call, Text name, bool (*remake)(const Call *call, Member *member));
