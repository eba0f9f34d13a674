/* Type errors: where they lie, and what the author probably meant. */
#include "base/suggestion.h"
#include "ml/check.h"

static bool is_named(ml_role role, const char *name) { return role.name && strcmp(role.name, name) == 0; }

static bool has_kind(const ml_type *type, ml_tycon_kind kind) {
    return type->tycon && type->tycon->kind == kind;
}

static const char *operator_advice(const ml_checker *c, const ml_type *found, ml_role role) {
    bool is_list = found->tycon == c->world->list;
    if (is_named(role, "@") && is_list) return "`@` gives a time stamp; lists are joined by `^^`";
    if (is_named(role, "==") && !is_list) return "`==` compares multisets; other values are compared by `=`";
    if (is_named(role, "!=") && !is_list) return "`!=` compares multisets; other values are compared by `<>`";
    if (is_named(role, "/") && has_kind(found, TYCON_INT))
        return "`/` divides reals: use `div` for ints, or convert them with `real`";
    if (is_named(role, "%") && has_kind(found, TYCON_INT)) return "the remainder of ints is `mod`";
    if (is_named(role, "+") && has_kind(found, TYCON_STRING)) return "strings are joined by `^`";
    if (is_named(role, "-") && found->kind == TYPE_FUNCTION)
        return "a negative argument is written with `~`, as in `f ~3`";
    if (is_named(role, "++") && !is_list) return "`++` adds multisets, such as 1`x ++ 1`y";
    if (is_named(role, "size") && has_kind(found, TYCON_STRING))
        return "the length of a string is `String.size`";
    return NULL;
}

static const char *field_advice(context *cx, const ml_type *record, const ml_type *wanted) {
    if (record->kind != TYPE_RECORD || !wanted->labels ||
        (wanted->kind == TYPE_RECORD && ml_is_tuple(wanted)))
        return NULL;
    for (size_t i = 0; i < wanted->count; i++) {
        if (ml_field_type(record, wanted->labels[i])) continue;
        suggestion s = {.wanted = wanted->labels[i]};
        for (size_t j = 0; j < record->count && ml_is_letter(s.wanted[0]); j++)
            suggestion_offer(&s, record->labels[j]);
        return text_format(cx, "only one of them has the field `%s`%s", s.wanted, suggestion_text(cx, &s));
    }
    return NULL;
}

static const char *advice(const ml_checker *c, const ml_type *found, const ml_type *expected, ml_role role) {
    switch (c->solver.obstacle) {
    case OBSTACLE_CYCLE: return "the type would have to contain itself";
    case OBSTACLE_EQUALITY:
        return "`=` cannot compare functions, exceptions, or values of a type written 'a, not ''a";
    case OBSTACLE_RIGID: return "a type variable that is written out must be able to stand for any type";
    case OBSTACLE_SHAPE: break;
    }
    const char *said = operator_advice(c, found, role);
    if (!said) said = field_advice(c->cx, expected, found);
    if (!said) said = field_advice(c->cx, found, expected);
    if (said) return said;
    if (has_kind(found, TYCON_INT) && has_kind(expected, TYCON_REAL))
        return "an int is not a real: write `1.0` for `1`, or convert with `real`";
    if (has_kind(found, TYCON_REAL) && has_kind(expected, TYCON_INT))
        return "a real is not an int: convert with `round`, `floor` or `ceil`, or the int with `real`";
    if (found->kind == TYPE_FUNCTION && expected->kind != TYPE_FUNCTION) return "is an argument missing?";
    if (expected->tycon == c->world->list && found->kind == TYPE_RECORD &&
        ml_resolve(expected->parts[0])->kind == TYPE_RECORD)
        return "a list is written in square brackets, even if it has one element";
    return NULL;
}

/* An overloaded variable is told in words. */
static const char *describe(ml_type_writer *writer, ml_type *type) {
    if (type->overloads == OVERLOADS_ORDERED) return "a number, a char or a string";
    if (type->overloads == OVERLOADS_WORD) return "a word";
    if (type->overloads) return type->overloads >> TYCON_REAL & 1 ? "a number" : "`int`";
    return text_format(writer->cx, "`%s`", ml_write_type(writer, type, false));
}

static void explain_name(text *out, ml_type_writer *writer, ml_type *type) {
    if (type->name && type->kind != TYPE_VARIABLE)
        text_printf(out, "\n`%s` is `%s`", type->name, ml_write_type(writer, type, true));
}

static _Noreturn void report(const ml_checker *c, ml_type *found, ml_type *expected, position at,
                             ml_role role) {
    ml_type_writer writer = {.cx = c->cx};
    const char *wanted = describe(&writer, expected), *given = describe(&writer, found);
    text out = {.cx = c->cx};
    if (role.phrase) text_printf(&out, " in %s", role.phrase);
    if (role.name) text_printf(&out, " `%s`", role.name);
    text_printf(&out, ": expected %s, found %s", wanted, given);
    explain_name(&out, &writer, expected);
    explain_name(&out, &writer, found);
    const char *said = advice(c, found, expected, role);
    if (!said && strcmp(wanted, given) == 0) said = "these are different types with the same name";
    if (said) text_printf(&out, "\n%s", said);
    fail(c->cx, at, "type mismatch%s", text_string(&out));
}

void ml_expect_type(ml_checker *c, ml_type *found, ml_type *expected, position at, ml_role role) {
    if (!ml_unify(&c->solver, expected, found, at))
        report(c, ml_resolve(found), ml_resolve(expected), at, role);
}

static bool has_labels_of(const ml_expr *record, const ml_type *type) {
    if (type->kind != TYPE_RECORD || type->count != record->count) return false;
    for (size_t i = 0; i < record->count; i++)
        if (!ml_field_type(type, record->labels[i])) return false;
    return true;
}

/* Fails at the smallest part of `e` that is to blame, if there is one. */
static void blame_part(ml_checker *c, ml_expr *e, ml_type *expected, ml_role role) {
    bool wants_list = expected->tycon == c->world->list;
    if (e->kind == EXPR_RECORD && has_labels_of(e, expected)) {
        for (size_t i = 0; i < e->count; i++)
            ml_expect(c, e->parts[i], ml_field_type(expected, e->labels[i]), role);
    } else if (e->kind == EXPR_LIST && e->count && wants_list) {
        ml_expect(c, e->parts[0], expected->parts[0], role);
    } else if (e->kind == EXPR_IF || e->kind == EXPR_CASE || e->kind == EXPR_LET) {
        ml_expect(c, *ml_branch(e, 0), expected, role);
    } else if (e->kind == EXPR_APPLY && e->parts[1]->kind == EXPR_RECORD && wants_list) {
        ml_expr **operands = e->parts[1]->parts;
        if (ml_is_basis(c->world, e->parts[0], "`")) ml_expect(c, operands[1], expected->parts[0], role);
        if (ml_is_basis(c->world, e->parts[0], "++")) ml_expect(c, operands[0], expected, role);
    }
}

ml_expr *ml_expect(ml_checker *c, ml_expr *e, ml_type *expected, ml_role role) {
    if (ml_unify(&c->solver, expected, e->type, e->at)) return e;
    blame_part(c, e, ml_resolve(expected), role);
    ml_expect_type(c, e->type, expected, e->at, role);
    return e;
}
