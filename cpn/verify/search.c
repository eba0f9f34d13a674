#include "verify/search.h"

#include "base/clock.h"

/* A share should take about a millisecond: long beside a turn, and short beside a slice of the search. */
#define SHARE_SECONDS 0.001
enum { MOST_APPETITE = 4096, LOOK_AHEAD = 12, LEAST_FOR_THREADS = 64 };

/* ---- Expanding a share ---- */

static void hear_edge(explorer *e, bool failed) {
    worker *w = e->user;
    size_t start = w->found.count, length = e->successor.length;
    (void)failed;
    w->found.count += length;
    while (RT_UNLIKELY(w->found.count >= w->found.capacity))
        w->found.items = array_regrow(e->cx, w->found.items, &w->found.capacity, sizeof(word));
    if (RT_UNLIKELY(w->found.count > UINT32_MAX)) fail_memory(e->cx);
    for (size_t i = 0; i < length; i++) w->found.items[start + i] = (word)e->successor.bits[i];
    PUSH_LARGE(e->cx, w->leads, (lead){store_hash(e->successor), (uint32_t)start, (uint32_t)length});
    if (e->transition != INITIAL) w->fired[e->transition]++;
}

static bool is_witness(explorer *e, const property *p, bool is_dead) {
    if (is_dead)
        return p->kind == CPN_DEADLOCK_FREE || (p->kind == CPN_FINAL && !explorer_holds(e, p->condition));
    if (p->kind == CPN_INVARIANT) return !explorer_holds(e, p->condition);
    return p->kind == CPN_REACHABLE && explorer_holds(e, p->condition);
}

/* False if the state at hand breaks a property. */
static bool test_properties(worker *w, bool is_dead) {
    const search *s = w->search;
    bool sound = true;
    for (size_t i = 0; i < s->properties.count; i++) {
        const property *p = &s->properties.items[i];
        if (w->witnesses[i] != NO_STATE || !is_witness(w->explorer, p, is_dead)) continue;
        w->witnesses[i] = w->first + w->visits.count;
        sound &= p->kind == CPN_REACHABLE;
    }
    return sound;
}

static void expand_share(void *argument) {
    worker *w = argument;
    explorer *e = w->explorer;
    word *entry = w->sources.items;
    for (size_t i = 0; i < w->count; i++, entry += 1 + *entry) {
        explorer_load(e, (packed){(uint64_t *)entry + 1, (size_t)*entry});
        e->origin = 0;
        explorer_check(e);
        if (!test_properties(w, false)) return;
        visit v = {.how = explorer_expand(e)};
        if (v.how == DEAD && !test_properties(w, true)) return;
        v.end = w->leads.count;
        PUSH(e->cx, w->visits, v);
    }
}

/* ---- Under the lock ---- */

size_t search_bytes(const search *s) { return s->states.bytes + s->pool->bytes; }

static void take_share(void *argument) {
    worker *w = argument;
    search *s = w->search;
    size_t fair = (s->states.count - s->taken + s->workers.count - 1) / s->workers.count;
    w->count = fair < w->appetite ? fair : w->appetite;
    for (size_t i = 0, at = 0; i < w->count; i++) {
        word *entry = explorer_room(w->explorer, &w->sources, at + 2 + s->model->place_count) + at;
        packed state = {(uint64_t *)entry + 1, 0};
        store_get(&s->states, w->first + i, &state);
        at += 1 + (size_t)(*entry = (word)state.length);
    }
    for (size_t i = 0; i < s->properties.count; i++) w->witnesses[i] = s->properties.items[i].witness;
}

/* False if a limit ends the search. */
static bool enter_leads(search *s, const worker *w, size_t first, size_t end) {
    const lead *leads = w->leads.items;
    size_t pooled_bytes = s->pool->bytes,
           room = s->most_bytes > pooled_bytes ? s->most_bytes - pooled_bytes : 0;
    for (size_t i = first; i < end; i++) {
        if (i + 2 * (size_t)LOOK_AHEAD < w->leads.count) {
            store_prefetch_slot(&s->states, leads[i + 2 * (size_t)LOOK_AHEAD].hash);
            store_prefetch_state(&s->states, leads[i + LOOK_AHEAD].hash);
        }
        packed state = {(uint64_t *)w->found.items + leads[i].start, leads[i].length};
        if (store_find(&s->states, state, leads[i].hash) != NO_STATE) continue;
        if (s->states.count == s->most_states) s->end = CPN_END_STATES;
        else if (s->states.bytes > room || !store_add(&s->states, state, leads[i].hash, room))
            s->end = CPN_END_MEMORY;
        if (s->end) return false;
    }
    return true;
}

/* The state at which the last goal is met, if that leaves nothing to decide. */
static size_t last_goal(const search *s, const worker *w) {
    size_t last = s->ends_at_goals ? 0 : NO_STATE;
    for (size_t i = 0; i < s->properties.count; i++) {
        size_t known = s->properties.items[i].witness, witness = known == NO_STATE ? w->witnesses[i] : known;
        last = witness > last ? witness : last;
    }
    return last;
}

static void enter_share(void *argument) {
    worker *w = argument;
    search *s = w->search;
    size_t goal = last_goal(s, w);
    for (size_t i = 0, first = 0; i < w->visits.count && s->expanded != goal; i++, s->expanded++) {
        const visit *v = &w->visits.items[i];
        if (s->expanded % BIRTH_SPAN == 0) PUSH(&w->cx, s->births, s->states.count);
        if (s->expanded == s->level_end) {
            s->depth++;
            s->level_end = s->states.count;
        }
        if (!enter_leads(s, w, first, v->end)) break;
        s->edges += v->end - first;
        s->dead += v->how == DEAD;
        s->cut_off += v->how == CUT_OFF;
        first = v->end;
    }
    for (size_t i = 0; i < s->properties.count; i++) {
        property *p = &s->properties.items[i];
        if (p->witness != NO_STATE || w->witnesses[i] > s->expanded) continue;
        p->witness = w->witnesses[i];
        if (p->kind == CPN_REACHABLE) continue;
        s->dead += !s->end && p->kind != CPN_INVARIANT;
        s->end = CPN_END_FAILURE;
    }
    if (!s->end && s->expanded == goal) s->end = CPN_END_GOALS;
}

static void end_by_error(search *s, const worker *w) {
    if (s->end) return;
    s->end = CPN_END_FAILURE;
    s->failed = w;
}

/* ---- The workers' loop ---- */

static void do_share(worker *w) {
    search *s = w->search;
    w->first = s->taken;
    w->found.count = w->leads.count = w->visits.count = 0;
    if (!attempt(&w->cx, take_share, w)) {
        end_by_error(s, w);
        return;
    }
    s->taken += w->count;
    pthread_mutex_unlock(&s->lock);
    double start = clock_seconds();
    bool sound = attempt(&w->cx, expand_share, w);
    bool is_quick = clock_seconds() - start < SHARE_SECONDS;
    if (is_quick && w->count == w->appetite && w->appetite < MOST_APPETITE) w->appetite *= 2;
    if (!is_quick) w->appetite -= w->appetite / 4;

    pthread_mutex_lock(&s->lock);
    while (!s->end && s->expanded != w->first) pthread_cond_wait(&s->turned, &s->lock);
    if (!s->end && !(attempt(&w->cx, enter_share, w) && sound)) end_by_error(s, w);
}

static void work(void *argument) {
    worker *w = argument;
    search *s = w->search;
    w->explorer->cx = &w->cx;
    w->explorer->listener = hear_edge;
    w->explorer->user = w;
    pthread_mutex_lock(&s->lock);
    for (bool has_time = true; !s->end && has_time; has_time = clock_seconds() < s->deadline) {
        if (s->expanded == s->states.count) s->end = CPN_END_COMPLETE;
        else if (s->taken < s->states.count) do_share(w);
        else {
            pthread_cond_wait(&s->turned, &s->lock);
            continue;
        }
        pthread_cond_broadcast(&s->turned);
    }
    pthread_mutex_unlock(&s->lock);
}

/* protect() gives it a deep stack. If it cannot, the other workers do without this one. */
static void *work_apart(void *argument) {
    context outer = {0};
    protect(&outer, work, argument, NULL);
    return NULL;
}

void search_advance(search *s, double seconds) {
    size_t started = 1;
    s->deadline = clock_seconds() + seconds;
    while (started < s->workers.count && s->states.count - s->expanded >= LEAST_FOR_THREADS &&
           pthread_create(&s->workers.items[started]->thread, NULL, work_apart, s->workers.items[started]) ==
               0)
        started++;
    work(s->workers.items[0]);
    while (started > 1) pthread_join(s->workers.items[--started]->thread, NULL);
}

/* ---- Starting ---- */

static void release_worker(void *argument) { context_close(&((worker *)argument)->cx); }

static void release_search(void *argument) {
    search *s = argument;
    store_free(&s->states);
    pthread_mutex_destroy(&s->lock);
    pthread_cond_destroy(&s->turned);
}

static void equip(void *argument) {
    worker *w = argument;
    const search *s = w->search;
    w->explorer = explorer_new(&w->cx, s->model, s->pool, true);
    w->fired = NEW_ARRAY(&w->cx, uint64_t, s->model->flat->transitions.count);
    w->witnesses = NEW_ARRAY(&w->cx, size_t, s->properties.count);
    w->appetite = 1;
}

static void find_initial(void *argument) {
    worker *w = argument;
    w->explorer->listener = hear_edge;
    w->explorer->user = w;
    explorer_start(w->explorer);
    explorer_forget_bounds(w->explorer);
    enter_leads(w->search, w, 0, w->leads.count);
}

void search_start(search *s, size_t threads) {
    s->pool = pool_create(s->cx, s->model->place_count + 1);
    if (pthread_mutex_init(&s->lock, NULL) != 0 || pthread_cond_init(&s->turned, NULL) != 0)
        fail_memory(s->cx);
    context_defer(s->cx, release_search, s);
    for (size_t i = 0; i < threads; i++) {
        worker *w = NEW(s->cx, worker);
        w->search = s;
        context_defer(s->cx, release_worker, w);
        if (!attempt(&w->cx, equip, w)) fail_memory(s->cx);
        PUSH(s->cx, s->workers, w);
    }
    if (!attempt(&s->workers.items[0]->cx, find_initial, s->workers.items[0]))
        end_by_error(s, s->workers.items[0]);
    s->initial_count = s->level_end = s->states.count;
}

/* ---- At rest ---- */

/* An explorer's parts know its worker's context, so that one passes its errors on. */
explorer *search_lend(search *s) {
    worker *w = s->workers.items[0];
    w->cx.escape = s->cx->escape;
    return w->explorer;
}

typedef struct relay {
    const search *search;
    successor_listener *hear;
    void *user;
} relay;

static void hear_again(explorer *e, bool failed) {
    const relay *r = e->user;
    (void)failed;
    r->hear(r->user, e->transition, store_find(&r->search->states, e->successor, store_hash(e->successor)));
}

expansion search_expand_again(search *s, size_t state, successor_listener *hear, void *user) {
    explorer *e = search_lend(s);
    store_get(&s->states, state, &e->successor);
    explorer_load(e, e->successor);
    e->origin = 0;
    e->listener = hear_again;
    e->user = &(relay){s, hear, user};
    expansion how = explorer_expand(e);
    e->user = NULL;
    return how;
}
