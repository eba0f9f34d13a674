/* What observers do when they observe. */
#include "net/fire.h"

static void emit_failure(lowerer *l, const observer_decl *decl, scope s, const value *token) {
    const char *start = text_format(l->cx, "the assertion `%s` fails", decl->name ? decl->name : decl->text);
    if (!decl->message) {
        emit_fault(l, FAULT_ASSERTION, text_format(l->cx, "%s%s", start, token ? " for the token " : ""),
                   token);
        return;
    }
    ir_reg in[] = {int_constant(l, FAULT_ASSERTION), lower(l, decl->message, s).words[0]};
    ir_site *site = duplicate(l->cx, &(ir_site){.at = decl->at, .text = start}, 1, sizeof *site);
    emit(l, (ir_instruction){.op = OP_throw, .in = in, .in_count = 2, .site = site});
}

/* What an assert or a stop does with its condition. */
static void emit_condition(lowerer *l, const observer_decl *decl, scope s, const value *token) {
    ir_label is_false = new_label(l), done = new_label(l);
    lower_test(l, decl->value, s, is_false);
    if (decl->kind == OBSERVE_STOP) emit_do(l, OP_halt, 0, 0, 0);
    emit_jump(l, done);
    place_label(l, is_false);
    if (decl->kind == OBSERVE_ASSERT) {
        position before = blame(l, decl->at);
        emit_failure(l, decl, s, token);
        l->here.at = before;
    }
    place_label(l, done);
}

static void emit_weighted_count(lowerer *l, const observer_decl *decl, scope s, ir_reg tally) {
    ir_label refused = new_label(l), done = new_label(l);
    value weight = lower(l, decl->value, s);
    emit_test(l, OP_weigh, tally, weight.words[0], refused);
    emit_jump(l, done);
    place_label(l, refused);
    position before = blame(l, decl->at);
    emit_fault(l, FAULT_AT_SITE,
               text_format(l->cx, "the count `%s` can only rise, up to 2^53, so it cannot take the weight ",
                           decl->name),
               &weight);
    l->here.at = before;
    place_label(l, done);
}

/* ---- Markings ---- */

/* The name of each of the observer's markings stands for its place, which is at `first` from `address` on. */
static void bind_places(lowerer *l, const observer_decl *decl, scope *s, ir_reg address, size_t first) {
    for (size_t i = 0; i < decl->markings.count; i++)
        bind(l, s, decl->markings.items[i],
             scalar(l, l->int_type, emit_load(l, WORD_INT, address, first + i)));
}

/* A place's name is the list of its tokens; but `size place` needs no list. */
static bool lower_marking(lowerer *l, const ml_expr *e, scope s, value *result) {
    const ml_world *world = l->program->world;
    bool counts = e->kind == EXPR_APPLY &&
                  (ml_is_basis(world, e->parts[0], "size") || ml_is_basis(world, e->parts[0], "length"));
    const ml_expr *name = counts ? e->parts[1] : e;
    if (name->kind != EXPR_SYMBOL || name->symbol->kind != SYMBOL_PLACE) return false;
    ir_reg place = find_binding(s, name->symbol)->value.words[0];
    const layout *type = type_in(l, e->type, s);
    if (counts) {
        *result = scalar(l, type, emit_value(l, OP_whole_count, WORD_INT, place, 0, 0));
        return true;
    }
    const layout *token = type->parts[0];
    ir_op op = token->type->tycon == world->timed ? OP_stamped_list : OP_whole_list;
    ir_reg cells = address_constant(l, cell_shape(l, type)), width = int_constant(l, (word)token->width);
    *result = scalar(l, type, emit_value(l, op, WORD_OBJECT, place, cells, width));
    return true;
}

/* ---- Observers of firings and of moments ---- */

static void emit_collection(lowerer *l, const observer_decl *decl, scope s, ir_reg collector, ir_label skip) {
    value v = decl->value ? lower(l, decl->value, s) : scalar(l, l->int_type, int_constant(l, 1));
    if (v.type->form == LAYOUT_UNION) {
        const ml_constructor *cases = v.type->type->tycon->constructors;
        v = destruct(l, v, cases[0].argument ? &cases[0] : &cases[1], skip);
    }
    if (v.type == l->int_type)
        v = scalar(l, l->real_type, emit_value(l, OP_to_real, WORD_REAL, v.words[0], 0, 0));
    if (v.type == l->real_type) emit_do(l, OP_collect, collector, v.words[0], 0);
}

static void emit_pair(lowerer *l, const observer_decl *decl, scope s) {
    ir_regs operands = {0};
    for (size_t i = 0; i < COUNT_OF(decl->pair); i++) {
        value end = lower(l, decl->pair[i], s);
        if (!l->here.reachable) return;
        if (!i) PUSH(l->cx, operands, address_constant(l, end.type));
        for (size_t k = 0; k < end.type->width; k++) PUSH(l->cx, operands, words_of(l, end)[k]);
    }
    emit_query(l, QUERY_PAIR, decl->name, WORD_INT, operands.items, operands.count);
}

void emit_observation(lowerer *l, const observer_decl *decl, scope s, ir_reg probe) {
    ir_label skip = new_label(l);
    bool (*special)(lowerer *, const ml_expr *, scope, value *) = l->special;
    if (decl->markings.count) l->special = lower_marking;
    bind_places(l, decl, &s, probe, PROBE_WORDS);
    /* A monitor has no say in what a net does, so an exploration passes over its errors. */
    ir_label handler = l->here.handler;
    if (l->program->exhaustive && decl->kind != OBSERVE_ASSERT) l->here.handler = skip;
    size_t start = l->here.function->code.count;
    if (decl->moment == MOMENT_STEP)
        emit_test(l, OP_unequal, emit_value(l, OP_firings, WORD_INT, 0, 0, 0), int_constant(l, 0), skip);
    if (decl->when) lower_test(l, decl->when, s, skip);
    ir_reg tally = emit_load(l, WORD_INT, probe, PROBE_TALLY);
    switch (decl->kind) {
    case OBSERVE_COUNT:
        if (decl->pair[0] && l->program->exhaustive) emit_pair(l, decl, s);
        if (decl->value) emit_weighted_count(l, decl, s, tally);
        else emit_do(l, OP_count, tally, 0, 0);
        break;
    case OBSERVE_SAMPLE: emit_do(l, OP_sample, tally, lower_as_real(l, decl->value, s), 0); break;
    case OBSERVE_COLLECT: emit_collection(l, decl, s, tally, skip); break;
    case OBSERVE_ACTION: lower(l, decl->value, s); break;
    default: emit_condition(l, decl, s, NULL);
    }
    for (size_t i = start; i < l->here.function->code.count; i++)
        if (ir_feeds_monitor(l->here.function->code.items[i].op))
            l->here.function->code.items[i].name = decl->name;
    place_label(l, skip);
    l->here.handler = handler;
    l->special = special;
}

/* ---- Observers of tokens ---- */

static void emit_token_observer(matcher *m, const observer_decl *decl, ir_reg address) {
    lowerer *l = m->l;
    value token = load_value(l, type_in(l, decl->place->colset->type, m->scope), address, 0);
    ir_label other = new_label(l);
    if (decl->match) match_inscription(m, decl->match, token, other);
    l->here.handler = l->here.unwind; /* the variables of the firing are noted, and not these */
    if (decl->when) lower_test(l, decl->when, m->scope, other);
    if (decl->kind == OBSERVE_OCCUPANCY) {
        ir_reg weight =
            decl->value ? lower_as_real(l, decl->value, m->scope) : constant(l, WORD_REAL, word_of_real(1));
        emit_return(l, &weight, 1);
    } else emit_condition(l, decl, m->scope, &token);
    place_label(l, other);
    emit_return(l, (ir_reg[]){constant(l, WORD_REAL, 0)}, 1);
    emit_notes(m);
}

static bool draws(ml_program *program, const ml_expr *e) {
    ml_uses uses = {0};
    ml_find_uses(program->world, e, &uses);
    return uses.effects & EFFECT_RANDOM;
}

compiled_observer compile_observer(ml_program *program, const observer_decl *decl) {
    compiled_observer made = {0};
    bool counts = decl->kind == OBSERVE_OCCUPANCY && !decl->value && !decl->when;
    if (counts && !decl->match) return made;

    lowerer l = lower_begin(program, 3, decl->at);
    matcher m = {.l = &l, .scope = enter_instance(&l, &decl->loops)};
    ir_reg subject = l.here.function->parameters.items[2];
    made.keyed = counts && words_tested(&m, decl->match) == 1;
    if (made.keyed) {
        token_key key = find_keys(&m, decl->match, type_in(&l, decl->match->type, m.scope), true).items[0];
        made.key_offset = key.offset;
        l.here.function->parameters.count--;
        emit_return(&l, (ir_reg[]){key_value(&m, &key)}, 1);
    } else if (decl->kind == OBSERVE_OCCUPANCY || decl->match) emit_token_observer(&m, decl, subject);
    else if (decl->moment) {
        emit_observation(&l, decl, m.scope, subject);
        emit_return(&l, NULL, 0);
    } else {
        ml_uses uses = {0};
        ml_find_uses(program->world, decl->value, &uses);
        made.timely = uses.effects & (EFFECT_CLOCK | EFFECT_STEP | EFFECT_STATE);
        bind_places(&l, decl, &m.scope, subject, 0);
        l.special = lower_marking;
        emit_condition(&l, decl, m.scope, NULL);
        emit_return(&l, NULL, 0);
    }
    made.draws = decl->kind != OBSERVE_OCCUPANCY && decl->match && draws(program, decl->value);
    made.code = lower_end(&l);
    return made;
}
