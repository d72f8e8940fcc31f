#include "base/fail.h"

#include <setjmp.h>
#include <stdio.h>
#include <stdlib.h>

static jmp_buf *innermost;
static Failure failure;

bool attempt(void (*action)(void *), void *context)
{
    jmp_buf *const outer = innermost;
    jmp_buf landing;
    if (setjmp(landing) != 0) {
        innermost = outer;
        return false;
    }
    innermost = &landing;
    action(context);
    innermost = outer;
    return true;
}

const Failure *last_failure(void)
{
    return &failure;
}

/* Formats aside first, so that the previous result may be among the arguments. */
const char *format_message(const char *format, va_list arguments)
{
    static char message[MESSAGE_SIZE];
    char fresh[MESSAGE_SIZE];
    vsnprintf(fresh, sizeof fresh, format, arguments);
    return memcpy(message, fresh, strlen(fresh) + 1);
}

static noreturn void unwind(void)
{
    if (innermost)
        longjmp(*innermost, 1);
    fprintf(stderr, "dtlcast: %s\n", failure.message);
    exit((int)failure.status);
}

static void remember(Status status, size_t offset, bool is_limit, const char *message)
{
    failure.status = status;
    failure.offset = offset;
    failure.is_limit = is_limit;
    memcpy(failure.message, message, strlen(message) + 1);
}

noreturn void fail(Status status, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    remember(status, NOT_FOUND, false, message);
    unwind();
}

noreturn void fail_at(Status status, size_t offset, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    remember(status, offset, false, message);
    unwind();
}

noreturn void fail_limit(Status status, size_t offset, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    remember(status, offset, true, message);
    unwind();
}
