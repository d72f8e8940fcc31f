#include "eval/gather.h"

#include "value/copy.h"

/* On the heap, where a growing array leaves no copies behind. */
Gathering gathering_start(const Plan *plan)
{
    Gathering gathering = {plan, ARENA_ARRAY(Buffer, plan->feed_count + 1)};
    for (size_t i = 0; i <= plan->feed_count; i++)
        gathering.columns[i] = HEAP_BUFFER;
    return gathering;
}

static void add_to_column(Buffer *column, List found, unsigned origin)
{
    arena_use(ARENA_LASTING);
    for (size_t i = 0; i < found.count; i++) {
        Value copy = value_copy_from(found.items[i], origin);
        buffer_add(column, (Text){(const char *)&copy, sizeof copy});
    }
    arena_use(ARENA_SCRATCH);
}

void gathering_add(Gathering *gathering, Value record, unsigned origin)
{
    const Plan *plan = gathering->plan;
    if (plan->keeps_records)
        add_to_column(&gathering->columns[plan->feed_count], (List){&record, 1}, origin);
    for (const Feed *feed = plan->feeds; feed; feed = feed->next) {
        ListBuilder found = list_builder(1);
        path_collect(&found, record, feed->path->path.keys, NULL);
        add_to_column(&gathering->columns[feed->index], list_view(&found), origin);
    }
}

static Value column_list(const Buffer *column)
{
    return value_list((const Value *)column->data, column->size / sizeof(Value));
}

Value gathering_source(const Gathering *gathering)
{
    return column_list(&gathering->columns[gathering->plan->feed_count]);
}

Value gathering_value(const Gathering *gathering, const Feed *feed)
{
    return column_list(&gathering->columns[feed->index]);
}

void gathering_free(Gathering *gathering)
{
    for (size_t i = 0; i <= gathering->plan->feed_count; i++)
        buffer_free(&gathering->columns[i]);
}
