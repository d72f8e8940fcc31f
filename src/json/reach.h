/* Which members of a record an expression can reach. The scanner checks the others but does not
 * hand them on. Like a path, a node applies to each element when it meets an array. */
#pragma once

#include "base/text.h"

typedef struct Reach {
    Text key;
    bool is_whole;  /* all of the value, whatever the members say */
    uint64_t sizes; /* a bit for the size of each member's key, to reject the others fast */
    struct Reach *members;
    struct Reach *next;
} Reach;

void reach_add(Reach *root, const Text *keys, size_t count);

static inline uint64_t reach_size_bit(Text key)
{
    return UINT64_C(1) << (key.size & 63);
}

static inline Reach *reach_find(const Reach *reach, Text key)
{
    if ((reach->sizes & reach_size_bit(key)) == 0)
        return NULL;
    Reach *member = reach->members;
    while (member && !text_equal(key, member->key))
        member = member->next;
    return member;
}
