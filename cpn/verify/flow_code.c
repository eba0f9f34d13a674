/* The edges that each instruction adds to a flow.
 *
 * An operation that can fail, such as a division, counts as a branch only where a handler waits for it.
 * Otherwise each figure of a monitor would bear on the net's behaviour, by the overflow that it might cause.
 */
#include "ml/query.h"
#include "verify/flow.h"

static bool may_be_called(const ir_function *f, const ir_instruction *in) {
    if (in->op == OP_call) return f == in->callee;
    return f->role == ROLE_CLOSURE && f->parameter_count == in->in_count && f->result_count == in->out_count;
}

/* The functions that an instruction may call, one by one. `*at` starts as 0. */
static const ir_function *next_callee(const flow *g, const ir_instruction *in, size_t *at) {
    if (in->op == OP_call) return (*at)++ ? NULL : in->callee;
    while (in->op == OP_call_closure && *at < g->program->functions.count) {
        const ir_function *f = g->program->functions.items[(*at)++];
        if (may_be_called(f, in)) return f;
    }
    return NULL;
}

flow_function *flow_reach(flow *g, const ir_function *code) {
    if (g->functions[code->index]) return g->functions[code->index];
    flow_function *f = g->functions[code->index] = NEW(g->cx, flow_function);
    f->code = code;
    f->registers = NEW_ARRAY(g->cx, flow_cell, code->register_count);
    f->results = NEW_ARRAY(g->cx, flow_cell, code->result_count);
    f->steps = NEW_ARRAY(g->cx, flow_node, code->code.count);
    PUSH(g->cx, g->reached, f);
    for (size_t i = 0; i < code->code.count; i++) {
        const ir_function *callee = NULL;
        for (size_t at = 0; (callee = next_callee(g, &code->code.items[i], &at));) flow_reach(g, callee);
    }
    return f;
}

static bool throws(const flow *g, const ir_instruction *in) {
    const ir_function *callee = NULL;
    for (size_t at = 0; (callee = next_callee(g, in, &at));)
        if (g->functions[callee->index]->may_throw) return true;
    return in->op == OP_throw;
}

static void find_throwers(const flow *g) {
    for (bool more = true; more;) {
        more = false;
        for (size_t n = g->reached.count; n-- > 0;) {
            flow_function *f = g->reached.items[n];
            for (size_t i = 0; !f->may_throw && i < f->code->code.count; i++)
                more |= f->may_throw = throws(g, &f->code->code.items[i]);
        }
    }
}

/* ---- One instruction ---- */

typedef struct reading {
    flow *g;
    flow_function *f;
    const ir_instruction *in;
    flow_node *step;
    flow_node *outcome;        /* which way it goes */
    const ir_instruction **of; /* for each register, the last instruction that has set it */
} reading;

static const ir_register *register_of(const reading *r, ir_reg reg) { return &r->f->code->registers[reg]; }
static word constant_at(const reading *r, size_t operand) {
    return register_of(r, r->in->in[operand])->value;
}

/* NULL for a constant. */
static flow_cell *cell_of(const reading *r, ir_reg reg) {
    return register_of(r, reg)->constant ? NULL : &r->f->registers[reg];
}

static flow_class *pointed_to(const reading *r, ir_reg reg) {
    return cell_of(r, reg) ? flow_target(r->g, cell_of(r, reg)) : NEW(r->g->cx, flow_class);
}

static void use(const reading *r, size_t operand) {
    flow_cell *cell = cell_of(r, r->in->in[operand]);
    if (cell) flow_need(r->g, r->step, &cell->node);
}

static void use_wholly(const reading *r, size_t first, size_t end) {
    for (size_t k = first; k < end; k++) {
        use(r, k);
        if (register_of(r, r->in->in[k])->kind == WORD_OBJECT)
            flow_need_whole(r->g, r->step, pointed_to(r, r->in->in[k]));
    }
}

static void pass(const reading *r, size_t operand, flow_cell *to) {
    ir_reg reg = r->in->in[operand];
    if (cell_of(r, reg)) flow_copy(r->g, to, cell_of(r, reg), register_of(r, reg)->kind);
}

/* The instruction's result is the value of `from`. */
static void fetch(const reading *r, flow_cell *from) {
    flow_need(r->g, r->step, &from->node);
    if (register_of(r, r->in->out[0])->kind == WORD_OBJECT)
        flow_merge(r->g, pointed_to(r, r->in->out[0]), flow_target(r->g, from));
}

static void read_load(const reading *r) {
    const flow_function *f = r->f;
    ir_reg base = r->in->in[0];
    size_t offset = (size_t)constant_at(r, 1);
    use(r, 0);
    if (f->places && base == f->place_holder) {
        if (offset - f->first_place < f->place_count)
            flow_merge(r->g, pointed_to(r, r->in->out[0]), f->places[offset - f->first_place]);
    } else if (cell_of(r, base) && (register_of(r, base)->kind == WORD_OBJECT || cell_of(r, base)->target))
        fetch(r, flow_cell_at(r->g, pointed_to(r, base), offset));
}

static void read_call(const reading *r, bool is_caught) {
    const ir_function *code = NULL;
    if (r->in->op == OP_call_closure) use(r, 0);
    for (size_t at = 0; (code = next_callee(r->g, r->in, &at));) {
        flow_function *callee = r->g->functions[code->index];
        for (size_t k = 0; k < r->in->in_count; k++) pass(r, k, &callee->registers[k]);
        for (size_t k = 0; k < r->in->out_count && k < code->result_count; k++)
            flow_copy(r->g, cell_of(r, r->in->out[k]), &callee->results[k],
                      register_of(r, r->in->out[k])->kind);
        flow_need(r->g, r->outcome, is_caught ? &callee->raises : &callee->throws);
        flow_need(r->g, &r->f->raises, &callee->raises);
        flow_need(r->g, &callee->called, r->step);
        flow_need(r->g, &callee->called, &r->f->called);
    }
}

static void add_effect(const reading *r) {
    PUSH(r->g->cx, r->g->effects, r->step);
    PUSH(r->g->cx, r->g->effects, &r->f->called);
}

static void read_query(const reading *r) {
    const ir_query *query = word_pointer(constant_at(r, 0));
    use_wholly(r, 1, r->in->in_count);
    if (query->kind >= QUERY_ANOTHER) add_effect(r);
    else if (query_is_finite(query)) PUSH(r->g->cx, r->g->finite, r->step);
    else if (query->kind <= QUERY_DRAW) PUSH(r->g->cx, r->g->unknowable, r->step);
}

static void read_exit(const reading *r) {
    flow_function *f = r->f;
    if (r->in->op == OP_unwind) flow_need(r->g, &f->throws, r->step);
    for (size_t k = 0; k < r->in->in_count; k++) {
        pass(r, k, &f->results[k]);
        flow_need(r->g, &f->results[k].node, r->step);
        if (f->measures) PUSH(r->g->cx, r->g->measures, &f->results[k].node);
    }
    if (f->code->role == ROLE_ENTRY && !f->measures && r->in->op == OP_unwind) add_effect(r);
}

/* ---- The marking ---- */

/* The object whose fields a token operand points to, or NULL if it points into a place. */
static flow_class *box_of(const reading *r, size_t operand) {
    const ir_instruction *maker = r->of[r->in->in[operand]];
    return maker && maker->op == OP_address ? pointed_to(r, maker->in[0]) : NULL;
}

static void read_claim(const reading *r, flow_class *place) {
    const ir_register *copies = register_of(r, r->in->in[2]);
    flow_class *box = box_of(r, 1);
    if (box) flow_need_whole(r->g, r->step, box);
    if (box || !copies->constant || copies->value != 1) flow_need_whole(r->g, r->step, place);
}

/* The first word of an object is its shape, so word k of a token is word k + 1 of a box or a list's cell. */
static void copy_token(const reading *r, flow_class *place, flow_class *object, size_t width,
                       bool into_place) {
    for (size_t k = 0; k < width; k++) {
        flow_cell *stored = flow_cell_at(r->g, place, k), *field = flow_cell_at(r->g, object, k + 1);
        flow_copy(r->g, into_place ? stored : field, into_place ? field : stored, WORD_OBJECT);
    }
}

static void read_list(const reading *r, flow_class *place) {
    flow_class *cells = pointed_to(r, r->in->out[0]);
    size_t width = (size_t)constant_at(r, 2);
    copy_token(r, place, cells, width, false);
    flow_merge(r->g, flow_target(r->g, flow_cell_at(r->g, cells, width + 1)), cells);
}

static void add_put(const reading *r, flow_class *place) {
    PUSH(r->g->cx, r->g->puts, (flow_put){place, r->step, &r->f->called});
}

static void read_put(const reading *r, flow_class *place) {
    size_t first = r->in->op == OP_put ? 1 : 2;
    use_wholly(r, 0, first);
    for (size_t k = first; k < r->in->in_count; k++) pass(r, k, flow_cell_at(r->g, place, k - first));
    add_put(r, place);
}

static void read_put_many(const reading *r, flow_class *place) {
    enum { TOKEN = 5 };
    const ir_instruction *address = r->of[r->in->in[TOKEN]], *record = r->of[address->in[0]];
    if (record) copy_token(r, place, box_of(r, TOKEN), record->in_count - 1, true);
}

/* False if the instruction does not work on a place. */
static bool read_marking(const reading *r) {
    ir_op op = r->in->op;
    if (op != OP_next && op != OP_token_at && op != OP_claim && op != OP_ready_list && op != OP_whole_list &&
        op != OP_put && op != OP_put_after && op != OP_put_many)
        return false;
    flow_class *place = pointed_to(r, r->in->in[0]);
    if (op == OP_put || op == OP_put_after) {
        read_put(r, place);
        return true;
    }
    use_wholly(r, 0, r->in->in_count);
    if (op == OP_ready_list || op == OP_whole_list) {
        read_list(r, place);
        return true;
    }
    if (op == OP_put_many) add_put(r, place);
    else add_effect(r);
    if (op == OP_claim) read_claim(r, place);
    else if (op == OP_put_many) read_put_many(r, place);
    else flow_merge(r->g, pointed_to(r, r->in->out[0]), place);
    if (op == OP_next && constant_at(r, 2) >= 0)
        flow_need(r->g, r->step, &flow_cell_at(r->g, place, (size_t)constant_at(r, 2))->node);
    return true;
}

static void read_instruction(const reading *r, bool is_caught) {
    const ir_instruction *in = r->in;
    if (read_marking(r)) return;
    switch (in->op) {
    case OP_move:
        if (cell_of(r, in->in[0])) fetch(r, cell_of(r, in->in[0]));
        break;
    case OP_load: read_load(r); break;
    case OP_record:
        for (size_t k = 1; k < in->in_count; k++)
            pass(r, k, flow_cell_at(r->g, pointed_to(r, in->out[0]), k));
        break;
    case OP_address:
    case OP_equal:
    case OP_unequal:
        use(r, 0);
        use(r, 1);
        break;
    case OP_call:
    case OP_call_closure: read_call(r, is_caught); break;
    case OP_give:
    case OP_unwind: read_exit(r); break;
    case OP_ask: read_query(r); break;
    case OP_throw:
        if (register_of(r, in->in[0])->constant && constant_at(r, 0) < 0) break; /* no handler sees a fault */
        for (size_t k = 0; k < in->in_count; k++) pass(r, k, &r->g->thrown);
        flow_need(r->g, &r->g->thrown.node, r->step);
        break;
    case OP_caught:
        flow_copy(r->g, cell_of(r, in->out[0]), &r->g->thrown, register_of(r, in->out[0])->kind);
        break;
    case OP_halt:
        if (r->f->halt_matters) add_effect(r);
        break;
    case OP_note:
    case OP_spend:
    case OP_leave: break;
    default:
        use_wholly(r, 0, in->in_count);
        if (ir_feeds_monitor(in->op)) PUSH(r->g->cx, r->g->measures, r->step);
        else if (ir_class_of(in->op) == CLASS_EFFECT || in->op == OP_reset) add_effect(r);
    }
}

/* ---- One function ---- */

static bool leads_to_handler(const ir_function *f, uint32_t at) {
    for (size_t hops = 0; hops < f->code.count; hops++) {
        const ir_instruction *in = &f->code.items[at];
        if (in->op != OP_jump && in->op != OP_record && in->op != OP_note) return in->op == OP_caught;
        at = in->op == OP_jump ? in->target : at + 1;
    }
    return false;
}

/* All that lies between `start` and the join of the branch at `at` depends on that branch. */
static void add_control(flow *g, flow_function *f, flow_node *outcome, size_t at, uint32_t start) {
    for (uint32_t i = start; i != f->joins[at] && i != f->code->code.count; i = f->joins[i])
        flow_need(g, &f->steps[i], outcome);
}

static void connect_function(flow *g, flow_function *f) {
    const ir_function *code = f->code;
    size_t count = code->code.count;
    bool *caught = NEW_ARRAY(g->cx, bool, count), *branches = NEW_ARRAY(g->cx, bool, count);
    for (size_t i = 0; i < count; i++) {
        const ir_instruction *in = &code->code.items[i];
        caught[i] = ir_class_of(in->op) == CLASS_RAISES && leads_to_handler(code, in->target);
        branches[i] =
            ir_falls_through(in->op) && (ir_class_of(in->op) == CLASS_TEST || caught[i] || throws(g, in));
    }
    f->joins = flow_find_joins(g->cx, code, branches);
    reading r = {.g = g, .f = f, .of = NEW_ARRAY(g->cx, const ir_instruction *, code->register_count)};
    for (size_t i = 0; i < count; i++) {
        r.in = &code->code.items[i];
        r.step = &f->steps[i];
        r.outcome = NEW(g->cx, flow_node);
        flow_need(g, r.outcome, r.step);
        read_instruction(&r, caught[i]);
        for (size_t k = 0; k < r.in->out_count; k++) {
            flow_need(g, &f->registers[r.in->out[k]].node, r.step);
            r.of[r.in->out[k]] = r.in;
        }
        if (ir_class_of(r.in->op) == CLASS_RAISES) flow_need(g, &f->raises, r.step);
        if (branches[i]) add_control(g, f, r.outcome, i, r.in->target);
        if (branches[i]) add_control(g, f, r.outcome, i, (uint32_t)i + 1);
    }
}

void flow_connect(flow *g) {
    find_throwers(g);
    for (size_t i = 0; i < g->reached.count; i++) connect_function(g, g->reached.items[i]);
    flow_finish(g);
}
