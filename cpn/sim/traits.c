/* What the places of each arc have in common, which native code may take for granted. */
#include "sim/simulation.h"

enum { LASTING_FLAGS = RT_QUEUE | RT_CROWDED | RT_RELAYED | RT_METERED | RT_TAGGED | RT_OBSERVED };

rt_traits traits_of(rt_place *p) {
    word home = p->extras->home ? word_of_pointer(p->extras->home) - word_of_pointer(p) : 0;
    rt_traits t = {.has = p->flags & LASTING_FLAGS,
                   .lacks = (~p->flags & LASTING_FLAGS) | (p->extras->watchable ? 0 : RT_WATCHED),
                   .width = p->width,
                   .tagged = p->flags & RT_TAGGED ? (uint16_t)(rt_tags_of(p)->offset + 1) : 0,
                   .roomy = p->width <= RT_NARROW && p->extras->first_capacity >= RT_FEW,
                   .home = home <= UINT16_MAX ? (uint16_t)home : 0,
                   .known = true,
                   .keyed_alike = true,
                   .metered_alike = p->flags & RT_METERED,
                   .woken_alike = !p->keying.count && !(p->flags & RT_CROWDED),
                   .keying = p->keying};
    if (t.metered_alike) t.meter_keying = ((const rt_meters *)rt_behind_wakes(p))->keying;
    t.only_by_key = !t.metered_alike || !((const rt_meters *)rt_behind_wakes(p))->counts_all;
    if (t.woken_alike) t.woken = p->wakes[0].wakes;
    return t;
}

static bool keys_alike(rt_keying a, rt_keying b) { return a.offset == b.offset && a.count == b.count; }

/* Leaves zeros for what differs, so that nets that differ only there share their code. */
void traits_keep_common(rt_traits *all, rt_traits one) {
    if (!all->known) *all = one;
    all->has &= one.has;
    all->lacks &= one.lacks;
    all->keyed_alike &= keys_alike(all->keying, one.keying);
    all->metered_alike &= one.metered_alike && keys_alike(all->meter_keying, one.meter_keying);
    all->woken_alike &= one.woken_alike && all->woken == one.woken;
    if (!all->keyed_alike) all->keying = (rt_keying){0};
    if (!all->metered_alike) all->meter_keying = (rt_keying){0};
    if (!all->woken_alike) all->woken = 0;
    all->only_by_key &= one.only_by_key;
    all->roomy &= one.roomy;
    all->unrivalled &= one.unrivalled;
    if (all->tagged != one.tagged) all->tagged = 0;
    if (all->home != one.home) all->home = 0;
    if (all->distance != one.distance) all->distance = 0;
}

static rt_traits traits_of_arc(const simulation *sim, size_t transition, size_t arc, bool unseen) {
    const compiled_transition *t = &sim->code->transitions[transition];
    rt_place *p = sim->places[sim->flat->transitions.items[transition].places[arc]];
    rt_traits traits = traits_of(p);
    word distance = word_of_pointer(p) - word_of_pointer(sim->nodes[transition]->words);
    bool is_direct = sim->nodes[transition]->words[NODE_PLACES + arc] == word_of_pointer(p);
    if (!is_direct) traits.lacks &= (uint16_t)~RT_OBSERVED;
    if (is_direct && p->extras->host == t->region && distance == (int32_t)distance)
        traits.distance = (int32_t)distance;
    const rt_node *node = sim->nodes[transition];
    traits.unrivalled = unseen && arc == t->code->trigger && t->code->starts_keyed && traits.tagged &&
                        traits.tagged == t->code->look_ups[arc] && node->bit &&
                        sim->regions[t->region].kind->entries[node->rank].peers == node->bit;
    return traits;
}

rt_traits *traits_of_arcs(simulation *sim, bool unseen) {
    const native_place *places = sim->source.places.items;
    size_t count = sim->source.places.count;
    rt_traits *traits = NEW_ARRAY(sim->cx, rt_traits, count);
    size_t *ends = NEW_ARRAY(sim->cx, size_t, sim->flat->program->functions.count);
    for (size_t i = 0; i < count; i++) ends[places[i].function->index] = i + 1;
    for (size_t i = 0; i < sim->flat->transitions.count; i++) {
        const ir_function *fire = sim->code->transitions[i].code->fire;
        for (size_t k = ends[fire->index]; k-- > 0 && places[k].function == fire;)
            traits_keep_common(&traits[k], traits_of_arc(sim, i, places[k].word - NODE_PLACES, unseen));
    }
    return traits;
}
