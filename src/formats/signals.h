/* Dying by a signal without leaving half a line, or a temporary file, behind. */
#pragma once

#include <stdbool.h>

/* Between these two, SIGINT and SIGTERM wait for the writer. They stop waiting at a second signal,
 * or when the reader of standard output has taken nothing for a second. */
void signals_hold(void);
void signals_release(void); /* dies if one came */
bool signals_are_waiting(void);
void signals_note_progress(void);

/* Creates a file as mkstemp does, which any signal that can be caught will remove until it is
 * forgotten. The path must last that long. */
int signals_create_temporary(char *path);
void signals_forget_temporary(void);
