#include "sesam/settings.h"

#include "base/report.h"
#include "json/write.h"

static Value typed_setting(const Checker *checker, const cJSON *member, Type type)
{
    Value value = member ? node_literal(checker, member) : NULL_VALUE;
    if (value.type != type && value.type != TYPE_NULL)
        check_fail(checker, member, "%s must be %s, not %s", quote(json_key(member)),
                   type_name(type), value_quote(value));
    return value;
}

bool setting_flag(const Checker *checker, const cJSON *member, bool preset)
{
    Value value = typed_setting(checker, member, TYPE_BOOLEAN);
    return value.type == TYPE_NULL ? preset : value.boolean;
}

Text setting_text(const Checker *checker, const cJSON *member, Text preset)
{
    Value value = typed_setting(checker, member, TYPE_STRING);
    return value.type == TYPE_NULL ? preset : value_text(value);
}

const cJSON *required_member(const Checker *checker, const cJSON *object, const char *key)
{
    const cJSON *member = json_member(object, key);
    if (!member)
        check_fail(checker, object, "\"%s\" is missing from this object", key);
    return member;
}

void expect_object(const Checker *checker, const cJSON *node, const char *what)
{
    if (!cJSON_IsObject(node))
        check_fail(checker, node, "%s must be an object", what);
}

bool is_key_among(const cJSON *member, const char *keys)
{
    for (Text rest = text_of(keys); rest.size > 0;)
        if (text_equal(text_take_until(&rest, " "), json_key(member)))
            return true;
    return false;
}
