/* Building the state of a run from a compiled net. */
#include "sim/collectors.h"
#include "sim/crew.h"
#include "sim/turns.h"

#include <stdlib.h>

static const rt_services services = {.put = service_put,
                                     .put_many = service_put_many,
                                     .take = service_take,
                                     .reset = service_reset,
                                     .find = service_find,
                                     .next = service_next,
                                     .candidate = service_candidate,
                                     .pick = service_pick,
                                     .abandon = service_abandon,
                                     .claim = service_claim,
                                     .release = service_release,
                                     .commit = service_commit,
                                     .count_future = service_count_future,
                                     .list_future = service_list_future,
                                     .sample = service_sample,
                                     .list_stamped = service_list_stamped,
                                     .collect = service_collect,
                                     .deliver = service_deliver,
                                     .move_home = service_move_home,
                                     .note = service_note};

static word *refill_heap(machine *m, size_t words) {
    simulation *sim = simulation_of(m);
    sim->n.pause = 0;
    sim->heap_mark = NULL;
    return heap_grow(&sim->objects, m, words);
}

static void release(void *argument) {
    simulation *sim = argument;
    for (size_t i = 0; sim->places && !sim->worker && i < sim->flat->places.count; i++)
        if (sim->places[i]) place_free(sim->places[i]);
    for (size_t i = 0; i < sim->cursor_count; i++) free(sim->cursors[i].untried);
    heap_free(&sim->objects);
    queue_free(&sim->far);
    queue_free(&sim->staged);
    queue_free(&sim->turns);
}

uint64_t sim_stream(const simulation *sim, const net_origin *origin, const char *use) {
    return random_derive(random_derive(random_mix(sim->options.seed) ^ origin->instance->key, origin->name),
                         use);
}

/* ---- Limits ---- */

static void set_limits(simulation *sim) {
    const run_options *o = &sim->options;
    if (o->instant_limit < 1) fail(sim->cx, NOWHERE, "the instant limit must be at least 1");
    sim->warmup = net_time(sim->cx, sim->real_time, o->warmup, "the warm-up");
    if (!o->has_until) return;
    sim->until = net_time(sim->cx, sim->real_time, o->until, "`until`");
    if (o->until_given && !o->warmup_given) {
        word half = sim->real_time ? word_of_real(word_real(sim->until) / 2) : sim->until / 2;
        if (sim->warmup > half) sim->warmup = half;
    }
    if (sim->warmup && sim->warmup >= sim->until)
        fail(sim->cx, NOWHERE, "the warm-up (%.15g) leaves nothing to measure before `until` (%.15g)",
             o->warmup.real, o->until.real);
}

/* ---- The state ---- */

void sim_evaluate_marking(simulation *sim, size_t place, rt_place *into) {
    machine *m = &sim->n.m;
    const net_origin *origin = &sim->flat->places.items[place].origin;
    const ir_function *marking = sim->code->places[place].marking;
    if (!marking) return;
    word in[] = {word_of_pointer(origin->instance->data), word_of_pointer(origin->loops),
                 word_of_pointer(into)};
    sim->marking_stream = sim_stream(sim, origin, "marking");
    m->stream = &sim->marking_stream;
    m->fuel = MAX_FUEL;
    if (interpret(&sim->bytecode, m, marking->index, in, NULL)) return;
    bool asserted = m->exception[0] == FAULT_ASSERTION;
    runtime_fail(m, sim->flat->program, asserted ? CPN_FAILED : CPN_BAD_INPUT,
                 text_format(sim->cx, "\nin the initial marking of `%s`", net_full_name(sim->cx, origin)));
}

void sim_start_machine(simulation *sim) {
    rt_net *n = &sim->n;
    sim->flat = sim->code->flat;
    sim->real_time = sim->flat->program->world->real_time;
    sim->bytecode = (interpreter){.cx = sim->cx, .program = sim->flat->program};
    sim->stride = 1;
    sim->attended = -1;
    context_defer(sim->cx, release, sim);
    runtime_start(&n->m, sim->cx, sim->flat->program, sim->flat->shared);
    n->m.heap_refill = refill_heap;
    n->services = &services;
    n->epoch = 1;
    n->one = 1;
    n->tracing = sim->options.trace != NULL;
    n->spill = NEW_ARRAY(sim->cx, word, MAX_VALUE_WORDS);
}

void sim_start(simulation *sim) {
    sim_start_machine(sim);
    set_limits(sim);
    sim_size_meters(sim);
    sim_arrange(sim);
    sim_start_agenda(sim);
    sim_attach_observers(sim);
    for (size_t i = 0; i < sim->flat->places.count; i++) sim_evaluate_marking(sim, i, sim->places[i]);
    monitors_start(sim);
    if (!turns_plan(sim)) crew_plan(sim);
    backend_start(sim);
    collectors_start(sim);
}
