/* Expressions that are evaluated while a net is built: reading them, and finding what they need. */
#include "net/checked.h"

#include <string.h>
#include <strings.h>

#define DIGITS "0123456789"

bool type_is_number(const checker *c, ml_type *type) {
    return ml_same_type(type, c->world->int_type) || ml_same_type(type, c->world->real_type);
}

/* ---- Reading that may fail ---- */

typedef struct trial {
    ml_scope *scope;
    const snippet *text;
    ml_type *type;
    unsigned how;
    const ml_colset **colset;
    ml_expr *expr;
} trial;

static void try_expression(void *argument) {
    trial *t = argument;
    t->expr = ml_read_expression(t->scope, t->text, t->type, t->how);
}

static void try_type(void *argument) {
    trial *t = argument;
    t->type = ml_read_type(t->scope, t->text, t->colset);
}

bool formula_attempt(context *cx, void (*body)(void *), void *argument) {
    if (attempt(cx, body, argument)) return true;
    if (cx->error.status != CPN_BAD_INPUT) fail_again(cx);
    return false;
}

ml_expr *formula_try_expression(checker *c, ml_scope *scope, const snippet *s, ml_type *type, unsigned how) {
    trial t = {scope, s, type, how, NULL, NULL};
    return formula_attempt(c->cx, try_expression, &t) ? t.expr : NULL;
}

ml_type *formula_try_type(checker *c, ml_scope *scope, const snippet *s, const ml_colset **colset) {
    trial t = {.scope = scope, .text = s, .colset = colset};
    return formula_attempt(c->cx, try_type, &t) ? t.type : NULL;
}

/* ---- Formulas ---- */

static formula *formula_using(checker *c, const module *m, const ml_uses *uses) {
    formula *f = NEW(c->cx, formula);
    f->loops = NEW(c->cx, ml_symbols);
    f->effects = uses->effects;
    for (size_t i = 0; i < uses->symbols.count; i++) {
        const datum *need =
            table_find(&m->symbol_data, (const void *)&uses->symbols.items[i], sizeof(void *));
        if (need) PUSH(c->cx, f->needs, need);
    }
    return f;
}

formula *formula_new(checker *c, const module *m, const ml_expr *e, const ml_symbols *loops,
                     const char *stream) {
    ml_uses uses = {0};
    ml_find_uses(c->world, e, &uses);
    formula *f = formula_using(c, m, &uses);
    f->expr = e;
    if (loops) f->loops = loops;
    f->stream = stream;
    f->at = e->at;
    f->layout = program_layout(c->program, e->type, e->at);
    f->width = f->layout->width;
    return f;
}

formula *formula_of_declaration(checker *c, const module *m, const ml_decl *decl, const datum *bound) {
    ml_uses uses = {0};
    ml_find_decl_uses(c->world, decl, &uses);
    formula *f = formula_using(c, m, &uses);
    f->decl = decl;
    f->stream = bound->name;
    f->at = decl->at;
    f->width = bound->width;
    return f;
}

static ml_expr *bare_string(const checker *c, const snippet *value) {
    ml_expr *e = NEW(c->cx, ml_expr);
    *e = (ml_expr){.kind = EXPR_LITERAL, .type = c->world->string_type, .at = value->start};
    e->literal = (ml_literal){.bytes = value->text, .length = value->length};
    return e;
}

static ml_expr *read_string(checker *c, ml_scope *scope, const snippet *value, bool literally) {
    bool quoted = value->length > 1 && value->text[0] == '"' && value->text[value->length - 1] == '"';
    if (literally && !quoted) return bare_string(c, value);
    if (strchr(value->text, '"')) return ml_read_expression(scope, value, c->world->string_type, READ_CASUAL);
    ml_expr *e = formula_try_expression(c, scope, value, c->world->string_type, READ_CASUAL);
    return e ? e : bare_string(c, value);
}

/* Spreadsheets and other languages write TRUE and True. */
static snippet with_plain_truth(const checker *c, const snippet *value) {
    if (strcasecmp(value->text, "true") == 0) return snippet_at(c->cx, "true", value->start);
    return strcasecmp(value->text, "false") == 0 ? snippet_at(c->cx, "false", value->start) : *value;
}

/* 0,5 is no CPN ML. 10.000 is, but where an int is wanted it may well mean ten thousand. */
static void check_marks(const checker *c, const snippet *value, bool is_int) {
    const char *digits = value->text + strspn(value->text, "-~"), *mark = digits + strspn(digits, DIGITS);
    if (mark == digits || !*mark || !mark[1] || mark[1 + strspn(mark + 1, DIGITS ".,")]) return;
    if (strchr(mark, ','))
        fail(c->cx, value->start,
             "the number `%s` has a comma\nwrite a decimal point, and no mark between thousands",
             value->text);
    if (is_int && *mark == '.' && *digits != '0' && mark - digits <= 3 && strlen(mark + 1) == 3)
        fail(c->cx, value->start,
             "`%s` is ambiguous as an `int`\nwrite a whole number, with no mark between thousands",
             value->text);
}

static ml_expr *read_set_value(checker *c, ml_scope *scope, const snippet *value, ml_type *type) {
    bool is_int = ml_same_type(type, c->world->int_type);
    if (is_int || ml_same_type(type, c->world->real_type)) check_marks(c, value, is_int);
    snippet plain = ml_same_type(type, c->world->bool_type) ? with_plain_truth(c, value) : *value;
    return ml_read_expression(scope, duplicate(c->cx, &plain, 1, sizeof plain), type, READ_CASUAL);
}

formula *formula_of_value(checker *c, const module *m, ml_scope *scope, const ml_symbols *loops,
                          const option *parameter, const snippet *value, value_origin origin) {
    ml_type *type = parameter->symbol->type;
    bool draw = parameter->symbol->kind == SYMBOL_DRAW;
    ml_expr *e = NULL;
    if (ml_same_type(type, c->world->string_type)) {
        e = read_string(c, scope, value, origin == FROM_SETTING && !draw);
    } else if (!value->length) {
        fail(c->cx, value->start, "`%s` needs a value of type `%s`", parameter->name,
             ml_type_text(c->cx, type));
    } else if (origin == FROM_SETTING) {
        e = read_set_value(c, scope, value, type);
    } else {
        e = ml_read_expression(scope, value, type, READ_CASUAL);
    }
    formula *f = formula_new(c, m, e, loops, parameter->name);
    f->text = value->text;
    f->at = value->start;
    f->draw = draw;
    if (draw) f->width = 1;
    return f;
}

const ir_function *formula_code(checker *c, formula *f) {
    if (f->code) return f->code;
    if (f->decl) f->code = program_declaration(c->program, f->decl);
    else if (f->draw) f->code = program_draw(c->program, f->expr, f->loops);
    else f->code = program_expression(c->program, f->expr, f->loops);
    return f->code;
}
