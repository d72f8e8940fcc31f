/* Bytes that grow. A zeroed Buffer lives in the arena and needs no freeing; one made with
 * HEAP_BUFFER outlives the arena and is its owner's to free. */
#pragma once

#include "base/text.h"

typedef struct {
    char *data;
    size_t size;
    size_t capacity;
    bool on_heap;
} Buffer;

enum { RESTING_CAPACITY = 256 * 1024 };

#define HEAP_BUFFER ((Buffer){.on_heap = true})

void buffer_grow(Buffer *buffer, size_t more);

/* Makes room and returns where it starts. The caller writes there and then moves the size. */
static inline char *buffer_reserve(Buffer *buffer, size_t more)
{
    if (more >= buffer->capacity - buffer->size)
        buffer_grow(buffer, more);
    return buffer->data + buffer->size;
}

static inline void buffer_end_at(Buffer *buffer, const char *end)
{
    buffer->size = text_between(buffer->data, end).size;
}

static inline void buffer_add(Buffer *buffer, Text text)
{
    text_copy(buffer_reserve(buffer, text.size), text);
    buffer->size += text.size;
}

static inline void buffer_add_byte(Buffer *buffer, char byte)
{
    *buffer_reserve(buffer, 1) = byte;
    buffer->size++;
}

static inline Text buffer_text(const Buffer *buffer)
{
    return (Text){buffer->data ? buffer->data : "", buffer->size};
}

static inline size_t count_digits(uint64_t number)
{
    size_t count = 1;
    for (uint64_t bound = 10; number >= bound && count < 20; bound *= 10)
        count++;
    return count;
}

/* Moves the number's last digits to just before `end`, and returns where they start. */
static inline char *put_digits(char *end, uint64_t *number, size_t count)
{
    for (; count > 0; count--, *number /= 10)
        *--end = "0123456789"[*number % 10];
    return end;
}

void buffer_add_char(Buffer *buffer, uint32_t code_point);
void buffer_add_octet(Buffer *buffer, unsigned value); /* its low eight bits */
void buffer_add_repeated(Buffer *buffer, Text text, size_t times);
void buffer_add_unsigned(Buffer *buffer, uint64_t number, size_t least_digits);

/* Lets a heap buffer give back the room that one large record made it take. */
void buffer_shrink(Buffer *buffer);
void buffer_free(Buffer *buffer);

/* These build their result in the arena. */
Text text_join(Text first, Text second, Text third);
Text text_repair(Text bytes); /* with U+FFFD for whatever is not UTF-8 */

/* A part of a message, as printf writes it. */
const char *phrase(const char *format, ...) __attribute__((format(printf, 1, 2)));
