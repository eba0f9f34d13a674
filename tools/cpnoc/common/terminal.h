/* Text for people: lines, paragraphs and aligned columns, in colour where that is wanted. Control characters
 * in what is printed never reach the stream. */
#ifndef CPNOC_COMMON_TERMINAL_H
#define CPNOC_COMMON_TERMINAL_H

#include "common/allocate.h"

#include <stdbool.h>
#include <stdio.h>

typedef enum colour_depth { COLOUR_NONE, COLOUR_256, COLOUR_TRUE } colour_depth;
typedef enum style { STYLE_PLAIN, STYLE_BOLD, STYLE_FAINT, STYLE_ERROR, STYLE_CARET } style;

/* Whether the stream is a terminal that understands escape sequences. */
bool terminal_is_capable(FILE *stream);
colour_depth terminal_colours(FILE *stream);
size_t terminal_width(FILE *stream);

void terminal_print(FILE *stream, style look, const char *format, ...) PRINTF_LIKE(3);
void terminal_line(FILE *stream, style look, const char *format, ...) PRINTF_LIKE(3);

/* Fills lines on standard output, where blank lines in `prose` part paragraphs. */
void terminal_prose(size_t indent, const char *prose);

/* A blank line and a title, on standard output. */
void terminal_heading(const char *title);

/* A table. Set the first members, add cells row by row, and print it. */
typedef struct columns {
    const char *alignment; /* for each column l or r; the last may be w, to wrap */
    size_t indent;
    bool has_header; /* a column that is empty below its header is then left out */
    char **cells;
    size_t count, capacity;
} columns;

void columns_add(columns *table, const char *format, ...) PRINTF_LIKE(2);

/* Prints to standard output, and frees the cells. */
void columns_print(columns *table);
void columns_free(columns *table);

#endif
