/* The outline of a net: each of its checked modules as a page of nodes and arcs. */
#include "api/preview.h"
#include "base/text.h"
#include "net/elaborate.h"

#include <stdlib.h>

typedef ARRAY(const module *) module_list;

typedef struct sheet {
    cpn_page page;
    const module *module;
    ARRAY(const cpn_group *) groups;
    ARRAY(const cpn_node *) nodes;
    ARRAY(const cpn_arc *) arcs;
} sheet;

typedef struct socket {
    cpn_arc *arc;
    const char *port;
} socket;

struct cpn_outline {
    context cx;
    const cpn_net *net;
    ARRAY(sheet *) sheets;
    ARRAY(socket) sockets;
    table made;  /* the sheet of a module, the group of a block, the node of a statement */
    table marks; /* the node of a place, by the address of its marking */
    table given; /* the modules that settings and <use>s name, by the element of their slot */
};

static void *recall(const table *t, const void *key) { return table_find(t, (const void *)&key, sizeof key); }

static void remember(cpn_outline *o, table *t, const void *key, void *value) {
    table_store(&o->cx, t, (const void *)&key, sizeof key, value);
}

static const char *attribute(const statement *s, attribute_kind which) {
    return element_attribute(s->element, which, "");
}

static const char *code_of(const element *e) { return snippet_is_blank(&e->text) ? "" : e->text.text; }

/* The page is filled in when its turn comes. */
static const cpn_page *page_of(cpn_outline *o, const module *m) {
    sheet *s = recall(&o->made, m);
    if (s) return &s->page;
    s = NEW(&o->cx, sheet);
    s->module = m;
    s->page = (cpn_page){
        .index = o->sheets.count, .name = m->file->name, .path = m->file->path, .doc = m->file->root->doc};
    remember(o, &o->made, m, s);
    PUSH(&o->cx, o->sheets, s);
    return &s->page;
}

/* ---- Slots. Elaboration has not seen those of a part, or of an <if> that does not hold. ---- */

static void give(cpn_outline *o, const option *slot, const module *m) {
    module_list *given = recall(&o->given, slot->element);
    if (!given) remember(o, &o->given, slot->element, given = NEW(&o->cx, module_list));
    for (size_t i = 0; i < given->count; i++)
        if (given->items[i] == m) return;
    PUSH(&o->cx, *given, m);
}

/* What the `module` of an <instance> or a <use> means, if it names a slot. */
static module_list fillers_of(cpn_outline *o, const statement *s) {
    if (s->filled_in && s->filled_in == o->net->flat)
        return (module_list){s->fillers.items, s->fillers.count, 0};
    const module_list *given = recall(&o->given, s->slot->element);
    if (given) return *given;
    return (module_list){(const module **)&s->slot->initial_module, s->slot->initial_module != NULL, 0};
}

static void add_use(cpn_outline *o, const statement *use) {
    for (const assignment *a = use->assignments; a; a = a->next) {
        module_list used = use->slot ? fillers_of(o, use) : (module_list){(const module **)&a->module, 1, 0};
        for (size_t i = 0; i < used.count; i++) give(o, a->option, used.items[i]);
    }
}

/* ---- Nodes ---- */

static const char *group_text(context *cx, const block *b) {
    const statement *s = b->owner;
    if (s->element->kind == ELEMENT_IF)
        return text_format(cx, "%s %s", b == s->inside ? "if" : "unless", attribute(s, ATTRIBUTE_TEST));
    if (s->element->attributes[ATTRIBUTE_IN])
        return text_format(cx, "for %s in %s", attribute(s, ATTRIBUTE_VAR), attribute(s, ATTRIBUTE_IN));
    return text_format(cx, "for %s from %s to %s", attribute(s, ATTRIBUTE_VAR), attribute(s, ATTRIBUTE_FROM),
                       attribute(s, ATTRIBUTE_TO));
}

static const cpn_group *group_of(cpn_outline *o, sheet *on, const block *b) {
    cpn_group *group = recall(&o->made, b);
    if (group || !b->owner) return group;
    const cpn_group *outer = group_of(o, on, b->outer);
    group = NEW(&o->cx, cpn_group);
    *group = (cpn_group){on->groups.count, outer, group_text(&o->cx, b)};
    remember(o, &o->made, b, group);
    PUSH(&o->cx, on->groups, group);
    return group;
}

static const char *gather_code(context *cx, const element *parent, element_kind kind, const char *between) {
    text all = {.cx = cx};
    for (size_t i = 0; i < parent->children.count; i++) {
        const element *e = parent->children.items[i];
        if (e->kind != kind || !*code_of(e)) continue;
        if (all.length) text_append(&all, between);
        if (kind == ELEMENT_SET) text_printf(&all, "%s = ", element_attribute(e, ATTRIBUTE_NAME, ""));
        text_append(&all, e->text.text);
    }
    return text_string(&all);
}

static void add_subnets(cpn_outline *o, const statement *s, cpn_node *node) {
    module_list modules = s->slot ? fillers_of(o, s) : (module_list){(const module **)&s->module, 1, 0};
    const cpn_page **pages = NEW_ARRAY(&o->cx, const cpn_page *, modules.count);
    for (size_t i = 0; i < modules.count; i++) pages[i] = page_of(o, modules.items[i]);
    node->subnets = pages;
    node->subnet_count = modules.count;
    if (!*node->name && (s->slot || !modules.count)) node->name = attribute(s, ATTRIBUTE_MODULE);
}

/* "3", or "2 to 5, deadline 4". */
static const char *timing_text(context *cx, const statement *s) {
    const char *latest = attribute(s, ATTRIBUTE_LATEST), *deadline = attribute(s, ATTRIBUTE_DEADLINE);
    const char *duration = *latest ? text_format(cx, "%s to %s", attribute(s, ATTRIBUTE_EARLIEST), latest)
                                   : attribute(s, ATTRIBUTE_DELAY);
    return *deadline ? text_format(cx, "%s, deadline %s", duration, deadline) : duration;
}

static void add_node(cpn_outline *o, sheet *on, const statement *s, cpn_node_kind kind) {
    const element *e = s->element;
    cpn_node *node = NEW(&o->cx, cpn_node);
    *node = (cpn_node){.index = on->nodes.count,
                       .kind = kind,
                       .name = attribute(s, ATTRIBUTE_NAME),
                       .doc = e->doc,
                       .group = group_of(o, on, s->block),
                       .colset = attribute(s, ATTRIBUTE_COLSET),
                       .marking = s->place ? code_of(e) : "",
                       .size = attribute(s, ATTRIBUTE_SIZE),
                       .fusion = attribute(s, ATTRIBUTE_FUSION),
                       .fifo = s->place && s->place->decl.fifo,
                       .token_count = -1,
                       .tokens = "",
                       .guard = gather_code(&o->cx, e, ELEMENT_GUARD, ", "),
                       .delay = timing_text(&o->cx, s),
                       .priority = attribute(s, ATTRIBUTE_PRIORITY),
                       .code = gather_code(&o->cx, e, s->transition ? ELEMENT_LET : ELEMENT_SET, "\n")};
    if (kind == CPN_NODE_INSTANCE) add_subnets(o, s, node);
    if (s->place && s->place->decl.marking) remember(o, &o->marks, s->place->decl.marking, node);
    remember(o, &o->made, s, node);
    PUSH(&o->cx, on->nodes, node);
}

/* ---- Arcs ---- */

/* How likely it is that a reference means this declaration of its family; 0 if it cannot. */
static size_t likelihood(const reference *r, const char *written, const statement *member) {
    if (check_excludes(r->name.block, member->block)) return 0;
    if (!text_same_but_for_spaces(written, attribute(member, ATTRIBUTE_NAME))) return 1;
    return 2 + check_shared_loops(r->name.block, member->block);
}

/* An index has no value yet, so the arc goes to each declaration that it is most likely to mean. */
static void add_arcs(cpn_outline *o, sheet *on, const reference *r, cpn_arc arc, const char *port) {
    size_t best = 0;
    for (size_t i = 0; i < r->family->members.count; i++) {
        size_t score = likelihood(r, arc.place_name, r->family->members.items[i]);
        if (score > best) best = score;
    }
    for (size_t i = 0; i < r->family->members.count; i++) {
        if (likelihood(r, arc.place_name, r->family->members.items[i]) < best) continue;
        cpn_node *place = recall(&o->made, r->family->members.items[i]);
        place->flow |= arc.flow;
        arc.place = place;
        cpn_arc *kept = duplicate(&o->cx, &arc, 1, sizeof arc);
        PUSH(&o->cx, on->arcs, kept);
        if (port) PUSH(&o->cx, o->sockets, (socket){kept, port});
    }
}

static void add_transition_arcs(cpn_outline *o, sheet *on, const statement *s) {
    static const cpn_arc_kind kinds[] = {[ARC_IN] = CPN_ARC_IN,           [ARC_OUT] = CPN_ARC_OUT,
                                         [ARC_READ] = CPN_ARC_READ,       [ARC_READ_ALL] = CPN_ARC_READ_ALL,
                                         [ARC_INHIBIT] = CPN_ARC_INHIBIT, [ARC_RESET] = CPN_ARC_RESET};
    size_t count = 0;
    for (size_t i = 0; i < s->element->children.count; i++) {
        const element *e = s->element->children.items[i];
        if (e->kind < ELEMENT_IN || e->kind > ELEMENT_RESET) continue;
        cpn_arc arc = {.kind = kinds[s->transition->decl.arcs.items[count].kind],
                       .transition = recall(&o->made, s),
                       .place_name = element_attribute(e, ATTRIBUTE_PLACE, ""),
                       .inscription = code_of(e)};
        if (e->kind == ELEMENT_MISS)
            arc.inscription = text_format(&o->cx, "on a miss: %s", *code_of(e) ? code_of(e) : "()");
        if (arc.kind != CPN_ARC_OUT) arc.flow |= CPN_FLOW_IN;
        if (arc.kind != CPN_ARC_IN && arc.kind != CPN_ARC_RESET) arc.flow |= CPN_FLOW_OUT;
        add_arcs(o, on, &s->transition->places.items[count++], arc, NULL);
    }
}

static void add_socket(cpn_outline *o, sheet *on, const statement *s) {
    cpn_arc arc = {.kind = CPN_ARC_SOCKET,
                   .transition = recall(&o->made, s->block->instance),
                   .place_name = attribute(s, ATTRIBUTE_PLACE),
                   .inscription = attribute(s, ATTRIBUTE_PORT)};
    add_arcs(o, on, &s->connected, arc, s->name.base);
}

static unsigned flow_behind(const cpn_outline *o, const socket *s) {
    unsigned flow = 0;
    const cpn_node *instance = s->arc->transition;
    for (size_t i = 0; i < instance->subnet_count; i++) {
        const family *ports =
            table_get(&o->sheets.items[instance->subnets[i]->index]->module->places, s->port);
        for (size_t k = 0; ports && k < ports->members.count; k++)
            flow |= ((const cpn_node *)recall(&o->made, ports->members.items[k]))->flow;
    }
    return flow;
}

/* A module may contain itself, so this goes on until nothing changes. */
static void spread_flows(cpn_outline *o) {
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = o->sockets.count; i-- > 0;) {
            cpn_arc *arc = o->sockets.items[i].arc;
            unsigned flow = flow_behind(o, &o->sockets.items[i]);
            changed |= flow != arc->flow;
            arc->flow = flow;
            ((cpn_node *)arc->place)->flow |= flow;
        }
    }
}

/* ---- Pages ---- */

static void fill(cpn_outline *o, sheet *on) {
    statement *const *all = on->module->statements.items;
    size_t count = on->module->statements.count;
    for (size_t i = 0; i < count; i++) {
        element_kind kind = all[i]->element->kind;
        if (all[i]->place) add_node(o, on, all[i], kind == ELEMENT_PORT ? CPN_NODE_PORT : CPN_NODE_PLACE);
        if (kind == ELEMENT_TRANSITION) add_node(o, on, all[i], CPN_NODE_TRANSITION);
        if (kind == ELEMENT_INSTANCE) add_node(o, on, all[i], CPN_NODE_INSTANCE);
    }
    for (size_t i = 0; i < count; i++) {
        if (all[i]->transition) add_transition_arcs(o, on, all[i]);
        if (all[i]->element->kind == ELEMENT_CONNECT) add_socket(o, on, all[i]);
        if (all[i]->element->kind == ELEMENT_USE) add_use(o, all[i]);
    }
    on->page.groups = on->groups.items;
    on->page.group_count = on->groups.count;
    on->page.nodes = on->nodes.items;
    on->page.node_count = on->nodes.count;
    on->page.arcs = on->arcs.items;
    on->page.arc_count = on->arcs.count;
}

static void add_tokens(cpn_outline *o) {
    const net *flat = o->net->flat;
    preview *p = preview_new(&o->cx, o->net);
    table seen = {0};
    for (size_t i = 0; i < flat->places.count; i++) {
        cpn_node *node = recall(&o->marks, flat->places.items[i].decl->marking);
        if (!node) continue;
        int64_t count = preview_place(p, i);
        const char *tokens = preview_text(p);
        if (!recall(&seen, node)) {
            remember(o, &seen, node, node);
            node->token_count = count;
            node->tokens = text_format(&o->cx, "%s", tokens);
        }
        if (count != node->token_count) node->token_count = -1;
        if (count != node->token_count || strcmp(tokens, node->tokens) != 0) node->tokens = "";
    }
}

static void make(void *argument) {
    cpn_outline *o = argument;
    const module *top = o->net->top;
    for (size_t i = 0; i < top->options.count; i++)
        if (top->options.items[i]->interface && o->net->choices[i].by != CHOSEN_BY_DEFAULT)
            give(o, top->options.items[i], o->net->choices[i].module);
    page_of(o, top);
    for (size_t i = 0; i < o->sheets.count; i++) fill(o, o->sheets.items[i]);
    spread_flows(o);
    if (o->net->flat) add_tokens(o);
}

cpn_status cpn_outline_new(const cpn_net *loaded, cpn_outline **outline, cpn_error **error) {
    cpn_outline *o = calloc(1, sizeof *o);
    *outline = NULL;
    if (!o) {
        if (error) *error = NULL;
        return CPN_LIMIT;
    }
    o->net = loaded;
    cpn_status status = protect(&o->cx, make, o, error);
    if (status == CPN_OK) *outline = o;
    else cpn_outline_free(o);
    return status;
}

const cpn_page *cpn_outline_page(const cpn_outline *outline, size_t index) {
    return index < outline->sheets.count ? &outline->sheets.items[index]->page : NULL;
}

void cpn_outline_free(cpn_outline *outline) {
    if (!outline) return;
    context_close(&outline->cx);
    free(outline);
}
