/* Temporary files that have no name, so nothing is left of them however the program ends. */
#ifndef CPNOC_SWEEP_SCRATCH_H
#define CPNOC_SWEEP_SCRATCH_H

#include <stdio.h>

/* In TMPDIR if it can be. NULL after a complaint. */
FILE *scratch_file(void);

/* Takes what the program says on standard error, so that an error can be filed with the point that caused it.
 */
typedef struct capture {
    FILE *file;
    int saved;
} capture;

void capture_begin(capture *c);

/* Gives the text, with no newline at its end, for the caller to free. */
char *capture_end(capture *c);
void capture_free(capture *c);

#endif
