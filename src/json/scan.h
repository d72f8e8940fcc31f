/* One pass over a JSON value that checks every byte against RFC 8259, finds where the value ends,
 * and copies it as text that cJSON cannot damage.
 *
 * cJSON alone would make the same node of 1 and 1.0, round integers past 2^53, cut a string at
 * \u0000, and accept 007, bad escapes, raw control characters and invalid UTF-8. So in the copy a
 * number is a string behind a byte that UTF-8 never holds, U+0000 is the pair C0 80, and half a
 * surrogate pair is U+FFFD. The scanner builds no tree. */
#pragma once

#include "json/guess.h"
#include "json/tree.h"
#include "json/window.h"

#define HOLD_ALL SIZE_MAX

/* A member that is handed on as text. */
typedef struct {
    Text key;         /* with null data if it is in the window as it stands */
    size_t key_start; /* and then where */
    size_t start;
    size_t end;
} Carried;

/* Among the picks: the next of the carried members, and the end of an object that carries. */
extern const Reach CARRIED_PICK, LAST_PICK;

typedef struct {
    Window window;
    int depth;
    Buffer copy;
    bool reads_nan; /* NaN, Infinity and -Infinity are null */
    bool has_nan;
    bool has_nul; /* the copy may hold HIDDEN_NUL */

    /* An object that is only partly reached is copied as an array of the members that are kept:
     * their keys are known already, and would double cJSON's work. This array of Reach pointers
     * tells the reader, in reading order, what it needs: for such an object a pointer, and then one
     * for each kept member; for a real array on the way to one, a null pointer. */
    Buffer picks;
    Buffer carried;   /* an array */
    bool carries_all; /* as if every Reach said so */

    /* The copy is made in runs, broken only by a number or a dropped member. */
    size_t run_start; /* NOT_FOUND while dropping */
    size_t last_unicode_escape;

    /* Past this offset, the window may let go of what has been scanned. */
    size_t hold_until;

    Guess *guesses;
    Guess *next_guess; /* stays at the last one */
    Guess *last_guess;
    Buffer key; /* the latest, if it could not be a guess */
} Scanner;

/* Scans the value that starts at p into `copy`, and returns its end. A null reach keeps it whole.
 */
const char *scan_value(Scanner *scanner, const char *p, const Reach *reach);

/* Checks the value and copies nothing. */
const char *scan_past(Scanner *scanner, const char *p);

/* The end of the UTF-8 sequence that starts at p, which is not ASCII. */
const char *scan_multibyte(Scanner *scanner, const char *p);
