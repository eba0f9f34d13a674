/* The clock and the choice of what fires next.
 *
 * Within a region, one of the awake transitions of the highest priority is drawn, so each that is enabled has
 * the same chance. Regions cannot affect each other within an instant, so each normally runs until it rests.
 * turns.c has the exceptions. */
#include "backend/operations.h"
#include "base/bytes.h"
#include "base/clock.h"
#include "sim/crew.h"
#include "sim/turns.h"

#include <math.h>

enum { MAX_STRIDE = 1 << 16 };

#define LOOK_SECONDS 0.0005

double sim_share_done(const simulation *sim) {
    const run_options *o = &sim->options;
    double by_steps = o->steps > 0 ? (double)sim->n.m.firings / (double)o->steps : NAN;
    bool by_time = o->has_until && sim->code->timed && sim->until > 0;
    if (sim->stop != CPN_RUNNING && sim->stop != CPN_STOP_INTERRUPTED) return 1;
    return fmax(by_steps, by_time ? sim_number(sim, sim->n.m.now).real / o->until.real : NAN);
}

/* ---- Between firings ---- */

static void keep_objects(void *argument) {
    simulation *sim = argument;
    for (size_t i = 0; i < sim->object_places.count; i++) {
        const rt_place *p = sim->object_places.items[i];
        sim->objects.visited++;
        for (size_t k = 0; k < p->count; k++)
            heap_keep(&sim->objects, p->tokens + k * p->width, p->extras->token->kinds, p->width);
    }
    if (sim->timed_objects) calendar_keep_objects(sim);
    if (sim->worker) post_keep_objects(sim->worker);
}

static void test_conditions(simulation *sim, hooks *conditions, const rt_node *node) {
    for (size_t i = 0; i < conditions->count; i++) {
        hook *condition = conditions->items[i];
        condition->due = false;
        sim->n.m.fuel = MAX_FUEL;
        if (!sim_call_hook(sim, condition, condition->places, NULL)) report_failure(sim, node);
    }
}

static void wake_polled(simulation *sim) {
    for (size_t i = 0; i < sim->polled.count; i++) {
        rt_node *node = sim->nodes[sim->polled.items[i]];
        size_t index = sim->code->transitions[sim->polled.items[i]].region;
        if (!node->bit) rt_join_lane(node);
        sim->inboxes[index].region->awake |= node->bit;
        sim->n.awake |= node->bit; /* this matters only within an instant, and then there is one region */
        mark_busy(sim, index);
    }
}

static bool has_changed_state(simulation *sim) {
    word before = sim->changes;
    sim->changes = sim->n.m.changes;
    return sim->code->changes_state && sim->changes != before;
}

/* A net with no time may run for as long as it likes, unless it was told to stop at a time. */
static word instant_end(const simulation *sim) {
    const run_options *o = &sim->options;
    if (o->steps >= 0 || (!sim->code->timed && !o->until_given) || o->instant_limit > INT64_MAX / 2)
        return INT64_MAX;
    return sim->instant_start + o->instant_limit;
}

/* Looks get rarer while firings are quick, and denser when they are slow. */
bool sim_look_at_clock(simulation *sim) {
    double now = clock_seconds(), passed = now - sim->last_look;
    if (passed < LOOK_SECONDS && sim->stride < MAX_STRIDE) sim->stride *= 2;
    else if (passed > 4 * LOOK_SECONDS) sim->stride = sim->stride / 8 + 1;
    sim->next_look = sim->n.m.firings + sim->stride;
    sim->spent += passed;
    sim->last_look = now;
    if (!sim->native_settled) backend_review(sim);
    return now < sim->deadline;
}

static word smaller(word a, word b) { return a < b ? a : b; }

/* All that is rare goes through one test in the firing loop, of `pause`. False if the loop is to be left. */
static bool attend(simulation *sim, const rt_node *node) {
    word firings = sim->n.m.firings, last = instant_end(sim);
    if (firings != sim->attended) {
        sim->attended = firings;
        if (firings > last - WITNESSES) sim->witnesses[(size_t)firings % WITNESSES] = node;
        test_conditions(sim, &sim->due, node);
        sim->due.count = 0;
        test_conditions(sim, &sim->timely, node);
        if (sim->flat->program->reads_firings || has_changed_state(sim)) wake_polled(sim);
    }
    if (sim->n.halted) sim_finish(sim, CPN_STOP_CONDITION);
    if (firings == sim->options.steps) sim_finish(sim, CPN_STOP_STEPS);
    if (firings > last) report_endless_instant(sim);
    if (heap_wants_collection(&sim->objects)) {
        heap_collect(&sim->objects, &sim->n.m, keep_objects, sim);
        sim->heap_mark = NULL;
    }
    bool go_on = firings < sim->next_look || sim_look_at_clock(sim);
    sim->n.pause = smaller(smaller(sim->next_look, last - WITNESSES),
                           sim->options.steps < 0 ? INT64_MAX : sim->options.steps);
    bool polls_state = sim->code->changes_state && sim->polled.count;
    if (sim->timely.count || sim->flat->program->reads_firings || polls_state) sim->n.pause = 0;
    return go_on && sim->stop == CPN_RUNNING;
}

/* ---- Firing ---- */

/* After an attempt that raised an exception, or reached the pause. False if the loop is to be left. */
static bool look_up(simulation *sim, rt_ending ending) {
    const rt_node *node = sim->regions[sim->current].nodes[sim->n.rank];
    if (sim->size == FITS_NOWHERE && sim->n.m.firings >= sim->next_look) foresight_learn(sim, node);
    if (ending == RT_PAUSED) return attend(sim, node);
    if (sim->n.m.exception[0] != FAULT_TRACE) report_failure(sim, node);
    bool wanted = report_firing(sim, node), go_on = attend(sim, node);
    if (!wanted) sim_finish(sim, CPN_STOP_INTERRUPTED);
    sim->notes.count = 0;
    return go_on && wanted;
}

/* Makes it the current region, and gives its new tokens in order. */
RT_INLINE rt_cell *enter_region(simulation *sim, inbox *inboxes, size_t index, region *r) {
    rt_net *n = &sim->n;
    rt_cell *cell = inboxes[index].cells;
    inboxes[index].cells = NULL;
    sim->current = index;
    n->awake = r->awake;
    n->conflicts = &r->conflicts;
    return RT_UNLIKELY(cell && cell->next && r->sorted) ? calendar_sort(sim, cell) : cell;
}

RT_INLINE void deliver(rt_net *n, rt_cell *cell) {
    for (rt_cell *next = NULL; cell; cell = next) {
        next = cell->next;
        if (RT_UNLIKELY(!cell->place || !rt_deliver(n, cell->place, &rt_no_traits, cell)))
            service_deliver(&n->m, cell);
    }
}

RT_INLINE rt_ending try_node(simulation *sim, const region *r, unsigned rank, uint64_t bit) {
    rt_net *n = &sim->n;
    const rt_entry *entry = sim->entry = &r->entries[rank];
    word words = word_of_pointer(r) + entry->offset;
    rt_begin_attempt(n, bit, MAX_FUEL);
    if (RT_UNLIKELY(!entry->run(&n->m, &words, NULL))) return rt_leave_visit(n, rank, RT_RAISED);
    return RT_LIKELY(n->m.firings < n->pause) ? RT_RESTS : rt_leave_visit(n, rank, RT_PAUSED);
}

/* These two draw one of the awake nodes of the highest priority, and try it. RT_RESTS only means that the
 * scheduler need not look up. */

RT_INLINE rt_ending try_bit(simulation *sim, const region *r) {
    unsigned first = (unsigned)__builtin_ctzll(sim->n.awake);
    unsigned rank = rt_choose_rank(&sim->n, first, r->entries[first].peers);
    uint64_t bit = (uint64_t)1 << rank;
    sim->n.awake ^= bit;
    return try_node(sim, r, rank, bit);
}

static rt_ending try_lane(simulation *sim, const region *r, rt_lane *lane) {
    rt_net *n = &sim->n;
    size_t chosen = lane->count == 1 || lane->relays ? 0 : random_below(n->conflicts, lane->count);
    rt_node *node = lane->nodes[chosen];
    lane->nodes[chosen] = lane->nodes[--lane->count];
    node->in_lane = false;
    rt_ending ending = try_node(sim, r, node->rank, 1);
    if (n->awake) rt_join_lane(node);
    n->awake = 0;
    return ending;
}

rt_lane *sim_first_lane(const simulation *sim, const region *r) {
    region_extras *x = &sim->regions[sim->current];
    if (!r->crowded) return sim->n.awake ? x->nodes[__builtin_ctzll(sim->n.awake)]->lane : NULL;
    while (x->top != x->end && !x->top->count) x->top++;
    return x->top == x->end ? NULL : x->top;
}

rt_ending sim_visit(rt_net *n, void *visited, rt_cell *cells) {
    simulation *sim = simulation_of(&n->m);
    const region *r = visited;
    rt_ending ending = RT_RESTS;
    deliver(n, cells);
    if (RT_UNLIKELY(r->crowded))
        for (rt_lane *lane = NULL; !ending && (lane = sim_first_lane(sim, r));)
            ending = try_lane(sim, r, lane);
    else
        while (!ending && n->awake) ending = try_bit(sim, r);
    return ending;
}

/* Carries on with a visit that has not ended in rest. False if the loop is to be left. */
static bool finish_visit(simulation *sim, region *r, rt_ending ending) {
    for (; ending != RT_RESTS; ending = r->visit(&sim->n, r, NULL))
        if (!look_up(sim, ending)) {
            r->awake = sim->n.awake;
            return false;
        }
    return true;
}

RT_INLINE bool run_region(simulation *sim, inbox *inboxes, size_t index) {
    region *r = inboxes[index].region;
    rt_cell *cells = enter_region(sim, inboxes, index, r);
    sim->heap_mark = sim->n.m.heap_free;
    r->awake = 0;
    rt_ending ending = r->visit(&sim->n, r, cells);
    if (RT_UNLIKELY(ending != RT_RESTS) && !finish_visit(sim, r, ending)) return false;
    /* Reusing the heap at once keeps it in the cache, and spares most nets the collector. */
    if (RT_LIKELY(sim->heap_mark)) sim->n.m.heap_free = *r->keeping ? sim->n.m.heap_free : sim->heap_mark;
    return true;
}

RT_INLINE void make_agenda(simulation *sim) {
    uint32_t *next = sim->agenda;
    uint64_t *busy = sim->busy, any = 0;
    for (size_t first = 0, count = sim->busy_word_count; first < count; first += sizeof any) {
        memcpy(&any, sim->busy_words + first, sizeof any);
        if (any) memset(sim->busy_words + first, 0, sizeof any);
        for (any = lowest_first(any); any; any &= any - 1) {
            size_t at = first + (size_t)__builtin_ctzll(any) / 8;
            uint64_t bits = busy[at];
            busy[at] = 0;
            do *next++ = (uint32_t)(at * 64) + (uint32_t)__builtin_ctzll(bits);
            while (bits &= bits - 1);
        }
    }
    sim->agenda_next = sim->agenda;
    sim->agenda_end = next;
    sim->n.epoch++;
}

void sim_make_agenda(simulation *sim) { make_agenda(sim); }

/* Fetches what the visits after the one `at` will need. */
RT_INLINE void prefetch(const simulation *sim, const inbox *inboxes, const uint32_t *at, footing size) {
    const inbox *far = &inboxes[at[LOOK_AHEAD]];
    __builtin_prefetch(far->cells);
    __builtin_prefetch(word_pointer(word_of_pointer(far->cells) + CACHE_LINE));
    __builtin_prefetch(far->region);
    const habits *kind = size == FITS_NOWHERE ? sim->fetched[at[LOOK_AHEAD]] : NULL;
    const rt_cell *next = inboxes[at[1]].cells;
    if (kind) {
        word base = word_of_pointer(far->region);
        for (const uint16_t *offsets = kind->offsets; offsets != kind->offsets + kind->count;
             offsets += FETCHED_AT_ONCE)
#pragma GCC unroll 4
            for (size_t i = 0; i < FETCHED_AT_ONCE; i++) __builtin_prefetch(word_pointer(base + offsets[i]));
    } else if (RT_LIKELY(next))
#pragma GCC unroll 3
        for (word line = 0; line < 3; line++)
            __builtin_prefetch(word_pointer(word_of_pointer(next->place) + line * CACHE_LINE));
}

RT_INLINE bool run_agenda(simulation *sim, footing size) {
    inbox *inboxes = sim->inboxes;
    for (const uint32_t *at = sim->agenda_next, *end = sim->agenda_end; at != end; at++) {
        if (size != FITS_NEAR) prefetch(sim, inboxes, at, size);
        if (RT_UNLIKELY(!run_region(sim, inboxes, *at))) {
            sim->agenda_next = at;
            return false;
        }
    }
    sim->agenda_next = sim->agenda_end;
    return true;
}

/* After an early return, the same call carries on where it was. */
RT_INLINE bool run_regions(simulation *sim) {
    if (sim->agenda_next == sim->agenda_end) make_agenda(sim);
    if (sim->size == FITS_NEAR) return run_agenda(sim, FITS_NEAR);
    return sim->size == FITS_FAR ? run_agenda(sim, FITS_FAR) : run_agenda(sim, FITS_NOWHERE);
}

/* ---- One firing at a time ---- */

region *sim_open_region(simulation *sim, size_t index) {
    region *r = sim->inboxes[index].region;
    deliver(&sim->n, enter_region(sim, sim->inboxes, index, r));
    return r;
}

bool sim_try_next(simulation *sim, region *r) {
    rt_ending ending = r->crowded ? try_lane(sim, r, sim_first_lane(sim, r)) : try_bit(sim, r);
    bool go_on = ending == RT_RESTS || look_up(sim, ending);
    r->awake = sim->n.awake;
    return go_on;
}

/* With no time, each firing counts as one unit of it for the monitors. */
static bool run_untimed(simulation *sim) {
    region *r = sim_open_region(sim, 0);
    while (sim_first_lane(sim, r)) {
        monitors_advance(sim, sim->n.m.firings + 1);
        if (!sim_try_next(sim, r)) return false;
    }
    return true;
}

/* ---- Time ---- */

void sim_finish(simulation *sim, cpn_stop reason) {
    if (sim->stop == CPN_RUNNING) sim->stop = reason;
}

void sim_set_clock(simulation *sim, word time) {
    if (time != sim->n.m.now) {
        if (sim->n.m.firings > instant_end(sim) - WITNESSES) memset(sim->witnesses, 0, sizeof sim->witnesses);
        sim->instant_start = sim->n.m.firings;
    }
    monitors_advance(sim, time);
    sim->n.m.now = time;
    if (time > INT64_MAX - RT_WHEEL) sim->n.wheel_span = 0;
}

/* Most often the next instant is one unit of time away, and nothing but tokens is due in it. */
RT_INLINE bool step_clock(simulation *sim) {
    rt_net *n = &sim->n;
    if (n->m.now >= sim->calm_until - 1 || !n->wheel_used[(size_t)(n->m.now + 1) % RT_WHEEL] ||
        n->m.firings >= n->pause)
        return false;
    sim->instant_start = n->m.firings;
    n->elapsed = (double)(++n->m.now - sim->origin);
    return true;
}

static word calm_until(const simulation *sim) {
    if (!sim->n.wheel_span || sim->polled.count) return 0;
    return smaller(monitors_calm_until(sim), sim->options.has_until ? sim->until : INT64_MAX);
}

RT_INLINE void end_instant(simulation *sim) {
    if (sim->n.m.firings == sim->firings_at_delivery) return;
    sim->last_firing = sim->n.m.now;
    sim->firings_at_delivery = sim->n.m.firings;
    sim->idle.count = 0;
}

void sim_run_instant(simulation *sim, word time) {
    sim_set_clock(sim, time);
    calendar_deal(sim);
    run_regions(sim);
    end_instant(sim);
}

RT_INLINE void next_instant(simulation *sim) {
    end_instant(sim);
    word time = 0;
    if (step_clock(sim)) calendar_deal(sim);
    else if (!calendar_next(sim, &time)) {
        /* The clock stays where the last firing left it: later tokens have enabled nothing. */
        if (sim->code->timed) monitors_rewind(sim, sim->n.m.now = sim->last_firing);
        sim_finish(sim, CPN_STOP_DEAD);
    } else if (sim->options.has_until && time >= sim->until) {
        sim_set_clock(sim, sim->until);
        sim_finish(sim, CPN_STOP_UNTIL);
    } else {
        sim_set_clock(sim, time);
        sim->calm_until = calm_until(sim);
        calendar_deal(sim);
        wake_polled(sim);
    }
}

void sim_advance(simulation *sim, double seconds) {
    if (sim->stop != CPN_RUNNING) return;
    sim->last_look = clock_seconds();
    sim->deadline = sim->last_look + seconds;
    sim->next_look = sim->n.m.firings + sim->stride;
    if (!(sim->crew && sim->crew->workers) && !attend(sim, NULL)) return;
    if (sim->options.has_until && sim->until == 0) sim_finish(sim, CPN_STOP_UNTIL);
    if (sim->crew && sim->stop == CPN_RUNNING) crew_advance(sim);
    while (!sim->crew && sim->stop == CPN_RUNNING) {
        bool rests = false;
        if (!sim->code->timed) rests = run_untimed(sim);
        else if (sim->in_turns && !sim->has_leader) rests = turns_take(sim);
        else rests = (!sim->has_leader || turns_lead(sim)) && run_regions(sim);
        if (!rests || RT_UNLIKELY(sim->pacer)) {
            sim->rests = rests;
            return;
        }
        next_instant(sim);
    }
}

/* ---- For a pacer ---- */

void sim_next_instant(simulation *sim) { next_instant(sim); }

/* A dead marking does not take the clock back before this time. */
void sim_idle_until(simulation *sim, word time) {
    if (sim->code->timed) sim_set_clock(sim, time);
    else if (time != sim->n.m.now) sim->instant_start = sim->n.m.firings;
    sim->last_firing = sim->n.m.now = time;
    sim->firings_at_delivery = sim->n.m.firings;
    sim->idle.count = 0;
    sim->calm_until = 0;
    wake_polled(sim);
}

void sim_put_from_outside(simulation *sim, rt_place *p, const word *token) {
    region *r = sim_open_region(sim, p->region);
    sim->n.epoch++;
    sim->n.m.fuel = MAX_FUEL;
    if (!service_put(&sim->n.m, p, 0, token)) report_failure(sim, NULL);
    r->awake = sim->n.awake;
    mark_busy(sim, p->region);
    sim->attended = -1; /* so that the conditions on the marking are tested */
}
