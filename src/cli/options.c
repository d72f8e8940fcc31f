#include "cli/options.h"

#include <getopt.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/report.h"
#include "value/numbers.h"

/* An option that has no letter gets a number past all letters. */
enum {
    OPERAND = 1,
    OPT_EACH = 256,
    OPT_ENCODING,
    OPT_DECIMALS,
    OPT_ARG,
    OPT_ARGJSON,
    OPT_COLOR,
    OPT_PRECISION,
    OPT_TRANSIT,
    OPT_NO_TRANSIT,
    OPT_STRICT,
    OPT_CHECK,
    OPT_MAX_MEMORY,
    OPT_PIPE,
    OPT_DATASET,
    OPT_ENV,
    OPT_DESCRIBE,
    OPT_WARN,
    OPT_SECRETS,
    OPT_PROJECT,
    OPT_UPDATE,
    OPT_WHITELIST,
};

typedef struct {
    int id;
    const char *name;
    const char *argument;
    const char *meaning;
} Option;

static const Option table[] = {
    {'f', "from-file", "FILE", "read EXPR from FILE (- is standard input)"},
    {'n', "null-input", "", "run once, with a null record"},
    {OPT_EACH, "each", "", "the elements of a top-level array are the records"},
    {'s', "slurp", "", "all records as one list"},
    {'R', "raw-input", "", "each line is one plain string"},
    {OPT_ENCODING, "encoding", "NAME", "the input's encoding, such as windows-1252"},
    {OPT_DECIMALS, "decimals", "", "read numbers with a fraction or exponent as decimals"},
    {OPT_ARG, "arg", "NAME TEXT", "bind _B.NAME to a string"},
    {OPT_ARGJSON, "argjson", "NAME JSON", "bind _B.NAME to a JSON value"},
    {'r', "raw-output", "", "print a string result without quotes"},
    {'p', "pretty", "", "indent by two"},
    {'c', "compact", "", "one line for each result (the default)"},
    {'S', "sort-keys", "", "sort the keys of objects"},
    {OPT_COLOR, "color", "WHEN", "auto, always or never"},
    {OPT_PRECISION, "precision", "N", "print floats with N significant digits"},
    {OPT_TRANSIT, "transit", "", "write decimals as \"~f1.50\""},
    {OPT_NO_TRANSIT, "no-transit", "", "read no tags and write none"},
    {'e', "exit-status", "", "exit 1 if a result is false, null or [], or none comes"},
    {'x', "exact", "", "exact numbers, no tags, and every warning an error"},
    {OPT_WARN, "warn", "WHEN", "auto (at a terminal), always, never or error"},
    {OPT_STRICT, "strict", "", "fail where a value would be silently lost"},
    {'k', "keep-going", "", "report a bad record, go on, and fail at the end"},
    {OPT_CHECK, "check", "", "check EXPR and exit"},
    {OPT_MAX_MEMORY, "max-memory", "SIZE", "the cap for one evaluation, such as 512M (4G)"},
    {OPT_PIPE, "pipe", "", "EXPR is a Sesam pipe config; run its transforms"},
    {OPT_DATASET, "dataset", "NAME=FILE", "entities for hops and lookup-entity"},
    {OPT_ENV, "env", "FILE", "a JSON object of values for $ENV(name)"},
    {OPT_SECRETS, "secrets", "FILE", "a JSON object of values for $SECRET(name)"},
    {OPT_PROJECT, "project", "DIR", "run a project's pipes and compare with expected/"},
    {OPT_UPDATE, "update", "", "with --project: write expected/ anew"},
    {OPT_WHITELIST, "whitelist", "FILE", "with --project: only the configs that FILE lists"},
    {'l', "list", "", "list all functions"},
    {OPT_DESCRIBE, "describe", "NAME", "show a function's arguments, meaning and example"},
    {'h', "help", "", "show this help"},
    {'V', "version", "", "show the version"},
};

typedef struct Binding {
    Text name;
    Text text;
    bool is_json;
    struct Binding *next;
} Binding;

/* What can be settled only once all options are known. */
typedef struct {
    Options options;
    Binding *bindings;
    Binding **bindings_end;
    bool each;
    bool lines;
    const char *color;
    const char *warn;
} Parser;

void options_describe(Buffer *out)
{
    for (const Option *option = table; option < table + COUNT_OF(table); option++) {
        size_t start = out->size;
        const char letter[] = {' ', ' ', '-', (char)option->id, ','};
        buffer_add(out, option->id < OPT_EACH ? (Text){letter, sizeof letter} : TEXT("     "));
        buffer_add(out, text_join(TEXT(" --"), text_of(option->name), TEXT(" ")));
        buffer_add(out, text_of(option->argument));
        buffer_add_repeated(out, TEXT(" "), 26 - (out->size - start));
        buffer_add(out, text_join(text_of(option->meaning), TEXT("\n"), TEXT("")));
    }
}

static noreturn void refuse_value(const char *option, const char *value, const char *wanted)
{
    fail(STATUS_USAGE, "--%s takes %s, not %s", option, wanted, quote(text_of(value)));
}

static size_t read_size(const char *given)
{
    Text text = text_of(given);
    Numeral numeral;
    int64_t bytes = 0;
    if (numeral_read_prefix(text, &numeral) && !numeral.has_exponent) {
        text = text_from(text, numeral.text.size);
        size_t unit = text.size > 0 ? text_find_last(TEXT("bkmgt"), to_lower(text.data[0])) : 0;
        Text rest = text_from(text, text.size > 0);
        if (unit != NOT_FOUND &&
            (rest.size == 0 || text_equal_nocase(rest, "B") || text_is(rest, "iB")))
            bytes = decimal_clamp(decimal_multiply(decimal_from_numeral(&numeral),
                                                   decimal_of(INT64_C(1) << 10 * unit)));
    }
    if (bytes <= 0)
        refuse_value("max-memory", given, "a size such as 512M or 8G");
    return (size_t)bytes;
}

static Precision read_precision(const char *given)
{
    Numeral numeral;
    if (!numeral_read(text_of(given), &numeral) || !numeral_is_integer(&numeral))
        refuse_value("precision", given, "an integer");
    return (Precision){true, decimal_clamp(decimal_from_numeral(&numeral))};
}

static void add_binding(Parser *parser, bool is_json, int argc, char **argv)
{
    if (optind >= argc)
        fail(STATUS_USAGE, "--arg%s takes a name and a value", is_json ? "json" : "");
    Binding *binding = ARENA_NEW(Binding);
    *binding = (Binding){text_of(optarg), text_of(argv[optind++]), is_json, NULL};
    if (text_find_malformed(text_join(binding->name, TEXT(" "), binding->text)) != NOT_FOUND)
        fail(STATUS_USAGE, "the name and value given for %s must be UTF-8", quote(binding->name));
    *parser->bindings_end = binding;
    parser->bindings_end = &binding->next;
}

static bool *flag_for(Parser *parser, int id)
{
    Job *job = &parser->options.job;
    const struct {
        int id;
        bool *flag;
    } flags[] = {
        {'n', &job->null_input},
        {OPT_EACH, &parser->each},
        {'s', &job->program.gathers},
        {'R', &parser->lines},
        {OPT_DECIMALS, &job->program.style.decimals},
        {'r', &job->output.is_raw},
        {'S', &job->output.write.sort_keys},
        {'e', &job->program.is_condition},
        {OPT_STRICT, &job->program.is_strict},
        {'k', &job->keep_going},
        {OPT_CHECK, &job->only_check},
        {OPT_UPDATE, &job->sesam.updates},
        {OPT_PIPE, &job->sesam.settings.is_pipe},
    };
    for (size_t i = 0; i < COUNT_OF(flags); i++)
        if (flags[i].id == id)
            return flags[i].flag;
    return NULL;
}

static const char **text_for(Parser *parser, int id)
{
    Job *job = &parser->options.job;
    const struct {
        int id;
        const char **text;
    } texts[] = {
        {'f', &job->expression_file},       {OPT_ENCODING, &job->encoding},
        {OPT_COLOR, &parser->color},        {OPT_WARN, &parser->warn},
        {OPT_ENV, &job->sesam.env_file},    {OPT_SECRETS, &job->sesam.secrets_file},
        {OPT_PROJECT, &job->sesam.project}, {OPT_WHITELIST, &job->sesam.whitelist},
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        if (texts[i].id == id)
            return texts[i].text;
    return NULL;
}

static void be_exact(Parser *parser)
{
    Job *job = &parser->options.job;
    job->program.is_strict = job->program.style.decimals = true;
    job->output.write.tags = TAGS_NONE;
    parser->warn = "error";
}

static void take_setting(Parser *parser, int id)
{
    Job *job = &parser->options.job;
    switch (id) {
    case 'p':
    case 'c':
        job->output.write.layout = id == 'p' ? LAYOUT_PRETTY : LAYOUT_COMPACT;
        break;
    case OPT_TRANSIT:
    case OPT_NO_TRANSIT:
        job->output.write.tags = id == OPT_TRANSIT ? TAGS_ALL : TAGS_NONE;
        break;
    case 'x':
        be_exact(parser);
        break;
    case OPT_PRECISION:
        job->program.precision = read_precision(optarg);
        break;
    case OPT_MAX_MEMORY:
        job->memory_cap = read_size(optarg);
        break;
    case OPT_DATASET:
        if (!sesam_add_dataset(&job->sesam, optarg))
            refuse_value("dataset", optarg, "NAME=FILE");
        break;
    case OPT_DESCRIBE:
        parser->options.action = ACTION_DESCRIBE;
        parser->options.described = optarg;
        break;
    default:
        parser->options.action = id == 'l' ? ACTION_LIST : id == 'h' ? ACTION_HELP : ACTION_VERSION;
    }
}

static noreturn void refuse_option(int id, const char *word)
{
    for (const Option *option = table; option < table + COUNT_OF(table); option++)
        if (option->id == optopt)
            fail(STATUS_USAGE, "--%s takes %s", option->name,
                 id == ':' ? option->argument : "no value");
    const char letter[] = {'-', (char)optopt};
    fail(STATUS_USAGE, "unknown or ambiguous option %s; %s",
         quote(optopt ? (Text){letter, sizeof letter} : text_of(word)),
         is_digit(letter[1]) ? "put -- before an EXPR that is a negative number" : "try --help");
}

/* The leading "-" has operands returned in place, whatever POSIXLY_CORRECT says. */
static void read_arguments(Parser *parser, int argc, char **argv)
{
    struct option names[COUNT_OF(table) + 2] = {0};
    /* Scripts may have shortened --exit-status to this before there was an --exact. */
    names[COUNT_OF(table)] = (struct option){"ex", no_argument, NULL, 'e'};
    char letters[2 * COUNT_OF(table) + 3] = "-:";
    for (size_t i = 0, end = 2; i < COUNT_OF(table); i++) {
        bool has_value = *table[i].argument != '\0';
        names[i] = (struct option){table[i].name, has_value, NULL, table[i].id};
        if (table[i].id < OPT_EACH)
            letters[end++] = (char)table[i].id;
        if (table[i].id < OPT_EACH && has_value)
            letters[end++] = ':';
    }
    Job *job = &parser->options.job;
    for (int id; (id = getopt_long(argc, argv, letters, names, NULL)) != -1;) {
        bool *flag = flag_for(parser, id);
        const char **text = text_for(parser, id);
        if (flag)
            *flag = true;
        else if (text)
            *text = optarg;
        else if (id == OPERAND)
            job->files[job->file_count++] = optarg;
        else if (id == OPT_ARG || id == OPT_ARGJSON)
            add_binding(parser, id == OPT_ARGJSON, argc, argv);
        else if (id == '?' || id == ':')
            refuse_option(id, argv[optind - 1]);
        else
            take_setting(parser, id);
    }
    while (optind < argc)
        job->files[job->file_count++] = argv[optind++];
}

typedef struct {
    const Binding *binding;
    ReadStyle style;
    Value value;
} JsonBinding;

static void parse_binding(void *context)
{
    JsonBinding *json = context;
    json->value = json_parse(json->binding->text, json->style, STATUS_USAGE);
}

static const Dict *read_bindings(const Binding *binding, ReadStyle style)
{
    Dict *dict = dict_new(0);
    for (; binding; binding = binding->next) {
        JsonBinding json = {binding, style, value_string(binding->text)};
        if (binding->is_json && !attempt(parse_binding, &json))
            fail(STATUS_USAGE, "--argjson %s: %s", shorten(binding->name), last_failure()->message);
        dict_set(dict, binding->name, json.value);
    }
    return dict;
}

static bool wants_color(const char *when)
{
    if (strcmp(when, "always") == 0 || strcmp(when, "never") == 0)
        return strcmp(when, "always") == 0;
    if (strcmp(when, "auto") != 0)
        refuse_value("color", when, "auto, always or never");
    const char *no_color = getenv("NO_COLOR");
    return (!no_color || *no_color == '\0') && isatty(STDOUT_FILENO);
}

static WarnMode read_warn_mode(const char *when, bool is_sesam)
{
    static const char *const names[] = {
        [WARN_NEVER] = "never", [WARN_ALWAYS] = "always", [WARN_ERROR] = "error"};
    for (WarnMode mode = WARN_NEVER; mode <= WARN_ERROR; mode++)
        if (strcmp(when, names[mode]) == 0)
            return mode;
    if (strcmp(when, "auto") != 0)
        refuse_value("warn", when, "auto, always, never or error");
    return !is_sesam && isatty(STDERR_FILENO) ? WARN_ALWAYS : WARN_SCRIPT;
}

static void settle(Parser *parser)
{
    Job *job = &parser->options.job;
    ProgramSettings *program = &job->program;
    if (!job->sesam.project && (job->sesam.updates || job->sesam.whitelist))
        fail(STATUS_USAGE, "--update and --whitelist go with --project DIR");
    job->sesam.settings.is_pipe |= job->sesam.project != NULL;
    if (!job->expression_file && !job->sesam.project && job->file_count > 0) {
        job->expression = *job->files++;
        job->file_count--;
    }
    if (job->encoding && !encoding_is_known(job->encoding))
        refuse_value("encoding", job->encoding, "a name that `iconv -l` lists");
    if (job->sesam.settings.is_pipe && job->output.write.tags == TAGS_BUT_DECIMALS)
        job->output.write.tags = TAGS_ALL;
    job->split = parser->lines                                 ? SPLIT_LINES
                 : parser->each || job->sesam.settings.is_pipe ? SPLIT_ELEMENTS
                                                               : SPLIT_VALUES;
    job->output.write.color = wants_color(parser->color);
    program->style.tags = job->output.write.tags != TAGS_NONE;
    job->warn_mode = read_warn_mode(parser->warn, job->sesam.settings.is_pipe);
    job->record_style = program->style;
    job->record_style.doubts_tags =
        job->output.write.tags == TAGS_BUT_DECIMALS && job->warn_mode >= WARN_ALWAYS;
    job->record_style.doubts_repeats = true;
    program->gathers &= !job->null_input || !(job->expression || job->expression_file);
    program->bindings = read_bindings(parser->bindings, program->style);
}

Options options_parse(int argc, char **argv)
{
    Parser parser = {.options.job = {.output.format = &lines_format,
                                     .program.library = library,
                                     .files = ARENA_ARRAY(const char *, (size_t)argc),
                                     .memory_cap = DEFAULT_MEMORY_CAP,
                                     .program.precision.digits = DEFAULT_PRECISION},
                     .bindings_end = &parser.bindings,
                     .color = "auto",
                     .warn = "auto"};
    read_arguments(&parser, argc, argv);
    settle(&parser);
    return parser.options;
}
