/* Parses what CPN ML adds to Standard ML: colour sets, variables and time on arcs. */
#include "ml/syntax.h"

/* ---- Colour sets ---- */

ml_syntax *ml_parse_set_name(ml_parser *p) {
    if (!ml_sees_word(p)) ml_unexpected(p, "the name of a colour set");
    return ml_take(p, SYNTAX_NAME);
}

/* range = expression ".." expression */
static ml_syntax *range(ml_parser *p) {
    ml_syntax *low = ml_parse_expression(p);
    ml_require(p, "..");
    return ml_syntax_pair(p->cx, SYNTAX_GROUP, low->at, low, ml_parse_expression(p));
}

static ml_syntax *range_after(ml_parser *p, const char *keyword) {
    return ml_accept(p, keyword) ? range(p) : NULL;
}

static ml_syntax *constant(ml_parser *p) {
    return ml_syntax_add(p->cx, ml_parse_new_word(p, "the name of a value"), NULL);
}

/* record field = label ":" set */
static ml_syntax *record_field(ml_parser *p) {
    ml_syntax *s = ml_parse_label(p);
    ml_require(p, ":");
    return ml_syntax_add(p->cx, s, ml_parse_set_name(p));
}

/* union field = name [":" set] */
static ml_syntax *union_field(ml_parser *p) {
    ml_syntax *s = ml_parse_new_word(p, "a constructor");
    return ml_syntax_add(p->cx, s, ml_accept(p, ":") ? ml_parse_set_name(p) : NULL);
}

/* "unit" "with" name | "bool" "with" "(" name "," name ")" */
static ml_syntax *renamed(ml_parser *p) {
    bool is_unit = ml_sees(p, "unit");
    ml_syntax *s = ml_take(p, SYNTAX_SET_RENAMED);
    ml_require(p, "with");
    if (is_unit) return ml_syntax_add(p->cx, s, constant(p));
    ml_require(p, "(");
    ml_syntax_add(p->cx, s, constant(p));
    ml_require(p, ",");
    ml_syntax_add(p->cx, s, constant(p));
    ml_require(p, ")");
    return s;
}

/* set ["with" range ["and" range]] */
static ml_syntax *named(ml_parser *p) {
    if ((ml_sees(p, "unit") || ml_sees(p, "bool")) && ml_spells(p->next + 1, "with")) return renamed(p);
    ml_syntax *s = ml_parse_set_name(p);
    s->kind = SYNTAX_SET_NAMED;
    ml_syntax_add(p->cx, s, range_after(p, "with"));
    return ml_syntax_add(p->cx, s, s->items[0] ? range_after(p, "and") : NULL);
}

/* set ("by" | "with") expression */
static ml_syntax *subset(ml_parser *p) {
    ml_syntax *base = ml_parse_set_name(p);
    ml_syntax_kind kind = ml_sees(p, "by") ? SYNTAX_SET_FILTER : SYNTAX_SET_MEMBERS;
    if (!ml_accept(p, "by") && !ml_accept(p, "with")) ml_unexpected(p, "`by` or `with`");
    return ml_syntax_pair(p->cx, kind, base->at, base, ml_parse_expression(p));
}

/* These keywords are not reserved: with no name after it, each is the name of a colour set. */
static bool accept_form(ml_parser *p, const char *keyword) {
    ml_parser ahead = *p;
    if (!ml_accept(&ahead, keyword) || !ml_sees_word(&ahead) || ml_sees_option(&ahead)) return false;
    *p = ahead;
    return true;
}

/* form = "with" name ("|" name)* | "product" set ("*" set)+ | "record" record field ("*" record field)*
 *      | "union" union field ("+" union field)* | "list" set ["with" range] | "index" name "with" range
 *      | "subset" subset | named */
static ml_syntax *form(ml_parser *p) {
    if (ml_accept(p, "with")) return ml_parse_series(p, SYNTAX_SET_UNION, constant, "|");
    if (accept_form(p, "record")) return ml_parse_series(p, SYNTAX_SET_RECORD, record_field, "*");
    if (accept_form(p, "union")) return ml_parse_series(p, SYNTAX_SET_UNION, union_field, "+");
    if (accept_form(p, "subset")) return subset(p);
    if (accept_form(p, "product")) {
        ml_syntax *s = ml_parse_series(p, SYNTAX_SET_PRODUCT, ml_parse_set_name, "*");
        if (s->count == 1) ml_unexpected(p, "`*`");
        return s;
    }
    if (accept_form(p, "list")) {
        ml_syntax *element = ml_parse_set_name(p);
        return ml_syntax_pair(p->cx, SYNTAX_SET_LIST, element->at, element, range_after(p, "with"));
    }
    if (accept_form(p, "index")) {
        ml_syntax *name = constant(p);
        ml_require(p, "with");
        return ml_syntax_pair(p->cx, SYNTAX_SET_INDEX, name->at, name, range(p));
    }
    return named(p);
}

/* name "=" form ("timed" | "declare" name ("," name)*)* */
ml_syntax *ml_parse_colset(ml_parser *p) {
    ml_syntax *s = ml_parse_new_word(p, "the name of a colour set");
    s->kind = SYNTAX_COLSET;
    ml_require(p, "=");
    p->in_colset = true;
    ml_syntax_add(p->cx, s, form(p));
    p->in_colset = false;
    while (ml_sees_option(p)) {
        if (ml_accept(p, "declare")) ml_parse_series(p, SYNTAX_GROUP, constant, ",");
        else s->timed = ml_accept(p, "timed");
    }
    if (ml_sees(p, "*") || ml_sees(p, "list"))
        fail(p->cx, ml_here(p), "a colour set is written as in `product A * B` or `list A`, not as a type");
    return s;
}

static ml_syntax *variable(ml_parser *p) { return ml_parse_new_word(p, "the name of a variable"); }

/* name ("," name)* ":" set */
ml_syntax *ml_parse_var(ml_parser *p) {
    ml_syntax *names = ml_parse_series(p, SYNTAX_GROUP, variable, ",");
    ml_require(p, ":");
    return ml_syntax_pair(p->cx, SYNTAX_VAR, names->at, names, ml_parse_set_name(p));
}

/* ---- Inscriptions ---- */

/* Steps over one lexeme, or over a bracket and all that it encloses. */
static void skip(ml_parser *p) {
    ptrdiff_t depth = 0;
    do {
        depth +=
            ml_sees(p, "(") || ml_sees(p, "[") || ml_sees(p, "{") || ml_sees(p, "let") || ml_sees(p, "local");
        depth -= ml_sees(p, ")") || ml_sees(p, "]") || ml_sees(p, "}") || ml_sees(p, "end");
        p->next += ml_sees(p, "op") && p->next + 1 != p->end ? 2 : 1;
    } while (depth > 0 && !ml_at_end(p));
}

/* The next `+++` between whole terms, or the end. An `if` or a `case` takes in all that follows it. */
static const ml_lexeme *end_of_term(ml_parser p) {
    for (; !ml_at_end(&p) && !ml_sees(&p, "+++"); skip(&p))
        if (ml_sees(&p, "if") || ml_sees(&p, "case") || ml_sees(&p, "handle")) return p.end;
    return p.next;
}

/* The only outermost `@+` or `@++`, if no sum follows it; otherwise NULL. */
static const ml_lexeme *sole_delay(ml_parser p) {
    const ml_lexeme *found = NULL;
    for (; !ml_at_end(&p); skip(&p)) {
        bool is_delay = ml_sees(&p, "@+") || ml_sees(&p, "@++");
        if (found && (is_delay || ml_sees(&p, "++") || ml_sees(&p, "+++"))) return NULL;
        if (is_delay) found = p.next;
    }
    return found;
}

static ml_syntax *expression_until(ml_parser *p, const ml_lexeme *end) {
    ml_parser stretch = *p;
    stretch.end = end;
    ml_syntax *s = ml_parse_expression(&stretch);
    ml_require_end(&stretch);
    p->next = end;
    return s;
}

typedef struct trial {
    ml_parser parser;
    const ml_lexeme *delay;
    ml_syntax *result;
} trial;

static void split_at_delay(void *argument) {
    trial *t = argument;
    ml_parser *p = &t->parser;
    ml_syntax *tokens = expression_until(p, t->delay);
    ml_syntax *name = ml_take(p, SYNTAX_NAME);
    t->result = ml_syntax_infix(p->cx, name, tokens, expression_until(p, p->end));
}

/* term = expression ("@+" | "@++") expression | expression */
static ml_syntax *term(ml_parser *p) {
    const ml_lexeme *end = end_of_term(*p);
    trial t = {.parser = *p};
    t.parser.end = end;
    t.delay = sole_delay(t.parser);
    if (!t.delay) return expression_until(p, end);
    if (!attempt(p->cx, split_at_delay, &t)) {
        if (p->cx->error.status != CPN_BAD_INPUT) fail_again(p->cx);
        return expression_until(p, end);
    }
    p->next = end;
    return t.result;
}

/* inscription = term ("+++" term)* */
ml_syntax *ml_parse_inscription(ml_parser *p) {
    ml_syntax *s = term(p);
    while (!ml_at_end(p)) {
        ml_syntax *name = ml_take(p, SYNTAX_NAME);
        s = ml_syntax_infix(p->cx, name, s, term(p));
    }
    return s;
}
