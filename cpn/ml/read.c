/* The ways into the front end. */
#include "base/suggestion.h"
#include "ml/colset.h"

#include <string.h>

ml_checker ml_checker_new(ml_scope *scope, ml_level level, unsigned how) {
    ml_world *world = scope->world;
    ml_scope *own = ml_scope_new(scope);
    return (ml_checker){.cx = world->cx,
                        .world = world,
                        .solver = {.world = world},
                        .scope = own,
                        .fresh = own,
                        .how = how,
                        .level = level};
}

void ml_checker_finish(ml_checker *c) {
    ml_settle(&c->solver);
    ml_scope_import(c->scope->parent, c->scope);
}

void ml_descend(ml_checker *c, position at) {
    if (c->depth++ > ML_MAX_DEPTH)
        fail(c->cx, at,
             "this is a chain of more than %d operations\nwrite a list instead, or declare parts of it with "
             "`val`",
             ML_MAX_DEPTH);
}

void ml_count_expansion(ml_world *world, position at) {
    if (++world->expansions > ML_MAX_EXPANSIONS)
        fail(world->cx, at,
             "signatures, functors and `use` occur more than %d times in all, which is the limit",
             ML_MAX_EXPANSIONS);
    if (at.source && !at.source->builtin && world->cx->bytes - world->bytes_before > ML_MAX_EXPANDED_BYTES)
        fail(world->cx, at,
             "with each signature, functor and `use` written out, these declarations take more than %zu MB, "
             "which is the limit",
             ML_MAX_EXPANDED_BYTES >> 20);
}

/* ---- Declarations ---- */

enum { MAX_USE_DEPTH = 64 };

typedef struct declaring {
    ml_scope *scope;
    ml_level level;
    ml_decls *decls;
    void (*between)(void *), *argument;
} declaring;

typedef struct checking {
    ml_checker *checker;
    ml_syntax *syntax;
    ml_decls *made;
} checking;

static void check_declaration(void *argument) {
    const checking *k = argument;
    ml_declare(k->checker, k->syntax, k->made);
    ml_settle(&k->checker->solver);
}

/* False if it is a top-level `fun` that needs something unsupported, which is an error only once it is used.
 */
static bool check_or_leave_out(const declaring *d, checking *k) {
    ml_world *world = d->scope->world;
    if (d->level == LEVEL_FIRING || k->syntax->kind != SYNTAX_FUN) {
        check_declaration(k);
        return true;
    }
    world->met_unsupported = false;
    if (attempt(world->cx, check_declaration, k)) return true;
    if (!world->met_unsupported) fail_again(world->cx);
    ml_leave_out_functions(d->scope, k->syntax);
    return false;
}

static void read_declarations(const declaring *d, const snippet *input, size_t use_depth) {
    ml_world *world = d->scope->world;
    bool is_top = d->level != LEVEL_FIRING;
    ml_parser p = ml_parser_new(world->cx, input, false);
    for (bool first = true;; first = false) {
        ml_syntax *s = is_top ? ml_parse_top_declaration(&p, first) : ml_parse_declaration(&p);
        if (!s) break;
        ml_checker c = ml_checker_new(d->scope, d->level, is_top ? 0 : READ_VARIABLES);
        ml_decls made = {0};
        if (!check_or_leave_out(d, &(checking){&c, s, &made})) continue;
        const source *used =
            is_top && s->kind == SYNTAX_VAL && made.count == 1 ? ml_used_file(world, made.items[0]) : NULL;
        if (used) {
            if (use_depth == MAX_USE_DEPTH)
                fail(world->cx, s->at, "files use each other more than %d deep; do they go in a circle?",
                     MAX_USE_DEPTH);
            read_declarations(d, &(snippet){used->text, used->length, {used, 0}, NULL}, use_depth + 1);
            continue;
        }
        ml_checker_finish(&c);
        for (size_t i = 0; i < made.count; i++) {
            ml_note_stored_effects(world, made.items[i]);
            PUSH(world->cx, *d->decls, made.items[i]);
        }
        if (d->between) d->between(d->argument);
    }
    if (!ml_at_end(&p)) ml_unexpected(&p, "a declaration");
}

void ml_read_declarations(ml_scope *scope, const snippet *input, ml_level level, ml_decls *decls,
                          void (*between)(void *), void *argument) {
    if (!input->start.source || !input->start.source->builtin)
        scope->world->bytes_before = scope->world->cx->bytes;
    read_declarations(&(declaring){scope, level, decls, between, argument}, input, 0);
}

ml_symbol *ml_generate(ml_scope *scope, ml_level level, const char *name, const char *code) {
    source *origin = NEW(scope->world->cx, source);
    *origin = (source){.name = name, .text = code, .length = strlen(code), .builtin = true};
    ml_scope *own = ml_scope_new(scope);
    ml_decls decls = {0};
    ml_read_declarations(own, &(snippet){code, origin->length, {origin, 0}, NULL}, level, &decls, NULL, NULL);
    ml_symbol *symbol = ml_scope_find(own, "it");
    symbol->name = name;
    return symbol;
}

/* ---- Expressions ---- */

static ml_syntax *parse_whole(const ml_checker *c, const snippet *input, ml_production *production) {
    ml_parser p = ml_parser_new(c->cx, input, c->how & READ_CASUAL);
    ml_syntax *s = production(&p);
    ml_require_end(&p);
    return s;
}

/* [expression ("," expression)*] */
static ml_syntax *expressions(ml_parser *p) {
    if (ml_at_end(p)) return ml_syntax_new(p->cx, SYNTAX_GROUP, ml_here(p));
    return ml_parse_series(p, SYNTAX_GROUP, ml_parse_expression, ",");
}

enum { MOST_CHOICES = 16 };

/* Refuses an unknown name that stands for a value of a small enumeration, and lists its values. */
static void check_choice(const ml_checker *c, const ml_syntax *s, const ml_type *expected) {
    if (s->kind != SYNTAX_NAME || strchr(s->name, '.') || ml_find(c->scope, SPACE_VALUE, s->name)) return;
    if (expected->kind != TYPE_NAMED || expected->tycon == c->world->bool_type->tycon) return;
    const ml_tycon *tycon = expected->tycon;
    if (tycon->kind != TYCON_DATA || tycon->constructor_count > MOST_CHOICES) return;
    suggestion close = {.wanted = s->name};
    text choices = {.cx = c->cx};
    for (size_t i = 0; i < tycon->constructor_count; i++) {
        if (tycon->constructors[i].argument) return;
        suggestion_offer(&close, tycon->constructors[i].name);
        text_printf(&choices, "%s`%s`", i ? ", " : "", tycon->constructors[i].name);
    }
    fail(c->cx, s->at, "unknown name `%s`%s\nthe choices are %s", s->name, suggestion_text(c->cx, &close),
         text_string(&choices));
}

ml_expr *ml_read_expression(ml_scope *scope, const snippet *input, ml_type *expected, unsigned how) {
    ml_checker c = ml_checker_new(scope, LEVEL_FIRING, how);
    ml_syntax *s = parse_whole(&c, input, ml_parse_expression);
    if (expected && how == READ_CASUAL) check_choice(&c, s, ml_resolve(expected));
    ml_expr *e = ml_infer(&c, s);
    if (expected) ml_expect(&c, e, expected, ROLE(NULL, NULL));
    ml_checker_finish(&c);
    return e;
}

ml_exprs ml_read_expressions(ml_scope *scope, const snippet *input, unsigned how) {
    ml_checker c = ml_checker_new(scope, LEVEL_FIRING, how);
    const ml_syntax *s = parse_whole(&c, input, expressions);
    ml_exprs all = {0};
    for (size_t i = 0; i < s->count; i++) PUSH(c.cx, all, ml_infer(&c, s->items[i]));
    ml_checker_finish(&c);
    return all;
}

static void add_conditions(ml_checker *c, ml_syntax *s, ml_exprs *conditions) {
    if (s->kind == SYNTAX_GROUP || s->kind == SYNTAX_LIST || (s->kind == SYNTAX_ANDALSO && !s->enclosed)) {
        for (size_t i = 0; i < s->count; i++) add_conditions(c, s->items[i], conditions);
        return;
    }
    ml_world *world = c->world;
    ml_expr *e = ml_infer(c, s);
    bool is_list = ml_is_made_by(e->type, world->list);
    ml_expect(c, e, is_list ? ml_list_type(world, world->bool_type) : world->bool_type,
              ROLE("a guard", NULL));
    PUSH(c->cx, *conditions, is_list ? ml_apply(c, ml_use(c, world->all_true, e->at), e) : e);
}

ml_exprs ml_read_guard(ml_scope *scope, const snippet *input) {
    ml_checker c = ml_checker_new(scope, LEVEL_FIRING, READ_VARIABLES | READ_PATTERN);
    ml_exprs conditions = {0};
    add_conditions(&c, parse_whole(&c, input, expressions), &conditions);
    ml_checker_finish(&c);
    return conditions;
}

/* ---- Types ---- */

ml_type *ml_read_type(ml_scope *scope, const snippet *input, const ml_colset **colset) {
    ml_checker c = ml_checker_new(scope, LEVEL_FIRING, 0);
    const ml_syntax *s = parse_whole(&c, input, ml_parse_type);
    ml_type *type = ml_check_type(&c, s);
    const ml_set *set = NULL;
    if (s->kind == SYNTAX_TYPE_NAME)
        set = ((ml_type_entry *)ml_look_up(scope, SPACE_TYPE, s->name, s->at, "type"))->set;
    if (colset) *colset = set && !set->plain ? &set->colset : NULL;
    return type;
}

const ml_colset *ml_read_colset(ml_scope *scope, const snippet *name) {
    ml_checker c = ml_checker_new(scope, LEVEL_FIRING, 0);
    return &ml_set_named(scope, parse_whole(&c, name, ml_parse_set_name))->colset;
}
