/* Scopes: binding names, finding them, and saying what is wrong with one that is unknown. */
#include "ml/scope.h"

#include "base/suggestion.h"
#include "ml/colset.h"
#include "ml/unify.h"

ml_scope *ml_scope_new(ml_scope *parent) {
    ml_scope *scope = NEW(parent->world->cx, ml_scope);
    scope->world = parent->world;
    scope->parent = parent;
    return scope;
}

/* ---- Binding ---- */

void ml_bind(ml_scope *scope, ml_space space, const char *name, void *entry) {
    table_put(scope->world->cx, &scope->spaces[space], name, entry);
}

void ml_bind_symbol(ml_scope *scope, const char *name, ml_symbol *symbol) {
    ml_value_entry *entry = NEW(scope->world->cx, ml_value_entry);
    entry->symbol = symbol;
    ml_bind(scope, SPACE_VALUE, name, entry);
}

void ml_bind_constructor(ml_scope *scope, const char *name, const ml_constructor *constructor) {
    context *cx = scope->world->cx;
    ml_value_entry *entry = NEW(cx, ml_value_entry);
    entry->constructor = constructor;
    entry->type = ml_named_type(cx, constructor->tycon, constructor->tycon->parameters);
    if (constructor->argument) entry->type = ml_function_type(cx, constructor->argument, entry->type);
    ml_bind(scope, SPACE_VALUE, name, entry);
}

ml_type_entry *ml_bind_type(ml_scope *scope, const char *name, ml_type *meaning) {
    ml_type_entry *entry = NEW(scope->world->cx, ml_type_entry);
    entry->meaning = meaning;
    ml_bind(scope, SPACE_TYPE, name, entry);
    return entry;
}

void ml_bind_tycon(ml_scope *scope, const ml_tycon *tycon) {
    ml_type *meaning = ml_named_type(scope->world->cx, tycon, tycon->parameters);
    ml_type_entry *entry = ml_bind_type(scope, tycon->name, meaning);
    entry->arity = tycon->arity;
    entry->parameters = tycon->parameters;
    for (size_t i = 0; i < tycon->constructor_count; i++)
        ml_bind_constructor(scope, tycon->constructors[i].name, &tycon->constructors[i]);
}

ml_symbol *ml_symbol_new(context *cx, const char *name, ml_symbol_kind kind, ml_type *type, position at) {
    ml_symbol *symbol = NEW(cx, ml_symbol);
    *symbol = (ml_symbol){.name = name, .kind = kind, .type = type, .at = at};
    return symbol;
}

ml_symbol *ml_scope_define(ml_scope *scope, const char *name, ml_symbol_kind kind, ml_type *type,
                           position at) {
    context *cx = scope->world->cx;
    ml_symbol *symbol = ml_symbol_new(cx, text_copy(cx, name, strlen(name)), kind, type, at);
    symbol->top_level = true;
    ml_bind_symbol(scope, name, symbol);
    return symbol;
}

/* The entries never change, so the two scopes share them. */
static void copy_space(ml_scope *scope, const ml_scope *from, ml_space space) {
    for (const table_entry *entry = table_first(&from->spaces[space]); entry; entry = table_next(entry))
        ml_bind(scope, space, table_key(entry), table_value(entry));
}

void ml_scope_open(ml_scope *scope, const ml_scope *structure) {
    if (structure->set) ml_derive_all(structure->set);
    copy_space(scope, structure, SPACE_VALUE);
    copy_space(scope, structure, SPACE_TYPE);
    copy_space(scope, structure, SPACE_STRUCTURE);
}

void ml_scope_import(ml_scope *scope, const ml_scope *from) {
    ml_scope_open(scope, from);
    copy_space(scope, from, SPACE_SIGNATURE);
    copy_space(scope, from, SPACE_FUNCTOR);
    copy_space(scope, from, SPACE_FIXITY);
}

ml_scope *ml_scope_freeze(const ml_scope *scope) {
    if (!scope->parent) return ml_scope_new(scope->world->basis);
    ml_scope *frozen = ml_scope_freeze(scope->parent);
    ml_scope_import(frozen, scope);
    return frozen;
}

/* ---- Finding ---- */

void *ml_find(const ml_scope *scope, ml_space space, const char *name) {
    ml_world *world = scope->world;
    size_t length = strlen(name);
    for (; scope; scope = scope->parent) {
        void *entry = table_find(&scope->spaces[space], name, length);
        if (entry) return entry;
    }
    return space == SPACE_STRUCTURE || space == SPACE_FUNCTOR ? ml_read_basis_module(world, space, name)
                                                              : NULL;
}

ml_symbol *ml_scope_find(const ml_scope *scope, const char *name) {
    const ml_value_entry *entry = ml_find(scope, SPACE_VALUE, name);
    return entry ? entry->symbol : NULL;
}

static void offer_names(suggestion *s, const ml_scope *scope, ml_space space) {
    for (const table_entry *entry = table_first(&scope->spaces[space]); entry; entry = table_next(entry))
        if (ml_is_letter(table_key(entry)[0]) == ml_is_letter(s->wanted[0]))
            suggestion_offer(s, table_key(entry));
}

/* What someone who is used to another language meant by a name, or NULL. */
static const char *foreign_advice(const ml_scope *scope, const char *name) {
    static const struct {
        const char *name, *advice;
    } habits[] = {{"&&", "write `andalso`"}, {"||", "write `orelse`"}, {"or", "write `orelse`"}};
    for (size_t i = 0; i < COUNT_OF(habits); i++)
        if (strcmp(name, habits[i].name) == 0) return habits[i].advice;
    size_t length = strlen(name);
    if (length < 2 || !strchr("~#-!", name[length - 1])) return NULL;
    context *cx = scope->world->cx;
    const char *start = text_copy(cx, name, length - 1);
    if (!ml_find(scope, SPACE_VALUE, start)) return NULL;
    return text_format(cx, "symbols that touch make one name: put a space after `%s`", start);
}

static _Noreturn void refuse_name(const ml_scope *scope, ml_space space, const char *name, position at,
                                  const char *noun) {
    context *cx = scope->world->cx;
    const char *advice = foreign_advice(scope, name);
    if (advice) fail(cx, at, "unknown %s `%s`; %s", noun, name, advice);
    suggestion s = {.wanted = name};
    if (space == SPACE_STRUCTURE) ml_offer_basis_structures(scope->world, &s);
    for (; scope; scope = scope->parent) offer_names(&s, scope, space);
    fail(cx, at, "unknown %s `%s`%s", noun, name, suggestion_text(cx, &s));
}

/* The part of the long name `whole` that starts at `name`, within the structure that the part before names.
 */
static void *member(const ml_scope *structure, const char *whole, const char *name, ml_space space,
                    position at) {
    context *cx = structure->world->cx;
    int owner_length = (int)(name - whole) - 1;
    name = text_copy(cx, name, strcspn(name, "."));
    if (structure->set && space == SPACE_VALUE) ml_derive(structure->set, name, at);
    void *entry = table_get(&structure->spaces[space], name);
    if (entry) return entry;
    ml_refuse_unsupported(structure->world, whole, at);
    if (structure->set) ml_derive_all(structure->set);
    suggestion s = {.wanted = name};
    offer_names(&s, structure, space);
    fail(cx, at, "`%.*s` has no member `%s`%s", owner_length, whole, name, suggestion_text(cx, &s));
}

static void require_supported(ml_world *world, const ml_value_entry *entry) {
    if (!entry->refusal) return;
    world->met_unsupported = true;
    fail(world->cx, entry->refusal->at, "%s", entry->refusal->message);
}

void *ml_look_up(const ml_scope *scope, ml_space space, const char *name, position at, const char *noun) {
    context *cx = scope->world->cx;
    const char *dot = strchr(name, '.');
    if (!dot) {
        void *entry = ml_find(scope, space, name);
        if (entry && space == SPACE_VALUE) require_supported(scope->world, entry);
        if (entry) return entry;
        ml_refuse_unsupported(scope->world, name, at);
        refuse_name(scope, space, name, at, noun);
    }
    const char *owner = text_copy(cx, name, (size_t)(dot - name));
    const ml_scope *structure = ml_find(scope, SPACE_STRUCTURE, owner);
    if (!structure && ml_scope_find(scope, owner))
        fail(cx, at, "`%s` is not a structure; a field of a record is read as `#%s %s`", owner, dot + 1,
             owner);
    if (!structure) ml_refuse_unsupported(scope->world, name, at);
    if (!structure) refuse_name(scope, SPACE_STRUCTURE, owner, at, "structure");
    for (const char *next; (next = strchr(dot + 1, '.')); dot = next)
        structure = member(structure, name, dot + 1, SPACE_STRUCTURE, at);
    return member(structure, name, dot + 1, space, at);
}
