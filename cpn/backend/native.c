#include "backend/native.h"

#include <inttypes.h>

typedef struct writer {
    context *cx;
    native_source out;
    size_t *numbers; /* for each function of the program, 1 + its position in the source; or 0 */
    const ir_function *f;
    size_t *places; /* for each of its registers, 1 + the position in `out.places`; or 0 */
} writer;

static size_t number_of(writer *w, const ir_function *f) {
    if (!w->numbers[f->index]) {
        PUSH(w->cx, w->out.functions, f);
        w->numbers[f->index] = w->out.functions.count;
    }
    return w->numbers[f->index] - 1;
}

static void write_link(writer *w, word value) {
    text_printf(&w->out.body, "m->links[%zu]", w->out.links.count);
    PUSH(w->cx, w->out.links, value);
}

static void write_operand(writer *w, ir_reg reg) {
    const ir_register *r = &w->f->registers[reg];
    if (!r->constant) text_printf(&w->out.body, "r%" PRIu32, reg);
    else if (r->link) write_link(w, r->value);
    else text_printf(&w->out.body, "(word)%#" PRIx64 "u", (uint64_t)r->value);
}

static void write_operand_array(writer *w, const ir_instruction *in) {
    text_append(&w->out.body, in->in_count ? "(word[]){" : "(word[]){0");
    for (size_t i = 0; i < in->in_count; i++) {
        if (i) text_append(&w->out.body, ", ");
        write_operand(w, in->in[i]);
    }
    text_append(&w->out.body, "}");
}

static bool takes_traits(ir_op op) {
    return op == OP_any || op == OP_find || op == OP_take || op == OP_put || op == OP_put_after ||
           op == OP_ready_list || op == OP_fired;
}

/* The places of a transition are the registers that are loaded from its node, and never set again. */
static void find_places(writer *w) {
    const ir_function *f = w->f;
    const ir_instruction **sources = NEW_ARRAY(w->cx, const ir_instruction *, f->register_count);
    size_t *settings = NEW_ARRAY(w->cx, size_t, f->register_count);
    w->places = NEW_ARRAY(w->cx, size_t, f->register_count);
    for (const ir_instruction *in = f->code.items; in < f->code.items + f->code.count; in++)
        for (size_t k = 0; k < in->out_count; k++) {
            sources[in->out[k]] = in;
            settings[in->out[k]]++;
        }
    for (const ir_instruction *in = f->code.items; in < f->code.items + f->code.count; in++) {
        if (!takes_traits(in->op) || settings[in->in[0]] != 1 || w->places[in->in[0]]) continue;
        const ir_instruction *load = sources[in->in[0]];
        if (load->op != OP_load || load->in[0] != 0 || !f->registers[load->in[1]].constant) continue;
        PUSH(w->cx, w->out.places, (native_place){f, (size_t)f->registers[load->in[1]].value, in->in[0]});
        w->places[in->in[0]] = w->out.places.count;
    }
}

static void write_operation(writer *w, const ir_instruction *in) {
    text *c = &w->out.body;
    size_t place = in->op == OP_load      ? w->places[in->out[0]]
                   : takes_traits(in->op) ? w->places[in->in[0]]
                                          : 0;
    text_printf(c, "rt_%s%s(m, ", ir_name_of(in->op), place ? "_at" : "");
    if (in->out_count) text_printf(c, "&r%" PRIu32 ", ", in->out[0]);
    else text_append(c, "0, ");
    if (!ir_is_fixed(in->op)) {
        write_operand_array(w, in);
        text_printf(c, ", %" PRIu32, in->in_count);
    }
    for (size_t i = 0; ir_is_fixed(in->op) && i < 3; i++) {
        if (i) text_append(c, ", ");
        if (i < in->in_count) write_operand(w, in->in[i]);
        else text_append(c, "0");
    }
    if (place) text_printf(c, ", &traits%zu, out", place - 1);
    text_append(c, ")");
}

static void write_call(writer *w, const ir_instruction *in) {
    text *c = &w->out.body;
    if (in->op == OP_call) text_printf(c, "f%zu", number_of(w, in->callee));
    else if (in->op == OP_primitive) {
        text_append(c, "((rt_function *)");
        write_link(w, (word)(intptr_t)runtime_primitive(w->cx, in));
        text_append(c, ")");
    } else {
        text_append(c, "m->functions[word_object(");
        write_operand(w, in->in[0]);
        text_append(c, ")[1]]");
    }
    text_append(c, "(m, ");
    write_operand_array(w, in);
    text_append(c, ", results)");
}

static void write_failure(writer *w, const ir_instruction *in) {
    text *c = &w->out.body;
    if (in->site) {
        text_append(c, "rt_blame(m, word_pointer(");
        write_link(w, word_of_pointer(in->site));
        text_append(c, ")); ");
    }
    text_printf(c, "goto L%" PRIu32 ";", in->target);
}

static void write_step(writer *w, const ir_instruction *in) {
    text *c = &w->out.body;
    bool is_call = in->op == OP_call || in->op == OP_call_closure || in->op == OP_primitive;
    ir_class class = ir_class_of(in->op);
    if (is_call) text_printf(c, "word results[%" PRIu32 "]; ", in->out_count + 1);
    if (class >= CLASS_TEST) text_append(c, class == CLASS_RAISES ? "if (RT_UNLIKELY(!" : "if ((!");
    if (is_call) write_call(w, in);
    else write_operation(w, in);
    text_append(c, class >= CLASS_TEST ? ")) { " : ";");
    if (class >= CLASS_TEST) {
        write_failure(w, in);
        text_append(c, " }");
    }
    for (size_t i = 0; is_call && i < in->out_count; i++)
        text_printf(c, " r%" PRIu32 " = results[%zu];", in->out[i], i);
}

static void write_instruction(writer *w, const ir_instruction *in) {
    text *c = &w->out.body;
    if (in->op == OP_jump) write_failure(w, in);
    else if (in->op == OP_unwind) text_append(c, "return false;");
    else if (in->op == OP_give) {
        for (size_t i = 0; i < in->in_count; i++) {
            text_printf(c, "out[%zu] = ", i);
            write_operand(w, in->in[i]);
            text_append(c, "; ");
        }
        text_append(c, "return true;");
    } else write_step(w, in);
}

static void write_function(writer *w, size_t number) {
    text *c = &w->out.body;
    const ir_function *f = w->f = w->out.functions.items[number];
    bool *targeted = NEW_ARRAY(w->cx, bool, f->code.count);
    for (size_t i = 0; i < f->code.count; i++)
        if (ir_has_target(f->code.items[i].op)) targeted[f->code.items[i].target] = true;
    find_places(w);
    text_printf(c, "\nstatic bool f%zu(machine *m, const word *in, word *out) {\n", number);
    for (size_t r = 0; r < f->first_constant; r++)
        if (r < f->parameter_count) text_printf(c, "    word r%zu = in[%zu];\n", r, r);
        else text_printf(c, "    word r%zu;\n", r);
    for (size_t i = 0; i < f->code.count; i++) {
        if (targeted[i]) text_printf(c, "L%zu:\n", i);
        text_append(c, "    { ");
        write_instruction(w, &f->code.items[i]);
        text_append(c, " }\n");
    }
    text_append(c, "}\n");
}

native_source native_write(context *cx, const ml_program *program, const ir_function *const *entries,
                           size_t count) {
    writer w = {
        .cx = cx, .out = {.body = {.cx = cx}}, .numbers = NEW_ARRAY(cx, size_t, program->functions.count)};
    for (size_t i = 0; i < count; i++) number_of(&w, entries[i]);
    for (size_t i = 0; i < program->functions.count; i++)
        if (program->functions.items[i]->role == ROLE_CLOSURE) number_of(&w, program->functions.items[i]);
    for (size_t n = 0; n < w.out.functions.count; n++) {
        const ir_function *f = w.out.functions.items[n];
        for (size_t i = 0; i < f->code.count; i++)
            if (f->code.items[i].op == OP_call) number_of(&w, f->code.items[i].callee);
    }

    for (size_t n = 0; n < w.out.functions.count; n++) write_function(&w, n);
    return w.out;
}

void native_attach(context *cx, machine *m, const ml_program *program, const native_source *written,
                   const void *symbol) {
    rt_function *const *compiled = symbol;
    rt_function **functions = NEW_ARRAY(cx, rt_function *, program->functions.count);
    for (size_t n = 0; n < written->functions.count; n++)
        functions[written->functions.items[n]->index] = compiled[n];
    m->links = written->links.items;
    m->functions = functions;
}
