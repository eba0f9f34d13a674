#include "workload/workload.h"

#include "cli/clobber.h"
#include "common/complain.h"
#include "common/numeral.h"
#include "workload/formats.h"
#include "workload/steps.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define CLIENT_SLOT "clients"

/* ---- The net's parameters ---- */

static bool is_given(const cpn_settings *settings, const char *name) {
    return cpn_settings_get(settings, name, NULL) != NULL;
}

bool workload_is_asked_for(const cpn_settings *given) {
    return is_given(given, "workload") || is_given(given, "mapping");
}

cpn_status workload_prepare_probe(cpn_settings *probe, const cpn_settings *given, cpn_error **error) {
    static const char *const names[] = {"workload", "mapping", "iterations", "overlap", "clock",
                                        "width",    "height",  "topology",   "load",    "length"};
    cpn_status status = cpn_settings_set(probe, "is_probe", "true", error);
    for (size_t i = 0; status == CPN_OK && probe != given && i < sizeof names / sizeof *names; i++)
        if (is_given(given, names[i]))
            status = cpn_settings_set(probe, names[i], cpn_settings_get(given, names[i], NULL), error);
    return status;
}

/* Zero and "" if the net has no such parameter. */
static cpn_parameter parameter(const cpn_net_info *net, const char *name) {
    for (size_t i = 0; i < net->parameter_count; i++)
        if (strcmp(net->parameters[i]->name, name) == 0) return *net->parameters[i];
    return (cpn_parameter){.text = ""};
}

/* NULL if it is "". */
static char *path_in(const cpn_settings *given, const cpn_net_info *net, const char *name) {
    const char *path = parameter(net, name).text, *folder = "";
    cpn_settings_get(given, name, &folder);
    if (!*path) return NULL;
    return *folder && *path != '/' ? new_string("%s/%s", folder, path) : new_string("%s", path);
}

static void take_parameters(workload *w, const cpn_settings *given, const cpn_net_info *net) {
    const graph *g = &w->g;
    w->width = parameter(net, "width").number.integer;
    w->height = parameter(net, "height").number.integer;
    w->load = parameter(net, "load").number.real;
    w->iterations = parameter(net, "iterations").number.integer;
    w->overlap = is_given(given, "overlap") ? parameter(net, "overlap").number.integer : g->overlap;
    w->length = parameter(net, "length").number.integer;
    if (g->usual_length && !is_given(given, "length")) w->length = g->usual_length;
    const char *topology = parameter(net, "topology").text;
    if (g->topology && !is_given(given, "topology")) topology = g->topology;
    w->is_torus = strcmp(topology, "torus") == 0;
    for (size_t i = 0; i < net->slot_count; i++)
        w->has_client_slot |= strcmp(net->slots[i]->name, CLIENT_SLOT) == 0;
}

/* Other traffic cannot run beside a workload, and what shapes it is idle. */
static bool check_rivals(workload *w, const cpn_settings *given) {
    static const char *const idle[] = {"traffic",  "hotspots",    "burst",     "quota",
                                       "priority", "draw_length", "draw_pause"};
    const char *clients = cpn_settings_get(given, CLIENT_SLOT, NULL),
               *trace = cpn_settings_get(given, "trace", NULL);
    if (clients && (strcmp(clients, "random") == 0 || strcmp(clients, "replay") == 0))
        return input_fail(&w->file, NO_SPOT, "the clients `%s` cannot run a workload\nleave `%s` unset",
                          clients, CLIENT_SLOT);
    if (trace && trace[strspn(trace, "\"")])
        return input_fail(&w->file, NO_SPOT,
                          "a workload cannot run beside a trace\nleave `trace` or `workload` unset");
    for (size_t i = 0; i < sizeof idle / sizeof *idle; i++)
        if (is_given(given, idle[i])) graph_note(&w->g, "`%s` has no effect on a workload.", idle[i]);
    if (w->g.kind != GRAPH_CORES && is_given(given, "load"))
        graph_note(&w->g, "`load` scales only core graphs.");
    return true;
}

static bool settle_iterations(workload *w) {
    graph *g = &w->g;
    if (g->recorded_iterations && w->iterations > g->recorded_iterations)
        return input_fail(&w->file, NO_SPOT,
                          "this file records %" PRId64 " iterations, so `iterations` cannot be %" PRId64,
                          g->recorded_iterations, w->iterations);
    if (!w->iterations) w->iterations = g->recorded_iterations;
    if (g->recorded_iterations && w->overlap)
        return input_fail(&w->file, NO_SPOT,
                          "this file records how its iterations overlap\nleave `overlap` unset");
    if (w->iterations && (g->kind == GRAPH_CORES || g->kind == GRAPH_RANDOM))
        graph_note(g, "Random traffic has no iterations, so `iterations` has no effect.");
    return true;
}

/* ---- Opening ---- */

static void settle_lengths(workload *w) {
    size_t silent = 0;
    for (edge *e = w->g.edges; e < w->g.edges + w->g.edge_count; e++) {
        if (e->length.law != LAW_USUAL) continue;
        e->length = amount_fixed((double)w->length);
        silent += e->from != e->to;
    }
    if (silent)
        graph_note(&w->g, "Where the file gives no size, a message has `length`, here %" PRId64 ".",
                   w->length);
}

static void name_edges(workload *w) {
    const graph *g = &w->g;
    json_t *uses = json_object();
    w->edge_names = new_array(g->edge_count, sizeof *w->edge_names);
    for (size_t i = 0; i < g->edge_count; i++) {
        char *stem = new_string("%s->%s", g->tasks[g->edges[i].from].name, g->tasks[g->edges[i].to].name);
        char *name = new_string("%s", stem);
        json_int_t count = json_integer_value(json_object_get(uses, stem));
        for (count += !count; json_object_get(uses, name);) {
            free(name);
            name = new_string("%s#%" JSON_INTEGER_FORMAT, stem, ++count);
        }
        if (json_object_set_new(uses, name, json_integer(1)) ||
            json_object_set_new(uses, stem, json_integer(count)))
            must_exist(NULL);
        w->edge_names[i] = name;
        free(stem);
    }
    json_decref(uses);
}

static bool read_and_place(workload *w, const char *path, const cpn_settings *given,
                           const cpn_net_info *net) {
    w->g.clock = parameter(net, "clock").number.real;
    w->g.clock_is_given = is_given(given, "clock");
    clobber_note(path);
    if (!input_open(&w->file, path) || !formats_read(&w->g, &w->file)) return false;
    free(w->file.text);
    w->file.text = NULL;
    take_parameters(w, given, net);
    if (!check_rivals(w, given) || !settle_iterations(w) || !rhythm_find(w)) return false;
    settle_lengths(w);
    name_edges(w);
    char *mapping = path_in(given, net, "mapping");
    clobber_note_mapping(mapping);
    bool placed = placement_settle(w, is_given(given, "width"), is_given(given, "height"), mapping,
                                   cpn_settings_get(given, "faults", NULL));
    free(mapping);
    return placed;
}

cpn_status workload_open(workload **opened, const cpn_settings *given, const cpn_net_info *probe) {
    *opened = NULL;
    char *path = path_in(given, probe, "workload");
    if (!path) return *parameter(probe, "mapping").text ? complain("`mapping` needs a `workload`") : CPN_OK;
    workload *w = new_array(1, sizeof *w);
    graph_start(&w->g);
    if (parameter(probe, "clock").number.real <= 0) w->file.status = complain("`clock` must be above 0");
    else read_and_place(w, path, given, probe);
    free(path);
    cpn_status status = w->file.status;
    if (status == CPN_OK) *opened = w;
    else workload_free(w);
    return status;
}

void workload_free(workload *w) {
    if (!w) return;
    for (size_t i = 0; w->edge_names && i < w->g.edge_count; i++) free(w->edge_names[i]);
    free(w->edge_names);
    free(w->repetitions);
    free(w->groups);
    free(w->nodes);
    free(w->detours);
    graph_free(&w->g);
    input_close(&w->file);
    free(w);
}

/* ---- Installing ---- */

static cpn_status set_decided(const workload *w, cpn_settings *settings, cpn_error **error) {
    const graph *g = &w->g;
    numeral width = numeral_exact((double)w->width), height = numeral_exact((double)w->height),
            length = numeral_exact((double)w->length), overlap = numeral_exact((double)w->overlap),
            iterations = numeral_exact((double)w->iterations), clock = numeral_exact(g->clock);
    const char *const decided[][2] = {
        {"width", width.text},     {"height", height.text},
        {"topology", g->topology}, {"length", g->usual_length ? length.text : NULL},
        {"overlap", overlap.text}, {"application", "tasks"},
        {"clock", clock.text},     {CLIENT_SLOT, w->has_client_slot ? "tasks" : NULL}};
    cpn_status status = CPN_OK;
    for (size_t i = 0; status == CPN_OK && i < sizeof decided / sizeof *decided; i++)
        if (decided[i][1] && !is_given(settings, decided[i][0]))
            status = cpn_settings_set(settings, decided[i][0], decided[i][1], error);
    if (status == CPN_OK && g->recorded_iterations)
        status = cpn_settings_set(settings, "iterations", iterations.text, error);
    return status;
}

cpn_status workload_install(workload *w, cpn_settings *settings) {
    if (!w) return CPN_OK;
    cpn_error *error = NULL;
    cpn_status status = CPN_OK;
    rehearsal r;
    bool can_run = rehearsal_hold(&r, w);
    if (can_run) status = set_decided(w, settings, &error);
    if (can_run && status == CPN_OK) status = tables_set(w, &r, settings, &error);
    rehearsal_free(&r);
    return can_run ? complain_if_failed(status, &error) : w->file.status;
}

/* ---- Measures ---- */

/* Iterations of a task in the time of one of the slowest group. */
static double frequency(const workload *w, size_t task_index) {
    double own = w->groups[w->g.tasks[task_index].group].period;
    return own > 0 ? w->longest_period / own : 1;
}

double workload_traffic(const workload *w, const edge *e) {
    double flits = fmax(1, amount_mean(e->length, w->g.recorded));
    const window *live = &e->live;
    switch (w->g.kind) {
    case GRAPH_CORES: return e->bandwidth;
    case GRAPH_FLOWS: return flits / e->period;
    case GRAPH_RANDOM:
        return flits * e->chance * ((double)live->shuts - (double)live->opens) / (double)live->repeat;
    default: return flits * (double)e->produce * (double)w->repetitions[e->from] * frequency(w, e->from);
    }
}

double workload_work(const workload *w, size_t task_index) {
    return amount_mean(w->g.tasks[task_index].compute, w->g.recorded) * (double)w->repetitions[task_index] *
           frequency(w, task_index);
}

double workload_cost(const workload *w, const node *nodes) {
    double cost = 0;
    for (const edge *e = w->g.edges; e < w->g.edges + w->g.edge_count; e++)
        cost += workload_traffic(w, e) * (double)workload_hops(w, nodes[e->from], nodes[e->to]);
    return cost;
}
