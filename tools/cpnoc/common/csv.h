/* Rows of CSV, as RFC 4180 has them. */
#ifndef CPNOC_COMMON_CSV_H
#define CPNOC_COMMON_CSV_H

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

typedef struct csv_writer {
    FILE *stream;
    bool in_row;
} csv_writer;

/* Text that a spreadsheet would take for a formula gets an apostrophe before it. */
void csv_put_text(csv_writer *csv, const char *string);
void csv_put_integer(csv_writer *csv, int64_t n);

/* Empty unless x is finite. */
void csv_put_real(csv_writer *csv, double x);

/* Two cells, empty if `at` is NULL. */
void csv_put_position(csv_writer *csv, const int64_t *at);

void csv_end_row(csv_writer *csv);

/* A whole row, from names that need no quotes with commas between them. */
void csv_put_header(csv_writer *csv, const char *names);

#endif
