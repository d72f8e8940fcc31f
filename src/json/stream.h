/* An input as a sequence of records: JSON values, the elements of arrays, or lines of text. */
#pragma once

#include "json/read.h"

typedef enum { SPLIT_VALUES, SPLIT_ELEMENTS, SPLIT_LINES } Split;

typedef struct {
    Scanner scanner;
    Split split;
    size_t position; /* the offset at which to go on */
    enum { OUTSIDE_ARRAY, BEFORE_FIRST_ELEMENT, AFTER_ELEMENT, AT_ELEMENT } state;
    bool is_within_record; /* a failure left one half read */
    bool is_unindented;    /* the latest record */
    Text line;
} Stream;

void stream_open(Stream *stream, Decoder *decoder, Split split, Status status);
void stream_open_text(Stream *stream, Text text, Status status); /* needs no closing */
void stream_close(Stream *stream);

/* Scans the next record, and returns false at the end. It reads no further than the record's end,
 * except that a number or a word needs the byte after it. */
bool stream_next(Stream *stream, const Reach *reach);

Value stream_record(const Stream *stream, ReadStyle style);

/* The current record as it was written, or as much as has been read of a bad one. */
Text stream_text(const Stream *stream);

/* After stream_next() failed: moves to the first unindented line below the record's first. Returns
 * true if that left the rest of an array behind. */
bool stream_recover(Stream *stream);

/* Or forgets all that has been read, for someone who is typing. */
void stream_discard(Stream *stream);

/* Scans a text that must hold exactly one value. */
void stream_scan_only_value(Stream *stream);
