/* The places of an instance: its own, those in fusion sets, and the parent's behind its ports. */
#include "net/builder.h"

#include <inttypes.h>

/* The net's `decl` gives the marking, but any port or member of a fusion set can make the place a queue. */
static void make_queue(builder *b, net_place *place) {
    if (place->decl->fifo) return;
    place_decl *queue = table_find(&b->queues, (const void *)&place->decl, sizeof(void *));
    if (!queue) {
        queue = duplicate(b->cx, place->decl, 1, sizeof *queue);
        queue->fifo = true;
        table_store(b->cx, &b->queues, (const void *)&place->decl, sizeof(void *), queue);
    }
    place->decl = queue;
}

static void join(builder *b, size_t index, const statement *s, const char *relation, position at) {
    net_place *place = &b->flat->places.items[index];
    check_same_tokens(b->checker, &s->place->decl, place->decl, relation, at);
    if (s->place->decl.fifo) make_queue(b, place);
}

/* Appends to b->name those indices of `name` that come after its first `skip` bytes. */
static void add_indices_after(builder *b, const char *name, size_t skip) {
    size_t length = strlen(name);
    if (skip + 1 < length) build_add_index(b, name + skip + 1, length - skip - 2);
}

static void set_name(builder *b, const char *name, size_t length) {
    b->name.length = 0;
    text_add(&b->name, name, length);
}

/* ---- Ports ---- */

void build_connect(builder *b, frame *f, const item *clause) {
    const statement *s = clause->statement;
    check_port(b->checker, s, f->module);
    build_name(b, f->parent, &s->connected.name, clause->turn);
    const entry *place = build_entry(b, &f->parent->places);
    build_name(b, f->parent, &s->name, clause->turn);
    if (build_find(b, f, &f->ports))
        fail(b->cx, s->name.at, "the port `%s` is connected twice", b->name.bytes);
    entry *connection = build_declare(b, f, &f->ports, s);
    connection->other = place;
    PUSH(b->cx, f->connections, connection);
}

/* That of the port itself, or of the array that it is in: for `p[1,2]` one of `p`, `p[1]` and `p[1,2]`.
 * Leaves the name of the parent's place in b->name. */
static entry *find_connection(builder *b, const frame *f, const entry *port) {
    const char *name = port->name;
    entry *found = NULL;
    size_t covered = 0;
    for (size_t end = identifier_length(name);;
         end = (size_t)(scan_outside_brackets(name + end + 1, ",]") - name)) {
        set_name(b, name, end);
        if (name[end] == ',' || name[end] == ']') text_add(&b->name, "]", 1);
        entry *connection = build_find(b, f, &f->ports);
        if (connection && found)
            fail(b->cx, connection->statement->name.at, "the port `%s` is connected twice", name);
        if (connection) {
            found = connection;
            covered = end;
        }
        if (!name[end] || name[end] == ']') break;
    }
    if (!found)
        fail(b->cx, f->at,
             "the port `%s` of `%s` is not connected\nadd <connect port=\"%s\" place=\"...\"/> to the "
             "instance",
             name, f->module->file->name, name);
    set_name(b, found->other->name, strlen(found->other->name));
    add_indices_after(b, name, covered);
    return found;
}

static size_t connect_port(builder *b, const frame *f, const entry *port) {
    entry *connection = find_connection(b, f, port);
    const reference *connected = &connection->statement->connected;
    const entry *place = build_find(b, f->parent, &f->parent->places);
    if (!place) build_fail_absent(b, f->parent, connected);
    connection->count++;
    join(b, place->index, port->statement, "be connected to", connected->name.at);
    return place->index;
}

void build_check_connections(builder *b, const frame *f) {
    for (size_t i = 0; i < f->connections.count; i++) {
        const entry *c = f->connections.items[i];
        set_name(b, c->name, strlen(c->name));
        if (!c->count && !build_find(b, f, &f->arrays))
            fail(b->cx, c->statement->name.at, "this instance of `%s` has no port `%s`",
                 f->module->file->name, c->name);
        set_name(b, c->other->name, strlen(c->other->name));
        const entry *array = build_find(b, f->parent, &f->parent->arrays);
        if (array && array->count != c->count)
            fail(b->cx, c->statement->connected.name.at,
                 "the array `%s` has %zu places, but the port `%s` has %zu", array->name, array->count,
                 c->name, c->count);
    }
}

/* ---- Places ---- */

static size_t add_place(builder *b, const statement *s, net_origin origin) {
    build_check_count(b, b->flat->places.count + 1, MAX_ELEMENTS, "places", s->element->at);
    PUSH_LARGE(b->cx, b->flat->places, (net_place){&s->place->decl, origin});
    return b->flat->places.count - 1;
}

/* b->name is that of the fusion set. Its entry's statement is the member that gives the marking. */
static size_t fuse(builder *b, const statement *s, net_origin origin) {
    entry *set = build_entry(b, &b->fusions);
    if (!set->statement) {
        set->statement = s;
        set->index = add_place(b, s, origin);
    }
    join(b, set->index, s, "be fused with", s->place->fusion.at);
    if (!s->place->decl.marking || s == set->statement) return set->index;
    const element *first = set->statement->element;
    net_place *place = &b->flat->places.items[set->index];
    if (!place->decl->marking) {
        bool fifo = place->decl->fifo;
        *place = (net_place){&s->place->decl, origin};
        if (fifo) make_queue(b, place);
        set->statement = s;
    } else if (!text_same_but_for_spaces(first->text.text, s->element->text.text)) {
        fail(b->cx, s->element->text.start,
             "the fusion set `%s` has another marking at %s:%zu\nit is one place: give its marking once",
             set->name, first->at.source->name, source_locate(first->at).line);
    }
    return set->index;
}

/* b->name is that of the place, and its index in an array starts after `stem` bytes. */
static void build_element(builder *b, frame *f, const item *it, size_t stem) {
    const statement *s = it->statement;
    entry *e = build_declare(b, f, &f->places, s);
    net_origin origin = {f->instance, it->turn->values, e->name};
    if (s->element->kind == ELEMENT_PORT) {
        e->index = connect_port(b, f, e);
    } else if (s->place->fusion.base) {
        build_name(b, f, &s->place->fusion, it->turn);
        add_indices_after(b, e->name, stem);
        e->index = fuse(b, s, origin);
    } else {
        e->index = add_place(b, s, origin);
    }
    if (s->element->attributes[ATTRIBUTE_STREAM])
        PUSH(b->cx, b->flat->terminals,
             (net_terminal){e->index, origin, element_says(s->element, ATTRIBUTE_STREAM, "input")});
    build_gather(b, f, e, it->turn);
}

static void build_array(builder *b, frame *f, const item *it) {
    const formulas *size = &it->statement->place->size;
    entry *array = build_declare(b, f, &f->arrays, it->statement);
    int64_t *lengths = NEW_ARRAY(b->cx, int64_t, size->count);
    array->count = 1;
    for (size_t d = 0; d < size->count; d++) {
        position at = size->items[d]->at;
        lengths[d] = build_integer(b, f, size->items[d], it->turn);
        if (lengths[d] < 0) fail(b->cx, at, "a size cannot be negative, but this is %" PRId64, lengths[d]);
        array->count *= lengths[d] > MAX_ELEMENTS ? MAX_ELEMENTS + 1 : (size_t)lengths[d];
        build_check_count(b, array->count, MAX_ELEMENTS, "places", at);
    }
    size_t length = strlen(array->name), stem = length - (array->name[length - 1] == ']');
    for (size_t i = 0; i < array->count; i++) {
        set_name(b, array->name, length);
        for (size_t d = 0, stride = array->count; d < size->count; d++) {
            stride /= (size_t)lengths[d];
            build_add_integer(b, (int64_t)(i / stride) % lengths[d]);
        }
        build_element(b, f, it, stem);
    }
}

void build_place(builder *b, frame *f, const item *it) {
    build_name(b, f, &it->statement->name, it->turn);
    if (it->statement->place->size.count) build_array(b, f, it);
    else build_element(b, f, it, b->name.length);
}

/* Places of one name may differ in type, and the code was checked against the nearest. */
size_t build_place_of(builder *b, const frame *f, const reference *r, const turn *t) {
    const entry *e = build_resolve(b, f, r, t);
    check_same_tokens(b->checker, &e->statement->place->decl, &r->nearest->place->decl, "stand for",
                      r->name.at);
    return e->index;
}
