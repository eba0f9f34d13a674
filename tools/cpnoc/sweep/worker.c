#include "sweep/worker.h"

#include "common/allocate.h"
#include "common/document.h"
#include "common/signals.h"
#include "results/distribution.h"
#include "running/drive.h"
#include "running/load.h"
#include "running/measure.h"
#include "running/model_output.h"
#include "sweep/capture.h"
#include "sweep/channel.h"
#include "sweep/outcome.h"
#include "sweep/pool.h"

#include <malloc.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* The memory of one run is kept for the next, up to this much: getting it anew takes as long as a short run.
 */
enum { KEPT_BYTES = 128 << 20 };

typedef struct worker {
    const options *given;
    channel boss;
    capture errors;
    loader loaded;
} worker;

/* ---- Requests. They are not JSON, because the name of a file need not be UTF-8. ---- */

char *worker_request(const errand *e) {
    char *request =
        new_string("%zu %.0f %d %d", e->replication, e->repeats, e->keep_whole, e->report_progress);
    for (size_t i = 0; i < json_array_size(e->settings); i++) {
        const char *setting = json_string_value(json_array_get(e->settings, i));
        extend_string(&request, " %zu:%s", strlen(setting), setting);
    }
    return request;
}

static errand read_request(char *rest) {
    errand e = {.settings = json_array()};
    e.replication = strtoul(rest, &rest, 10);
    e.repeats = strtod(rest, &rest);
    e.keep_whole = strtoul(rest, &rest, 10) != 0;
    e.report_progress = strtoul(rest, &rest, 10) != 0;
    while (*rest) {
        size_t length = strtoul(rest, &rest, 10);
        document_append(e.settings, json_stringn_nocheck(rest + 1, length));
        rest += length + 1;
    }
    return e;
}

/* ---- Runs ---- */

static char *answer_for_pool(const results *r, json_t *document) {
    for (size_t i = 0; i < r->net->monitor_count; i++) {
        if (r->net->monitors[i]->kind != CPN_SAMPLE) continue;
        distribution samples = distribution_of(r->run, i);
        document_set(json_object_get(json_object_get(document, "monitors"), r->net->monitors[i]->name),
                     "buckets", distribution_pack(&samples));
        free(samples.buckets);
    }
    return must_exist(json_dumps(document, JSON_COMPACT));
}

static char *answer_for(const worker *w, const errand *e, const results *r) {
    json_t *document = e->keep_whole ? results_document(r) : results_summary(r);
    if (w->given->reference) document_set(document, "seconds", json_real(drive_take_seconds()));
    char *answer =
        pool_size(w->given) > 1 ? answer_for_pool(r, document) : outcome_of_document(document, e->keep_whole);
    json_decref(document);
    return answer;
}

static void note_progress(double done, void *boss) {
    char *note = new_string("%c%.4f", WORKER_NOTE, isnan(done) ? 0 : done);
    channel_send(boss, note);
    free(note);
}

/* Runs whose times are compared keep to one back end: native code if it can be had. */
static cpn_status measure_timed(worker *w, options own, double repeats, results *r) {
    const loader *l = &w->loaded;
    bool may_choose = own.backend == CPN_BACKEND_AUTO;
    if (may_choose) own.backend = CPN_BACKEND_NATIVE;
    drive_take_seconds();
    cpn_status status = measure(l->net, l->workload, &own, NULL, repeats, r);
    if (status != CPN_BAD_INPUT || !may_choose) return status;
    free(capture_end(&w->errors));
    capture_begin(&w->errors);
    own.backend = CPN_BACKEND_INTERPRETER;
    drive_take_seconds();
    return measure(l->net, l->workload, &own, NULL, repeats, r);
}

static char *perform(worker *w, const errand *e) {
    options own = options_with_settings(w->given, e->settings);
    own.seed = pool_seed(w->given, e->replication);
    own.details = own.details && e->keep_whole && e->replication == 0;
    char *folder =
        model_output_folder(w->given, &own.settings, pool_size(w->given) > 1 ? e->replication + 1 : 0);
    own.out = folder;
    loader *l = &w->loaded;
    results r;
    drive_watch(e->report_progress ? note_progress : NULL, &w->boss);
    capture_begin(&w->errors);
    cpn_status status = load_again(l, &own);
    if (status == CPN_OK)
        status = own.reference ? measure_timed(w, own, e->repeats, &r)
                               : measure(l->net, l->workload, &own, NULL, e->repeats, &r);
    char *said = capture_end(&w->errors), *answer = NULL;
    if (status == CPN_OK) {
        answer = answer_for(w, e, &r);
        results_free(&r);
        cpn_run_free(r.run);
    } else {
        answer = outcome_of_failure(status, said);
    }
    free(said);
    free(folder);
    free(own.settings.items);
    return answer;
}

static bool serve_one(worker *w) {
    char *request = NULL;
    while (!(request = channel_take(&w->boss)))
        if (!channel_read(&w->boss)) return false;
    errand e = read_request(request);
    char *answer = perform(w, &e);
    /* A run that was cut short must never pass for a point. */
    bool sent = !signals_interrupted() && channel_send(&w->boss, answer);
    free(answer);
    free(request);
    json_decref(e.settings);
    return sent;
}

void worker_serve(const options *given, int socket) {
    worker w = {.given = given, .boss = {.socket = socket}};
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, KEPT_BYTES);
    mallopt(M_MMAP_THRESHOLD, KEPT_BYTES / 32);
#endif
    while (serve_one(&w)) continue;
    loader_free(&w.loaded);
    capture_free(&w.errors);
    channel_close(&w.boss);
}
