/* Adding and removing tokens in every case that compiled code does not handle inline. */
#include "backend/operations.h"
#include "sim/crew.h"
#include "sim/exchange.h"

#include <math.h>
#include <stdlib.h>

void sim_count_bytes(simulation *sim, size_t bytes) {
    sim->marking_bytes += bytes;
    if (sim->marking_bytes > MAX_MARKING_BYTES)
        fail_with(sim->cx, CPN_LIMIT, NOWHERE, "the tokens take more than %zu MB, which is the limit\n%s",
                  MAX_MARKING_BYTES >> 20, report_fullest_place(sim));
}

void *sim_resize(simulation *sim, void *block, size_t old_bytes, size_t bytes) {
    sim->marking_bytes -= old_bytes;
    sim_count_bytes(sim, bytes);
    if (!bytes) {
        free(block);
        return NULL;
    }
    void *resized = realloc(block, bytes);
    if (!resized) fail_memory(sim->cx);
    return resized;
}

/* ---- The store ---- */

/* Tokens with no words need no store, however many they are. Only the services add one that gets no tag. */
void place_update_room(rt_place *p) {
    p->room = p->flags & RT_SPECIAL ? 0 : p->width ? (uint32_t)p->extras->capacity : UINT32_MAX;
    if (p->flags & RT_TAGGED && p->room > RT_SMALL_PLACE) p->room = RT_SMALL_PLACE;
}

void place_make_special(rt_place *p) {
    p->flags |= RT_SPECIAL;
    p->extras->plain = false;
    p->extras->home = NULL;
    place_update_room(p);
}

static void make_room(simulation *sim, rt_place *p) {
    place_extras *x = p->extras;
    size_t bytes = p->width * sizeof(word);
    if (x->head > p->count) {
        memmove(x->store, p->tokens, p->count * bytes);
        memmove(x->stamps, x->stamps + x->head, p->count * sizeof(word));
        x->head = 0;
    } else if (x->annex) {
        x->store = memcpy(x->annex, x->store, x->capacity * bytes);
        x->capacity = x->annex_capacity;
        x->owns_store = true;
        x->annex = NULL;
    } else {
        size_t capacity = x->capacity + x->capacity / 2 + 2;
        size_t each = bytes + (x->fifo || x->stamped ? sizeof(word) : 0);
        size_t most = x->capacity + (MAX_MARKING_BYTES - sim->marking_bytes) / (each ? each : 1) / 2;
        if (capacity > most && most > x->capacity + x->capacity / 64) capacity = most; /* near the limit */
        word *store = sim_resize(sim, x->owns_store ? x->store : NULL,
                                 x->owns_store ? x->capacity * bytes : 0, capacity * bytes);
        if (bytes && !x->owns_store) memcpy(store, x->store, x->capacity * bytes);
        if (bytes) x->store = store;
        x->owns_store = bytes != 0;
        if (x->fifo || x->stamped)
            x->stamps = sim_resize(sim, x->stamps, x->capacity * sizeof(word), capacity * sizeof(word));
        x->capacity = capacity;
    }
    if (x->home) p->flags |= RT_MOVED;
    p->tokens = x->store + x->head * p->width;
    place_update_room(p);
}

/* The larger store is kept for the next time. */
void service_move_home(rt_place *p) {
    place_extras *x = p->extras;
    x->annex = x->store;
    x->annex_capacity = x->capacity;
    p->tokens = x->store = x->home;
    x->capacity = x->first_capacity;
    x->owns_store = false;
    p->flags &= (uint16_t)~RT_MOVED;
    place_update_room(p);
}

/* Makes a gap for a token in a queue, behind all whose stamps are no later. */
static size_t join_queue(rt_place *p, word stamp) {
    word *stamps = p->extras->stamps + p->extras->head;
    size_t at = p->count;
    for (; at && stamps[at - 1] > stamp; at--) {
        stamps[at] = stamps[at - 1];
        rt_copy(p->tokens + at * p->width, p->tokens + (at - 1) * p->width, p->width);
    }
    stamps[at] = stamp;
    return at;
}

static void leave_queue(simulation *sim, rt_place *p, size_t index) {
    place_extras *x = p->extras;
    if (index) {
        memmove(p->tokens + p->width, p->tokens, index * p->width * sizeof(word));
        memmove(x->stamps + x->head + 1, x->stamps + x->head, index * sizeof(word));
    }
    x->head = --p->count ? x->head + 1 : 0;
    p->tokens = x->store + x->head * p->width;
    if (p->count) rt_announce(&sim->n, p, p->tokens);
}

void place_free(rt_place *p) {
    if (p->extras->owns_store) free(p->extras->store);
    free(p->extras->annex);
    free(p->extras->stamps);
    free(p->extras->marks);
    index_free(p->extras->indexes);
}

/* ---- What observes a place ---- */

/* With weights or resets, a value within one firing may exceed those between firings; it is then no maximum.
 */
static void move_meter(simulation *sim, hook *h, double change) {
    rt_meter *meter = h->meter;
    double max = meter->max;
    meter->max = fmax(max, meter->value);
    rt_move_meter(&sim->n, meter, change);
    if (h->epoch == sim->n.epoch) meter->max = max;
    h->epoch = sim->n.epoch;
    if (sim->delivering) PUSH(sim->cx, sim->idle, (idle_change){meter, change, sim->n.elapsed, max});
}

/* Tells the eager observers, or the others, that `change` such tokens have come. */
static bool observe(simulation *sim, rt_place *p, const word *token, double change, bool eager) {
    const place_extras *x = p->extras;
    if (eager) rt_measure(&sim->n, p, &rt_no_traits, token, change);
    for (size_t i = 0; i < x->token_hooks.count; i++) {
        hook *h = x->token_hooks.items[i];
        if (h->eager != eager || (!h->meter && change < 0)) continue;
        word weight = word_of_real(1);
        if (h->code && !sim_call_hook(sim, h, token, &weight)) return false;
        if (!h->code && h->filter->keyed && token[h->filter->key_offset] != h->filter->key) continue;
        if (h->meter) move_meter(sim, h, change * word_real(weight));
    }
    for (size_t i = 0; eager && i < x->conditions.count; i++) {
        hook *condition = x->conditions.items[i];
        if (!condition->due) PUSH(sim->cx, sim->due, condition);
        condition->due = true;
        sim->n.pause = 0;
    }
    return true;
}

static bool is_watched(const rt_place *p) {
    return p->flags & RT_METERED || p->extras->token_hooks.count || p->extras->conditions.count;
}

/* ---- Ready tokens ---- */

bool place_store(simulation *sim, rt_place *p, const word *token, word stamp) {
    place_extras *x = p->extras;
    if ((p->width || x->stamped) && x->head + p->count == x->capacity) make_room(sim, p);
    if (x->stamped) x->stamps[p->count] = stamp;
    size_t at = x->fifo ? join_queue(p, stamp) : p->count;
    word *stored = p->tokens + at * p->width;
    rt_copy(stored, token, p->width);
    rt_tag(p, at);
    p->count++;
    if (x->indexes) index_add(sim, p);
    if (RT_UNLIKELY(x->outlet)) exchange_write(sim, p, stored);
    if (!x->fifo || at == 0) rt_announce(&sim->n, p, stored);
    else rt_wake_watchers(&sim->n, p);
    return !is_watched(p) || observe(sim, p, stored, 1, false);
}

bool place_remove(simulation *sim, rt_place *p, size_t index, size_t copies) {
    word *token = p->tokens + index * p->width;
    double change = -(double)copies;
    if (is_watched(p) && !(observe(sim, p, token, change, true) && observe(sim, p, token, change, false)))
        return false;
    if (p->extras->fifo) leave_queue(sim, p, index);
    else {
        if (p->extras->indexes) index_remove(sim, p, index);
        p->count -= copies;
        if (p->extras->stamped) p->extras->stamps[index] = p->extras->stamps[p->count];
        rt_copy(token, p->tokens + p->count * p->width, p->width);
        rt_tag(p, index);
        if (p->extras->indexes && p->count < RT_SMALL_PLACE / 2) index_drop(sim, p);
        if (!p->count && p->flags & RT_MOVED) service_move_home(p);
    }
    rt_wake_watchers(&sim->n, p);
    return true;
}

bool service_take(machine *m, rt_place *p, const word *token) {
    size_t index = token == p->tokens ? 0 : (size_t)(token - p->tokens) / p->width;
    return place_remove(simulation_of(m), p, index, 1);
}

bool service_reset(machine *m, rt_place *p) {
    while (p->count)
        if (!place_remove(simulation_of(m), p, p->extras->fifo || !p->width ? 0 : p->count - 1,
                          p->width ? 1 : p->count))
            return false;
    return true;
}

/* ---- Future tokens ---- */

void place_untrack(rt_cell *cell) {
    place_extras *x = cell->place->extras;
    rt_cell *last = x->future.items[--x->future.count];
    x->future.items[cell_extras(last)[CELL_INDEX] = cell_extras(cell)[CELL_INDEX]] = last;
}

bool place_remove_future(simulation *sim, rt_cell *cell) {
    place_untrack(cell);
    cell_extras(cell)[CELL_TAKEN] = true;
    return observe(sim, cell->place, cell->token, -1, true);
}

size_t service_count_future(const rt_place *p) { return p->extras->future.count; }

word service_list_future(machine *m, const rt_place *p, word cell_shape, word rest) {
    for (size_t i = 0; i < p->extras->future.count; i++) {
        word *cell = rt_allocate(m, p->width + 2);
        cell[0] = cell_shape;
        rt_copy(cell + 1, p->extras->future.items[i]->token, p->width);
        cell[1 + p->width] = rest;
        rest = word_of_pointer(cell);
    }
    return rest;
}

static void put_future(simulation *sim, rt_place *p, const word *token, word time) {
    rt_cell *cell = calendar_new_cell(sim, calendar_cell_words(p));
    cell->place = p;
    cell->region = p->region;
    rt_copy(cell->token, token, p->width);
    if (p->extras->tracked) {
        rt_copy(cell_extras(cell),
                (word[CELL_EXTRA_WORDS]){[CELL_TIME] = time, [CELL_INDEX] = (word)p->extras->future.count},
                CELL_EXTRA_WORDS);
        PUSH(sim->cx, p->extras->future, cell);
        rt_wake_watchers(&sim->n, p);
    }
    calendar_add(sim, cell, time);
}

/* ---- Output arcs ---- */

/* Times that are not negative compare alike as ints and as reals; so a stamp before 0 becomes 0. */
static bool add_times(simulation *sim, word start, word delay, word *sum) {
    if (!sim->real_time) {
        if (__builtin_add_overflow(start, delay, sum)) return rt_raise(&sim->n.m, FAULT_CLOCK);
    } else if (isfinite(word_real(start) + word_real(delay)))
        *sum = word_of_real(word_real(start) + word_real(delay));
    else return rt_raise(&sim->n.m, FAULT_CLOCK);
    if (*sum < 0) *sum = 0;
    return true;
}

static bool put(simulation *sim, rt_place *p, const word *token, word time, bool future) {
    if (is_watched(p) && !observe(sim, p, token, 1, true)) return false;
    if (!future) return place_store(sim, p, token, time);
    if (p->flags & RT_PROXY || p->extras->keyed) post_send(sim->worker, p, token, time);
    else put_future(sim, p, token, time);
    return true;
}

/* A real delay may be too small to move the clock. Its token still waits for the next instant, as regions
 * need. */
static bool is_delay(const simulation *sim, word delay) {
    return sim->real_time ? word_real(delay) > 0 : delay > 0;
}

bool service_put(machine *m, rt_place *p, word delay, const word *token) {
    simulation *sim = simulation_of(m);
    word time = 0;
    return add_times(sim, m->now, delay, &time) && put(sim, p, token, time, is_delay(sim, delay));
}

bool service_put_many(machine *m, const word *in) {
    simulation *sim = simulation_of(m);
    rt_place *p = word_pointer(in[0]);
    word copies = in[1], delay = in[2], stamped = in[3], time = 0;
    const word *token = word_object(in[5]);
    if (!add_times(sim, stamped ? in[4] : m->now, delay, &time)) return false;
    bool future = stamped ? time > m->now : is_delay(sim, delay);
    if (!p->width && !future && copies > 1 && !p->extras->stamped && !p->extras->outlet) {
        if ((size_t)copies > INT64_MAX / 2 - p->count) return rt_raise(m, EXCEPTION_Overflow);
        if (!observe(sim, p, token, (double)(copies - 1), true) ||
            !observe(sim, p, token, (double)(copies - 1), false))
            return false;
        p->count += (size_t)copies - 1;
        copies = 1;
    }
    for (; copies; copies--)
        if (!put(sim, p, token, time, future)) return false;
    return true;
}
