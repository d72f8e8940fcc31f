/* Running planned joins. */
#include "sesam/hops.h"

#include "value/numbers.h"
#include "value/order.h"

/* One spec at work on its inputs. */
typedef struct {
    const HopsSpec *spec;
    Scope scope;
    Value *row;
    Value *positions;   /* by alias: where the row's entity is in its dataset */
    ValueSet *returned; /* for each returned alias, the positions found so far */
    ListBuilder values; /* the template's results */
} Walk;

static Walk *walk_start(const Scope *scope, const HopsSpec *spec)
{
    Walk *walk = ARENA_NEW(Walk);
    walk->spec = spec;
    walk->row = arena_zeroed((spec->first_slot + spec->count) * sizeof(Value));
    if (spec->first_slot > 0 && sesam_in(scope)->row)
        memcpy(walk->row, sesam_in(scope)->row, spec->first_slot * sizeof(Value));
    walk->positions = ARENA_ARRAY(Value, spec->count);
    walk->returned = arena_zeroed(spec->returned_count * sizeof(ValueSet));
    walk->scope = *scope;
    sesam_in(scope)->row = walk->row;
    return walk;
}

static bool is_in_subset(Walk *walk, const Step *step, Value entity)
{
    if (!step->subset)
        return true;
    const cJSON *left = step->subset->child->next;
    scope_set_source(&walk->scope, entity);
    List values = as_list(evaluate(&walk->scope, left));
    List wanted = as_list(evaluate(&walk->scope, left->next));
    for (size_t i = 0; i < values.count; i++)
        if (list_has(wanted, values.items[i]))
            return true;
    return false;
}

/* Null is not indexed, so it joins with nothing. */
static void index_by_key(const Walk *walk, Join *join, size_t position)
{
    List keys = as_list(evaluate(&walk->scope, join->key));
    if (keys.count > 1) {
        ValueSet distinct = set_of(keys);
        keys = list_view(&distinct.values);
    }
    for (size_t i = 0; i < keys.count; i++)
        if (keys.items[i].type != TYPE_NULL)
            groups_add(&join->index, keys.items[i], value_count(position));
}

static void index_entity(const Walk *walk, const Step *step, size_t position)
{
    stack_check();
    for (Join *join = step->joins; join; join = join->next) {
        if (join->key)
            index_by_key(walk, join, position);
        for (const Step *branch = join->branches; branch; branch = branch->next)
            index_entity(walk, branch, position);
    }
}

void hops_build_indexes(const Scope *scope, HopsSpec *all)
{
    for (HopsSpec *spec = all; spec; spec = spec->next_checked) {
        sesam_in(scope)->row = NULL;
        Walk *walk = walk_start(scope, spec);
        for (const Step *step = spec->first_visit; step; step = step->next)
            for (size_t i = 0; i < step->dataset->entities.count; i++) {
                walk->row[step->slot] = step->dataset->entities.items[i];
                if (is_in_subset(walk, step, walk->row[step->slot]))
                    index_entity(walk, step, i);
            }
    }
}

/* What one join finds: a list of positions for each known value, or for each branch. */
typedef struct Hits {
    ListBuilder lists;
    size_t total;
    const struct Hits *next;
} Hits;

static List matching_positions(const Walk *walk, const Step *step);

static void add_hits(Hits *hits, List positions)
{
    list_add(&hits->lists, value_list(positions.items, positions.count));
    hits->total += positions.count;
}

static const Hits *look_up(const Walk *walk, const Join *join)
{
    if (!join)
        return NULL;
    stack_check();
    Hits *hits = ARENA_NEW(Hits);
    List keys = as_list(join->key ? evaluate(&walk->scope, join->known) : NULL_VALUE);
    for (size_t i = 0; i < keys.count; i++)
        add_hits(hits, groups_find(&join->index, keys.items[i]));
    for (const Step *branch = join->branches; branch; branch = branch->next)
        add_hits(hits, matching_positions(walk, branch));
    hits->next = look_up(walk, join->next);
    return hits;
}

static bool has_position(const Hits *hits, int64_t position)
{
    for (size_t i = 0; i < hits->lists.count; i++) {
        const Value *list = &hits->lists.items[i];
        size_t low = 0;
        for (size_t high = list->size; low < high;) {
            size_t middle = (low + high) / 2;
            if (list->items[middle].small < position)
                low = middle + 1;
            else
                high = middle;
        }
        if (low < list->size && list->items[low].small == position)
            return true;
    }
    return false;
}

static List ascending(List positions)
{
    const size_t *order = sort_order(positions, false);
    ListBuilder sorted = list_builder(positions.count);
    for (size_t i = 0; i < positions.count; i++)
        if (i == 0 || positions.items[order[i]].small != positions.items[order[i - 1]].small)
            list_add(&sorted, positions.items[order[i]]);
    return list_view(&sorted);
}

/* Starts from the join with the fewest hits, so the order of conditions does not bear on the cost.
 */
static List joined_positions(const Walk *walk, const Step *step)
{
    const Hits *all = look_up(walk, step->joins);
    if (all && !all->next && all->lists.count == 1)
        return as_list(all->lists.items[0]);
    const Hits *fewest = all;
    for (const Hits *hits = all; hits; hits = hits->next)
        if (hits->total < fewest->total)
            fewest = hits;
    ListBuilder found = {0};
    for (size_t i = 0; fewest && i < fewest->lists.count; i++)
        for (size_t j = 0; j < fewest->lists.items[i].size; j++) {
            Value position = fewest->lists.items[i].items[j];
            const Hits *hits = all;
            while (hits && (hits == fewest || has_position(hits, position.small)))
                hits = hits->next;
            if (!hits)
                list_add(&found, position);
        }
    return ascending(list_view(&found));
}

static bool passes_filters(const Walk *walk, const Step *step)
{
    for (const Filter *filter = step->filters; filter; filter = filter->next)
        if (!value_is_true(evaluate(&walk->scope, filter->condition)))
            return false;
    return true;
}

static List matching_positions(const Walk *walk, const Step *step)
{
    List joined = joined_positions(walk, step);
    if (!step->filters)
        return joined;
    ListBuilder passed = {0};
    for (size_t i = 0; i < joined.count; i++) {
        walk->row[step->slot] = step->dataset->entities.items[joined.items[i].small];
        if (passes_filters(walk, step))
            list_add(&passed, joined.items[i]);
    }
    return list_view(&passed);
}

static void take_row(Walk *walk)
{
    const HopsSpec *spec = walk->spec;
    for (size_t i = 0; i < spec->returned_count; i++)
        set_add(&walk->returned[i], walk->positions[spec->returned[i] - spec->steps]);
    Value value = spec->template ? evaluate(&walk->scope, spec->template) : NULL_VALUE;
    if (value.type != TYPE_NULL)
        list_add(&walk->values, value);
}

static void visit(Walk *walk, const Step *step)
{
    if (!step) {
        take_row(walk);
        return;
    }
    stack_check();
    List positions = joined_positions(walk, step);
    for (size_t i = 0; i < positions.count; i++) {
        walk->positions[step - walk->spec->steps] = positions.items[i];
        walk->row[step->slot] = step->dataset->entities.items[positions.items[i].small];
        if (passes_filters(walk, step))
            visit(walk, step->next);
    }
}

static void visit_from(Walk *walk, List sources)
{
    for (size_t i = 0; i < sources.count; i++) {
        scope_set_source(&walk->scope, sources.items[i]);
        visit(walk, walk->spec->first_visit);
    }
}

/* The entities of a returned alias that were found after the first `skipped`, in _id order. */
static void add_entities(ListBuilder *out, const Walk *walk, size_t returned, size_t skipped)
{
    const ListBuilder *found = &walk->returned[returned].values;
    const Value *entities = walk->spec->returned[returned]->dataset->entities.items;
    if (found->count == skipped)
        return;
    List positions = ascending((List){found->items + skipped, found->count - skipped});
    for (size_t i = 0; i < positions.count; i++)
        list_add(out, entities[positions.items[i].small]);
}

static List hop(const Scope *scope, const HopsSpec *spec, List sources)
{
    Walk *walk = walk_start(scope, spec);
    visit_from(walk, sources);
    for (size_t i = 0; i < spec->returned_count; i++)
        add_entities(&walk->values, walk, i, 0);
    return list_view(&walk->values);
}

static Value id_of(Value entity)
{
    return entity.type == TYPE_DICT ? dict_get(entity.dict, "_id") : NULL_VALUE;
}

static bool agree_on_shared_keys(const Dict *a, const Dict *b)
{
    for (size_t i = 0; i < a->count; i++) {
        const Value *other = dict_find(b, a->members[i].key);
        if (other && !value_equal(*other, a->members[i].value))
            return false;
    }
    return true;
}

/* A root need not come from the dataset, and an _id is unique only within one. So a cycle has come
 * back to a root if it finds the same _id and nothing to the contrary. */
static bool is_root(const Groups *roots_by_id, Value entity)
{
    List roots = groups_find(roots_by_id, id_of(entity));
    for (size_t i = 0; i < roots.count; i++)
        if (agree_on_shared_keys(roots.items[i].dict, entity.dict))
            return true;
    return false;
}

/* Level by level. Each entity is visited once, so a cycle ends. */
static List hop_recursively(const Scope *scope, const HopsSpec *spec, List roots)
{
    Walk *walk = walk_start(scope, spec);
    Groups roots_by_id = {0};
    for (size_t i = 0; i < roots.count; i++)
        if (id_of(roots.items[i]).type != TYPE_NULL)
            groups_add(&roots_by_id, id_of(roots.items[i]), roots.items[i]);
    if (!spec->excludes_root)
        list_add_all(&walk->values, roots);
    List level = roots;
    for (int64_t depth = 0; depth < spec->max_depth && level.count > 0; depth++) {
        ListBuilder next = {0};
        size_t seen = walk->returned[0].values.count;
        visit_from(walk, level);
        add_entities(&next, walk, 0, seen);
        for (size_t i = 0; i < next.count; i++)
            if (!is_root(&roots_by_id, next.items[i]))
                list_add(&walk->values, next.items[i]);
        level = list_view(&next);
    }
    return list_view(&walk->values);
}

Value hops_run(const Scope *scope, const HopsSpec *chain)
{
    const Value *outer_row = sesam_in(scope)->row;
    List entities = {&scope->source, 1};
    for (const HopsSpec *spec = chain; spec; spec = spec->next) {
        entities =
            spec->recurses ? hop_recursively(scope, spec, entities) : hop(scope, spec, entities);
        sesam_in(scope)->row = outer_row;
    }
    return value_list(entities.items, entities.count);
}
