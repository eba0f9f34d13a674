/* What a test shares with the program into which it preloads scarcity.c. */
#ifndef TESTS_FAULTS_SCARCITY_H
#define TESTS_FAULTS_SCARCITY_H

#include <stdatomic.h>

#define SCARCITY_VARIABLE "SCARCITY_FILE" /* names a file that holds this: */

typedef struct scarcity {
    atomic_long requests; /* for memory or for a thread, so far */
    long first, last;     /* those that fail, counting from 1 */
} scarcity;

#endif
