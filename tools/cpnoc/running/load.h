/* From a command line to a loaded net. These report their own errors. */
#ifndef CPNOC_RUNNING_LOAD_H
#define CPNOC_RUNNING_LOAD_H

#include "cli/options.h"
#include "workload/workload.h"

/* The caller frees *net, *w and *catalogue, which are NULL after an error. So is *w if there is no workload.
 */
cpn_status load_given_net(const options *given, cpn_net **net, workload **w);

/* Loads the net once more, for a workload whose tasks have been moved. */
cpn_status load_for_workload(const options *given, workload *w, cpn_net **net);

/* For loading a net many times, which is far quicker where only numbers change. It starts as all zeros. */
typedef struct loader {
    cpn_net *net; /* these two are those of the last load, if it succeeded */
    workload *workload;
    cpn_net *probe;
    unsigned idle; /* see replay_idle_settings() */
} loader;

cpn_status load_again(loader *l, const options *given);
void loader_free(loader *l);

/* As load_given_net() does. */
void load_print_notices(const loader *l);

cpn_status load_given_catalogue(const options *given, cpn_catalogue **catalogue);

#endif
