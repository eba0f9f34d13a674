/* The results of a run, in each of their forms. */
#ifndef CPNOC_RESULTS_RESULTS_H
#define CPNOC_RESULTS_RESULTS_H

#include "cli/options.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "workload/workload.h"

#include <jansson.h>
#include <stdio.h>

typedef struct results {
    const cpn_net_info *net;
    const workload *workload; /* or NULL */
    int64_t seed;
    cpn_progress end;
    const cpn_monitor_result **monitors; /* as many as the net has; they belong to the run */
    json_t *warnings;
    bool details, profile;

    /* Exactly one of these is NULL: */
    cpn_run *run;
    json_t *pooled; /* the document of several replications */
} results;

results results_gather(const cpn_net *net, const workload *w, cpn_run *stopped, const options *given);

/* Takes over the document. `net` is that of the first replication. */
results results_of_pool(const cpn_net *net, const workload *w, json_t *document);
void results_free(results *r);

const char *results_kind_name(cpn_monitor_kind kind);
const char *results_stop_name(cpn_stop stop);

/* The keys of the figures of a monitor of the kind with this name. Ends with NULL. */
const char *const *results_figure_names(const char *kind);

/* The mean or the rate in the JSON of a monitor or an instance, which may be NULL; else NaN. */
double results_estimate(const json_t *figures);

json_t *results_warning(const char *kind, const char *message, const char *const *names, size_t count);

/* A summary has no instances, details or workload. */
json_t *results_document(const results *r);
json_t *results_summary(const results *r);
void results_add_details(const results *r, json_t *document);
void results_drop_details(json_t *document);

void results_write_csv(const results *r, FILE *stream);

/* A table and how the run ended, on standard output. */
void results_print(const results *r, double wall_seconds);

/* For a run that has kept its profile: an array, and a table on standard output. */
json_t *results_profile(const results *r);
void results_print_profile(const results *r);

/* For a run that was paced: an object, and one line. */
json_t *results_pacing(const cpn_pacing *pacing);
void results_print_pacing(const cpn_pacing *pacing, FILE *stream);

/* Two cells: the mean, and its interval. */
void results_add_estimate(columns *table, double mean, double ci95);
numeral results_short_figure(double x);

#endif
