#include "rules/key_patterns.h"

enum { MOST_UNINDEXED = 16 };

static Value name_in(const Host *host, Text key)
{
    return value_string(host->bare_name ? host->bare_name(key) : key);
}

KeyPatterns key_patterns(const Call *call, Value patterns)
{
    KeyPatterns made = {.host = frame_of(call)->host};
    List list = as_list(patterns);
    bool is_indexed = list.count > MOST_UNINDEXED;
    for (size_t i = 0; i < list.count; i++) {
        if (!call_takes(call, list.items[i], TYPE_STRING, &NOT_A_STRING))
            continue;
        Text text = value_text(list.items[i]);
        if (is_indexed)
            groups_add(&made.by_name, name_in(made.host, text), list.items[i]);
        if (!is_indexed || text_has_wildcards(text))
            list_add(&made.others, list.items[i]);
    }
    return made;
}

static bool any_matches(const Host *host, List patterns, Text key)
{
    for (size_t i = 0; i < patterns.count; i++)
        if (host->matches(host, key, value_text(patterns.items[i])))
            return true;
    return false;
}

bool key_patterns_match(const KeyPatterns *patterns, Text key)
{
    const Host *host = patterns->host;
    return (patterns->by_name.keys.values.count > 0 &&
            any_matches(host, groups_find(&patterns->by_name, name_in(host, key)), key)) ||
           any_matches(host, list_view(&patterns->others), key);
}
