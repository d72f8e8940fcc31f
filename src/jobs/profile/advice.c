#include "jobs/profile/advice.h"

#include "base/report.h"

/* The kernel takes at most 128 KB for one argument, and a shell may be given the command as one. */
enum { LONGEST_PATHS = 100 * 1024 };

static bool is_bare_word(Text word)
{
    for (size_t i = 0; i < word.size; i++)
        if (digit_value(word.data[i]) == NOT_A_DIGIT &&
            text_find_last(TEXT("_.,/:+-"), word.data[i]) == NOT_FOUND)
            return false;
    return word.size > 0;
}

/* What a terminal must not be sent is left for printf to make. */
static void add_printed_word(Buffer *out, Text word)
{
    buffer_add(out, TEXT("\"$(printf '"));
    for (size_t i = 0; i < word.size; i++) {
        Text byte = {word.data + i, 1};
        bool is_plain = is_bare_word(byte) && (i > 0 || word.data[0] != '-');
        buffer_add(out, is_plain ? byte : text_of(phrase("\\%03o", text_bytes(byte)[0])));
    }
    buffer_add(out, TEXT("')\""));
}

static void add_word(Buffer *out, Text word)
{
    buffer_add_byte(out, ' ');
    if (is_bare_word(word)) {
        buffer_add(out, word);
    } else if (!text_equal(text_shown(word), word)) {
        add_printed_word(out, word);
    } else {
        buffer_add_byte(out, '\'');
        for (size_t i = 0; i < word.size; i++)
            buffer_add(out, word.data[i] == '\'' ? TEXT("'\\''") : (Text){word.data + i, 1});
        buffer_add_byte(out, '\'');
    }
}

/* A shell drops a last line end from what printf makes, and U+FFFD may stand for broken text. */
static bool can_be_typed(Text text)
{
    return text_find(text, TEXT("\0")) == NOT_FOUND && !text_cut_suffix(&text, "\n") &&
           text_find(text, TEXT(REPLACEMENT_CHARACTER)) == NOT_FOUND;
}

/* --na reaches every cast in the command, so it must not name what another of them would take. */
static const char *find_na_obstacle(const Refusals *refusals, unsigned targets)
{
    if (refusals->has_more)
        return "too much other text fails for --na to name it";
    for (size_t i = 0; i < refusals->text_count; i++) {
        if (!can_be_typed(refusals->texts[i]))
            return "a value that fails cannot be typed in a shell";
        for (Target target = TO_INTEGER; target < TO_NOTHING; target++)
            if (targets & 1U << target && target_takes(target, refusals->texts[i]))
                return phrase("--na %s would also erase good values", quote(refusals->texts[i]));
    }
    return NULL;
}

static const char *find_obstacle(const Field *field, Target target, unsigned targets)
{
    const Column *column = field->column;
    bool has_misfits = target <= TO_DECIMAL
                           ? column->counts[SORT_BOOLEAN] > 0 || column->has_huge_number
                           : column->numbers.count > 0 ||
                                 (target == TO_DATETIME && column->counts[SORT_BOOLEAN] > 0);
    if (has_misfits || field->holds_objects)
        return "it also holds values of a type that this cast refuses";
    if (text_find(field_path(field), TEXT("\0")) != NOT_FOUND)
        return "its key cannot be typed in a shell";
    return find_na_obstacle(&column->refusals[target], targets);
}

/* The command keeps the input's form, so its paths start above --at. */
static void add_whole_path(Buffer *paths, const Field *field, const Route *at)
{
    size_t start = paths->size;
    for (const Leg *leg = at ? at->legs : NULL; leg && leg < at->legs + at->count; leg++) {
        buffer_add(paths, paths->size > start && !leg_picks(leg) ? TEXT(".") : TEXT(""));
        buffer_add(paths, leg_picks(leg) ? text_join(TEXT("["), leg->key, TEXT("]"))
                                         : route_spell_key(leg->key));
    }
    if (paths->size > start && !field->parent)
        return;
    buffer_add(paths, paths->size > start ? TEXT(".") : TEXT(""));
    buffer_add(paths, field_path(field));
}

typedef struct {
    Buffer paths[TO_NOTHING];
    size_t size;   /* of them all, once they are quoted */
    Dict *missing; /* the texts for --na, as keys */
} Parts;

static const char *add_cast(Parts *parts, const Field *field, Target target, const Job *job)
{
    Buffer path = {0};
    Buffer word = {0};
    add_whole_path(&path, field, job->at);
    add_printed_word(&word, buffer_text(&path));
    if (parts->size + word.size > LONGEST_PATHS)
        return "the command would be too long";
    parts->size += word.size;
    buffer_add(&parts->paths[target], parts->paths[target].size > 0 ? TEXT(",") : TEXT(""));
    buffer_add(&parts->paths[target], buffer_text(&path));
    const Refusals *refusals = &field->column->refusals[target];
    for (size_t i = 0; i < refusals->text_count; i++)
        dict_set(parts->missing, refusals->texts[i], NULL_VALUE);
    return NULL;
}

static void add_input(Buffer *command, const Job *job)
{
    if (job->encoding) {
        add_word(command, TEXT("--encoding"));
        add_word(command, text_of(job->encoding));
    }
    if (job->reads_nan)
        add_word(command, TEXT("--nan-as-null"));
    for (size_t i = 0; i < job->file_count; i++) {
        Text name = text_of(job->files[i]);
        add_word(command, name.size > 1 && name.data[0] == '-'
                              ? text_join(TEXT("./"), name, TEXT(""))
                              : name);
    }
}

static Text write_command(const Parts *parts, const Job *job)
{
    Buffer command = {0};
    if (parts->size == 0)
        return TEXT("");
    buffer_add(&command, TEXT("dtlcast"));
    for (Target target = TO_INTEGER; target < TO_NOTHING; target++)
        if (parts->paths[target].size > 0) {
            add_word(&command, TEXT("-t"));
            add_word(&command, text_of(target_names[target]));
            add_word(&command, buffer_text(&parts->paths[target]));
        }
    for (size_t i = 0; i < parts->missing->count; i++) {
        add_word(&command, TEXT("--na"));
        add_word(&command, parts->missing->members[i].key);
    }
    add_input(&command, job);
    return buffer_text(&command);
}

Advice advise(const Survey *survey, const Job *job)
{
    size_t count = survey_count(survey);
    const char **obstacles = arena_zeroed(count * sizeof(char *));
    Parts parts = {.missing = dict_new(0)};
    unsigned targets = 0;
    for (size_t i = 0; i < count; i++)
        targets |= 1U << column_target(survey_field(survey, i)->column);
    for (size_t i = 0; i < count; i++) {
        const Field *field = survey_field(survey, i);
        Target target = column_target(field->column);
        if (target == TO_NOTHING)
            continue;
        obstacles[i] = find_obstacle(field, target, targets);
        if (!obstacles[i])
            obstacles[i] = add_cast(&parts, field, target, job);
    }
    return (Advice){write_command(&parts, job), obstacles};
}
