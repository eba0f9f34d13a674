/* Verifiers, as the public API shows them. */
#include "api/verifier.h"

#include "base/clock.h"
#include "base/memory.h"
#include "verify/witness.h"

#include <stdlib.h>

/* Seconds. The first is the shortest slice; native code is looked for after it, and made after the second. */
#define FIRST_SLICE 0.01
#define COMPILE_AFTER 0.3
#define LONGEST_SLICE 0.1

void verifier_check_net(context *cx, const cpn_net *loaded) {
    if (!loaded->flat)
        fail(cx, NOWHERE,
             "`%s` is a part of a net, and has no states by itself\nuse it in an <instance>, or name it for "
             "a slot",
             loaded->info.path);
    if (!loaded->flat->program->exhaustive)
        fail(cx, NOWHERE, "the net was loaded for runs, and not for its states");
}

typedef struct reading {
    model *model;
    const char *label, *expression;
    condition read;
} reading;

static void read_condition(void *argument) {
    reading *r = argument;
    r->read = model_read_property(r->model, r->label, r->expression);
}

/* The checker and the lowerer work in the net's context. */
condition verifier_read_condition(context *cx, cpn_net *loaded, model *m, const char *label,
                                  const char *expression) {
    reading r = {m, label, expression, {0}};
    m->cx = &loaded->cx;
    bool sound = attempt(m->cx, read_condition, &r);
    m->cx = cx;
    if (sound) return r.read;
    cx->error = loaded->cx.error;
    fail_again(cx);
}

bool cpn_name_matches(const char *name, const char *pattern) {
    size_t length = 0;
    return *name && model_name_matches(name, pattern, &length) && !pattern[length];
}

/* ---- Setting up ---- */

static void set_up(void *argument) {
    cpn_verifier *v = argument;
    verifier_check_net(&v->cx, v->net);
    v->model = model_new(&v->cx, v->net->code);
    v->search = (search){.cx = &v->cx, .model = v->model, .most_states = MAX_STATES};
    v->components.search = &v->search;
    v->threads = 1;
    v->result.backend = CPN_BACKEND_INTERPRETER;
}

cpn_status cpn_verifier_new(cpn_net *loaded, cpn_verifier **verifier, cpn_error **error) {
    cpn_verifier *v = *verifier = calloc(1, sizeof *v);
    if (error) *error = NULL;
    if (!v) return CPN_LIMIT;
    v->net = loaded;
    cpn_status status = protect(&v->cx, set_up, v, error);
    if (status == CPN_OK) return status;
    cpn_verifier_free(v);
    *verifier = NULL;
    return status;
}

void cpn_verifier_free(cpn_verifier *v) {
    if (!v) return;
    context_close(&v->cx);
    free(v);
}

void cpn_verifier_set_threads(cpn_verifier *v, size_t threads) { v->threads = threads; }
void cpn_verifier_set_backend(cpn_verifier *v, cpn_backend backend) { v->backend = backend; }
void cpn_verifier_keep_data(cpn_verifier *v) { v->model->options.keeps_data = true; }
void cpn_verifier_find_components(cpn_verifier *v) { v->wants_components = true; }
void cpn_verifier_interrupt(cpn_verifier *v) { v->interrupted = true; }

void cpn_verifier_set_max_states(cpn_verifier *v, uint64_t states) {
    v->search.most_states = states < MAX_STATES ? states : MAX_STATES;
}

void cpn_verifier_set_max_memory(cpn_verifier *v, uint64_t bytes) {
    v->search.most_bytes = bytes ? bytes : 1;
}

void cpn_verifier_set_until(cpn_verifier *v, cpn_number time) {
    v->has_until = true;
    v->until = time;
}

void cpn_verifier_use_absolute_time(cpn_verifier *v) {
    model_options *o = &v->model->options;
    o->absolute = o->keeps_past = o->keeps_data = true;
}

typedef struct requirement {
    cpn_verifier *verifier;
    cpn_property_kind kind;
    const char *condition;
} requirement;

static void require(void *argument) {
    static const char *const labels[] = {
        [CPN_INVARIANT] = "invariant", [CPN_REACHABLE] = "goal", [CPN_FINAL] = "final condition"};
    const requirement *r = argument;
    cpn_verifier *v = r->verifier;
    if (v->begun) fail(&v->cx, NOWHERE, "a property must be asked for before the exploration begins");
    if ((unsigned)r->kind > CPN_FINAL) fail(&v->cx, NOWHERE, "there is no such kind of property");
    property p = {r->kind, 0, NO_STATE};
    cpn_property shown = {r->kind, "", CPN_UNKNOWN, NULL};
    if (labels[r->kind]) {
        shown.condition = text_format(&v->cx, "%s", r->condition);
        p.condition = model_add_condition(
            v->model, verifier_read_condition(&v->cx, v->net, v->model, labels[r->kind], r->condition));
    }
    v->wants_components |= r->kind == CPN_LIVELOCK_FREE;
    PUSH(&v->cx, v->search.properties, p);
    PUSH(&v->cx, v->properties, duplicate(&v->cx, &shown, 1, sizeof shown));
}

cpn_status cpn_verifier_require(cpn_verifier *v, cpn_property_kind kind, const char *condition_text,
                                cpn_error **error) {
    return protect(&v->cx, require, &(requirement){v, kind, condition_text}, error);
}

/* ---- Back ends ---- */

static void open_build(cpn_verifier *v) {
    const model *m = v->model;
    ARRAY(const ir_function *) entries = {0};
    for (size_t i = 0; i < m->code->entries.count; i++)
        PUSH(&v->cx, entries, m->sliced->functions.items[m->code->entries.items[i]->index]);
    for (size_t i = 0; i < m->conditions.count; i++)
        PUSH(&v->cx, entries, m->sliced->functions.items[m->conditions.items[i].code->index]);
    v->source = native_write(&v->cx, m->sliced, entries.items, entries.count);
    text c = native_complete(&v->cx, m->sliced, &v->source, NULL);
    v->compiled = build_open(&v->cx, c.bytes, c.length);
}

static void review_backend(cpn_verifier *v) {
    bool insists = v->backend == CPN_BACKEND_NATIVE;
    if (v->native_settled || (!insists && v->spent < FIRST_SLICE)) return;
    if (!v->compiled) open_build(v);
    if (insists || v->spent >= COMPILE_AFTER) build_start(v->compiled);
    build_state state = build_poll(v->compiled, insists);
    const void *functions = state == BUILD_READY ? build_symbol(v->compiled, NATIVE_TABLE) : NULL;
    v->native_settled = state == BUILD_READY || state == BUILD_FAILED;
    if (insists && !functions)
        fail(&v->cx, NOWHERE, "%s",
             state == BUILD_FAILED ? build_failure(v->compiled)
                                   : "the compiled net lacks its table of functions");
    for (size_t i = 0; functions && i < v->search.workers.count; i++)
        native_attach(&v->cx, &v->search.workers.items[i]->explorer->n.m, v->model->sliced, &v->source,
                      functions);
    if (functions) v->result.backend = CPN_BACKEND_NATIVE;
}

/* ---- Exploring ---- */

static bool has_only_goals(const cpn_verifier *v) {
    const net *flat = v->model->flat;
    for (size_t i = 0; i < flat->observers.count; i++)
        if (flat->observers.items[i].decl->kind == OBSERVE_ASSERT) return false;
    for (size_t i = 0; i < v->properties.count; i++)
        if (v->properties.items[i]->kind != CPN_REACHABLE) return false;
    return v->properties.count && !v->wants_components;
}

static void begin(cpn_verifier *v) {
    model *m = v->model;
    search *s = &v->search;
    v->begun = true;
    if (v->threads < 1 || v->threads > CPN_MAX_THREADS)
        fail(&v->cx, NOWHERE, "the number of threads must be from 1 to %d", CPN_MAX_THREADS);
    m->options.has_until = v->has_until;
    m->options.absolute |= v->has_until;
    if (v->has_until) m->options.until = net_time(m->cx, m->real_time, v->until, "`until`");
    if (!s->most_bytes) s->most_bytes = memory_available() / 4 * 3;
    s->ends_at_goals = has_only_goals(v);
    v->native_settled = v->backend == CPN_BACKEND_INTERPRETER;
    model_slice(m);
    search_start(s, v->threads);
}

/* False while there is more to do. */
static bool find_components(cpn_verifier *v, double seconds) {
    const search *s = &v->search;
    if (!v->wants_components || s->end != CPN_END_COMPLETE) return true;
    size_t before = v->cx.bytes;
    bool done = components_advance(&v->components, seconds);
    v->search.states.bytes += v->cx.bytes - before;
    if (done) v->result.components = &v->components.found;
    return done;
}

static void advance_a_slice(cpn_verifier *v, double seconds) {
    search *s = &v->search;
    if (!s->end) {
        review_backend(v);
        if (v->interrupted) s->end = CPN_END_INTERRUPTED;
        else search_advance(s, seconds);
        verification_count(v);
        if (!s->end) return;
    }
    if (!v->result.places) verification_sum_up(v);
    if (find_components(v, seconds)) verification_conclude(v, s->end);
    else if (search_bytes(s) > s->most_bytes) verification_conclude(v, CPN_END_MEMORY);
    else if (v->interrupted) verification_conclude(v, CPN_END_INTERRUPTED);
}

typedef struct slice {
    cpn_verifier *verifier;
    double seconds;
} slice;

static void advance(void *argument) {
    const slice *asked = argument;
    cpn_verifier *v = asked->verifier;
    if (v->broken) fail(&v->cx, NOWHERE, "the verifier has failed, and cannot go on");
    v->broken = true;
    v->net->cx.escape = v->cx.escape; /* describing a value may lay out a type */
    if (!v->begun) begin(v);
    for (double left = asked->seconds; !v->result.end;) {
        double start = clock_seconds(), seconds = FIRST_SLICE + v->spent / 2;
        seconds = seconds < LONGEST_SLICE ? seconds : LONGEST_SLICE;
        advance_a_slice(v, seconds < left ? seconds : left);
        seconds = clock_seconds() - start;
        v->spent += seconds;
        if (!((left -= seconds) > 0)) break;
    }
    v->broken = false;
}

cpn_status cpn_verifier_advance(cpn_verifier *v, double seconds, cpn_error **error) {
    return protect(&v->cx, advance, &(slice){v, seconds}, error);
}

const cpn_verification *cpn_verifier_result(const cpn_verifier *v) { return &v->result; }

walker *verifier_walker(cpn_verifier *v) {
    if (!v->walker) v->walker = walker_new(&v->cx, v->model);
    return v->walker;
}

/* ---- The graph ---- */

typedef struct graph_request {
    cpn_verifier *verifier;
    const cpn_graph **graph;
} graph_request;

static void make_graph(void *argument) {
    const graph_request *r = argument;
    cpn_verifier *v = r->verifier;
    if (!v->result.end || v->broken) fail(&v->cx, NOWHERE, "only an exploration that has ended has a graph");
    if (v->result.states > CPN_MAX_GRAPH_STATES)
        fail_with(&v->cx, CPN_LIMIT, NOWHERE,
                  "the graph has more than %d states, which is the limit for drawing one\n"
                  "--max-states draws its beginning",
                  CPN_MAX_GRAPH_STATES);
    *r->graph = witness_graph(&v->search, verifier_walker(v));
}

cpn_status cpn_verifier_graph(cpn_verifier *v, const cpn_graph **graph, cpn_error **error) {
    *graph = NULL;
    return protect(&v->cx, make_graph, &(graph_request){v, graph}, error);
}
