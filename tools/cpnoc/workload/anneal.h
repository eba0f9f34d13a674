/* Placing tasks by simulated annealing, for a low sum of traffic times hops.
 *
 * While there are enough nodes each task gets its own. Otherwise no node gets much more work than its share.
 */
#ifndef CPNOC_WORKLOAD_ANNEAL_H
#define CPNOC_WORKLOAD_ANNEAL_H

#include "workload/workload.h"

/* Fills `nodes`, but for the tasks that are `pinned`; that may be NULL. The result depends only on the
 * arguments. */
void anneal(const workload *w, const bool *pinned, uint64_t seed, size_t moves, node *nodes);

#endif
