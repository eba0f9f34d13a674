/* How long a firing takes: drawing from its window, and holding that against its deadline. */
#include "ml/unify.h"
#include "net/fire.h"

static ir_reg zero_time(lowerer *l) { return zero_value(l, l->time_type).words[0]; }

static void test_before(lowerer *l, ir_reg a, ir_reg b, ir_label otherwise) {
    emit_test(l, in_real_time(l) ? OP_real_less : OP_less, a, b, otherwise);
}

/* `then` if the time a is before b, else `otherwise`. */
static ir_reg pick(lowerer *l, ir_reg a, ir_reg b, word_kind kind, ir_reg then, ir_reg otherwise) {
    ir_reg result = emit_value(l, OP_move, kind, otherwise, 0, 0);
    ir_label done = new_label(l);
    test_before(l, a, b, done);
    emit_move(l, result, then);
    place_label(l, done);
    return result;
}

static ir_reg earlier(lowerer *l, ir_reg a, ir_reg b) { return pick(l, a, b, l->time_type->kinds[0], a, b); }
static ir_reg later(lowerer *l, ir_reg a, ir_reg b) { return pick(l, a, b, l->time_type->kinds[0], b, a); }

/* `b` is 0 for a primitive of one operand. */
static ir_reg call_primitive(lowerer *l, const char *name, word_kind kind, ir_reg a, ir_reg b) {
    ir_reg in[] = {a, b}, out = new_register(l, kind);
    emit(l,
         (ir_instruction){
             .op = OP_primitive, .name = name, .in = in, .in_count = b ? 2 : 1, .out = &out, .out_count = 1});
    return out;
}

/* Goes on only if `a` is not after `b`. The message is followed by the two, as a pair. */
static void require_order(lowerer *l, ir_reg a, ir_reg b, ml_fault fault, const char *message) {
    ml_type *time = l->program->world->time_type;
    const layout *pair = type_in(l, ml_pair_type(l->program->world, time, time), (scope){0});
    ir_label fine = new_label(l);
    test_before(l, b, a, fine);
    value shown = value_of(pair, duplicate(l->cx, (ir_reg[]){a, b}, 2, sizeof a));
    emit_fault(l, fault, message, &shown);
    place_label(l, fine);
}

/* ---- Windows ---- */

/* In real time the values to try are the two ends, and the whole numbers between them. */
static ir_reg try_every_value(lowerer *l, ir_reg earliest, ir_reg latest) {
    if (!in_real_time(l))
        return emit_query(l, QUERY_DRAW, "discrete", WORD_INT, (ir_reg[]){earliest, latest}, 2);
    ir_reg first = call_primitive(l, "floor", WORD_INT, earliest, 0);
    ir_reg last = pick(l, earliest, latest, WORD_INT, call_primitive(l, "ceil", WORD_INT, latest, 0), first);
    ir_reg whole = emit_query(l, QUERY_DRAW, "discrete", WORD_INT, (ir_reg[]){first, last}, 2);
    return earlier(l, latest, later(l, earliest, emit_value(l, OP_to_real, WORD_REAL, whole, 0, 0)));
}

static ir_reg draw_from_window(lowerer *l, ir_reg earliest, ir_reg latest) {
    require_order(l, earliest, latest, FAULT_AT_SITE,
                  "a window cannot close before it opens, and this one is ");
    if (l->program->exhaustive) return try_every_value(l, earliest, latest);
    l->choose_stream(l, "(window)");
    return call_primitive(l, in_real_time(l) ? "uniform" : "discrete", l->time_type->kinds[0], earliest,
                          latest);
}

/* ---- Deadlines ---- */

/* Unlike a delay it may be negative: it has then passed already. */
static ir_reg lower_deadline(lowerer *l, const ml_expr *e, scope s) {
    if (l->program->untimed) return zero_time(l);
    return in_real_time(l) ? lower_as_real(l, e, s) : lower(l, e, s).words[0];
}

static ir_reg judge(lowerer *l, const transition_decl *decl, ir_reg duration, ir_reg deadline) {
    if (decl->on_miss != MISS_FAILS)
        return pick(l, deadline, duration, WORD_INT, int_constant(l, 1), int_constant(l, 0));
    position before = blame(l, decl->deadline->at);
    require_order(l, duration, deadline, FAULT_ASSERTION, "the deadline is missed: (duration, deadline) = ");
    l->here.at = before;
    return int_constant(l, 0);
}

/* ---- The firing ---- */

timing lower_timing(lowerer *l, const transition_decl *decl, scope *s) {
    timing t = {.duration = decl->delay ? lower_delay(l, decl->delay, *s) : 0};
    if (!decl->latest && !decl->deadline) return t;
    ir_reg limit = 0; /* the longest that it may take on the wall clock */
    if (decl->latest && !l->program->untimed) {
        limit = lower_delay(l, decl->latest, *s);
        t.duration = draw_from_window(l, t.duration, limit);
    }
    if (decl->deadline) {
        ir_reg deadline = lower_deadline(l, decl->deadline, *s);
        t.missed = judge(l, decl, t.duration, deadline);
        t.until_miss = later(l, deadline, zero_time(l));
        limit = limit ? earlier(l, limit, deadline) : deadline;
    }
    if (!l->program->exhaustive) call_primitive(l, "note_window", WORD_INT, t.duration, limit);
    if (decl->duration) bind(l, s, decl->duration, scalar(l, l->time_type, t.duration));
    if (decl->missed) bind(l, s, decl->missed, scalar(l, l->bool_type, t.missed));
    return t;
}

void emit_output(lowerer *l, const transition_decl *decl, const arc_decl *arc, ir_reg place, timing t,
                 scope s) {
    ir_label skip = new_label(l);
    if (arc->on_miss || decl->on_miss == MISS_ABORTS)
        emit_test(l, OP_equal, t.missed, int_constant(l, arc->on_miss), skip);
    ir_reg delay = arc->on_miss ? t.until_miss : t.duration;
    emit_tokens(l, arc->inscription, s,
                (destination){place, arc->place, arc->place->colset->timed ? delay : 0, 0});
    place_label(l, skip);
}
