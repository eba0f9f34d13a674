/* Where the files go that a model's own code writes. */
#ifndef CPNOC_RUNNING_MODEL_OUTPUT_H
#define CPNOC_RUNNING_MODEL_OUTPUT_H

#include "cli/options.h"

/* Says so if they are going to be dropped. */
void model_output_warn(const cpn_net_info *net, const options *given);

/* The folder for one of many runs, which has the settings `own`, for the caller to free: such as
 * DIR/files/load=0.3/replication-2. NULL without `--out DIR`. `replication` counts from 1, and is 0 if a
 * point has only one run. */
char *model_output_folder(const options *given, const arguments *own, size_t replication);

/* Prints a line for each of the first few files, after `gap`. False if there is none. */
bool model_output_print(const cpn_net_info *net, const cpn_run *run, const options *given, const char *gap);

#endif
