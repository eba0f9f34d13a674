/* The files that a sweep's runs read, each for itself. They must stay as they are until it ends. */
#ifndef CPNOC_SWEEP_SOURCES_H
#define CPNOC_SWEEP_SOURCES_H

#include "cli/options.h"

#include <jansson.h>

/* It starts as all zeros. These functions report their own errors. */
typedef struct sources {
    json_t *stamps; /* by path */
} sources;

/* These refuse a pipe, which only one run could read. The first passes over a text that names no file. */
cpn_status sources_add(sources *s, const char *path);
cpn_status sources_add_given(sources *s, const options *given);
cpn_status sources_add_net(sources *s, const cpn_net_info *net);

/* Fails if one has changed since it was added. */
cpn_status sources_check(const sources *s);
/* Mixes their contents into a hash. */
uint64_t sources_hash(const sources *s, uint64_t hash);

void sources_free(sources *s);

#endif
