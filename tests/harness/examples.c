#include "harness/examples.h"

#include "jobs/job.h"

const Specimen specimens[] = {
    {"boolean", "true", "false"},
    {"integer", "1", "2"},
    {"float", "1.5", "2.5"},
    {"decimal", "\"~f1.50\"", "\"~f2.50\""},
    {"string", "\"a\"", "\"n\""},
    {"date", "\"~t2024-03-01\"", "\"~t2031-01-02\""},
    {"datetime", "\"~t2024-03-01T12:00:00Z\"", "\"~t2031-01-02T03:04:05Z\""},
    {"uri", "\"~rhttp://h/a\"", "\"~rhttp://h/b\""},
    {"ni", "\"~:n:a\"", "\"~:m:b\""},
    {"uuid", "\"~u00112233-4455-6677-8899-aabbccddeeff\"",
     "\"~u10112233-4455-6677-8899-aabbccddeeff\""},
    {"bytes", "\"~baGk=\"", "\"~baGo=\""},
    {"dict", "{\"a\":\"x\"}", "{\"n\":\"y\"}"},
    {"list", "[\"list\",[\"list\",1]]", "[\"list\",[\"list\",\"a\"],2]"},
};
const size_t specimen_count = COUNT_OF(specimens);

static Value find_call(Value json, const char *name)
{
    if (json.type != TYPE_LIST || json.size == 0)
        return NULL_VALUE;
    if (json.items[0].type == TYPE_STRING && text_is(value_text(json.items[0]), name))
        return json;
    Value call = NULL_VALUE;
    for (size_t i = 0; i < json.size && call.type == TYPE_NULL; i++)
        call = find_call(json.items[i], name);
    return call;
}

static Example example_of(const Function *function, FunctionKind kind)
{
    Text text = text_of(function->example);
    Value expression = json_parse(text_take_until(&text, " => "), (ReadStyle){0}, STATUS_INPUT);
    Value call = find_call(expression, function->name);
    bool stands_alone = kind == KIND_EXPRESSION && !strstr(function->arguments, "=_");
    return (Example){function, stands_alone ? call : expression, call,
                     text_of(function->example_record ? function->example_record : "null")};
}

Examples examples_of_all_functions(void)
{
    Examples examples = {0};
    for (Library family = library; *family; family++)
        examples.count += (*family)->count;
    examples = (Examples){ARENA_ARRAY(Example, examples.count), 0};
    for (Library family = library; *family; family++)
        for (size_t i = 0; (*family)->kind != KIND_UNSUPPORTED && i < (*family)->count; i++)
            if (!(*family)->functions[i].example_flags)
                examples.items[examples.count++] =
                    example_of(&(*family)->functions[i], (*family)->kind);
    return examples;
}

static void write_with(Buffer *out, Value json, const Value *replaced, Text replacement)
{
    if (json.type != TYPE_LIST) {
        json_write(out, json, &(WriteStyle){0});
        return;
    }
    buffer_add_byte(out, '[');
    for (size_t i = 0; i < json.size; i++) {
        buffer_add(out, i > 0 ? TEXT(",") : TEXT(""));
        if (&json.items[i] == replaced)
            buffer_add(out, replacement);
        else
            write_with(out, json.items[i], replaced, replacement);
    }
    buffer_add_byte(out, ']');
}

Text example_with(const Example *example, size_t argument, Text replacement)
{
    Buffer out = {0};
    write_with(&out, example->expression, &example->call.items[argument], replacement);
    return buffer_text(&out);
}
