/* The declarations of a symmetric net. They may come in any order, so each is worked out at its first use. */
#include "formats/pnml_reader.h"

#include "base/suggestion.h"
#include "ml/layout.h"

#include <string.h>

static pnml_sort *sort_new(pnml_reader *r, pnml_sort_kind kind, position at, const char *name) {
    pnml_sort *sort = NEW(r->cx, pnml_sort);
    *sort = (pnml_sort){.kind = kind, .at = at, .name = name, .leaves = 1, .infinite = kind == SORT_INTEGERS};
    return sort;
}

void pnml_begin_sorts(pnml_reader *r, position at) {
    r->dot = sort_new(r, SORT_DOT, NOWHERE, "unit");
    r->boolean = sort_new(r, SORT_BOOL, at, NULL);
    r->integer = sort_new(r, SORT_INTEGERS, NOWHERE, "int");
}

void pnml_descend(pnml_reader *r, position at) {
    if (++r->depth > MAX_PNML_DEPTH)
        fail(r->cx, at, "sorts or terms are nested more than %d deep", MAX_PNML_DEPTH);
}

/* ---- Noting what is declared ---- */

static void note(pnml_reader *r, table *among, pnml_meaning meaning, const xml_node *node,
                 const xml_node *owner) {
    const char *id = pnml_required(r, node, "id");
    const pnml_declaration *first = table_get(among, id);
    if (first)
        fail(r->cx, node->at, "the id `%s` is declared twice\nit is also on line %zu", id,
             source_locate(first->node->at).line);
    pnml_declaration *d = NEW(r->cx, pnml_declaration);
    *d = (pnml_declaration){.meaning = meaning, .node = node, .owner = owner};
    table_put(r->cx, among, id, d);
}

/* `owner` is the declaration that `node` is a part of. */
static void note_parts(pnml_reader *r, const xml_node *node, const xml_node *owner) {
    for (size_t i = 0; i < node->children.count; i++) {
        const xml_node *child = node->children.items[i];
        if (xml_is(child, "feconstant")) note(r, &r->operators, MEANS_CONSTANT, child, owner);
        else if (xml_is(child, "partitionelement")) note(r, &r->operators, MEANS_GROUP, child, owner);
        else if (xml_is(child, "variabledecl")) note(r, &r->variables, MEANS_VARIABLE, child, NULL);
        else if (!xml_is(child, "toolspecific")) note_parts(r, child, owner);
    }
}

void pnml_note_declarations(pnml_reader *r, const xml_node *label) {
    xml_node holder = {.name = "net", .at = label->at, .children = {&label, 1, 1}};
    const xml_node *list = pnml_structure(r, &holder, "declaration");
    if (!list) return;
    if (!xml_is(list, "declarations")) pnml_refuse(r, list, "in <declaration>");
    pnml_children all = pnml_content(r, list);
    for (size_t i = 0; i < all.count; i++) {
        const xml_node *node = all.items[i];
        if (xml_is(node, "namedsort") || xml_is(node, "partition"))
            note(r, &r->sorts, MEANS_SORT, node, NULL);
        else if (xml_is(node, "variabledecl")) note(r, &r->variables, MEANS_VARIABLE, node, NULL);
        else if (xml_is(node, "namedoperator")) note(r, &r->operators, MEANS_OPERATOR, node, NULL);
        else pnml_refuse(r, node, "as a declaration");
        note_parts(r, node, node);
    }
}

/* ---- Colour sets ---- */

static void declare_colset(pnml_reader *r, pnml_sort *sort, const char *name) {
    text form = {.cx = r->cx};
    if (sort->kind == SORT_BOOL) text_append(&form, "bool");
    if (sort->kind == SORT_RANGE)
        text_printf(&form, "int with %s .. %s", pnml_numeral(r, sort->at, sort->low),
                    pnml_numeral(r, sort->at, sort->high));
    if (sort->kind == SORT_INTEGERS)
        text_printf(&form, "subset int by (fn n' => n' >= %s)", pnml_numeral(r, sort->at, sort->low));
    for (size_t i = 0; i < sort->constants.count; i++)
        text_printf(&form, "%s%s", i ? " | " : "with ", sort->constants.items[i]);
    for (size_t i = 0; i < sort->parts.count; i++)
        text_printf(&form, "%s%s", i ? " * " : "product ", pnml_colset(r, sort->parts.items[i]));
    sort->name = name;
    pnml_declare(r, sort->at, "colset %s = %s;", name, text_string(&form));
}

const char *pnml_colset(pnml_reader *r, pnml_sort *sort) {
    if (!sort->name) declare_colset(r, sort, pnml_made_name(r, "sort"));
    return sort->name;
}

const char *pnml_steps(pnml_reader *r, pnml_sort *sort, position at) {
    const char *s = pnml_colset(r, sort);
    if (sort->kind != SORT_ENUMERATION && sort->kind != SORT_RANGE)
        fail(r->cx, at, "only a value of an enumeration or a range has a successor and a predecessor");
    if (sort->has_steps) return s;
    sort->has_steps = true;
    pnml_declare(r, at, "fun %s'next x' = %s.col (if %s.ord x' + 1 = %s.size () then 0 else %s.ord x' + 1);",
                 s, s, s, s, s);
    pnml_declare(r, at,
                 "fun %s'previous x' = %s.col ((if %s.ord x' = 0 then %s.size () else %s.ord x') - 1);", s, s,
                 s, s, s);
    return s;
}

/* ---- Sorts ---- */

pnml_sort *pnml_product(pnml_reader *r, pnml_sort *const *parts, size_t count, position at) {
    if (count < 2) return count ? parts[0] : r->dot;
    pnml_sort *sort = sort_new(r, SORT_PRODUCT, at, NULL);
    sort->leaves = 0;
    for (size_t i = 0; i < count; i++) {
        PUSH(r->cx, sort->parts, parts[i]);
        sort->leaves += parts[i]->leaves;
        sort->infinite |= parts[i]->infinite;
    }
    if (sort->leaves > MAX_VALUE_WORDS)
        fail(r->cx, at, "a product can have at most %d components in all", MAX_VALUE_WORDS);
    return sort;
}

static pnml_sort *read_product(pnml_reader *r, const xml_node *node) {
    pnml_children children = pnml_content(r, node);
    pnml_sort **parts = NEW_ARRAY(r->cx, pnml_sort *, children.count);
    for (size_t i = 0; i < children.count; i++) parts[i] = pnml_read_sort(r, children.items[i]);
    return pnml_product(r, parts, children.count, node->at);
}

/* The values are the children of `node` from `first` on, each an element `kind`. */
static pnml_sort *read_enumeration(pnml_reader *r, const xml_node *node, const char *kind, size_t first) {
    pnml_sort *sort = sort_new(r, SORT_ENUMERATION, node->at, NULL);
    pnml_children children = pnml_content(r, node);
    if (children.count <= first) fail(r->cx, node->at, "<%s> needs at least one <%s>", node->name, kind);
    for (size_t i = first; i < children.count; i++) {
        const xml_node *child = children.items[i];
        if (!xml_is(child, kind)) pnml_refuse(r, child, text_format(r->cx, "in <%s>", node->name));
        pnml_declaration *d = table_get(&r->operators, pnml_required(r, child, "id"));
        if (!d || d->node != child)
            fail(r->cx, node->at, "an enumeration must stand in a declaration\nname it with <namedsort>");
        d->name = pnml_name(r, NAME_VALUE, child);
        d->sort = sort;
        PUSH(r->cx, sort->constants, d->name);
    }
    return sort;
}

static pnml_sort *read_range(pnml_reader *r, const xml_node *node) {
    pnml_sort *sort = sort_new(r, SORT_RANGE, node->at, NULL);
    sort->low = pnml_integer(r, node, "start");
    sort->high = pnml_integer(r, node, "end");
    if (sort->high < sort->low) fail(r->cx, node->at, "this range ends before it starts");
    return sort;
}

static pnml_sort *read_sort(pnml_reader *r, const xml_node *node) {
    if (xml_is(node, "usersort")) return pnml_declared(r, &r->sorts, node, "declaration")->sort;
    if (xml_is(node, "dot")) return r->dot;
    if (xml_is(node, "bool")) return r->boolean;
    if (xml_is(node, "integer")) return r->integer;
    if (xml_is(node, "finiteintrange")) return read_range(r, node);
    if (xml_is(node, "productsort")) return read_product(r, node);
    if (xml_is(node, "cyclicenumeration") || xml_is(node, "finiteenumeration"))
        return read_enumeration(r, node, "feconstant", 0);
    if (!xml_is(node, "natural") && !xml_is(node, "positive")) pnml_refuse(r, node, "as a sort");
    pnml_sort *sort = sort_new(r, SORT_INTEGERS, node->at, NULL);
    sort->low = xml_is(node, "positive");
    return sort;
}

pnml_sort *pnml_read_sort(pnml_reader *r, const xml_node *node) {
    pnml_descend(r, node->at);
    pnml_sort *sort = read_sort(r, node);
    r->depth--;
    return sort;
}

/* ---- Partitions ---- */

/* Declares the function P'of, which gives the group of a value. */
static void declare_grouping(pnml_reader *r, const xml_node *node, pnml_sort *partition) {
    pnml_children groups = pnml_content(r, node);
    text rules = {.cx = r->cx};
    table seen = {0};
    for (size_t g = 1; g < groups.count; g++) {
        pnml_children members = pnml_content(r, groups.items[g]);
        for (size_t i = 0; i < members.count; i++) {
            const xml_node *member = members.items[i];
            if (!xml_is(member, "finiteintrangeconstant") &&
                (!xml_is(member, "useroperator") ||
                 pnml_declared(r, &r->operators, member, "declaration")->meaning != MEANS_CONSTANT))
                fail(r->cx, member->at, "a member of a <partitionelement> must be a constant");
            const char *code = pnml_read_term(r, member, partition->divides).summands.items[0].code;
            if (table_get(&seen, code)) fail(r->cx, member->at, "this partition lists `%s` twice", code);
            table_put(r->cx, &seen, code, &seen);
            text_printf(&rules, "%s => %s | ", code, partition->constants.items[g - 1]);
        }
    }
    pnml_declare(r, node->at,
                 "fun %s'of (x' : %s) = case x' of %s_ => raise Fail \"this value is in no group of %s\";",
                 partition->name, pnml_colset(r, partition->divides), text_string(&rules), partition->name);
}

/* ---- Declarations ---- */

static void work_out_sort(pnml_reader *r, pnml_declaration *d) {
    bool is_partition = xml_is(d->node, "partition");
    d->sort = is_partition ? read_enumeration(r, d->node, "partitionelement", 1)
                           : pnml_read_sort(r, pnml_only_child(r, d->node));
    if (!d->sort->name) declare_colset(r, d->sort, pnml_name(r, NAME_SORT, d->node));
    if (!is_partition) return;
    d->sort->divides = pnml_read_sort(r, pnml_content(r, d->node).items[0]);
    declare_grouping(r, d->node, d->sort);
}

static void work_out(pnml_reader *r, pnml_declaration *d) {
    if (d->in_progress)
        fail(r->cx, d->node->at, "`%s` is declared in terms of itself", pnml_required(r, d->node, "id"));
    if (d->sort || d->meaning == MEANS_OPERATOR) return;
    if (d->owner) {
        if (!xml_is(d->owner, "namedsort") && !xml_is(d->owner, "partition"))
            fail(r->cx, d->node->at, "an enumeration must stand in a <namedsort>");
        work_out(r, table_get(&r->sorts, pnml_required(r, d->owner, "id")));
        if (!d->sort) pnml_refuse(r, d->node, "here");
        return;
    }
    d->in_progress = true;
    if (d->meaning == MEANS_SORT) work_out_sort(r, d);
    else {
        d->sort = pnml_read_sort(r, pnml_only_child(r, d->node));
        d->name = pnml_name(r, NAME_VALUE, d->node);
        pnml_declare(r, d->node->at, "var %s : %s;", d->name, pnml_colset(r, d->sort));
    }
    d->in_progress = false;
}

pnml_declaration *pnml_declared(pnml_reader *r, const table *among, const xml_node *node,
                                const char *attribute) {
    const char *id = pnml_required(r, node, attribute);
    pnml_declaration *d = table_get(among, id);
    if (!d) {
        suggestion close = {.wanted = id};
        for (const table_entry *e = table_first(among); e; e = table_next(e))
            suggestion_offer(&close, table_key(e));
        const char *noun = among == &r->sorts ? "sort" : among == &r->variables ? "variable" : "constant";
        fail(r->cx, node->at, "no %s has the id `%s`%s", noun, id, suggestion_text(r->cx, &close));
    }
    work_out(r, d);
    return d;
}

/* ---- Comparing sorts ---- */

static bool is_numeric(const pnml_sort *sort) {
    return sort->kind == SORT_RANGE || sort->kind == SORT_INTEGERS;
}

static bool have_one_type(const pnml_sort *a, const pnml_sort *b) {
    if (a == b || (is_numeric(a) && is_numeric(b))) return true;
    if (a->kind != SORT_PRODUCT || a->parts.count != b->parts.count) return false;
    for (size_t i = 0; i < a->parts.count; i++)
        if (!have_one_type(a->parts.items[i], b->parts.items[i])) return false;
    return true;
}

static void describe(text *out, const pnml_sort *sort) {
    for (size_t i = 0; i < sort->parts.count; i++) {
        text_append(out, i ? ", " : "(");
        describe(out, sort->parts.items[i]);
    }
    if (sort->parts.count) text_append(out, ")");
    else if (sort->kind <= SORT_BOOL) text_append(out, sort->kind == SORT_DOT ? "dot" : "bool");
    else text_append(out, sort->name ? sort->name : "int");
}

void pnml_expect_sort(pnml_reader *r, pnml_sort *found, pnml_sort *wanted, position at) {
    if (have_one_type(found, wanted)) return;
    text one = {.cx = r->cx}, other = {.cx = r->cx};
    describe(&one, found);
    describe(&other, wanted);
    fail(r->cx, at, "this has the sort `%s`, but `%s` is expected here", text_string(&one),
         text_string(&other));
}
