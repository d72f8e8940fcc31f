#include "sesam/namespace.h"

#include "base/buffer.h"

static bool has_colon(Text text)
{
    return text_find_last(text, ':') != NOT_FOUND;
}

static Text key_namespace(Text key)
{
    return text_before(key, has_colon(key) ? text_find_last(key, ':') : 0);
}

Text key_name(Text key)
{
    return has_colon(key) ? text_from(key, text_find_last(key, ':') + 1) : key;
}

Text identifier_namespace(Text identifier)
{
    return has_colon(identifier) ? text_take_until(&identifier, ":") : TEXT("");
}

Text identifier_id(Text identifier)
{
    if (has_colon(identifier))
        text_take_until(&identifier, ":");
    return identifier;
}

Text qualify(Text namespace, Text name)
{
    return namespace.data ? text_join(namespace, TEXT(":"), name) : name;
}

Value strings_as_nis(Text namespace, Value values)
{
    List list = as_list(values);
    ListBuilder nis = list_builder(list.count);
    for (size_t i = 0; i < list.count; i++)
        if (list.items[i].type == TYPE_STRING)
            list_add(&nis, value_spelled(TYPE_NI, qualify(namespace, value_text(list.items[i]))));
    return list_or_single(&nis, values);
}

static Text resolve(Text namespace, Text name)
{
    if (text_skip(&name, "::"))
        return name;
    return text_skip(&name, ":") || !has_colon(name) ? qualify(namespace, name) : name;
}

/* Keys that start with "_" or "$" are Sesam's own, and have no namespace. */
static bool is_reserved(Text name)
{
    return text_starts_with(name, "_") || text_starts_with(name, "$");
}

Text target_key(const Namespaces *namespaces, Text name)
{
    return namespaces->is_enabled && !is_reserved(name) ? resolve(namespaces->property, name)
                                                        : name;
}

Text target_id(const Namespaces *namespaces, Text id)
{
    return namespaces->is_enabled ? resolve(namespaces->identity, id) : id;
}

static bool is_unqualified(const Namespaces *namespaces, Text name)
{
    return namespaces->is_enabled && !has_colon(name);
}

bool key_has_name(const Namespaces *namespaces, Text key, Text name)
{
    if (is_unqualified(namespaces, name))
        return text_equal(key_name(key), name);
    return text_equal(key, target_key(namespaces, name));
}

bool key_matches(const Namespaces *namespaces, Text key, Text pattern)
{
    if (!namespaces->is_enabled || text_skip(&pattern, "::"))
        return text_matches(key, pattern);
    if (text_skip(&pattern, ":"))
        return text_equal(key_namespace(key), namespaces->property) &&
               text_matches(key_name(key), pattern);
    return text_matches(key_name(key), key_name(pattern)) &&
           (!has_colon(pattern) || text_matches(key_namespace(key), key_namespace(pattern)));
}

Text key_renamed(const Namespaces *namespaces, Text key, Text name)
{
    if (!is_unqualified(namespaces, name) || is_reserved(name))
        return target_key(namespaces, name);
    return has_colon(key) ? qualify(key_namespace(key), name) : name;
}

/* An entity that has no "$ids" has its own id there. */
static const Value *find_own_ids(const Namespaces *namespaces, const Dict *dict)
{
    Value id = dict_get(dict, "_id");
    if (id.type != TYPE_STRING)
        return NULL;
    Value *ids = ARENA_ARRAY(Value, 2);
    ids[0] = value_list(&ids[1], 1);
    ids[1] = value_spelled(TYPE_NI, target_id(namespaces, value_text(id)));
    return ids;
}

const Value *find_in_namespaces(const Namespaces *namespaces, const Dict *dict, Text name)
{
    if (!is_unqualified(namespaces, name))
        return dict_find(dict, target_key(namespaces, name));
    ListBuilder all = {0};
    Value *found = ARENA_NEW(Value);
    size_t matches = 0;
    for (size_t i = 0; i < dict->count; i++)
        if (key_has_name(namespaces, dict->members[i].key, name)) {
            list_add_all(&all, as_list(dict->members[i].value));
            *found = matches++ == 0 ? dict->members[i].value : list_finish(&all);
        }
    if (matches == 0)
        return text_is(name, "$ids") ? find_own_ids(namespaces, dict) : NULL;
    return found;
}

Prefixing default_prefixing(const Namespaces *namespaces)
{
    return (Prefixing){namespaces->identity, namespaces->property, true, true, true, false};
}

static bool skip_namespace(Text *id, Text namespace)
{
    if (!namespace.data || id->size <= namespace.size || id->data[namespace.size] != ':' ||
        !text_equal(text_before(*id, namespace.size), namespace))
        return false;
    *id = text_from(*id, namespace.size + 1);
    return true;
}

static bool is_string_id(Member member)
{
    return text_is(member.key, "_id") && member.value.type == TYPE_STRING;
}

static Member prefix_member(Member member, const Prefixing *prefixing)
{
    if (is_string_id(member)) {
        Text id = value_text(member.value);
        skip_namespace(&id, prefixing->identity);
        member.value = value_string(qualify(prefixing->identity, id));
    }
    if ((prefixing->skip_underscore && text_starts_with(member.key, "_")) ||
        (prefixing->skip_dollar && text_starts_with(member.key, "$")))
        return member;
    if (prefixing->takes_foreign_keys)
        skip_namespace(&member.key, prefixing->property);
    if (prefixing->takes_foreign_keys || !has_colon(member.key))
        member.key = qualify(prefixing->property, member.key);
    if (prefixing->is_recursive)
        member.value = add_namespaces(member.value, prefixing);
    return member;
}

static Value with_namespaces(Value value, const void *prefixing)
{
    if (value.type != TYPE_DICT)
        return value;
    Dict *dict = dict_new(value.dict->count);
    for (size_t i = 0; i < value.dict->count; i++) {
        Member member = prefix_member(value.dict->members[i], prefixing);
        dict_gather(dict, member.key, member.value);
    }
    return value_dict(dict);
}

Value add_namespaces(Value value, const Prefixing *prefixing)
{
    return map_through_lists(value, with_namespaces, prefixing);
}

static Value bare_id(Value identifier, const Namespaces *pipe)
{
    Text id = value_text(identifier);
    return value_spelled(identifier.type,
                         skip_namespace(&id, pipe->identity) ? id : identifier_id(id));
}

static Value without_namespaces(Value value, const void *pipe)
{
    if (value.type != TYPE_DICT)
        return pipe && value.type == TYPE_NI ? bare_id(value, pipe) : value;
    Dict *dict = dict_new(value.dict->count);
    for (size_t i = 0; i < value.dict->count; i++) {
        Member member = value.dict->members[i];
        dict_set(dict, key_name(member.key),
                 pipe && is_string_id(member) ? bare_id(member.value, pipe)
                                              : remove_namespaces(member.value, pipe));
    }
    return value_dict(dict);
}

Value remove_namespaces(Value value, const Namespaces *pipe)
{
    return map_through_lists(value, without_namespaces, pipe);
}
