/* Choosing a back end. Both work on the same state and give the same results, so a run can change from the
 * interpreter to native code between any two firings. */
#include "sim/profile.h"

#include <math.h>

/* Seconds. A run shorter than the first is not worth a look in the cache, and one shorter than the second
 * gives no good estimate of its length. The third is roughly what the compiler takes for each function. */
#define LOOK_IN_CACHE_AFTER 0.004
#define ESTIMATE_AFTER 0.04
#define COMPILE_TIME 0.03

static bool interpret_node(machine *m, const word *in, word *out) {
    return interpret(&simulation_of(m)->bytecode, m, simulation_of(m)->entry->function, in, out);
}

/* What is compiled only into a visit is tried alone just when regions catch up with a leader. */
static void attach_nodes(simulation *sim) {
    rt_function *const *native = sim->n.m.functions;
    for (size_t i = 0; i < sim->node_tables.count; i++) {
        const node_table *t = sim->node_tables.items[i];
        for (rt_entry *e = t->entries; e < t->entries + t->count; e++)
            e->run = history_of(sim)->profile        ? profile_node
                     : native && native[e->function] ? native[e->function]
                                                     : interpret_node;
    }
}

static void attach_visits(simulation *sim, rt_visit *const *visits) {
    for (size_t i = 0; i < sim->code->region_count; i++) {
        const node_table *kind = sim->regions[i].kind;
        if (kind && kind->visit && !sim_is_leader(sim, i))
            sim->inboxes[i].region->visit = visits[kind->visit - 1];
    }
}

static void open_build(simulation *sim) {
    if (!sim->source.body.length)
        sim->source =
            native_write(sim->cx, sim->flat->program, sim->code->entries.items, sim->code->entries.count);
    native_plan plan = sim_plan_native(sim, !history_of(sim)->wants_profile);
    text c = native_complete(sim->cx, sim->flat->program, &sim->source, &plan);
    sim->compiled = build_open(sim->cx, c.bytes, c.length);
}

static build_state try_native(simulation *sim, bool wait) {
    build_state state = build_poll(sim->compiled, wait);
    const void *functions = state == BUILD_READY ? build_symbol(sim->compiled, NATIVE_TABLE) : NULL;
    const void *visits = functions ? build_symbol(sim->compiled, NATIVE_VISITS) : NULL;
    if (visits) {
        native_attach(sim->cx, &sim->n.m, sim->flat->program, &sim->source, functions);
        attach_nodes(sim);
        attach_visits(sim, visits);
    }
    sim->native_settled = state == BUILD_READY || state == BUILD_FAILED;
    return state;
}

void backend_start(simulation *sim) {
    if (history_of(sim)->wants_profile) profile_start(sim);
    attach_nodes(sim);
    sim->native_settled = sim->options.backend == CPN_BACKEND_INTERPRETER;
    if (sim->options.backend != CPN_BACKEND_NATIVE) return;
    open_build(sim);
    build_start(sim->compiled);
    build_state state = try_native(sim, true);
    if (!sim->n.m.functions)
        fail(sim->cx, NOWHERE, "%s",
             state == BUILD_FAILED ? build_failure(sim->compiled)
                                   : "the compiled net lacks its table of functions");
}

void backend_review(simulation *sim) {
    if (sim->spent < LOOK_IN_CACHE_AFTER) return;
    if (!sim->compiled) open_build(sim);
    if (try_native(sim, false) != BUILD_MISSING || sim->spent < ESTIMATE_AFTER) return;
    /* With no limit to go by, expect a run to last as long again as it has. */
    double done = sim_share_done(sim), left = done > 0 ? sim->spent * (1 - done) / done : sim->spent;
    if (left > COMPILE_TIME * (double)sim->source.functions.count) build_start(sim->compiled);
}

/* ---- A run that others of the same code follow. Alone it might be too short to be worth native code. ----
 */

enum { MANY_REPEATS = 4 };

void backend_start_repeated(simulation *sim, double repeats) {
    if (sim->native_settled || repeats < MANY_REPEATS) return;
    if (!sim->compiled) open_build(sim);
    try_native(sim, false);
}

/* A compiler would die with the run, so the run waits for its own. */
void backend_finish_repeated(simulation *sim, double repeats) {
    if (sim->native_settled || !sim->compiled || !build_is_kept(sim->compiled) || repeats == 0) return;
    if (sim->spent * repeats > COMPILE_TIME * (double)sim->source.functions.count) build_start(sim->compiled);
    build_finish(sim->compiled);
}
