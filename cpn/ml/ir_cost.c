/* Making long code count for more against the limit on an evaluation, so that the limit bounds its time.
 *
 * A call or a turn of a loop is one step. A `spend` adds more for the shortest way through a long function or
 * round a long loop, so nothing is charged that did not run, and short code is left as it is. */
#include "ml/ir.h"

enum {
    INSTRUCTIONS_IN_STEP = 10,
    LEAST_SPENT = 2,
    SEARCH_STEPS = 4 /* for each further token or value that a transition tries */
};

#define UNREACHED UINT32_MAX

/* In instructions. */
static uint32_t weight_of(const ir_instruction *in) {
    bool divides = in->op == OP_div || in->op == OP_mod || in->op == OP_quot || in->op == OP_rem;
    if (in->op == OP_primitive || in->op == OP_ask) return 2 * INSTRUCTIONS_IN_STEP;
    return divides ? 3 : ir_is_fixed(in->op) ? 1 : 1 + (in->in_count + in->out_count) / 2;
}

/* From the start to each instruction, going forward only, and with no exception on the way. */
static uint32_t *find_distances(context *cx, const ir_function *f) {
    uint32_t *distances = NEW_ARRAY(cx, uint32_t, f->code.count + 1);
    for (size_t i = 1; i <= f->code.count; i++) distances[i] = UNREACHED;
    for (size_t i = 0; i < f->code.count; i++) {
        const ir_instruction *in = &f->code.items[i];
        if (distances[i] == UNREACHED) continue;
        uint32_t after = distances[i] + weight_of(in);
        if (ir_falls_through(in->op) && after < distances[i + 1]) distances[i + 1] = after;
        bool leaps = ir_class_of(in->op) == CLASS_TEST && in->target > i;
        if (leaps && after < distances[in->target]) distances[in->target] = after;
    }
    return distances;
}

/* What is to be spent before the instruction `at`, or 0. */
static word steps_before(const ir_function *f, const uint32_t *distances, size_t at) {
    const ir_instruction *in = &f->code.items[at];
    if (in->op != OP_tick && in->op != OP_leave) return 0;
    uint32_t from = 0;
    if (in->op == OP_tick) {
        if (in[1].op == OP_next || in[1].op == OP_pick) return SEARCH_STEPS;
        if (in[1].op != OP_jump || in[1].target > at) return 0;
        from = distances[in[1].target];
    }
    if (distances[at] == UNREACHED || distances[at] < from) return 0;
    word steps = (distances[at] - from) / INSTRUCTIONS_IN_STEP;
    return steps < LEAST_SPENT ? 0 : steps;
}

void ir_add_costs(context *cx, ir_function *f) {
    uint32_t *moved = find_distances(cx, f);
    size_t count = f->code.count, added = 0;
    for (size_t i = 0; i < count; i++) added += steps_before(f, moved, i) != 0;
    if (!added) return;

    const uint32_t *distances = duplicate(cx, moved, count, sizeof *moved);
    ir_instruction *code = NEW_ARRAY(cx, ir_instruction, count + added), *next = code;
    ir_register *registers = NEW_ARRAY(cx, ir_register, f->register_count + added);
    memcpy(registers, f->registers, f->register_count * sizeof *registers);
    for (size_t i = 0; i < count; i++) {
        word steps = steps_before(f, distances, i);
        moved[i] = (uint32_t)(next - code);
        if (steps) {
            ir_reg *constant = duplicate(cx, &(ir_reg){(ir_reg)f->register_count}, 1, sizeof(ir_reg));
            registers[f->register_count++] =
                (ir_register){.kind = WORD_INT, .constant = true, .value = steps};
            *next++ = (ir_instruction){.op = OP_spend, .in_count = 1, .in = constant};
        }
        *next++ = f->code.items[i];
    }
    for (ir_instruction *in = code; in < next; in++)
        if (ir_has_target(in->op)) in->target = moved[in->target];
    f->registers = registers;
    f->code.items = code;
    f->code.capacity = f->code.count += added;
}
