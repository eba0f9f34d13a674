/* Picking a token by comparing it with all the others. The list of a place's tokens, and what is worked out
 * from such lists alone, is the same for each token that is tried. So it is made when it is first needed, and
 * kept for the rest of the attempt. */
#include "net/fire.h"

static bool follows_its_scan(const plan *p, const step *list) {
    const arc_decl *arcs = p->decl->arcs.items;
    for (const step *s = p->steps.items; s < list; s++)
        if (s->kind == STEP_SCAN && !s->unique && arcs[s->arc].place == arcs[list->arc].place) return true;
    return false;
}

static bool names_a_list(const plan *p, const ml_symbol *variable) {
    for (const step *s = p->steps.items; s < p->steps.items + p->steps.count; s++)
        if (s->kind == STEP_LIST && s->pattern->kind == EXPR_SYMBOL && s->pattern->symbol == variable &&
            follows_its_scan(p, s))
            return true;
    return false;
}

/* A variable that an earlier step has bound is not yet known to equal the list. */
static bool needs_only_lists(ml_world *world, const plan *p, const ml_expr *e, const step *user) {
    for (const step *s = user; s < p->steps.items + p->steps.count; s++)
        if (s->kind == STEP_LIST && follows_its_scan(p, s)) return false;
    ml_uses uses = {0};
    ml_find_uses(world, e, &uses);
    bool any = false;
    for (size_t i = 0; i < uses.symbols.count; i++) {
        if (uses.symbols.items[i]->kind != SYMBOL_VARIABLE) continue;
        if (!names_a_list(p, uses.symbols.items[i])) return false;
        any = true;
    }
    return any && !uses.effects && form_of_pattern(e) == FORM_COMPUTED;
}

static void keep(matcher *m, const ml_expr *e) {
    lowerer *l = m->l;
    kept_value *kept = NEW(l->cx, kept_value);
    kept->value = new_value(l, type_in(l, e->type, m->scope));
    kept->is_made = emit_value(l, OP_move, WORD_INT, int_constant(l, 0), 0, 0);
    for (size_t i = 0; i < kept->value.type->width; i++)
        emit_move(l, kept->value.words[i], zero_value(l, kept->value.type).words[i]);
    table_store(l->cx, &m->kept, &e, sizeof(const ml_expr *), kept);
}

/* A pattern that is evaluated stands for its own value, so it cannot stand for its list. */
void keep_lists(matcher *m, const plan *p) {
    ml_world *world = m->l->program->world;
    for (const step *s = p->steps.items; s < p->steps.items + p->steps.count; s++) {
        ml_expr *const *sides = s->kind == STEP_TEST ? operands_of(world, s->value, "=") : NULL;
        if (s->kind == STEP_LIST && follows_its_scan(p, s) && form_of_pattern(s->pattern) < FORM_CONSTANT)
            keep(m, s->pattern);
        if (s->kind == STEP_COMPARE && needs_only_lists(world, p, s->value, s)) keep(m, s->value);
        for (size_t i = 0; sides && i < 2; i++)
            if (needs_only_lists(world, p, sides[i], s)) keep(m, sides[i]);
    }
}

const kept_value *find_kept(const matcher *m, const ml_expr *e) {
    return table_find(&m->kept, &e, sizeof(const ml_expr *));
}

ir_label begin_keeping(matcher *m, const kept_value *kept) {
    ir_label made = new_label(m->l);
    emit_test(m->l, OP_equal, kept->is_made, int_constant(m->l, 0), made);
    return made;
}

value end_keeping(matcher *m, const kept_value *kept, value v, ir_label made) {
    for (size_t i = 0; i < kept->value.type->width; i++)
        emit_move(m->l, kept->value.words[i], words_of(m->l, v)[i]);
    emit_move(m->l, kept->is_made, int_constant(m->l, 1));
    place_label(m->l, made);
    return kept->value;
}

value lower_kept(matcher *m, const ml_expr *e) {
    const kept_value *kept = find_kept(m, e);
    if (!kept) return lower(m->l, e, m->scope);
    ir_label made = begin_keeping(m, kept);
    return end_keeping(m, kept, lower(m->l, e, m->scope), made);
}

void lower_kept_test(matcher *m, const ml_expr *test, ir_label otherwise) {
    ml_expr *const *sides = operands_of(m->l->program->world, test, "=");
    if (!sides || !(find_kept(m, sides[0]) || find_kept(m, sides[1]))) {
        lower_test(m->l, test, m->scope, otherwise);
        return;
    }
    value left = lower_kept(m, sides[0]);
    test_equal(m->l, left, lower_kept(m, sides[1]), otherwise);
}
