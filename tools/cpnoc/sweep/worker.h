/* A process that makes one run after another for a crew. */
#ifndef CPNOC_SWEEP_WORKER_H
#define CPNOC_SWEEP_WORKER_H

#include "cli/options.h"

#include <jansson.h>

/* The run that a worker is to make. All else comes from its own copy of the command line. */
typedef struct errand {
    json_t *settings; /* an array of `name=value` */
    size_t replication;
    double repeats;
    bool keep_whole; /* as for outcome_of_document() */
    bool report_progress;
} errand;

/* The message that asks for it, for the caller to free. */
char *worker_request(const errand *e);

/* A note of progress is this character and the share that is done. */
#define WORKER_NOTE '%'

/* Answers each request with an outcome, until the socket closes or Ctrl-C comes. A replication that succeeds
 * gives a head alone, which is its whole document, with `buckets` in each sample monitor. */
void worker_serve(const options *given, int socket);

#endif
