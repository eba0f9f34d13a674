/* The structure of a .cpn file: its pages with their nodes, its fusion sets, and the tree of page instances.
 */
#include "formats/cpn_workspace.h"

#include <string.h>

enum { MAX_PAGE_DEPTH = 400 };

static void enter(workspace *w, table *ids, const xml_node *xml, void *thing) {
    const char *id = workspace_attribute(xml, "id");
    if (*id && table_get(ids, id)) fail(w->cx, xml->at, "two elements have the id `%s`", id);
    if (*id) table_put(w->cx, ids, id, thing);
}

static const char *describe(context *cx, const net_node *node) {
    const char *kind = node->is_place ? "place" : "transition";
    if (*node->title) return text_format(cx, "%s `%s`", kind, node->title);
    return text_format(cx, "a %s with no name (%s)", kind, workspace_attribute(node->xml, "id"));
}

/* ---- Nodes and arcs ---- */

static void read_node(workspace *w, page *p, const xml_node *xml) {
    net_node *node = NEW(w->cx, net_node);
    *node = (net_node){.xml = xml, .page = p, .is_place = xml_is(xml, "place")};
    node->title = workspace_title(w->cx, workspace_content(w->cx, workspace_child(xml, "text")).text);
    workspace_label(w->cx, xml, text_format(w->cx, "on page `%s`, in %s", p->title, describe(w->cx, node)));
    enter(w, &w->nodes, xml, node);
    w->timed |= node->is_place && table_get(&w->timed_sets, workspace_colset(w, node).text);
    net_nodes *kin = node->is_place                  ? &p->places
                     : workspace_child(xml, "subst") ? &p->substitutions
                                                     : &p->transitions;
    node->index = kin->count;
    PUSH(w->cx, *kin, node);
}

/* A place and a transition may share a name. */
static void name_nodes(workspace *w, page *p) {
    table transitions = {0};
    const net_nodes *all[] = {&p->places, &p->transitions, &p->substitutions};
    for (size_t k = 0; k < COUNT_OF(all); k++)
        for (size_t i = 0; i < all[k]->count; i++) {
            net_node *node = all[k]->items[i];
            node->name = node->is_place ? workspace_name(w->cx, &p->names, node->title, "place")
                                        : workspace_name(w->cx, &transitions, node->title, "transition");
        }
}

static net_node *node_on(const workspace *w, const page *p, const char *id, bool is_place, position at) {
    net_node *node = table_get(&w->nodes, id);
    if (!node || node->page != p || node->is_place != is_place)
        fail(w->cx, at, "page `%s` has no %s with the id `%s`", p->title, is_place ? "place" : "transition",
             id);
    return node;
}

static void read_arc(workspace *w, const page *p, const xml_node *xml) {
    workspace_label(w->cx, xml, text_format(w->cx, "on page `%s`, in an arc", p->title));
    net_node *place =
        node_on(w, p, workspace_attribute(workspace_child(xml, "placeend"), "idref"), true, xml->at);
    net_node *transition =
        node_on(w, p, workspace_attribute(workspace_child(xml, "transend"), "idref"), false, xml->at);
    workspace_label(w->cx, xml,
                    text_format(w->cx, "on page `%s`, in the arc between %s and %s", p->title,
                                describe(w->cx, place), describe(w->cx, transition)));
    PUSH(w->cx, transition->arcs, (page_arc){xml, place});
}

static void read_page(workspace *w, const xml_node *xml) {
    page *p = NEW(w->cx, page);
    p->xml = xml;
    p->title = workspace_title(w->cx, workspace_attribute(workspace_child(xml, "pageattr"), "name"));
    workspace_label(w->cx, xml, text_format(w->cx, "on page `%s`", p->title));
    enter(w, &w->pages, xml, p);
    PUSH(w->cx, w->page_list, p);
    for (size_t i = 0; i < xml->children.count; i++)
        if (xml_is(xml->children.items[i], "place") || xml_is(xml->children.items[i], "trans"))
            read_node(w, p, xml->children.items[i]);
    name_nodes(w, p);
    for (size_t i = 0; i < xml->children.count; i++)
        if (xml_is(xml->children.items[i], "arc")) read_arc(w, p, xml->children.items[i]);
}

snippet workspace_colset(const workspace *w, const net_node *place) {
    snippet name = workspace_inscription(w->cx, place->xml, "type");
    return name.length ? name
                       : snippet_at(w->cx, table_get(&w->values, "UNIT") ? "UNIT" : "unit", place->xml->at);
}

/* ---- What joins pages ---- */

static bool has_arc(const net_node *t, const net_node *place) {
    for (size_t i = 0; i < t->arcs.count; i++)
        if (t->arcs.items[i].place == place) return true;
    return false;
}

/* CPN IDE keeps a port's earlier sockets in the list. The true one has an arc to the transition. */
static void assign_socket(const workspace *w, net_node *t, const net_node *port, net_node *socket,
                          position at) {
    net_node **known = &t->sockets[port->index];
    if (*known && *known != socket && has_arc(t, *known) == has_arc(t, socket))
        fail(w->cx, at, "the port `%s` has two sockets, `%s` and `%s`", port->title, (*known)->title,
             socket->title);
    if (port->fusion) fail(w->cx, port->xml->at, "a port that has a socket cannot be in a fusion set too");
    if (!*known || has_arc(t, socket)) *known = socket;
}

/* portsock = ("(" port "," socket ")")* */
static void read_substitution(workspace *w, net_node *t) {
    static const char marks[] = "(), \t\r\n";
    const xml_node *xml = workspace_child(t->xml, "subst");
    t->subpage = table_get(&w->pages, workspace_attribute(xml, "subpage"));
    if (!t->subpage) fail(w->cx, xml->at, "no page has the id `%s`", workspace_attribute(xml, "subpage"));
    t->subpage->is_subpage = true;
    t->sockets = NEW_ARRAY(w->cx, net_node *, t->subpage->places.count);
    for (const char *c = workspace_attribute(xml, "portsock"); *(c += strspn(c, marks));) {
        const char *ids[2];
        for (size_t i = 0; i < 2; i++) {
            c += strspn(c, marks);
            ids[i] = text_copy(w->cx, c, strcspn(c, marks));
            c += strlen(ids[i]);
        }
        const net_node *port = node_on(w, t->subpage, ids[0], true, xml->at);
        assign_socket(w, t, port, node_on(w, t->page, ids[1], true, xml->at), xml->at);
    }
}

static void read_fusion(workspace *w, const xml_node *xml) {
    const char *title = workspace_attribute(xml, "name");
    workspace_label(w->cx, xml, text_format(w->cx, "in the fusion set `%s`", title));
    fusion_set *set = NEW(w->cx, fusion_set);
    set->name = workspace_name(w->cx, &w->fusion_names, title, "fusion");
    for (size_t i = 0; i < xml->children.count; i++) {
        const xml_node *member = xml->children.items[i];
        if (!xml_is(member, "fusion_elm")) continue;
        net_node *place = table_get(&w->nodes, workspace_attribute(member, "idref"));
        if (!place || !place->is_place)
            fail(w->cx, member->at, "no place has the id `%s`", workspace_attribute(member, "idref"));
        if (place->fusion && place->fusion != set)
            fail(w->cx, member->at, "the place `%s` is in two fusion sets", place->title);
        place->fusion = set;
        if (!set->marked && workspace_inscription(w->cx, place->xml, "initmark").length) set->marked = place;
    }
}

/* ---- Instances ---- */

static const xml_node *listed_under(const xml_node *parent, const net_node *substitution) {
    const char *id = workspace_attribute(substitution->xml, "id");
    for (size_t i = 0; parent && i < parent->children.count; i++)
        if (strcmp(workspace_attribute(parent->children.items[i], "trans"), id) == 0)
            return parent->children.items[i];
    return NULL;
}

/* The order of the file's tree numbers the instances. */
static void order_substitutions(const workspace *w, page *p, const xml_node *listed) {
    size_t next = 0;
    for (size_t i = 0; listed && i < listed->children.count; i++) {
        net_node *t = table_get(&w->nodes, workspace_attribute(listed->children.items[i], "trans"));
        if (!t || t->page != p || !t->subpage || t->index < next) continue;
        net_node *displaced = p->substitutions.items[next];
        p->substitutions.items[displaced->index = t->index] = displaced;
        p->substitutions.items[t->index = next++] = t;
    }
}

/* `listed` is the file's element for the instance, or NULL. */
static page_instance *instantiate(workspace *w, page_instance like, const xml_node *listed, size_t depth) {
    page *p = like.page;
    position at = like.substitution ? like.substitution->xml->at : p->xml->at;
    if (p->is_open) fail(w->cx, at, "page `%s` is a subpage of itself", p->title);
    if (depth > MAX_PAGE_DEPTH) fail(w->cx, at, "pages are nested more than %d deep", MAX_PAGE_DEPTH);
    if (w->instance_list.count == MAX_PAGE_INSTANCES)
        fail(w->cx, at, "the pages have more than %d instances, which is the limit", MAX_PAGE_INSTANCES);
    like.number = p->instances.count + 1;
    page_instance *in = duplicate(w->cx, &like, 1, sizeof like);
    PUSH(w->cx, p->instances, in);
    PUSH(w->cx, w->instance_list, in);
    if (listed) table_put(w->cx, &w->instances, workspace_attribute(listed, "id"), in);
    if (in->number == 1) order_substitutions(w, p, listed);
    p->is_open = true;
    for (size_t i = 0; i < p->substitutions.count; i++) {
        const net_node *t = p->substitutions.items[i];
        instantiate(w, (page_instance){t->subpage, in, t, 0}, listed_under(listed, t), depth + 1);
    }
    p->is_open = false;
    return in;
}

static void add_root(workspace *w, page *p, const xml_node *listed) {
    page_instance *root = instantiate(w, (page_instance){.page = p}, listed, 0);
    PUSH(w->cx, w->roots, root);
}

static void read_instances(workspace *w) {
    const xml_node *tree = workspace_child(w->net, "instances");
    if (tree) workspace_label(w->cx, tree, NULL);
    for (size_t i = 0; tree && i < tree->children.count; i++) {
        const xml_node *listed = tree->children.items[i];
        page *p = table_get(&w->pages, workspace_attribute(listed, "page"));
        if (p) add_root(w, p, listed);
    }
    for (size_t i = 0; i < w->page_list.count; i++) {
        page *p = w->page_list.items[i];
        if (!p->is_subpage && !p->instances.count) add_root(w, p, NULL);
    }
    /* Only a circle keeps a page from having an instance, and this finds it. */
    for (size_t i = 0; i < w->page_list.count; i++)
        if (!w->page_list.items[i]->instances.count) add_root(w, w->page_list.items[i], NULL);
}

void workspace_read_pages(workspace *w) {
    const xml_node *const *all = w->net->children.items;
    for (size_t i = 0; i < w->net->children.count; i++)
        if (xml_is(all[i], "page")) read_page(w, all[i]);
    for (size_t i = 0; i < w->net->children.count; i++)
        if (xml_is(all[i], "fusion")) read_fusion(w, all[i]);
    for (size_t i = 0; i < w->page_list.count; i++)
        for (size_t k = 0; k < w->page_list.items[i]->substitutions.count; k++)
            read_substitution(w, w->page_list.items[i]->substitutions.items[k]);
    read_instances(w);
}
