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
    return from_target(call->scope->run, call->scope->frame, call->note->path);
}

static Value fn_parent(Call *call)
{
    const Frame *frame = frame_of(call);
    return from_context(call->scope->run, frame ? frame->parent : NULL, call->note->path);
}

static Value fn_root(Call *call)
{
    const Frame *root = call->scope->frame;
    while (root && root->parent)
        root = root->parent;
    return from_context(call->scope->run, root, call->note->path);
}

static const Function rule_paths[] = {
    {.name = "_T.", .run = fn_target},
    {.name = "_P.", .run = fn_parent},
    {.name = "_R.", .run = fn_root},
};

void become_path(Note *note, const Function *function)
{
    Text text = value_text(note->literal);
    text_take_until(&text, ".");
    note->kind = NOTE_CALL;
    note->function = function;
    note->path = path_parse(text);
}

bool claim_rule_variable(Checker *checker, Note *note, Text written)
{
    (void)checker;
    for (size_t i = 0; i < COUNT_OF(rule_paths); i++)
        if (text_starts_with(written, rule_paths[i].name)) {
            become_path(note, &rule_paths[i]);
            return true;
        }
    return false;
}
