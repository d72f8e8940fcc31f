#include "base/write.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

bool write_some(int descriptor, Text *text)
{
    ssize_t written = write(descriptor, text->data, text->size);
    if (written >= 0)
        *text = text_from(*text, (size_t)written);
    else if (errno == EAGAIN)
        poll(&(struct pollfd){descriptor, POLLOUT, 0}, 1, -1);
    else if (errno != EINTR)
        return false;
    return true;
}

bool write_whole(int descriptor, Text text)
{
    while (text.size > 0)
        if (!write_some(descriptor, &text))
            return false;
    return true;
}
