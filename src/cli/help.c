#include "cli/help.h"

#include "base/report.h"
#include "cli/arguments.h"

enum { PAGE_WIDTH = 72, EXAMPLE_WIDTH = 66, LIST_COLUMN = 44 };

Text help_usage(void)
{
    Buffer out = {0};
    buffer_add(
        &out,
        TEXT("Usage: dtlcast [OPTION]... EXPR [FILE]...\n"
             "       dtlcast -t TYPE PATHS [OPTION]... [FILE]...\n"
             "       dtlcast --profile [OPTION]... [FILE]...\n"
             "       dtlcast [OPTION]... < EXPRESSIONS\n"
             "Evaluate a JSON-array expression, once or for each JSON record, and print JSON.\n"
             "An array is a call, and \"_S.price\" is a path into the record.\n\n"
             "  dtlcast -x '[\"*\",[\"decimal\",\"_S.price\"],1.25]' orders.json\n"
             "  dtlcast -t decimal price -t integer qty orders.json\n"
             "  dtlcast -x --by account '[\"sum\",[\"decimal\",\"_S.price\"]]' orders.json\n"));
    arguments_describe(&out);
    buffer_add(&out,
               TEXT("\nExit status: 0 success, 1 a check failed, 2 bad usage or file, 3 invalid\n"
                    "expression, 4 invalid input, 5 evaluation failed.\n"
                    "`man dtlcast-recipes` has common jobs, and `man dtlcast` the details.\n"));
    return buffer_text(&out);
}

static void write_signature(Buffer *out, const Function *function)
{
    buffer_add(out, text_join(text_of(function->name), *function->arguments ? TEXT(" ") : TEXT(""),
                              text_of(function->arguments)));
}

static void write_list_line(Buffer *out, const Family *family, const Function *function)
{
    size_t start = out->size;
    Text meaning = text_of(function->meaning);
    Text sentence = text_take_until(&meaning, ". ");
    text_cut_suffix(&sentence, ".");
    write_signature(out, function);
    size_t width = out->size - start;
    buffer_add_repeated(out, TEXT(" "), width + 2 < LIST_COLUMN ? LIST_COLUMN - width : 2);
    buffer_add(out, text_join(text_of(family->name), TEXT(": "), sentence));
    buffer_add_byte(out, '\n');
}

static bool mentions(const char *text, const char *word)
{
    for (; *text; text++)
        if (text_skip_nocase(&(Text){text, strlen(text)}, word))
            return true;
    return *word == '\0';
}

Text help_list(const char *word)
{
    Buffer out = {0};
    for (Library family = library; *family; family++)
        for (size_t i = 0; (*family)->kind != KIND_UNSUPPORTED && i < (*family)->count; i++) {
            const Function *function = &(*family)->functions[i];
            if (!word || mentions(function->name, word) || mentions((*family)->name, word) ||
                mentions(function->meaning, word))
                write_list_line(&out, *family, function);
        }
    if (word && out.size == 0)
        fail(STATUS_USAGE,
             "no function's name, family or meaning holds %s; --list alone shows them all",
             quote(text_of(word)));
    return buffer_text(&out);
}

static void write_wrapped(Buffer *out, Text text)
{
    for (size_t width = PAGE_WIDTH; text.size > 0;) {
        Text word = text_take_until(&text, " ");
        if (width + 1 + word.size > PAGE_WIDTH) {
            buffer_add(out, TEXT("\n "));
            width = 1;
        }
        buffer_add(out, text_join(TEXT(" "), word, TEXT("")));
        width += 1 + word.size;
    }
}

/* Up to and with the next comma that is outside any string. */
static Text take_piece(Text *json)
{
    size_t size = 0;
    for (bool in_string = false; size < json->size && (in_string || json->data[size] != ',');
         size++) {
        in_string ^= json->data[size] == '"';
        size += json->data[size] == '\\';
    }
    Text piece = text_before(*json, size + (size < json->size));
    *json = text_from(*json, piece.size);
    return piece;
}

static void write_expression(Buffer *out, Text expression)
{
    while (expression.size > 0) {
        Text piece = take_piece(&expression);
        size_t width = out->size - text_find_last(buffer_text(out), '\n');
        if (width + piece.size > EXAMPLE_WIDTH)
            buffer_add(out, TEXT("\n     "));
        buffer_add(out, piece);
    }
}

static void write_example(Buffer *out, const Function *function)
{
    Text result = text_of(function->example);
    Text expression = text_take_until(&result, " => ");
    buffer_add(out, TEXT("\n\n  $ "));
    if (function->example_record)
        buffer_add(out,
                   text_join(TEXT("echo '"), text_of(function->example_record), TEXT("' |\n    ")));
    buffer_add(out, TEXT("dtlcast "));
    if (function->example_flags)
        buffer_add(out, text_join(text_of(function->example_flags), TEXT(" \\\n    "), TEXT("")));
    buffer_add_byte(out, '\'');
    write_expression(out, expression);
    buffer_add(out, text_join(TEXT("'\n  "), result, TEXT("\n")));
}

/* An expression function and a transform may share a name. */
Text help_describe(const char *name)
{
    Buffer out = {0};
    for (FunctionKind kind = KIND_EXPRESSION; kind <= KIND_TRANSFORM; kind++) {
        const Function *function = function_find(library, kind, text_of(name));
        if (!function)
            continue;
        if (out.size > 0)
            buffer_add_byte(&out, '\n');
        write_signature(&out, function);
        if (kind == KIND_TRANSFORM)
            buffer_add(&out, TEXT("  (transform)"));
        write_wrapped(&out, text_of(function->meaning));
        write_example(&out, function);
    }
    if (out.size > 0)
        return buffer_text(&out);
    if (function_find(library, KIND_UNSUPPORTED, text_of(name)))
        fail(STATUS_USAGE, "the DTL function %s is not supported", quote(text_of(name)));
    fail(STATUS_USAGE, "%s", function_unknown(library, KIND_EXPRESSION, text_of(name)));
}
