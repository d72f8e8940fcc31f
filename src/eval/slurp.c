#include "eval/slurp.h"

#include "value/copy.h"

typedef struct {
    const char *file;
    Place place;
} Origin;

/* On the heap, where a growing array leaves no copies behind. */
typedef struct Column {
    Note *path; /* null for the whole records */
    Buffer values;
    Buffer origins;
} Column;

Slurp slurp_start(const RecordUse *use)
{
    Note *paths = use->reach.is_whole ? NULL : use->paths;
    size_t count = use->reach.is_whole;
    for (const Note *path = paths; path; path = path->next_record_path)
        count++;
    Slurp slurp = {ARENA_ARRAY(Column, count), count};
    for (size_t i = 0; i < count; i++) {
        slurp.columns[i] = (Column){paths, HEAP_BUFFER, HEAP_BUFFER};
        paths = paths ? paths->next_record_path : NULL;
    }
    return slurp;
}

static void add_to_column(Column *column, const ListBuilder *found, const Origin *origin)
{
    arena_use(ARENA_LASTING);
    for (size_t i = 0; i < found->count; i++) {
        Value copy = value_copy(found->items[i]);
        if (origin)
            buffer_add(&column->origins, (Text){(const char *)origin, sizeof *origin});
        buffer_add(&column->values, (Text){(const char *)&copy, sizeof copy});
    }
    arena_use(ARENA_SCRATCH);
}

void slurp_add(Slurp *slurp, Value record, const char *file, const Place *place)
{
    for (Column *column = slurp->columns; column < slurp->columns + slurp->count; column++) {
        ListBuilder found = list_builder(1);
        if (column->path)
            path_collect(&found, record, column->path->path, NULL);
        else
            list_add(&found, record);
        add_to_column(column, &found, place ? &(Origin){file, *place} : NULL);
    }
}

static Value column_list(const Column *column)
{
    return value_list((const Value *)column->values.data, column->values.size / sizeof(Value));
}

Value slurp_finish(Slurp *slurp)
{
    for (const Column *column = slurp->columns; column < slurp->columns + slurp->count; column++) {
        if (!column->path)
            return column_list(column);
        column->path->kind = NOTE_LITERAL;
        column->path->literal = column_list(column);
    }
    return NULL_VALUE;
}

static bool holds(Value value, const void *storage)
{
    stack_check();
    if (value.type == TYPE_LIST)
        for (size_t i = 0; i < value.size; i++)
            if (holds(value.items[i], storage))
                return true;
    if (value.type == TYPE_DICT)
        for (size_t i = 0; i < value.dict->count; i++)
            if (holds(value.dict->members[i].value, storage))
                return true;
    return value_storage(value) == storage && (value.type != TYPE_LIST || value.size > 0);
}

/* A boolean has no storage to know it by, so the first like it in the only column has to serve. */
static bool is_same_boolean(Value a, Value b)
{
    return a.type == TYPE_BOOLEAN && b.type == TYPE_BOOLEAN && a.boolean == b.boolean;
}

bool slurp_find(const Slurp *slurp, Value value, const char **file, Place *place)
{
    const void *storage = value_storage(value);
    for (size_t c = 0; c < slurp->count; c++) {
        const Column *column = &slurp->columns[c];
        const Origin *origins = (const Origin *)column->origins.data;
        Value list = column_list(column);
        for (size_t i = 0; origins && i < list.size; i++)
            if (storage ? holds(list.items[i], storage)
                        : slurp->count == 1 && is_same_boolean(list.items[i], value)) {
                *file = origins[i].file;
                *place = origins[i].place;
                return true;
            }
    }
    return false;
}

void slurp_free(Slurp *slurp)
{
    for (size_t i = 0; i < slurp->count; i++) {
        buffer_free(&slurp->columns[i].values);
        buffer_free(&slurp->columns[i].origins);
    }
}
