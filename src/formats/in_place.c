#include "formats/in_place.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "base/fail.h"
#include "base/write.h"
#include "formats/signals.h"

enum { CHUNK_SIZE = 32 * 1024 };

static noreturn void give_up(const InPlace *file, const char *step)
{
    fail(STATUS_USAGE, "%s: cannot %s: %s; the file is as it was", file->name, step,
         strerror(errno));
}

void in_place_open(InPlace *file, const char *name)
{
    *file = NO_FILE_IN_PLACE;
    file->name = name;
    file->path = realpath(name, NULL);
    if (!file->path || stat(file->path, &file->status) != 0)
        fail(STATUS_USAGE, "%s: %s", name, strerror(errno));
    if (!S_ISREG(file->status.st_mode))
        fail(STATUS_USAGE, "%s: -i can rewrite only a regular file", name);
    file->original = open(file->path, O_RDONLY | O_CLOEXEC);
    if (file->original < 0)
        fail(STATUS_USAGE, "%s: %s", name, strerror(errno));
}

static Text read_original(const InPlace *file, char *into, size_t size, off_t offset)
{
    ssize_t got = pread(file->original, into, least(size, CHUNK_SIZE), offset);
    if (got < 0)
        give_up(file, "read it");
    return (Text){into, (size_t)got};
}

static bool original_holds(const InPlace *file, Text bytes, off_t offset)
{
    char chunk[CHUNK_SIZE];
    while (bytes.size > 0) {
        Text old = read_original(file, chunk, bytes.size, offset);
        if (old.size == 0 || !text_equal(old, text_before(bytes, old.size)))
            return false;
        bytes = text_from(bytes, old.size);
        offset += (off_t)old.size;
    }
    return true;
}

static void write_temporary(const InPlace *file, Text bytes)
{
    if (!write_whole(file->temporary, bytes))
        give_up(file, "write the new text");
}

static int folder_size(const InPlace *file)
{
    return (int)text_find_last(text_of(file->path), '/') + 1;
}

/* It starts with all that has been the same so far. */
static void create_temporary(InPlace *file)
{
    char chunk[CHUNK_SIZE];
    if (asprintf(&file->temporary_path, "%.*s.dtlcast-XXXXXX", folder_size(file), file->path) < 0) {
        file->temporary_path = NULL;
        give_up(file, "name a temporary file");
    }
    file->temporary = signals_create_temporary(file->temporary_path);
    if (file->temporary < 0)
        give_up(file, "make a temporary file in its folder");
    for (off_t offset = 0; offset < file->size;) {
        Text old = read_original(file, chunk, (size_t)(file->size - offset), offset);
        if (old.size == 0)
            return; /* it has shrunk, which the commit will see */
        write_temporary(file, old);
        offset += (off_t)old.size;
    }
}

static void add_bytes(void *context, Text bytes)
{
    InPlace *file = context;
    if (file->temporary < 0 && !original_holds(file, bytes, file->size))
        create_temporary(file);
    if (file->temporary >= 0)
        write_temporary(file, bytes);
    file->size += (off_t)bytes.size;
}

/* Encodes what is pending, but for a character that is not whole yet. */
static void encode(InPlace *file, bool is_last, void (*take)(void *, Text), void *context)
{
    char chunk[CHUNK_SIZE];
    char *in = file->pending.data;
    size_t left = file->pending.size;
    for (int fault = E2BIG; fault != 0 && fault != EINVAL;) {
        char *out = chunk;
        size_t room = sizeof chunk - 16;
        fault = left > 0 && iconv(file->encoder, &in, &left, &out, &room) == SIZE_MAX ? errno : 0;
        room += 16;
        if (fault == EILSEQ && *in != '\\' && *in != '~')
            fail(STATUS_USAGE, "%s: a new value cannot be written in %s; the file is as it was",
                 file->name, file->encoding);
        if (fault == EILSEQ) { /* the decoder reads these two bytes as ASCII in any encoding */
            *out++ = *in++;
            left--;
        }
        if (fault == 0 && is_last)
            iconv(file->encoder, NULL, NULL, &out, &room);
        take(context, text_between(chunk, out));
    }
    if (left > 0)
        memmove(file->pending.data, in, left);
    file->pending.size = left;
}

static void pass_on(InPlace *file, bool is_last)
{
    if (!file->encoding) {
        add_bytes(file, buffer_text(&file->pending));
        file->pending.size = 0;
        return;
    }
    if (!file->encoder && !converter_open(file->encoding, "UTF-8", &file->encoder))
        give_up(file, "write its encoding");
    encode(file, is_last, add_bytes, file);
}

void in_place_add(InPlace *file, Text text)
{
    buffer_add(&file->pending, text);
    if (file->pending.size >= 2 * (size_t)CHUNK_SIZE)
        pass_on(file, false);
}

typedef struct {
    InPlace *file;
    off_t read;
    off_t compared;
} Trial;

static size_t read_for_trial(void *context, char *into, size_t room)
{
    Trial *trial = context;
    size_t size = read_original(trial->file, into, room, trial->read).size;
    trial->read += (off_t)size;
    return size;
}

static noreturn void refuse_encoding(const InPlace *file)
{
    fail(STATUS_USAGE,
         "%s: writing it back in %s would change other bytes too; the file is as it was, and "
         "without -i the result is printed as UTF-8",
         file->name, file->encoding);
}

static void compare_for_trial(void *context, Text bytes)
{
    Trial *trial = context;
    if (!original_holds(trial->file, bytes, trial->compared))
        refuse_encoding(trial->file);
    trial->compared += (off_t)bytes.size;
}

/* Some encodings have two spellings for a character, so the old text must be seen to survive. */
static void try_round_trip(InPlace *file)
{
    Trial trial = {.file = file};
    decoder_open(&file->decoder, read_for_trial, &trial, file->encoding);
    for (size_t size = 1; size > 0;) {
        size = decoder_read(&file->decoder, buffer_reserve(&file->pending, CHUNK_SIZE), CHUNK_SIZE);
        file->pending.size += size;
        encode(file, size == 0, compare_for_trial, &trial);
    }
    if (trial.compared != file->status.st_size)
        refuse_encoding(file);
}

/* An access list is among these, and without it the mode could let more people in. */
static void copy_attributes(const InPlace *file)
{
    static char names[XATTR_LIST_MAX];
    static char value[XATTR_SIZE_MAX];
    ssize_t size = flistxattr(file->original, names, sizeof names);
    for (const char *name = names; size > 0 && name < names + size; name += strlen(name) + 1) {
        ssize_t value_size = fgetxattr(file->original, name, value, sizeof value);
        if (value_size >= 0)
            fsetxattr(file->temporary, name, value, (size_t)value_size, 0);
    }
}

static void copy_owner_and_mode(const InPlace *file)
{
    mode_t mode = file->status.st_mode & ALLPERMS;
    if (fchown(file->temporary, file->status.st_uid, file->status.st_gid) != 0) {
        mode &= ~(mode_t)S_ISUID;
        if (fchown(file->temporary, geteuid(), file->status.st_gid) != 0)
            mode &= ~(mode_t)S_ISGID;
    }
    copy_attributes(file);
    if (fchmod(file->temporary, mode) != 0 && errno != EPERM)
        give_up(file, "keep its mode");
}

static bool was_changed_by_another(const InPlace *file)
{
    struct stat now;
    const struct stat *then = &file->status;
    return stat(file->path, &now) != 0 || now.st_ino != then->st_ino ||
           now.st_size != then->st_size || now.st_mtim.tv_sec != then->st_mtim.tv_sec ||
           now.st_mtim.tv_nsec != then->st_mtim.tv_nsec;
}

/* The new text is in place either way, so a failure here is not one to report. */
static void sync_folder(InPlace *file)
{
    file->temporary_path[folder_size(file)] = '\0';
    int folder = open(file->temporary_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
}

void in_place_commit(InPlace *file)
{
    pass_on(file, true);
    if (file->temporary < 0 && file->size == file->status.st_size)
        return;
    if (file->temporary < 0)
        create_temporary(file);
    if (file->encoding)
        try_round_trip(file);
    copy_owner_and_mode(file);
    if (fsync(file->temporary) != 0)
        give_up(file, "write the new text");
    if (was_changed_by_another(file))
        fail(STATUS_USAGE, "%s: another program changed it meanwhile, so it is left as it is",
             file->name);
    if (rename(file->temporary_path, file->path) != 0)
        give_up(file, "replace it");
    signals_forget_temporary();
    close(file->temporary);
    file->temporary = -1;
    sync_folder(file);
}

void in_place_close(InPlace *file)
{
    if (file->temporary >= 0) {
        unlink(file->temporary_path);
        signals_forget_temporary();
        close(file->temporary);
    }
    if (file->original >= 0)
        close(file->original);
    if (file->encoder)
        iconv_close(file->encoder);
    decoder_close(&file->decoder);
    buffer_free(&file->pending);
    free(file->temporary_path);
    free(file->path);
    *file = NO_FILE_IN_PLACE;
}
