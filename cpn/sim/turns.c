/* With a limit on steps, a trace, a stop or a condition that reads the clock, regions take turns by priority,
 * one attempt at a time.
 *
 * That is slow, and a stop needs it only in the run's last instant. So if one region has all the stops, it
 * leads: it runs first, and notes the priority of each attempt. If it comes to rest, the others run freely.
 * If it stops, they take the turns that would have come before that. */
#include "sim/turns.h"

enum { MOST_LED = 4096 }; /* attempts; an instant with more is finished in turns */

static void join_queue(simulation *sim, word priority, size_t index) {
    queue_push(sim->cx, &sim->turns, (queue_entry){priority, sim->turn++, NULL, (int64_t)index});
}

static void await_turn(simulation *sim, region *r) {
    const rt_lane *lane = sim_first_lane(sim, r);
    r->awake = sim->n.awake;
    if (lane) join_queue(sim, lane->priority, sim->current);
}

static bool take_turn(simulation *sim, size_t index) {
    region *r = sim_open_region(sim, index);
    bool go_on = sim_try_next(sim, r);
    await_turn(sim, r);
    return go_on;
}

static bool take_turns(simulation *sim) {
    while (sim->turns.count)
        if (!take_turn(sim, (size_t)queue_pop(&sim->turns).extra)) return false;
    return true;
}

bool turns_take(simulation *sim) {
    sim_make_agenda(sim);
    for (; sim->agenda_next != sim->agenda_end; sim->agenda_next++)
        await_turn(sim, sim_open_region(sim, *sim->agenda_next));
    return take_turns(sim);
}

/* ---- A leader ---- */

static void catch_up(simulation *sim) {
    const word *led = sim->led.items, *end = led + sim->led.count;
    for (; sim->agenda_next != sim->agenda_end; sim->agenda_next++)
        if (*sim->agenda_next == sim->leader) join_queue(sim, *led, sim->leader);
        else await_turn(sim, sim_open_region(sim, *sim->agenda_next));
    for (;;) {
        size_t index = (size_t)queue_pop(&sim->turns).extra;
        if (index != sim->leader) take_turn(sim, index);
        else if (++led != end) join_queue(sim, *led, index);
        else return;
    }
}

static void set_in_turns(simulation *sim, bool in_turns) {
    sim->in_turns = in_turns;
    sim->n.wheel_span = in_turns || sim->real_time || sim->n.m.now > INT64_MAX - RT_WHEEL ? 0 : RT_WHEEL - 1;
}

/* Until it rests, or has had all the attempts that it may have. */
static bool run_leader(simulation *sim) {
    region *r = sim_open_region(sim, sim->leader);
    for (const rt_lane *lane = NULL; (lane = sim_first_lane(sim, r));) {
        if (sim->led.count == MOST_LED) {
            catch_up(sim);
            await_turn(sim, sim_open_region(sim, sim->leader));
            return true;
        }
        PUSH(sim->cx, sim->led, lane->priority);
        if (sim_try_next(sim, r)) continue;
        if (sim->stop == CPN_STOP_CONDITION) catch_up(sim);
        return false;
    }
    return true;
}

bool turns_lead(simulation *sim) {
    if (!sim->in_turns && sim->agenda_next == sim->agenda_end) {
        bool is_busy = sim->busy[sim->leader / 64] >> sim->leader % 64 & 1;
        sim_make_agenda(sim);
        sim->led.count = 0;
        set_in_turns(sim, is_busy);
    }
    if (!sim->in_turns) return true;
    if (sim->agenda_next != sim->agenda_end && !run_leader(sim)) return false;
    if (!take_turns(sim)) return false;
    if (sim->agenda_next == sim->agenda_end) calendar_unstage(sim);
    set_in_turns(sim, false);
    return true;
}

/* The leader's future tokens enter the calendar when its own place in the agenda has come. */
static rt_ending visit_leader(rt_net *n, void *visited, rt_cell *cells) {
    (void)visited, (void)cells;
    calendar_unstage(simulation_of(&n->m));
    return RT_RESTS;
}

/* ---- Planning ---- */

typedef struct stoppers {
    size_t region;
    bool any, several;
} stoppers;

static void add_stopper(stoppers *s, size_t index) {
    s->several |= s->any && s->region != index;
    s->any = true;
    s->region = index;
}

/* A stop on tokens sees each when it is put, so in its sender's region. */
static stoppers find_stoppers(const simulation *sim) {
    const net_code *code = sim->code;
    stoppers s = {0};
    bool *watched = NEW_ARRAY(sim->cx, bool, sim->flat->places.count);
    for (size_t i = 0; i < sim->flat->observers.count; i++) {
        const net_observer *o = &sim->flat->observers.items[i];
        if (o->decl->kind != OBSERVE_STOP) continue;
        if (o->decl->transition) add_stopper(&s, code->transitions[o->target].region);
        else if (o->decl->match) {
            add_stopper(&s, code->places[o->target].region);
            watched[o->target] = true;
        } else add_stopper(&s, o->decl->markings.count ? code->places[o->markings[0]].region : 0);
    }
    for (size_t i = 0; s.any && i < sim->flat->transitions.count; i++) {
        const net_transition *t = &sim->flat->transitions.items[i];
        bool stops = t->decl->sentinel;
        for (size_t arc = 0; arc < t->decl->arcs.count; arc++) stops |= watched[t->places[arc]];
        if (stops) add_stopper(&s, code->transitions[i].region);
    }
    return s;
}

/* Their firings are counted when an instant begins, which a stop may cut short. */
static void stop_skipping_relays(simulation *sim) {
    for (size_t i = 0; i < sim->flat->places.count; i++) {
        rt_place *p = sim->places[i];
        for (size_t slot = 0; p->flags & RT_RELAYED && slot <= p->keying.count; slot++)
            ((rt_relay *)rt_behind_wakes(p))[slot] = NO_RELAY;
    }
}

bool turns_plan(simulation *sim) {
    stoppers s = find_stoppers(sim);
    bool each_shows = sim->n.tracing || sim->options.steps >= 0 || sim->timely.count,
         has_regions = sim->code->region_count > 1;
    sim->has_leader = has_regions && s.any && !s.several && !each_shows && !sim->exchange;
    sim->leader = s.region;
    if (sim->has_leader) sim->inboxes[s.region].region->visit = visit_leader;
    if (s.any || each_shows) stop_skipping_relays(sim);
    set_in_turns(sim, has_regions && (s.any || each_shows) && !sim->has_leader);
    return s.any || each_shows;
}
