/* A workload for people and for scripts: its size, its placement, and the figures of its tasks and edges. */
#ifndef CPNOC_WORKLOAD_FIGURES_H
#define CPNOC_WORKLOAD_FIGURES_H

#include "workload/workload.h"

/* `monitors` are those of a run of `net`, or NULL if there has been none. */
json_t *workload_document(const workload *w, const cpn_net_info *net,
                          const cpn_monitor_result *const *monitors);
void workload_print(const workload *w, const cpn_net_info *net, const cpn_monitor_result *const *monitors);

/* Just the line that says what it is, and the notes. */
void workload_print_summary(const workload *w);

/* {"camera": [0, 0], ...} */
json_t *workload_placement_document(const workload *w, const node *nodes);
void workload_print_placement(const workload *w, const node *nodes);

#endif
