/* One pass over the records, which finds every path that holds a scalar. Lists are looked through.
 */
#pragma once

#include "jobs/profile/column.h"
#include "jobs/support/input.h"
#include "value/dict.h"

enum { MOST_PATHS = 10000 };

typedef struct Field {
    Text key;
    struct Field *parent;
    Column *column; /* null until it has held a scalar */
    bool holds_objects;
    size_t repeat_line; /* where an object first had this key twice, or 0 */

    Dict *keys;                /* each with its position in the survey's `fields` */
    struct Field *first_guess; /* keys tend to come in the same order */
    struct Field *next_guess;
    size_t last_object;
} Field;

typedef struct {
    Field root;
    Buffer fields; /* an array of pointers to all the others */
    Buffer listed; /* those that have a column, in the order they got it */
    bool is_cut_short;
    size_t object_count;
    Input *input;
} Survey;

#define EMPTY_SURVEY ((Survey){.fields = HEAP_BUFFER, .listed = HEAP_BUFFER})

void survey_record(Survey *survey, Input *input);
void survey_free(Survey *survey);

static inline size_t survey_count(const Survey *survey)
{
    return survey->listed.size / sizeof(Field *);
}

static inline const Field *survey_field(const Survey *survey, size_t index)
{
    return ((Field *const *)survey->listed.data)[index];
}

Text field_path(const Field *field); /* as --cast takes it */

/* What a reader should know besides the counts, as a list of strings. */
Value field_notes(const Field *field, bool names_files);
