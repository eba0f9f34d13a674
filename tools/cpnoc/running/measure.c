#include "running/measure.h"

#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "common/numeral.h"
#include "running/drive.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A run to a precision is looked at whenever its measured time has grown by a quarter. It ends after two good
 * looks in a row with enough data, since a short run can have a narrow interval by luck. */
#define GROWTH 1.25
enum { GOOD_LOOKS = 2, FEWEST_EVENTS = 1000, FEWEST_FIRINGS = 10000, FIRST_INTEGER_SPAN = 1024 };

/* Without --until it lasts at most this many times the net's own `until`; with neither, this many firings. */
enum { MOST_UNTILS = 100, MOST_FIRINGS = 1000000000 };
#define LATEST_TIME 0x1p62

enum { MOST_INSTANCES_WITH_SERIES = 20000 };

/* ---- Targets: MONITOR=2% ---- */

static char *target_name(const char *target) {
    const char *sign = strrchr(target, '=');
    return new_string("%.*s", sign ? (int)(sign - target) : 0, target);
}

/* NaN if it is not written properly. */
static double target_share(const char *target) {
    const char *sign = strrchr(target, '=');
    if (!sign || target[strlen(target) - 1] != '%') return NAN;
    char *digits = new_string("%.*s", (int)strlen(sign) - 2, sign + 1);
    cpn_number percent = {0};
    bool is_number = !numeral_read(digits, &percent);
    free(digits);
    return is_number && percent.real > 0 ? percent.real / 100 : NAN;
}

/* The number of monitors if there is no such one. */
static size_t target_monitor(const cpn_net_info *net, const char *target) {
    char *name = target_name(target);
    size_t index = 0;
    while (index < net->monitor_count && strcmp(net->monitors[index]->name, name) != 0) index++;
    free(name);
    return index;
}

static cpn_status check_target(const cpn_net_info *net, const char *target) {
    if (isnan(target_share(target)))
        return complain(
            "`--precision` takes a monitor and a percentage above 0, like `latency=2%%`, not `%s`", target);
    if (target_monitor(net, target) < net->monitor_count) return CPN_OK;
    char *name = target_name(target);
    guess meant = {.wanted = name};
    for (size_t i = 0; i < net->monitor_count; i++) guess_offer(&meant, net->monitors[i]->name);
    complain_unknown("monitor", &meant);
    free(name);
    return CPN_BAD_INPUT;
}

/* How a run of the net stands before anything is set. */
static cpn_status find_defaults(const cpn_net *net, cpn_progress *defaults) {
    cpn_run *run = NULL;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(cpn_run_new(net, &run, &error), &error);
    if (status == CPN_OK) *defaults = *cpn_run_progress(run);
    cpn_run_free(run);
    return status;
}

cpn_status measure_check(const cpn_net *net, const options *given) {
    const cpn_net_info *info = cpn_net_describe(net);
    cpn_progress defaults = {0};
    cpn_status status = find_defaults(net, &defaults);
    for (size_t i = 0; status == CPN_OK && i < given->precisions.count; i++)
        status = check_target(info, given->precisions.items[i]);
    if (status != CPN_OK || defaults.timed || (!given->precisions.count && !given->auto_warmup))
        return status;
    complain("`%s` needs a timed net, but `%s` has no timed place",
             given->auto_warmup ? "--warmup auto" : "--precision", info->name);
    return complain_further("use `--steps`, and `--replications` for a tighter interval");
}

void measure_judge_precision(const options *given, json_t *monitors, const char *cause, json_t *warnings) {
    for (size_t i = 0; i < given->precisions.count; i++) {
        char *name = target_name(given->precisions.items[i]);
        json_t *monitor = json_object_get(monitors, name);
        double share = target_share(given->precisions.items[i]), ci95 = document_get_real(monitor, "ci95");
        double size = fabs(results_estimate(monitor));
        if (!(ci95 <= share * size)) {
            char *message = isfinite(ci95 / size)
                                ? new_string("`%s` is known to %.3g%%", name, 100 * ci95 / size)
                                : new_string("`%s` has no interval", name);
            extend_string(&message, ", and %g%% was asked for%s", 100 * share, cause);
            document_append(warnings, results_warning("imprecise", message, (const char *const[]){name}, 1));
            free(message);
        }
        free(name);
    }
}

/* ---- Running to a precision. Each decision falls at a time of the model, never of the wall clock. ---- */

static bool is_precise(cpn_run *run, const cpn_net_info *net, const options *given) {
    for (size_t i = 0; i < given->precisions.count; i++) {
        const char *target = given->precisions.items[i];
        const cpn_monitor_result *m = cpn_run_monitor(run, target_monitor(net, target));
        double estimate = m->info->kind == CPN_COUNT ? m->figures->rate : m->figures->mean;
        if (m->info->kind != CPN_OCCUPANCY && m->figures->count < FEWEST_EVENTS) return false;
        if (!(m->ci95 <= target_share(target) * fabs(estimate))) return false;
    }
    return cpn_run_progress(run)->firings >= FEWEST_FIRINGS;
}

/* No length of run gives an interval to a net that is overloaded or deadlocked. */
static bool is_hopeless(cpn_run *run) {
    const cpn_warning *warning = NULL;
    if (cpn_run_diagnose(run, &warning, NULL) == CPN_LIMIT) must_exist(NULL);
    return warning && warning->kind != CPN_WARNING_UNSTEADY;
}

static optional_number time_of(const cpn_net_info *net, double time) {
    if (net->real_time) return (optional_number){true, {false, 0, time}};
    return (optional_number){true, {true, (int64_t)ceil(time), ceil(time)}};
}

static cpn_status run_to_precision(cpn_run *run, const cpn_net_info *net, const options *given) {
    cpn_progress own = *cpn_run_progress(run);
    double usual = own.has_until ? own.until.real : INFINITY;
    optional_number cap =
        given->until.given ? given->until : time_of(net, fmin(MOST_UNTILS * usual, LATEST_TIME));
    options leg = *given;
    if (!leg.warmup.given)
        leg.warmup = time_of(
            net, fmin(own.warmup.real, net->real_time ? cap.value.real / 2 : floor(cap.value.real / 2)));
    double warmup = leg.warmup.value.real;
    double measured =
        fmax(warmup, net->real_time ? fmin(1, cap.value.real / FIRST_INTEGER_SPAN) : FIRST_INTEGER_SPAN);
    for (int good_looks = 0; good_looks < GOOD_LOOKS;) {
        bool is_last = warmup + measured >= cap.value.real;
        leg.until = is_last ? cap : time_of(net, warmup + measured);
        if (!cpn_run_extend(run, leg.until.value) && cpn_run_progress(run)->stop == CPN_STOP_UNTIL &&
            leg.until.value.real > cpn_run_progress(run)->time.real) {
            complain("this net's monitors act when a run ends, so --precision cannot lengthen one");
            return complain_further("use --replications");
        }
        cpn_status status = drive_to_stop(run, &leg, NULL);
        cpn_progress end = *cpn_run_progress(run);
        if (status != CPN_OK || end.stop != CPN_STOP_UNTIL || is_last) return status;
        if (!given->until.given && !own.has_until && end.firings >= MOST_FIRINGS) break;
        if (end.time.real >= usual && is_hopeless(run)) break;
        good_looks = is_precise(run, net, given) ? good_looks + 1 : 0;
        measured *= GROWTH;
    }
    return CPN_OK;
}

/* ---- Runs ---- */

static cpn_status start_run(const cpn_net *net, const options *given, double repeats, cpn_run **run) {
    const cpn_net_info *info = cpn_net_describe(net);
    cpn_error *error = NULL;
    cpn_status status = cpn_run_new(net, run, &error);
    for (size_t i = 0; status == CPN_OK && given->details && i < info->monitor_count; i++)
        if (info->monitors[i]->has_map && info->monitors[i]->instance_count <= MOST_INSTANCES_WITH_SERIES)
            status = cpn_run_keep_series(*run, i, &error);
    if (status == CPN_OK && given->out) status = cpn_run_set_output_folder(*run, given->out, &error);
    if (status == CPN_OK) cpn_run_set_repeats(*run, repeats);
    return complain_if_failed(status, &error);
}

static cpn_status simulate(const cpn_net *net, const options *given, output *trace, double repeats,
                           cpn_run **run) {
    /* A run of unknown length is expected to last as long again as it has. */
    cpn_status status = start_run(net, given, given->precisions.count ? fmax(repeats, 1) : repeats, run);
    if (status != CPN_OK) return status;
    if (given->precisions.count) return run_to_precision(*run, cpn_net_describe(net), given);
    return drive_to_stop(*run, given, trace);
}

/* Monitors cannot forget part of what they have seen, so a first run finds the warm-up and a second uses it.
 */
static cpn_status simulate_twice(const cpn_net *net, const options *given, double repeats, cpn_run **run) {
    options fixed = *given;
    fixed.warmup = time_of(cpn_net_describe(net), 0);
    cpn_status status = simulate(net, &fixed, NULL, 2 * repeats + 1, run);
    if (status != CPN_OK || cpn_run_progress(*run)->stop == CPN_STOP_INTERRUPTED) return status;
    fixed.warmup.value = cpn_run_find_warmup(*run);
    if (fixed.warmup.value.real == 0) return CPN_OK;
    cpn_run_free(*run);
    return simulate(net, &fixed, NULL, 2 * repeats, run);
}

static cpn_status add_warnings(const options *given, results *r) {
    static const char *const kinds[] = {[CPN_WARNING_UNSTEADY] = "unsteady",
                                        [CPN_WARNING_OVERLOAD] = "overload",
                                        [CPN_WARNING_DEADLOCK] = "deadlock"};
    const cpn_warning *w = NULL;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(cpn_run_diagnose(r->run, &w, &error), &error);
    if (w) document_append(r->warnings, results_warning(kinds[w->kind], w->message, w->names, w->name_count));
    if (!given->precisions.count || r->end.stop == CPN_STOP_INTERRUPTED) return status;
    json_t *summary = results_summary(r);
    bool may_help = r->end.stop == CPN_STOP_UNTIL && (!w || w->kind == CPN_WARNING_UNSTEADY);
    char *cause = new_string("; the run ended at time %s%s", numeral_time(r->end.time).text,
                             may_help ? ", its cap, which `--until` raises" : "");
    measure_judge_precision(given, json_object_get(summary, "monitors"), cause, r->warnings);
    free(cause);
    json_decref(summary);
    return status;
}

cpn_status measure(const cpn_net *net, const workload *w, const options *given, output *trace, double repeats,
                   results *r) {
    cpn_run *run = NULL;
    cpn_status status = measure_check(net, given);
    if (status != CPN_OK) return status;
    status = given->auto_warmup ? simulate_twice(net, given, repeats, &run)
                                : simulate(net, given, trace, repeats, &run);
    if (status == CPN_OK) {
        *r = results_gather(net, w, run, given);
        status = add_warnings(given, r);
        if (status != CPN_OK) results_free(r);
    }
    if (status != CPN_OK) cpn_run_free(run);
    return status;
}
