/* The evaluator: a recursive function over the checked expression's cJSON nodes. */
#pragma once

#include "eval/note.h"

/* Metview's print precision. Until it is set, floats print whole. */
typedef struct {
    bool is_set;
    int64_t digits;
} Precision;

enum { DEFAULT_PRECISION = 12 };

/* The significant digits that it stands for. */
int precision_digits(Precision precision);

/* What holds for a whole evaluation. */
typedef struct {
    const Note *notes;
    Value bindings; /* _B */
    bool is_strict;
    bool reads_decimals;
    Precision precision;
    const KeyLookup *lookup;
    Value lost;    /* the value that --strict last failed on */
    Value lost_in; /* what `_` was then */
} Run;

/* What changes on the way down. */
typedef struct {
    Run *run;
    Value source;        /* _S */
    Value current;       /* _ */
    struct Frame *frame; /* the rules layer's own */
} Scope;

Value evaluate(const Scope *scope, const cJSON *node);
Value evaluate_with(const Scope *scope, const cJSON *node, Value current);
