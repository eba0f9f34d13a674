/* The search for what an unknown name was meant to be. */
#ifndef CPNOC_COMMON_GUESS_H
#define CPNOC_COMMON_GUESS_H

#include <cpn/cpn.h>

/* Set `wanted`, and offer each known name. */
typedef struct guess {
    const char *wanted, *best;
    size_t distance;
} guess;

void guess_offer(guess *g, const char *known);

/* Reports that there is no such `what`, with the best guess. Gives CPN_BAD_INPUT. */
cpn_status complain_unknown(const char *what, const guess *g);

#endif
