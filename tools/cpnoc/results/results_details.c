/* What --details adds to a run's document: descriptions, histograms, and the course of each monitor in time.
 */
#include "common/document.h"
#include "results/distribution.h"
#include "results/results.h"

#include <math.h>
#include <stdlib.h>

/* There are many of an instance's values, and they are only for colouring maps. */
static double four_digits(double x) {
    char digits[32];
    snprintf(digits, sizeof digits, "%.3e", x);
    return strtod(digits, NULL);
}

static void add_series(json_t *object, const results *r, size_t monitor, size_t instance, size_t count) {
    double values[CPN_MAX_STRETCHES];
    if (!cpn_run_series(r->run, monitor, instance, values)) return;
    json_t *series = json_array();
    for (size_t i = 0; i < count; i++)
        document_append(series,
                        document_figure(instance == CPN_ALL_INSTANCES ? values[i] : four_digits(values[i])));
    document_set(object, "series", series);
}

static void add_to_monitor(json_t *object, const results *r, size_t index, size_t stretches) {
    const cpn_monitor_result *monitor = r->monitors[index];
    document_set(object, "doc", document_string(monitor->info->doc));
    document_set(object, "series", json_array());
    add_series(object, r, index, CPN_ALL_INSTANCES, stretches);
    for (size_t i = 0; i < monitor->info->instance_count; i++)
        if (monitor->instances[i]->has_at)
            add_series(json_array_get(json_object_get(object, "instances"), i), r, index, i, stretches);
    if (monitor->info->kind != CPN_SAMPLE) return;
    distribution samples = distribution_of(r->run, index);
    document_set(object, "histogram", distribution_histogram(&samples));
    free(samples.buckets);
}

void results_add_details(const results *r, json_t *document) {
    double times[CPN_MAX_STRETCHES + 1];
    size_t count = cpn_run_stretches(r->run, times);
    json_t *stretches = json_array(), *monitors = json_object_get(document, "monitors");
    for (size_t i = 0; count && i <= count; i++) document_append(stretches, document_figure(times[i]));
    document_set(document, "doc", document_string(r->net->doc));
    document_set(document, "stretches", stretches);
    for (size_t i = 0; i < r->net->monitor_count; i++)
        add_to_monitor(json_object_get(monitors, r->net->monitors[i]->name), r, i, count);
}

void results_drop_details(json_t *document) {
    const char *name = NULL;
    json_t *monitor = NULL;
    json_object_del(document, "doc");
    json_object_del(document, "stretches");
    json_object_foreach(json_object_get(document, "monitors"), name, monitor) {
        json_t *instances = json_object_get(monitor, "instances");
        json_object_del(monitor, "doc");
        json_object_del(monitor, "series");
        json_object_del(monitor, "histogram");
        for (size_t i = 0; i < json_array_size(instances); i++)
            json_object_del(json_array_get(instances, i), "series");
    }
}
