/* Checking and running rules, and passing entities down a pipe. */
#include "rules/rules.h"

#include "base/report.h"
#include "json/write.h"

static Value fn_sequence(Call *call)
{
    for (size_t i = 0; i < call->count && !call->scope->frame->is_stopped; i++)
        arg(call, i);
    return NULL_VALUE;
}

void check_transforms(Checker *checker, const cJSON *node)
{
    static const Function sequence = {.name = "rule", .run = fn_sequence};
    stack_check();
    if (!cJSON_IsArray(node))
        check_fail(checker, node,
                   "expected a transform, such as [\"copy\", \"*\"], or a list of them");
    if (node->child && !cJSON_IsArray(node->child)) {
        check_call(checker, node, KIND_TRANSFORM);
        return;
    }
    Note *note = note_on(checker, node);
    note->kind = NOTE_CALL;
    note->function = &sequence;
    note->arguments = ARENA_ARRAY(const cJSON *, json_count(node));
    for (const cJSON *step = node->child; step; step = step->next) {
        check_transforms(checker, step);
        note->arguments[note->count++] = step;
    }
}

const cJSON *named_rule(const Checker *checker, const Note *call)
{
    const cJSON *rules = checker->rules->rules;
    Text name = constant_string(checker, call, 0, "the name of a rule");
    const cJSON *found = rules ? json_member_named(rules, name) : NULL;
    if (!found)
        check_fail(checker, call->arguments[0], "there is no rule named %s%s", quote(name),
                   rules ? "" : " here; named rules belong to a transform, run with --pipe");
    return found;
}

/* Null if the rule filtered its target out. */
static Value run_rule(Run *run, Frame *frame, const cJSON *rule)
{
    frame->target = dict_new(0);
    frame->is_stopped = false;
    evaluate(&(Scope){run, frame->source, frame->source, frame}, rule);
    return frame->is_stopped ? NULL_VALUE : value_dict(frame->target);
}

Value apply_rule(const Scope *scope, const cJSON *rule, Value values)
{
    const Frame *parent = scope->frame;
    Frame frame = {parent->pipe, parent->stage, parent, .depth = parent->depth + 1};
    List sources = as_list(values);
    ListBuilder targets = list_builder(sources.count);
    for (size_t i = 0; i < sources.count; i++) {
        frame.source = sources.items[i];
        if (frame.source.type == TYPE_NULL)
            continue;
        if (frame.depth > MAX_NESTING)
            fail_limit(STATUS_EVALUATION, NOT_FOUND,
                       "rule recursion: the nesting of %s is deeper than the limit of 1,000 levels",
                       quote(json_key(rule)));
        list_add_all(&targets, as_list(run_rule(scope->run, &frame, rule)));
    }
    return list_or_single(&targets, values);
}

bool has_string_id(Value entity)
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

static void emit_children(Run *run, Pipe *pipe, const Stage *stage, Value parent)
{
    List children =
        as_list(parent.type == TYPE_DICT ? dict_get(parent.dict, "$children") : NULL_VALUE);
    for (size_t i = 0; i < children.count; i++)
        if (has_string_id(children.items[i]))
            pipe_push(run, pipe, stage->next, children.items[i]);
}

static void transform(Run *run, Pipe *pipe, const Stage *stage, Value source)
{
    Value target = run_rule(run, &(Frame){pipe, stage, .source = source}, stage->rule);
    if (target.type == TYPE_NULL)
        return;
    if (stage->id_policy == ID_REQUIRED && !has_string_id(target))
        fail(STATUS_EVALUATION, "the target has no string \"_id\"; add [\"copy\", \"_id\"] to the "
                                "default rule, or set \"id_required\": false");
    pipe_push(run, pipe, stage->next, target);
}

void pipe_push(Run *run, Pipe *pipe, const Stage *stage, Value entity)
{
    stack_check();
    while (stage && !is_triggered(run, stage, entity))
        stage = stage->next;
    if (!stage)
        pipe->sink->emit(pipe->sink->context,
                         pipe->removes_namespaces ? remove_namespaces(entity, &pipe->namespaces)
                                                  : entity,
                         run->precision);
    else if (stage->rule)
        transform(run, pipe, stage, entity);
    else
        emit_children(run, pipe, stage, entity);
}
