/* The answers to the queries of exhaustive code (ml/query.h): the clock, and every outcome of every draw. */
#include "ml/query.h"
#include "verify/relation.h"

static position position_of(const explorer *e, const ir_query *query) {
    bool is_known = (query && query->at.source) || e->transition == INITIAL;
    return is_known ? (query ? query->at : NOWHERE)
                    : e->model->flat->transitions.items[e->transition].decl->at;
}

/* ---- What cannot be explored ---- */

static _Noreturn void refuse(explorer *e, const ir_query *query) {
    const char *within = "";
    if (e->transition != INITIAL)
        within = text_format(e->cx, "\nin transition `%s`",
                             net_full_name(e->cx, &e->model->flat->transitions.items[e->transition].origin));
    position at = position_of(e, query);
    if (query->kind == QUERY_DRAW)
        fail(e->cx, at,
             "`%s` has infinitely many outcomes, and here they bear on the state%s\n"
             "use a finite draw such as `discrete (1, 3)`, which is explored in full; if this is a delay, "
             "--untimed ignores it",
             query->name, within);
    if (query->kind == QUERY_STEP || query->kind == QUERY_STATISTIC)
        fail(e->cx, at,
             "the net's behaviour depends on %s, which is no part of a state%s\n"
             "count what matters in a place, up to a bound",
             query->kind == QUERY_STEP ? "`step ()`" : "a collector", within);
    fail(e->cx, at,
         "the net's behaviour depends on the absolute clock, so its states need not repeat%s\n"
         "bound the exploration with --until, or let only monitors read the time",
         within);
}

/* ---- Draws ---- */

static void find_range(const ir_query *query, const word *parameters, draw *d) {
    if (strcmp(query->name, "discrete") == 0) {
        d->value = parameters[0];
        d->last = parameters[1];
        return;
    }
    bool is_single = strcmp(query->name, "bernoulli") == 0;
    word trials = is_single ? 1 : parameters[0];
    double probability = word_real(parameters[!is_single]);
    d->value = probability == 1 ? trials : 0;
    d->last = probability == 0 ? 0 : trials;
}

/* False if the value is missing or impossible. */
static bool force(const explorer *e, const ir_query *query, const word *parameters, draw *d) {
    if (e->drawn >= e->forced->count) return false;
    cpn_number value = e->forced->values[e->drawn];
    if (query_is_finite(query)) {
        find_range(query, parameters, d);
        if (value.integer < d->value || value.integer > d->last) return false;
    }
    d->value = d->last = d->is_real ? word_of_real(value.real) : value.integer;
    return d->is_real || value.is_integer;
}

static bool is_chosen(const explorer *e, const word *in) {
    return e->abstract || (e->follows_slice && !table_find(&e->model->unasked, in, sizeof *in));
}

static bool make_draw(explorer *e, const word *in, word *out) {
    const ir_query *query = word_pointer(in[0]);
    machine *m = &e->n.m;
    draw d = {.chosen = is_chosen(e, in), .edges_before = e->edges};
    e->stream = random_mix(e->seed + random_mix(e->drawn + random_mix(e->transition)));
    if (!runtime_answer(m, in, out)) return false;
    d.is_real = !query_is_finite(query) && strcmp(query->name, "poisson") != 0;
    d.value = d.last = *out;
    if (d.chosen && !query_is_finite(query)) refuse(e, query);
    if (d.chosen) find_range(query, in + 1, &d);
    if ((uint64_t)d.last - (uint64_t)d.value >= MAX_EDGES)
        fail_with(e->cx, CPN_LIMIT, position_of(e, query),
                  "this draw has more than %d outcomes, which is the limit on the edges from one state",
                  MAX_EDGES);
    if (e->drawn == MAX_DRAWS)
        fail_with(e->cx, CPN_LIMIT, position_of(e, query),
                  "a firing made more than %d draws, which is the limit; can it go on drawing for ever?",
                  MAX_DRAWS);
    if (e->forced && e->forced->transition == e->transition && !force(e, query, in + 1, &d))
        return rt_raise(m, FAULT_REDRAW);
    PUSH(e->cx, e->draws, d);
    *out = e->draws.items[e->drawn++].value;
    return true;
}

static bool redraw(explorer *e, size_t mark) {
    for (size_t i = mark; i < e->drawn; i++) {
        if (!e->draws.items[i].chosen) continue;
        e->draws.items[i].dropped = true;
        rt_raise(&e->n.m, FAULT_REDRAW);
        e->n.m.exception[1] = (word)i;
        return false;
    }
    return true;
}

/* Turns the odometer. The draws from `dropped_from` on have led nowhere this time. */
static bool prepare_another(explorer *e, size_t mark, size_t dropped_from) {
    size_t count = e->draws.count; /* all of which have been made again by now */
    for (size_t i = 0; i < count && i < dropped_from; i++) e->draws.items[i].survived = true;
    for (e->drawn = mark; count > mark; count--) {
        draw *d = &e->draws.items[count - 1];
        if (d->value != d->last) {
            d->value++;
            d->edges_before = e->edges;
            break;
        }
        if (d->dropped && !d->survived)
            fail_with(e->cx, CPN_LIMIT, position_of(e, NULL),
                      "a function draws again whatever it draws, so it never ends");
    }
    e->draws.count = count;
    e->n.m.fuel = MAX_FUEL;
    if (count == mark) e->notes.count = 0;
    return count > mark;
}

static bool drop_outcome(explorer *e, size_t mark) {
    successor_abandon(e);
    return prepare_another(e, mark, (size_t)e->n.m.exception[1]);
}

/* Ends an edge, and prepares the next outcome of the draws above `mark`. False if there is none. */
static bool chance_fired(explorer *e, size_t mark, bool failed) {
    if (++e->edges > MAX_EDGES)
        fail_with(e->cx, CPN_LIMIT, position_of(e, NULL),
                  "a state has more than %d edges, which is the limit", MAX_EDGES);
    /* The errors of a monitor are passed over, but not one that has used up the evaluation. */
    if (RT_UNLIKELY(e->n.m.fuel < 0) && !failed && e->n.m.exception[0] == FAULT_FUEL)
        runtime_fail(&e->n.m, e->model->flat->program, CPN_LIMIT, "");
    if (failed || e->beyond) successor_abandon(e);
    else successor_finish(e);
    if (!e->beyond) e->listener(e, failed);
    e->n.halted = false;
    if (e->n.m.changes && e->model->code->state_uses & STATE_READS)
        for (word i = 0; i < e->n.m.inherited; i++) e->loses_changes |= e->n.m.copies[i] != 0;
    runtime_forget_changes(&e->n.m);
    e->uncertain |= mark && e->forced;
    return e->draws.count > mark ? prepare_another(e, mark, SIZE_MAX) : (e->notes.count = 0);
}

/* A step of the search has drawn, and has tried all that follows. */
static bool end_outcome(explorer *e, size_t mark) {
    e->uncertain |= e->drawn > mark && e->draws.items[e->drawn - 1].edges_before == e->edges;
    return prepare_another(e, mark, SIZE_MAX);
}

static bool answer_clock(explorer *e, const ir_query *query, word *out) {
    const model *m = e->model;
    bool is_known = !e->abstract || m->options.absolute || !m->code->timed;
    if (query->kind == QUERY_STEP ? e->abstract : query->kind == QUERY_CLOCK && !is_known) refuse(e, query);
    e->based |= query->kind == QUERY_BASE;
    *out = query->kind == QUERY_STEP ? e->n.m.firings : e->now;
    return query->kind != QUERY_CLOCK || model_time_plus(m, e->origin, e->now, out) ||
           rt_raise(&e->n.m, FAULT_CLOCK);
}

bool chance_answer(machine *m, const word *in, word *out) {
    explorer *e = explorer_of(m);
    const ir_query *query = word_pointer(in[0]);
    switch (query->kind) {
    case QUERY_STATISTIC:
        if (e->abstract) refuse(e, query);
        e->reads_collectors = true;
        *out = word_of_real(0);
        return true;
    case QUERY_FIRED: *out = chance_fired(e, (size_t)in[1], false); return true;
    case QUERY_ANOTHER: *out = end_outcome(e, (size_t)in[1]); return true;
    case QUERY_MARK: *out = (word)e->drawn; return true;
    case QUERY_REDRAW: return redraw(e, (size_t)in[1]);
    case QUERY_PAIR:
        if (!e->beyond) relation_note(e, in);
        *out = 0;
        return true;
    case QUERY_DRAW:
        if (e->drawn == e->draws.count) return make_draw(e, in, out);
        *out = e->draws.items[e->drawn++].value;
        return true;
    case QUERY_DROPPED:
    case QUERY_FAILED:
        if (m->exception[0] == FAULT_REDRAW) *out = drop_outcome(e, (size_t)in[1]);
        else if (query->kind == QUERY_FAILED && (!e->abstract || e->beyond))
            *out = chance_fired(e, (size_t)in[1], true);
        else return false;
        return true;
    default: return answer_clock(e, query, out);
    }
}
