/* Writing instructions, with what can be decided at once decided. */
#include "ml/lower.h"

static ir_reg add_register(lowerer *l, ir_register r) {
    PUSH(l->cx, l->pool->registers, r);
    return (ir_reg)l->pool->registers.count - 1;
}

ir_reg new_register(lowerer *l, word_kind kind) {
    return add_register(l, (ir_register){.kind = kind, .owner = l->here.function});
}

ir_reg constant(lowerer *l, word_kind kind, word w) {
    return add_register(l, (ir_register){kind, true, kind == WORD_OBJECT && w, w, NULL});
}

ir_reg int_constant(lowerer *l, word w) { return constant(l, WORD_INT, w); }

ir_reg address_constant(lowerer *l, const void *address) {
    return add_register(l, (ir_register){WORD_INT, true, true, word_of_pointer(address), NULL});
}

bool is_constant(const lowerer *l, ir_reg reg, word *w) {
    *w = l->pool->registers.items[reg].value;
    return l->pool->registers.items[reg].constant;
}

/* ---- Functions ---- */

cursor function_begin(lowerer *l, ir_role role) {
    cursor outer = l->here;
    ir_function *f = NEW(l->cx, ir_function);
    f->index = l->program->functions.count;
    f->role = role;
    PUSH(l->cx, l->program->functions, f);
    l->here = (cursor){.function = f, .reachable = true};
    PUSH(l->cx, l->here.targeted, false);
    l->here.handler = l->here.unwind = new_label(l);
    if (role != ROLE_ENTRY) {
        f->stack_cost = int_constant(l, 0);
        emit_do(l, OP_enter, f->stack_cost, 0, 0);
    }
    return outer;
}

ir_reg add_parameter(lowerer *l, word_kind kind) {
    ir_reg reg = new_register(l, kind);
    PUSH(l->cx, l->here.function->parameters, reg);
    return reg;
}

static void emit_exit(lowerer *l, ir_op op, const ir_reg *words, size_t count) {
    if (l->here.function->stack_cost) emit_do(l, OP_leave, l->here.function->stack_cost, 0, 0);
    emit(l, (ir_instruction){.op = op, .in = (ir_reg *)words, .in_count = (uint32_t)count});
}

void emit_return(lowerer *l, const ir_reg *words, size_t count) {
    ir_function *f = l->here.function;
    f->result_count = count;
    for (size_t i = 0; i < count; i++)
        f->gives_objects |= l->pool->registers.items[words[i]].kind == WORD_OBJECT;
    emit_exit(l, OP_give, words, count);
}

void function_end(lowerer *l, cursor outer) {
    place_label(l, l->here.unwind);
    l->here.reachable = true;
    emit_exit(l, OP_unwind, NULL, 0);
    l->here = outer;
}

lowerer lower_begin(ml_program *program, size_t count, position at) {
    ml_world *world = program->world;
    lowerer l = {
        .cx = program->cx, .program = program, .layouts = &program->layouts, .pool = &program->cache->pool};
    l.int_type = program_layout(program, world->int_type, at);
    l.real_type = program_layout(program, world->real_type, at);
    l.bool_type = program_layout(program, world->bool_type, at);
    l.time_type = program_layout(program, world->time_type, at);
    function_begin(&l, ROLE_ENTRY);
    for (size_t i = 0; i < count; i++) add_parameter(&l, WORD_INT);
    blame(&l, at);
    return l;
}

const ir_function *lower_end(lowerer *l) {
    const ir_function *f = l->here.function;
    function_end(l, (cursor){0});
    ir_finish(l->program, l->pool);
    return f;
}

/* ---- Instructions ---- */

ir_label new_label(lowerer *l) {
    PUSH(l->cx, l->here.targeted, false);
    return ++l->here.function->label_count;
}

void place_label(lowerer *l, ir_label label) {
    l->here.reachable |= l->here.targeted.items[label];
    PUSH(l->cx, l->here.function->code, (ir_instruction){.op = OP_label, .target = label});
}

void count_instructions(lowerer *l, size_t count) {
    l->pool->instruction_count += count;
    if (l->pool->instruction_count > MAX_INSTRUCTIONS)
        fail(l->cx, l->here.at, "the net's code has more than %d instructions, which is the limit",
             MAX_INSTRUCTIONS);
}

void emit(lowerer *l, ir_instruction in) {
    if (!l->here.reachable) return;
    count_instructions(l, 1);
    in.in = duplicate(l->cx, in.in, in.in_count, sizeof *in.in);
    in.out = duplicate(l->cx, in.out, in.out_count, sizeof *in.out);
    if (ir_class_of(in.op) == CLASS_RAISES) {
        in.target = l->here.handler;
        if (!in.site && l->here.at.source)
            in.site = duplicate(l->cx, &(ir_site){.at = l->here.at}, 1, sizeof *in.site);
    }
    if (ir_has_target(in.op)) l->here.targeted.items[in.target] = true;
    PUSH(l->cx, l->here.function->code, in);
    l->here.reachable = ir_falls_through(in.op);
}

static void emit_fixed(lowerer *l, ir_op op, ir_reg d, ir_reg a, ir_reg b, ir_reg c, ir_label target) {
    ir_reg in[] = {a, b, c};
    uint32_t count = c ? 3 : b ? 2 : a != 0;
    emit(l, (ir_instruction){
                .op = op, .target = target, .in = in, .in_count = count, .out = &d, .out_count = d != 0});
}

void emit_do(lowerer *l, ir_op op, ir_reg a, ir_reg b, ir_reg c) { emit_fixed(l, op, 0, a, b, c, 0); }

ir_reg emit_value(lowerer *l, ir_op op, word_kind kind, ir_reg a, ir_reg b, ir_reg c) {
    ir_reg d = new_register(l, kind);
    emit_fixed(l, op, d, a, b, c, 0);
    return d;
}

void emit_jump(lowerer *l, ir_label to) { emit_fixed(l, OP_jump, 0, 0, 0, 0, to); }

void emit_move(lowerer *l, ir_reg to, ir_reg from) { emit_fixed(l, OP_move, to, from, 0, 0, 0); }

ir_reg emit_load(lowerer *l, word_kind kind, ir_reg address, size_t offset) {
    return emit_value(l, OP_load, kind, address, int_constant(l, (word)offset), 0);
}

void emit_test(lowerer *l, ir_op op, ir_reg a, ir_reg b, ir_label otherwise) {
    word x = 0, y = 0;
    bool on_ints = op == OP_equal || op == OP_unequal || op == OP_less || op == OP_not_less;
    if (op == OP_equal && a == b) return;
    if (!on_ints || !is_constant(l, a, &x) || !is_constant(l, b, &y))
        emit_fixed(l, op, 0, a, b, 0, otherwise);
    else if (!(op == OP_equal ? x == y : op == OP_unequal ? x != y : op == OP_less ? x < y : x >= y))
        emit_jump(l, otherwise);
}

ir_reg emit_query(lowerer *l, query_kind kind, const char *name, word_kind answer, const ir_reg *operands,
                  size_t count) {
    ir_reg *in = NEW_ARRAY(l->cx, ir_reg, count + 1), result = new_register(l, answer);
    in[0] = address_constant(l, duplicate(l->cx, &(ir_query){kind, name, l->here.at}, 1, sizeof(ir_query)));
    for (size_t i = 0; i < count; i++) in[1 + i] = operands[i];
    emit(l, (ir_instruction){
                .op = OP_ask, .in = in, .in_count = (uint32_t)count + 1, .out = &result, .out_count = 1});
    return result;
}

ir_reg emit_marked_query(lowerer *l, query_kind kind, ir_reg mark) {
    return emit_query(l, kind, NULL, WORD_INT, &mark, mark != 0);
}

void emit_fault(lowerer *l, ml_fault fault, const char *message, const value *shown) {
    ir_reg in[] = {int_constant(l, fault), shown ? box(l, *shown) : constant(l, WORD_OBJECT, 0)};
    ir_site *site = NEW(l->cx, ir_site);
    *site = (ir_site){l->here.at, message, shown ? shown->type : NULL};
    emit(l, (ir_instruction){.op = OP_throw, .in = in, .in_count = 2, .site = site});
}

void emit_raise(lowerer *l, ml_exception exception) {
    emit_do(l, OP_throw, int_constant(l, exception), constant(l, WORD_OBJECT, 0), 0);
}

/* ---- Joins ---- */

static void move_into(lowerer *l, join *j, value v) {
    const ir_reg *words = words_of(l, v);
    if (!j->words) j->words = (ir_reg *)new_value(l, j->type).words;
    for (size_t i = 0; i < j->type->width; i++) emit_move(l, j->words[i], words[i]);
    emit_jump(l, j->end);
}

/* If only one branch arrives, its value is the result, with all that is known of it. So a first value that
 * holds a callable waits at a detour, and becomes a closure only if another branch does arrive. */
void join_arrive(lowerer *l, join *j, value v) {
    if (!l->here.reachable) return;
    if (j->if_true) {
        emit_test(l, OP_unequal, v.words[0], int_constant(l, 0), j->if_false);
        emit_jump(l, j->if_true);
        return;
    }
    if (j->arrivals++ > 0) {
        move_into(l, j, v);
        return;
    }
    j->first = v;
    j->end = new_label(l);
    j->code_before = l->here.function->code.count;
    if (v.function || v.fields) emit_jump(l, j->detour = new_label(l));
    else move_into(l, j, v);
    j->code_after = l->here.function->code.count;
}

value join_finish(lowerer *l, join *j) {
    ir_function *f = l->here.function;
    if (j->arrivals == 0) return zero_value(l, j->type);
    if (j->arrivals == 1 && j->code_after == f->code.count) {
        l->pool->instruction_count -= j->code_after - j->code_before;
        f->code.count = j->code_before;
        l->here.reachable = true;
        return j->first;
    }
    if (j->detour) place_label(l, j->detour);
    if (j->detour && j->arrivals > 1) move_into(l, j, j->first);
    place_label(l, j->end);
    return j->arrivals == 1 ? j->first : value_of(j->type, j->words);
}
