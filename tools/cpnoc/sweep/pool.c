/* The first replication's document is the frame, into which the pooled figures are written at the end. */
#include "sweep/pool.h"

#include "common/allocate.h"
#include "common/document.h"
#include "results/distribution.h"
#include "running/measure.h"
#include "sweep/outcome.h"
#include "sweep/student.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

typedef struct tally {
    int64_t count;
    student estimates; /* each replication's mean or rate */
    double sum;        /* of samples */
    double min, max;
} tally;

typedef struct pooled_monitor {
    const char *name;
    json_t *frame, *replicates;
    tally all, *instances;
    distribution samples;
} pooled_monitor;

struct pool {
    const options *given;
    size_t count;
    json_t *early; /* answers that wait for their turn, by number */
    json_t *frame;
    pooled_monitor *monitors;
    size_t monitor_count;
    json_t *warnings, *warned; /* the first of each kind, and how many there were */
    char *failure;             /* the outcome of the first that failed */
};

size_t pool_size(const options *given) {
    return given->replications.given ? (size_t)given->replications.value.integer : 1;
}

/* SplitMix64 (Steele, Lea and Flood, 2014), so that the replications of neighbouring seeds have nothing in
 * common. It is cut to the 53 bits that every reader of JSON keeps. */
optional_number pool_seed(const options *given, size_t replication) {
    int64_t seed = options_seed(given);
    uint64_t z = (uint64_t)seed + replication * 0x9e3779b97f4a7c15U;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    if (replication) seed = (int64_t)((z ^ z >> 31) >> 11);
    return (optional_number){true, {true, seed, (double)seed}};
}

pool *pool_new(const options *given) {
    pool *p = new_array(1, sizeof *p);
    *p = (pool){.given = given, .early = json_object(), .warnings = json_object(), .warned = json_object()};
    return p;
}

size_t pool_count(const pool *p) { return p->count; }

/* ---- Adding ---- */

static json_t *instance_of(const json_t *monitor, size_t index) {
    return json_array_get(json_object_get(monitor, "instances"), index);
}

static void take_frame(pool *p, json_t *document) {
    json_t *monitors = json_object_get(document, "monitors"), *monitor = NULL;
    const char *name = NULL;
    const tally empty = {.min = NAN, .max = NAN};
    p->frame = json_incref(document);
    p->monitors = new_array(json_object_size(monitors), sizeof *p->monitors);
    json_object_foreach(monitors, name, monitor) {
        size_t count = json_array_size(json_object_get(monitor, "instances"));
        pooled_monitor *m = &p->monitors[p->monitor_count++];
        json_object_del(monitor, "statistics"); /* of the first replication alone */
        *m = (pooled_monitor){name, monitor, json_array(), empty, new_array(count, sizeof(tally)), {0}};
        for (size_t i = 0; i < count; i++) m->instances[i] = empty;
    }
}

static void add_figures(tally *t, const json_t *figures) {
    int64_t count = json_integer_value(json_object_get(figures, "count"));
    t->count += count;
    student_add(&t->estimates, results_estimate(figures));
    if (count) t->sum += (double)count * results_estimate(figures);
    t->min = fmin(t->min, document_get_real(figures, "min"));
    t->max = fmax(t->max, document_get_real(figures, "max"));
}

/* A net that draws its own structure may lack a monitor or an instance that the first replication has. */
static void add_monitor(pooled_monitor *m, const json_t *monitor) {
    add_figures(&m->all, monitor);
    document_append(m->replicates, document_real(results_estimate(monitor)));
    distribution_add(&m->samples, json_object_get(monitor, "buckets"));
    for (size_t i = 0; instance_of(m->frame, i); i++)
        if (json_equal(json_object_get(instance_of(m->frame, i), "path"),
                       json_object_get(instance_of(monitor, i), "path")))
            add_figures(&m->instances[i], instance_of(monitor, i));
}

static void add_ending(json_t *frame, const json_t *document) {
    static const char *const times[] = {"warmup", "time"};
    for (size_t i = 0; i < sizeof times / sizeof *times; i++)
        if (document_get_real(document, times[i]) > document_get_real(frame, times[i]))
            json_object_set(frame, times[i], json_object_get(document, times[i]));
    json_t *seconds = json_object_get(frame, "seconds");
    if (seconds) json_real_set(seconds, json_real_value(seconds) + document_get_real(document, "seconds"));
    json_t *firings = json_object_get(frame, "firings");
    json_integer_set(firings,
                     json_integer_value(firings) + json_integer_value(json_object_get(document, "firings")));
}

static void add_warnings(pool *p, const json_t *warnings) {
    for (size_t i = 0; i < json_array_size(warnings); i++) {
        const char *kind = document_get_string(json_array_get(warnings, i), "kind");
        json_int_t before = json_integer_value(json_object_get(p->warned, kind));
        if (!before) json_object_set(p->warnings, kind, json_array_get(warnings, i));
        document_set(p->warned, kind, json_integer(before + 1));
    }
}

static void add_in_turn(pool *p, json_t *head) {
    if (p->failure) return;
    if (json_object_get(head, "status")) {
        char *error = new_string("%s\n  in replication %zu, which has `--seed %" PRId64 "`",
                                 document_get_string(head, "error"), p->count + 1,
                                 pool_seed(p->given, p->count).value.integer);
        p->failure =
            outcome_of_failure((cpn_status)json_integer_value(json_object_get(head, "status")), error);
        free(error);
        return;
    }
    if (p->frame) add_ending(p->frame, head);
    else take_frame(p, head);
    for (pooled_monitor *m = p->monitors; m < p->monitors + p->monitor_count; m++)
        add_monitor(m, json_object_get(json_object_get(head, "monitors"), m->name));
    add_warnings(p, json_object_get(head, "warnings"));
}

void pool_add(pool *p, size_t replication, const char *answer) {
    char key[32];
    snprintf(key, sizeof key, "%zu", replication);
    document_set(p->early, key, outcome_head(answer));
    for (;; p->count++) {
        snprintf(key, sizeof key, "%zu", p->count);
        if (!json_object_get(p->early, key)) return;
        add_in_turn(p, json_object_get(p->early, key));
        json_object_del(p->early, key);
    }
}

/* ---- Finishing ---- */

/* The frame's keys say which figures a monitor of its kind has. */
static void replace(json_t *object, const char *key, json_t *value) {
    if (json_object_get(object, key)) document_set(object, key, value);
    else json_decref(value);
}

static void write_figures(json_t *object, const tally *t, double mean) {
    replace(object, "count", json_integer(t->count));
    replace(object, "mean", document_real(mean));
    replace(object, "rate", document_real(student_mean(&t->estimates)));
    replace(object, "min", document_figure(t->min));
    replace(object, "max", document_figure(t->max));
}

static void write_monitor(const pooled_monitor *m) {
    json_t *object = m->frame;
    write_figures(object, &m->all, student_mean(&m->all.estimates));
    replace(object, "ci95", document_real(student_ci95(&m->all.estimates)));
    replace(object, "p50", document_figure(distribution_percentile(&m->samples, 50)));
    replace(object, "p95", document_figure(distribution_percentile(&m->samples, 95)));
    replace(object, "p99", document_figure(distribution_percentile(&m->samples, 99)));
    replace(object, "histogram", distribution_histogram(&m->samples));
    json_object_del(object, "buckets");
    json_object_set(object, "replicates", m->replicates);
    for (size_t i = 0; instance_of(object, i); i++) {
        const tally *t = &m->instances[i];
        write_figures(instance_of(object, i), t,
                      t->count ? t->sum / (double)t->count : student_mean(&t->estimates));
    }
}

/* One deadlock or overload spoils the figures. One unsteady run among many is chance, and precision is a
 * matter of the pooled interval. */
static json_t *pooled_warnings(const pool *p) {
    json_t *warnings = json_array(), *first = NULL;
    const char *kind = NULL;
    json_object_foreach(p->warnings, kind, first) {
        size_t count = (size_t)json_integer_value(json_object_get(p->warned, kind));
        if (strcmp(kind, "imprecise") == 0 || (strcmp(kind, "unsteady") == 0 && 2 * count < p->count))
            continue;
        document_set(first, "message",
                     json_sprintf("%s (in %zu of %zu replications)", document_get_string(first, "message"),
                                  count, p->count));
        json_array_append(warnings, first);
    }
    measure_judge_precision(p->given, json_object_get(p->frame, "monitors"), "; raise `--replications`",
                            warnings);
    return warnings;
}

static void write_frame(const pool *p) {
    json_t *seeds = json_array();
    for (size_t i = 0; i < p->monitor_count; i++) write_monitor(&p->monitors[i]);
    for (size_t i = 0; i < p->count; i++)
        document_append(seeds, json_integer(pool_seed(p->given, i).value.integer));
    if (p->count < pool_size(p->given))
        document_set(p->frame, "stop", json_string(results_stop_name(CPN_STOP_INTERRUPTED)));
    /* These are the first replication's alone. The monitors' instances have them pooled. */
    json_object_del(json_object_get(p->frame, "workload"), "by_task");
    json_object_del(json_object_get(p->frame, "workload"), "by_edge");
    document_set(p->frame, "warnings", pooled_warnings(p));
    document_set(p->frame, "replications", document_size(p->count));
    document_set(p->frame, "seeds", seeds);
}

char *pool_finish(pool *p, bool keep_whole) {
    char *outcome = p->failure;
    if (!outcome && p->frame) {
        write_frame(p);
        outcome = outcome_of_document(p->frame, keep_whole);
    }
    for (pooled_monitor *m = p->monitors; m < p->monitors + p->monitor_count; m++) {
        json_decref(m->replicates);
        free(m->instances);
        free(m->samples.buckets);
    }
    free(p->monitors);
    json_decref(p->early);
    json_decref(p->frame);
    json_decref(p->warnings);
    json_decref(p->warned);
    free(p);
    return outcome;
}
