#include "verify/model.h"

#include <math.h>
#include <stdlib.h>

cpn_number model_number(const model *m, word time) {
    return m->real_time ? (cpn_number){false, 0, word_real(time)} : (cpn_number){true, time, (double)time};
}

bool model_time_plus(const model *m, word a, word b, word *sum) {
    if (!m->real_time) return !__builtin_add_overflow(a, b, sum) && *sum != INT64_MAX;
    *sum = word_of_real(word_real(a) + word_real(b));
    return isfinite(word_real(*sum));
}

static void add_places(model *m) {
    m->places = NEW_ARRAY(m->cx, model_place, m->place_count);
    for (size_t i = 0; i < m->place_count; i++) {
        const net_place *place = &m->flat->places.items[i];
        model_place *p = &m->places[i];
        p->token = m->code->places[i].token;
        p->timed = place->decl->colset->timed && !m->flat->program->untimed;
        p->fifo = place->decl->fifo && p->token->width;
        p->counter = !p->token->width && !p->timed;
        if (p->timed) PUSH(m->cx, m->timed_places, i);
        if (m->code->places[i].legal)
            PUSH(m->cx, p->checks, (token_check){m->code->places[i].legal, &place->origin});
    }
}

typedef struct ranked {
    word priority;
    size_t transition;
} ranked;

static int by_priority(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->priority != b->priority) return a->priority < b->priority ? -1 : 1;
    return (a->transition > b->transition) - (a->transition < b->transition);
}

static void add_transitions(model *m) {
    size_t count = m->flat->transitions.count;
    ranked *order = NEW_ARRAY(m->cx, ranked, count);
    for (size_t i = 0; i < count; i++) order[i] = (ranked){m->code->transitions[i].priority, i};
    qsort(order, count, sizeof *order, by_priority);
    m->by_rank = NEW_ARRAY(m->cx, size_t, count);
    for (size_t rank = 0; rank < count; rank++) {
        size_t index = m->by_rank[rank] = order[rank].transition;
        const net_transition *t = &m->flat->transitions.items[index];
        for (size_t i = 0; i < t->decl->arcs.count; i++) {
            const arc_decl *arc = &t->decl->arcs.items[i];
            model_place *p = &m->places[t->places[i]];
            p->listed |= arc->kind == ARC_READ_ALL || (arc->kind == ARC_INHIBIT && arc->inscription);
            if (m->code->transitions[index].code->needs[i]) PUSH(m->cx, p->needed_by, rank);
        }
    }
}

size_t model_add_condition(model *m, condition c) {
    for (size_t g = 0; g < c.groups.count; g++)
        for (size_t i = 0; i < c.groups.items[g].count; i++)
            PUSH(m->cx, m->places[c.groups.items[g].items[i]].conditions, m->conditions.count);
    PUSH(m->cx, m->conditions, c);
    return m->conditions.count - 1;
}

static void add_observer(model *m, const net_observer *o, const compiled_observer *compiled) {
    bool asserts = o->decl->kind == OBSERVE_ASSERT;
    if (o->decl->transition || o->decl->moment || o->decl->stamped ||
        (!asserts && o->decl->kind != OBSERVE_STOP))
        return;
    if (o->decl->match) {
        if (asserts) PUSH(m->cx, m->places[o->target].checks, (token_check){compiled->code, &o->origin});
        return;
    }
    condition c = {
        asserts ? CONDITION_ASSERT : CONDITION_STOP, compiled->code, o->origin, compiled->timely, {0}};
    for (size_t i = 0; i < o->decl->markings.count; i++)
        PUSH(m->cx, c.groups, (indices){(size_t *)&o->markings[i], 1, 1});
    model_add_condition(m, c);
}

model *model_new(context *cx, const net_code *code) {
    model *m = NEW(cx, model);
    const net *flat = code->flat;
    *m = (model){.cx = cx,
                 .code = code,
                 .flat = flat,
                 .options = {.keeps_data = flat->keeps_data},
                 .real_time = flat->program->world->real_time,
                 .place_count = flat->places.count};
    add_places(m);
    add_transitions(m);
    for (size_t i = 0; i < flat->observers.count; i++)
        add_observer(m, &flat->observers.items[i], &code->observers[i]);
    return m;
}
