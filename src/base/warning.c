#include "base/warning.h"

#include <stdio.h>

#include "base/buffer.h"
#include "base/report.h"

WarnMode warn_mode;
Caller warning_caller;
static Listener current;
static Buffer warned = {.on_heap = true}; /* an array of places */

void warnings_start(WarnMode mode)
{
    warn_mode = mode;
    warned.size = 0;
}

Listener warnings_send_to(Listener listener)
{
    Listener before = current;
    current = listener;
    return before;
}

bool wants_warning(const void *place)
{
    const void *const *places = (const void *const *)warned.data;
    for (size_t i = 0; i < warned.size / sizeof place; i++)
        if (places[i] == place)
            return false;
    return is_watching();
}

/* The listener may format texts of its own, which would overwrite this one. */
static void tell(size_t offset, const char *formatted)
{
    char message[MESSAGE_SIZE];
    snprintf(message, sizeof message, "%s", formatted);
    if (current.tell)
        current.tell(current.context, offset, message);
    else
        report("warning: %s", message);
}

void warning_tell(const char *message)
{
    tell(NOT_FOUND, message);
}

void warn_at(const void *place, Status status, size_t offset, const char *message)
{
    if (!wants_warning(place))
        return;
    if (warn_mode == WARN_ERROR)
        fail_at(status, offset, "%s", message);
    buffer_add(&warned, (Text){(const char *)&place, sizeof place});
    tell(offset, message);
}

void warn(const void *place, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    warn_at(place, STATUS_EVALUATION, NOT_FOUND, message);
}

bool wants_warning_in_call(const void *place)
{
    return wants_warning(warning_caller.name ? warning_caller.place : place);
}

void warn_in_call(const void *place, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    if (warning_caller.name)
        warn(warning_caller.place, "%s: %s", warning_caller.name, message);
    else
        warn(place, "%s", message);
}

void warn_even_scripts(Status status, const char *format, ...)
{
    FORMAT_MESSAGE(message, format);
    if (warn_mode == WARN_ERROR)
        fail(status, "%s", message);
    if (warn_mode != WARN_NEVER)
        report("warning: %s", message);
}
