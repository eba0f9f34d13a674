/* Reads a module's XML as elements, and checks it against the grammar. */
#include "formats/module_xml.h"
#include "base/suggestion.h"
#include "base/text.h"
#include "formats/module_grammar.h"

#include <string.h>

#define SPACE " \t\r\n"

/* ---- Attributes ---- */

static _Noreturn void fail_attribute(context *cx, const xml_attribute *unknown, const rule *of) {
    suggestion close = {.wanted = unknown->name};
    text known = {.cx = cx};
    for (size_t a = 0; a < ATTRIBUTE_KINDS; a++) {
        if (!(grammar_attributes_of(of) & BIT(a))) continue;
        suggestion_offer(&close, grammar_attributes[a]);
        text_printf(&known, "%s`%s`", known.length ? ", " : "", grammar_attributes[a]);
    }
    fail(cx, unknown->at, "<%s> has no attribute `%s`%s\nit takes %s", of->name, unknown->name,
         suggestion_text(cx, &close), text_string(&known));
}

static void read_attributes(context *cx, const xml_node *node, element *e) {
    const rule *of = &grammar_rules[e->kind];
    for (size_t i = 0; i < node->attributes.count; i++) {
        const xml_attribute *given = &node->attributes.items[i];
        if (strncmp(given->name, "xml:", 4) == 0 || strncmp(given->name, "xsi:", 4) == 0) continue;
        size_t a = 0;
        while (a < ATTRIBUTE_KINDS && strcmp(grammar_attributes[a], given->name) != 0) a++;
        if (!(grammar_attributes_of(of) & BIT(a))) fail_attribute(cx, given, of);
        snippet value = snippet_trim(cx, &given->value, 0, given->value.length);
        if (!value.length && !(BIT(a) & (A(DOC) | A(UNIT) | A(DEFAULT))))
            fail(cx, given->at, "the attribute `%s` is empty", given->name);
        e->attributes[a] = duplicate(cx, &value, 1, sizeof value);
    }
    for (size_t a = 0; a < ATTRIBUTE_KINDS; a++)
        if (of->required & BIT(a) && !e->attributes[a])
            fail(cx, e->at, "<%s> needs the attribute `%s`", of->name, grammar_attributes[a]);
}

static void check_choice(context *cx, const element *e, attribute_kind a) {
    const char *one = grammar_choices[a][0], *other = grammar_choices[a][1];
    if (one && e->attributes[a] && !element_says(e, a, one) && !element_says(e, a, other))
        fail(cx, e->attributes[a]->start, "`%s` must be `%s` or `%s`, not `%s`", grammar_attributes[a], one,
             other, e->attributes[a]->text);
}

static void check_values(context *cx, const element *e) {
    for (attribute_kind a = 0; a < ATTRIBUTE_KINDS; a++) check_choice(cx, e, a);
    const snippet *const *a = e->attributes;
    if (e->kind == ELEMENT_FOR &&
        (a[ATTRIBUTE_IN] ? a[ATTRIBUTE_FROM] || a[ATTRIBUTE_TO] : !a[ATTRIBUTE_FROM] || !a[ATTRIBUTE_TO]))
        fail(cx, e->at, "<for> needs either `from` and `to`, or `in`");
}

/* Before all else, since a later format may have elements and attributes that this one lacks. */
static void check_format(context *cx, const xml_node *root) {
    for (size_t i = 0; i < root->attributes.count; i++) {
        const xml_attribute *a = &root->attributes.items[i];
        if (strcmp(a->name, "format") == 0 && strcmp(a->value.text, FORMAT_VERSION) != 0)
            fail(cx, a->value.start, "this file has format `%s`, but this version reads only format %s",
                 a->value.text, FORMAT_VERSION);
    }
}

/* ---- Text ---- */

/* Adds prose with its lines joined. A blank line still parts two paragraphs. */
static void add_prose(text *out, const char *prose) {
    const char *gap = "\n\n";
    for (prose += strspn(prose, SPACE); *prose;) {
        size_t length = strcspn(prose, SPACE), breaks = 0;
        if (out->length) text_append(out, gap);
        text_add(out, prose, length);
        for (prose += length; *prose && strchr(SPACE, *prose); prose++) breaks += *prose == '\n';
        gap = breaks > 1 ? "\n\n" : " ";
    }
}

static void read_text(context *cx, const xml_node *node, element *e, text *doc) {
    const rule *of = &grammar_rules[e->kind];
    e->text = snippet_trim(cx, &node->text, 0, node->text.length);
    if (of->text == TEXT_NONE && e->text.length)
        fail(cx, e->text.start, "stray text in <%s>\n%s", of->name,
             e->kind == ELEMENT_PORT ? "a port has no marking of its own; describe it in a `doc` attribute"
                                     : "a comment is written <!-- like this -->");
    if (e->kind != ELEMENT_REQUIRE || !e->text.length)
        add_prose(doc, element_attribute(e, ATTRIBUTE_DOC, ""));
    if (of->text == TEXT_PROSE) add_prose(doc, e->text.text);
}

/* ---- Elements ---- */

static element_kind kind_of(const xml_node *node) {
    element_kind kind = ELEMENT_MODULE;
    while (kind < ELEMENT_KINDS && strcmp(grammar_rules[kind].name, node->name) != 0) kind++;
    return kind;
}

static const char *misplacement_remedy(element_kind parent, element_kind child) {
    bool controlled = grammar_is_control(parent);
    if (child == ELEMENT_ELSE) return "<else> is the last child of its <if>";
    if (parent == ELEMENT_TRANSITION && BIT(child) & CONTROL)
        return "<for> and <if> cannot surround arcs: put them round the whole transition";
    if (controlled && BIT(child) & (HEADER | E(RUN)) & ~E(DOC))
        return "it is the same for the whole module: move it out of the <for> or <if>";
    if (!grammar_rules[parent].children && !controlled)
        return "for less than, write `&lt;`, or put the text inside <![CDATA[ ... ]]>";
    return NULL;
}

static _Noreturn void fail_child(context *cx, element_kind parent, const xml_node *child, uint64_t allowed) {
    suggestion close = {.wanted = child->name};
    text known = {.cx = cx};
    for (size_t k = 0; k < ELEMENT_KINDS; k++) {
        if (!(allowed & BIT(k))) continue;
        suggestion_offer(&close, grammar_rules[k].name);
        text_printf(&known, "%s<%s>", known.length ? ", " : "here it may hold ", grammar_rules[k].name);
    }
    element_kind kind = kind_of(child);
    const char *remedy = misplacement_remedy(parent, kind), *note = remedy ? remedy : text_string(&known);
    if (kind == ELEMENT_KINDS)
        fail(cx, child->at, "unknown element <%s> in <%s>%s\n%s", child->name, grammar_rules[parent].name,
             suggestion_text(cx, &close), note);
    fail(cx, child->at, "<%s> cannot stand in <%s>\n%s", child->name, grammar_rules[parent].name, note);
}

/* `around` is what may stand beside the element. */
static const element *read_element(context *cx, const xml_node *node, element_kind kind, uint64_t around) {
    element *e = NEW(cx, element);
    e->kind = kind;
    e->at = node->at;
    text doc = {.cx = cx};
    read_attributes(cx, node, e);
    check_values(cx, e);
    read_text(cx, node, e, &doc);
    uint64_t allowed = grammar_children(kind, around);
    for (size_t i = 0; i < node->children.count; i++) {
        const xml_node *inner = node->children.items[i];
        element_kind inner_kind = kind_of(inner);
        bool ends_if = kind == ELEMENT_IF && inner_kind == ELEMENT_ELSE && i + 1 == node->children.count;
        if (!(allowed & BIT(inner_kind)) && !ends_if) fail_child(cx, kind, inner, allowed);
        const element *child = read_element(cx, inner, inner_kind, allowed);
        if (inner_kind == ELEMENT_DOC) add_prose(&doc, child->doc);
        else PUSH(cx, e->children, child);
    }
    e->doc = text_string(&doc);
    return e;
}

const element *module_xml_read(context *cx, const xml_node *root) {
    check_format(cx, root);
    return read_element(cx, root, kind_of(root), 0);
}

bool module_xml_is_source_of(const element *root) {
    const char *name = grammar_rules[root->kind].name;
    return strncmp(root->at.source->text + root->at.offset + 1, name, strlen(name)) == 0;
}

const char *module_xml_element_name(element_kind kind) { return grammar_rules[kind].name; }
const char *module_xml_attribute_name(attribute_kind kind) { return grammar_attributes[kind]; }
