/* What a function's body works with: its arguments, which it evaluates itself and from left to
 * right, and the shapes that whole families share. */
#pragma once

#include "eval/eval.h"

struct Call {
    const Scope *scope;
    const Note *note;
    size_t count;     /* of slots, so it includes optional arguments that were left out */
    const void *with; /* the body's own, for the callback that it gives to a map_ function */
};

static inline bool has_arg(const Call *call, size_t index)
{
    return call->note->arguments[index] != NULL;
}

/* Null if it was left out. */
static inline Value arg(const Call *call, size_t index)
{
    return has_arg(call, index) ? evaluate(call->scope, call->note->arguments[index]) : NULL_VALUE;
}

static inline Value last_arg(const Call *call)
{
    return arg(call, call->count - 1);
}

/* A function argument applied to a value; the value itself if there is no such argument. */
static inline Value arg_on(const Call *call, size_t index, Value current)
{
    return has_arg(call, index) ? evaluate_with(call->scope, call->note->arguments[index], current)
                                : current;
}

/* These take the argument's first value, and return false if it has another type. An optional
 * argument that is left out or null leaves the result as it was. */
bool arg_text(const Call *call, size_t index, Text *text);
bool arg_index(const Call *call, size_t index, int64_t *number);
bool optional_index(const Call *call, size_t index, int64_t *number);

/* Fails the evaluation, naming the function. */
noreturn void call_fail(const Call *call, const char *format, ...) PRINTF_LIKE(2);

/* Marks the place where a value is silently lost: under --strict it fails with
 * "NAME: VALUE reason", and otherwise does nothing. */
void call_lose(const Call *call, Value value, const char *reason);

/* These convert the last argument's value, or each value of its list. Null gives null, and a value
 * that does not convert gives null or is dropped from the list, as are nulls. */
typedef bool Convert(const Call *call, Value in, Value *out);

Value map_values(const Call *call, Convert *convert);

/* The same, but a value that does not convert is replaced by DEFAULT, or else counts as lost. */
Value map_or_lose(const Call *call, Convert *convert, const char *reason);
Value cast_each(const Call *call, Convert *convert);

Value map_strings(const Call *call, Value (*convert)(const Call *call, Text text));

/* The is- tests: the type of the value, or of a list's first element. */
Value first_has_type(const Call *call, Type type);

/* Python's slice bounds: a negative index counts from the end, and any index is clamped. */
size_t clamp_index(int64_t index, size_t size);
