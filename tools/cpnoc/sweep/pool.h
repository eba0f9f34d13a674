/* The replications of one point, made into one document. */
#ifndef CPNOC_SWEEP_POOL_H
#define CPNOC_SWEEP_POOL_H

#include "cli/options.h"

#include <jansson.h>

/* How many replications are asked for. */
size_t pool_size(const options *given);

/* The first replication, number 0, has the seed that was given. */
optional_number pool_seed(const options *given, size_t replication);

typedef struct pool pool;

pool *pool_new(const options *given);

/* Takes a worker's answer. The order in which they come makes no difference. */
void pool_add(pool *p, size_t replication, const char *answer);

/* How many are in, with no gap before them. */
size_t pool_count(const pool *p);

/* Frees the pool, and gives the outcome of those; NULL if there are none. */
char *pool_finish(pool *p, bool keep_whole);

#endif
