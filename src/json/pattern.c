#include "json/pattern.h"

#include "base/arena.h"

typedef enum { AT_KEY, AT_WILD_KEY, AT_ANY_KEYS, AT_INDEX, AT_EACH, AT_END, AT_SCALAR_END } Kind;

typedef struct Position {
    Kind kind;
    Text key;
    size_t number; /* the index or, at an end, the pattern's */
} Position;

static Position position_of(Leg leg, bool has_wildcards)
{
    Kind kind = AT_KEY;
    if (leg.kind == LEG_INDEX || leg.kind == LEG_EACH)
        kind = leg.kind == LEG_INDEX ? AT_INDEX : AT_EACH;
    else if (leg.kind == LEG_KEY && has_wildcards && text_find_last(leg.key, '*') != NOT_FOUND)
        kind = text_is(leg.key, "**") ? AT_ANY_KEYS : AT_WILD_KEY;
    return (Position){kind, leg.key, leg.index < 0 ? NOT_FOUND : (size_t)leg.index};
}

Patterns patterns_make(Routes routes, bool has_wildcards)
{
    size_t most = routes.count;
    for (size_t i = 0; i < routes.count; i++)
        most += routes.routes[i].count;
    Patterns patterns = {ARENA_ARRAY(Position, most), routes.count, 0};
    for (size_t i = 0; i < routes.count; i++) {
        bool follows_any = false;
        for (size_t j = 0; j < routes.routes[i].count; j++) {
            Position position = position_of(routes.routes[i].legs[j], has_wildcards);
            if (!follows_any || position.kind != AT_ANY_KEYS)
                patterns.positions[patterns.position_count++] = position;
            follows_any = position.kind == AT_ANY_KEYS;
        }
        patterns.positions[patterns.position_count++] =
            (Position){follows_any ? AT_SCALAR_END : AT_END, .number = i};
    }
    return patterns;
}

Search *search_new(Routes routes)
{
    Search *search = ARENA_NEW(Search);
    *search = (Search){routes, patterns_make(routes, true),
                       .has_matched = arena_zeroed(routes.count * sizeof(bool))};
    return search;
}

static const Position **stack_of(const Matcher *matcher)
{
    return (const Position **)matcher->stack.data;
}

static Match empty_after(Matcher *matcher, Match match)
{
    matcher->stack.size = match.end * sizeof(Position *);
    buffer_reserve(&matcher->stack, matcher->patterns->position_count * sizeof(Position *));
    return (Match){match.end, match.end};
}

/* Positions are added in order, so one that is no later than the last is there already. */
static inline void add(const Matcher *matcher, Match *match, const Position *position)
{
    const Position **stack = stack_of(matcher);
    const Position *last = position + (position->kind == AT_ANY_KEYS);
    for (; position <= last; position++)
        if (match_is_over(*match) || stack[match->end - 1] < position)
            stack[match->end++] = position;
}

Match match_start(Matcher *matcher)
{
    const Patterns *patterns = matcher->patterns;
    Match next = empty_after(matcher, (Match){0});
    for (size_t i = 0; i < patterns->position_count; i++)
        if (i == 0 || patterns->positions[i - 1].kind >= AT_END)
            add(matcher, &next, &patterns->positions[i]);
    return next;
}

Match match_key(Matcher *matcher, Match match, Text key)
{
    Match next = empty_after(matcher, match);
    for (size_t i = match.start; i < match.end; i++) {
        const Position *at = stack_of(matcher)[i];
        if (at->kind == AT_ANY_KEYS)
            add(matcher, &next, at);
        else if (at->kind == AT_WILD_KEY ? text_matches_stars(key, at->key)
                                         : at->kind < AT_END && text_equal(key, at->key))
            add(matcher, &next, at + 1);
    }
    return next;
}

Match match_element(Matcher *matcher, Match match, size_t index)
{
    Match next = empty_after(matcher, match);
    for (size_t i = match.start; i < match.end; i++) {
        const Position *at = stack_of(matcher)[i];
        if (at->kind != AT_INDEX && at->kind != AT_EACH)
            add(matcher, &next, at);
        else if (at->kind == AT_EACH || at->number == index)
            add(matcher, &next, at + 1);
    }
    return next;
}

size_t match_ends(const Matcher *matcher, Match match, bool is_dict)
{
    size_t first = NOT_FOUND;
    for (size_t i = match.end; i-- > match.start;) {
        const Position *at = stack_of(matcher)[i];
        if (at->kind != AT_END && (at->kind != AT_SCALAR_END || is_dict))
            continue;
        first = at->number;
        if (matcher->has_matched)
            matcher->has_matched[first] = true;
    }
    return first;
}
