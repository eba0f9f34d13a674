/* Tables in CSV, as people and spreadsheets save them.
 *
 * The header is the first row that has the wanted columns, and it decides what parts the cells: commas,
 * semicolons, tabs, bars or spaces. What stands above it is a title. Blank rows, rows that are `#` comments
 * and repeats of the header are passed over. Read the cells with input_real() and input_integer(). */
#ifndef CPNOC_COMMON_SHEET_H
#define CPNOC_COMMON_SHEET_H

#include "common/input.h"

typedef struct sheet {
    size_t column_count, row_count; /* the header is not counted */
    field *cells;                   /* the header's, and then each row's */
    char *texts;
} sheet;

/* Names of columns are in lower case with `_` between words: `period_s` finds `Period (s)`.
 * `wanted` ends with NULL. */
bool sheet_has_header(const input *in, const char *const *wanted);

/* False after a complaint. Call sheet_free() whatever the result. */
bool sheet_read(sheet *s, input *in, const char *const *wanted);
void sheet_free(sheet *s);

bool sheet_has_column(const sheet *s, const char *name);

/* Rows count from 0. The text is "" if the row is short, or if there is no such column. */
field sheet_cell(const sheet *s, size_t row, const char *column);

#endif
