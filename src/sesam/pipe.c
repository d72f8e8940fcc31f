#include "sesam/pipe.h"

#include "json/write.h"

static void pipe_push(Run *run, const Pipe *pipe, const Stage *stage, Value entity);

static bool has_string_id(Value entity)
{
    return entity.type == TYPE_DICT && dict_get(entity.dict, "_id").type == TYPE_STRING;
}

static bool is_triggered(const Run *run, const Stage *stage, Value entity)
{
    Value wanted = stage->trigger_value;
    if (wanted.type == TYPE_NULL)
        return true;
    List found = as_list(path_follow(entity, stage->trigger_key, run->lookup));
    for (size_t i = 0; i < found.count; i++) {
        Value value = found.items[i];
        if (wanted.type == TYPE_STRING && value.type != TYPE_NULL
                ? text_matches(value_to_string(value), value_text(wanted))
                : dtl_equal(value, wanted))
            return true;
    }
    return false;
}

static void emit_children(Run *run, const Pipe *pipe, const Stage *stage, Value parent)
{
    List children =
        as_list(parent.type == TYPE_DICT ? dict_get(parent.dict, "$children") : NULL_VALUE);
    for (size_t i = 0; i < children.count; i++)
        if (has_string_id(children.items[i]))
            pipe_push(run, pipe, stage->next, children.items[i]);
}

static void transform(Run *run, const Pipe *pipe, const Stage *stage, Value source)
{
    Value target = run_rule(run, &stage->host, stage->rule, source);
    if (target.type == TYPE_NULL)
        return;
    if (stage->requires_id && !has_string_id(target))
        fail(STATUS_EVALUATION, "the target has no string \"_id\"; add [\"copy\", \"_id\"] to the "
                                "default rule, or set \"id_required\": false");
    pipe_push(run, pipe, stage->next, target);
}

static void pipe_push(Run *run, const Pipe *pipe, const Stage *stage, Value entity)
{
    stack_check();
    while (stage && !is_triggered(run, stage, entity))
        stage = stage->next;
    if (!stage)
        run_emit(run,
                 pipe->removes_namespaces ? remove_namespaces(entity, &pipe->namespaces) : entity);
    else if (stage->rule)
        transform(run, pipe, stage, entity);
    else
        emit_children(run, pipe, stage, entity);
}

void pipe_run(Run *run, const Pipe *pipe, Value entity)
{
    if (pipe->adds_namespaces) {
        Prefixing prefixing = default_prefixing(&pipe->namespaces);
        entity = add_namespaces(entity, &prefixing);
    }
    pipe_push(run, pipe, pipe->stages, entity);
}

static const Stage *stage_of(const Host *host)
{
    return (const Stage *)host;
}

static const Namespaces *namespaces_of(const Host *host)
{
    return &stage_of(host)->pipe->namespaces;
}

static Member member(const Host *host, Text name, Value value)
{
    if (value.type == TYPE_STRING && text_is(name, "_id"))
        value = value_string(target_id(namespaces_of(host), value_text(value)));
    return (Member){target_key(namespaces_of(host), name), value};
}

static bool has_name(const Host *host, Text key, Text name)
{
    return key_has_name(namespaces_of(host), key, name);
}

static bool matches(const Host *host, Text key, Text pattern)
{
    return key_matches(namespaces_of(host), key, pattern);
}

static Text renamed(const Host *host, Text key, Text name)
{
    return key_renamed(namespaces_of(host), key, name);
}

static bool to_entity(const Call *call, Value in, Value *out)
{
    if (stage_of(frame_of(call)->host)->requires_id && !has_string_id(in))
        call_fail(call, "%s is not an object with a string \"_id\"", value_quote(in));
    *out = in;
    return has_string_id(in);
}

static void create(const Host *host, Run *run, Value entity)
{
    pipe_push(run, stage_of(host)->pipe, stage_of(host)->next, entity);
}

Stage *stage_new(const Pipe *pipe)
{
    Stage *stage = ARENA_NEW(Stage);
    stage->host = (Host){member, has_name, matches, renamed, to_entity, create};
    stage->pipe = pipe;
    return stage;
}
