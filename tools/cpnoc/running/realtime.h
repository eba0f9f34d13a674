/* --realtime and --stream: a run's ties to the wall clock and to standard input and output. */
#ifndef CPNOC_RUNNING_REALTIME_H
#define CPNOC_RUNNING_REALTIME_H

#include "cli/options.h"

/* Before the run begins. Standard input serves one run in all. */
void realtime_configure(cpn_run *run, const options *given);

/* In place of output_finish_stdout(). */
cpn_status realtime_end_stream(void);

/* Says so if --stream has no place to serve. */
void realtime_warn(const cpn_net_info *net, const options *given);

#endif
