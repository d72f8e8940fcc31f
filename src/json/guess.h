/* Records tend to have the same keys in the same order. So the scanner remembers a record's first
 * keys, and tries each at the same turn in the next. A right guess is those very bytes, already
 * checked and looked up, and the scan can go on without waiting to learn where the key ends. */
#pragma once

#include "json/reach.h"

enum { GUESS_COUNT = 32 };

typedef struct {
    uint64_t bytes[2]; /* "key": */
    uint64_t mask[2];
    size_t size; /* 0 if there is no guess */
    const Reach *object;
    const Reach *member; /* null if it is dropped, or if all of the object is kept */
} Guess;

/* Reads 16 bytes at p. */
static inline bool guess_is_right(const Guess *guess, const char *p, const Reach *object)
{
    uint64_t bytes[2];
    memcpy(bytes, p, sizeof bytes);
    uint64_t differences = ((bytes[0] ^ guess->bytes[0]) & guess->mask[0]) |
                           ((bytes[1] ^ guess->bytes[1]) & guess->mask[1]);
    return differences == 0 && guess->size > 0 && guess->object == object;
}

/* Reads 16 bytes of a key that is neither empty nor longer. */
static inline void guess_learn(Guess *guess, Text key)
{
    static const uint8_t ones_then_zeros[32] = {255, 255, 255, 255, 255, 255, 255, 255,
                                                255, 255, 255, 255, 255, 255, 255, 255};
    guess->size = key.size <= sizeof guess->bytes ? key.size : 0;
    if (guess->size == 0)
        return;
    memcpy(guess->bytes, key.data, sizeof guess->bytes);
    memcpy(guess->mask, ones_then_zeros + sizeof guess->mask - key.size, sizeof guess->mask);
}

static inline Text guess_key(const Guess *guess)
{
    return (Text){(const char *)guess->bytes + 1, guess->size - 3};
}
