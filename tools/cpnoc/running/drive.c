#include "running/drive.h"

#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "common/progress.h"
#include "common/signals.h"
#include "common/terminal.h"
#include "common/utf8.h"
#include "running/realtime.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

#define SLICE_SECONDS 0.1
#define PACE_SECONDS 3.0 /* how far back the estimate looks: the pace jumps when native code takes over */

/* ---- Progress ---- */

typedef struct meter {
    bool wanted, shown;
    double start, last_time, last_done;
    double recent_seconds, recent_done; /* sums in which the past fades */
} meter;

static struct {
    void (*hear)(double done, void *user);
    void *user;
} watcher;

void drive_watch(void (*watch)(double done, void *user), void *user) {
    watcher.hear = watch;
    watcher.user = user;
}

static double seconds_left(meter *m, double now, double done) {
    double fade = exp((m->last_time - now) / PACE_SECONDS);
    m->recent_seconds = m->recent_seconds * fade + (now - m->last_time);
    m->recent_done = m->recent_done * fade + (done - m->last_done);
    m->last_time = now;
    m->last_done = done;
    return ceil((1 - done) * m->recent_seconds / m->recent_done);
}

static void show_progress(meter *m, const cpn_progress *progress) {
    double now = signals_seconds(), left = seconds_left(m, now, progress->done);
    if (!m->wanted || now - m->start < QUIET_SECONDS) return;
    char *line = isnan(progress->done) ? new_string("no limit (Ctrl-C stops), ")
                                       : new_string("%3.0f%%, ", floor(100 * progress->done));
    progress_add_time_left(&line, left);
    extend_string(&line, "time %s, %s firings", numeral_time(progress->time).text,
                  numeral_grouped(progress->firings).text);
    progress_show(line);
    m->shown = true;
}

/* ---- The trace ---- */

static bool write_firing(const cpn_firing *firing, void *user) {
    output *trace = user;
    char *transition = utf8_printable(firing->transition), *binding = utf8_printable(firing->binding);
    fprintf(trace->stream, "%" PRId64 "\t%s\t%s\t%s\n", firing->step, numeral_of(firing->time).text,
            transition, binding);
    bool sound = output_is_sound(trace);
    free(transition);
    free(binding);
    return sound;
}

static bool write_json_firing(const cpn_firing *firing, void *user) {
    output *trace = user;
    json_t *line = json_object();
    document_set(line, "step", json_integer(firing->step));
    document_set(line, "time", document_number(firing->time));
    document_set(line, "transition", document_string(firing->transition));
    document_set(line, "binding", document_string(firing->binding));
    document_write(line, trace->stream);
    json_decref(line);
    fputc('\n', trace->stream);
    return output_is_sound(trace);
}

/* ---- The run ---- */

static void configure(cpn_run *run, const options *given) {
    if (given->until.given) cpn_run_set_until(run, given->until.value);
    if (given->warmup.given) cpn_run_set_warmup(run, given->warmup.value);
    if (given->steps.given) cpn_run_set_steps(run, given->steps.value.integer);
    if (given->instant_limit.given) cpn_run_set_instant_limit(run, given->instant_limit.value.integer);
    realtime_configure(run, given);
    if (given->profile) cpn_run_keep_profile(run);
    if (given->threads.given) cpn_run_set_threads(run, (size_t)given->threads.value.integer);
    cpn_run_set_backend(run, given->backend);
}

static double simulating; /* seconds of the processor */

double drive_take_seconds(void) {
    double seconds = simulating;
    simulating = 0;
    return seconds;
}

static double processor_seconds(void) {
    struct timespec t = {0};
    clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static cpn_status advance_in_slices(cpn_run *run, bool with_progress, cpn_error **error) {
    double start = signals_seconds();
    meter m = {.wanted = with_progress, .start = start, .last_time = start};
    cpn_status status;
    while ((status = cpn_run_advance(run, SLICE_SECONDS, error)) == CPN_OK) {
        if (cpn_run_progress(run)->stop != CPN_RUNNING) break;
        if (signals_interrupted()) {
            cpn_run_interrupt(run);
            status = cpn_run_advance(run, 0, error); /* which finishes the model's files */
            break;
        }
        if (watcher.hear) watcher.hear(cpn_run_progress(run)->done, watcher.user);
        else show_progress(&m, cpn_run_progress(run));
    }
    if (m.shown) progress_clear();
    return status;
}

static cpn_run *driven;

/* If memory runs out the program exits from wherever it is. The model's files must still get their names, and
 * a compiler must be stopped. */
__attribute__((destructor)) static void free_driven(void) { cpn_run_free(driven); }

static cpn_status drive(cpn_run *run, const options *given, output *trace) {
    configure(run, given);
    if (trace) {
        if (output_open(trace) != CPN_OK) return CPN_BAD_INPUT;
        cpn_run_set_trace(run, *given->trace ? write_json_firing : write_firing, trace);
    }
    /* A stream, or a trace that is not going to a file, may well be going to the same screen. */
    bool with_progress = terminal_is_capable(stderr) && (!trace || trace->target) && !given->stream;
    cpn_error *error = NULL;
    signals_defer_interrupt();
    /* A run that is timed is first set up and compiled. */
    cpn_status status = given->reference ? cpn_run_advance(run, 0, &error) : CPN_OK;
    double start = processor_seconds();
    if (status == CPN_OK) status = advance_in_slices(run, with_progress, &error);
    simulating += processor_seconds() - start;

    /* The trace of a failed run is kept, as that is when it is most wanted. */
    cpn_status traced = trace ? output_close(trace) : CPN_OK;
    return status != CPN_OK ? complain_if_failed(status, &error) : traced;
}

cpn_status drive_to_stop(cpn_run *run, const options *given, output *trace) {
    cpn_status status = drive(driven = run, given, trace);
    driven = NULL;
    return status;
}
