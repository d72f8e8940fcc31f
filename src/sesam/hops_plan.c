/* From a spec's "where" to the order in which its aliases are visited, and the conditions of each.
 */
#include "sesam/hops.h"

#include "base/report.h"

enum { OUTSIDE = 1 };

typedef struct Condition {
    const cJSON *node;
    uint64_t uses;
    uint64_t left_uses;      /* set only if it is an `eq` that joins */
    struct Branch *branches; /* set only if it is an `or` */
    bool is_placed;
    struct Condition *next;
} Condition;

typedef struct Branch {
    Condition *conditions;
    struct Branch *next;
} Branch;

static bool is_call_of(const cJSON *node, const char *name)
{
    return cJSON_IsArray(node) && node->child && json_is_string(node->child) &&
           text_is(json_string(node->child), name) && node->child->next;
}

bool is_eq_call(const cJSON *node)
{
    return is_call_of(node, "eq") && json_count(node) == 3;
}

static bool is_condition_list(const cJSON *node)
{
    return cJSON_IsArray(node) && (!node->child || cJSON_IsArray(node->child));
}

static void check_where(Checker *checker, const cJSON *node)
{
    stack_check();
    if (is_condition_list(node)) {
        for (const cJSON *each = node->child; each; each = each->next)
            check_where(checker, each);
    } else {
        check_expression(checker, node);
        check_condition(checker, node);
    }
}

/* A node and all inside it have consecutive numbers. */
static uint64_t uses_of(const Aliases *aliases, const cJSON *node)
{
    const cJSON *last = node;
    while (last->child || (last != node && last->next))
        last = last != node && last->next ? last->next : last->child;
    uint64_t uses = 0;
    for (const Reference *each = aliases->references; each; each = each->earlier)
        if (each->node_number >= node_number(node) && each->node_number <= node_number(last))
            uses |= each->bit;
    return uses;
}

static bool is_single_use(uint64_t uses)
{
    return uses != 0 && (uses & (uses - 1)) == 0;
}

static Condition **gather(const Aliases *aliases, const cJSON *node, Condition **end);

static Condition *analyse(const Aliases *aliases, const cJSON *node)
{
    Condition *condition = ARENA_NEW(Condition);
    condition->node = node;
    condition->uses = uses_of(aliases, node);
    if (is_eq_call(node)) {
        uint64_t left = uses_of(aliases, cJSON_GetArrayItem(node, 1));
        uint64_t right = uses_of(aliases, cJSON_GetArrayItem(node, 2));
        if (is_single_use(left) && is_single_use(right) && left != right)
            condition->left_uses = left;
    }
    for (const cJSON *each = is_call_of(node, "or") ? node->child->next : NULL; each;
         each = each->next) {
        Branch *branch = ARENA_NEW(Branch);
        gather(aliases, each, &branch->conditions);
        branch->next = condition->branches;
        condition->branches = branch;
    }
    return condition;
}

/* A list of conditions and an `and` of them are the same. Returns the new end of the list. */
static Condition **gather(const Aliases *aliases, const cJSON *node, Condition **end)
{
    stack_check();
    if (!is_condition_list(node) && !is_call_of(node, "and")) {
        *end = analyse(aliases, node);
        return &(*end)->next;
    }
    for (const cJSON *each = is_condition_list(node) ? node->child : node->child->next; each;
         each = each->next)
        end = gather(aliases, each, end);
    return end;
}

static uint64_t next_reachable(const Condition *conditions, uint64_t known);

/* The bit of the one alias that the condition joins to what is known, or 0. An `or` joins if each
 * of its branches does. */
static uint64_t leads_to(const Condition *condition, uint64_t known)
{
    stack_check();
    uint64_t unknown = condition->uses & ~known;
    if (!is_single_use(unknown) || (!condition->left_uses && !condition->branches))
        return 0;
    for (const Branch *branch = condition->branches; branch; branch = branch->next)
        if (next_reachable(branch->conditions, known) == 0)
            return 0;
    return unknown;
}

static uint64_t next_reachable(const Condition *conditions, uint64_t known)
{
    uint64_t bit = 0;
    for (; conditions && bit == 0; conditions = conditions->next)
        bit = leads_to(conditions, known);
    return bit;
}

static void place(Step *step, uint64_t bit, Condition *conditions, uint64_t known);

static void add_join(Step *step, uint64_t bit, const Condition *condition, uint64_t known)
{
    Join *join = ARENA_NEW(Join);
    join->next = step->joins;
    step->joins = join;
    if (!condition->branches) {
        join->key = cJSON_GetArrayItem(condition->node, condition->left_uses == bit ? 1 : 2);
        join->known = cJSON_GetArrayItem(condition->node, condition->left_uses == bit ? 2 : 1);
    }
    for (const Branch *branch = condition->branches; branch; branch = branch->next) {
        Step *way = ARENA_NEW(Step);
        *way = (Step){step->dataset, step->slot, .next = join->branches};
        place(way, bit, branch->conditions, known);
        join->branches = way;
    }
}

/* Gives the step every condition that can be decided once its alias is known too. */
static void place(Step *step, uint64_t bit, Condition *conditions, uint64_t known)
{
    Filter **end = &step->filters;
    for (Condition *each = conditions; each; each = each->next) {
        if (each->is_placed || (each->uses & ~(known | bit)) != 0)
            continue;
        each->is_placed = true;
        if (leads_to(each, known) != 0) {
            add_join(step, bit, each, known);
        } else {
            *end = ARENA_NEW(Filter);
            (*end)->condition = each->node;
            end = &(*end)->next;
        }
    }
}

void hops_plan(Checker *checker, const cJSON *where, HopsSpec *spec)
{
    const Aliases *aliases = sesam_of(checker)->aliases;
    Condition *conditions = NULL;
    check_where(checker, where);
    gather(aliases, where, &conditions);
    Step **end = &spec->first_visit;
    uint64_t known = OUTSIDE;
    for (size_t i = 0; i < spec->count; i++) {
        uint64_t bit = next_reachable(conditions, known);
        if (bit == 0)
            check_fail(checker, where,
                       "the alias %s is not joined to the source; that takes an \"eq\" with one "
                       "alias or _S on each side",
                       quote(aliases->names[__builtin_ctzl(~known) - 1]));
        *end = &spec->steps[__builtin_ctzl(bit) - 1];
        place(*end, bit, conditions, known);
        end = &(*end)->next;
        known |= bit;
    }
}
