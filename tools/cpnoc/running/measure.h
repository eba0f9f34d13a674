/* One run with the statistics that the command line asks for: a warm-up that is found, a length that gives a
 * precision, and warnings. */
#ifndef CPNOC_RUNNING_MEASURE_H
#define CPNOC_RUNNING_MEASURE_H

#include "cli/output.h"
#include "results/results.h"

/* Whether the net can be measured as `given` asks. These report their own errors. */
cpn_status measure_check(const cpn_net *net, const options *given);

/* `trace` is prepared, or NULL; `repeats` is as for cpn_run_set_repeats(). If it succeeds, free *r and then
 * r->run. */
cpn_status measure(const cpn_net *net, const workload *w, const options *given, output *trace, double repeats,
                   results *r);

/* Adds a warning to the array if the `monitors` of a run's document miss a precision that was asked for.
 * `cause` ends its message. */
void measure_judge_precision(const options *given, json_t *monitors, const char *cause, json_t *warnings);

#endif
