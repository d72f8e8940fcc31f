#include "formats/cells.h"

#include "base/report.h"
#include "base/warning.h"
#include "value/numbers.h"
#include "value/tagged.h"

typedef struct {
    const OutputStyle *style;
    Buffer name; /* the keys so far, with dots between them */
    const Dict *header;
    Dict *growing; /* the same, while the first dict makes it */
    Value *cells;
    bool *is_filled;
    size_t next; /* the column that is likely to come next */
} Flattening;

static bool is_hollow(Value value)
{
    return value.type == TYPE_NULL || (value.type == TYPE_DICT && value.dict->count == 0);
}

static bool has_column_under(const Dict *header, Text name)
{
    for (const Member *column = header->members; column < header->members + header->count; column++)
        if (column->key.size > name.size && column->key.data[name.size] == '.' &&
            text_equal(text_before(column->key, name.size), name))
            return true;
    return false;
}

static void add_cell(Flattening *f, Value value)
{
    Text name = buffer_text(&f->name);
    if (f->growing) {
        ArenaName previous = arena_use(ARENA_CACHE);
        dict_set(f->growing, arena_copy(name), NULL_VALUE);
        arena_use(previous);
        return;
    }
    bool is_next = f->next < f->header->count && text_equal(f->header->members[f->next].key, name);
    size_t column = is_next ? f->next : dict_search(f->header, name);
    if (column == NOT_FOUND && is_hollow(value) && has_column_under(f->header, name))
        return;
    if (column == NOT_FOUND)
        fail(STATUS_EVALUATION,
             "the key %s has no column, since the first result lacked it; name the columns with "
             "[\"dict\", KEY, VALUE, ...]",
             quote(name));
    if (f->is_filled[column])
        fail(STATUS_EVALUATION, "a key with a dot and a nested key would share the column %s",
             quote(name));
    f->cells[column] = value;
    f->is_filled[column] = true;
    f->next = column + 1;
}

static void flatten(Flattening *f, const Dict *dict)
{
    stack_check();
    const Member *members = f->style->write.sort_keys ? dict_sorted(dict) : dict->members;
    size_t size = f->name.size;
    for (const Member *member = members; member < members + dict->count; member++) {
        buffer_add(&f->name, member->key);
        if (member->value.type == TYPE_DICT && member->value.dict->count > 0) {
            buffer_add_byte(&f->name, '.');
            flatten(f, member->value.dict);
        } else {
            add_cell(f, member->value);
        }
        f->name.size = size;
    }
}

static const Dict *header_for(const Dict *first, const OutputStyle *style)
{
    ArenaName previous = arena_use(ARENA_CACHE);
    Flattening f = {style, .growing = dict_new(first->count)};
    arena_use(previous);
    flatten(&f, first);
    return f.growing;
}

static void doubt_list_of_records(Value list)
{
    static const char place;
    for (size_t i = 0; i < list.size; i++)
        if (list.items[i].type != TYPE_DICT)
            return;
    if (list.size > 0)
        warn(&place,
             "a list of objects is written as one row; for a row each, read the input's "
             "list with --each or --at, or pipe a computed one to dtlcast --each -o FORMAT .");
}

Row row_of(Value result, const Dict *header, const OutputStyle *style)
{
    if (result.type == TYPE_LIST && is_watching())
        doubt_list_of_records(result);
    if (result.type != TYPE_DICT) {
        ListBuilder cells = {0};
        list_splice(&cells, result);
        return (Row){list_view(&cells), NULL};
    }
    Flattening f = {style, .header = header ? header : header_for(result.dict, style)};
    f.cells = arena_zeroed(f.header->count * sizeof(Value));
    f.is_filled = arena_zeroed(f.header->count * sizeof(bool));
    flatten(&f, result.dict);
    return (Row){{f.cells, f.header->count}, header ? NULL : f.header};
}

Text cell_text(Value cell, const OutputStyle *style)
{
    if (cell.type == TYPE_NULL)
        return TEXT("");
    bool is_number = value_is_number(cell);
    if (cell.type == TYPE_STRING ||
        (is_number && cell.form == FORM_SPELLED && style->write.precision == 0))
        return value_text(cell);
    if (!is_number && tagged_letter(cell.type) != '\0')
        return cell.type == TYPE_BYTES && !cell.was_text ? tagged_payload(cell)
                                                         : value_to_string(cell);
    Buffer text = {0};
    json_write(&text, cell,
               &(WriteStyle){.tags = is_number ? TAGS_NONE : style->write.tags,
                             .sort_keys = style->write.sort_keys,
                             .precision = style->write.precision});
    return buffer_text(&text);
}

List header_cells(const Dict *header)
{
    ListBuilder cells = list_builder(header->count);
    for (size_t i = 0; i < header->count; i++)
        list_add(&cells, value_string(header->members[i].key));
    return list_view(&cells);
}
