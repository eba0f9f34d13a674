#include "common/sheet.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* A space stands for any run of spaces and tabs. */
#define SEPARATORS ",;\t| "

enum { MOST_COLUMNS = 256, MOST_TITLE_LINES = 200 };

/* ---- Rows ---- */

typedef struct scanner {
    const char *next, *line_start;
    size_t line;
    char separator;
    char *room; /* for the cells' text, which is never longer than what it is read from */
    spot open_quote;
} scanner;

typedef struct row {
    field cells[MOST_COLUMNS + 1]; /* the last stands for all that are too many */
    size_t count;                  /* up to the last that is not empty */
} row;

static spot spot_of(const scanner *s) { return (spot){s->line, (size_t)(s->next - s->line_start) + 1}; }

static char advance(scanner *s) {
    if (*s->next == '\n') {
        s->line++;
        s->line_start = s->next + 1;
    }
    return *s->next++;
}

static bool at_cell_end(const scanner *s) {
    char c = *s->next;
    return !c || c == '\n' || c == s->separator || (c == '\t' && s->separator == ' ');
}

static void copy_quoted(scanner *s) {
    s->open_quote = spot_of(s);
    for (s->next++; *s->next; *s->room++ = advance(s)) {
        if (*s->next != '"' || *++s->next == '"') continue;
        s->open_quote = NO_SPOT;
        return;
    }
}

static field scan_cell(scanner *s) {
    s->next += strspn(s->next, s->separator == '\t' ? " " : " \t");
    spot at = spot_of(s);
    char *text = s->room;
    if (s->next[0] == '=' && s->next[1] == '"')
        s->next++; /* how a spreadsheet is told to keep text as it is */
    if (*s->next == '"') copy_quoted(s);
    while (!at_cell_end(s)) *s->room++ = *s->next++;
    *s->room++ = '\0';
    return (field){input_trim(text), at};
}

static void scan_row(scanner *s, row *r) {
    r->count = 0;
    for (size_t i = 0;; i += i < MOST_COLUMNS) {
        field cell = scan_cell(s);
        if (*cell.text || i < MOST_COLUMNS) r->cells[i] = cell;
        if (*cell.text) r->count = i + 1;
        if (!*s->next || advance(s) == '\n') return;
    }
}

static void skip_line(scanner *s) {
    s->next += strcspn(s->next, "\n");
    if (*s->next) advance(s);
}

/* ---- The header ---- */

static bool is_letter(char c) { return isalnum((unsigned char)c) || (unsigned char)c >= 0x80; }

/* Whether both have the same words, in either case. */
static bool same_name(const char *a, const char *b) {
    for (;;) {
        while (*a && !is_letter(*a)) a++;
        while (*b && !is_letter(*b)) b++;
        if (!*a || !*b) return *a == *b;
        for (; is_letter(*a) || is_letter(*b); a++, b++)
            if (tolower((unsigned char)*a) != tolower((unsigned char)*b)) return false;
    }
}

static size_t find_column(const field *header, size_t count, const char *name) {
    size_t i = 0;
    while (i < count && !same_name(header[i].text, name)) i++;
    return i;
}

/* With spaces between cells a title such as "from camera to display" would pass for a header. */
static bool heads_rows(scanner below, const row *header) {
    row first = {.count = 0};
    while (*below.next && !first.count) scan_row(&below, &first);
    bool has_number = false;
    for (size_t i = 0; i < first.count; i++) has_number |= input_is_number(first.cells[i].text);
    return first.count == header->count && has_number;
}

static bool is_header(scanner *s, row *r, const char *const *wanted) {
    scan_row(s, r);
    if (s->open_quote.line || r->count > MOST_COLUMNS) return false;
    for (; *wanted; wanted++)
        if (find_column(r->cells, r->count, *wanted) == r->count) return false;
    return s->separator != ' ' || heads_rows(*s, r);
}

/* Leaves the scanner below the header. */
static bool find_header(scanner *s, row *header, const char *const *wanted) {
    for (const char *separator = SEPARATORS; *separator; separator++)
        for (scanner line = *s; *line.next && line.line <= MOST_TITLE_LINES; skip_line(&line)) {
            scanner attempt = line;
            attempt.separator = *separator;
            if (!is_header(&attempt, header, wanted)) continue;
            *s = attempt;
            return true;
        }
    return false;
}

static scanner start_scanner(const input *in) {
    return (scanner){in->text, in->text, 1, ',', new_array(strlen(in->text) + 2, 1), NO_SPOT};
}

bool sheet_has_header(const input *in, const char *const *wanted) {
    scanner s = start_scanner(in);
    char *texts = s.room;
    row header;
    bool found = find_header(&s, &header, wanted);
    free(texts);
    return found;
}

static bool fail_no_header(input *in, const char *const *wanted) {
    char *names = NULL;
    for (; *wanted; wanted++)
        extend_string(&names, "%s`%s`", !names ? "" : wanted[1] ? ", " : " and ", *wanted);
    input_fail(in, (spot){1, 1}, "this table has no header\nbegin it with a row that names the columns %s",
               names ? names : "");
    free(names);
    return false;
}

static bool check_header(input *in, const row *header) {
    for (size_t i = 0; i < header->count; i++) {
        field name = header->cells[i];
        if (!same_name(name.text, "") && find_column(header->cells, i, name.text) < i)
            return input_fail(in, name.at, "there are two columns `%s`\nrename or remove one", name.text);
    }
    return true;
}

/* ---- The table ---- */

/* Or just a rule or a fence, as in Markdown. */
static bool is_blank(const row *r) {
    for (size_t i = 0; i < r->count; i++)
        if (r->cells[i].text[strspn(r->cells[i].text, "-=_:`")]) return false;
    return true;
}

static bool holds_data(const sheet *s, const row *r) {
    if (is_blank(r) || (r->count == 1 && *r->cells[0].text == '#')) return false;
    for (size_t i = 0; i < r->count; i++)
        if (r->count != s->column_count || !same_name(r->cells[i].text, s->cells[i].text)) return true;
    return false;
}

static void store_row(sheet *s, size_t index, const row *r) {
    s->cells = grow_array(s->cells, index, s->column_count * sizeof *s->cells);
    for (size_t i = 0; i < s->column_count; i++)
        s->cells[index * s->column_count + i] = i < r->count ? r->cells[i] : (field){"", r->cells[0].at};
}

static bool is_comment(const char *line) { return line[0] == '#' && (line[1] == ' ' || line[1] == '#'); }

static bool read_row(sheet *s, input *in, scanner *from) {
    row r;
    scan_row(from, &r);
    if (from->open_quote.line) return input_fail(in, from->open_quote, "this quote is never closed");
    if (!holds_data(s, &r)) return true;
    if (r.count > s->column_count)
        return input_fail(in, r.cells[s->column_count].at,
                          "this row has more cells than the header, which has %zu\n"
                          "put quotes round a name or a number that has `%c` in it",
                          s->column_count, from->separator == '\t' ? ' ' : from->separator);
    for (size_t i = 0; i < r.count; i++) input_notice(in, r.cells[i].text);
    store_row(s, ++s->row_count, &r);
    return true;
}

bool sheet_read(sheet *s, input *in, const char *const *wanted) {
    scanner from = start_scanner(in);
    *s = (sheet){.texts = from.room};
    row header;
    if (!find_header(&from, &header, wanted) || !header.count) return fail_no_header(in, wanted);
    if (!check_header(in, &header)) return false;
    in->doubts_point = from.separator == ';';
    s->column_count = header.count;
    store_row(s, 0, &header);
    while (*from.next)
        if (is_comment(from.next)) skip_line(&from);
        else if (!read_row(s, in, &from)) return false;
    return true;
}

void sheet_free(sheet *s) {
    free(s->cells);
    free(s->texts);
    *s = (sheet){0};
}

bool sheet_has_column(const sheet *s, const char *name) {
    return find_column(s->cells, s->column_count, name) < s->column_count;
}

field sheet_cell(const sheet *s, size_t row_index, const char *column) {
    const field *cells = s->cells + (row_index + 1) * s->column_count;
    size_t i = find_column(s->cells, s->column_count, column);
    return i < s->column_count ? cells[i] : (field){"", cells->at};
}
