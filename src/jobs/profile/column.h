/* What is known of all the values at one path, in a bounded amount of memory. */
#pragma once

#include "number/numeral.h"
#include "value/list.h"

typedef enum { SORT_INTEGER, SORT_DECIMAL, SORT_BOOLEAN, SORT_STRING, SORT_NULL, SORT_COUNT } Sort;

/* In the order in which they are preferred. */
typedef enum { TO_INTEGER, TO_DECIMAL, TO_BOOLEAN, TO_DATETIME, TO_NOTHING } Target;

extern const char *const sort_names[SORT_COUNT];
extern const char *const target_names[TO_NOTHING];

enum { MOST_REFUSED = 8, SAMPLE_SIZE = 256 };

/* The strings that one cast refuses. */
typedef struct {
    size_t count;
    const char *first; /* quoted */
    const char *file;
    size_t line;
    Text texts[MOST_REFUSED]; /* the distinct ones, while they are few and short */
    size_t text_count;
    bool has_more;
} Refusals;

typedef struct {
    Buffer text; /* on the heap */
    Numeral numeral;
} Extreme;

typedef struct {
    size_t count;
    Extreme least;
    Extreme greatest;
    Buffer sample;       /* an array of floats, drawn evenly from all */
    const char *rounded; /* the first that a double would change, shortened */
} Numbers;

typedef struct {
    size_t counts[SORT_COUNT];
    size_t empty_count;
    Refusals refusals[TO_NOTHING];
    Numbers numbers;      /* JSON's own */
    Numbers spelled;      /* strings that the decimal cast takes */
    const char *padded;   /* the first string of digits with a leading zero, quoted */
    bool has_huge_number; /* one that no cast could write out */
} Column;

/* These keep their texts in the lasting arena. */
void column_add(Column *column, Value scalar, const char *file, size_t line);
void column_free(Column *column);

bool target_takes(Target target, Text text);
Target column_target(const Column *column);

/* Over the numbers and, if the target is a number, the strings that it takes. Null if none. */
Value column_least(const Column *column);
Value column_greatest(const Column *column);
