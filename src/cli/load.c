#include "cli/load.h"

#include <unistd.h>

#include "base/report.h"
#include "cli/faults.h"
#include "cli/records.h"
#include "value/copy.h"

typedef struct {
    const Options *options;
    const char *path; /* null for the EXPR operand */
    Text text;
    Value env;
    Program *program;
} Loading;

static void read_text(Loading *loading)
{
    const Options *options = loading->options;
    loading->text = loading->path ? input_read_all(loading->path, options->encoding)
                                  : text_of(options->expression);
    text_skip(&loading->text, BYTE_ORDER_MARK);
}

static bool load(void (*action)(void *), Loading *loading)
{
    if (attempt(action, loading))
        return true;
    fault_in_text(loading->path ? input_name(loading->path) : "<expression>", loading->text,
                  (Place){0, 1, 1});
    return false;
}

static void parse_env(void *context)
{
    Loading *loading = context;
    read_text(loading);
    loading->env = json_parse(loading->text, loading->options->program.style, STATUS_INPUT);
    if (loading->env.type != TYPE_DICT)
        fail_at(STATUS_INPUT, 0, "the --env file must hold one JSON object");
}

bool load_env(Options *options)
{
    Loading loading = {options, .path = options->env_file};
    if (!options->env_file)
        return true;
    bool is_loaded = load(parse_env, &loading);
    options->program.env = loading.env.dict;
    return is_loaded;
}

/* The slips of those who come from jq, or who left the expression out. */
static void refuse_common_slips(const Loading *loading)
{
    Text text = text_trim(loading->text);
    if (loading->path || text.size == 0 || text_find_last(TEXT("[{\""), text.data[0]) != NOT_FOUND)
        return;
    if (text_find_last(text, '.') != NOT_FOUND && text.size > 1 &&
        access(loading->options->expression, F_OK) == 0 && !is_digit(text.data[text.size - 1]))
        fail_at(STATUS_EXPRESSION, 0,
                "this is a file's name; give an expression before it, or read one from it with -f");
    bool is_word = is_letter(text.data[0]) && text_find(TEXT("true false null"), text) == NOT_FOUND;
    if (text.data[0] == '.' || text_is(text, "_S") || is_word)
        fail_at(STATUS_EXPRESSION, 0,
                "this is not JSON; a path starts with _S and a dot, as in _S.price, and a call is "
                "an array");
}

static void parse_program(void *context)
{
    Loading *loading = context;
    read_text(loading);
    Text bare = text_trim(loading->text);
    if (is_path(bare) && text_find_malformed(bare) == NOT_FOUND) {
        if (bare.data[bare.size - 1] == ']' || text_find(bare, TEXT(" | ")) != NOT_FOUND)
            report("warning: a path has only keys, so \"[\" and \"|\" are part of one; for an "
                   "element, call nth");
        Buffer quoted = {0};
        json_write(&quoted, value_string(bare), &(WriteStyle){0});
        loading->text = buffer_text(&quoted);
    }
    refuse_common_slips(loading);
    Document document = document_parse(loading->text, STATUS_EXPRESSION);
    loading->program = program_check(&document, &loading->options->program);
}

Program *load_program(const Options *options)
{
    Loading loading = {options, .path = options->expression_file};
    return load(parse_program, &loading) ? loading.program : NULL;
}

typedef struct {
    Dataset *dataset;
    ReadStyle style;
} DatasetLoading;

static void take_entity(void *context, Input *input)
{
    const DatasetLoading *loading = context;
    Value entity = stream_record(&input->stream, loading->style);
    if (entity.type != TYPE_DICT)
        fail(STATUS_INPUT, "a dataset's entity must be an object, not %s", type_name(entity.type));
    arena_use(ARENA_LASTING);
    list_add(&loading->dataset->entities, value_copy(entity));
    arena_use(ARENA_SCRATCH);
}

bool load_datasets(const Options *options)
{
    for (Dataset *dataset = options->program.datasets; dataset; dataset = dataset->next) {
        RecordLoop loop = {options->encoding,
                           SPLIT_ELEMENTS,
                           STATUS_INPUT,
                           .take = take_entity,
                           .report = report_record,
                           .context = &(DatasetLoading){dataset, options->program.style}};
        if (!read_records(&loop, dataset->file))
            return false;
        dataset_finish(dataset);
    }
    return true;
}
