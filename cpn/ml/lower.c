/* Lowering expressions and declarations. */
#include "ml/lower.h"

/* Each use of an alias makes its constants anew. They need no instructions, but the memory of several. */
enum { ALIAS_NODE_COST = 4 };

position blame(lowerer *l, position at) {
    position before = l->here.at;
    if (at.source && !at.source->builtin) l->here.at = at;
    return before;
}

static void descend(lowerer *l) {
    if (++l->nesting > MAX_LOWERING_DEPTH)
        fail(l->cx, l->here.at, "with the definitions that it uses, this is nested more than %d deep",
             MAX_LOWERING_DEPTH);
}

static ir_reg stored_word(lowerer *l, const ml_symbol *symbol, word_kind kind, size_t index) {
    size_t offset = symbol->offset + index;
    if (symbol->shared) return emit_value(l, OP_shared, kind, int_constant(l, (word)offset), 0, 0);
    if (l->data_word && l->here.function->role == ROLE_ENTRY) return l->data_word(l, kind, offset);
    return emit_load(l, kind, IR_INSTANCE, offset);
}

static value alias_value(lowerer *l, const ml_symbol *alias, scope home) {
    l->aliases++;
    value v = lower(l, alias->definition, home);
    l->aliases--;
    return v;
}

value symbol_value(lowerer *l, const ml_symbol *symbol, const layout *type, scope s) {
    const binding *local = find_binding(s, symbol);
    if (symbol->kind == SYMBOL_FUNCTION || symbol->kind == SYMBOL_ALIAS) {
        scope home = local ? local->home : (scope){0};
        home.types = layout_match(l->layouts, symbol->type, type, home.types);
        if (symbol->kind == SYMBOL_ALIAS) return alias_value(l, symbol, home);
        return function_value(l, symbol->definition, type, symbol, home);
    }
    if (local) return local->value;
    if (symbol->kind == SYMBOL_DRAW)
        return call_thunk(l, stored_word(l, symbol, WORD_OBJECT, 0), type, symbol->name);
    if (symbol->kind != SYMBOL_STORED && symbol->kind != SYMBOL_PARAMETER)
        fail(l->cx, l->here.at, "`%s` has no value here", symbol->name);
    ir_reg *words = NEW_ARRAY(l->cx, ir_reg, type->width);
    for (size_t i = 0; i < type->width; i++) words[i] = stored_word(l, symbol, type->kinds[i], i);
    return value_of(type, words);
}

static value lower_record(lowerer *l, const ml_expr *e, const layout *type, scope s) {
    value *fields = NEW_ARRAY(l->cx, value, e->count);
    for (size_t i = 0; i < e->count; i++) fields[layout_field(type, e->labels[i])] = lower(l, e->parts[i], s);
    return make_record(l, type, fields);
}

static value lower_list(lowerer *l, const ml_expr *e, const layout *type, scope s) {
    const ml_constructor *cons = &l->program->world->list->constructors[1];
    const layout *cell = layout_case_of(l->layouts, type, cons->tag)->argument;
    value *elements = NEW_ARRAY(l->cx, value, e->count), list = zero_value(l, type);
    for (size_t i = 0; i < e->count; i++) elements[i] = lower(l, e->parts[i], s);
    for (size_t i = e->count; i-- > 0;) {
        value pair = make_record(l, cell, (value[]){elements[i], list});
        list = construct(l, type, cons, &pair);
    }
    return list;
}

/* ---- Control ---- */

static void lower_to(lowerer *l, const ml_expr *e, scope s, join *j);

void lower_body_to(lowerer *l, const ml_expr *e, scope s, void *j) { lower_to(l, e, s, j); }

void lower_rules(lowerer *l, const ml_expr *e, const value *subjects, size_t count, scope s, lower_body *body,
                 void *argument) {
    for (size_t r = 0; r < e->rule_count && l->here.reachable; r++) {
        ir_label otherwise = new_label(l);
        scope inner = s;
        for (size_t i = 0; i < count; i++)
            match_pattern(l, e->rules[r].patterns[i], subjects[i], otherwise, &inner);
        body(l, e->rules[r].body, inner, argument);
        if (l->here.targeted.items[otherwise]) place_label(l, otherwise);
    }
}

void lower_test(lowerer *l, const ml_expr *e, scope s, ir_label otherwise) {
    join j = {.type = l->bool_type, .if_true = new_label(l), .if_false = otherwise};
    lower_to(l, e, s, &j);
    place_label(l, j.if_true);
}

static void lower_if(lowerer *l, const ml_expr *e, scope s, join *j) {
    ir_label otherwise = new_label(l);
    lower_test(l, e->parts[0], s, otherwise);
    lower_to(l, e->parts[1], s, j);
    place_label(l, otherwise);
    lower_to(l, e->parts[2], s, j);
}

static void lower_handle(lowerer *l, const ml_expr *e, scope s, join *j) {
    ir_label outer = l->here.handler, handler = new_label(l);
    l->here.handler = handler;
    lower_to(l, e->parts[0], s, j);
    l->here.handler = outer;
    place_label(l, handler);
    value exception = new_value(l, type_in(l, l->program->world->exn_type, s));
    for (word i = 0; i < 2; i++) {
        ir_reg index = int_constant(l, i), out = exception.words[i];
        emit(l,
             (ir_instruction){
                 .op = OP_caught, .target = outer, .in = &index, .in_count = 1, .out = &out, .out_count = 1});
    }
    lower_rules(l, e, &exception, 1, s, lower_body_to, j);
    emit_jump(l, outer);
}

static void lower_val(lowerer *l, const ml_decl *decl, scope *s) {
    value v = lower(l, decl->value, *s);
    ir_label otherwise = new_label(l), matched = new_label(l);
    match_pattern(l, decl->pattern, v, otherwise, s);
    if (!l->here.targeted.items[otherwise]) return;
    emit_jump(l, matched);
    place_label(l, otherwise);
    position before = blame(l, decl->pattern->at);
    emit_raise(l, EXCEPTION_Bind);
    l->here.at = before;
    place_label(l, matched);
}

static void declare_functions(lowerer *l, const ml_decl *decl, scope *s) {
    binding *group = NEW_ARRAY(l->cx, binding, decl->symbols.count);
    for (size_t i = 0; i < decl->symbols.count; i++) {
        group[i] = (binding){.outer = s->bindings, .key = decl->symbols.items[i]};
        s->bindings = &group[i];
    }
    for (size_t i = 0; i < decl->symbols.count; i++) group[i].home = *s;
}

void lower_decls(lowerer *l, const ml_decls *decls, scope *s) {
    for (size_t i = 0; i < decls->count; i++) {
        if (decls->items[i]->kind == DECL_VAL) lower_val(l, decls->items[i], s);
        else declare_functions(l, decls->items[i], s);
    }
}

static bool has_control(const ml_expr *e) {
    return e->kind == EXPR_APPLY || e->kind == EXPR_CASE || e->kind == EXPR_IF || e->kind == EXPR_LET ||
           e->kind == EXPR_RAISE || e->kind == EXPR_HANDLE;
}

static void lower_to(lowerer *l, const ml_expr *e, scope s, join *j) {
    if (!l->here.reachable) return;
    position before = blame(l, e->at);
    descend(l);
    value v;
    if (!has_control(e)) join_arrive(l, j, lower(l, e, s));
    else if (l->special && l->special(l, e, s, &v)) join_arrive(l, j, v);
    else if (e->kind == EXPR_APPLY) lower_application(l, e, s, j);
    else if (e->kind == EXPR_IF) lower_if(l, e, s, j);
    else if (e->kind == EXPR_HANDLE) lower_handle(l, e, s, j);
    else if (e->kind == EXPR_LET) {
        lower_decls(l, &e->decls, &s);
        lower_to(l, e->parts[0], s, j);
    } else if (e->kind == EXPR_CASE) {
        v = lower(l, e->parts[0], s);
        lower_rules(l, e, &v, 1, s, lower_body_to, j);
        emit_raise(l, EXCEPTION_Match);
    } else {
        v = lower(l, e->parts[0], s);
        emit_do(l, OP_throw, v.words[0], v.words[1], 0);
    }
    l->nesting--;
    l->here.at = before;
}

static value lower_plain(lowerer *l, const ml_expr *e, const layout *type, scope s) {
    value v;
    if (l->special && l->special(l, e, s, &v)) return v;
    switch (e->kind) {
    case EXPR_LITERAL: return literal_value(l, type, &e->literal);
    case EXPR_SYMBOL: return symbol_value(l, e->symbol, type, s);
    case EXPR_RECORD: return lower_record(l, e, type, s);
    case EXPR_LIST: return lower_list(l, e, type, s);
    case EXPR_CONSTRUCTOR:
        return e->constructor->argument ? function_value(l, e, type, NULL, s)
                                        : construct(l, type, e->constructor, NULL);
    case EXPR_PRIMITIVE:
    case EXPR_SELECTOR:
    case EXPR_FN: return function_value(l, e, type, NULL, s);
    default: fail(l->cx, e->at, "`_` has no value; it can stand only in a pattern");
    }
}

value lower(lowerer *l, const ml_expr *e, scope s) {
    position before = blame(l, e->at);
    descend(l);
    if (l->aliases) count_instructions(l, ALIAS_NODE_COST);
    join j = {.type = type_in(l, e->type, s)};
    bool plain = l->here.reachable && !has_control(e);
    if (!plain) lower_to(l, e, s, &j);
    value v = plain ? lower_plain(l, e, j.type, s) : join_finish(l, &j);
    l->nesting--;
    l->here.at = before;
    return v;
}
