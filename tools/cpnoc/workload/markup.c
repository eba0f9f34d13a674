#include "workload/markup.h"

#include <ctype.h>
#include <libxml/parser.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* The text is UTF-8 by now, whatever it declares. */
#define PARSING \
    (XML_PARSE_NONET | XML_PARSE_IGNORE_ENC | XML_PARSE_BIG_LINES | XML_PARSE_NOERROR | XML_PARSE_NOWARNING)

enum { MOST_ATTRIBUTES = 200, MOST_NESTING = 257 /* libxml2's own limit */ };

static size_t count_of(long n) { return n > 0 ? (size_t)n : 0; }

/* The first error is the one that tells; libxml2 itself keeps only the last. */
static void on_error(void *parser, const xmlError *error) {
    if (error->level != XML_ERR_FATAL) return;
    if (((xmlParserCtxt *)parser)->nameNr >= MOST_NESTING)
        input_fail(((xmlParserCtxt *)parser)->_private, (spot){count_of(error->line), count_of(error->int2)},
                   "elements are nested more than %d deep", MOST_NESTING);
    char *message = new_string("%s", error->message ? error->message : "");
    message[strcspn(message, "\n")] = '\0';
    *message = (char)tolower((unsigned char)*message);
    input_fail(((xmlParserCtxt *)parser)->_private, (spot){count_of(error->line), count_of(error->int2)},
               "this is not well-formed XML: %s", message);
    free(message);
}

static void on_document_type(void *context, const xmlChar *name, const xmlChar *public_id,
                             const xmlChar *system_id) {
    (void)name, (void)public_id, (void)system_id;
    xmlParserCtxt *parser = context;
    if (*parser->input->cur != '[') return;
    input_fail(parser->_private, (spot){count_of(parser->input->line), 1},
               "a workload cannot declare entities\nremove the <!DOCTYPE>");
    xmlStopParser(parser);
}

/* XML allows nothing before its declaration, but a blank line there does no harm. */
static void blank_declaration(char *text) {
    text += strspn(text, " \t\n");
    const char *end = strncasecmp(text, "<?xml ", strlen("<?xml ")) == 0 ? strstr(text, "?>") : NULL;
    for (; end && text < end + strlen("?>"); text++)
        if (*text != '\n') *text = ' ';
}

/* Trims each value where it stands, and lets the input see it. libxml2 bounds the depth. */
static void prepare(input *in, xmlNode *element) {
    for (xmlAttr *a = element->properties; a; a = a->next) {
        if (!a->children || !a->children->content) continue;
        char *value = new_string("%s", (const char *)a->children->content);
        const char *trimmed = input_trim(value);
        input_notice(in, trimmed);
        if (strlen(trimmed) != strlen((const char *)a->children->content))
            xmlNodeSetContent(a->children, (const xmlChar *)trimmed);
        free(value);
    }
    for (xmlNode *child = element->children; child; child = child->next)
        if (child->type == XML_ELEMENT_NODE) prepare(in, child);
}

/* libxml2 takes quadratic time over the attributes of an element. A tag has a `=` for each, and no `<`. */
static bool has_few_attributes(input *in) {
    size_t line = 1, count = 0;
    for (const char *c = in->text; *c; c++) {
        line += *c == '\n';
        if (*c == '<') count = 0;
        const char *next = *c == '=' ? c + 1 + strspn(c + 1, " \t\n") : c;
        if (next != c && (*next == '"' || *next == '\'') && ++count > MOST_ATTRIBUTES)
            return input_fail(in, (spot){line, 1}, "an element may have at most %d attributes",
                              MOST_ATTRIBUTES);
    }
    return true;
}

const xmlNode *markup_open(markup *m, input *in) {
    *m = (markup){in, NULL};
    if (!has_few_attributes(in)) return NULL;
    xmlParserCtxt *parser = must_exist(xmlNewParserCtxt());
    parser->_private = in;
    parser->sax->serror = (xmlStructuredErrorFunc)on_error;
    parser->sax->internalSubset = on_document_type;
    parser->sax->externalSubset = NULL;
    blank_declaration(in->text);
    *m = (markup){in, xmlCtxtReadMemory(parser, in->text, (int)strlen(in->text), NULL, "UTF-8", PARSING)};
    xmlFreeParserCtxt(parser);
    xmlNode *root = m->document && in->status == CPN_OK ? xmlDocGetRootElement(m->document) : NULL;
    if (root) prepare(in, root);
    else input_fail(in, (spot){1, 1}, "this is not well-formed XML");
    return root;
}

void markup_close(markup *m) { xmlFreeDoc(m->document); }

bool markup_is(const xmlNode *element, const char *name) {
    return strcasecmp((const char *)element->name, name) == 0;
}

spot markup_spot(const xmlNode *element) { return (spot){count_of(xmlGetLineNo(element)), 1}; }

static const xmlNode *first_from(const xmlNode *n, const char *name) {
    while (n && (n->type != XML_ELEMENT_NODE || (name && !markup_is(n, name)))) n = n->next;
    return n;
}

const xmlNode *markup_child(const xmlNode *parent, const char *name) {
    return parent ? first_from(parent->children, name) : NULL;
}

const xmlNode *markup_next(const xmlNode *element, const char *name) {
    return element ? first_from(element->next, name) : NULL;
}

field markup_attribute(const xmlNode *element, const char *name) {
    for (const xmlAttr *a = element->properties; a; a = a->next)
        if (strcasecmp((const char *)a->name, name) == 0 && a->children && a->children->content)
            return (field){(const char *)a->children->content, markup_spot(element)};
    return (field){"", markup_spot(element)};
}

field markup_required(markup *m, const xmlNode *element, const char *name) {
    field f = markup_attribute(element, name);
    if (!*f.text) input_fail(m->in, f.at, "<%s> needs the attribute `%s`", (const char *)element->name, name);
    return f;
}
