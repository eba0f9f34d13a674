/* cpnoc run --replications */
#ifndef CPNOC_SWEEP_REPLICATE_H
#define CPNOC_SWEEP_REPLICATE_H

#include "results/results.h"

/* `net` is that of the first replication. Reports its own errors. If Ctrl-C comes before any has ended, it
 * gives CPN_LIMIT. */
cpn_status replicate(const cpn_net *net, const workload *w, const options *given, results *r);

#endif
