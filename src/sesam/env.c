/* $ENV(name) in a config. It is expanded in each literal as the check reaches it, so the parts of a
 * config that do not bear on the result need no variables. What it brings in is data, never code.
 */
#include "sesam/sesam.h"

#include "base/report.h"
#include "value/tagged.h"
#include "json/write.h"

#define OPENING "$ENV("

static Value variable(const Checker *checker, const cJSON *node, Text name)
{
    const Dict *env = sesam_of(checker)->settings.env;
    const Value *value = env ? dict_find(env, name) : NULL;
    if (!value)
        check_fail(checker, node, "$ENV(%s) is not set; %s", shorten(name),
                   env ? "add it to the --env file" : "give its value with --env FILE");
    return *value;
}

/* Splits text that has a reference into what is before it, its name and, in `text`, the rest. */
static bool take_reference(Text *text, Text *before, Text *name)
{
    size_t start = text_find(*text, TEXT(OPENING));
    if (start == NOT_FOUND || text_find(text_from(*text, start), TEXT(")")) == NOT_FOUND)
        return false;
    *before = text_take_until(text, OPENING);
    *name = text_take_until(text, ")");
    return true;
}

/* A string that is just one reference takes the variable's own type. */
static Value expand_text(const Checker *checker, const cJSON *node, Value literal)
{
    Text rest = value_text(literal);
    Text before;
    Text name;
    Buffer out = {0};
    if (text_find(rest, TEXT("$SECRET(")) != NOT_FOUND)
        check_fail(checker, node, "$SECRET(...) is not supported");
    while (take_reference(&rest, &before, &name)) {
        if (literal.type == TYPE_STRING && before.data == literal.data &&
            before.size + rest.size == 0)
            return variable(checker, node, name);
        buffer_add(&out, before);
        buffer_add(&out, value_to_string(variable(checker, node, name)));
    }
    if (rest.size == literal.size)
        return literal;
    buffer_add(&out, rest);
    bool may_be_tagged =
        literal.type == TYPE_STRING && literal.data[0] == '~' && checker->style.tags;
    return may_be_tagged ? tagged_read(buffer_text(&out))
                         : value_spelled(literal.type, buffer_text(&out));
}

typedef struct {
    const Checker *checker;
    const cJSON *node;
} Site;

static Value expand_single(Value literal, const void *with)
{
    const Site *site = with;
    if (literal.type == TYPE_STRING || literal.type == TYPE_URI || literal.type == TYPE_NI)
        return expand_text(site->checker, site->node, literal);
    if (literal.type != TYPE_DICT)
        return literal;
    Dict *dict = dict_clone(literal.dict);
    for (size_t i = 0; i < dict->count; i++)
        dict->members[i].value = map_through_lists(dict->members[i].value, expand_single, site);
    return value_dict(dict);
}

Value expand_env(const Checker *checker, const cJSON *node, Value literal)
{
    return map_through_lists(literal, expand_single, &(Site){checker, node});
}
