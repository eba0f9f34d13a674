/* What a verifier has found, as the public API shows it. */
#include "api/verifier.h"

#include "verify/relation.h"
#include "verify/witness.h"

#include <math.h>

void verification_count(cpn_verifier *v) {
    const search *s = &v->search;
    cpn_verification *r = &v->result;
    r->states = s->states.count;
    r->edges = s->edges;
    r->dead_markings = s->dead;
    r->waiting = s->states.count - s->expanded;
    r->cut_off = s->cut_off;
    r->depth = s->depth;
    r->bytes = search_bytes(s);
    r->max_bytes = s->most_bytes;
}

/* ---- Figures, from all the workers ---- */

static const cpn_place_bounds *bounds_of(cpn_verifier *v, size_t place) {
    const search *s = &v->search;
    const model_place *p = &v->model->places[place];
    cpn_place_bounds b = {.name = net_full_name(&v->cx, &v->model->flat->places.items[place].origin),
                          .excluded = model_describe_exclusion(v->model, place),
                          .has_bounds = s->end == CPN_END_COMPLETE && !p->ignored};
    for (size_t i = 0; b.has_bounds && i < s->workers.count; i++) {
        const view *seen = &s->workers.items[i]->explorer->views[place];
        word alike = seen->width ? seen->alike : seen->most;
        b.min = !i || seen->fewest < b.min ? seen->fewest : b.min;
        b.max = seen->most > b.max ? seen->most : b.max;
        b.max_alike = alike > b.max_alike ? alike : b.max_alike;
    }
    return duplicate(&v->cx, &b, 1, sizeof b);
}

static void sum_transitions(cpn_verifier *v) {
    const net *flat = v->model->flat;
    const cpn_transition_edges **all =
        NEW_ARRAY(&v->cx, const cpn_transition_edges *, flat->transitions.count);
    for (size_t t = 0; t < flat->transitions.count; t++) {
        cpn_transition_edges sum = {net_full_name(&v->cx, &flat->transitions.items[t].origin), 0};
        for (size_t i = 0; i < v->search.workers.count; i++)
            sum.edges += v->search.workers.items[i]->fired[t];
        all[t] = duplicate(&v->cx, &sum, 1, sizeof sum);
    }
    v->result.transitions = all;
    v->result.transition_count = flat->transitions.count;
}

static void add_tallies(const cpn_verifier *v, size_t observer, cpn_monitor_range *range) {
    range->has_pairs |= v->model->flat->observers.items[observer].decl->pair[0] != NULL;
    for (size_t i = 0; i < v->search.workers.count; i++) {
        const rt_tally *tally = &v->search.workers.items[i]->explorer->tallies[observer];
        range->count += tally->count;
        if (!tally->count || range->info->kind != CPN_SAMPLE) continue;
        range->min = fmin(range->min, tally->min);
        range->max = fmax(range->max, tally->max);
    }
}

static void add_relation(cpn_verifier *v, cpn_monitor_range *range) {
    size_t count = v->search.workers.count;
    explorer **explorers = NEW_ARRAY(&v->cx, explorer *, count);
    for (size_t i = 0; i < count; i++) explorers[i] = v->search.workers.items[i]->explorer;
    relation found = relation_of(&v->cx, explorers, count, range->info->name);
    range->pair_count = found.pair_count;
    range->cycle_length = found.cycle.count;
    range->cycle = found.cycle.items;
}

static void sum_monitors(cpn_verifier *v) {
    const net *flat = v->model->flat;
    const cpn_monitor_range **all = NEW_ARRAY(&v->cx, const cpn_monitor_range *, flat->monitors.count);
    for (size_t i = 0; i < flat->monitors.count; i++) {
        const net_monitor *m = &flat->monitors.items[i];
        if ((m->kind != OBSERVE_COUNT && m->kind != OBSERVE_SAMPLE) || table_get(&v->model->inexact, m->name))
            continue;
        cpn_monitor_range range = {.info = v->net->info.monitors[i], .min = NAN, .max = NAN};
        for (const net_monitor_instance *one = m->instances.items;
             one != m->instances.items + m->instances.count; one++)
            for (size_t k = 0; k < one->observer_count; k++) add_tallies(v, one->first_observer + k, &range);
        if (range.has_pairs) add_relation(v, &range);
        all[v->result.monitor_count++] = duplicate(&v->cx, &range, 1, sizeof range);
    }
    v->result.monitors = all;
}

static void raise_again(cpn_verifier *v) {
    v->cx.error = v->search.failed->cx.error;
    fail_again(&v->cx);
}

void verification_sum_up(cpn_verifier *v) {
    search *s = &v->search;
    cpn_verification *r = &v->result;
    if (s->failed && s->failed->cx.error.status != CPN_FAILED) raise_again(v);
    verification_count(v);
    const cpn_place_bounds **places = NEW_ARRAY(&v->cx, const cpn_place_bounds *, v->model->place_count + 1);
    for (size_t i = 0; i < v->model->place_count; i++) places[i] = bounds_of(v, i);
    r->places = places;
    r->place_count = v->model->place_count;
    if (s->end != CPN_END_COMPLETE) return;
    for (size_t i = 0; i < s->workers.count; i++)
        if (s->workers.items[i]->explorer->most_tokens > r->max_tokens)
            r->max_tokens = s->workers.items[i]->explorer->most_tokens;
    sum_transitions(v);
    sum_monitors(v);
}

/* ---- Verdicts ---- */

/* Why the search as a whole proves nothing, or NULL. */
static const char *doubt_about_search(const cpn_verifier *v) {
    for (size_t i = 0; i < v->search.workers.count; i++)
        if (v->search.workers.items[i]->explorer->loses_changes)
            return "the net's firings change a reference, which is no part of a state: each saw its first "
                   "value";
    return NULL;
}

/* Why a complete search may have missed a witness of this kind, or NULL. */
static const char *doubt_about(const cpn_verifier *v, cpn_property_kind kind) {
    const char *doubt = doubt_about_search(v);
    if (doubt) return doubt;
    for (size_t i = 0; i < v->search.workers.count; i++)
        if (v->search.workers.items[i]->explorer->may_end && (kind == CPN_DEADLOCK_FREE || kind == CPN_FINAL))
            return "a guard or an input arc draws, so a run may end in a marking that is not dead; draw on "
                   "an output arc";
    return NULL;
}

static void decide(cpn_verifier *v, size_t index) {
    cpn_property *p = v->properties.items[index];
    size_t witness = v->search.properties.items[index].witness;
    bool is_complete = v->search.end == CPN_END_COMPLETE, is_goal = p->kind == CPN_REACHABLE;
    if (p->kind == CPN_LIVELOCK_FREE) {
        is_complete = v->result.components;
        witness = is_complete ? v->components.livelock : NO_STATE;
    }
    if (witness != NO_STATE) p->trace = witness_trace(&v->search, verifier_walker(v), witness);
    const char *doubt = witness == NO_STATE && is_complete ? doubt_about(v, p->kind) : NULL;
    if (doubt) v->result.doubt = doubt;
    else if (witness != NO_STATE || is_complete)
        p->verdict = (witness != NO_STATE) == is_goal ? CPN_HOLDS : CPN_FAILS;
}

static void free_error(void *argument) { cpn_error_free(argument); }

static void explain_error(cpn_verifier *v) {
    cpn_verification *r = &v->result;
    r->trace = witness_failure(&v->search, verifier_walker(v));
    if (v->cx.error.status != CPN_FAILED) fail_again(&v->cx);
    cpn_error *error = error_export(&v->cx);
    if (!error) fail_memory(&v->cx);
    context_defer(&v->cx, free_error, error);
    r->error = error;
    r->verdict = CPN_FAILS;
}

void verification_conclude(cpn_verifier *v, cpn_search_end end) {
    cpn_verification *r = &v->result;
    verification_count(v);
    r->verdict = end == CPN_END_COMPLETE || end == CPN_END_GOALS ? CPN_HOLDS : CPN_UNKNOWN;
    if (v->search.failed) explain_error(v);
    for (size_t i = 0; i < v->properties.count; i++) {
        decide(v, i);
        if (v->properties.items[i]->verdict != CPN_FAILS) continue;
        r->verdict = CPN_FAILS;
        if (!r->trace) r->trace = v->properties.items[i]->trace;
    }
    const char *doubt = doubt_about_search(v);
    if (doubt) r->doubt = doubt;
    if (r->doubt && r->verdict == CPN_HOLDS) r->verdict = CPN_UNKNOWN;
    r->properties = (const cpn_property *const *)v->properties.items;
    r->property_count = v->properties.count;
    r->end = end;
}
