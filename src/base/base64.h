/* Base64 of RFC 4648, with padding. */
#pragma once

#include "base/buffer.h"

void base64_write(Buffer *out, Text bytes);

/* Takes only what base64_write could have written. */
bool base64_read(Text text, Text *bytes);
