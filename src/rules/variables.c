/* The variables that only rules have: _T, _P and _R. A path that starts with one becomes a call, so
 * the evaluator knows none of them. */
#include "rules/rules.h"

/* The target is still being built, so a path takes a copy of it. */
static Value from_target(const Run *run, const Frame *frame, Path path)
{
    if (!frame)
        return NULL_VALUE;
    return path_follow(value_dict(path.count > 0 ? frame->target : dict_clone(frame->target)), path,
                       run->lookup);
}

static Value context_dict(const Run *run, const Frame *frame)
{
    stack_check();
    Dict *dict = dict_new(3);
    dict_set(dict, TEXT("_S"), frame->source);
    dict_set(dict, TEXT("_T"), from_target(run, frame, (Path){0}));
    if (frame->parent)
        dict_set(dict, TEXT("_P"), context_dict(run, frame->parent));
    return value_dict(dict);
}

static Value from_context(const Run *run, const Frame *frame, Path path)
{
    for (; frame && path.count > 0 && text_is(path.keys[0], "_P"); path = path_rest(path))
        frame = frame->parent;
    if (!frame)
        return NULL_VALUE;
    if (path.count == 0)
        return context_dict(run, frame);
    if (text_is(path.keys[0], "_S"))
        return path_follow(frame->source, path_rest(path), run->lookup);
    return text_is(path.keys[0], "_T") ? from_target(run, frame, path_rest(path)) : NULL_VALUE;
}

static Value fn_target(Call *call)
{
    const FullPath *path = &call->note->path;
    if (path->route.count > 0 && frame_of(call))
        return route_follow(value_dict(frame_of(call)->target), path);
    return from_target(call->scope->run, frame_of(call), path->keys);
}

static Value follow_from_context(const Call *call, const Frame *frame)
{
    const FullPath *path = &call->note->path;
    if (path->route.count > 0 && frame)
        return route_follow(context_dict(call->scope->run, frame), path);
    return from_context(call->scope->run, frame, path->keys);
}

static Value fn_parent(Call *call)
{
    const Frame *frame = frame_of(call);
    return follow_from_context(call, frame ? frame->parent : NULL);
}

static Value fn_root(Call *call)
{
    const Frame *root = call->scope->frame;
    while (root && root->parent)
        root = root->parent;
    return follow_from_context(call, root);
}

static const Function rule_paths[] = {
    {.name = "_T.", .run = fn_target, .traits = VARIES | READS_FRAME},
    {.name = "_P.", .run = fn_parent, .traits = VARIES | READS_FRAME},
    {.name = "_R.", .run = fn_root, .traits = VARIES | READS_FRAME},
};

void become_path(const Checker *checker, Note *note, const Function *function)
{
    Text text = value_text(note->literal);
    text_take_until(&text, ".");
    note->kind = NOTE_CALL;
    note->function = function;
    note->path = full_path_parse(text, !checker->has_dtl_paths);
}

bool claim_rule_variable(Checker *checker, Note *note, Text written)
{
    for (size_t i = 0; i < COUNT_OF(rule_paths); i++)
        if (text_starts_with(written, rule_paths[i].name)) {
            become_path(checker, note, &rule_paths[i]);
            return true;
        }
    return false;
}
