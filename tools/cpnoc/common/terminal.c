#include "common/terminal.h"

#include "common/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum { DEFAULT_WIDTH = 110, NARROWEST = 30, WIDEST_PROSE = 100, GUTTER = 2 };

static bool variable_is(const char *name, const char *value) {
    const char *found = getenv(name);
    return strcmp(found ? found : "", value) == 0;
}

bool terminal_is_capable(FILE *stream) { return isatty(fileno(stream)) && !variable_is("TERM", "dumb"); }

colour_depth terminal_colours(FILE *stream) {
    if (!variable_is("NO_COLOR", "") || !terminal_is_capable(stream)) return COLOUR_NONE;
    bool is_true = variable_is("COLORTERM", "truecolor") || variable_is("COLORTERM", "24bit");
    return is_true ? COLOUR_TRUE : COLOUR_256;
}

size_t terminal_width(FILE *stream) {
    struct winsize size;
    if (!isatty(fileno(stream)) || ioctl(fileno(stream), TIOCGWINSZ, &size) != 0 || size.ws_col == 0)
        return DEFAULT_WIDTH;
    return size.ws_col < NARROWEST ? NARROWEST : size.ws_col;
}

static void print_styled(FILE *stream, style look, const char *format, va_list arguments) {
    static const char *const codes[] = {
        [STYLE_BOLD] = "1", [STYLE_FAINT] = "2", [STYLE_ERROR] = "1;31", [STYLE_CARET] = "1;32"};
    char *raw = new_string_v(format, arguments), *safe = utf8_printable(raw);
    if (look != STYLE_PLAIN && terminal_colours(stream) != COLOUR_NONE)
        fprintf(stream, "\033[%sm%s\033[0m", codes[look], safe);
    else fputs(safe, stream);
    free(safe);
    free(raw);
}

void terminal_print(FILE *stream, style look, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_styled(stream, look, format, arguments);
    va_end(arguments);
}

void terminal_line(FILE *stream, style look, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    print_styled(stream, look, format, arguments);
    va_end(arguments);
    fputc('\n', stream);
}

void terminal_heading(const char *title) {
    putchar('\n');
    terminal_line(stdout, STYLE_BOLD, "%s", title);
}

/* ---- Prose ---- */

/* The cursor is already at `indent`, and stays after the last word. */
static void print_wrapped(size_t indent, const char *words) {
    size_t width = terminal_width(stdout) < WIDEST_PROSE ? terminal_width(stdout) : WIDEST_PROSE;
    width = width < indent + NARROWEST ? NARROWEST : width - indent;
    while (*words) {
        size_t length = utf8_line_length(words, width);
        terminal_print(stdout, STYLE_PLAIN, "%.*s", (int)length, words);
        words += length + strspn(words + length, " ");
        if (*words) printf("\n%*s", (int)indent, "");
    }
}

/* Copies a paragraph with single spaces between its words, and gives the start of the next. */
static const char *take_paragraph(const char *prose, char *words) {
    char *end = words;
    int newlines = 0;
    for (; *prose; prose++) {
        if (isspace((unsigned char)*prose)) {
            newlines += *prose == '\n';
            continue;
        }
        if (end > words && newlines > 1) break;
        if (end > words && isspace((unsigned char)prose[-1])) *end++ = ' ';
        *end++ = *prose;
        newlines = 0;
    }
    *end = '\0';
    return prose;
}

void terminal_prose(size_t indent, const char *prose) {
    char *words = new_array(strlen(prose) + 1, 1);
    while (*prose) {
        prose = take_paragraph(prose, words);
        printf("%*s", (int)indent, "");
        print_wrapped(indent, words);
        fputs(*prose ? "\n\n" : "\n", stdout);
    }
    free(words);
}

/* ---- Columns ---- */

void columns_add(columns *table, const char *format, ...) {
    if (table->count == table->capacity) {
        table->capacity = 2 * table->capacity + 16;
        table->cells = must_exist(realloc(table->cells, table->capacity * sizeof *table->cells));
    }
    va_list arguments;
    va_start(arguments, format);
    char *raw = new_string_v(format, arguments);
    va_end(arguments);
    table->cells[table->count++] = utf8_printable(raw);
    free(raw);
}

/* 0 for a column that is left out. */
static size_t column_width(const columns *table, size_t column) {
    size_t stride = strlen(table->alignment), widest = 0;
    bool has_data = false;
    for (size_t i = column; i < table->count; i += stride) {
        size_t width = utf8_width(table->cells[i]);
        if (width > widest) widest = width;
        if (width && (i >= stride || !table->has_header)) has_data = true;
    }
    return has_data ? widest : 0;
}

static void print_row(const columns *table, char *const *cells, const size_t *widths, style look) {
    size_t start = table->indent, cursor = 0;
    for (size_t i = 0; table->alignment[i]; i++) {
        if (!widths[i]) continue;
        size_t width = utf8_width(cells[i]),
               at = start + (table->alignment[i] == 'r' ? widths[i] - width : 0);
        start += widths[i] + GUTTER;
        if (!width) continue;
        printf("%*s", (int)(at - cursor), "");
        if (table->alignment[i] == 'w') print_wrapped(at, cells[i]);
        else terminal_print(stdout, look, "%s", cells[i]);
        cursor = at + width;
    }
    putchar('\n');
}

void columns_print(columns *table) {
    size_t stride = strlen(table->alignment), *widths = new_array(stride, sizeof *widths);
    for (size_t i = 0; i < stride; i++) widths[i] = column_width(table, i);
    for (size_t i = 0; i + stride <= table->count; i += stride)
        print_row(table, table->cells + i, widths, i == 0 && table->has_header ? STYLE_BOLD : STYLE_PLAIN);
    free(widths);
    columns_free(table);
}

void columns_free(columns *table) {
    for (size_t i = 0; i < table->count; i++) free(table->cells[i]);
    free(table->cells);
    table->cells = NULL;
    table->count = table->capacity = 0;
}
