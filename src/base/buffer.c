#include "base/buffer.h"

#include <unistr.h>

#include "base/arena.h"
#include "base/fail.h"
#include "base/memory.h"

enum { FIRST_CAPACITY = 64 };

/* Doubles, except near the cap, where doubling would refuse a size that fits. */
static size_t next_capacity(const Buffer *buffer, size_t more)
{
    if (more > SIZE_MAX / 4)
        return SIZE_MAX;
    size_t needed = buffer->size + more + 1;
    size_t doubled = buffer->capacity > 0 ? buffer->capacity * 2 : FIRST_CAPACITY;
    if (needed > doubled || (doubled > RESTING_CAPACITY && !memory_allows(doubled)))
        return needed + needed / 8;
    return doubled;
}

void buffer_grow(Buffer *buffer, size_t more)
{
    size_t capacity = next_capacity(buffer, more);
    buffer->data = buffer->on_heap ? memory_resize(buffer->data, buffer->capacity, capacity)
                                   : arena_grow(buffer->data, buffer->capacity, capacity);
    buffer->capacity = capacity;
}

void buffer_shrink(Buffer *buffer)
{
    if (!buffer->on_heap || buffer->capacity <= RESTING_CAPACITY ||
        buffer->size > RESTING_CAPACITY / 4)
        return;
    buffer->data = memory_resize(buffer->data, buffer->capacity, RESTING_CAPACITY);
    buffer->capacity = RESTING_CAPACITY;
}

void buffer_free(Buffer *buffer)
{
    memory_free(buffer->data, buffer->capacity);
    *buffer = HEAP_BUFFER;
}

void buffer_add_char(Buffer *buffer, uint32_t code_point)
{
    uint8_t *out = (uint8_t *)buffer_reserve(buffer, 4);
    buffer->size += (size_t)u8_uctomb(out, code_point, 4);
}

void buffer_add_octet(Buffer *buffer, unsigned value)
{
    *(uint8_t *)buffer_reserve(buffer, 1) = value & 0xFFU;
    buffer->size++;
}

void buffer_add_repeated(Buffer *buffer, Text text, size_t times)
{
    buffer_reserve(buffer, size_times(text.size, times));
    for (size_t i = 0; i < times; i++)
        buffer_add(buffer, text);
}

void buffer_add_unsigned(Buffer *buffer, uint64_t number, size_t least_digits)
{
    size_t count = count_digits(number);
    if (count < least_digits)
        count = least_digits;
    put_digits(buffer_reserve(buffer, count) + count, &number, count);
    buffer->size += count;
}

Text text_join(Text first, Text second, Text third)
{
    Buffer joined = {0};
    buffer_add(&joined, first);
    buffer_add(&joined, second);
    buffer_add(&joined, third);
    return buffer_text(&joined);
}

Text text_repair(Text bytes)
{
    if (text_find_malformed(bytes) == NOT_FOUND)
        return bytes;
    Buffer repaired = {0};
    while (bytes.size > 0)
        buffer_add_char(&repaired, text_take_char(&bytes));
    return buffer_text(&repaired);
}

const char *phrase(const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    return arena_copy(text_of(message)).data;
}
