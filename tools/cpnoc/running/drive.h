/* Takes a run from its start to its stop, with progress, a trace and Ctrl-C. */
#ifndef CPNOC_RUNNING_DRIVE_H
#define CPNOC_RUNNING_DRIVE_H

#include "cli/options.h"
#include "cli/output.h"

/* `trace` is prepared, or NULL. Reports its own errors. */
cpn_status drive_to_stop(cpn_run *run, const options *given, output *trace);

/* From now on `watch`, unless it is NULL, hears now and then what share of a run is done. */
void drive_watch(void (*watch)(double done, void *user), void *user);

/* The processor's time in drive_to_stop() since the last call. */
double drive_take_seconds(void);

#endif
