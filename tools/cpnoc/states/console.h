/* The commands of `cpnoc step`. */
#ifndef CPNOC_STATES_CONSOLE_H
#define CPNOC_STATES_CONSOLE_H

#include "states/moves.h"

typedef struct console {
    cpn_stepper *stepper;
    const char *trace_path;
    recording trace; /* what `next` follows */
    bool quiet;      /* it prints only errors */
    bool ended, has_warned;
} console;

/* Carries out one line, and reports its errors. */
cpn_status console_obey(console *c, const char *line);

/* Follows the trace for up to `count` moves. */
cpn_status console_follow(console *c, int64_t count);

#endif
