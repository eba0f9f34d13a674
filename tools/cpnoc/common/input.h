/* A user's data file: its text, its lines, its numbers, and complaints that point into it.
 *
 * Only the first complaint is printed, so a reader may carry on for a while and then look at `status`. */
#ifndef CPNOC_COMMON_INPUT_H
#define CPNOC_COMMON_INPUT_H

#include "common/allocate.h"

#include <cpn/cpn.h>

/* Both count from 1; 0 if they are not known. */
typedef struct spot {
    size_t line, column;
} spot;

#define NO_SPOT ((spot){0, 0})

/* A word or a cell, with no space at either end. */
typedef struct field {
    const char *text;
    spot at;
} field;

typedef struct input {
    char *path;
    char *text; /* UTF-8, whose lines end in \n alone */
    cpn_status status;
    bool guessed;      /* it was not Unicode, and has been read as Windows-1252 */
    bool shows_point;  /* some number in it can only have a decimal point */
    bool shows_comma;  /* likewise a decimal comma */
    bool doubts_point; /* it is laid out as in the countries where 1.000 is a thousand */
} input;

/* These give false after a complaint. Call input_close() whatever the result. */
bool input_open(input *in, const char *path);
void input_close(input *in);

/* The first line of the message is the cause, and further lines are remedies. Gives false. */
bool input_fail(input *in, spot at, const char *format, ...) PRINTF_LIKE(3);

/* Likewise, for a file that is sound but beyond a stated limit. */
bool input_fail_limit(input *in, spot at, const char *format, ...) PRINTF_LIKE(3);

/* Leaves one kind of line end and one kind of space, and nothing that no editor would show. In place. */
void input_tidy(char *text);

/* Cuts space of any kind from both ends, in place. */
char *input_trim(char *text);

/* Show this every field before reading any, so that 1,024 can be read by what the other numbers say. */
void input_notice(input *in, const char *text);

/* A finite number from 0 on, as people write it: 0.5, 0,5, 1 024, 1,024.5, 5E-1. `what` names it. */
bool input_real(input *in, field f, const char *what, double *value);

/* Likewise, whole and from `least` to `most`, which is at most 2^53. */
bool input_integer(input *in, field f, const char *what, int64_t least, int64_t most, int64_t *value);

/* Whether input_real() could take it for a number, perhaps one that is negative or ambiguous. */
bool input_is_number(const char *text);

#endif
