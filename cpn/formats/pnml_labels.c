/* The attributes and labels of PNML, in the ways that editors write them. */
#include "formats/pnml_reader.h"

#include <ctype.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>

#define DECORATIONS "graphics toolspecific name"
#define DECORATING_ATTRIBUTES \
    "id name displayName positionX positionY nameOffsetX nameOffsetY markingOffsetX markingOffsetY angle"

static bool is_listed(const char *list, const char *name) {
    size_t length = strlen(name);
    for (const char *at = list; (at = strstr(at, name)); at += length)
        if ((at == list || at[-1] == ' ') && (!at[length] || at[length] == ' ')) return true;
    return false;
}

static const snippet *attribute_of(const xml_node *node, const char *name) {
    for (size_t i = 0; i < node->attributes.count; i++)
        if (strcmp(node->attributes.items[i].name, name) == 0) return &node->attributes.items[i].value;
    return NULL;
}

const char *pnml_required(const pnml_reader *r, const xml_node *node, const char *attribute) {
    const snippet *value = attribute_of(node, attribute);
    if (!value || !*value->text)
        fail(r->cx, node->at, "<%s> needs the attribute `%s`", node->name, attribute);
    return value->text;
}

const xml_node *pnml_child(const pnml_reader *r, const xml_node *node, const char *name) {
    const xml_node *found = NULL;
    for (size_t i = 0; i < node->children.count; i++) {
        const xml_node *child = node->children.items[i];
        if (!xml_is(child, name)) continue;
        if (found) fail(r->cx, child->at, "<%s> has more than one <%s>", node->name, name);
        found = child;
    }
    return found;
}

pnml_children pnml_content(const pnml_reader *r, const xml_node *node) {
    pnml_children content = {0};
    for (size_t i = 0; i < node->children.count; i++)
        if (!is_listed(DECORATIONS, node->children.items[i]->name))
            PUSH(r->cx, content, node->children.items[i]);
    return content;
}

const xml_node *pnml_only_child(const pnml_reader *r, const xml_node *node) {
    pnml_children content = pnml_content(r, node);
    if (content.count != 1)
        fail(r->cx, node->at, "<%s> must hold one element, but holds %zu", node->name, content.count);
    return content.items[0];
}

#define REFUSAL "\nit could change what the net does; if it does not, remove it"

void pnml_refuse(const pnml_reader *r, const xml_node *node, const char *where) {
    fail(r->cx, node->at, "<%s> is not supported %s" REFUSAL, node->name, where);
}

void pnml_admit(const pnml_reader *r, const xml_node *node, const char *children, const char *attributes) {
    for (size_t i = 0; i < node->children.count; i++) {
        const xml_node *child = node->children.items[i];
        if (!is_listed(children, child->name) && !is_listed(DECORATIONS, child->name))
            pnml_refuse(r, child, text_format(r->cx, "in <%s>", node->name));
    }
    for (size_t i = 0; i < node->attributes.count; i++) {
        const xml_attribute *a = &node->attributes.items[i];
        bool of_xml = strncmp(a->name, "xml:", 4) == 0 || strncmp(a->name, "xsi:", 4) == 0 ||
                      strncmp(a->name, "xmi:", 4) == 0;
        if (!of_xml && !is_listed(attributes, a->name) && !is_listed(DECORATING_ATTRIBUTES, a->name))
            fail(r->cx, a->at, "the attribute `%s` of <%s> is not supported" REFUSAL, a->name, node->name);
    }
}

void pnml_admit_node(const pnml_reader *r, const xml_node *node, const char *children,
                     const char *attributes) {
    pnml_admit(r, node, children, attributes);
    snippet said = snippet_trim(r->cx, &node->text, 0, node->text.length);
    if (said.length)
        fail(r->cx, said.start,
             "<%s> cannot hold text of its own\na number of tokens goes in <initialMarking> or <inscription>",
             node->name);
}

snippet pnml_label(const pnml_reader *r, const xml_node *node, const char *name) {
    const xml_node *label = pnml_child(r, node, name);
    const snippet *ways[5] = {attribute_of(node, name)};
    if (label) {
        if (strcmp(name, "name") != 0) pnml_admit(r, label, "text value", "value");
        const xml_node *standard = pnml_child(r, label, "text"), *value = pnml_child(r, label, "value");
        ways[1] = standard ? &standard->text : NULL;
        ways[2] = value ? &value->text : NULL;
        ways[3] = attribute_of(label, "value");
        ways[4] = &label->text;
        if (standard) pnml_admit(r, standard, "", "");
        if (value) pnml_admit(r, value, "", "");
    }
    snippet found = {"", 0, node->at, NULL};
    for (size_t i = 0; i < COUNT_OF(ways); i++) {
        if (!ways[i]) continue;
        snippet said = snippet_trim(r->cx, ways[i], 0, ways[i]->length);
        if (!found.length) found = said;
        else if (said.length && strcmp(said.text, found.text) != 0 && strcmp(name, "name") != 0)
            fail(r->cx, said.start, "`%s` is given both as `%s` and as `%s`", name, found.text, said.text);
    }
    return found;
}

const xml_node *pnml_structure(const pnml_reader *r, const xml_node *node, const char *name) {
    const xml_node *label = pnml_child(r, node, name);
    if (!label) return NULL;
    pnml_admit(r, label, "text structure", "");
    const xml_node *structure = pnml_child(r, label, "structure"), *comment = pnml_child(r, label, "text");
    if (structure && pnml_content(r, structure).count) return pnml_only_child(r, structure);
    const snippet *said = comment ? &comment->text : &label->text;
    if (snippet_trim(r->cx, said, 0, said->length).length)
        fail(r->cx, label->at, "<%s> has text but no <structure>\nthe text of PNML is only a comment", name);
    return NULL;
}

static int64_t integer_of(const pnml_reader *r, const snippet *written) {
    char *end = NULL;
    errno = 0;
    int64_t n = strtoll(written->text, &end, 10);
    if (end == written->text || *end)
        fail(r->cx, written->start, "expected a whole number, but found `%s`", written->text);
    if (errno || n == INT64_MIN) fail(r->cx, written->start, "`%s` does not fit in 64 bits", written->text);
    return n;
}

int64_t pnml_integer(const pnml_reader *r, const xml_node *node, const char *attribute) {
    pnml_required(r, node, attribute);
    snippet written = pnml_label(r, node, attribute);
    return integer_of(r, &written);
}

static int64_t count_of(const pnml_reader *r, const snippet *written) {
    int64_t n = integer_of(r, written);
    if (n < 0) fail(r->cx, written->start, "a number of tokens cannot be negative");
    return n;
}

/* The piece up to the next comma. */
static snippet next_piece(const pnml_reader *r, const snippet *list, size_t *at) {
    size_t start = *at < list->length ? *at : list->length, end = start + strcspn(list->text + start, ",");
    *at = end + 1;
    return snippet_trim(r->cx, list, start, end);
}

/* count = number | colour "," number {"," colour "," number} */
int64_t pnml_count(pnml_reader *r, const snippet *label, int64_t otherwise) {
    if (!label->length) return otherwise;
    if (!strchr(label->text, ',') || isdigit((unsigned char)label->text[0])) return count_of(r, label);
    int64_t total = 0;
    for (size_t at = 0; at < label->length;) {
        snippet colour = next_piece(r, label, &at), number = next_piece(r, label, &at);
        int64_t count = count_of(r, &number);
        if (count && !r->colour) r->colour = colour.text;
        if (count && strcmp(r->colour, colour.text) != 0)
            fail(r->cx, colour.start,
                 "tokens of several colours, `%s` and `%s`, are not supported\ngive each colour places of "
                 "its own",
                 r->colour, colour.text);
        total = pnml_sum(r, total, count, number.start);
    }
    return total;
}
