/* Temporary files that have no name, so nothing is left of them however the program ends. */
#ifndef CPNOC_COMMON_SCRATCH_H
#define CPNOC_COMMON_SCRATCH_H

#include <stdio.h>

/* In TMPDIR if it can be. NULL after a complaint. */
FILE *scratch_file(void);

#endif
