#include "eval/eval.h"

#include <limits.h>

#include "eval/call.h"

int precision_digits(Precision precision)
{
    if (precision.digits <= 0)
        return precision.digits == 0 ? 1 : 6; /* as in C's %g */
    return precision.digits < INT_MAX ? (int)precision.digits : INT_MAX;
}

Value evaluate(const Scope *scope, const cJSON *node)
{
    const Run *run = scope->run;
    const Note *note = &run->notes[node_number(node)];
    switch (note->kind) {
    case NOTE_CALL:
        stack_check();
        return note->function->run(&(Call){.scope = scope, .note = note, .count = note->count});
    case NOTE_SOURCE_PATH:
        return path_follow(scope->source, note->path, run->lookup);
    case NOTE_CURRENT_PATH:
        return path_follow(scope->current, note->path, run->lookup);
    case NOTE_BINDINGS_PATH:
        return path_follow(run->bindings, note->path, NULL);
    default:
        return note->literal;
    }
}

Value evaluate_with(const Scope *scope, const cJSON *node, Value current)
{
    Scope inner = *scope;
    inner.current = current;
    return evaluate(&inner, node);
}
