/* Steppers, as the public API shows them. */
#include "api/verifier.h"
#include "base/suggestion.h"

#include <stdlib.h>

/* A marking on the way here, and the move that led to it. */
typedef struct stage {
    spot at;
    const cpn_move *move;
} stage;

struct cpn_stepper {
    context cx, shown; /* the second holds what the last call handed out */
    cpn_net *net;
    model *model;
    walker *walker;
    ARRAY(stage) stages;
    ARRAY(const char *) transition_breaks;
    indices condition_breaks;
    uint64_t conflicts;
    bool halted; /* a <stop> of the last move's transition holds */
};

/* The arguments of one call. */
typedef struct request {
    cpn_stepper *stepper;
    void (*body)(struct request *);
    const void *given;
    void *result;
    size_t count;
    int64_t steps;
} request;

static void perform(void *argument) {
    request *r = argument;
    cpn_stepper *s = r->stepper;
    context_close(&s->shown);
    s->shown.escape = s->net->cx.escape = s->cx.escape;
    if (s->walker) s->walker->explorer->forced = NULL;
    r->body(r);
}

static cpn_status call(request *r, cpn_error **error) { return protect(&r->stepper->cx, perform, r, error); }
static const spot *here(const cpn_stepper *s) { return &s->stages.items[s->stages.count - 1].at; }

static void take(cpn_stepper *s, size_t offered) {
    walker *w = s->walker;
    const offer *o = &w->offers.items[offered];
    if (o->failure) {
        s->cx.error = *o->failure;
        fail_again(&s->cx);
    }
    if (o->transition == INITIAL) s->stages.count = 0;
    s->halted = o->halts;
    PUSH(&s->cx, s->stages,
         (stage){walker_keep_spot(w, walker_goal(w, offered)), walker_keep_move(w, offered)});
    walker_visit(w, here(s));
    explorer_check(w->explorer);
}

/* ---- Beginning and end ---- */

static void begin(request *r) {
    cpn_stepper *s = r->stepper;
    verifier_check_net(&s->cx, s->net);
    s->model = model_new(&s->cx, s->net->code);
    s->model->options.absolute = r->count || !s->model->real_time;
    s->conflicts = random_derive(s->model->flat->seed, "step");
    walker *w = s->walker = walker_new(&s->cx, s->model);
    walker_list(w, NULL, INITIAL);
    PUSH(&s->cx, s->stages, (stage){walker_keep_spot(w, walker_goal(w, 0)), NULL});
}

cpn_status cpn_stepper_new(cpn_net *loaded, bool absolute, cpn_stepper **stepper, cpn_error **error) {
    cpn_stepper *s = *stepper = calloc(1, sizeof *s);
    if (error) *error = NULL;
    if (!s) return CPN_LIMIT;
    s->net = loaded;
    cpn_status status = call(&(request){s, begin, .count = absolute}, error);
    if (status == CPN_OK) return status;
    cpn_stepper_free(s);
    *stepper = NULL;
    return status;
}

void cpn_stepper_free(cpn_stepper *s) {
    if (!s) return;
    context_close(&s->shown);
    context_close(&s->cx);
    free(s);
}

/* ---- Looking ---- */

static void list_enabled(request *r) {
    cpn_stepper *s = r->stepper;
    walker *w = s->walker;
    walker_list(w, here(s), ALL_TRANSITIONS);
    const cpn_move **moves = NEW_ARRAY(&s->shown, const cpn_move *, w->offers.count);
    for (size_t i = 0; i < w->offers.count; i++) {
        cpn_move move = walker_move(w, i);
        moves[i] = duplicate(&s->shown, &move, 1, sizeof move);
    }
    r->result = (void *)moves;
    r->count = w->offers.count;
}

cpn_status cpn_stepper_enabled(cpn_stepper *s, const cpn_move *const **moves, size_t *count,
                               cpn_error **error) {
    request r = {s, list_enabled, .count = 0};
    cpn_status status = call(&r, error);
    *moves = (const cpn_move *const *)r.result;
    *count = r.count;
    return status;
}

static void show_marking(request *r) {
    walker_visit(r->stepper->walker, here(r->stepper));
    r->given = walker_marking(r->stepper->walker, &r->stepper->shown, false);
}

cpn_status cpn_stepper_marking(cpn_stepper *s, const cpn_marking **marking, cpn_error **error) {
    request r = {s, show_marking, .given = NULL};
    cpn_status status = call(&r, error);
    *marking = r.given;
    return status;
}

const cpn_move *cpn_stepper_last(const cpn_stepper *s) {
    return s->stages.count > 1 ? s->stages.items[s->stages.count - 1].move : NULL;
}

const char *cpn_stepper_doubt(const cpn_stepper *s) {
    const explorer *e = s->walker->explorer;
    if (e->loses_changes) return "a change to a reference is undone after each firing";
    return e->reads_collectors ? "a collector's statistics are not kept, and read as 0" : NULL;
}

/* ---- Moving ---- */

static void fire(request *r) {
    cpn_stepper *s = r->stepper;
    walker_list(s->walker, here(s), ALL_TRANSITIONS);
    size_t count = s->walker->offers.count;
    if (!count) fail(&s->cx, NOWHERE, "the marking is dead: nothing is enabled");
    if (r->count >= count)
        fail(&s->cx, NOWHERE, "only %zu %s enabled", count, count == 1 ? "binding is" : "bindings are");
    take(s, r->count);
}

cpn_status cpn_stepper_fire(cpn_stepper *s, size_t enabled, cpn_error **error) {
    return call(&(request){s, fire, .count = enabled}, error);
}

static _Noreturn void fail_transition(cpn_stepper *s, const char *name) {
    suggestion close = {.wanted = name};
    for (size_t i = 0; i < s->model->flat->transitions.count; i++)
        suggestion_offer(&close, walker_name(s->walker, i));
    fail(&s->cx, NOWHERE, "there is no transition `%s`%s", name, suggestion_text(&s->cx, &close));
}

static size_t find_transition(cpn_stepper *s, const char *pattern) {
    for (size_t i = 0; i < s->model->flat->transitions.count; i++)
        if (cpn_name_matches(walker_name(s->walker, i), pattern)) return i;
    fail_transition(s, pattern);
}

static void replay(request *r) {
    cpn_stepper *s = r->stepper;
    walker *w = s->walker;
    const cpn_move *wanted = r->given;
    forcing forced = {*wanted->transition ? find_transition(s, wanted->transition) : INITIAL, wanted->draws,
                      wanted->draw_count};
    if (wanted->draws) w->explorer->forced = &forced;
    walker_list(w, forced.transition == INITIAL ? NULL : here(s), forced.transition);
    w->explorer->forced = NULL;
    for (size_t i = 0, passed = 0; i < w->offers.count; i++) {
        const offer *o = &w->offers.items[i];
        if (wanted->draws && o->draw_count != wanted->draw_count) continue;
        if (wanted->binding && strcmp(w->bindings.bytes + o->binding, wanted->binding) != 0) continue;
        if (passed++ < wanted->alternative) continue;
        take(s, i);
        return;
    }
    if (!w->offers.count)
        fail(&s->cx, NOWHERE, "`%s` is not enabled%s", wanted->transition,
             wanted->draw_count ? " with these draws" : "");
    fail(&s->cx, NOWHERE, "`%s` is enabled, but not with `%s`\nit is with `%s`", wanted->transition,
         wanted->binding ? wanted->binding : "", w->bindings.bytes + w->offers.items[0].binding);
}

cpn_status cpn_stepper_replay(cpn_stepper *s, const cpn_move *move, cpn_error **error) {
    return call(&(request){s, replay, .given = move}, error);
}

bool cpn_stepper_undo(cpn_stepper *s) {
    if (s->stages.count == 1) return false;
    s->stages.count--;
    return true;
}

/* ---- Breakpoints ---- */

/* A breakpoint may leave out the outer instances. */
static bool ends_with(const char *name, const char *pattern) {
    const char *dot = strchr(name, '.');
    return cpn_name_matches(name, pattern) || (dot && ends_with(dot + 1, pattern));
}

static void break_at(request *r) {
    cpn_stepper *s = r->stepper;
    size_t count = s->model->flat->transitions.count, i = 0;
    while (i < count && !ends_with(walker_name(s->walker, i), r->given)) i++;
    if (i == count) fail_transition(s, r->given);
    PUSH(&s->cx, s->transition_breaks, text_format(&s->cx, "%s", (const char *)r->given));
}

cpn_status cpn_stepper_break_at(cpn_stepper *s, const char *transitions, cpn_error **error) {
    return call(&(request){s, break_at, .given = transitions}, error);
}

static void break_when(request *r) {
    cpn_stepper *s = r->stepper;
    condition c = verifier_read_condition(&s->cx, s->net, s->model, "breakpoint", r->given);
    PUSH(&s->cx, s->condition_breaks, model_add_condition(s->model, c));
    explorer_add_tests(s->walker->explorer);
}

cpn_status cpn_stepper_break_when(cpn_stepper *s, const char *condition_text, cpn_error **error) {
    return call(&(request){s, break_when, .given = condition_text}, error);
}

void cpn_stepper_clear_breaks(cpn_stepper *s) { s->transition_breaks.count = s->condition_breaks.count = 0; }

static bool is_at_break(cpn_stepper *s) {
    explorer *e = s->walker->explorer;
    for (size_t i = 0; i < s->transition_breaks.count; i++)
        if (ends_with(cpn_stepper_last(s)->transition, s->transition_breaks.items[i])) return true;
    for (size_t i = 0; i < s->condition_breaks.count; i++)
        if (explorer_holds(e, s->condition_breaks.items[i])) return true;
    for (size_t i = 0; i < s->model->conditions.count; i++)
        if (s->model->conditions.items[i].use == CONDITION_STOP && explorer_holds(e, i)) return true;
    return s->halted;
}

/* As in a run, each enabled transition has the same chance, however many bindings it has. */
static size_t choose(cpn_stepper *s) {
    const offer *offers = s->walker->offers.items;
    size_t chosen = 0, transitions = 0;
    for (size_t first = 0, end = 0; first < s->walker->offers.count; first = end) {
        while (end < s->walker->offers.count && offers[end].transition == offers[first].transition) end++;
        if (random_below(&s->conflicts, ++transitions) == 0)
            chosen = first + random_below(&s->conflicts, end - first);
    }
    return chosen;
}

static cpn_stop run_steps(cpn_stepper *s, int64_t steps, word until) {
    for (; steps > 0; steps--) {
        walker_list(s->walker, here(s), ALL_TRANSITIONS);
        if (!s->walker->offers.count) return CPN_STOP_DEAD;
        size_t chosen = choose(s);
        if (s->walker->offers.items[chosen].time >= until) return CPN_STOP_UNTIL;
        take(s, chosen);
        if (is_at_break(s)) return CPN_STOP_CONDITION;
    }
    return CPN_STOP_STEPS;
}

static void run(request *r) {
    const cpn_number *until = r->given;
    const model *m = r->stepper->model;
    r->count =
        run_steps(r->stepper, r->steps, until ? net_time(m->cx, m->real_time, *until, "`until`") : NEVER);
}

cpn_status cpn_stepper_run(cpn_stepper *s, int64_t steps, const cpn_number *until, cpn_stop *stop,
                           cpn_error **error) {
    request r = {s, run, .given = until, .steps = steps};
    cpn_status status = call(&r, error);
    *stop = (cpn_stop)r.count;
    return status;
}
