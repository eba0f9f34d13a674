/* One attempt to fire a transition: search for a binding as planned, and fire the first one found.
 *
 * Each step tries its alternatives in random order, so no token is favoured. If none leads to a binding, the
 * transition goes to sleep, watching the places that it found wanting.
 *
 * Exhaustive code (ml/query.h) makes the same search, but only claims its tokens, and goes on after a firing.
 */
#include "net/fire.h"

typedef struct taking {
    ir_reg place, token;
} taking;

typedef struct firing {
    lowerer l;
    matcher m;
    const plan *plan;
    const transition_decl *decl;
    transition_code *code;
    ir_reg node;
    ir_reg *places;   /* for each arc, once loaded */
    bool *by_claim;   /* for each arc: it may meet another term's tokens, so it marks its own */
    bool claims;      /* some arc does */
    ir_label give_up; /* no choice in an earlier step can help */
    ir_reg doubt;     /* a part of the guard has raised an exception */
    bool doubted;
    bool exhaustive;
    const char *stream; /* the name of the stream for draws that have none of their own */
    ARRAY(taking) takings;
} firing;

static void emit_steps(firing *f, size_t index, ir_label otherwise);

static const arc_decl *arc_of(const firing *f, size_t arc) { return &f->decl->arcs.items[arc]; }
static const layout *colour_of(firing *f, size_t arc) {
    return type_in(&f->l, arc_of(f, arc)->place->colset->type, f->m.scope);
}
static ir_reg number(firing *f, size_t n) { return int_constant(&f->l, (word)n); }

static ir_reg self(firing *f) { return emit_load(&f->l, WORD_INT, f->node, NODE_SELF); }

/* The node to wake when a future token comes within the term's reach. */
static ir_reg waker(firing *f, const term *t) { return t->lead ? self(f) : number(f, 0); }

static void choose_stream(lowerer *l, const char *draw) {
    firing *f = l->user;
    const char *name = draw ? text_format(l->cx, "%s.%s", f->stream, draw) : f->stream;
    size_t i = 0;
    while (i < f->code->streams.count && strcmp(f->code->streams.items[i].name, name) != 0) i++;
    if (i == f->code->streams.count)
        PUSH(l->cx, f->code->streams, (stream_slot){name, f->code->word_count++});
    emit_do(l, OP_stream, f->node, number(f, f->code->streams.items[i].word), 0);
}

static ir_reg copy_data_word(lowerer *l, word_kind kind, size_t offset) {
    firing *f = l->user;
    size_t i = 0;
    while (i < f->code->copies.count && f->code->copies.items[i].offset != offset) i++;
    if (i == f->code->copies.count) PUSH(l->cx, f->code->copies, (data_copy){offset, f->code->word_count++});
    return emit_load(l, kind, f->node, f->code->copies.items[i].word);
}

static void emit_search(firing *f, ir_op op, ir_reg result, ir_reg *in, size_t count, ir_label otherwise) {
    emit(&f->l, (ir_instruction){.op = op,
                                 .target = otherwise,
                                 .in = in,
                                 .in_count = (uint32_t)count,
                                 .out = &result,
                                 .out_count = result != 0});
}

/* ---- Steps that look at a place ---- */

/* The ways out of such a step. All three watch the place first. */
typedef struct exits {
    const step *step;
    ir_reg place;
    ir_reg mark;       /* the number of claims before the step, or 0 */
    ir_label hopeless; /* the place has nothing for any binding */
    ir_label missed;   /* it has nothing for this one, and may be empty */
    ir_label spent;    /* its alternatives have all been tried */
} exits;

static exits begin_step(firing *f, const step *s) {
    lowerer *l = &f->l;
    f->places[s->arc] = emit_load(l, WORD_INT, f->node, NODE_PLACES + s->arc);
    exits x = {s, f->places[s->arc], 0, new_label(l), new_label(l), new_label(l)};
    if (f->by_claim[s->arc]) x.mark = emit_value(l, OP_claims, WORD_INT, 0, 0, 0);
    blame(l, arc_of(f, s->arc)->at);
    return x;
}

static void end_step(firing *f, const exits *x, ir_label otherwise) {
    lowerer *l = &f->l;
    bool watches = x->step != f->plan->trigger && !f->exhaustive;
    ir_reg watch = number(f, f->code->watcher_count);
    f->code->watcher_count += watches;
    f->code->watches[x->step->arc] |= watches;
    place_label(l, x->missed);
    emit_test(l, OP_occupied, x->place, 0, x->hopeless);
    place_label(l, x->spent);
    if (x->mark) emit_do(l, OP_release, x->mark, 0, 0);
    if (watches) emit_do(l, OP_watch, x->place, self(f), watch);
    emit_jump(l, otherwise);
    place_label(l, x->hopeless);
    if (watches) emit_do(l, OP_watch, x->place, self(f), watch);
    emit_jump(l, f->give_up);
}

static bool is_fixed(const token_key *key) {
    pattern_form form = form_of_pattern(key->part);
    return form == FORM_CONSTANT || form == FORM_CONSTRUCTED;
}

/* A value that depends on the binding tells more tokens apart than a constant does. */
static const token_key *best_key(const token_keys *keys) {
    const token_key *best = NULL;
    for (size_t i = 0; i < keys->count; i++)
        if (!best || is_fixed(best)) best = &keys->items[i];
    return best;
}

static void emit_claim(firing *f, const exits *x, ir_reg token, ir_reg copies, ir_reg lead,
                       ir_label otherwise) {
    bool scanned = x->step->kind == STEP_SCAN, takes = arc_of(f, x->step->arc)->kind == ARC_IN;
    ir_reg in[] = {
        x->place, token, copies, number(f, takes), number(f, scanned), lead, waker(f, &x->step->term)};
    emit_search(f, OP_claim, 0, in, COUNT_OF(in), otherwise);
}

static ir_reg lead_of(firing *f, const term *t) {
    return t->lead ? lower_delay(&f->l, t->lead, f->m.scope) : number(f, 0);
}
static ir_reg copies_of(firing *f, const term *t) {
    return t->copies ? lower_copies(&f->l, t->copies, f->m.scope) : number(f, 1);
}

/* Whether it only wants some token to be there, so that none need be drawn. */
static bool glances(const firing *f, const step *s) {
    return arc_of(f, s->arc)->kind == ARC_READ && s->term.value->kind == EXPR_WILD;
}

static void emit_find(firing *f, const exits *x, const token_key *key, ir_reg wanted, ir_reg token) {
    word known = 0;
    if (!is_constant(&f->l, wanted, &known)) f->code->look_ups[x->step->arc] = 1 + key->offset;
    f->code->starts_keyed |= is_fixed(key) && arc_of(f, x->step->arc)->kind == ARC_IN &&
                             x->step == f->plan->trigger && x->step == f->plan->steps.items;
    emit_search(f, OP_find, token, (ir_reg[]){x->place, number(f, key->offset), wanted}, 3,
                is_fixed(key) ? x->hopeless : x->missed);
}

static void emit_scan(firing *f, size_t index, ir_label otherwise) {
    lowerer *l = &f->l;
    const step *s = &f->plan->steps.items[index];
    const layout *type = colour_of(f, s->arc);
    exits x = begin_step(f, s);
    token_keys keys = find_keys(&f->m, s->term.value, type, false);
    const token_key *key = s->term.lead ? NULL : best_key(&keys);
    token_keys strings =
        key || s->term.lead || f->exhaustive ? (token_keys){0} : find_string_keys(&f->m, s->term.value, type);
    const token_key *used = key ? key : best_key(&strings);
    if (used && form_of_pattern(used->part) == FORM_COMPUTED)
        emit_test(l, OP_occupied, x.place, 0, x.hopeless);

    ir_reg token = new_register(l, WORD_INT), width = number(f, type->width), depth = number(f, index);
    ir_reg offset = int_constant(l, key    ? (word)key->offset
                                    : used ? IR_STRING_AT((word)used->offset)
                                           : -1),
           wanted = used ? key_value(&f->m, used) : width;
    ir_reg copies = copies_of(f, &s->term), lead = lead_of(f, &s->term);
    ir_reg next[] = {x.place, depth, offset, wanted, x.mark ? number(f, 0) : token, lead, waker(f, &s->term)};
    ir_label try = new_label(l), retry = new_label(l), enough = new_label(l);
    if (x.mark) emit_search(f, OP_next, token, next, COUNT_OF(next), s->term.lead ? x.spent : x.missed);
    else if (key) emit_find(f, &x, key, wanted, token);
    else
        emit_search(f, OP_any, token, (ir_reg[]){x.place, glances(f, s) ? number(f, 0) : width}, 2,
                    x.hopeless);

    place_label(l, try);
    value v = load_value(l, type, token, 0);
    if (key) ((ir_reg *)v.words)[key->offset] = wanted;
    match_inscription(&f->m, s->term.value, v, retry);
    if (x.mark) emit_claim(f, &x, token, copies, lead, retry);
    else if (arc_of(f, s->arc)->kind == ARC_IN) PUSH(l->cx, f->takings, (taking){x.place, token});
    ir_label handler = l->here.handler;
    emit_steps(f, index + 1, s->unique && !(f->exhaustive && s->term.lead) ? enough : retry);
    l->here.handler = handler;

    place_label(l, retry);
    if (x.mark) emit_do(l, OP_release, x.mark, 0, 0);
    emit_do(l, OP_tick, 0, 0, 0);
    emit_search(f, OP_next, token, next, COUNT_OF(next), x.spent);
    emit_jump(l, try);
    place_label(l, enough);
    emit_do(l, OP_abandon, depth, 0, 0);
    emit_jump(l, x.spent);
    end_step(f, &x, otherwise);
}

static ir_reg first_field(firing *f, ir_reg object) {
    return emit_value(&f->l, OP_address, WORD_INT, object, number(f, 1), 0);
}

static void emit_known_term(firing *f, size_t index, ir_label otherwise) {
    lowerer *l = &f->l;
    const step *s = &f->plan->steps.items[index];
    exits x = begin_step(f, s);
    ir_reg lead = lead_of(f, &s->term);
    if (s->term.value) {
        ir_reg copies = copies_of(f, &s->term);
        emit_claim(f, &x, first_field(f, box(l, lower(l, s->term.value, f->m.scope))), copies, lead, x.spent);
    } else {
        ir_reg cell =
            emit_value(l, OP_move, WORD_OBJECT, lower(l, s->term.tokens, f->m.scope).words[0], 0, 0);
        ir_label again = new_label(l), done = new_label(l);
        place_label(l, again);
        emit_test(l, OP_unequal, cell, number(f, 0), done);
        emit_claim(f, &x, first_field(f, cell), number(f, 1), lead, x.spent);
        emit_move(l, cell, emit_load(l, WORD_OBJECT, cell, 1 + colour_of(f, s->arc)->width));
        emit_jump(l, again);
        place_label(l, done);
    }
    emit_steps(f, index + 1, x.spent);
    end_step(f, &x, otherwise);
}

static void emit_list(firing *f, size_t index, ir_label otherwise) {
    lowerer *l = &f->l;
    const step *s = &f->plan->steps.items[index];
    exits x = begin_step(f, s);
    const layout *type = type_in(l, s->pattern->type, f->m.scope);
    const kept_value *kept = find_kept(&f->m, s->pattern);
    ir_label made = kept ? begin_keeping(&f->m, kept) : 0;
    ir_reg list = emit_value(l, OP_ready_list, WORD_OBJECT, x.place, address_constant(l, cell_shape(l, type)),
                             number(f, type->parts[0]->width));
    if (kept) list = end_keeping(&f->m, kept, scalar(l, type, list), made).words[0];
    match_inscription(&f->m, s->pattern, scalar(l, type, list), x.spent);
    emit_steps(f, index + 1, x.spent);
    end_step(f, &x, otherwise);
}

/* A key that might raise an exception is left for the match, which may never come to it. */
static const token_key *inhibiting_key(firing *f, const step *s, word *offset) {
    for (int strings = 0; strings < 2 && !f->exhaustive; strings++) {
        const layout *type = colour_of(f, s->arc);
        token_keys found =
            strings ? find_string_keys(&f->m, s->pattern, type) : find_keys(&f->m, s->pattern, type, false);
        token_keys safe = {0};
        for (size_t i = 0; i < found.count; i++)
            if (form_of_pattern(found.items[i].part) != FORM_COMPUTED) PUSH(f->l.cx, safe, found.items[i]);
        const token_key *key = best_key(&safe);
        if (!key) continue;
        *offset = strings ? IR_STRING_AT((word)key->offset) : (word)key->offset;
        return key;
    }
    return NULL;
}

static void emit_no_match(firing *f, const exits *x) {
    lowerer *l = &f->l;
    word key_offset = 0;
    const token_key *key = inhibiting_key(f, x->step, &key_offset);
    ir_reg offset = int_constant(l, key_offset), wanted = key ? key_value(&f->m, key) : offset;
    ir_reg at = emit_value(l, OP_move, WORD_INT, number(f, 0), 0, 0), token = new_register(l, WORD_INT);
    ir_label again = new_label(l), other = new_label(l), clear = new_label(l), handler = l->here.handler;
    place_label(l, again);
    if (key) emit_search(f, OP_candidate, token, (ir_reg[]){x->place, at, offset, wanted}, 4, clear);
    else emit_search(f, OP_token_at, token, (ir_reg[]){x->place, at}, 2, clear);
    matcher inner = {.l = l, .scope = f->m.scope};
    match_inscription(&inner, x->step->pattern, load_value(l, colour_of(f, x->step->arc), token, 0), other);
    emit_jump(l, x->spent);
    emit_notes(&inner);
    l->here.handler = handler;
    place_label(l, other);
    emit_move(l, at, emit_value(l, OP_add, WORD_INT, at, number(f, 1), 0));
    emit_jump(l, again);
    place_label(l, clear);
}

static void emit_inhibitor(firing *f, size_t index, ir_label otherwise) {
    const step *s = &f->plan->steps.items[index];
    exits x = begin_step(f, s);
    if (s->pattern) emit_no_match(f, &x);
    else emit_test(&f->l, OP_vacant, x.place, 0, x.hopeless);
    /* More tokens there would not help a later step, so its failure need not watch this place. */
    emit_steps(f, index + 1, otherwise);
    end_step(f, &x, otherwise);
}

/* ---- Other steps ---- */

static value call_colset(firing *f, const ml_symbol *function, const value *argument) {
    const layout *type = type_in(&f->l, function->type, f->m.scope);
    return apply(&f->l, symbol_value(&f->l, function, type, f->m.scope),
                 argument ? *argument : zero_value(&f->l, type->parts[0]));
}

static void emit_enumeration(firing *f, size_t index, ir_label otherwise) {
    lowerer *l = &f->l;
    const ml_symbol *variable = f->plan->steps.items[index].variable;
    ir_reg size = call_colset(f, variable->colset->size, NULL).words[0];
    value ordinal = new_value(l, l->int_type);
    ir_label again = new_label(l);
    place_label(l, again);
    emit_do(l, OP_tick, 0, 0, 0);
    emit_search(f, OP_pick, ordinal.words[0], (ir_reg[]){number(f, index), size}, 2, otherwise);
    bind_variable(&f->m, variable, call_colset(f, variable->colset->col, &ordinal));
    emit_steps(f, index + 1, again);
}

/* A part of the guard is tested as early as it can be: perhaps before the part that protects it, or for
 * tokens that no whole binding has. So an exception counts only if it comes again once all is bound. */
static void emit_early_test(firing *f, const ml_expr *condition, ir_label otherwise) {
    lowerer *l = &f->l;
    ir_label outer = l->here.handler, raised = new_label(l), passed = new_label(l);
    l->here.handler = raised;
    lower_kept_test(&f->m, condition, otherwise);
    l->here.handler = outer;
    emit_jump(l, passed);
    place_label(l, raised);
    f->doubted |= l->here.reachable;
    emit_search(f, OP_caught, new_register(l, WORD_INT), (ir_reg[]){number(f, 0)}, 1, outer);
    emit_move(l, f->doubt, number(f, 1));
    place_label(l, passed);
}

static void emit_doubted_tests(firing *f, ir_label otherwise) {
    ir_label sure = new_label(&f->l);
    emit_test(&f->l, OP_unequal, f->doubt, number(f, 0), sure);
    for (size_t g = 0; g < f->decl->guard.count; g++)
        for (size_t i = 0; i < f->plan->steps.count; i++) {
            const step *s = &f->plan->steps.items[i];
            if (s->kind == STEP_TEST && s->value == f->decl->guard.items[g])
                lower_test(&f->l, s->value, f->m.scope, otherwise);
        }
    place_label(&f->l, sure);
}

/* ---- Firing ---- */

static void emit_observer(firing *f, size_t index, scope s) {
    lowerer *l = &f->l;
    const observer_decl *decl = f->decl->observers.items[index];
    if (f->exhaustive && (decl->kind > OBSERVE_STOP || decl->markings.count)) return;
    ir_reg probe = emit_load(l, WORD_INT, f->node, NODE_PLACES + f->decl->arcs.count + index);
    ir_label again = new_label(l), done = new_label(l);
    place_label(l, again);
    emit_test(l, OP_unequal, probe, number(f, 0), done);
    bind_loops(l, &s, &decl->loops, emit_load(l, WORD_INT, probe, PROBE_LOOPS));
    emit_observation(l, decl, s, probe);
    /* Only a loop can give a node several probes of one observer. */
    if (decl->loops.count) {
        emit_move(l, probe, emit_load(l, WORD_INT, probe, PROBE_NEXT));
        emit_jump(l, again);
    }
    place_label(l, done);
}

static void emit_effects(firing *f) {
    lowerer *l = &f->l;
    const transition_decl *decl = f->decl;
    scope s = f->m.scope;
    blame(l, decl->at);
    for (size_t i = 0; i < f->takings.count; i++)
        emit_do(l, OP_take, f->takings.items[i].place, f->takings.items[i].token, 0);
    if (f->claims && !f->exhaustive) emit_do(l, OP_commit, 0, 0, 0);

    f->stream = "fire";
    lower_decls(l, &decl->lets, &s);
    timing t = lower_timing(l, decl, &s);
    for (size_t i = 0; i < decl->arcs.count; i++) {
        const arc_decl *arc = arc_of(f, i);
        if (arc->kind != ARC_OUT) continue;
        emit_output(l, decl, arc, emit_load(l, WORD_INT, f->node, NODE_PLACES + i), t, s);
    }
    for (size_t i = 0; i < decl->arcs.count; i++)
        if (arc_of(f, i)->kind == ARC_RESET)
            emit_do(l, OP_reset, emit_load(l, WORD_INT, f->node, NODE_PLACES + i), 0, 0);

    f->stream = "observe";
    for (size_t i = 0; i < decl->observers.count; i++) emit_observer(f, i, s);
}

static bool draws_to_bind(const firing *f) { return f->plan->effects & EFFECT_RANDOM; }

/* Ends an attempt with no firing. A sentinel ends the run too, if this is its `outcome` and the run has
 * begun. */
static void emit_no_firing(firing *f, sentinel_kind outcome) {
    lowerer *l = &f->l;
    if (f->claims) emit_do(l, OP_release, number(f, 0), 0, 0);
    if (f->decl->sentinel == outcome) {
        ir_label too_soon = new_label(l);
        emit_test(l, OP_unequal, emit_value(l, OP_firings, WORD_INT, 0, 0, 0), number(f, 0), too_soon);
        emit_do(l, OP_halt, 0, 0, 0);
        place_label(l, too_soon);
    }
    emit_return(l, NULL, 0);
}

static void emit_firing(firing *f, ir_label otherwise) {
    lowerer *l = &f->l;
    if (f->decl->sentinel) {
        emit_no_firing(f, STOPS_IF_ENABLED);
        return;
    }
    if (f->exhaustive) {
        for (size_t i = 0; i < f->m.notes.count; i++) emit_note(l, &f->m.notes.items[i]);
        outcomes o = begin_outcomes(l, draws_to_bind(f));
        emit_effects(f);
        end_outcomes(l, &o, otherwise, true);
        return;
    }
    emit_effects(f);
    emit_do(l, OP_fired, f->plan->trigger ? f->places[f->plan->trigger->arc] : number(f, 0), 0, 0);
    emit_return(l, NULL, 0);
}

static void emit_step(firing *f, size_t index, ir_label otherwise) {
    if (index == f->plan->steps.count) {
        if (f->doubted) emit_doubted_tests(f, otherwise);
        emit_firing(f, otherwise);
        return;
    }
    const step *s = &f->plan->steps.items[index];
    switch (s->kind) {
    case STEP_SCAN: emit_scan(f, index, otherwise); return;
    case STEP_CLAIM: emit_known_term(f, index, otherwise); return;
    case STEP_LIST: emit_list(f, index, otherwise); return;
    case STEP_INHIBIT: emit_inhibitor(f, index, otherwise); return;
    case STEP_ENUMERATE: emit_enumeration(f, index, otherwise); return;
    case STEP_MATCH:
        match_inscription(&f->m, s->pattern, lower(&f->l, s->value, f->m.scope), otherwise);
        break;
    case STEP_COMPARE: match_computed(&f->m, s->value, otherwise); break;
    case STEP_TEST: emit_early_test(f, s->value, otherwise); break;
    }
    emit_steps(f, index + 1, otherwise);
}

/* Writes the steps from `index` on, and the firing. Control does not fall through. */
static void emit_steps(firing *f, size_t index, ir_label otherwise) {
    if (!f->exhaustive || !draws_to_bind(f)) {
        emit_step(f, index, otherwise);
        return;
    }
    outcomes o = begin_outcomes(&f->l, true);
    emit_step(f, index, o.tried);
    end_outcomes(&f->l, &o, otherwise, false);
}

static bool delays_objects(const ir_function *fire) {
    for (size_t i = 0; i < fire->code.count; i++) {
        const ir_instruction *in = &fire->code.items[i];
        for (size_t k = 0; in->op == OP_put_after && k < in->in_count; k++)
            if (fire->registers[in->in[k]].kind == WORD_OBJECT) return true;
        if (in->op == OP_put_many) return true;
    }
    return false;
}

static size_t first_word_read(const ir_function *fire) {
    word first = NODE_PLACES;
    for (size_t i = 0; i < fire->code.count; i++) {
        const ir_instruction *in = &fire->code.items[i];
        if (in->op == OP_load && in->in[0] == 0 && fire->registers[in->in[1]].value < first)
            first = fire->registers[in->in[1]].value;
    }
    return (size_t)first;
}

static void find_claiming_arcs(firing *f, const bool *shares) {
    bool *seen = NEW_ARRAY(f->l.cx, bool, f->decl->arcs.count);
    for (size_t i = 0; i < f->plan->steps.count; i++) {
        const step *s = &f->plan->steps.items[i];
        if (s->kind != STEP_SCAN && s->kind != STEP_CLAIM) continue;
        f->by_claim[s->arc] |= f->exhaustive || shares[s->arc] || seen[s->arc] || s->kind == STEP_CLAIM ||
                               s->term.copies || s->term.lead;
        f->claims |= f->by_claim[s->arc];
        seen[s->arc] = true;
        const ml_expr *copies = s->term.copies;
        f->code->needs[s->arc] |= s->term.value && !s->term.lead &&
                                  (!copies || (copies->kind == EXPR_LITERAL && copies->literal.integer > 0));
    }
}

transition_code *compile_transition(ml_program *program, const plan *p, const bool *shares) {
    context *cx = program->cx;
    const transition_decl *decl = p->decl;
    firing f = {.l = lower_begin(program, 1, decl->at),
                .plan = p,
                .decl = decl,
                .code = NEW(cx, transition_code),
                .places = NEW_ARRAY(cx, ir_reg, decl->arcs.count),
                .by_claim = NEW_ARRAY(cx, bool, decl->arcs.count),
                .exhaustive = program->exhaustive,
                .stream = "bind"};
    lowerer *l = &f.l;
    l->user = &f;
    l->choose_stream = f.exhaustive ? NULL : choose_stream;
    l->data_word = f.exhaustive ? NULL : copy_data_word;
    f.m = (matcher){.l = l, .defers = true};
    f.node = l->here.function->parameters.items[0];
    f.give_up = new_label(l);
    f.code->word_count = NODE_PLACES + decl->arcs.count + decl->observers.count;
    f.code->trigger = p->trigger ? p->trigger->arc : NO_ARC;
    f.code->effects = p->effects;
    f.code->watches = NEW_ARRAY(cx, bool, decl->arcs.count);
    f.code->needs = NEW_ARRAY(cx, bool, decl->arcs.count);
    f.code->look_ups = NEW_ARRAY(cx, size_t, decl->arcs.count);
    find_claiming_arcs(&f, shares);

    emit_move(l, IR_INSTANCE, emit_load(l, WORD_INT, f.node, NODE_DATA));
    bind_loops(l, &f.m.scope, &decl->loops, emit_load(l, WORD_INT, f.node, NODE_LOOPS));
    f.doubt = emit_value(l, OP_move, WORD_INT, number(&f, 0), 0, 0);
    if (!f.exhaustive) keep_lists(&f.m, p);
    emit_steps(&f, 0, f.give_up);
    place_label(l, f.give_up);
    emit_no_firing(&f, STOPS_IF_DISABLED);
    emit_notes(&f.m);
    f.code->fire = lower_end(l);
    f.code->first_word = first_word_read(f.code->fire);
    f.code->delays_objects = delays_objects(f.code->fire);
    return f.code;
}
