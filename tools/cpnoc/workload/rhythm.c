/* How often each task starts in an iteration, and which tasks iterate together. */
#include "workload/steps.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_REPETITIONS = 100000000 };
#define SAME_PERIOD 1e-9

incidence incidence_make(const graph *g, side which) {
    incidence list = {new_array(g->task_count, sizeof(span)), new_array(g->edge_count, sizeof(size_t))};
    for (const edge *e = g->edges; e < g->edges + g->edge_count; e++)
        list.of[which == INPUTS ? e->to : e->from].count++;
    for (size_t i = 0, first = 0; i < g->task_count; i++) {
        size_t count = list.of[i].count;
        list.of[i] = (span){first, 0};
        first += count;
    }
    for (size_t i = 0; i < g->edge_count; i++) {
        span *own = &list.of[which == INPUTS ? g->edges[i].to : g->edges[i].from];
        list.edges[own->first + own->count++] = i;
    }
    return list;
}

void incidence_free(incidence *list) {
    free(list->of);
    free(list->edges);
}

/* The search of one connected part. Until it is over, a task's starts are repetitions[] / divisors[] for each
 * of the first task's. */
typedef struct search {
    workload *w;
    incidence sides[2];
    int64_t *divisors;
    size_t *found, found_count;
} search;

static int64_t gcd(int64_t a, int64_t b) {
    while (b) {
        int64_t rest = a % b;
        a = b;
        b = rest;
    }
    return a;
}

static bool fail_too_many(search *s, size_t index) {
    const task *t = &s->w->g.tasks[index];
    return input_fail_limit(&s->w->file, t->at,
                            "the rates round `%s` need more than %d starts of a task in one iteration",
                            t->name, MOST_REPETITIONS);
}

static bool fail_inconsistent(search *s, const edge *e) {
    const workload *w = s->w;
    const char *from = w->g.tasks[e->from].name, *to = w->g.tasks[e->to].name;
    if (e->from == e->to)
        return input_fail(&s->w->file, e->at,
                          "the graph is inconsistent: `%s` sends itself %" PRId64
                          " messages for each %" PRId64 " that it takes\nmake `produce` and `consume` equal",
                          from, e->produce, e->consume);
    int64_t sends = w->repetitions[e->from] * s->divisors[e->to],
            takes = w->repetitions[e->to] * s->divisors[e->from];
    int64_t other = gcd(sends, takes), own = gcd(e->consume, e->produce);
    return input_fail(
        &s->w->file, e->at,
        "the graph is inconsistent: this edge needs `%s` and `%s` to start in the ratio %" PRId64 ":%" PRId64
        ", but other edges need %" PRId64 ":%" PRId64 "\n"
        "messages would pile up or run out: change a `produce` or a `consume`",
        from, to, e->consume / own, e->produce / own, sends / other, takes / other);
}

static bool follow(search *s, size_t known, const edge *e, side which) {
    int64_t *repetitions = s->w->repetitions;
    size_t other = which == INPUTS ? e->from : e->to;
    int64_t above = repetitions[known] * (which == INPUTS ? e->consume : e->produce);
    int64_t below = s->divisors[known] * (which == INPUTS ? e->produce : e->consume);
    int64_t common = gcd(above, below);
    if (repetitions[other])
        return (repetitions[other] == above / common && s->divisors[other] == below / common) ||
               fail_inconsistent(s, e);
    repetitions[other] = above / common;
    s->divisors[other] = below / common;
    s->found[s->found_count++] = other;
    return (repetitions[other] <= MOST_REPETITIONS && s->divisors[other] <= MOST_REPETITIONS) ||
           fail_too_many(s, other);
}

static bool clear_fractions(search *s) {
    int64_t multiple = 1;
    for (size_t i = 0; i < s->found_count; i++) {
        multiple *= s->divisors[s->found[i]] / gcd(multiple, s->divisors[s->found[i]]);
        if (multiple > MOST_REPETITIONS) return fail_too_many(s, s->found[i]);
    }
    for (size_t i = 0; i < s->found_count; i++) {
        int64_t *starts = &s->w->repetitions[s->found[i]];
        *starts *= multiple / s->divisors[s->found[i]];
        if (*starts > MOST_REPETITIONS) return fail_too_many(s, s->found[i]);
    }
    return true;
}

static bool search_from(search *s, size_t first) {
    s->w->repetitions[first] = s->divisors[first] = 1;
    s->found[0] = first;
    s->found_count = 1;
    for (size_t i = 0; i < s->found_count; i++)
        for (side which = INPUTS; which <= OUTPUTS; which++) {
            span edges = s->sides[which].of[s->found[i]];
            for (size_t k = edges.first; k < edges.first + edges.count; k++)
                if (!follow(s, s->found[i], &s->w->g.edges[s->sides[which].edges[k]], which)) return false;
        }
    return clear_fractions(s);
}

static bool same_period(double a, double b) { return fabs(a - b) <= SAME_PERIOD * fmax(a, b); }

/* That of an iteration of the part just found: the longest that a task asks for. */
static double period_of_part(const search *s) {
    graph *g = &s->w->g;
    const task *slowest = NULL, *other = NULL;
    double period = 0;
    for (size_t i = 0; i < s->found_count; i++) {
        const task *t = &g->tasks[s->found[i]];
        double own = t->period * (double)s->w->repetitions[s->found[i]];
        if (t->period == 0 || same_period(own, period)) continue;
        other = own > period ? slowest : t;
        if (own > period) slowest = t;
        period = fmax(period, own);
    }
    if (other && slowest)
        graph_note(
            g, "The periods of `%s` and `%s` do not match the edges' rates, so `%s` runs ever further ahead.",
            other->name, slowest->name, other->name);
    return period;
}

/* Parts with different periods drift apart, so they cannot share their iterations. */
static size_t group_for(workload *w, json_t *by_period, double period) {
    char *key = new_string("%.9g", period);
    if (!json_object_get(by_period, key) &&
        json_object_set_new(by_period, key, json_integer((json_int_t)w->group_count++)) != 0)
        must_exist(NULL);
    size_t index = (size_t)json_integer_value(json_object_get(by_period, key));
    free(key);
    return index;
}

static void join_group(search *s, json_t *by_period) {
    workload *w = s->w;
    double period = period_of_part(s);
    size_t index = w->g.group_count ? w->g.tasks[s->found[0]].group : group_for(w, by_period, period);
    for (size_t i = 0; i < s->found_count; i++) w->g.tasks[s->found[i]].group = index;
    w->groups[index].members += (int64_t)s->found_count;
    w->groups[index].period = period;
    w->longest_period = fmax(w->longest_period, period);
}

bool rhythm_find(workload *w) {
    const graph *g = &w->g;
    w->repetitions = new_array(g->task_count, sizeof *w->repetitions);
    w->groups = new_array(g->task_count, sizeof *w->groups);
    w->group_count = g->kind == GRAPH_TASKS ? g->group_count : 1;
    for (size_t i = 0; i < g->edge_count; i++)
        w->longest_period = fmax(w->longest_period, g->edges[i].period);
    if (g->kind != GRAPH_TASKS) return true;
    search s = {w,
                {incidence_make(g, INPUTS), incidence_make(g, OUTPUTS)},
                new_array(g->task_count, sizeof(int64_t)),
                new_array(g->task_count, sizeof(size_t)),
                0};
    json_t *by_period = json_object();
    for (size_t i = 0; i < g->task_count && w->file.status == CPN_OK; i++)
        if (!w->repetitions[i] && search_from(&s, i)) join_group(&s, by_period);
    json_decref(by_period);
    incidence_free(&s.sides[INPUTS]);
    incidence_free(&s.sides[OUTPUTS]);
    free(s.divisors);
    free(s.found);
    return w->file.status == CPN_OK;
}
