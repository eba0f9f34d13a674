/* A sample monitor's buckets: pooling them over replications, and the histogram that a report shows. */
#ifndef CPNOC_RESULTS_DISTRIBUTION_H
#define CPNOC_RESULTS_DISTRIBUTION_H

#include <cpn/cpn.h>
#include <jansson.h>

/* It starts as all zeros. The caller frees `buckets`, which are in rising order. */
typedef struct distribution {
    cpn_bucket *buckets;
    size_t count;
} distribution;

distribution distribution_of(cpn_run *run, size_t monitor);

/* For sending to another process, which adds it to what it has. */
json_t *distribution_pack(const distribution *d);
void distribution_add(distribution *d, const json_t *packed);

/* As libcpn defines it. NaN if there are no samples. */
double distribution_percentile(const distribution *d, int percent);

/* `edges` and `counts`. */
json_t *distribution_histogram(const distribution *d);

#endif
