/* Finishing functions: lambda lifting, and giving each its own registers. */
#include "ml/ir.h"

ir_class ir_class_of(ir_op op) {
    static const ir_class classes[] = {
#define X(name, class) CLASS_##class,
        IR_OPERATIONS(X)
#undef X
    };
    return classes[op];
}

const char *ir_name_of(ir_op op) {
    static const char *const names[] = {
#define X(name, class) #name,
        IR_OPERATIONS(X)
#undef X
    };
    return names[op];
}

/* Words of the C stack that a call may take besides its registers, on either back end. */
enum { CALL_OVERHEAD = 48 };

typedef struct finisher {
    context *cx;
    ml_program *program;
    ir_pool *pool;
} finisher;

static ir_reg add_register(finisher *fi, ir_register r) {
    PUSH(fi->cx, fi->pool->registers, r);
    return (ir_reg)fi->pool->registers.count - 1;
}

static ir_reg add_constant(finisher *fi, word_kind kind, word value, bool link) {
    return add_register(fi, (ir_register){kind, true, link, value, NULL});
}

/* ---- What each function captures ---- */

static bool capture(finisher *fi, ir_function *f, ir_reg reg) {
    const ir_register *r = &fi->pool->registers.items[reg];
    if (r->constant || r->owner == f || f->role == ROLE_ENTRY) return false;
    for (size_t i = 0; i < f->captured.count; i++)
        if (f->captured.items[i] == reg) return false;
    PUSH(fi->cx, f->captured, reg);
    return true;
}

static bool capture_more(finisher *fi, ir_function *f) {
    bool more = false;
    for (size_t i = 0; i < f->code.count; i++) {
        const ir_instruction *in = &f->code.items[i];
        for (size_t k = 0; k < in->in_count; k++) more |= capture(fi, f, in->in[k]);
        for (size_t k = 0; in->callee && k < in->callee->captured.count; k++)
            more |= capture(fi, f, in->callee->captured.items[k]);
    }
    return more;
}

static void append_operands(context *cx, ir_instruction *in, const ir_regs *more) {
    ir_reg *all = NEW_ARRAY(cx, ir_reg, in->in_count + more->count);
    for (size_t i = 0; i < in->in_count; i++) all[i] = in->in[i];
    for (size_t i = 0; i < more->count; i++) all[in->in_count + i] = more->items[i];
    in->in = all;
    in->in_count += (uint32_t)more->count;
}

/* A closure becomes a record of the function's index and what it captures. */
static void make_closure(finisher *fi, ir_instruction *in) {
    const ir_regs *captured = &in->callee->captured;
    uint8_t *kinds = NEW_ARRAY(fi->cx, uint8_t, 1 + captured->count);
    for (size_t i = 0; i < captured->count; i++)
        kinds[1 + i] = (uint8_t)fi->pool->registers.items[captured->items[i]].kind;
    const shape *of = layout_shape(&fi->program->layouts, SHAPE_RECORD, kinds, 1 + captured->count);
    in->op = OP_record;
    in->in = NEW_ARRAY(fi->cx, ir_reg, 2);
    in->in[0] = add_constant(fi, WORD_INT, word_of_pointer(of), true);
    in->in[1] = add_constant(fi, WORD_INT, (word)in->callee->index, true);
    in->in_count = 2;
    append_operands(fi->cx, in, captured);
}

static void load_captured(finisher *fi, ir_function *f) {
    size_t count = f->captured.count;
    ir_instruction *code = NEW_ARRAY(fi->cx, ir_instruction, count + f->code.count);
    for (size_t i = 0; i < count; i++) {
        ir_reg *regs = NEW_ARRAY(fi->cx, ir_reg, 3);
        regs[0] = f->parameters.items[0];
        regs[1] = add_constant(fi, WORD_INT, (word)(2 + i), false);
        regs[2] = f->captured.items[i];
        code[i] = (ir_instruction){.op = OP_load, .in_count = 2, .in = regs, .out_count = 1, .out = regs + 2};
    }
    memcpy(code + count, f->code.items, f->code.count * sizeof *code);
    f->code.items = code;
    f->code.capacity = f->code.count += count;
}

static void pass_captured(finisher *fi, ir_function *f) {
    for (size_t i = 0; i < f->code.count; i++) {
        ir_instruction *in = &f->code.items[i];
        if (in->op == OP_closure) make_closure(fi, in);
        else if (in->op == OP_call) append_operands(fi->cx, in, &in->callee->captured);
    }
    if (f->role == ROLE_CLOSURE) load_captured(fi, f);
    else
        for (size_t i = 0; i < f->captured.count; i++) PUSH(fi->cx, f->parameters, f->captured.items[i]);
}

/* ---- Numbering registers ---- */

typedef struct numbering {
    context *cx;
    const ir_register *old;
    ir_reg own; /* the stack cost, which must not be merged with an equal constant */
    table numbers;
    ARRAY(ir_register) registers;
} numbering;

static ir_reg number_of(numbering *n, ir_reg reg) {
    const ir_register *r = &n->old[reg];
    bool merge = r->constant && reg != n->own;
    word key[] = {merge ? 1 + (word)r->kind * 2 + r->link : 0, merge ? r->value : reg};
    ir_reg *number = table_find(&n->numbers, key, sizeof key);
    if (!number) {
        number = NEW(n->cx, ir_reg);
        *number = (ir_reg)n->registers.count;
        PUSH(n->cx, n->registers, *r);
        table_store(n->cx, &n->numbers, key, sizeof key, number);
    }
    return *number;
}

static ir_reg *renumbered(context *cx, numbering *n, const ir_reg *regs, size_t count) {
    ir_reg *numbers = NEW_ARRAY(cx, ir_reg, count);
    for (size_t i = 0; i < count; i++) numbers[i] = number_of(n, regs[i]);
    return numbers;
}

/* Numbers the registers that `f` uses from 0: parameters, then variables, then constants. */
static void renumber(context *cx, ir_function *f, const ir_register *old) {
    numbering n = {.cx = cx, .old = old, .own = f->stack_cost ? f->stack_cost : UINT32_MAX};
    f->parameters.items = renumbered(cx, &n, f->parameters.items, f->parameters.count);
    for (size_t i = 0; i < f->code.count; i++) {
        const ir_instruction *in = &f->code.items[i];
        for (size_t k = 0; k < in->out_count; k++) number_of(&n, in->out[k]);
        for (size_t k = 0; k < in->in_count; k++)
            if (!old[in->in[k]].constant) number_of(&n, in->in[k]);
    }
    f->first_constant = n.registers.count;
    for (size_t i = 0; i < f->code.count; i++) {
        ir_instruction *in = &f->code.items[i];
        in->in = renumbered(cx, &n, in->in, in->in_count);
        in->out = renumbered(cx, &n, in->out, in->out_count);
    }
    if (f->stack_cost) f->stack_cost = number_of(&n, f->stack_cost);
    f->parameter_count = f->parameters.count;
    f->register_count = n.registers.count;
    f->registers = n.registers.items;
}

static void set_stack_cost(ir_function *f) {
    size_t widest = 0;
    for (size_t i = 0; i < f->code.count; i++) {
        const ir_instruction *in = &f->code.items[i];
        if (in->in_count + in->out_count > widest) widest = in->in_count + in->out_count;
    }
    f->registers[f->stack_cost].value = (word)(f->register_count + widest + CALL_OVERHEAD);
}

void ir_finish(ml_program *program, ir_pool *pool) {
    finisher fi = {program->cx, program, pool};
    ir_function **functions = program->functions.items + pool->finished;
    size_t count = program->functions.count - pool->finished;
    for (bool more = true; more;) {
        more = false;
        for (size_t i = count; i-- > 0;) more |= capture_more(&fi, functions[i]);
    }
    for (size_t i = 0; i < count; i++) pass_captured(&fi, functions[i]);
    for (size_t i = 0; i < count; i++) {
        ir_function *f = functions[i];
        renumber(fi.cx, f, pool->registers.items);
        ir_tidy(fi.cx, f, f->register_count);
        ir_add_costs(fi.cx, f);
        renumber(fi.cx, f, f->registers);
        if (f->stack_cost) set_stack_cost(f);
    }
    pool->finished = program->functions.count;
}
