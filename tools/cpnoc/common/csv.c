#include "common/csv.h"

#include "common/numeral.h"
#include "common/utf8.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void start_cell(csv_writer *csv) {
    if (csv->in_row) fputc(',', csv->stream);
    csv->in_row = true;
}

void csv_put_text(csv_writer *csv, const char *string) {
    char *safe = utf8_printable(string), first = safe[strspn(safe, " ")];
    bool quoted = strpbrk(safe, "\",;") != NULL; /* some spreadsheets split at semicolons */
    start_cell(csv);
    if (quoted) fputc('"', csv->stream);
    if (first && strchr("=+-@", first)) fputc('\'', csv->stream);
    for (const char *c = safe; *c; c++) {
        if (*c == '"') fputc('"', csv->stream);
        fputc(*c, csv->stream);
    }
    if (quoted) fputc('"', csv->stream);
    free(safe);
}

void csv_put_integer(csv_writer *csv, int64_t n) {
    start_cell(csv);
    fprintf(csv->stream, "%" PRId64, n);
}

void csv_put_real(csv_writer *csv, double x) {
    start_cell(csv);
    if (isfinite(x)) fputs(numeral_exact(x).text, csv->stream);
}

void csv_put_position(csv_writer *csv, const int64_t *at) {
    for (int axis = 0; axis < 2; axis++) {
        if (at) csv_put_integer(csv, at[axis]);
        else start_cell(csv);
    }
}

void csv_end_row(csv_writer *csv) {
    fputs("\r\n", csv->stream);
    csv->in_row = false;
}

void csv_put_header(csv_writer *csv, const char *names) {
    fputs(names, csv->stream);
    csv_end_row(csv);
}
