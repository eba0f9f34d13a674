/* Fusing transitions in a native visit. A taker is a transition that fires with any token of one place, which
 * nothing else looks at. Whoever makes such a token hands it over in registers, and the taker's code follows
 * at once. If another node is awake, the token goes into the place after all, so no result can tell. */
#include "sim/simulation.h"

typedef struct fuser {
    simulation *sim;
    const native_plan *plan;
    bool **unfit; /* by function and arc: in some instance, another arc or an observer has that place too */
} fuser;

static void find_unfit_arcs(fuser *f) {
    const simulation *sim = f->sim;
    size_t *arcs = NEW_ARRAY(sim->cx, size_t, sim->flat->places.count); /* of the current transition */
    f->unfit = NEW_ARRAY(sim->cx, bool *, sim->flat->program->functions.count);
    for (size_t i = 0; i < sim->flat->transitions.count; i++) {
        const size_t *places = sim->flat->transitions.items[i].places;
        size_t count = sim->flat->transitions.items[i].decl->arcs.count;
        bool **unfit = &f->unfit[sim->code->transitions[i].code->fire->index];
        if (!*unfit) *unfit = NEW_ARRAY(sim->cx, bool, count);
        for (size_t arc = 0; arc < count; arc++) arcs[places[arc]]++;
        for (size_t arc = 0; arc < count; arc++)
            (*unfit)[arc] |= arcs[places[arc]] > 1 || !sim->places[places[arc]]->extras->plain;
        for (size_t arc = 0; arc < count; arc++) arcs[places[arc]] = 0;
    }
}

/* The traits of the place that an instruction works on, if its tokens can be handed over; or NULL. */
static rt_traits *fit_traits(const fuser *f, const ir_function *code, const ir_instruction *in) {
    const native_source *written = &f->sim->source;
    for (size_t i = 0; i < written->places.count; i++) {
        const native_place *place = &written->places.items[i];
        if (place->function != code || place->reg != in->in[0]) continue;
        rt_traits *t = &f->plan->traits[i];
        unsigned needless = RT_WATCHED | RT_METERED | RT_RELAYED;
        bool fit = !f->unfit[code->index][place->word - NODE_PLACES] && t->distance && t->woken_alike &&
                   (t->lacks & needless) == needless && t->width && t->width <= RT_MAX_HANDED_WORDS;
        return fit ? t : NULL;
    }
    return NULL;
}

static const ir_instruction *skip_pure(const ir_instruction *in) {
    while (ir_class_of(in->op) == CLASS_PURE) in++;
    return in;
}

/* The traits of its one input, if the step is a taker: it tests nothing between finding a token and taking
 * it. */
static rt_traits *input_of_taker(const fuser *f, const native_step *step, uint64_t bit) {
    const ir_instruction *any = skip_pure(step->function->code.items);
    if (!step->inlined || any->op != OP_any) return NULL;
    const ir_instruction *take = skip_pure(any + 1);
    rt_traits *t =
        take->op == OP_take && take->in[1] == any->out[0] ? fit_traits(f, step->function, any) : NULL;
    return t && t->woken == bit ? t : NULL;
}

static bool adds_to(const ir_instruction *in, ir_reg place) {
    return (in->op == OP_put || in->op == OP_put_after || in->op == OP_put_many) && in->in[0] == place;
}

/* Whether a firing adds at most one token to the place, and that by `put`. */
static bool puts_once(context *cx, const ir_function *code, ir_reg place) {
    bool *after = NEW_ARRAY(cx, bool, code->code.count + 1); /* a token may have been added by then */
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < code->code.count; i++) {
            const ir_instruction *in = &code->code.items[i];
            if (adds_to(in, place) && (after[i] || in->op != OP_put)) return false;
            if (!adds_to(in, place) && !after[i]) continue;
            after[i + 1] |= ir_falls_through(in->op);
            if (!ir_has_target(in->op)) continue;
            changed |= !after[in->target] && in->target < i;
            after[in->target] = true;
        }
    }
    return true;
}

static void fuse_step(const fuser *f, const native_visit *v, native_step *maker) {
    const ir_function *code = maker->function;
    for (const ir_instruction *in = code->code.items; in < code->code.items + code->code.count; in++) {
        rt_traits *output = in->op == OP_put ? fit_traits(f, code, in) : NULL;
        if (!output || !output->woken) continue;
        native_step *taker = &v->steps.items[__builtin_ctzll(output->woken)];
        rt_traits *input = input_of_taker(f, taker, output->woken & -output->woken);
        if (!input || (word)taker->offset + input->distance != (word)maker->offset + output->distance ||
            !puts_once(f->sim->cx, code, in->in[0]))
            continue;
        taker->trigger = *input;
        taker->trigger.distance += (int32_t)taker->offset;
        taker->trigger.handed = false;
        maker->follower = output->woken;
        input->handed = output->handed = taker->is_handed = maker->hands_on = true;
        return;
    }
}

void sim_fuse(simulation *sim, const native_plan *plan) {
    fuser f = {sim, plan, NULL};
    for (const native_visit *v = plan->visits; v < plan->visits + plan->visit_count; v++) {
        if (!v->direct) continue;
        if (!f.unfit) find_unfit_arcs(&f);
        for (size_t i = 0; i < v->steps.count; i++)
            if (v->steps.items[i].inlined) fuse_step(&f, v, &v->steps.items[i]);
    }
}
