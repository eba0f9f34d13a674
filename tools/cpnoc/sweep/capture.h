/* Takes what the program says on standard error, to file an error with the point that caused it. */
#ifndef CPNOC_SWEEP_CAPTURE_H
#define CPNOC_SWEEP_CAPTURE_H

#include <stdio.h>

/* It starts as all zeros. */
typedef struct capture {
    FILE *file;
    int saved;
} capture;

void capture_begin(capture *c);

/* Gives the text, with no newline at its end, for the caller to free. */
char *capture_end(capture *c);
void capture_free(capture *c);

#endif
