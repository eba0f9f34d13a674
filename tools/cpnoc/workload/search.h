/* The search behind `cpnoc map`: the cheapest different placements that many annealings find. */
#ifndef CPNOC_WORKLOAD_SEARCH_H
#define CPNOC_WORKLOAD_SEARCH_H

#include "workload/workload.h"

enum { SEARCH_FINDS = 5 };

typedef struct candidate {
    node *nodes;
    double cost;
    bool is_given; /* by the file or the mapping */
    double score;  /* what simulation made of it: less is better, and NaN is worst */
    int64_t misses;
} candidate;

typedef struct candidates {
    candidate items[SEARCH_FINDS + 1];
    size_t count;
} candidates;

/* Cheapest first, and then the workload's own placement if the user gave all of it. */
candidates search_placements(const workload *w, uint64_t seed);
void search_free(candidates *found);

#endif
