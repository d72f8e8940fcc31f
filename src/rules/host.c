/* The host of a rule that stands alone. */
#include "rules/rules.h"

static Member member(const Host *self, Text name, Value value)
{
    (void)self;
    return (Member){name, value};
}

static bool has_name(const Host *self, Text key, Text name)
{
    (void)self;
    return text_equal(key, name);
}

static bool matches(const Host *self, Text key, Text pattern)
{
    (void)self;
    return text_matches(key, pattern);
}

static Text renamed(const Host *self, Text key, Text name)
{
    (void)self;
    (void)key;
    return name;
}

static bool to_entity(const Call *call, Value in, Value *out)
{
    (void)call;
    *out = in;
    return in.type == TYPE_DICT;
}

static void create(const Host *self, Run *run, Value entity)
{
    (void)self;
    run_emit(run, entity);
}

const Host plain_host = {member, has_name, matches, renamed, to_entity, create, NULL};
