/* What the tests of the front end share: a scope to read text in, and checks of what comes out. */
#ifndef TESTS_ML_READING_H
#define TESTS_ML_READING_H

#include "base/text.h"
#include "ml/ml.h"
#include "support/test.h"

#include <stdio.h>
#include <string.h>

typedef struct reading reading;

/* Reads `input` in some way, and tells what it found. */
typedef const char *reader(reading *r, const snippet *input);

struct reading {
    context cx;
    ml_world *world;
    ml_scope *scope;
    bool real_time;
    ml_level level;
    unsigned how;
    const char *target; /* the type or colour set that a reader reads for, or NULL */
    ml_decls decls;
    /* The call under way: */
    reader *read;
    const char *code, *answer;
};

static inline const snippet *snippet_of(reading *r, const char *code) {
    source *origin = NEW(&r->cx, source);
    snippet *whole = NEW(&r->cx, snippet);
    *origin = (source){.name = "test", .text = code, .length = strlen(code)};
    *whole = (snippet){code, origin->length, {origin, 0}, NULL};
    return whole;
}

static inline void run_reader(void *argument) {
    reading *r = argument;
    if (!r->world) {
        r->world = ml_world_new(&r->cx, r->real_time);
        r->scope = ml_scope_new(r->world->basis);
    }
    r->answer = r->read(r, snippet_of(r, r->code));
}

/* What `read` tells of `code`; NULL if it fails. */
static inline const char *outcome(reading *r, reader *read, const char *code) {
    keep_seed("code.sml", code, strlen(code));
    r->read = read;
    r->code = code;
    return protect(&r->cx, run_reader, r, NULL) == CPN_OK ? r->answer : NULL;
}

static inline void gives(reading *r, reader *read, const char *code, const char *expected) {
    const char *answer = outcome(r, read, code);
    bool right = answer && strcmp(answer, expected) == 0;
    if (!right)
        printf("\n%.200s\n  wanted %s\n  got    %s\n", code, expected, answer ? answer : r->cx.error.message);
    CU_ASSERT(right);
}

/* In `marked`, a § stands just before where the error should be reported. Without one, any place will do. */
static inline void refuses(reading *r, reader *read, const char *marked, const char *message) {
    const char *mark = strstr(marked, "§"), *code = marked;
    if (mark) code = text_format(&r->cx, "%.*s%s", (int)(mark - marked), marked, mark + strlen("§"));
    const char *answer = outcome(r, read, code);
    position at = r->cx.error.at;
    bool right = !answer && r->cx.error.status == CPN_BAD_INPUT && strstr(r->cx.error.message, message) &&
                 at.source && at.source->text == code && (!mark || at.offset == (size_t)(mark - marked));
    if (!right)
        printf("\n%.200s\n  wanted %s\n  got    %s (at %u)\n", marked, message,
               answer ? answer : r->cx.error.message, (unsigned)at.offset);
    CU_ASSERT(right);
}

/* ---- Readers ---- */

/* Tells the type of the last value that is declared, or "" if there is none. */
static inline const char *declarations(reading *r, const snippet *input) {
    size_t before = r->decls.count;
    ml_read_declarations(r->scope, input, r->level, &r->decls, NULL, NULL);
    if (r->decls.count == before) return "";
    const ml_symbols *last = &r->decls.items[r->decls.count - 1]->symbols;
    return last->count ? ml_type_text(&r->cx, last->items[last->count - 1]->type) : "";
}

static inline ml_expr *read_expression(reading *r, const snippet *input) {
    ml_type *expected = r->target ? ml_read_type(r->scope, snippet_of(r, r->target), NULL) : NULL;
    return ml_read_expression(r->scope, input, expected, r->how);
}

static inline const char *type_of(reading *r, const snippet *input) {
    return ml_type_text(&r->cx, read_expression(r, input)->type);
}

static inline void write_tree(text *out, const ml_expr *e) {
    static const char *const heads[] = {
        [EXPR_RECORD] = "tuple", [EXPR_LIST] = "list",       [EXPR_FN] = "fn",
        [EXPR_CASE] = "case",    [EXPR_IF] = "if",           [EXPR_LET] = "let",
        [EXPR_RAISE] = "raise",  [EXPR_HANDLE] = "handle",   [EXPR_TOKEN] = "token",
        [EXPR_SUM] = "sum",      [EXPR_DELAYED] = "delayed", [EXPR_STAMPED] = "stamped"};
    if (e->kind == EXPR_LITERAL) {
        ml_tycon_kind kind = ml_resolve(e->type)->tycon->kind;
        if (kind == TYCON_STRING) text_printf(out, "\"%s\"", e->literal.bytes);
        else if (kind == TYCON_REAL) text_printf(out, "%gr", e->literal.real);
        else text_printf(out, "%lld", (long long)e->literal.integer);
    } else if (e->kind == EXPR_SYMBOL || e->kind == EXPR_CONSTRUCTOR) {
        text_append(out, e->symbol ? e->symbol->name : e->constructor->name);
    } else if (e->kind == EXPR_SELECTOR || e->kind == EXPR_WILD) {
        text_append(out, e->name ? e->name : "_");
    } else {
        text_append(out, "(");
        if (e->kind == EXPR_APPLY) write_tree(out, e->parts[0]);
        else text_append(out, heads[e->kind]);
        if (e->kind == EXPR_APPLY && e->parts[1]->kind == EXPR_RECORD) e = e->parts[1];
        for (size_t i = e->kind == EXPR_APPLY; i < e->count + e->rule_count; i++) {
            text_append(out, " ");
            write_tree(out, i < e->count ? e->parts[i] : e->rules[i - e->count].body);
        }
        text_append(out, ")");
    }
}

/* The tree in prefix form, without patterns and declarations: 1 + f 2.5 is "(+ 1 (f 2.5r))". */
static inline const char *tree_text(reading *r, const ml_expr *e) {
    text out = {.cx = &r->cx};
    write_tree(&out, e);
    return text_string(&out);
}

static inline const char *tree_of(reading *r, const snippet *input) {
    return tree_text(r, read_expression(r, input));
}

static inline void declare(reading *r, const char *code) {
    bool accepted = outcome(r, declarations, code) != NULL;
    if (!accepted) printf("\n%.200s\n  got %s\n", code, r->cx.error.message);
    CU_ASSERT(accepted);
}

#endif
