#include "base/hash.h"

#include "base/arena.h"

typedef struct HashSlot {
    uint32_t hash;
    uint32_t ordinal; /* the position plus one; 0 marks a free slot */
} HashSlot;

static uint64_t avalanche(uint64_t h)
{
    h = (h ^ (h >> 33)) * 0xFF51AFD7ED558CCDU;
    h = (h ^ (h >> 33)) * 0xC4CEB9FE1A85EC53U;
    return h ^ (h >> 33);
}

/* An address varies from run to run, which keeps prepared keys from all colliding. */
uint64_t hash_mix(uint64_t a, uint64_t b)
{
    static const char salt;
    return avalanche(avalanche(a ^ (uintptr_t)&salt) + b);
}

/* Up to eight bytes from that offset, as a little-endian number. */
static uint64_t word_at(Text bytes, size_t offset)
{
    uint64_t word = 0;
    for (size_t i = 0; i < 8 && offset + i < bytes.size; i++)
        word |= (uint64_t)text_bytes(bytes)[offset + i] << (8 * i);
    return word;
}

uint64_t hash_text(Text text)
{
    uint64_t hash = text.size;
    for (size_t offset = 0; offset < text.size; offset += 8)
        hash = hash_mix(hash, word_at(text, offset));
    return hash;
}

static uint64_t rotate(uint64_t word, int bits)
{
    return word << bits | word >> (64 - bits);
}

Uint128 murmur3(Text bytes, uint32_t seed)
{
    const uint64_t c1 = 0x87C37B91114253D5U;
    const uint64_t c2 = 0x4CF5AD432745937FU;
    uint64_t low = seed;
    uint64_t high = seed;
    for (size_t offset = 0; offset < bytes.size; offset += 16) {
        bool is_whole_block = offset + 16 <= bytes.size;
        low ^= rotate(word_at(bytes, offset) * c1, 31) * c2;
        if (is_whole_block)
            low = (rotate(low, 27) + high) * 5 + 0x52DCE729;
        high ^= rotate(word_at(bytes, offset + 8) * c2, 33) * c1;
        if (is_whole_block)
            high = (rotate(high, 31) + low) * 5 + 0x38495AB5;
    }
    high ^= bytes.size;
    low = (low ^ bytes.size) + high;
    high = avalanche(high + low);
    low = avalanche(low) + high;
    return (Uint128)(high + low) << 64 | low;
}

static void place(HashIndex *index, HashSlot entry)
{
    size_t slot = entry.hash;
    while (index->slots[slot & (index->capacity - 1)].ordinal != 0)
        slot++;
    index->slots[slot & (index->capacity - 1)] = entry;
}

static void enlarge(HashIndex *index)
{
    HashIndex old = *index;
    size_t capacity = old.capacity > 0 ? old.capacity * 2 : 16;
    index->slots = arena_zeroed(capacity * sizeof(HashSlot));
    index->capacity = capacity;
    for (size_t i = 0; i < old.capacity; i++)
        if (old.slots[i].ordinal != 0)
            place(index, old.slots[i]);
}

void hash_add(HashIndex *index, uint64_t hash, size_t position)
{
    if (index->count >= index->capacity / 2)
        enlarge(index);
    place(index, (HashSlot){hash & UINT32_MAX, (position + 1) & UINT32_MAX});
    index->count++;
}

HashProbe hash_probe(const HashIndex *index, uint64_t hash)
{
    return (HashProbe){index, hash & UINT32_MAX, hash & UINT32_MAX};
}

size_t hash_next(HashProbe *probe)
{
    const HashIndex *index = probe->index;
    while (index->count > 0) {
        HashSlot entry = index->slots[probe->slot++ & (index->capacity - 1)];
        if (entry.ordinal == 0)
            break;
        if (entry.hash == probe->hash)
            return entry.ordinal - 1;
    }
    return NOT_FOUND;
}
