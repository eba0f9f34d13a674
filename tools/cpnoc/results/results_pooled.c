/* Results from the pooled document of replications, so that they can take every form that a single run's can.
 */
#include "common/allocate.h"
#include "common/document.h"
#include "results/results.h"

#include <stdlib.h>
#include <string.h>

typedef struct instance_storage {
    cpn_instance_result result;
    cpn_figures figures;
} instance_storage;

/* One block: the monitor, then its instances, then the pointers to them. */
typedef struct monitor_storage {
    cpn_monitor_result result;
    cpn_figures figures;
    instance_storage instances[];
} monitor_storage;

static cpn_figures read_figures(const json_t *object) {
    return (cpn_figures){json_integer_value(json_object_get(object, "count")),
                         document_get_real(object, "mean"), document_get_real(object, "rate"),
                         document_get_real(object, "min"), document_get_real(object, "max")};
}

static bool read_cell(const json_t *cell, int64_t at[2]) {
    for (size_t axis = 0; axis < 2; axis++) at[axis] = json_integer_value(json_array_get(cell, axis));
    return cell != NULL;
}

static const cpn_monitor_result *read_monitor(const cpn_monitor_info *info, const json_t *object) {
    size_t count = info->instance_count;
    monitor_storage *m = new_array(1, sizeof *m + count * (sizeof(instance_storage) + sizeof(void *)));
    const cpn_instance_result **list = (const cpn_instance_result **)(m->instances + count);
    for (size_t i = 0; i < count; i++) {
        const json_t *instance = json_array_get(json_object_get(object, "instances"), i);
        cpn_instance_result *result = &m->instances[i].result;
        m->instances[i].figures = read_figures(instance);
        *result = (cpn_instance_result){.path = document_get_string(instance, "path"),
                                        .figures = &m->instances[i].figures};
        result->has_at = read_cell(json_object_get(instance, "at"), result->at);
        result->has_toward = read_cell(json_object_get(instance, "toward"), result->toward);
        list[i] = result;
    }
    m->figures = read_figures(object);
    m->result = (cpn_monitor_result){info,
                                     &m->figures,
                                     document_get_real(object, "ci95"),
                                     document_get_real(object, "p50"),
                                     document_get_real(object, "p95"),
                                     document_get_real(object, "p99"),
                                     list,
                                     NULL};
    return &m->result;
}

static cpn_stop read_stop(const json_t *document) {
    cpn_stop stop = CPN_STOP_UNTIL;
    while (stop < CPN_STOP_INTERRUPTED &&
           strcmp(results_stop_name(stop), document_get_string(document, "stop")) != 0)
        stop++;
    return stop;
}

results results_of_pool(const cpn_net *net, const workload *w, json_t *document) {
    results r = {.net = cpn_net_describe(net),
                 .workload = w,
                 .seed = json_integer_value(json_object_get(document, "seed")),
                 .warnings = json_incref(json_object_get(document, "warnings")),
                 .pooled = document};
    cpn_run *unused = NULL;
    cpn_run_new(net, &unused, NULL);
    r.end = *cpn_run_progress(must_exist(unused));
    cpn_run_free(unused);
    r.end.stop = read_stop(document);
    r.end.time = document_to_number(json_object_get(document, "time"));
    r.end.warmup = document_to_number(json_object_get(document, "warmup"));
    r.end.firings = json_integer_value(json_object_get(document, "firings"));
    r.monitors = new_array(r.net->monitor_count, sizeof(const cpn_monitor_result *));
    for (size_t i = 0; i < r.net->monitor_count; i++)
        r.monitors[i] =
            read_monitor(r.net->monitors[i],
                         json_object_get(json_object_get(document, "monitors"), r.net->monitors[i]->name));
    return r;
}
