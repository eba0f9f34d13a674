/* Checking an <instance> and the <set>, <use> and <connect> inside it. Where a slot decides the module, they
 * are checked once more against each module that fills the slot. */
#include "base/suggestion.h"
#include "net/checked.h"

static const option *slot_named(const module *m, const element *e) {
    const option *o = table_get(&m->option_names, e->attributes[ATTRIBUTE_MODULE]->text);
    return o && o->interface ? o : NULL;
}

void check_instance(checker *c, module *m, statement *s) {
    const snippet *const *a = s->element->attributes;
    s->at = check_in_block(c, m, s->block, a[ATTRIBUTE_AT], c->cell_type);
    s->toward = check_in_block(c, m, s->block, a[ATTRIBUTE_TOWARD], c->cell_type);
    s->slot = slot_named(m, s->element);
    if (s->slot) return;
    module_request request = {.role = ROLE_INSTANCE, .name = a[ATTRIBUTE_MODULE], .from = s->block->file};
    s->module = check_module(c, c->loader->find(c->loader, &request));
}

static const snippet *assigned_name(const element *e) {
    return e->attributes[e->kind == ELEMENT_USE ? ATTRIBUTE_SLOT : ATTRIBUTE_NAME];
}

static const option *find_option(checker *c, const element *e, const module *target) {
    const snippet *name = assigned_name(e);
    bool wants_slot = e->kind == ELEMENT_USE;
    const option *o = table_get(&target->option_names, name->text);
    if (o && wants_slot && !o->interface)
        fail(c->cx, name->start, "`%s` is a parameter, not a slot\nwrite <set name=\"%s\">", o->name,
             o->name);
    if (o && !wants_slot && o->interface)
        fail(c->cx, name->start, "`%s` is a slot, not a parameter\nwrite <use slot=\"%s\" module=\"...\"/>",
             o->name, o->name);
    if (o) return o;
    suggestion close = {.wanted = name->text};
    for (size_t i = 0; i < target->options.count; i++)
        suggestion_offer(&close, target->options.items[i]->name);
    fail(c->cx, name->start, "the module `%s` has no %s `%s`%s", target->file->name,
         wants_slot ? "slot" : "parameter", name->text, suggestion_text(c->cx, &close));
}

const assignment *check_assignment(checker *c, const module *m, statement *s, const module *target) {
    for (const assignment *known = s->assignments; known; known = known->next)
        if (known->target == target) return known;
    const block *b = s->block;
    const snippet *used = s->element->attributes[ATTRIBUTE_MODULE];
    assignment *a = NEW(c->cx, assignment);
    a->target = target;
    a->option = find_option(c, s->element, target);
    if (!used)
        a->value = formula_of_value(c, m, b->scope, &b->loops, a->option, &s->element->text, FROM_FILE);
    else if (!s->slot) a->module = check_slot_module(c, a->option, used, b->file, NULL);
    else if (s->slot->interface != a->option->interface)
        fail(c->cx, used->start, "the slot `%s` is for `%s`, but `%s` of `%s` is for `%s`", s->slot->name,
             s->slot->interface->path, a->option->name, target->file->name, a->option->interface->path);
    a->next = s->assignments;
    s->assignments = a;
    return a;
}

static bool is_port(const family *f) {
    for (size_t i = 0; f && i < f->members.count; i++)
        if (f->members.items[i]->element->kind == ELEMENT_PORT) return true;
    return false;
}

const family *check_port(checker *c, const statement *connect, const module *target) {
    const family *ports = table_get(&target->places, connect->name.base);
    if (is_port(ports)) return ports;
    suggestion close = {.wanted = connect->name.base};
    for (const table_entry *e = table_first(&target->places); e; e = table_next(e))
        if (is_port(table_value(e))) suggestion_offer(&close, table_key(e));
    fail(c->cx, connect->name.at, "the module `%s` has no port `%s`%s", target->file->name, close.wanted,
         ports ? "\nit has a <place> of that name; make it a <port>" : suggestion_text(c->cx, &close));
}

static void check_connection(checker *c, const statement *s, const module *target) {
    const family *ports = check_port(c, s, target);
    if (ports->members.count == 1 && s->connected.family->members.count == 1)
        check_same_tokens(c, &ports->members.items[0]->place->decl, &s->connected.nearest->place->decl,
                          "be connected to", s->connected.name.at);
}

void check_clause(checker *c, module *m, statement *s) {
    const element *e = s->element;
    const statement *instance = s->block->instance;
    if (e->kind == ELEMENT_USE) s->slot = slot_named(m, e);
    if (e->kind == ELEMENT_CONNECT) {
        s->name = check_name(c, m, s->block, e->attributes[ATTRIBUTE_PORT]);
        s->connected =
            check_reference(c, m, s->block, e->attributes[ATTRIBUTE_PLACE], ELEMENT_PLACE, REFER_PREFIX);
    }
    const module *target = instance->slot ? instance->slot->initial_module : instance->module;
    if (instance->slot && !target) target = check_module(c, instance->slot->interface);

    /* What is meant for another module of the slot has to wait for that module. */
    bool known = e->kind == ELEMENT_CONNECT ? table_get(&target->places, s->name.base)
                                            : table_get(&target->option_names, assigned_name(e)->text);
    if (instance->slot && !known && (!instance->slot->initial_module || s->block != instance->inside)) return;
    if (e->kind == ELEMENT_CONNECT) check_connection(c, s, target);
    else check_assignment(c, m, s, target);
}
