/* Completing a native source with what is known of one net's layout. */
#include "backend/native.h"

#include <inttypes.h>

/* The headers that define the operations; the build joins them. */
extern const char native_prelude_text[];
extern const size_t native_prelude_text_length;

static void write_traits(text *c, const rt_traits *t) {
    text_printf(c, "{%d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, %d, ", t->has, t->lacks, t->width,
                t->tagged, t->home, t->known, t->keyed_alike, t->metered_alike, t->woken_alike,
                t->only_by_key, t->handed, t->roomy, t->unrivalled);
    text_printf(c, "{%d, %d}, {%d, %d}, %" PRId32 ", %#" PRIx64 "u};\n", t->keying.offset, t->keying.count,
                t->meter_keying.offset, t->meter_keying.count, t->distance, t->woken);
}

static void write_deliveries(text *c, const native_visit *v) {
    text_append(c, "    for (rt_cell *next; cell; cell = next) {\n"
                   "        next = cell->next;\n"
                   "        if (RT_LIKELY(cell->place)) switch (cell->place->door) {\n");
    for (size_t i = 0; i < v->doors.count; i++) {
        text_printf(c, "        case %zu: {\n            static const rt_traits t = ", i + 1);
        write_traits(c, &v->doors.items[i]);
        text_append(
            c, "            rt_place *place = t.distance ? rt_place_of(base + t.distance) : cell->place;\n"
               "            if (RT_LIKELY(rt_deliver(n, place, &t, cell))) continue;\n"
               "            break;\n"
               "        }\n");
    }
    text_append(c, "        }\n"
                   "        n->services->deliver(&n->m, cell);\n"
                   "    }\n");
}

/* With no other node awake, the follower is next to be tried, and its place is empty. */
static void write_handing_on(text *c, const native_step *step) {
    int follower = __builtin_ctzll(step->follower);
    text_printf(c,
                "        if (hand[RT_HAND_FULL]) {\n"
                "            if (RT_LIKELY(!n->awake && n->m.firings < n->pause)) {\n"
                "                rt_begin_attempt(n, %#" PRIx64 "u, %d);\n"
                "                goto H%d;\n"
                "            }\n"
                "            rt_put_down(n, base + trigger%d.distance, &trigger%d, hand);\n"
                "        }\n",
                step->follower, MAX_FUEL, follower, follower, follower);
}

static void write_attempt(text *c, const native_visit *v, size_t index, const size_t *numbers) {
    const native_step *step = &v->steps.items[index];
    text_printf(c, "    case %zu:\n    S%zu:\n", index, index);
    if (v->direct) text_printf(c, "        rank = %zu;\n", index);
    text_printf(c,
                "        n->awake ^= (uint64_t)1 << rank;\n"
                "        rt_begin_attempt(n, (uint64_t)1 << rank, %d);\n",
                MAX_FUEL);
    if (step->is_handed)
        text_printf(c,
                    "        if (!rt_pick_up(n, base + trigger%zu.distance, &trigger%zu, hand)) goto "
                    "tried;\n    H%zu:\n",
                    index, index, index);
    if (v->direct) text_printf(c, "        offset = %" PRIu32 ";\n", step->offset);
    if (step->hands_on) text_append(c, "        hand[RT_HAND_FULL] = false;\n");
    text_printf(c, "        if (RT_UNLIKELY(!f%zu(&n->m, (word[]){base + offset}, %s))) goto raised;\n",
                numbers[step->function->index], step->inlined ? "hand" : "0");
    if (step->hands_on) write_handing_on(c, step);
    text_append(c, "        if (RT_UNLIKELY(n->m.firings >= n->pause)) goto paused;\n");
    if (v->direct && step->follower && !step->hands_on)
        text_printf(c, "        if (RT_LIKELY(n->awake == %#" PRIx64 "u)) goto S%d;\n", step->follower,
                    __builtin_ctzll(step->follower));
    text_append(c, "        goto choose;\n");
}

static void write_choice(text *c, const native_visit *v) {
    text_append(c, "choose:\n"
                   "    if (!n->awake) return RT_RESTS;\n"
                   "    unsigned rank = (unsigned)__builtin_ctzll(n->awake), offset;\n");
    if (!v->direct) {
        text_append(c, "    const rt_entry *entries = rt_entries_of(region);\n"
                       "    rank = rt_choose_rank(n, rank, entries[rank].peers);\n"
                       "    offset = entries[rank].offset;\n"
                       "    switch (entries[rank].step) {\n");
        return;
    }
    text_append(c, "    static const uint64_t peers[] = {");
    for (size_t i = 0; i < v->steps.count; i++) text_printf(c, "%#" PRIx64 "u, ", v->steps.items[i].peers);
    text_append(c, "};\n"
                   "    if (n->awake & (n->awake - 1)) rank = rt_choose_rank(n, rank, peers[rank]);\n"
                   "    switch (rank) {\n");
}

static void write_visit(text *c, const native_visit *v, size_t index, const size_t *numbers) {
    text_printf(c, "\nRT_HOT rt_ending v%zu(rt_net *n, void *region, rt_cell *cell) {\n", index);
    text_append(c, "    word base = word_of_pointer(region), hand[RT_HAND_TOKEN + RT_MAX_HANDED_WORDS];\n");
    for (size_t i = 0; i < v->steps.count; i++) {
        if (!v->steps.items[i].is_handed) continue;
        text_printf(c, "    static const rt_traits trigger%zu = ", i);
        write_traits(c, &v->steps.items[i].trigger);
    }
    write_deliveries(c, v);
    write_choice(c, v);
    for (size_t i = 0; i < v->steps.count; i++) write_attempt(c, v, i, numbers);
    text_append(c, "    default: __builtin_unreachable();\n"
                   "    }\n"
                   "tried:\n"
                   "    if (n->m.firings < n->pause) goto choose;\n"
                   "paused:\n"
                   "    return rt_leave_visit(n, (unsigned)__builtin_ctzll(n->bit), RT_PAUSED);\n"
                   "raised:\n"
                   "    return rt_leave_visit(n, (unsigned)__builtin_ctzll(n->bit), RT_RAISED);\n"
                   "}\n");
}

static const bool *find_inlined(context *cx, const native_plan *plan, size_t count) {
    bool *inlined = NEW_ARRAY(cx, bool, count);
    for (const native_visit *v = plan->visits; v != plan->visits + plan->visit_count; v++)
        for (size_t i = 0; i < v->steps.count; i++)
            inlined[v->steps.items[i].function->index] = v->steps.items[i].inlined;
    return inlined;
}

text native_complete(context *cx, const ml_program *program, const native_source *written,
                     const native_plan *plan) {
    const ir_function *const *functions = written->functions.items;
    size_t *numbers = NEW_ARRAY(cx, size_t, program->functions.count);
    const bool *inlined = plan ? find_inlined(cx, plan, program->functions.count) : NULL;
    text c = {.cx = cx};
    if (plan && !plan->traced) text_append(&c, "#define RT_MAY_TRACE 0\n");
    text_add(&c, native_prelude_text, native_prelude_text_length);
    for (size_t i = 0; i < written->places.count; i++) {
        text_printf(&c, "static const rt_traits traits%zu = ", i);
        write_traits(&c, plan ? &plan->traits[i] : &rt_no_traits);
    }
    for (size_t n = 0; n < written->functions.count; n++) {
        numbers[functions[n]->index] = n;
        bool is_step = plan && plan->only_visited[functions[n]->index];
        const char *manner = !is_step                       ? "static"
                             : inlined[functions[n]->index] ? "RT_INLINE"
                                                            : "RT_OUT_OF_LINE";
        text_printf(&c, "%s rt_function f%zu;\n", manner, n);
    }
    text_add(&c, written->body.bytes, written->body.length);
    for (size_t i = 0; plan && i < plan->visit_count; i++) write_visit(&c, &plan->visits[i], i, numbers);

    text_append(&c, "\nrt_function *const " NATIVE_TABLE "[] = {");
    for (size_t n = 0; n < written->functions.count; n++)
        if (plan && plan->only_visited[functions[n]->index]) text_append(&c, "0, ");
        else text_printf(&c, "f%zu, ", n);
    text_append(&c, "0};\nrt_visit *const " NATIVE_VISITS "[] = {");
    for (size_t i = 0; plan && i < plan->visit_count; i++) text_printf(&c, "v%zu, ", i);
    text_append(&c, "0};\n");
    return c;
}
