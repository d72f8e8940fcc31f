/* The variables that only rules and hops have: _T, _P, _R and dataset aliases. A path that starts
 * with one becomes a call of a function that has no name, so the evaluator knows none of them. */
#include "rules/rules.h"

/* The target is still being built, so a path takes a copy of it. */
static Value from_target(const Run *run, const Frame *frame, Path path)
{
    if (!frame->target)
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
    if (!frame || !frame->target)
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
    return from_context(call->scope->run, call->scope->frame->parent, call->note->path);
}

static Value fn_root(Call *call)
{
    const Frame *root = call->scope->frame;
    while (root->parent)
        root = root->parent;
    return from_context(call->scope->run, root, call->note->path);
}

static Value fn_alias(Call *call)
{
    const size_t *slot = call->note->prepared;
    return path_follow(call->scope->frame->row[*slot], call->note->path, call->scope->run->lookup);
}

static const Function alias_path = {.name = "", .run = fn_alias};
static const Function rule_paths[] = {
    {.name = "_T", .run = fn_target},
    {.name = "_P", .run = fn_parent},
    {.name = "_R", .run = fn_root},
};

static void become_path(Note *note, const Function *function)
{
    Text text = value_text(note->literal);
    text_take_until(&text, ".");
    note->kind = NOTE_CALL;
    note->function = function;
    note->path = path_parse(text);
}

static void count_use(Aliases *aliases, const Note *note, size_t bit)
{
    Reference *reference = ARENA_NEW(Reference);
    *reference = (Reference){node_number(note->node), UINT64_C(1) << bit, aliases->references};
    aliases->references = reference;
}

static bool claim_alias(Aliases *aliases, Note *note, Text variable)
{
    if (!aliases)
        return false;
    for (size_t i = 0; i < aliases->count; i++)
        if (text_equal(aliases->names[i], variable)) {
            size_t *slot = ARENA_NEW(size_t);
            *slot = aliases->first_slot + i;
            note->prepared = slot;
            become_path(note, &alias_path);
            count_use(aliases, note, i + 1);
            return true;
        }
    if (!claim_alias(aliases->outer, note, variable))
        return false;
    count_use(aliases, note, 0);
    return true;
}

/* _B is a constant, and a `_` that is bound inside a spec is no more than what it is bound to. */
static void count_outside_use(const Checker *checker, const Note *note, Text variable)
{
    for (Aliases *aliases = checker->rules->aliases; aliases; aliases = aliases->outer)
        if (text_is(variable, "_") ? checker->binders == aliases->binders
                                   : !text_is(variable, "_B"))
            count_use(aliases, note, 0);
}

bool claim_variable(Checker *checker, Note *note, Text written)
{
    Text rest = written;
    Text variable = text_take_until(&rest, ".");
    if (!is_path(written))
        return variable.size < written.size && claim_alias(checker->rules->aliases, note, variable);
    count_outside_use(checker, note, variable);
    for (size_t i = 0; i < COUNT_OF(rule_paths); i++)
        if (text_is(variable, rule_paths[i].name)) {
            become_path(note, &rule_paths[i]);
            return true;
        }
    return false;
}
