/* Changes to XML that leave it well formed, so that they reach the readers behind the parser. */
#include "fuzz/support/fuzz.h"

#include <libxml/parser.h>

static xmlDoc *parse(const uint8_t *data, size_t size) {
    if (!size || *data != '<') return NULL;
    return xmlReadMemory((const char *)data, (int)size, NULL, "UTF-8",
                         XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING | XML_PARSE_NOBLANKS |
                             XML_PARSE_NODICT | XML_PARSE_NOCDATA);
}

/* Frees the document. */
static size_t print(xmlDoc *document, uint8_t *data, size_t capacity) {
    xmlChar *text = NULL;
    int length = 0;
    xmlDocDumpMemoryEnc(document, &text, &length, "UTF-8");
    size_t size = text && (size_t)length <= capacity ? (size_t)length : 0;
    if (size) memcpy(data, text, size);
    xmlFree(text);
    xmlFreeDoc(document);
    return size;
}

typedef struct lottery {
    xmlElementType type;
    const xmlChar *name, *parent; /* NULL for any */
    size_t count;
    xmlNode *winner;
} lottery;

static void enter(lottery *l, xmlNode *node) {
    for (; node; node = node->next) {
        if (node->type == l->type && (!l->name || xmlStrEqual(node->name, l->name)) &&
            (!l->parent || xmlStrEqual(node->parent->name, l->parent)) && !pick(++l->count))
            l->winner = node;
        if (node->type != XML_ELEMENT_NODE) continue;
        enter(l, (xmlNode *)node->properties);
        enter(l, node->children);
    }
}

static xmlNode *pick_node(xmlDoc *document, lottery l) {
    enter(&l, document->children);
    return l.winner;
}

/* An attribute or a text takes the value of another, or a changed one. */
static void change_value(xmlDoc *document, xmlNode *node) {
    lottery alike = {.type = node->type, .name = pick(2) ? node->name : NULL};
    bool borrows = !pick(3);
    xmlChar *old = xmlNodeGetContent(borrows ? pick_node(document, alike) : node), value[4096] = {0};
    size_t length = (size_t)xmlStrlen(old);
    if (old && length < sizeof value) {
        memcpy(value, old, length);
        value[borrows ? length : mutate_text(value, length, sizeof value - 1)] = '\0';
        for (xmlChar *c = value; *c; c++)
            if ((*c < ' ' && *c != '\n') || *c > '~') *c = ' ';
        if (node->type == XML_TEXT_NODE) xmlNodeSetContent(node, value);
        else xmlSetProp(node->parent, node->name, value);
    }
    xmlFree(old);
}

static void drop(xmlNode *node) {
    xmlUnlinkNode(node);
    xmlFreeNode(node);
}

/* Copies an element or an attribute of `donor`, mostly to a parent with the name of its own. */
static void graft(xmlDoc *document, xmlDoc *donor) {
    xmlNode *part = pick_node(donor, (lottery){.type = pick(4) ? XML_ELEMENT_NODE : XML_ATTRIBUTE_NODE});
    if (!part) return;
    const xmlChar *home = pick(8) ? part->parent->name : NULL;
    xmlNode *parent = pick_node(document, (lottery){.type = XML_ELEMENT_NODE, .name = home});
    xmlNode *copy = parent ? xmlDocCopyNode(part, document, 1) : NULL;
    if (!copy) return;
    xmlNode *replaced = xmlFirstElementChild(parent);
    if (replaced && copy->type == XML_ELEMENT_NODE && pick(2)) drop(replaced);
    xmlAddChild(parent, copy);
}

size_t mutate_xml(uint8_t *data, size_t size, size_t capacity) {
    static const xmlElementType types[] = {XML_ELEMENT_NODE, XML_ATTRIBUTE_NODE, XML_TEXT_NODE};
    xmlDoc *document = parse(data, size);
    if (!document) return 0;
    xmlNode *node = pick_node(document, (lottery){.type = types[pick(3)]});
    if (!node || node == xmlDocGetRootElement(document) || !pick(5)) graft(document, document);
    else if (!pick(node->type == XML_ELEMENT_NODE ? 2 : 8)) drop(node);
    else if (node->type != XML_ELEMENT_NODE) change_value(document, node);
    else {
        lottery alike = {.type = XML_ELEMENT_NODE, .parent = node->parent->name};
        const xmlNode *other = pick_node(document, alike);
        if (other != node) xmlNodeSetName(node, other->name);
    }
    return print(document, data, capacity);
}

size_t graft_xml(uint8_t *data, size_t size, size_t capacity, const uint8_t *donor, size_t donor_size) {
    xmlDoc *from = parse(donor, donor_size), *document = from ? parse(data, size) : NULL;
    if (document) graft(document, from);
    xmlFreeDoc(from);
    return document ? print(document, data, capacity) : 0;
}
