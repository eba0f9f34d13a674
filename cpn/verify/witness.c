#include "verify/witness.h"

/* The number of the state that an offer leads to, or NO_STATE. */
static size_t state_after(search *s, walker *w, size_t offered) {
    if (w->offers.items[offered].failure) return NO_STATE;
    explorer *e = search_lend(s);
    spot goal = walker_goal(w, offered);
    walker_visit(w, &goal);
    successor_abstract(e, w->explorer);
    return store_find(&s->states, e->successor, store_hash(e->successor));
}

static _Noreturn void fail_order(const search *s) {
    fail(s->cx, NOWHERE,
         "a trace cannot be repeated with the excluded data: does the net depend on the order of a list of "
         "all the tokens of a place?\n"
         "that order is not defined; --keep-data shows the trace for one such order");
}

/* ---- Traces ---- */

typedef struct hop {
    size_t transition, to;
} hop;

static void hear_hop(void *user, size_t transition, size_t successor) {
    hop *wanted = user;
    if (successor == wanted->to && wanted->transition == INITIAL) wanted->transition = transition;
}

/* No parents are stored. The births tell which few states to expand again to find one. */
static size_t find_parent(search *s, hop *h) {
    size_t low = 0, high = s->births.count;
    while (high - low > 1) {
        size_t middle = (low + high) / 2;
        if (s->births.items[middle] <= h->to) low = middle;
        else high = middle;
    }
    size_t parent = low * BIRTH_SPAN;
    for (; h->transition == INITIAL; parent++) search_expand_again(s, parent, hear_hop, h);
    return parent - 1;
}

typedef struct tracing {
    search *search;
    walker *walker;
    ARRAY(const cpn_move *) moves;
    spot at;
    bool begun;
} tracing;

static void follow(tracing *t, hop h) {
    walker *w = t->walker;
    walker_list(w, t->begun ? &t->at : NULL, h.transition);
    size_t i = 0;
    while (i < w->offers.count && state_after(t->search, w, i) != h.to) i++;
    if (i == w->offers.count) fail_order(t->search);
    if (t->begun || w->offers.items[i].draw_count) PUSH(w->cx, t->moves, walker_keep_move(w, i));
    t->at = walker_keep_spot(w, walker_goal(w, i));
    t->begun = true;
}

static void walk_to(tracing *t, size_t state) {
    ARRAY(hop) hops = {0};
    while (state >= t->search->initial_count) {
        hop h = {INITIAL, state};
        state = find_parent(t->search, &h);
        PUSH(t->search->cx, hops, h);
    }
    t->walker->explorer->follows_slice = true;
    follow(t, (hop){INITIAL, state});
    while (hops.count) follow(t, hops.items[--hops.count]);
}

static const cpn_trace *finish_trace(tracing *t) {
    context *cx = t->search->cx;
    walker_visit(t->walker, &t->at);
    cpn_trace trace = {t->moves.count, t->moves.items, walker_marking(t->walker, cx, false)};
    return duplicate(cx, &trace, 1, sizeof trace);
}

const cpn_trace *witness_trace(search *s, walker *w, size_t state) {
    tracing t = {.search = s, .walker = w};
    walk_to(&t, state);
    return finish_trace(&t);
}

/* ---- Errors ---- */

typedef struct repetition {
    tracing *tracing;
    size_t transition;
} repetition;

/* Raises the error again, or leaves it among the offers. */
static void repeat_failure(void *argument) {
    const repetition *r = argument;
    walker *w = r->tracing->walker;
    w->offers.count = 0;
    if (r->tracing->begun && r->transition == INITIAL) {
        walker_visit(w, &r->tracing->at);
        explorer_check(w->explorer);
        for (size_t i = 0; i < w->model->conditions.count; i++)
            if (w->model->conditions.items[i].use == CONDITION_PROPERTY) explorer_holds(w->explorer, i);
    } else walker_list(w, r->tracing->begun ? &r->tracing->at : NULL, r->transition);
}

const cpn_trace *witness_failure(search *s, walker *w) {
    tracing t = {.search = s, .walker = w};
    repetition r = {&t, s->failed->explorer->transition};
    w->explorer->follows_slice = true;
    if (s->states.count) walk_to(&t, s->expanded);
    if (!attempt(s->cx, repeat_failure, &r)) return finish_trace(&t);
    size_t i = 0;
    while (i < w->offers.count && !w->offers.items[i].failure) i++;
    if (i == w->offers.count) fail_order(s);
    s->cx->error = *w->offers.items[i].failure;
    PUSH(s->cx, t.moves, walker_keep_move(w, i));
    return finish_trace(&t);
}

/* ---- The graph ---- */

typedef struct drawing {
    search *search;
    walker *walker;
    spot *spots; /* one whole marking for each state */
    const cpn_graph_state **states;
    ARRAY(const cpn_graph_edge *) edges;
} drawing;

static void draw_offers(drawing *d, size_t from) {
    walker *w = d->walker;
    for (size_t i = 0; i < w->offers.count; i++) {
        size_t to = state_after(d->search, w, i);
        if (to == NO_STATE) continue;
        if (!d->states[to]) {
            d->spots[to] = walker_keep_spot(w, walker_goal(w, i));
            cpn_graph_state state = {walker_marking(w, w->cx, true), from == NO_STATE, false};
            d->states[to] = duplicate(w->cx, &state, 1, sizeof state);
        }
        if (from == NO_STATE) continue;
        cpn_graph_edge edge = {from, to, walker_keep_move(w, i)};
        PUSH(w->cx, d->edges, duplicate(w->cx, &edge, 1, sizeof edge));
    }
}

const cpn_graph *witness_graph(search *s, walker *w) {
    size_t count = s->states.count;
    drawing d = {s, w, NEW_ARRAY(s->cx, spot, count), NEW_ARRAY(s->cx, const cpn_graph_state *, count), {0}};
    w->explorer->follows_slice = true;
    if (count) walker_list(w, NULL, INITIAL);
    if (count) draw_offers(&d, NO_STATE);
    for (size_t i = 0; i < count; i++) {
        if (!d.states[i]) fail_order(s);
        if (i > s->expanded || (i == s->expanded && s->end == CPN_END_FAILURE && s->failed)) continue;
        walker_list(w, &d.spots[i], ALL_TRANSITIONS);
        ((cpn_graph_state *)d.states[i])->is_dead = !w->explorer->edges;
        draw_offers(&d, i);
    }
    return duplicate(s->cx, &(cpn_graph){count, d.edges.count, d.states, d.edges.items}, 1,
                     sizeof(cpn_graph));
}
