#include "eval/brackets.h"

FullPath full_path_parse(Text text, bool has_brackets)
{
    FullPath path = {.keys = path_parse(text)};
    if (!has_brackets || text_find_last(text, '[') == NOT_FOUND)
        return path;
    Route route = route_parse(text, true);
    bool differs = route.count != path.keys.count;
    for (size_t i = 0; i < route.count && !differs; i++)
        differs = !text_equal(route.legs[i].key, path.keys.keys[i]);
    if (differs)
        path.route = route;
    return path;
}

FullPath full_path_of(Route route)
{
    for (size_t i = 0; i < route.count; i++)
        if (leg_picks(&route.legs[i]))
            return (FullPath){.route = route};
    return (FullPath){.keys = path_of_keys(route)};
}

bool path_finds(Value value, Path path, const Extension *lookup)
{
    stack_check();
    if (path.count == 0)
        return true;
    for (size_t i = 0; value.type == TYPE_LIST && i < value.size; i++)
        if (path_finds(value.items[i], path, lookup))
            return true;
    const Value *next = path_step(value, path.keys[0], lookup);
    return next && path_finds(*next, path_rest(path), lookup);
}

static Route route_rest(Route route)
{
    return (Route){route.legs + 1, route.count - 1, route.written};
}

static bool spreads(Value value, const Leg *leg)
{
    return value.type == TYPE_LIST && leg->kind != LEG_INDEX;
}

static const Value *take_leg(Value value, const Leg *leg)
{
    if (value.type != TYPE_LIST)
        return path_step(value, leg->key, NULL);
    int64_t index = leg->index < 0 ? leg->index + value.size : leg->index;
    return index >= 0 && index < value.size ? &value.items[index] : NULL;
}

/* As in DTL, a list under a key joins the list of results. One that brackets picked stays whole. */
static bool collect(ListBuilder *found, Value value, Route route, bool is_under_key)
{
    stack_check();
    if (route.count == 0) {
        if (is_under_key)
            list_splice(found, value);
        else
            list_add(found, value);
        return true;
    }
    if (!spreads(value, route.legs)) {
        const Value *next = take_leg(value, route.legs);
        return next && collect(found, *next, route_rest(route), value.type == TYPE_DICT);
    }
    bool is_each = route.legs->kind == LEG_EACH;
    bool has_found = is_each && route.count == 1;
    for (size_t i = 0; i < value.size; i++)
        has_found |= collect(found, value.items[i], is_each ? route_rest(route) : route, false);
    return has_found;
}

void route_collect(ListBuilder *found, Value element, Route route)
{
    collect(found, element, route, false);
}

static bool keys_find(Value value, const FullPath *path, const Extension *lookup)
{
    return (path->keys.count > 0 || path->route.count == 0) &&
           path_finds(value, path->keys, lookup);
}

Value route_follow(Value value, const FullPath *path)
{
    if (keys_find(value, path, NULL))
        return path_follow(value, path->keys, NULL);
    Route route = path->route;
    for (; route.count > 0 && !spreads(value, route.legs); route = route_rest(route)) {
        const Value *next = take_leg(value, route.legs);
        if (!next)
            return NULL_VALUE;
        value = *next;
    }
    if (route.count == 0)
        return value;
    ListBuilder found = {0};
    route_collect(&found, value, route);
    return list_finish(&found);
}

bool full_path_finds(Value value, const FullPath *path, const Extension *lookup)
{
    return keys_find(value, path, lookup) ||
           (path->route.count > 0 && collect(&(ListBuilder){0}, value, path->route, false));
}
