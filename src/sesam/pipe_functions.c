/* The functions that give within a pipe what a node was seen to give, where that differs from the
 * reference. They stand in front of the library, and share its entries in the manual. */
#include "sesam/sesam.h"

static Value fn_distinct(Call *call)
{
    Value values = arg(call, 1);
    if (values.type != TYPE_LIST)
        return values.type == TYPE_NULL ? value_list(NULL, 0) : values;
    ValueSet keys = {0};
    ListBuilder firsts = {0};
    for (const Value *each = values.items; each < values.items + values.size; each++)
        if (set_add(&keys, arg_on(call, 0, *each)))
            list_add(&firsts, *each);
    return list_finish(&firsts);
}

/* Unlike discard, it leaves word of its target, for a dataset that holds an earlier version. */
static Value fn_filter(Call *call)
{
    Frame *frame = frame_of(call);
    frame->is_stopped = !value_is_true(arg(call, 0));
    if (frame->is_stopped && !frame->parent)
        sesam_in(call->scope)->filtered = frame->target;
    return NULL_VALUE;
}

static const Function expressions[] = {
    {"distinct", "FUNCTION? VALUES", fn_distinct, .traits = VISITS | PICKS},
};

static const Function transforms[] = {
    {"filter", "CONDITION?", fn_filter, .traits = READS_FRAME},
};

Library pipe_library(Library library)
{
    static const Family own[] = {FAMILY("sets", KIND_EXPRESSION, expressions),
                                 FAMILY("transforms", KIND_TRANSFORM, transforms)};
    size_t count = 0;
    while (library[count])
        count++;
    const Family **all = ARENA_ARRAY(const Family *, COUNT_OF(own) + count + 1);
    for (size_t i = 0; i <= COUNT_OF(own) + count; i++)
        all[i] = i < COUNT_OF(own) ? &own[i] : library[i - COUNT_OF(own)];
    return all;
}
