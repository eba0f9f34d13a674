/* Text that is read line by line and word by word. */
#ifndef CPNOC_WORKLOAD_WORDS_H
#define CPNOC_WORKLOAD_WORDS_H

#include "common/input.h"

/* A line that is not blank. */
typedef struct line {
    const field *words; /* up to any comment */
    size_t count;
    const field *comment; /* the words after the comment's mark */
    size_t comment_count;
    spot at;
} line;

typedef struct words {
    line *lines;
    size_t count;
    field *all;
    char *texts;
} words;

/* Spaces, tabs and semicolons part words, except inside round brackets; braces are words of their own.
 * `comment` marks the rest of a line. */
words words_split(input *in, char comment);
void words_free(words *w);

/* The text is "" beyond the last word. */
field line_word(const line *l, size_t index);

/* In either case. */
bool word_is(field word, const char *text);

/* The start of the line after the one that `text` is in, or the final NUL. */
const char *words_next_line(const char *text);

/* How many whole numbers with no sign the line at `text` starts with, up to `most`. */
size_t words_leading_integers(const char *text, size_t most);

/* Reads `(x, y)`, with or without its brackets. */
bool words_read_pair(input *in, field f, const char *what, int64_t pair[2]);

#endif
