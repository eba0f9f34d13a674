/* Inscriptions as patterns. */
#include "net/fire.h"

static value *recall(const table *t, const ml_expr *e) { return table_find(t, &e, sizeof(const ml_expr *)); }

static void remember(matcher *m, table *t, const ml_expr *e, value v) {
    table_store(m->l->cx, t, &e, sizeof(const ml_expr *), duplicate(m->l->cx, &v, 1, sizeof v));
}

static value evaluate(matcher *m, const ml_expr *e) {
    const value *known = recall(&m->values, e);
    return known ? *known : lower_kept(m, e);
}

void test_legal(lowerer *l, const ml_colset *colset, value v, ir_label otherwise) {
    if (!colset || !colset->legal) return;
    const scope top = {0};
    value legal = symbol_value(l, colset->legal, type_in(l, colset->legal->type, top), top);
    emit_test(l, OP_unequal, apply(l, legal, v).words[0], int_constant(l, 0), otherwise);
}

void bind_variable(matcher *m, const ml_symbol *variable, value v) {
    lowerer *l = m->l;
    bind(l, &m->scope, variable, v);
    noted_variable note = {variable, v, new_label(l), l->here.handler};
    PUSH(l->cx, m->notes, note);
    l->here.handler = note.handler;
}

void emit_note(lowerer *l, const noted_variable *note) {
    ir_site *site = NEW(l->cx, ir_site);
    *site = (ir_site){note->variable->at, note->variable->name, note->value.type};
    emit_do(l, OP_note, address_constant(l, site), box(l, note->value), 0);
}

void emit_notes(matcher *m) {
    lowerer *l = m->l;
    for (size_t i = m->notes.count; i-- > 0;) {
        const noted_variable *note = &m->notes.items[i];
        place_label(l, note->handler);
        emit_note(l, note);
        emit_jump(l, note->outer);
    }
}

static void match_variable(matcher *m, const ml_symbol *variable, value v, ir_label otherwise) {
    const binding *bound = find_binding(m->scope, variable);
    if (bound) test_equal(m->l, v, bound->value, otherwise);
    else {
        test_legal(m->l, variable->colset, v, otherwise);
        bind_variable(m, variable, v);
    }
}

void match_inscription(matcher *m, const ml_expr *pattern, value v, ir_label otherwise) {
    lowerer *l = m->l;
    switch (form_of_pattern(pattern)) {
    case FORM_WILD: break;
    case FORM_VARIABLE: match_variable(m, pattern->symbol, v, otherwise); break;
    case FORM_RECORD:
        for (size_t i = 0; i < pattern->count; i++)
            match_inscription(m, pattern->parts[i], field_of(v, layout_field(v.type, pattern->labels[i])),
                              otherwise);
        break;
    case FORM_LIST:
        for (size_t i = 0; i < pattern->count; i++)
            match_inscription(m, pattern->parts[i], uncons(l, &v, otherwise), otherwise);
        test_nil(l, v, otherwise);
        break;
    case FORM_CONSTRUCTED:
        v = destruct(l, v, pattern_constructor(pattern), otherwise);
        if (pattern->kind == EXPR_APPLY) match_inscription(m, pattern->parts[1], v, otherwise);
        break;
    case FORM_COMPUTED:
        remember(m, &m->found, pattern, v);
        if (!m->defers) match_computed(m, pattern, otherwise);
        break;
    case FORM_CONSTANT: test_equal(l, v, evaluate(m, pattern), otherwise); break;
    }
}

void match_computed(matcher *m, const ml_expr *part, ir_label otherwise) {
    test_equal(m->l, *recall(&m->found, part), evaluate(m, part), otherwise);
}

/* ---- Keys ---- */

typedef struct key_search {
    matcher *m;
    bool fixed_only, strings;
    token_keys keys;
} key_search;

static bool is_known(const key_search *k, const ml_expr *e) {
    ml_uses uses = {0};
    ml_find_uses(k->m->l->program->world, e, &uses);
    for (size_t i = 0; i < uses.symbols.count; i++)
        if (uses.symbols.items[i]->kind == SYMBOL_VARIABLE &&
            !find_binding(k->m->scope, uses.symbols.items[i]))
            return false;
    return !k->fixed_only && !uses.wild && !uses.effects;
}

static void search_keys(key_search *k, const ml_expr *e, const layout *type, const size_t *offsets);

static void search_constructed(key_search *k, const ml_expr *e, const layout *type, const size_t *offsets) {
    lowerer *l = k->m->l;
    if (type->form != LAYOUT_UNION) return;
    if (layout_has_tag(type) && !k->strings) PUSH(l->cx, k->keys, (token_key){offsets[0], e, 0});
    if (e->kind != EXPR_APPLY) return;
    const layout_case *c = layout_case_of(l->layouts, type, pattern_constructor(e)->tag);
    size_t *inner = NEW_ARRAY(l->cx, size_t, c->argument->width);
    for (size_t i = 0; i < c->argument->width; i++) inner[i] = offsets[c->words[i]];
    search_keys(k, e->parts[1], c->argument, inner);
}

/* `offsets` says where each word of this part lies in the token. */
static void search_keys(key_search *k, const ml_expr *e, const layout *type, const size_t *offsets) {
    pattern_form form = form_of_pattern(e);
    if (form == FORM_CONSTRUCTED) search_constructed(k, e, type, offsets);
    else if (form == FORM_RECORD)
        for (size_t i = 0; i < e->count; i++) {
            size_t field = layout_field(type, e->labels[i]);
            search_keys(k, e->parts[i], type->parts[field], offsets + type->offsets[field]);
        }
    else if (form == FORM_CONSTANT || is_known(k, e)) {
        const uint8_t *first = type->width ? memchr(type->kinds, WORD_INT, type->width) : NULL;
        if (k->strings) first = type->form == LAYOUT_STRING ? type->kinds : NULL;
        if (first)
            PUSH(k->m->l->cx, k->keys,
                 (token_key){offsets[first - type->kinds], e, (size_t)(first - type->kinds)});
    }
}

static token_keys search_pattern(key_search k, const ml_expr *pattern, const layout *type) {
    size_t *offsets = NEW_ARRAY(k.m->l->cx, size_t, type->width);
    for (size_t i = 0; i < type->width; i++) offsets[i] = i;
    search_keys(&k, pattern, type, offsets);
    return k.keys;
}

token_keys find_keys(matcher *m, const ml_expr *pattern, const layout *type, bool fixed_only) {
    return search_pattern((key_search){.m = m, .fixed_only = fixed_only}, pattern, type);
}

token_keys find_string_keys(matcher *m, const ml_expr *pattern, const layout *type) {
    return search_pattern((key_search){.m = m, .strings = true}, pattern, type);
}

ir_reg key_value(matcher *m, const token_key *key) {
    if (form_of_pattern(key->part) == FORM_CONSTRUCTED)
        return int_constant(m->l, (word)pattern_constructor(key->part)->tag);
    value v = evaluate(m, key->part);
    remember(m, &m->values, key->part, v);
    return v.words[key->word];
}

static size_t count_tests(lowerer *l, const ml_expr *e, scope s, ml_symbols *seen) {
    const size_t many = MAX_VALUE_WORDS;
    const layout *type = type_in(l, e->type, s);
    size_t count = 0;
    switch (form_of_pattern(e)) {
    case FORM_WILD: return 0;
    case FORM_CONSTANT: return type->width == 1 && type->kinds[0] == WORD_INT ? 1 : many;
    case FORM_VARIABLE:
        for (size_t i = 0; i < seen->count; i++)
            if (seen->items[i] == e->symbol) return many;
        PUSH(l->cx, *seen, e->symbol);
        return e->symbol->colset && e->symbol->colset->legal ? many : 0;
    case FORM_RECORD:
        for (size_t i = 0; i < e->count; i++) count += count_tests(l, e->parts[i], s, seen);
        return count;
    case FORM_CONSTRUCTED:
        if (type->form != LAYOUT_UNION) return many;
        return layout_has_tag(type) + (e->kind == EXPR_APPLY ? count_tests(l, e->parts[1], s, seen) : 0);
    default: return many;
    }
}

size_t words_tested(matcher *m, const ml_expr *pattern) {
    return count_tests(m->l, pattern, m->scope, &(ml_symbols){0});
}
