#include "results/results.h"

#include "common/allocate.h"

#include <stdlib.h>
#include <string.h>

results results_gather(const cpn_net *net, const workload *w, cpn_run *stopped, const options *given) {
    results r = {.net = cpn_net_describe(net),
                 .workload = w,
                 .seed = options_seed(given),
                 .end = *cpn_run_progress(stopped),
                 .warnings = json_array(),
                 .details = given->details,
                 .profile = given->profile,
                 .run = stopped};
    r.monitors = new_array(r.net->monitor_count, sizeof(const cpn_monitor_result *));
    for (size_t i = 0; i < r.net->monitor_count; i++)
        r.monitors[i] = must_exist((void *)cpn_run_monitor(stopped, i));
    return r;
}

void results_free(results *r) {
    for (size_t i = 0; r->pooled && i < r->net->monitor_count; i++) free((void *)r->monitors[i]);
    free(r->monitors);
    json_decref(r->warnings);
    json_decref(r->pooled);
}

const char *results_kind_name(cpn_monitor_kind kind) {
    static const char *const names[] = {
        [CPN_OCCUPANCY] = "occupancy", [CPN_SAMPLE] = "sample", [CPN_COUNT] = "count"};
    return names[kind];
}

const char *results_stop_name(cpn_stop stop) {
    static const char *const names[] = {[CPN_STOP_UNTIL] = "until",
                                        [CPN_STOP_STEPS] = "steps",
                                        [CPN_STOP_DEAD] = "dead",
                                        [CPN_STOP_CONDITION] = "condition",
                                        [CPN_STOP_INTERRUPTED] = "interrupted"};
    return names[stop];
}

const char *const *results_figure_names(const char *kind) {
    static const char *const occupancy[] = {"mean", "ci95", "max", NULL};
    static const char *const sample[] = {"count", "mean", "ci95", "min", "p50", "p95", "p99", "max", NULL};
    static const char *const count[] = {"count", "rate", "ci95", NULL};
    if (strcmp(kind, results_kind_name(CPN_SAMPLE)) == 0) return sample;
    return strcmp(kind, results_kind_name(CPN_COUNT)) == 0 ? count : occupancy;
}
