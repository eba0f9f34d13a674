/* Attaching monitors, asserts and stops to the places and transitions that they watch. */
#include "sim/collectors.h"
#include "sim/exchange.h"

enum { MAX_METER_KEY = 4096, FEW_KEYS = 8 /* tables are no smaller, so that more places are alike */ };

static void add_hook(simulation *sim, size_t place, hook h) {
    rt_place *p = sim->places[place];
    h.stream = sim_stream(sim, h.origin, "observe");
    PUSH(sim->cx, p->extras->token_hooks, duplicate(sim->cx, &h, 1, sizeof h));
    if (h.eager) p->flags |= RT_OBSERVED;
    place_make_special(p);
}

/* A collector's gauge is with the first observer of its monitor, which no other precedes. */
static void add_gauge(simulation *sim, size_t index) {
    const net_observer *o = &sim->flat->observers.items[index];
    if (o->decl->kind == OBSERVE_COLLECT) {
        const net_monitor *monitor = &sim->flat->monitors.items[o->monitor];
        size_t first = monitor->instances.items[0].first_observer;
        sim->gauges[index] = first == index ? collector_new(sim, monitor) : sim->gauges[first];
    } else if (o->decl->transition) sim->gauges[index] = NEW(sim->cx, rt_tally);
}

word *sim_new_probe(simulation *sim, size_t index) {
    const net_observer *o = &sim->flat->observers.items[index];
    word *probe = NEW_ARRAY(sim->cx, word, PROBE_WORDS + o->decl->markings.count);
    probe[PROBE_LOOPS] = word_of_pointer(o->origin.loops);
    probe[PROBE_TALLY] = word_of_pointer(sim->gauges[index]);
    for (size_t i = 0; i < o->decl->markings.count; i++)
        probe[PROBE_WORDS + i] = word_of_pointer(sim->places[o->markings[i]]);
    return probe;
}

static void add_probe(simulation *sim, size_t index) {
    const net_observer *o = &sim->flat->observers.items[index];
    const transition_decl *decl = o->decl->transition;
    size_t slot = 0;
    while (decl->observers.items[slot] != o->decl) slot++;
    word *first = &sim->nodes[o->target]->words[NODE_PLACES + decl->arcs.count + slot];
    word *probe = sim_new_probe(sim, index);
    probe[PROBE_NEXT] = *first;
    *first = word_of_pointer(probe);
}

static void add_condition(simulation *sim, size_t index) {
    const net_observer *o = &sim->flat->observers.items[index];
    word *places = NEW_ARRAY(sim->cx, word, o->decl->markings.count);
    hook *condition = NEW(sim->cx, hook);
    *condition =
        (hook){.code = sim->code->observers[index].code, .origin = &o->origin, .places = places, .due = true};
    condition->stream = sim_stream(sim, &o->origin, "observe");
    PUSH(sim->cx, sim->due, condition);
    if (sim->code->observers[index].timely) PUSH(sim->cx, sim->timely, condition);
    for (size_t i = 0; i < o->decl->markings.count; i++) {
        rt_place *p = sim->places[o->markings[i]];
        places[i] = word_of_pointer(p);
        PUSH(sim->cx, p->extras->conditions, condition);
    }
}

/* Whether the place's own table can hold the monitor. The first that has a key decides which word that is. */
static bool fits_table(simulation *sim, size_t index) {
    const net_observer *o = &sim->flat->observers.items[index];
    const compiled_observer *c = &sim->code->observers[index];
    if (o->decl->kind != OBSERVE_OCCUPANCY || o->decl->ready || c->code || sim->code->places[o->target].reset)
        return false;
    rt_keying *keying = &sim->meterings[o->target].keying;
    if (!c->keyed) return true;
    if ((uint64_t)c->key >= MAX_METER_KEY || (keying->count && keying->offset != c->key_offset)) return false;
    keying->offset = (uint16_t)c->key_offset;
    if (c->key >= keying->count) keying->count = (uint16_t)(c->key < FEW_KEYS ? FEW_KEYS : c->key + 1);
    return true;
}

static rt_meter *tabled_meter(simulation *sim, size_t index) {
    const compiled_observer *c = &sim->code->observers[index];
    size_t place = sim->flat->observers.items[index].target;
    rt_meters *meters = rt_behind_wakes(sim->places[place]);
    sim->places[place]->flags |= RT_METERED;
    meters->keying = sim->meterings[place].keying;
    meters->counts_all |= !c->keyed;
    return c->keyed ? &meters->by_key[c->key] : &meters->all;
}

void sim_size_meters(simulation *sim) {
    sim->meterings = NEW_ARRAY(sim->cx, metering, sim->flat->places.count);
    for (size_t i = 0; i < sim->flat->observers.count; i++)
        if (fits_table(sim, i)) sim->meterings[sim->flat->observers.items[i].target].needed = true;
}

static void add_meters(simulation *sim) {
    for (size_t i = 0; i < sim->flat->observers.count; i++) {
        const net_observer *o = &sim->flat->observers.items[i];
        const compiled_observer *c = &sim->code->observers[i];
        if (o->decl->kind != OBSERVE_OCCUPANCY) continue;
        bool tabled = fits_table(sim, i);
        sim->gauges[i] = tabled ? tabled_meter(sim, i) : NEW(sim->cx, rt_meter);
        if (!tabled)
            add_hook(sim, o->target,
                     (hook){.code = c->code,
                            .origin = &o->origin,
                            .meter = sim->gauges[i],
                            .filter = c,
                            .eager = !o->decl->ready});
    }
}

void sim_attach_observers(simulation *sim) {
    sim->gauges = NEW_ARRAY(sim->cx, void *, sim->flat->observers.count);
    for (size_t i = 0; i < sim->flat->places.count; i++)
        if (sim->code->places[i].legal)
            add_hook(sim, i,
                     (hook){.code = sim->code->places[i].legal,
                            .origin = &sim->flat->places.items[i].origin,
                            .eager = true});
    add_meters(sim);
    if (sim->exchange) exchange_attach(sim);
    for (size_t i = 0; i < sim->flat->observers.count; i++) {
        const net_observer *o = &sim->flat->observers.items[i];
        add_gauge(sim, i);
        if (o->decl->kind == OBSERVE_OCCUPANCY || o->decl->moment) continue;
        if (o->decl->transition) add_probe(sim, i);
        else if (!o->decl->match) add_condition(sim, i);
        else
            add_hook(sim, o->target,
                     (hook){.code = sim->code->observers[i].code, .origin = &o->origin, .eager = true});
    }
}
