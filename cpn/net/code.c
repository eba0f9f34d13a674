#include "net/code.h"

#include "net/fire.h"
#include "net/twins.h"

/* What is known of one transition as declared. */
typedef struct declared {
    plan plan;
    bool *shares, *queues;
    transition_code *code;
    const ir_function *setup;
} declared;

typedef struct compiler {
    context *cx;
    net *flat;
    net_evaluator *evaluator;
    net_code *code;
    table transitions, markings, legalities, observers; /* by declaration */
    table shapes;
} compiler;

static void *recall(const table *t, const void *decl) { return table_find(t, &decl, sizeof decl); }

static void *remember(compiler *c, table *t, const void *decl, const void *result) {
    table_store(c->cx, t, &decl, sizeof decl, (void *)result);
    return (void *)result;
}

/* Where the program keeps the code of a declaration for later flat nets. That depends on just `decl` and
 * `variant`. */
static const void **kept(compiler *c, const void *decl, const char *variant) {
    table *all = &c->flat->program->compiled, *variants = recall(all, decl);
    if (!variants) variants = remember(c, all, decl, NEW(c->cx, table));
    const void **slot = table_get(variants, variant);
    if (!slot) table_put(c->cx, variants, variant, (void *)(slot = NEW(c->cx, const void *)));
    return slot;
}

static void evaluate(compiler *c, const ir_function *code, const net_origin *origin, word *results) {
    c->cx->instance = origin->instance->path;
    c->evaluator->run(c->evaluator, code, c->flat->shared, origin->instance->data, origin->loops, 0, results);
    c->cx->instance = NULL;
}

/* ---- Places ---- */

static void compile_place(compiler *c, const net_place *place, compiled_place *out) {
    const place_decl *decl = place->decl;
    out->token = program_layout(c->flat->program, decl->colset->type, decl->at);
    c->code->timed |= decl->colset->timed;
    if (!decl->marking) return;
    out->marking = recall(&c->markings, decl);
    if (out->marking) return;
    const void **code = kept(c, decl, "marking");
    if (!*code) *code = compile_marking(c->flat->program, decl);
    out->marking = remember(c, &c->markings, decl, *code);
}

static void check_every_token(compiler *c, size_t index) {
    const net_place *place = &c->flat->places.items[index];
    compiled_place *out = &c->code->places[index];
    if (!place->decl->colset->legal || out->legal) return;
    out->watched = true;
    out->legal = recall(&c->legalities, place->decl);
    if (out->legal) return;
    const void **code = kept(c, place->decl, "legality");
    if (!*code) *code = compile_legality(c->flat->program, place->decl);
    out->legal = remember(c, &c->legalities, place->decl, *code);
    PUSH(c->cx, c->code->entries, out->legal);
}

/* An arc checks its tokens against the set that its own module names. A port's may be wider than its place's.
 */
static void check_through_port(compiler *c, const net_transition *t, size_t arc) {
    const net_place *place = &c->flat->places.items[t->places[arc]];
    const ml_colset *colset = place->decl->colset;
    bool checked = t->decl->arcs.items[arc].place->colset == colset &&
                   (!colset->legal || colset->legal->shared || t->origin.instance == place->origin.instance);
    if (!checked) check_every_token(c, t->places[arc]);
}

/* No token may pass an output by, and no arc has checked what comes to an input. */
static void compile_terminal(compiler *c, const net_terminal *terminal) {
    c->code->places[terminal->place].watched = true;
    if (terminal->is_input) check_every_token(c, terminal->place);
    layout_complete(&c->flat->program->layouts, c->code->places[terminal->place].token);
}

/* ---- Transitions ---- */

static bool draws_tokens(const arc_decl *arc) { return arc->kind == ARC_IN || arc->kind == ARC_READ; }

static void survey_transition(compiler *c, const net_transition *t) {
    const arc_decl *arcs = t->decl->arcs.items;
    declared *d = recall(&c->transitions, t->decl);
    const transition_decl *twin = d ? t->decl : first_twin(c->flat->program->world, &c->shapes, t->decl);
    if (twin != t->decl) d = remember(c, &c->transitions, t->decl, recall(&c->transitions, twin));
    if (!d) {
        d = remember(c, &c->transitions, t->decl, NEW(c->cx, declared));
        d->shares = NEW_ARRAY(c->cx, bool, t->decl->arcs.count);
        d->queues = NEW_ARRAY(c->cx, bool, t->decl->arcs.count);
    }
    for (size_t i = 0; i < t->decl->arcs.count; i++) {
        if (arcs[i].kind == ARC_RESET) c->code->places[t->places[i]].reset = true;
        if (arcs[i].kind == ARC_OUT) check_through_port(c, t, i);
        d->queues[i] |= c->flat->places.items[t->places[i]].decl->fifo;
        for (size_t k = 0; draws_tokens(&arcs[i]) && k < i; k++)
            if (t->places[i] == t->places[k] && draws_tokens(&arcs[k])) d->shares[i] = d->shares[k] = true;
    }
}

static void track_early_inputs(compiler *c, const net_transition *t, const plan *p) {
    for (size_t i = 0; i < p->steps.count; i++) {
        const term *early = &p->steps.items[i].term;
        if (!early->lead) continue;
        if (c->flat->places.items[t->places[early->arc]].decl->fifo)
            fail(c->cx, early->lead->at, "a token cannot be taken early from `%s`, which is a queue",
                 t->decl->arcs.items[early->arc].place->name);
        c->code->places[t->places[early->arc]].tracked = true;
    }
}

/* All that survey_transition() finds must be in the variant's name. */
static void compile_declared(compiler *c, const transition_decl *decl, declared *d) {
    char *variant = NEW_ARRAY(c->cx, char, decl->arcs.count + 1);
    for (size_t i = 0; i < decl->arcs.count; i++) variant[i] = (char)('a' + d->shares[i] + 2 * d->queues[i]);
    const void **known = kept(c, decl, variant);
    if (*known) {
        *d = *(const declared *)*known;
    } else {
        d->plan = plan_transition(c->flat->program, decl, d->shares, d->queues);
        d->code = compile_transition(c->flat->program, &d->plan, d->shares);
        d->setup = compile_setup(c->flat->program, &d->plan, d->code);
        *known = d;
    }
    PUSH(c->cx, c->code->entries, d->code->fire);
}

static void instantiate_transition(compiler *c, const net_transition *t, compiled_transition *out) {
    declared *d = recall(&c->transitions, t->decl);
    if (!d->code) compile_declared(c, t->decl, d);
    track_early_inputs(c, t, &d->plan);
    c->flat->program->reads_firings |= (d->plan.effects & EFFECT_STEP) != 0; /* perhaps through a collector */
    word *results = NEW_ARRAY(c->cx, word, d->setup->result_count);
    evaluate(c, d->setup, &t->origin, results);
    *out = (compiled_transition){.code = d->code,
                                 .priority = results[0],
                                 .keys = results + 1,
                                 .delays = results + 1 + d->code->key_offsets.count};
    if (!d->code->forwards) return;
    out->forward_delay = out->delays[t->decl->arcs.count];
    out->forward_key = out->delays[t->decl->arcs.count + 1];
}

/* ---- Observers ---- */

static void instantiate_observer(compiler *c, const net_observer *o, compiled_observer *out) {
    const observer_decl *decl = o->decl;
    c->code->in_order |= decl->kind >= OBSERVE_COLLECT || decl->moment || decl->stamped;
    for (size_t i = 0; i < decl->markings.count; i++) {
        compiled_place *place = &c->code->places[o->markings[i]];
        place->tracked = true;
        place->stamped |= decl->stamped && c->flat->places.items[o->markings[i]].decl->colset->timed;
    }
    if (decl->transition) return;
    const compiled_observer *made = recall(&c->observers, decl);
    if (!made) {
        const void **known = kept(c, decl, "");
        if (!*known) {
            compiled_observer fresh = compile_observer(c->flat->program, decl);
            *known = duplicate(c->cx, &fresh, 1, sizeof fresh);
        }
        made = remember(c, &c->observers, decl, *known);
        if (made->code && !made->keyed) PUSH(c->cx, c->code->entries, made->code);
    }
    *out = *made;
    if (made->keyed) {
        evaluate(c, made->code, &o->origin, &out->key);
        out->code = NULL;
    }
    if (decl->kind == OBSERVE_OCCUPANCY || decl->match) c->code->places[o->target].watched = true;
    if (decl->kind == OBSERVE_OCCUPANCY && !decl->ready) c->code->places[o->target].exposed = true;
}

static void find_state_uses(compiler *c) {
    net_code *code = c->code;
    const ml_program *program = c->flat->program;
    ARRAY(const ir_function *) all = {0};
    for (size_t i = 0; i < code->entries.count; i++) PUSH(c->cx, all, code->entries.items[i]);
    for (const table_entry *e = table_first(&c->markings); e; e = table_next(e))
        PUSH(c->cx, all, table_value(e));
    code->state_uses = ir_find_state_uses(c->cx, program, all.items, all.count);
    code->changes_state = code->state_uses & (STATE_WRITES | STATE_WRITES_FILES);
}

const net_code *net_compile(net *flat, net_evaluator *evaluator) {
    context *cx = flat->program->cx;
    net_code *code = NEW(cx, net_code);
    compiler c = {.cx = cx, .flat = flat, .evaluator = evaluator, .code = code};
    cx->instance = NULL;
    code->flat = flat;
    code->places = NEW_ARRAY(cx, compiled_place, flat->places.count);
    code->transitions = NEW_ARRAY(cx, compiled_transition, flat->transitions.count);
    code->observers = NEW_ARRAY(cx, compiled_observer, flat->observers.count);
    for (size_t i = 0; i < flat->places.count; i++)
        compile_place(&c, &flat->places.items[i], &code->places[i]);
    for (size_t i = 0; i < flat->terminals.count; i++) compile_terminal(&c, &flat->terminals.items[i]);
    for (size_t i = 0; i < flat->transitions.count; i++) survey_transition(&c, &flat->transitions.items[i]);
    for (size_t i = 0; i < flat->transitions.count; i++)
        instantiate_transition(&c, &flat->transitions.items[i], &code->transitions[i]);
    for (size_t i = 0; i < flat->observers.count; i++)
        instantiate_observer(&c, &flat->observers.items[i], &code->observers[i]);
    find_state_uses(&c);
    net_cut_regions(cx, code);
    net_index_triggers(cx, code);
    net_choose_tags(cx, code);
    net_find_relays(cx, code);
    return code;
}
