#include "json/walk.h"

#include "json/tokens.h"

Level walk_enter(Scanner *scanner, const char **p)
{
    deepen(scanner, *p);
    return (Level){.closer = *(*p)++ == '[' ? ']' : '}'};
}

static INLINED const char *token_in(Scanner *s, const Level *level, const char *p)
{
    p = next_token(s, p);
    if (level->is_around)
        window_begin(&s->window, p);
    return p;
}

bool walk_next(Scanner *scanner, Level *level, const char **p, Text *key)
{
    static const Reach no_members; /* any reach at all has the scanner decode the key */
    const char *at = token_in(scanner, level, *p);
    if (*at == level->closer) {
        scanner->depth--;
        *p = at + 1;
        return false;
    }
    if (level->count > 0) {
        if (*at != ',')
            refuse_missing_comma(&scanner->window, at, level->closer);
        at = token_in(scanner, level, at + 1);
        if (*at == level->closer)
            refuse_trailing_comma(&scanner->window, at);
    }
    level->count++;
    if (level->closer == '}') {
        scanner->run_start = NOT_FOUND;
        *key = scanned_key(scanner, scan_key(scanner, &at, &no_members));
        at = next_token(scanner, at);
    }
    *p = at;
    return true;
}
