/* Output arcs and initial markings. Sums, choices and delays become code that adds each token directly, so no
 * multiset is built unless a function returns one. */
#include "net/fire.h"

enum { MAX_UNROLLED = 8 }; /* a longer list of tokens is added by a loop */

static ir_reg converted(lowerer *l, value v, bool to_real) {
    return to_real && v.type != l->real_type ? emit_value(l, OP_to_real, WORD_REAL, v.words[0], 0, 0)
                                             : v.words[0];
}

ir_reg lower_as_real(lowerer *l, const ml_expr *e, scope s) { return converted(l, lower(l, e, s), true); }

static value not_negative(lowerer *l, const ml_expr *e, scope s, const char *complaint) {
    value v = lower(l, e, s);
    position before = blame(l, e->at);
    ir_label fine = new_label(l);
    emit_test(l, v.type == l->real_type ? OP_real_less : OP_less, v.words[0], zero_value(l, v.type).words[0],
              fine);
    emit_fault(l, FAULT_AT_SITE, complaint, &v);
    place_label(l, fine);
    l->here.at = before;
    return v;
}

ir_reg lower_delay(lowerer *l, const ml_expr *e, scope s) {
    if (l->program->untimed) return zero_value(l, l->time_type).words[0];
    return converted(l, not_negative(l, e, s, "a delay cannot be negative, and this one is "),
                     in_real_time(l));
}

ir_reg lower_copies(lowerer *l, const ml_expr *e, scope s) {
    return not_negative(l, e, s, "a number of tokens cannot be negative, and this one is ").words[0];
}

static void require_legal(lowerer *l, const place_decl *place, value token) {
    if (!place->colset->legal) return;
    ir_label illegal = new_label(l), fine = new_label(l);
    test_legal(l, place->colset, token, illegal);
    emit_jump(l, fine);
    place_label(l, illegal);
    emit_fault(l, FAULT_AT_SITE,
               text_format(l->cx, "place `%s` has the colour set `%s`, which does not contain ", place->name,
                           place->colset->name),
               &token);
    place_label(l, fine);
}

/* `token` is a value of the colour set, or one with a stamp. `copies` is 0 for one. */
static void put(lowerer *l, value token, ir_reg copies, destination to) {
    const layout *colour = type_in(l, to.decl->colset->type, (scope){0});
    if (!l->here.reachable) return;
    if (token.type != colour) {
        value pair = destruct(l, token, &l->program->world->timed->constructors[0], 0);
        token = field_of(pair, 0);
        if (!l->program->untimed) to.stamp = field_of(pair, 1).words[0];
    }
    ir_label none = new_label(l);
    if (copies) emit_test(l, OP_unequal, copies, int_constant(l, 0), none);
    require_legal(l, to.decl, token);

    word known = 0;
    ir_reg zero = int_constant(l, 0), in[2 + MAX_VALUE_WORDS] = {to.place, to.delay};
    bool later = to.delay && !(is_constant(l, to.delay, &known) && known == 0);
    if (copies || to.stamp) {
        /* Meters read a word even of a token that has none, so such a token is given its box's header. */
        ir_reg first_word = int_constant(l, colour->width != 0);
        ir_reg many[] = {to.place,
                         copies ? copies : int_constant(l, 1),
                         later ? to.delay : zero,
                         int_constant(l, to.stamp != 0),
                         to.stamp ? to.stamp : zero,
                         emit_value(l, OP_address, WORD_INT, box(l, token), first_word, 0)};
        emit(l, (ir_instruction){.op = OP_put_many, .in = many, .in_count = COUNT_OF(many)});
    } else {
        memcpy(in + 1 + later, words_of(l, token), colour->width * sizeof *in);
        emit(l, (ir_instruction){.op = later ? OP_put_after : OP_put,
                                 .in = in,
                                 .in_count = (uint32_t)colour->width + 1 + later});
    }
    place_label(l, none);
}

static void put_list(lowerer *l, value list, destination to) {
    if (!l->here.reachable) return;
    value rest = new_value(l, list.type), tail = rest;
    ir_label again = new_label(l), done = new_label(l);
    emit_move(l, rest.words[0], list.words[0]);
    place_label(l, again);
    put(l, uncons(l, &tail, done), 0, to);
    emit_move(l, rest.words[0], tail.words[0]);
    emit_jump(l, again);
    place_label(l, done);
}

typedef struct branch {
    destination to;
    ir_label end;
} branch;

static void emit_branch(lowerer *l, const ml_expr *e, scope s, void *argument) {
    const branch *b = argument;
    emit_tokens(l, e, s, b->to);
    emit_jump(l, b->end);
}

static void emit_choice(lowerer *l, const ml_expr *e, scope s, destination to) {
    branch b = {to, new_label(l)};
    if (e->kind == EXPR_IF) {
        ir_label otherwise = new_label(l);
        lower_test(l, e->parts[0], s, otherwise);
        emit_branch(l, e->parts[1], s, &b);
        place_label(l, otherwise);
        emit_branch(l, e->parts[2], s, &b);
    } else {
        value subject = lower(l, e->parts[0], s);
        lower_rules(l, e, &subject, 1, s, emit_branch, &b);
        emit_raise(l, EXCEPTION_Match);
    }
    place_label(l, b.end);
}

static void emit_timed(lowerer *l, const ml_expr *e, scope s, destination to) {
    bool real = in_real_time(l);
    if (e->kind == EXPR_STAMPED && l->program->untimed) to.stamp = 0;
    else if (e->kind == EXPR_STAMPED) to.stamp = converted(l, lower(l, e->parts[1], s), real);
    else {
        ir_reg delay = lower_delay(l, e->parts[1], s);
        to.delay =
            to.delay ? emit_value(l, real ? OP_real_add : OP_add, l->time_type->kinds[0], to.delay, delay, 0)
                     : delay;
    }
    emit_tokens(l, e->parts[0], s, to);
}

void emit_tokens(lowerer *l, const ml_expr *tokens, scope s, destination to) {
    const ml_world *world = l->program->world;
    if (!l->here.reachable || ml_is_basis(world, tokens, "empty")) return;
    position before = blame(l, tokens->at);
    ml_expr *const *sum = tokens->kind == EXPR_SUM ? tokens->parts : operands_of(world, tokens, "++");
    ml_expr *const *product = operands_of(world, tokens, "`");
    if (sum) {
        emit_tokens(l, sum[0], s, to);
        emit_tokens(l, sum[1], s, to);
    } else if (product) {
        word known = 0;
        ir_reg copies = lower_copies(l, product[0], s);
        put(l, lower(l, product[1], s), is_constant(l, copies, &known) && known == 1 ? 0 : copies, to);
    } else if (tokens->kind == EXPR_TOKEN || (tokens->kind == EXPR_LIST && tokens->count <= MAX_UNROLLED))
        for (size_t i = 0; i < tokens->count; i++) put(l, lower(l, tokens->parts[i], s), 0, to);
    else if (tokens->kind == EXPR_DELAYED || tokens->kind == EXPR_STAMPED) emit_timed(l, tokens, s, to);
    else if (tokens->kind == EXPR_IF || tokens->kind == EXPR_CASE) emit_choice(l, tokens, s, to);
    else if (tokens->kind == EXPR_LET) {
        lower_decls(l, &tokens->decls, &s);
        emit_tokens(l, tokens->parts[0], s, to);
    } else put_list(l, lower(l, tokens, s), to);
    l->here.at = before;
}

const ir_function *compile_marking(ml_program *program, const place_decl *place) {
    lowerer l = lower_begin(program, 3, place->at);
    scope s = enter_instance(&l, &place->loops);
    emit_tokens(&l, place->marking, s,
                (destination){.place = l.here.function->parameters.items[2], .decl = place});
    emit_return(&l, NULL, 0);
    return lower_end(&l);
}

const ir_function *compile_legality(ml_program *program, const place_decl *place) {
    lowerer l = lower_begin(program, 3, place->at);
    scope s = enter_instance(&l, NULL);
    require_legal(
        &l, place,
        load_value(&l, type_in(&l, place->colset->type, s), l.here.function->parameters.items[2], 0));
    emit_return(&l, NULL, 0);
    return lower_end(&l);
}
