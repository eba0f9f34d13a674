#include "support/running.h"

#include "support/splitting.h"

#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void must(bool done) {
    if (done) return;
    perror("running a net");
    abort();
}

static cpn_number number_of(const char *text) {
    return (cpn_number){!strchr(text, '.'), strtoll(text, NULL, 10), strtod(text, NULL)};
}

static bool is_for_run(const char *name) {
    return !strcmp(name, "until") || !strcmp(name, "warmup") || !strcmp(name, "steps") ||
           !strcmp(name, "instant_limit");
}

static void set_on_net(void *settings, const char *name, const char *value) {
    if (!strcmp(name, "seed")) cpn_settings_set_seed(settings, strtoull(value, NULL, 10));
    else if (!is_for_run(name)) must(cpn_settings_set(settings, name, value, NULL) == CPN_OK);
}

static void set_on_run(void *run, const char *name, const char *value) {
    if (!strcmp(name, "until")) cpn_run_set_until(run, number_of(value));
    if (!strcmp(name, "warmup")) cpn_run_set_warmup(run, number_of(value));
    if (!strcmp(name, "steps")) cpn_run_set_steps(run, number_of(value).integer);
    if (!strcmp(name, "instant_limit")) cpn_run_set_instant_limit(run, number_of(value).integer);
}

/* Cuts off the next word, or gives NULL. A space in the checkout's own path does not end one. */
static char *next_word(char **rest) {
    char *word = *rest + strspn(*rest, " "), *end = word;
    while (*end && *end != ' ') end += strncmp(end, SOURCE_DIR, strlen(SOURCE_DIR)) ? 1 : strlen(SOURCE_DIR);
    *rest = *end ? end + 1 : end;
    *end = '\0';
    return *word ? word : NULL;
}

static void apply(const char *settings, void (*set)(void *, const char *, const char *), void *target) {
    char *words = strdup(settings), *rest = words;
    must(words);
    for (char *name = next_word(&rest); name; name = next_word(&rest)) {
        char *value = strchr(name, '=');
        must(value);
        *value++ = '\0';
        set(target, name, value);
    }
    free(words);
}

static bool write_firing(const cpn_firing *firing, void *trace) {
    if (firing->time.is_integer) fprintf(trace, "%" PRId64, firing->time.integer);
    else fprintf(trace, "%.17g", firing->time.real);
    return fprintf(trace, " %s %s\n", firing->transition, firing->binding) > 0;
}

static void run_to_end(outcome *o, bool sliced) {
    do {
        o->status = cpn_run_advance(o->run, sliced ? 0 : INFINITY, &o->error);
        for (size_t i = 0; sliced && cpn_run_monitor(o->run, i);) i++;
    } while (o->status == CPN_OK && cpn_run_progress(o->run)->stop == CPN_RUNNING);
}

outcome outcome_of(const char *net, const char *settings, run_manner manner) {
    outcome o = {0};
    cpn_settings *given = cpn_settings_new();
    must(given && cpn_settings_add_library(given, SOURCE_DIR "/library", NULL) == CPN_OK &&
         cpn_settings_add_library(given, SOURCE_DIR "/nets", NULL) == CPN_OK);
    apply(settings, set_on_net, given);
    o.status = cpn_net_load(net, given, &o.net, &o.error);
    cpn_settings_free(given);
    if (o.status == CPN_OK) o.status = cpn_run_new(o.net, &o.run, &o.error);
    if (o.status != CPN_OK) return o;

    size_t length = 0;
    FILE *trace = open_memstream(&o.trace, &length);
    must(trace && fputc('\n', trace) != EOF);
    apply(settings, set_on_run, o.run);
    cpn_run_set_backend(o.run, manner.native ? CPN_BACKEND_NATIVE : CPN_BACKEND_INTERPRETER);
    cpn_run_set_threads(o.run, manner.threads);
    split_however_small(o.run);
    if (manner.traced) cpn_run_set_trace(o.run, write_firing, trace);
    run_to_end(&o, manner.sliced);
    must(fclose(trace) == 0);
    if (manner.traced) return o;
    free(o.trace);
    o.trace = NULL;
    return o;
}

void outcome_free(outcome *o) {
    cpn_run_free(o->run);
    cpn_net_free(o->net);
    cpn_error_free(o->error);
    free(o->trace);
    *o = (outcome){0};
}

void compile_quickly(void) { must(setenv("CPNOC_CC", SOURCE_DIR "/tests/support/quick_cc", 1) == 0); }

bool outcome_is_ok(const outcome *o) {
    if (o->status != CPN_OK) printf("\n%s\n", cpn_error_message(o->error));
    return o->status == CPN_OK;
}

const char *outcome_stop(const outcome *o) {
    static const char *const names[] = {"running", "until", "steps", "dead", "condition", "interrupted"};
    return o->status == CPN_OK ? names[cpn_run_progress(o->run)->stop] : "error";
}

/* ---- Figures ---- */

static double figure_among(const cpn_figures *f, const char *name) {
    if (!strcmp(name, "count")) return (double)f->count;
    if (!strcmp(name, "mean")) return f->mean;
    if (!strcmp(name, "rate")) return f->rate;
    if (!strcmp(name, "min")) return f->min;
    return !strcmp(name, "max") ? f->max : INFINITY;
}

static double merged_figure(const cpn_monitor_result *m, const char *name) {
    if (!strcmp(name, "ci95")) return m->ci95;
    if (!strcmp(name, "p50")) return m->p50;
    if (!strcmp(name, "p95")) return m->p95;
    return !strcmp(name, "p99") ? m->p99 : figure_among(m->figures, name);
}

static bool spells(const char *start, const char *end, const char *name) {
    return strlen(name) == (size_t)(end - start) && !strncmp(start, name, strlen(name));
}

double outcome_figure(const outcome *o, const char *name) {
    if (o->status != CPN_OK) return INFINITY;
    if (!strcmp(name, "time")) return cpn_run_progress(o->run)->time.real;
    if (!strcmp(name, "firings")) return (double)cpn_run_progress(o->run)->firings;
    if (!strcmp(name, "regions")) return (double)cpn_net_describe(o->net)->region_count;
    const char *dot = strrchr(name, '.'), *slash = strchr(name, '/');
    for (size_t i = 0; dot && i < cpn_net_describe(o->net)->monitor_count; i++) {
        if (!spells(name, slash ? slash : dot, cpn_net_describe(o->net)->monitors[i]->name)) continue;
        const cpn_monitor_result *m = cpn_run_monitor(o->run, i);
        if (!slash) return merged_figure(m, dot + 1);
        for (size_t k = 0; k < m->info->instance_count; k++)
            if (spells(slash + 1, dot, m->instances[k]->path))
                return figure_among(m->instances[k]->figures, dot + 1);
    }
    return INFINITY;
}

bool figure_is_near(const char *name, double actual, double expected, double tolerance) {
    bool near = isnan(expected) ? isnan(actual) : fabs(actual - expected) <= tolerance;
    if (!near) printf("\n%s is %.15g, not %.15g within %g\n", name, actual, expected, tolerance);
    return near;
}

/* ---- Comparing ---- */

static void write_figures(FILE *out, const char *name, const char *path, const cpn_figures *f) {
    fprintf(out, "%s/%s: count %" PRId64 ", mean %.17g, rate %.17g, from %.17g to %.17g\n", name, path,
            f->count, f->mean, f->rate, f->min, f->max);
}

static void write_results(FILE *out, const outcome *o) {
    fprintf(out, "%s at %.17g after %.0f\n", outcome_stop(o), outcome_figure(o, "time"),
            outcome_figure(o, "firings"));
    for (size_t i = 0; i < cpn_net_describe(o->net)->monitor_count; i++) {
        const cpn_monitor_result *m = cpn_run_monitor(o->run, i);
        write_figures(out, m->info->name, "", m->figures);
        fprintf(out, "%s: %.17g %.17g %.17g %.17g\n", m->info->name, m->ci95, m->p50, m->p95, m->p99);
        for (size_t k = 0; k < m->info->instance_count; k++)
            write_figures(out, m->info->name, m->instances[k]->path, m->instances[k]->figures);
    }
}

static char *summary_of(const outcome *o) {
    char *summary = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&summary, &length);
    must(out);
    if (o->status == CPN_OK) write_results(out, o);
    else fprintf(out, "status %d: %s\n", o->status, cpn_error_message(o->error));
    must(fclose(out) == 0);
    return summary;
}

static bool same_lines(const char *a, const char *b) {
    size_t line = 0, i = 0;
    for (; a[i] && a[i] == b[i]; i++)
        if (a[i] == '\n') line = i + 1;
    if (a[i] == b[i]) return true;
    printf("\none run has:   %.*s\nthe other has: %.*s\n", (int)strcspn(a + line, "\n"), a + line,
           (int)strcspn(b + line, "\n"), b + line);
    return false;
}

bool outcomes_agree(const outcome *a, const outcome *b) {
    char *first = summary_of(a), *second = summary_of(b);
    bool same = (!a->trace || !b->trace || same_lines(a->trace, b->trace)) && same_lines(first, second);
    free(first);
    free(second);
    return same;
}
