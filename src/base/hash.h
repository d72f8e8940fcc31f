/* Hashing, and an index from hashes to positions in an array that the caller keeps. Dicts and sets
 * keep their order in that array, so no result depends on a hash. */
#pragma once

#include "base/text.h"

__extension__ typedef unsigned __int128 Uint128;

uint64_t hash_mix(uint64_t a, uint64_t b);
uint64_t hash_text(Text text);

/* MurmurHash3's x64 128-bit form, whose results are fixed by its definition. */
Uint128 murmur3(Text bytes, uint32_t seed);

typedef struct {
    struct HashSlot *slots; /* in the arena */
    size_t capacity;
    size_t count;
} HashIndex;

typedef struct {
    const HashIndex *index;
    uint32_t hash;
    size_t slot;
} HashProbe;

void hash_add(HashIndex *index, uint64_t hash, size_t position);
HashProbe hash_probe(const HashIndex *index, uint64_t hash);
size_t hash_next(HashProbe *probe); /* the next position with that hash, or NOT_FOUND */
