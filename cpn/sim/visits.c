/* Planning native visits: which kinds of region share one, what it runs, and where it delivers tokens. */
#include "sim/simulation.h"

enum {
    MOST_STEPS = 512,                /* in all visits */
    MOST_DOORS = 16,                 /* in one */
    MOST_INLINED_INSTRUCTIONS = 2000 /* in one: the compiler's time grows faster than a function does */
};

/* ---- Kinds of region ---- */

/* A region that is mostly relays is seldom visited. */
static bool gains_by_visit(const simulation *sim, const node_table *kind) {
    size_t relays = 0;
    for (size_t i = 0; i < kind->count; i++)
        relays += sim->regions[kind->first_region].nodes[i]->lane->relays;
    return !sim->inboxes[kind->first_region].region->crowded && 2 * relays < kind->count;
}

/* Until the visits are numbered, a kind's `visit` is 1 + the number of a kind of its family, and the first of
 * a family has its own. */
static node_table *first_of_family(const simulation *sim, node_table *kind) {
    while (kind->visit != kind->number + 1) {
        node_table *earlier = sim->node_tables.items[kind->visit - 1];
        kind->visit = earlier->visit;
        kind = earlier;
    }
    return kind;
}

/* Of the kinds with at least `fewest` regions. Gives the number of their functions. */
static size_t form_families(simulation *sim, size_t fewest) {
    node_table **users = NEW_ARRAY(sim->cx, node_table *, sim->flat->program->functions.count);
    size_t functions = 0;
    for (size_t i = 0; i < sim->node_tables.count; i++) {
        node_table *kind = sim->node_tables.items[i];
        kind->visit = kind->regions >= fewest && gains_by_visit(sim, kind) ? i + 1 : 0;
        for (size_t k = 0; kind->visit && k < kind->count; k++) {
            node_table **user = &users[kind->entries[k].function];
            functions += !*user;
            if (!*user) *user = kind;
            node_table *a = first_of_family(sim, *user), *b = first_of_family(sim, kind);
            a->visit = b->visit = a->visit < b->visit ? a->visit : b->visit;
        }
    }
    return functions;
}

/* Code for the layout that one table gives a net would have to be compiled again for the next. What a table
 * shapes is seldom repeated, so such a net gets visits only for families with several regions. */
static void drop_lone_regions(simulation *sim) {
    size_t *regions = NEW_ARRAY(sim->cx, size_t, sim->node_tables.count);
    node_table **kinds = sim->node_tables.items;
    for (size_t i = 0; i < sim->node_tables.count; i++)
        if (kinds[i]->visit) regions[first_of_family(sim, kinds[i])->number] += kinds[i]->regions;
    for (size_t i = 0; i < sim->node_tables.count; i++)
        if (regions[i] == 1) kinds[i]->visit = 0;
}

/* If there is too much code, the rarest kinds go without. Gives the number of visits. */
static size_t number_visits(simulation *sim) {
    size_t fewest = 1, count = 0;
    while (form_families(sim, fewest) > MOST_STEPS) fewest *= 2;
    if (sim->flat->has_tables) drop_lone_regions(sim);
    for (size_t i = 0; i < sim->node_tables.count; i++) {
        node_table *kind = sim->node_tables.items[i];
        if (kind->visit)
            kind->visit = kind->visit == i + 1 ? ++count : sim->node_tables.items[kind->visit - 1]->visit;
    }
    return count;
}

/* ---- Steps ---- */

/* The one node that a token of one of its output arcs is sure to wake. */
static uint64_t follower_of(const simulation *sim, size_t transition) {
    const net_transition *t = &sim->flat->transitions.items[transition];
    for (size_t arc = 0; arc < t->decl->arcs.count; arc++) {
        const rt_place *p = sim->places[t->places[arc]];
        uint64_t woken = p->wakes[0].wakes;
        if (t->decl->arcs.items[arc].kind == ARC_OUT && !sim->code->transitions[transition].delays[arc] &&
            !p->keying.count && woken && !(woken & (woken - 1)))
            return woken;
    }
    return 0;
}

static void add_steps(simulation *sim, native_visit *visits) {
    size_t *steps = NEW_ARRAY(sim->cx, size_t, sim->flat->program->functions.count); /* 1 + its number */
    for (size_t i = 0; i < sim->node_tables.count; i++) {
        const node_table *kind = sim->node_tables.items[i];
        if (!kind->visit) continue;
        native_visit *v = &visits[kind->visit - 1];
        bool is_first = !v->steps.count;
        for (size_t rank = 0; rank < kind->count; rank++) {
            rt_entry *entry = &kind->entries[rank];
            size_t transition = sim->regions[kind->first_region].nodes[rank]->index;
            if (!steps[entry->function]) {
                PUSH(sim->cx, v->steps,
                     (native_step){.function = sim->code->transitions[transition].code->fire,
                                   .offset = entry->offset,
                                   .peers = entry->peers,
                                   .follower = follower_of(sim, transition)});
                steps[entry->function] = v->steps.count;
            }
            entry->step = (uint32_t)steps[entry->function] - 1;
        }
        v->direct = is_first && v->steps.count == kind->count;
    }
}

static native_visit *visit_of(const simulation *sim, native_visit *all, size_t region_index) {
    const node_table *kind = sim->regions[region_index].kind;
    return kind && kind->visit && !sim_is_leader(sim, region_index) ? &all[kind->visit - 1] : NULL;
}

static const bool *find_only_visited(simulation *sim, native_visit *visits) {
    bool *only = NEW_ARRAY(sim->cx, bool, sim->flat->program->functions.count);
    const compiled_transition *first = sim->code->transitions, *end = first + sim->flat->transitions.count;
    for (const compiled_transition *t = first; t != end; t++) only[t->code->fire->index] = true;
    for (const compiled_transition *t = first; t != end; t++)
        only[t->code->fire->index] &= visit_of(sim, visits, t->region) != NULL;
    return only;
}

/* A function that a direct visit alone calls becomes part of it. In any other, that gains nothing. */
static void choose_inlined(native_visit *v, const bool *only_visited) {
    size_t size = 0;
    for (native_step *s = v->steps.items; s < v->steps.items + v->steps.count; s++) {
        s->inlined = v->direct && only_visited[s->function->index] &&
                     size + s->function->code.count <= MOST_INLINED_INSTRUCTIONS;
        if (s->inlined) size += s->function->code.count;
    }
}

/* ---- Doors ---- */

/* For each place, whether some arc is likely to add future tokens to it. */
static const bool *find_awaited(simulation *sim) {
    bool *awaited = NEW_ARRAY(sim->cx, bool, sim->flat->places.count);
    for (size_t i = 0; i < sim->flat->transitions.count; i++) {
        const net_transition *t = &sim->flat->transitions.items[i];
        for (size_t arc = 0; arc < t->decl->arcs.count; arc++)
            awaited[t->places[arc]] |= sim->code->transitions[i].delays[arc] ||
                                       (t->decl->delay && t->decl->arcs.items[arc].kind == ARC_OUT);
    }
    return awaited;
}

/* The places of one declaration share a door. */
static void add_doors(simulation *sim, native_visit *visits, size_t count) {
    const bool *awaited = find_awaited(sim);
    const place_decl **decls = NEW_ARRAY(sim->cx, const place_decl *, count *MOST_DOORS);
    for (size_t i = 0; i < sim->flat->places.count; i++) {
        rt_place *p = sim->places[i];
        const place_decl *decl = sim->flat->places.items[i].decl;
        native_visit *v = visit_of(sim, visits, p->region);
        if (!v || !awaited[i] || !decl->colset->timed || p->flags & (RT_RELAYED | RT_QUEUE)) continue;
        const place_decl **own = decls + (v - visits) * MOST_DOORS;
        size_t door = 0;
        while (door < v->doors.count && own[door] != decl) door++;
        if (door == MOST_DOORS) continue;
        if (door == v->doors.count) PUSH(sim->cx, v->doors, rt_no_traits);
        own[door] = decl;
        p->door = (uint8_t)(door + 1);
        rt_traits traits = traits_of(p);
        word distance = word_of_pointer(p) - word_of_pointer(sim->inboxes[p->region].region);
        if (distance == (int32_t)distance) traits.distance = (int32_t)distance;
        traits_keep_common(&v->doors.items[door], traits);
    }
}

/* See drop_lone_regions(). A crowded region is taken to be one. */
static void drop_lone_traits(const simulation *sim, const native_plan *plan) {
    for (size_t i = 0; i < sim->source.places.count; i++)
        if (!plan->only_visited[sim->source.places.items[i].function->index] ||
            !(plan->traits[i].lacks & RT_CROWDED))
            plan->traits[i] = rt_no_traits;
}

native_plan sim_plan_native(simulation *sim, bool visits) {
    visits &= sim->code->timed && (sim->has_leader || !sim->in_turns);
    size_t count = visits ? number_visits(sim) : 0;
    native_visit *all = NEW_ARRAY(sim->cx, native_visit, count);
    add_steps(sim, all);
    add_doors(sim, all, count);
    native_plan plan = {traits_of_arcs(sim, visits && !sim->has_leader && !sim->flat->has_tables), all, count,
                        find_only_visited(sim, all), sim->n.tracing};
    for (size_t i = 0; i < count; i++) choose_inlined(&all[i], plan.only_visited);
    if (sim->flat->has_tables) drop_lone_traits(sim, &plan);
    if (!plan.traced) sim_fuse(sim, &plan);
    return plan;
}
