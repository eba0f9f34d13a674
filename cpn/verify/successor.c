/* From the state at hand and what a firing takes and puts, to the next state. */
#include "verify/explorer.h"

#define MAX_COPIES ((word)1 << 40) /* in one place, so that no sum of them overflows */
enum { MAX_NESTING = 500000 };

/* The puts of a firing lie in one array, from word 1 on. Each is a link to the place's next, and a run. */
enum { PUT_NEXT, PUT_RUN };

static size_t run_words(const view *v) { return v->width + RUN_WORDS; }

int successor_compare(explorer *e, const view *v, const word *a, const word *b) {
    const uint8_t *kinds = v->info->token->kinds;
    for (size_t i = 0; i < v->width; i++) {
        if (a[i] == b[i]) continue;
        int order = a[i] < b[i] ? -1 : 1;
        if (kinds[i] == WORD_REAL)
            order = (word_real(a[i]) > word_real(b[i])) - (word_real(a[i]) < word_real(b[i]));
        if (kinds[i] == WORD_OBJECT) order = e->n.m.compare(&e->n.m, a[i], b[i]);
        if (order) return order;
    }
    return 0;
}

/* ---- One form for each value ---- */

static word pool_object(explorer *e, word object, const exclusion *x, size_t depth);

static void clear_excluded(word *value, const uint8_t *kinds, size_t width, const exclusion *x) {
    for (size_t i = 0; i < width; i++)
        if ((x && i < x->count && x->dropped[i]) || (kinds[i] == WORD_REAL && word_real(value[i]) == 0))
            value[i] = 0;
}

static void pool_parts(explorer *e, word *value, const uint8_t *kinds, size_t width, const exclusion *x,
                       size_t depth) {
    for (size_t i = 0; i < width; i++)
        if (kinds[i] == WORD_OBJECT && value[i])
            value[i] = pool_object(e, value[i], x && i < x->count ? x->inner[i] : NULL, depth + 1);
}

/* An object that equals a pooled one word for word has pooled parts, so the old tail of a list costs nothing.
 */
static word pool_object(explorer *e, word object, const exclusion *x, size_t depth) {
    if (depth > MAX_NESTING)
        fail_with(e->cx, CPN_LIMIT, NOWHERE,
                  "a token holds a list of more than %d elements, which is the limit", MAX_NESTING);
    const shape *of = object_shape(object);
    bool is_record = of->form == SHAPE_RECORD;
    size_t first = is_record ? 1 : VECTOR_ELEMENTS, count = is_record ? 1 : (size_t)word_object(object)[1];
    size_t length = of->form == SHAPE_STRING ? string_words(count) : first + count * of->width;
    word *copy = memcpy(rt_allocate(&e->n.m, length), word_object(object), length * sizeof *copy);
    if (!is_record) x = NULL;
    if (!of->width) count = 0;
    for (size_t i = 0; i < count; i++) clear_excluded(copy + first + i * of->width, of->kinds, of->width, x);
    const pooled *found = pool_find(e->pool, POOL_OBJECT, copy, length);
    for (size_t i = 0; !found && i < count; i++)
        pool_parts(e, copy + first + i * of->width, of->kinds, of->width, x, depth);
    return word_of_pointer((found ? found : pool_enter(e->pool, e->cx, POOL_OBJECT, copy, length))->words);
}

/* ---- Putting ---- */

static void touch(explorer *e, view *v) {
    if (!v->touched) e->touched.items[e->touched.count++] = v;
    v->touched = true;
}

static _Noreturn void fail_copies(explorer *e, const view *v) {
    const net_place *place = &e->model->flat->places.items[v->index];
    fail_with(e->cx, CPN_LIMIT, place->decl->at, "`%s` would hold more than 2^40 tokens, which is the limit",
              net_full_name(e->cx, &place->origin));
}

/* `stamp` is as in a bag. */
static void successor_add(explorer *e, view *v, const word *token, word stamp, word copies) {
    const model_place *p = v->info;
    if (p->ignored && e->abstract) return;
    if (RT_UNLIKELY(copies > MAX_COPIES - v->total - v->gain)) fail_copies(e, v);
    touch(e, v);
    v->gain += copies;
    if (p->counter) return;
    size_t at = e->puts.count ? e->puts.count : 1;
    e->puts.count = at + PUT_RUN + run_words(v);
    word *puts = explorer_room(e, &e->puts, e->puts.count), *run = puts + at + PUT_RUN;
    if (v->first_put) puts[v->last_put + PUT_NEXT] = (word)at;
    else v->first_put = at;
    v->last_put = at;
    puts[at + PUT_NEXT] = 0;
    memcpy(run, token, v->width * sizeof *run);
    run[v->width + RUN_STAMP] = p->timed && (stamp > e->now || e->model->options.keeps_past) ? stamp : 0;
    run[v->width + RUN_COPIES] = copies;
    const exclusion *x = e->abstract ? p->excluded : NULL;
    clear_excluded(run, p->token->kinds, v->width, x);
    pool_parts(e, run, p->token->kinds, v->width, x, 0);
}

static bool put(explorer *e, view *v, const word *token, word start, word delay, word copies) {
    word stamp = start;
    if (delay && !model_time_plus(e->model, start, delay, &stamp)) return rt_raise(&e->n.m, FAULT_CLOCK);
    for (size_t i = 0; i < v->info->checks.count; i++) {
        const token_check *check = &v->info->checks.items[i];
        word in[] = {word_of_pointer(check->origin->instance->data), word_of_pointer(check->origin->loops),
                     word_of_pointer(token)};
        if (!explorer_call(e, check->code, in)) return false;
    }
    successor_add(e, v, token, stamp < 0 ? 0 : stamp, copies);
    return true;
}

bool successor_put(machine *m, rt_place *place, word delay, const word *token) {
    return put(explorer_of(m), view_of(place), token, explorer_of(m)->now, delay, 1);
}

/* A stamp that the net has written, as a bag counts it. */
static word given_stamp(explorer *e, word stamp) {
    if (e->based) return stamp;
    if (e->abstract && !e->model->options.absolute && e->transition != INITIAL) {
        const net_transition *t = &e->model->flat->transitions.items[e->transition];
        fail(e->cx, t->decl->at,
             "`%s` gives a token an absolute time stamp, so its behaviour depends on the clock\n"
             "write a delay with `@+`, or bound the exploration with --until",
             net_full_name(e->cx, &t->origin));
    }
    return model_time_minus(e->model, stamp, e->origin);
}

bool successor_put_many(machine *m, const word *in) {
    explorer *e = explorer_of(m);
    return put(e, view_of(word_pointer(in[0])), word_object(in[5]), in[3] ? given_stamp(e, in[4]) : e->now,
               in[2], in[1]);
}

bool successor_reset(machine *m, rt_place *place) {
    touch(explorer_of(m), view_of(place));
    view_of(place)->reset = true;
    return true;
}

/* ---- The next bag, in the explorer's `bag` ---- */

/* Where a new run belongs among `count`: behind all that are no greater. */
static size_t position_for(explorer *e, const view *v, const word *run, size_t count) {
    size_t low = 0;
    while (low < count) {
        size_t middle = (low + count) / 2;
        const word *other = e->bag.items + middle * run_words(v);
        int order = v->info->fifo ? 0 : successor_compare(e, v, other, run);
        if (order < 0 || (!order && other[v->width + RUN_STAMP] <= run[v->width + RUN_STAMP]))
            low = middle + 1;
        else count = middle;
    }
    return low;
}

/* Drops empty runs, joins equal ones, and gives the bag's number. */
static uint64_t close_bag(explorer *e, const view *v, size_t count) {
    size_t size = run_words(v), copies = v->width + RUN_COPIES;
    word *bag = e->bag.items, *end = bag;
    for (const word *run = bag; run != bag + count * size; run += size) {
        if (!run[copies] || (v->reset && run[v->width + RUN_STAMP] <= e->now)) continue;
        if (end != bag && memcmp(end - size, run, copies * sizeof *run) == 0)
            (end - size)[copies] += run[copies];
        else {
            if (end != run) memcpy(end, run, size * sizeof *run);
            end += size;
        }
    }
    return end == bag ? 0 : pool_enter(e->pool, e->cx, (uint32_t)v->index, bag, (size_t)(end - bag))->number;
}

static word *copy_bag(explorer *e, const view *v) {
    size_t length = v->run_count * run_words(v);
    word *bag = explorer_room(e, &e->bag, length + e->puts.count);
    return length ? memcpy(bag, v->runs, length * sizeof *bag) : bag;
}

static uint64_t next_bag(explorer *e, const view *v) {
    size_t size = run_words(v), count = v->run_count;
    word *bag = copy_bag(e, v);
    for (size_t i = 0; i < e->n.claim_count; i++) {
        const claim *c = &e->claims.items[i];
        if (c->view == v && c->takes) bag[c->run * size + v->width + RUN_COPIES] -= c->copies;
    }
    for (size_t at = v->first_put; at; at = (size_t)e->puts.items[at + PUT_NEXT], count++) {
        const word *run = e->puts.items + at + PUT_RUN;
        size_t gap = position_for(e, v, run, count);
        memmove(bag + (gap + 1) * size, bag + gap * size, (count - gap) * size * sizeof *bag);
        memcpy(bag + gap * size, run, size * sizeof *bag);
    }
    return close_bag(e, v, count);
}

void successor_abandon(explorer *e) {
    while (e->touched.count) {
        view *v = e->touched.items[--e->touched.count];
        v->touched = v->reset = false;
        v->gain = 0;
        v->first_put = 0;
    }
    e->puts.count = 0;
}

void successor_finish(explorer *e) {
    for (size_t i = 0; i < e->n.claim_count; i++) {
        const claim *c = &e->claims.items[i];
        if (!c->takes) continue;
        touch(e, c->view);
        c->view->gain -= c->copies;
    }
    e->successor.length = e->state.length;
    for (size_t i = 0; i < e->state.length; i++) e->successor.bits[i] = e->state.bits[i];
    for (size_t i = 0; i < e->touched.count; i++) {
        const view *v = e->touched.items[i];
        uint64_t value = !v->info->counter ? next_bag(e, v) : v->reset ? 0 : (uint64_t)(v->total + v->gain);
        explorer_flip(e, &e->successor, v->index, value ^ e->values[v->index]);
    }
    successor_abandon(e);
}

/* ---- Time ---- */

static uint64_t later_bag(explorer *e, const view *v, word to) {
    word *stamp = copy_bag(e, v) + v->width + RUN_STAMP;
    for (size_t i = 0; i < v->run_count; i++, stamp += run_words(v))
        if (*stamp <= to) *stamp = 0;
        else if (!e->model->options.absolute) *stamp = model_time_minus(e->model, *stamp, to);
    return close_bag(e, v, v->run_count);
}

void successor_wait(explorer *e, word to) {
    const model *m = e->model;
    for (size_t i = 0; !m->options.keeps_past && i < m->timed_places.count; i++) {
        const view *v = &e->views[m->timed_places.items[i]];
        if (v->soonest != NEVER) explorer_set(e, v->index, later_bag(e, v, to));
    }
    if (m->options.absolute) explorer_set(e, m->place_count, (uint64_t)to);
    else if (!model_time_plus(m, e->origin, to, &e->origin))
        fail_with(e->cx, CPN_LIMIT, NOWHERE, "the time is too large for the clock");
    explorer_refresh(e);
}

void successor_abstract(explorer *e, const explorer *other) {
    size_t clock = e->model->place_count;
    explorer_services.release(&e->n.m, 0); /* a firing that failed has left its claims and its puts */
    successor_abandon(e);
    explorer_load(e, (packed){0});
    explorer_set(e, clock, other->values[clock]);
    explorer_refresh(e);
    for (size_t i = 0; i < clock; i++) {
        const view *v = &other->views[i];
        for (size_t k = 0; v->total && k < v->run_count; k++) {
            const word *run = run_at(v, k);
            successor_add(e, &e->views[i], run, run[v->width + RUN_STAMP], run[v->width + RUN_COPIES]);
        }
    }
    successor_finish(e);
}
