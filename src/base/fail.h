/* A failure unwinds to the nearest attempt() in one step, so that the code in between carries no
 * error plumbing. That is safe because everything an evaluation allocates is in the arena. */
#pragma once

#include <stdarg.h>
#include <stdnoreturn.h>

#include "base/text.h"

#define PRINTF_LIKE(index) __attribute__((format(printf, index, (index) + 1)))

/* The values are the exit statuses. */
typedef enum {
    STATUS_OK,
    STATUS_UNMET,
    STATUS_USAGE,
    STATUS_EXPRESSION,
    STATUS_INPUT,
    STATUS_EVALUATION,
} Status;

enum { MAX_NESTING = 1000, MAX_DIGITS = 1000000, MESSAGE_SIZE = 2048 };

typedef struct {
    Status status;
    size_t offset; /* of the fault in the text being read, or NOT_FOUND */
    bool is_limit; /* a limit was met: the data may be sound, so no default may hide it */
    char message[MESSAGE_SIZE];
} Failure;

/* Runs the action. After false, last_failure() says why. */
bool attempt(void (*action)(void *), void *context);
const Failure *last_failure(void);

noreturn void fail(Status status, const char *format, ...) PRINTF_LIKE(2);
noreturn void fail_at(Status status, size_t offset, const char *format, ...) PRINTF_LIKE(3);
noreturn void fail_limit(Status status, size_t offset, const char *format, ...) PRINTF_LIKE(3);

/* For a wrapper that adds words of its own. The result lasts until the next call. */
const char *format_message(const char *format, va_list arguments)
    __attribute__((format(printf, 1, 0)));

/* In a function whose arguments after `format` are printf's: declares `name` as their text. */
#define FORMAT_MESSAGE(name, format)                                                               \
    va_list arguments;                                                                             \
    va_start(arguments, format);                                                                   \
    const char *const name = format_message(format, arguments);                                    \
    va_end(arguments)
