/* CSV as RFC 4180 has it, but with LF, and tab-separated values. */
#include "formats/cells.h"

#include "value/numbers.h"

typedef struct {
    char separator;
    void (*write)(Buffer *out, Text guard, Text text);
} Dialect;

static const Dict *header;

static bool needs_quotes(Text text)
{
    for (size_t i = 0; i < text.size; i++)
        if (text_bytes(text)[i] <= ',' && (text.data[i] == ',' || text.data[i] == '"' ||
                                           text.data[i] == '\n' || text.data[i] == '\r'))
            return true;
    return text.size == 0;
}

static void write_quoting(Buffer *out, Text guard, Text text)
{
    if (!needs_quotes(text)) {
        buffer_add(out, guard);
        buffer_add(out, text);
        return;
    }
    buffer_add_byte(out, '"');
    buffer_add(out, guard);
    char *end = buffer_reserve(out, size_times(text.size, 2) + 1);
    for (size_t i = 0; i < text.size; i++) {
        *end++ = text.data[i];
        if (text.data[i] == '"')
            *end++ = '"';
    }
    *end++ = '"';
    buffer_end_at(out, end);
}

static void write_escaping(Buffer *out, Text guard, Text text)
{
    buffer_add(out, guard);
    char *end = buffer_reserve(out, size_times(text.size, 2));
    for (size_t i = 0; i < text.size; i++) {
        char c = text.data[i];
        if (c == '\t' || c == '\r' || c == '\n' || c == '\\')
            end = text_copy(end, c == '\t'   ? TEXT("\\t")
                                 : c == '\r' ? TEXT("\\r")
                                 : c == '\n' ? TEXT("\\n")
                                             : TEXT("\\\\"));
        else
            *end++ = c;
    }
    buffer_end_at(out, end);
}

/* A spreadsheet would run it. */
static bool looks_like_formula(Text text)
{
    Numeral numeral;
    return text.size > 0 && text.data[0] <= '@' &&
           text_find_last(TEXT("=+-@\t\r"), text.data[0]) != NOT_FOUND &&
           !numeral_read(text, &numeral);
}

static void write_row(Buffer *out, List cells, const Dialect *dialect, const OutputStyle *style)
{
    for (size_t i = 0; i < cells.count; i++) {
        if (i > 0)
            buffer_add_byte(out, dialect->separator);
        Text text = cell_text(cells.items[i], style);
        if (cells.items[i].type == TYPE_NULL || value_is_number(cells.items[i]))
            buffer_add(out, text);
        else
            dialect->write(out, !style->is_raw && looks_like_formula(text) ? TEXT("'") : TEXT(""),
                           text);
    }
    buffer_add_byte(out, '\n');
}

static void write_result(Buffer *out, Value result, const Dialect *dialect,
                         const OutputStyle *style)
{
    Row row = row_of(result, header, style);
    if (row.new_header)
        write_row(out, header_cells(row.new_header), dialect, style);
    write_row(out, row.cells, dialect, style);
    if (row.new_header)
        header = row.new_header;
}

static void write_csv(Buffer *out, Value result, const OutputStyle *style)
{
    write_result(out, result, &(Dialect){',', write_quoting}, style);
}

static void write_tsv(Buffer *out, Value result, const OutputStyle *style)
{
    write_result(out, result, &(Dialect){'\t', write_escaping}, style);
}

const Format csv_format = {"csv", write_csv, NULL};
const Format tsv_format = {"tsv", write_tsv, NULL};
