/* The terms of a symmetric net, checked and written as CPN ML. */
#include "formats/pnml_reader.h"

#include <stdlib.h>
#include <string.h>

/* One term that is being read. */
typedef struct application {
    pnml_reader *r;
    const xml_node *node;
    pnml_sort *wanted;  /* may be NULL */
    const char *symbol; /* of its operator in CPN ML */
    pnml_children operands;
    pnml_children others; /* the children that are not in a <subterm> */
} application;

#define CODE(a, ...) pnml_code((a)->r, (a)->node->at, __VA_ARGS__)

static application take_apart(pnml_reader *r, const xml_node *node) {
    application a = {.r = r, .node = node};
    pnml_children content = pnml_content(r, node);
    for (size_t i = 0; i < content.count; i++) {
        if (xml_is(content.items[i], "subterm"))
            PUSH(r->cx, a.operands, pnml_only_child(r, content.items[i]));
        else PUSH(r->cx, a.others, content.items[i]);
    }
    return a;
}

/* ---- Operands ---- */

static pnml_term operand(const application *a, size_t index, pnml_sort *wanted) {
    return pnml_read_term(a->r, a->operands.items[index], wanted);
}

static const char *code_of_value(pnml_reader *r, const pnml_term *term, const xml_node *node) {
    if (!term->is_value) fail(r->cx, node->at, "this is a multiset, but one value is expected here");
    return term->summands.items[0].code;
}

static const char *value_operand(const application *a, size_t index, pnml_sort *wanted) {
    pnml_term term = operand(a, index, wanted);
    return code_of_value(a->r, &term, a->operands.items[index]);
}

static const char *tokens_of(const application *a, pnml_term term) {
    return CODE(a, "(%s)", pnml_tokens(a->r, &term, a->node->at));
}

/* The sum of the operands from `first` on. */
static pnml_term sum_from(const application *a, size_t first, pnml_sort *wanted, int64_t copies) {
    pnml_term sum = {.sort = wanted};
    for (size_t i = first; i < a->operands.count; i++) {
        pnml_term more = operand(a, i, sum.sort);
        pnml_add(a->r, &sum, &more, copies, a->operands.items[i]->at);
    }
    return sum;
}

static pnml_sort *sort_inside(const application *a) {
    if (a->others.count != 1) fail(a->r->cx, a->node->at, "<%s> must hold one sort", a->node->name);
    return pnml_read_sort(a->r, a->others.items[0]);
}

/* ---- Constants and variables ---- */

static pnml_term read_dot(const application *a) { return pnml_value(a->r, a->r->dot, "()"); }

static pnml_term read_truth(const application *a) {
    const char *said = pnml_required(a->r, a->node, "value");
    bool holds = strcmp(said, "true") == 0 || strcmp(said, "1") == 0;
    if (!holds && strcmp(said, "false") != 0 && strcmp(said, "0") != 0)
        fail(a->r->cx, a->node->at, "expected `true` or `false`, but found `%s`", said);
    return pnml_value(a->r, a->r->boolean, holds ? "true" : "false");
}

static pnml_term read_number(const application *a) {
    int64_t n = pnml_integer(a->r, a->node, "value");
    pnml_sort *sort = a->others.count ? sort_inside(a) : a->r->integer;
    pnml_expect_sort(a->r, sort, a->r->integer, a->node->at);
    if (sort->kind == SORT_RANGE && (n < sort->low || n > sort->high))
        fail(a->r->cx, a->node->at, "this value is outside its range");
    return pnml_value(a->r, sort, pnml_numeral(a->r, a->node->at, n));
}

static pnml_declaration *variable_of(pnml_reader *r, const xml_node *node) {
    return pnml_declared(r, &r->variables, node, "refvariable");
}

static pnml_term read_variable(const application *a) {
    pnml_declaration *d = variable_of(a->r, a->node);
    if (d->argument) return *d->argument;
    if (a->r->in_pattern) d->matched_in = a->r->transition;
    return pnml_value(a->r, d->sort, d->sort == a->r->dot ? "()" : d->name);
}

/* An operator is written out where it is used, so that its arguments can be patterns. */
static pnml_term expand_operator(const application *a, pnml_declaration *d) {
    pnml_reader *r = a->r;
    const xml_node *list = pnml_child(r, d->node, "parameter"), *body = pnml_child(r, d->node, "def");
    pnml_children parameters = list ? pnml_content(r, list) : (pnml_children){0};
    pnml_admit(r, d->node, "parameter def", "");
    if (!body) fail(r->cx, d->node->at, "<namedoperator> needs a <def>");
    if (parameters.count != a->operands.count)
        fail(r->cx, a->node->at, "`%s` has %zu parameters, but is given %zu", pnml_required(r, d->node, "id"),
             parameters.count, a->operands.count);
    pnml_term *arguments = NEW_ARRAY(r->cx, pnml_term, parameters.count);
    pnml_declaration **variables = NEW_ARRAY(r->cx, pnml_declaration *, parameters.count);
    for (size_t i = 0; i < parameters.count; i++) {
        variables[i] = pnml_declared(r, &r->variables, parameters.items[i], "id");
        arguments[i] = pnml_value(r, variables[i]->sort, value_operand(a, i, variables[i]->sort));
    }
    for (size_t i = 0; i < parameters.count; i++) variables[i]->argument = &arguments[i];
    d->in_progress = true;
    pnml_term result = pnml_read_term(r, pnml_only_child(r, body), a->wanted);
    d->in_progress = false;
    for (size_t i = 0; i < parameters.count; i++) variables[i]->argument = NULL;
    return result;
}

/* A group is a value where one of its partition is wanted, and elsewhere the multiset of its members. */
static pnml_term read_declared(const application *a) {
    pnml_declaration *d = pnml_declared(a->r, &a->r->operators, a->node, "declaration");
    if (d->meaning == MEANS_OPERATOR) return expand_operator(a, d);
    if (a->operands.count) fail(a->r->cx, a->node->at, "a constant has no operands");
    if (d->meaning == MEANS_CONSTANT || a->wanted == d->sort) return pnml_value(a->r, d->sort, d->name);
    application members = {.r = a->r, .node = a->node, .operands = pnml_content(a->r, d->node)};
    return sum_from(&members, 0, d->sort->divides, 1);
}

/* ---- Values ---- */

static bool is_step(const xml_node *node) { return xml_is(node, "successor") || xml_is(node, "predecessor"); }

/* `successor x` cannot be matched with a token. So if no other pattern has x, a new variable is matched in
 * its place, and a guard works x out from that. Gives the new variable, or NULL. */
static const char *stand_in(const application *a) {
    pnml_reader *r = a->r;
    const xml_node *core = a->node;
    ARRAY(const char *) inverses = {0};
    while (is_step(core)) {
        application inner = take_apart(r, core);
        PUSH(r->cx, inverses, xml_is(core, "successor") ? "previous" : "next");
        core = inner.operands.items[0];
    }
    pnml_declaration *d = xml_is(core, "variable") ? variable_of(r, core) : NULL;
    if (!d || d->argument || d->matched_in == r->transition) return NULL;
    d->matched_in = r->transition;
    const char *name = pnml_made_name(r, d->name), *back = name;
    for (size_t i = 0; i < inverses.count; i++)
        back = CODE(a, "(%s'%s %s)", pnml_steps(r, d->sort, a->node->at), inverses.items[i], back);
    pnml_declare(r, a->node->at, "var %s : %s;", name, pnml_colset(r, d->sort));
    pnml_element(r, r->transition, ELEMENT_GUARD, a->node->at, CODE(a, "%s = %s", d->name, back));
    return name;
}

static pnml_term read_step(const application *a) {
    pnml_reader *r = a->r;
    bool in_pattern = r->in_pattern;
    r->in_pattern = false;
    pnml_term of = operand(a, 0, a->wanted);
    const char *value = code_of_value(r, &of, a->operands.items[0]);
    const char *matched = in_pattern && !r->rehearsing ? stand_in(a) : NULL;
    if (matched) return pnml_value(r, of.sort, matched);
    return pnml_value(r, of.sort,
                      CODE(a, "(%s'%s %s)", pnml_steps(r, of.sort, a->node->at), a->symbol, value));
}

static pnml_term read_group_of(const application *a) {
    pnml_sort *partition = pnml_declared(a->r, &a->r->sorts, a->node, "refpartition")->sort;
    if (!partition->divides) fail(a->r->cx, a->node->at, "`%s` is not a partition", partition->name);
    return pnml_value(a->r, partition,
                      CODE(a, "(%s'of %s)", partition->name, value_operand(a, 0, partition->divides)));
}

/* ---- Conditions ---- */

static pnml_term truth(const application *a, const char *code) {
    return pnml_value(a->r, a->r->boolean, code);
}

static pnml_term read_connective(const application *a) {
    text joined = {.cx = a->r->cx};
    for (size_t i = 0; i < a->operands.count; i++)
        text_printf(&joined, "%s%s", i ? a->symbol : "", value_operand(a, i, a->r->boolean));
    if (!joined.length) return truth(a, xml_is(a->node, "and") ? "true" : "false");
    return truth(a, CODE(a, "(%s)", text_string(&joined)));
}

static pnml_term read_negation(const application *a) {
    return truth(a, CODE(a, "(not %s)", value_operand(a, 0, a->r->boolean)));
}

static pnml_term read_implication(const application *a) {
    const char *premise = value_operand(a, 0, a->r->boolean);
    return truth(a, CODE(a, "(not %s orelse %s)", premise, value_operand(a, 1, a->r->boolean)));
}

/* The partition of a group, or NULL if the term is not one. */
static pnml_sort *partition_of(pnml_reader *r, const xml_node *node) {
    if (!xml_is(node, "useroperator")) return NULL;
    const pnml_declaration *d = pnml_declared(r, &r->operators, node, "declaration");
    return d->meaning == MEANS_GROUP ? d->sort : NULL;
}

static pnml_term read_equality(const application *a) {
    pnml_term left = operand(a, 0, partition_of(a->r, a->operands.items[0])),
              right = operand(a, 1, left.sort);
    if (!left.is_value && !right.is_value)
        return truth(a,
                     CODE(a, "(%s %s%s %s)", tokens_of(a, left), a->symbol, a->symbol, tokens_of(a, right)));
    const char *one = code_of_value(a->r, &left, a->operands.items[0]);
    return truth(a, CODE(a, "(%s %s %s)", one, a->symbol, code_of_value(a->r, &right, a->operands.items[1])));
}

static pnml_term read_order(const application *a) {
    pnml_term left = operand(a, 0, partition_of(a->r, a->operands.items[0]));
    const char *one = code_of_value(a->r, &left, a->operands.items[0]),
               *other = value_operand(a, 1, left.sort);
    if (left.sort->kind == SORT_RANGE || left.sort->kind == SORT_INTEGERS)
        return truth(a, CODE(a, "(%s %s %s)", one, a->symbol, other));
    if (left.sort->kind != SORT_ENUMERATION)
        fail(a->r->cx, a->node->at, "<%s> compares only numbers and the values of an enumeration",
             a->node->name);
    const char *set = pnml_colset(a->r, left.sort);
    return truth(a, CODE(a, "(%s.ord %s %s %s.ord %s)", set, one, a->symbol, set, other));
}

static pnml_term read_containment(const application *a) {
    pnml_term whole = operand(a, 0, NULL), part = operand(a, 1, whole.sort);
    return truth(a, CODE(a, "(%s >>= %s)", tokens_of(a, whole), tokens_of(a, part)));
}

/* ---- Multisets ---- */

static pnml_term read_empty(const application *a) { return (pnml_term){.sort = sort_inside(a)}; }

static pnml_term read_all(const application *a) {
    pnml_sort *sort = sort_inside(a);
    if (sort->infinite) fail(a->r->cx, a->node->at, "<all> needs a finite sort");
    if (sort == a->r->dot) return (pnml_term){sort, false, {read_dot(a).summands.items, 1, 1}};
    return pnml_multiset(a->r, sort, CODE(a, "(%s.all ())", pnml_colset(a->r, sort)));
}

/* As its first value and the rest: in a tuple, the first can then be matched with a token. */
static pnml_term split_all(const application *a, pnml_sort *sort) {
    const char *set = pnml_colset(a->r, sort);
    pnml_term split = pnml_value(a->r, sort, CODE(a, "(%s.col 0)", set));
    split.is_value = false;
    PUSH(a->r->cx, split.summands, (pnml_summand){1, CODE(a, "(List.tl (%s.all ()))", set), true});
    return split;
}

static pnml_term read_tuple(const application *a) {
    size_t count = a->operands.count;
    if (count == 1) return operand(a, 0, a->wanted);
    pnml_term *parts = NEW_ARRAY(a->r->cx, pnml_term, count);
    for (size_t i = 0; i < count; i++) {
        parts[i] =
            operand(a, i, a->wanted && a->wanted->parts.count == count ? a->wanted->parts.items[i] : NULL);
        if (a->r->in_pattern && xml_is(a->operands.items[i], "all")) parts[i] = split_all(a, parts[i].sort);
    }
    return pnml_tuple(a->r, parts, count, a->node->at);
}

static pnml_term read_sum(const application *a) { return sum_from(a, 0, a->wanted, 1); }

static pnml_term read_multiple(const application *a) {
    const xml_node *count = a->operands.items[0];
    if (a->operands.count == 1 && !xml_is(count, "numberconstant")) return read_sum(a);
    if (a->operands.count == 1) fail(a->r->cx, a->node->at, "<%s> has nothing to count", a->node->name);
    if (xml_is(count, "numberconstant")) {
        int64_t copies = pnml_integer(a->r, count, "value");
        if (copies < 0) fail(a->r->cx, count->at, "a number of tokens cannot be negative");
        return sum_from(a, 1, a->wanted, copies);
    }
    a->r->in_pattern = false;
    const char *copies = value_operand(a, 0, a->r->integer);
    pnml_term each = sum_from(a, 1, a->wanted, 1);
    return pnml_multiset(a->r, each.sort, CODE(a, "(%s ** %s)", copies, tokens_of(a, each)));
}

static pnml_term read_difference(const application *a) {
    pnml_term whole = operand(a, 0, a->wanted), less = sum_from(a, 1, whole.sort, 1);
    return pnml_multiset(a->r, whole.sort,
                         CODE(a, "(without' %s %s)", tokens_of(a, whole), tokens_of(a, less)));
}

static pnml_term read_cardinality(const application *a) {
    pnml_term of = operand(a, 0, NULL);
    const char *tokens = tokens_of(a, of);
    return pnml_value(a->r, a->r->integer,
                      a->operands.count == 1
                          ? CODE(a, "(size %s)", tokens)
                          : CODE(a, "(cf (%s, %s))", value_operand(a, 1, of.sort), tokens));
}

/* ---- Any term ---- */

#define MANY SIZE_MAX

enum {
    MATCHED = 1, /* in a pattern, its operands are in a pattern too */
    HAS_SORT = 2 /* as a child */
};

static const struct {
    const char *name;
    pnml_term (*read)(const application *);
    size_t fewest, most; /* operands */
    const char *symbol;
    unsigned traits;
} operators[] = {
    {"useroperator", read_declared, 0, MANY, NULL, MATCHED},
    {"variable", read_variable, 0, 0, NULL, MATCHED},
    {"numberof", read_multiple, 1, MANY, NULL, MATCHED},
    {"scalarproduct", read_multiple, 2, 2, NULL, MATCHED},
    {"tuple", read_tuple, 0, MANY, NULL, MATCHED},
    {"add", read_sum, 1, MANY, NULL, MATCHED},
    {"subtract", read_difference, 1, MANY, NULL, 0},
    {"all", read_all, 0, 0, NULL, HAS_SORT},
    {"empty", read_empty, 0, 0, NULL, HAS_SORT},
    {"dotconstant", read_dot, 0, 0, NULL, 0},
    {"booleanconstant", read_truth, 0, 0, NULL, 0},
    {"numberconstant", read_number, 0, 0, NULL, HAS_SORT},
    {"finiteintrangeconstant", read_number, 0, 0, NULL, HAS_SORT},
    {"successor", read_step, 1, 1, "next", MATCHED},
    {"predecessor", read_step, 1, 1, "previous", MATCHED},
    {"partitionelementof", read_group_of, 1, 1, NULL, 0},
    {"and", read_connective, 0, MANY, " andalso ", 0},
    {"or", read_connective, 0, MANY, " orelse ", 0},
    {"not", read_negation, 1, 1, NULL, 0},
    {"imply", read_implication, 2, 2, NULL, 0},
    {"equality", read_equality, 2, 2, "=", 0},
    {"inequality", read_equality, 2, 2, "<>", 0},
    {"lessthan", read_order, 2, 2, "<", 0},
    {"lessthanorequal", read_order, 2, 2, "<=", 0},
    {"greaterthan", read_order, 2, 2, ">", 0},
    {"greaterthanorequal", read_order, 2, 2, ">=", 0},
    {"lt", read_order, 2, 2, "<", 0},
    {"leq", read_order, 2, 2, "<=", 0},
    {"gt", read_order, 2, 2, ">", 0},
    {"geq", read_order, 2, 2, ">=", 0},
    {"ltp", read_order, 2, 2, "<", 0},
    {"gtp", read_order, 2, 2, ">", 0},
    {"contains", read_containment, 2, 2, NULL, 0},
    {"cardinality", read_cardinality, 1, 1, NULL, 0},
    {"cardinalityof", read_cardinality, 2, 2, NULL, 0},
};

pnml_term pnml_read_term(pnml_reader *r, const xml_node *node, pnml_sort *wanted) {
    size_t i = 0;
    while (i < COUNT_OF(operators) && !xml_is(node, operators[i].name)) i++;
    if (i == COUNT_OF(operators)) pnml_refuse(r, node, "as a term");
    application a = take_apart(r, node);
    a.wanted = wanted;
    a.symbol = operators[i].symbol;
    if (a.others.count && !(operators[i].traits & HAS_SORT))
        fail(r->cx, a.others.items[0]->at, "<%s> cannot stand in <%s>\nan operand is wrapped in <subterm>",
             a.others.items[0]->name, node->name);
    if (a.operands.count < operators[i].fewest || a.operands.count > operators[i].most)
        fail(r->cx, node->at, "<%s> takes %s%zu <subterm>, but has %zu", node->name,
             operators[i].most == MANY ? "at least " : "", operators[i].fewest, a.operands.count);

    pnml_descend(r, node->at);
    CODE(&a, "%s", node->name); /* operators may double the work without making any code */
    bool in_pattern = r->in_pattern;
    r->in_pattern = in_pattern && operators[i].traits & MATCHED;
    pnml_term term = operators[i].read(&a);
    r->in_pattern = in_pattern;
    r->depth--;
    if (wanted) pnml_expect_sort(r, term.sort, wanted, node->at);
    return term;
}

void pnml_read_condition(pnml_reader *r, const xml_node *node, element *transition) {
    application a = take_apart(r, node);
    if (xml_is(node, "and") && !a.others.count) {
        for (size_t i = 0; i < a.operands.count; i++) pnml_read_condition(r, a.operands.items[i], transition);
        return;
    }
    pnml_term test = pnml_read_term(r, node, r->boolean);
    pnml_element(r, transition, ELEMENT_GUARD, node->at, code_of_value(r, &test, node));
}
