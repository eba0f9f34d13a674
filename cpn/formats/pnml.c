/* The structure of a PNML file: its nets, their pages, and what the arcs join. */
#include "base/suggestion.h"
#include "formats/pnml_reader.h"

#include <string.h>

/* The net, or one of WoPeD's subprocesses in it. */
struct pnml_level {
    const pnml_level *outer;
};

typedef struct flat_net {
    pnml_reader *r;
    ARRAY(pnml_node *) nodes;
    pnml_children arcs;
} flat_net;

/* ---- Pages ---- */

static bool is_reference(const xml_node *xml) {
    return xml_is(xml, "referencePlace") || xml_is(xml, "referenceTransition");
}

static bool encloses(const pnml_level *outer, const pnml_level *inner) {
    while (inner->outer && inner->outer != outer) inner = inner->outer;
    return inner->outer != NULL;
}

static void add_node(flat_net *n, const xml_node *xml, const pnml_level *level) {
    pnml_reader *r = n->r;
    const char *id = pnml_required(r, xml, "id");
    const pnml_node *first = table_get(&r->nodes, id);
    /* A subprocess shows the places on its border once more. */
    if (first && xml_is(xml, "place") && first->is_place && encloses(first->level, level)) return;
    if (first)
        fail(r->cx, xml->at, "the id `%s` is used twice\nit is also on line %zu", id,
             source_locate(first->xml->at).line);
    pnml_node *node = NEW(r->cx, pnml_node);
    *node = (pnml_node){.xml = xml,
                        .id = id,
                        .is_place = xml_is(xml, "place") || xml_is(xml, "referencePlace"),
                        .level = level,
                        .original = is_reference(xml) ? NULL : node};
    table_put(r->cx, &r->nodes, id, node);
    if (is_reference(xml)) pnml_admit(r, xml, "", "ref");
    else PUSH(r->cx, n->nodes, node);
}

/* Flattens a net or a page, but for its subprocesses, which it lists. */
static void add_page(flat_net *n, const xml_node *page, const pnml_level *level,
                     pnml_children *subprocesses) {
    pnml_admit(n->r, page,
               "page place transition arc referencePlace referenceTransition declaration "
               "finalmarkings token tokenclass labels stategroup definition",
               "type active");
    for (size_t i = 0; i < page->children.count; i++) {
        const xml_node *child = page->children.items[i];
        if (xml_is(child, "arc")) PUSH(n->r->cx, n->arcs, child);
        else if (xml_is(child, "place") || xml_is(child, "transition") || is_reference(child))
            add_node(n, child, level);
        else if (xml_is(child, "declaration")) pnml_note_declarations(n->r, child);
        else if (xml_is(child, "page") && pnml_child(n->r, child, "net"))
            PUSH(n->r->cx, *subprocesses, child);
        else if (xml_is(child, "page")) add_page(n, child, level, subprocesses);
    }
}

static void add_level(flat_net *n, const xml_node *net, const pnml_level *outer) {
    pnml_reader *r = n->r;
    pnml_level *level = NEW(r->cx, pnml_level);
    level->outer = outer;
    pnml_children subprocesses = {0};
    add_page(n, net, level, &subprocesses);
    for (size_t i = 0; i < subprocesses.count; i++) {
        const xml_node *page = subprocesses.items[i];
        pnml_admit(r, page, "net", "");
        pnml_node *transition = table_get(&r->nodes, pnml_required(r, page, "id"));
        if (!transition || !xml_is(transition->xml, "transition"))
            fail(r->cx, page->at,
                 "a page that holds a <net> needs the id of the transition that it replaces");
        transition->replaced = true;
        add_level(n, pnml_child(r, page, "net"), level);
    }
}

/* ---- Arcs ---- */

static pnml_node *node_named(const pnml_reader *r, const xml_node *by, const char *attribute) {
    const char *id = pnml_required(r, by, attribute);
    pnml_node *node = table_get(&r->nodes, id);
    if (node) return node;
    suggestion close = {.wanted = id};
    for (const table_entry *e = table_first(&r->nodes); e; e = table_next(e))
        suggestion_offer(&close, table_key(e));
    fail(r->cx, by->at, "no place or transition has the id `%s`%s", id, suggestion_text(r->cx, &close));
}

static void follow_reference(const pnml_reader *r, pnml_node *start) {
    pnml_node *end = start;
    while (!end->original) {
        if (end->followed)
            fail(r->cx, start->xml->at, "the references from `%s` lead in a circle", start->id);
        end->followed = true;
        pnml_node *next = node_named(r, end->xml, "ref");
        if (next->is_place != end->is_place)
            fail(r->cx, end->xml->at, "<%s> refers to the %s `%s`", end->xml->name,
                 next->is_place ? "place" : "transition", next->id);
        end = next;
    }
    for (pnml_node *on = start; !on->original; on = node_named(r, on->xml, "ref"))
        on->original = end->original;
}

static void join(pnml_reader *r, const xml_node *xml) {
    pnml_node *from = node_named(r, xml, "source")->original, *to = node_named(r, xml, "target")->original;
    if (from->is_place == to->is_place)
        fail(r->cx, xml->at, "this arc joins two %s, `%s` and `%s`",
             from->is_place ? "places" : "transitions", from->id, to->id);
    pnml_node *place = from->is_place ? from : to, *transition = from->is_place ? to : from;
    pnml_arc arc = pnml_read_arc(r, xml, place, from->is_place);
    PUSH(r->cx, transition->arcs, arc);
}

/* ---- Nets ---- */

/* Ids that can stay as they are have the first choice. */
static void name_nodes(const flat_net *n) {
    for (int exact = 1; exact >= 0; exact--)
        for (size_t i = 0; i < n->nodes.count; i++) {
            pnml_node *node = n->nodes.items[i];
            pnml_name_kind kind = node->is_place ? NAME_PLACE : NAME_TRANSITION;
            if (!node->name)
                node->name = exact ? pnml_exact_name(n->r, kind, node->id) : pnml_name(n->r, kind, node->xml);
        }
}

static void read_net(pnml_reader *r, const xml_node *net, element *body) {
    r->nodes = r->place_names = r->transition_names = r->sorts = r->variables = r->operators = (table){0};
    r->colour = NULL;
    flat_net n = {.r = r};
    add_level(&n, net, NULL);
    for (const table_entry *e = table_first(&r->nodes); e; e = table_next(e))
        follow_reference(r, table_value(e));
    for (size_t i = 0; i < n.arcs.count; i++) join(r, n.arcs.items[i]);
    name_nodes(&n);
    for (size_t i = 0; i < n.nodes.count; i++)
        if (n.nodes.items[i]->is_place) pnml_write_place(r, n.nodes.items[i], body);
    for (size_t i = 0; i < n.nodes.count; i++)
        if (!n.nodes.items[i]->is_place && !n.nodes.items[i]->replaced)
            pnml_write_transition(r, n.nodes.items[i], body);
}

/* The parameter `net` chooses one, and each stands in an <if>. */
static void read_choice_of_nets(pnml_reader *r, const pnml_children *nets, element *body) {
    context *cx = r->cx;
    element *choice = pnml_element(r, r->module, ELEMENT_PARAM, r->module->at, "");
    pnml_set(r, choice, ATTRIBUTE_NAME, "net");
    pnml_set(r, choice, ATTRIBUTE_TYPE, "string");
    pnml_set(r, choice, ATTRIBUTE_DEFAULT, "\"\"");
    choice->doc = "The id of one of the file's nets.";
    table_put(cx, &r->value_names, "net", NEW(cx, size_t));
    element *requirement = pnml_element(r, r->module, ELEMENT_REQUIRE, r->module->at, "");
    text literals = {.cx = cx}, settings = {.cx = cx};
    table ids = {0};
    for (size_t i = 0; i < nets->count; i++) {
        const xml_node *net = nets->items[i];
        const char *id = pnml_required(r, net, "id"), *literal = text_quoted(cx, id);
        if (table_get(&ids, id)) fail(cx, net->at, "two nets have the id `%s`", id);
        table_put(cx, &ids, id, &ids);
        text_printf(&literals, "%s%s", i ? ", " : "", literal);
        text_printf(&settings, "%snet=%s", i ? ", " : "", id);
        element *branch = pnml_element(r, body, ELEMENT_IF, net->at, "");
        pnml_set(r, branch, ATTRIBUTE_TEST, text_format(cx, "net = %s", literal));
        read_net(r, net, branch);
    }
    pnml_set(r, requirement, ATTRIBUTE_TEST, text_format(cx, "mem [%s] net", text_string(&literals)));
    requirement->doc =
        text_format(cx, "This file holds several nets. Choose one: %s.", text_string(&settings));
}

const element *pnml_read(context *cx, const xml_node *root) {
    pnml_reader r = {.cx = cx};
    pnml_admit(&r, root, "net query k-bound feature", "");
    pnml_children nets = {0};
    for (size_t i = 0; i < root->children.count; i++)
        if (xml_is(root->children.items[i], "net")) PUSH(cx, nets, root->children.items[i]);
    if (!nets.count) fail(cx, root->at, "this file holds no <net>");

    r.module = pnml_element(&r, NULL, ELEMENT_MODULE, root->at, "");
    pnml_begin_sorts(&r, root->at);
    pnml_declare(&r, root->at, "val each' = ext_ms; fun without' a b = a -- intersect a b;");
    element body = {0};
    if (nets.count > 1) read_choice_of_nets(&r, &nets, &body);
    else {
        r.module->doc = pnml_label(&r, nets.items[0], "name").text;
        read_net(&r, nets.items[0], &body);
    }
    element *run = pnml_element(&r, r.module, ELEMENT_RUN, root->at, "");
    pnml_set(&r, run, ATTRIBUTE_STEPS, "100000");
    pnml_set(&r, run, ATTRIBUTE_KEEP_DATA, "true");
    for (size_t i = 0; i < body.children.count; i++) PUSH(cx, r.module->children, body.children.items[i]);
    return r.module;
}
