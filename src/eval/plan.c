#include "eval/plan.h"

typedef struct {
    Plan *plan;
    Note *notes;
    bool gathers;
    int binders;
} Planner;

static void read_path(Planner *planner, Note *note)
{
    Plan *plan = planner->plan;
    plan->reads_record = true;
    reach_add(&plan->reach, note->path.keys, note->path.count);
    if (!planner->gathers || plan->reach.is_whole)
        return;
    Feed *feed = ARENA_NEW(Feed);
    *feed = (Feed){note, plan->feed_count++, plan->feeds};
    note->feed = plan->feeds = feed;
}

static void visit(Planner *planner, const cJSON *node);

static void visit_arguments(Planner *planner, const Note *call)
{
    for (size_t i = 0; i < call->count; i++) {
        Slot slot = call->slots ? call->slots[i] : (Slot){0};
        if (slot.filling == SLOT_CURRENT && planner->binders == 0)
            planner->plan->reads_record = planner->plan->reach.is_whole = true;
        planner->binders += (slot.roles & ROLE_BINDS) != 0;
        if (call->arguments[i])
            visit(planner, call->arguments[i]);
        planner->binders -= (slot.roles & ROLE_BINDS) != 0;
    }
}

static void visit(Planner *planner, const cJSON *node)
{
    stack_check();
    Note *note = &planner->notes[node_number(node)];
    if (note->kind == NOTE_CALL)
        visit_arguments(planner, note);
    else if (note->kind == NOTE_SOURCE_PATH ||
             (note->kind == NOTE_CURRENT_PATH && planner->binders == 0))
        read_path(planner, note);
}

void plan_make(Plan *plan, Note *notes, const cJSON *root, bool gathers)
{
    visit(&(Planner){plan, notes, gathers, 0}, root);
    plan->keeps_records = plan->reach.is_whole;
}
