#include "sesam/dataset.h"

#include "sesam/entity.h"
#include "value/order.h"

void dataset_finish(Dataset *dataset)
{
    ListBuilder all = dataset->entities;
    Value *ids = ARENA_ARRAY(Value, all.count);
    for (size_t i = 0; i < all.count; i++)
        ids[i] = entity_id(all.items[i]);
    const size_t *order = sort_order((List){ids, all.count}, false);
    dataset->entities = list_builder(all.count);
    for (size_t i = 0; i < all.count; i++) {
        Value id = ids[order[i]];
        Value entity = all.items[order[i]];
        bool has_id = id.type != TYPE_NULL;
        bool is_outdated = has_id && i + 1 < all.count && value_equal(id, ids[order[i + 1]]);
        if (is_outdated || is_deleted(entity))
            continue;
        list_add(&dataset->entities, entity);
        if (has_id)
            groups_add(&dataset->by_id, id, entity);
    }
}

Dataset *dataset_find(Dataset *datasets, Text name)
{
    while (datasets && !text_equal(datasets->name, name))
        datasets = datasets->next;
    return datasets;
}
