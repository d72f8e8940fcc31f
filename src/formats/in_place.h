/* Rewriting a file so that, whatever happens, it is either all old or all new.
 *
 * The new text is compared with the old as it comes. Only at the first difference is a temporary
 * file made, beside the real one, and that takes the real one's name once it is whole and synced.
 * Every function here fails with STATUS_USAGE. */
#pragma once

#include <sys/stat.h>

#include "base/buffer.h"
#include "json/decode.h"

typedef struct {
    const char *name; /* as it was given */
    char *path;       /* on the heap, with links followed */
    char *temporary_path;
    int original;
    int temporary; /* -1 while nothing differs */
    struct stat status;
    const char *encoding; /* null for UTF-8 */
    iconv_t encoder;
    Decoder decoder; /* for seeing that the old text can be written back */
    Buffer pending;  /* UTF-8 that is not yet encoded, compared or written */
    off_t size;      /* of the new bytes so far */
} InPlace;

#define NO_FILE_IN_PLACE ((InPlace){.original = -1, .temporary = -1, .pending = HEAP_BUFFER})

void in_place_open(InPlace *file, const char *name);

/* Takes UTF-8, and writes it in the file's `encoding`, which the caller has set by then. */
void in_place_add(InPlace *file, Text text);
void in_place_commit(InPlace *file);

/* Leaves the file as it was unless it was committed. Never fails. */
void in_place_close(InPlace *file);
