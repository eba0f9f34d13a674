/* Users' text, made safe to show. None of this depends on the locale. */
#ifndef CPNOC_COMMON_UTF8_H
#define CPNOC_COMMON_UTF8_H

#include <stddef.h>

/* A copy, for the caller to free, with U+FFFD for each byte that is not UTF-8. */
char *utf8_valid(const char *string);

/* The same, on one line, and with nothing that could drive a terminal or that XML forbids. */
char *utf8_printable(const char *string);

/* A copy in lower case, for comparing. It knows the alphabets of Western Europe, Greek and Russian. */
char *utf8_folded(const char *string);

/* The columns that it takes on a terminal. */
size_t utf8_width(const char *string);

/* The bytes of as many whole characters as fit in `most` bytes. */
size_t utf8_cut(const char *string, size_t most);

/* How many bytes make the next line of at most `width` columns: whole words if possible, and never none of a
 * string that is not empty. */
size_t utf8_line_length(const char *string, size_t width);

#endif
