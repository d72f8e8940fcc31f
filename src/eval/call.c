#include "eval/call.h"

#include "value/numbers.h"
#include "json/write.h"

bool arg_text(const Call *call, size_t index, Text *text)
{
    if (!has_arg(call, index))
        return true;
    Value value = value_first(arg(call, index));
    if (value.type == TYPE_STRING)
        *text = value_text(value);
    return value.type == TYPE_STRING;
}

bool arg_index(const Call *call, size_t index, int64_t *number)
{
    return value_to_index(value_first(arg(call, index)), number);
}

bool optional_index(const Call *call, size_t index, int64_t *number)
{
    Value value = value_first(arg(call, index));
    return value.type == TYPE_NULL || value_to_index(value, number);
}

noreturn void call_fail(const Call *call, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *message = format_message(format, arguments);
    va_end(arguments);
    fail(STATUS_EVALUATION, "%s: %s", call->note->function->name, message);
}

void call_lose(const Call *call, Value value, const char *reason)
{
    Run *run = call->scope->run;
    if (!run->is_strict)
        return;
    if (value.origin != 0)
        run->origin = value.origin;
    call_fail(call, "%s %s (--strict)", value_quote(value), reason);
}

static INLINED bool convert_one(const Call *call, Convert *convert, const char *reason, Value in,
                                Value *out)
{
    if (in.type == TYPE_NULL)
        return false;
    if (convert(call, in, out))
        return true;
    if (call->note->fallback) {
        *out = evaluate_with(call->scope, call->note->fallback, in);
        return true;
    }
    if (reason)
        call_lose(call, in, reason);
    return false;
}

static APART Value convert_list(const Call *call, Convert *convert, const char *reason,
                                Value values)
{
    Value out;
    ListBuilder results = list_builder(values.size);
    for (size_t i = 0; i < values.size; i++)
        if (convert_one(call, convert, reason, values.items[i], &out))
            list_add(&results, value_from(out, values.items[i].origin));
    return list_finish(&results);
}

Value map_or_lose(const Call *call, Convert *convert, const char *reason)
{
    Value values = last_arg(call);
    Value out;
    if (values.type == TYPE_LIST)
        return convert_list(call, convert, reason, values);
    return convert_one(call, convert, reason, values, &out) ? out : NULL_VALUE;
}

Value map_values(const Call *call, Convert *convert)
{
    return map_or_lose(call, convert, NULL);
}

Value cast_each(const Call *call, Convert *convert)
{
    return map_or_lose(call, convert, "cannot be converted");
}

typedef struct {
    const Call *call;
    Value (*convert)(const Call *call, Text text);
} StringMap;

static bool convert_string(const Call *call, Value in, Value *out)
{
    const StringMap *map = call->with;
    if (in.type != TYPE_STRING)
        return false;
    *out = map->convert(map->call, value_text(in));
    return true;
}

Value map_strings(const Call *call, Value (*convert)(const Call *call, Text text))
{
    Call outer = *call;
    outer.with = &(StringMap){call, convert};
    return map_values(&outer, convert_string);
}

Value first_has_type(const Call *call, Type type)
{
    return value_boolean(value_first(arg(call, 0)).type == type);
}

size_t clamp_index(int64_t index, size_t size)
{
    size_t distance = (size_t)(index < 0 ? -index : index);
    if (distance > size)
        distance = size;
    return index < 0 ? size - distance : distance;
}
