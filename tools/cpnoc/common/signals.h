/* What signals do to the program. */
#ifndef CPNOC_COMMON_SIGNALS_H
#define CPNOC_COMMON_SIGNALS_H

#include <stdbool.h>
#include <sys/types.h>

/* From now on a closed pipe is an error like any other in writing. */
void signals_set_up(void);

/* Names the one unfinished file, to be removed if the program is ended. NULL when there is none. */
void signals_guard_file(const char *path);

/* From now on the first Ctrl-C is only noted, and the second ends the program. */
void signals_defer_interrupt(void);
bool signals_interrupted(void);

/* fork(), for a child that must not outlive this process, however that ends. */
pid_t signals_fork(void);

/* On a clock that never goes back. */
double signals_seconds(void);

#endif
