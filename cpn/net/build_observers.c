/* The observers of an instance. */
#include "net/builder.h"

#include <stdlib.h>

static const observer_variant *variant_for(const builder *b, const statement *s, const entry *target) {
    const observer_statement *o = s->observer;
    if (!target) return o->variants.items[0];
    for (size_t i = 0; i < o->variants.count; i++)
        if (o->variants.items[i]->target == target->statement) return o->variants.items[i];
    fail(b->cx, o->target.name.at, "`%s` is declared elsewhere than this can see\nname it with its index",
         target->name);
}

/* A state space has no stops. */
static void add_sentinel(builder *b, const transition_decl *decl, size_t original) {
    if (b->flat->program->exhaustive) return;
    net_transition copy = b->flat->transitions.items[original];
    copy.decl = decl;
    copy.origin.name = text_format(b->cx, "%s#stop%zu", copy.origin.name, b->flat->transitions.count);
    build_check_count(b, b->flat->transitions.count + 1, MAX_ELEMENTS, "transitions", decl->at);
    PUSH_LARGE(b->cx, b->flat->transitions, copy);
}

static void add_observer(builder *b, const frame *f, const item *it, const entry *target) {
    const observer_variant *v = variant_for(b, it->statement, target);
    if (target && v->sentinel) {
        add_sentinel(b, v->sentinel, target->index);
        return;
    }
    size_t *markings = v->markings.count ? NEW_ARRAY(b->cx, size_t, v->markings.count) : NULL;
    net_observer o = {
        &v->decl, {f->instance, it->turn->values, v->decl.name}, target ? target->index : 0, markings, 0};
    if (!o.origin.name)
        o.origin.name = v->decl.kind == OBSERVE_ASSERT ? "assert"
                        : v->decl.kind == OBSERVE_STOP ? "stop"
                                                       : "action";
    if (v->target_loops) o.origin.loops = b->flat->transitions.items[o.target].origin.loops;
    for (size_t i = 0; i < v->markings.count; i++) {
        const reference *r = &v->markings.items[i];
        markings[i] = r->family ? build_place_of(b, f, r, it->turn) : o.target;
    }
    build_check_count(b, b->flat->observers.count + 1, MAX_ELEMENTS, "monitors, asserts and stops",
                      v->decl.at);
    PUSH_LARGE(b->cx, b->flat->observers, o);
}

/* ---- Monitors ---- */

static const char *const kind_texts[] = {[OBSERVE_OCCUPANCY] = "the occupancy of a place",
                                         [OBSERVE_COUNT] = "a count of firings",
                                         [OBSERVE_SAMPLE] = "a sample at each firing"};

static void name_monitor(builder *b, const statement *s) {
    b->name.length = 0;
    text_append(&b->name, s->element->attributes[ATTRIBUTE_NAME]->text);
}

static net_monitor *monitor_of(builder *b, const statement *s) {
    observer_kind kind = check_monitor_kind(s->element);
    bool collects = s->element->kind == ELEMENT_COLLECTOR;
    name_monitor(b, s);
    entry *e = build_entry(b, &b->monitors);
    if (!e->statement) {
        e->statement = s;
        e->index = b->flat->monitors.count;
        PUSH(b->cx, b->flat->monitors,
             (net_monitor){.name = e->name, .unit = "", .doc = "", .kind = kind, .collects = collects});
    }
    net_monitor *m = &b->flat->monitors.items[e->index];
    position first = e->statement->element->at;
    if (m->collects != collects)
        fail(b->cx, s->element->at,
             "a <monitor> and a <collector> cannot both be called `%s`\nthe other is at %s:%zu", m->name,
             first.source->name, source_locate(first).line);
    if (m->kind != kind)
        fail(b->cx, s->element->at,
             "the monitor `%s` is %s here, but %s at %s:%zu\nmonitors of one name are merged, "
             "so they must be of one kind",
             m->name, kind_texts[kind], kind_texts[m->kind], first.source->name, source_locate(first).line);
    if (!*m->unit) m->unit = element_attribute(s->element, ATTRIBUTE_UNIT, "");
    if (!*m->doc) m->doc = s->element->doc;
    return m;
}

void build_count_monitor(builder *b, frame *f, const item *it) {
    name_monitor(b, it->statement);
    entry *e = build_entry(b, &f->monitors);
    if (e->stamp != f->stamp) *e = (entry){.stamp = f->stamp, .name = e->name};
    e->count++;
}

/* What tells a monitor from the others of its name in the instance; NULL if there are none. */
static const char *distinction(builder *b, frame *f, const item *it) {
    const statement *s = it->statement;
    name_monitor(b, s);
    if (build_find(b, f, &f->monitors)->count == 1 && !it->turn->depth) return NULL;
    build_add_loops(b, s->block, s->block->loops.count, it->turn);
    entry *e = build_entry(b, &f->distinctions);
    if (e->stamp != f->stamp) *e = (entry){.stamp = f->stamp, .name = e->name};
    return ++e->count == 1 ? e->name : text_format(b->cx, "%s#%zu", e->name, e->count);
}

static bool read_coordinate(const char **c, char end, int64_t *coordinate) {
    bool negative = **c == '~';
    char *after = NULL;
    long long value = strtoll(*c + negative, &after, 10);
    if (after == *c + negative || *after != end) return false;
    *coordinate = negative ? -value : value;
    *c = after + 1;
    return true;
}

/* Whether the name is like `p[2,3]`. */
static bool read_cell(const char *name, int64_t cell[2]) {
    const char *c = name + identifier_length(name);
    return *c++ == '[' && read_coordinate(&c, ',', &cell[0]) && read_coordinate(&c, ']', &cell[1]);
}

static void add_instance(builder *b, net_monitor *m, const char *path, cells c, size_t first_observer) {
    PUSH(b->cx, m->instances,
         (net_monitor_instance){path,
                                c.has_at,
                                c.has_toward,
                                {c.at[0], c.at[1]},
                                {c.toward[0], c.toward[1]},
                                first_observer,
                                b->flat->observers.count - first_observer});
}

static void build_monitor(builder *b, frame *f, const item *it, entries targets) {
    const observer_statement *o = it->statement->observer;
    net_monitor *m = monitor_of(b, it->statement);
    cells own = f->cells;
    build_cells(b, f, it, &own);
    const char *path = build_path(b, f->instance->path, distinction(b, f, it));
    size_t first = b->flat->observers.count;
    if (m->kind != OBSERVE_OCCUPANCY || !o->many) {
        for (size_t i = 0; i < targets.count; i++) add_observer(b, f, it, targets.items[i]);
        add_instance(b, m, path, own, first);
        return;
    }
    for (size_t i = 0; i < targets.count; i++) {
        cells c = own;
        c.has_at = c.has_at || read_cell(targets.items[i]->name, c.at);
        add_observer(b, f, it, targets.items[i]);
        add_instance(b, m, build_path(b, path, targets.items[i]->name), c, first + i);
    }
}

static void build_collector(builder *b, const frame *f, const item *it, entries targets) {
    net_monitor *m = monitor_of(b, it->statement);
    for (size_t i = 0; i < targets.count; i++) {
        size_t index = b->flat->observers.count;
        add_observer(b, f, it, targets.items[i]);
        b->flat->observers.items[index].monitor = (size_t)(m - b->flat->monitors.items);
        if (!m->instances.count) add_instance(b, m, "", (cells){0}, index);
    }
}

void build_observer(builder *b, frame *f, const item *it) {
    const observer_statement *o = it->statement->observer;
    const entry *one = o->target.family && !o->many ? build_resolve(b, f, &o->target, it->turn) : NULL;
    entries targets = o->many ? build_gathered(b, f, &o->target, it->turn) : (entries){&one, 1, 1};
    if (!targets.count) return;
    if (it->statement->element->kind == ELEMENT_MONITOR) build_monitor(b, f, it, targets);
    else if (it->statement->element->kind == ELEMENT_COLLECTOR) build_collector(b, f, it, targets);
    else
        for (size_t i = 0; i < targets.count; i++) add_observer(b, f, it, targets.items[i]);
}
