#include "jobs/profile/survey.h"

#include "base/report.h"
#include "value/numbers.h"

/* Objects that hold no scalar make no paths, but they too must not take all memory. */
enum { MOST_FIELDS = 5 * MOST_PATHS };

static void append(Buffer *array, Field *field)
{
    buffer_add(array, (Text){(const char *)&field, sizeof(Field *)});
}

static APART Field *find_field(Survey *survey, Field *parent, Text key)
{
    const Value *known = parent->keys ? dict_find(parent->keys, key) : NULL;
    size_t count = survey->fields.size / sizeof(Field *);
    if (known)
        return ((Field **)survey->fields.data)[known->small];
    if (count == MOST_FIELDS || survey_count(survey) == MOST_PATHS)
        return NULL;
    ArenaName previous = arena_use(ARENA_LASTING);
    Field *field = ARENA_NEW(Field);
    *field = (Field){arena_copy(key), .parent = parent};
    append(&survey->fields, field);
    if (!parent->keys)
        parent->keys = dict_new(1);
    dict_set(parent->keys, field->key, value_count(count));
    arena_use(previous);
    return field;
}

static APART bool add_column(Survey *survey, Field *field)
{
    if (survey_count(survey) == MOST_PATHS)
        return false;
    ArenaName previous = arena_use(ARENA_LASTING);
    field->column = ARENA_NEW(Column);
    arena_use(previous);
    append(&survey->listed, field);
    return true;
}

static Scanner *scanner_of(const Survey *survey)
{
    return &survey->input->stream.scanner;
}

static const char *visit(Survey *survey, const char *p, Field *field);

static const char *visit_members(Survey *survey, const char *p, Field *parent)
{
    Scanner *scanner = scanner_of(survey);
    Level level = walk_enter(scanner, &p);
    size_t object = ++survey->object_count;
    Field **guess = &parent->first_guess;
    parent->holds_objects = true;
    for (Text key; walk_next(scanner, &level, &p, &key);) {
        Field *field =
            *guess && text_equal((*guess)->key, key) ? *guess : find_field(survey, parent, key);
        if (field) {
            if (field->last_object == object && field->repeat_line == 0)
                field->repeat_line = scanner->window.line.line;
            field->last_object = object;
            *guess = field;
            guess = &field->next_guess;
        }
        p = visit(survey, p, field);
    }
    return p;
}

static const char *visit(Survey *survey, const char *p, Field *field)
{
    Scanner *scanner = scanner_of(survey);
    if (!field || (!starts_container(p) && !field->column && !add_column(survey, field))) {
        survey->is_cut_short = true;
        return scan_past(scanner, p);
    }
    if (*p == '{')
        return visit_members(survey, p, field);
    if (*p == '[') {
        Level level = walk_enter(scanner, &p);
        for (Text no_key; walk_next(scanner, &level, &p, &no_key);)
            p = visit(survey, p, field);
        return p;
    }
    ArenaMark mark = arena_top;
    column_add(field->column, walk_scalar(scanner, &p), survey->input->name,
               scanner->window.line.line);
    if (arena_top.next != mark.next)
        arena_release(mark);
    return p;
}

void survey_record(Survey *survey, Input *input)
{
    survey->input = input;
    stream_pass(&input->stream, visit(survey, input->record, &survey->root));
}

void survey_free(Survey *survey)
{
    for (size_t i = 0; i < survey_count(survey); i++)
        column_free(survey_field(survey, i)->column);
    buffer_free(&survey->fields);
    buffer_free(&survey->listed);
}

static void add_keys(Buffer *path, const Field *field)
{
    stack_check();
    if (field->parent->parent) {
        add_keys(path, field->parent);
        buffer_add_byte(path, '.');
    }
    buffer_add(path, route_spell_key(field->key));
}

Text field_path(const Field *field)
{
    Buffer path = {0};
    if (!field->parent)
        return TEXT(".");
    add_keys(&path, field);
    return buffer_text(&path);
}

static void add_note(ListBuilder *notes, const char *note)
{
    list_add(notes, value_string(text_repair(text_of(note))));
}

Value field_notes(const Field *field, bool names_files)
{
    const Column *column = field->column;
    Target target = column_target(column);
    const Refusals *refusals = target != TO_NOTHING ? &column->refusals[target] : NULL;
    const char *rounded = column->numbers.rounded || target > TO_DECIMAL ? column->numbers.rounded
                                                                         : column->spelled.rounded;
    ListBuilder notes = {0};
    if (refusals && refusals->count > 0)
        add_note(&notes, phrase("the first value that fails is %s, on line %zu%s%s",
                                refusals->first, refusals->line, names_files ? " of " : "",
                                names_files ? refusals->file : ""));
    if (column->padded)
        add_note(&notes,
                 phrase("leading zeros, as in %s, would be lost in a number", column->padded));
    for (const Field *each = field; each; each = each->parent)
        if (each->repeat_line > 0)
            add_note(&notes, phrase("the key %s is repeated in one object, on line %zu",
                                    quote(each->key), each->repeat_line));
    if (rounded)
        add_note(&notes, phrase("a double would change numbers such as %s", rounded));
    return list_finish(&notes);
}
