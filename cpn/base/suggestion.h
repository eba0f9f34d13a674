/* "Did you mean": the known name that is nearest to a misspelt one. */
#ifndef CPN_BASE_SUGGESTION_H
#define CPN_BASE_SUGGESTION_H

#include "base/context.h"

/* Start it as `suggestion s = {.wanted = name}`, and offer it every name that is known. */
typedef struct suggestion {
    const char *wanted;
    const char *best;
    size_t distance;
} suggestion;

void suggestion_offer(suggestion *s, const char *candidate);

/* "; did you mean `x`?", or "" if nothing was close. */
const char *suggestion_text(context *cx, const suggestion *s);

#endif
