/* Which functions to inline, and which of their calls are turns of a loop. */
#include "ml/lower.h"

enum { MAX_INLINED_SIZE = 250 }; /* nodes of the tree, with those of the functions that it inlines */

typedef struct survey {
    ml_program *program;
    const ml_symbol *function;
    function_facts *facts;
    bool recursive; /* other than by its own tail calls */
    size_t depth;   /* of visits, with those of the surveys that wait for this one */
} survey;

static void visit(survey *s, const ml_expr *e, bool tail);
static const function_facts *facts_at(ml_program *program, const ml_symbol *function, size_t depth);

static void visit_symbol(survey *s, const ml_symbol *symbol) {
    bool may_fit = s->facts->size <= MAX_INLINED_SIZE; /* aliases of aliases can double without end */
    if (symbol->kind == SYMBOL_ALIAS && symbol->top_level && may_fit) visit(s, symbol->definition, false);
    if (symbol->kind != SYMBOL_FUNCTION) return;
    if (symbol->decl == s->function->decl) s->recursive = true;
    else if (s->depth > MAX_LOWERING_DEPTH) s->facts->size += MAX_INLINED_SIZE;
    else if (symbol->top_level && facts_at(s->program, symbol, s->depth)->inline_it)
        s->facts->size += facts_of(s->program, symbol)->size;
}

static bool visit_tail_call(survey *s, const ml_expr *e) {
    const ml_expr *code = s->function->definition, *head = e;
    size_t arguments = 0;
    for (; head->kind == EXPR_APPLY; head = head->parts[0]) arguments++;
    if (head->kind != EXPR_SYMBOL || head->symbol != s->function || arguments != code->arity) return false;
    table_store(s->program->cx, &s->program->cache->tail_calls, &e, sizeof(const ml_expr *), (void *)code);
    s->facts->repeats = true;
    for (; e != head; e = e->parts[0]) visit(s, e->parts[1], false);
    return true;
}

static void visit_decl(survey *s, const ml_decl *decl) {
    if (decl->kind == DECL_VAL) visit(s, decl->value, false);
    else
        for (size_t i = 0; i < decl->symbols.count; i++) visit(s, decl->symbols.items[i]->definition, false);
}

static void visit_parts(survey *s, const ml_expr *e, bool tail) {
    if (e->kind == EXPR_SYMBOL) visit_symbol(s, e->symbol);
    if (tail && e->kind == EXPR_APPLY && visit_tail_call(s, e)) return;
    for (size_t i = 0; i < e->decls.count; i++) visit_decl(s, e->decls.items[i]);
    for (size_t i = 0; i < e->count; i++)
        visit(s, e->parts[i], tail && (e->kind == EXPR_LET || (e->kind == EXPR_IF && i > 0)));
    for (size_t i = 0; i < e->rule_count; i++) visit(s, e->rules[i].body, tail && e->kind != EXPR_FN);
}

static void visit(survey *s, const ml_expr *e, bool tail) {
    s->facts->size++;
    s->depth++;
    visit_parts(s, e, tail);
    s->depth--;
}

static const function_facts *facts_at(ml_program *program, const ml_symbol *function, size_t depth) {
    function_facts *facts = table_find(&program->cache->facts, &function, sizeof(const ml_symbol *));
    if (facts) return facts;
    facts = NEW(program->cx, function_facts);
    table_store(program->cx, &program->cache->facts, &function, sizeof(const ml_symbol *), facts);
    survey s = {program, function, facts, false, depth};
    const ml_expr *code = function->definition;
    for (size_t i = 0; i < code->rule_count; i++) visit(&s, code->rules[i].body, true);
    facts->inline_it = !s.recursive && facts->size <= MAX_INLINED_SIZE;
    return facts;
}

const function_facts *facts_of(ml_program *program, const ml_symbol *function) {
    return facts_at(program, function, 0);
}

const ml_expr *repeated_function(const ml_program *program, const ml_expr *application) {
    return table_find(&program->cache->tail_calls, &application, sizeof(const ml_expr *));
}
