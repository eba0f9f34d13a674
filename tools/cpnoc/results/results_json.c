/* Results as JSON. Only a profile and the figures of a pace depend on the back end or on the wall clock. */
#include "common/document.h"
#include "results/results.h"
#include "workload/figures.h"

/* `merged` is NULL for one instance, which has neither an interval nor percentiles. */
static void add_figures(json_t *object, cpn_monitor_kind kind, const cpn_figures *figures,
                        const cpn_monitor_result *merged) {
    if (kind != CPN_OCCUPANCY) document_set(object, "count", json_integer(figures->count));
    if (kind == CPN_COUNT) document_set(object, "rate", document_real(figures->rate));
    else document_set(object, "mean", document_real(figures->mean));
    if (merged) document_set(object, "ci95", document_real(merged->ci95));
    if (kind == CPN_SAMPLE) document_set(object, "min", document_figure(figures->min));
    if (kind == CPN_SAMPLE && merged) {
        document_set(object, "p50", document_figure(merged->p50));
        document_set(object, "p95", document_figure(merged->p95));
        document_set(object, "p99", document_figure(merged->p99));
    }
    if (kind != CPN_COUNT) document_set(object, "max", document_figure(figures->max));
}

static json_t *cell_array(const int64_t at[2]) {
    return json_pack("[II]", (json_int_t)at[0], (json_int_t)at[1]);
}

static json_t *instance_object(cpn_monitor_kind kind, const cpn_instance_result *instance) {
    json_t *object = json_object();
    document_set(object, "path", document_string(instance->path));
    if (instance->has_at) document_set(object, "at", cell_array(instance->at));
    if (instance->has_toward) document_set(object, "toward", cell_array(instance->toward));
    add_figures(object, kind, instance->figures, NULL);
    return object;
}

static json_t *statistics_object(const cpn_statistics *s) {
    const struct {
        const char *name;
        double value;
    } figures[] = {{"sum", s->sum},     {"avrg", s->avrg}, {"min", s->min}, {"max", s->max},
                   {"first", s->first}, {"last", s->last}, {"ss", s->ss},   {"ssd", s->ssd},
                   {"vari", s->vari},   {"std", s->std}};
    json_t *object = json_object();
    document_set(object, "count", json_integer(s->count));
    for (size_t i = 0; i < sizeof figures / sizeof *figures; i++)
        document_set(object, figures[i].name, document_figure(figures[i].value));
    return object;
}

static json_t *monitor_object(const cpn_monitor_result *monitor, bool with_instances) {
    const cpn_monitor_info *info = monitor->info;
    json_t *object = json_object(), *instances = json_array();
    document_set(object, "kind", document_string(results_kind_name(info->kind)));
    if (*info->unit) document_set(object, "unit", document_string(info->unit));
    add_figures(object, info->kind, monitor->figures, monitor);
    if (monitor->statistics) document_set(object, "statistics", statistics_object(monitor->statistics));
    for (size_t i = 0; with_instances && i < info->instance_count; i++)
        document_append(instances, instance_object(info->kind, monitor->instances[i]));
    document_set(object, "instances", instances);
    return object;
}

static json_t *run_object(const results *r, bool with_instances) {
    json_t *document = document_new(), *monitors = json_object();
    document_set(document, "net", document_string(r->net->name));
    document_set(document, "parameters", document_parameters(r->net));
    document_set(document, "seed", json_integer(r->seed));
    document_set(document, "warmup", document_number(r->end.warmup));
    document_set(document, "time", document_number(r->end.time));
    document_set(document, "firings", json_integer(r->end.firings));
    document_set(document, "stop", document_string(results_stop_name(r->end.stop)));
    document_set(document, "warnings", json_incref(r->warnings));
    for (size_t i = 0; i < r->net->monitor_count; i++)
        document_set(monitors, r->monitors[i]->info->name, monitor_object(r->monitors[i], with_instances));
    document_set(document, "monitors", monitors);
    return document;
}

json_t *results_summary(const results *r) { return run_object(r, false); }

json_t *results_document(const results *r) {
    if (r->pooled) return json_incref(r->pooled);
    json_t *document = run_object(r, true);
    if (r->details) results_add_details(r, document);
    if (cpn_run_pacing(r->run)) document_set(document, "realtime", results_pacing(cpn_run_pacing(r->run)));
    if (r->profile) document_set(document, "profile", results_profile(r));
    if (r->workload) document_set(document, "workload", workload_document(r->workload, r->net, r->monitors));
    return document;
}

double results_estimate(const json_t *figures) {
    return document_get_real(figures, json_object_get(figures, "rate") ? "rate" : "mean");
}

json_t *results_warning(const char *kind, const char *message, const char *const *names, size_t count) {
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) document_append(list, document_string(names[i]));
    return json_pack("{ss so so}", "kind", kind, "message", document_string(message), "names", list);
}
