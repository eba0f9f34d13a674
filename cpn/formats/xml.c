/* libxml2 parses and decodes, but keeps no offsets. So a cursor follows its tree through the text, which is
 * by then known to be well formed, and notes where each name and each decoded byte came from. */
#include "formats/xml.h"
#include "base/text.h"

#include <ctype.h>
#include <errno.h>
#include <libxml/parser.h>
#include <libxml/tree.h>
#include <stdio.h>
#include <string.h>

#define SPACE " \t\r\n"

typedef struct reader {
    context *cx;
    const source *file;
    const xmlDoc *document;
    const char *cursor;
    bool in_cdata, lacks_memory;
    const xml_node *root;
    struct {
        int code;
        size_t offset;
        char message[256]; /* empty if there is none */
    } fault;               /* the first; libxml2's callbacks must not unwind */
} reader;

/* ---- Faults ---- */

static void note_fault(xmlParserCtxt *parser, int code, const char *message) {
    reader *r = parser->_private;
    r->lacks_memory |= code == XML_ERR_NO_MEMORY;
    if (r->fault.message[0]) return;
    const xmlParserInput *input = parser->input;
    size_t offset = input && input->cur ? input->consumed + (size_t)(input->cur - input->base) : 0;
    r->fault.code = code;
    r->fault.offset = offset < r->file->length ? offset : r->file->length;
    (void)snprintf(r->fault.message, sizeof r->fault.message, "%.*s", (int)strcspn(message, "\n"), message);
}

#if LIBXML_VERSION >= 21200
typedef const xmlError reported_error;
#else
typedef xmlError reported_error;
#endif

/* What fails outside the parser proper would be printed, and would leave a tree with parts missing. */
static void on_stray_error(void *argument, reported_error *error) {
    ((reader *)argument)->lacks_memory |= error->code == XML_ERR_NO_MEMORY;
}

static void on_error(void *parser, reported_error *error) {
    if (error->level >= XML_ERR_ERROR) note_fault(parser, error->code, error->message ? error->message : "?");
}

// NOLINTBEGIN(readability-non-const-parameter): libxml2 fixes the signature
static void on_entity(void *parser, const xmlChar *name, int type, const xmlChar *public_id,
                      const xmlChar *system_id, xmlChar *content) {
    (void)name, (void)type, (void)public_id, (void)system_id, (void)content;
    note_fault(parser, XML_ERR_OK, "a DOCTYPE may not declare entities");
    xmlStopParser(parser);
}
// NOLINTEND(readability-non-const-parameter)

static void on_unparsed_entity(void *parser, const xmlChar *name, const xmlChar *public_id,
                               const xmlChar *system_id, const xmlChar *notation) {
    (void)notation;
    on_entity(parser, name, 0, public_id, system_id, NULL);
}

static void on_attribute_list(void *parser, const xmlChar *owner, const xmlChar *name, int type, int presence,
                              const xmlChar *value, xmlEnumeration *choices) {
    (void)owner, (void)name, (void)type, (void)presence, (void)value;
    xmlFreeEnumeration(choices);
    note_fault(parser, XML_ERR_OK, "a DOCTYPE may not declare attributes");
    xmlStopParser(parser);
}

/* The last `c` before the fault, or else the fault. */
static size_t last_before_fault(const reader *r, char c) {
    for (size_t i = r->fault.offset; i-- > 0;)
        if (r->file->text[i] == c) return i;
    return r->fault.offset;
}

static _Noreturn void fail_bare(const reader *r, size_t offset) {
    bool less = r->file->text[offset] == '<';
    fail(r->cx, (position){r->file, (uint32_t)offset},
         "XML does not allow a bare `%c` here\nwrite `%s`, or put an element's text inside <![CDATA[ ... ]]>",
         less ? '<' : '&', less ? "&lt;" : "&amp;");
}

static _Noreturn void fail_fault(reader *r) {
    const char *bytes = r->file->text, *remedy = "";
    size_t offset = r->fault.offset;
    switch (r->fault.code) {
    case XML_ERR_OK:
        fail(r->cx, (position){r->file, (uint32_t)last_before_fault(r, '<')}, "%s", r->fault.message);
    case XML_ERR_LT_IN_ATTRIBUTE:
        if (bytes[offset] == '<') fail_bare(r, offset);
        break;
    case XML_ERR_ENTITYREF_SEMICOL_MISSING: fail_bare(r, last_before_fault(r, '&'));
    case XML_ERR_UNDECLARED_ENTITY:
    case XML_WAR_UNDECLARED_ENTITY: offset = last_before_fault(r, '&'); break;
    case XML_ERR_TAG_NAME_MISMATCH: offset = last_before_fault(r, '<'); break;
    case XML_ERR_NAME_REQUIRED:
    case XML_ERR_ATTRIBUTE_WITHOUT_VALUE:
    case XML_ERR_ATTRIBUTE_NOT_STARTED:
    case XML_ERR_SPACE_REQUIRED:
    case XML_ERR_GT_REQUIRED:
        if (offset && (bytes[offset - 1] == '<' || bytes[offset - 1] == '&')) fail_bare(r, offset - 1);
        remedy = "\nif the `<` before this means less than, write `&lt;`, or put the text inside "
                 "<![CDATA[ ... ]]>";
        break;
    default: break;
    }
    char *message = r->fault.message;
    if (islower((unsigned char)message[1])) message[0] = (char)tolower((unsigned char)message[0]);
    fail(r->cx, (position){r->file, (uint32_t)offset}, "malformed XML: %s%s", message, remedy);
}

/* ---- The cursor. It never passes the NUL that ends the text. ---- */

static position here(const reader *r) { return (position){r->file, (uint32_t)(r->cursor - r->file->text)}; }

static bool take(reader *r, const char *mark) {
    if (*r->cursor != *mark || strncmp(r->cursor, mark, strlen(mark)) != 0) return false;
    r->cursor += strlen(mark);
    return true;
}

static void step(reader *r) { r->cursor += *r->cursor != '\0'; }

static void skip_past(reader *r, const char *mark) {
    while (*r->cursor && !take(r, mark)) r->cursor++;
}

/* Skips whatever stands between two characters of text. */
static void skip_markup(reader *r) {
    for (;;) {
        if (r->in_cdata) {
            if (!take(r, "]]>")) return;
            r->in_cdata = false;
        } else if (take(r, "<!--")) skip_past(r, "-->");
        else if (take(r, "<?")) skip_past(r, "?>");
        else if (take(r, "<![CDATA[")) r->in_cdata = true;
        else return;
    }
}

static void skip_to_tag(reader *r) {
    for (skip_markup(r); *r->cursor && (*r->cursor != '<' || r->cursor[1] == '!'); skip_markup(r)) {
        if (take(r, "\"")) skip_past(r, "\""); /* in a DOCTYPE */
        else if (take(r, "'")) skip_past(r, "'");
        else step(r);
    }
}

/* ---- Text ---- */

typedef struct passage {
    char *bytes;
    uint32_t *offsets;
    size_t length;
} passage;

static bool is_text(const xmlNode *node) {
    return (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE) && node->content;
}

/* Has room for the text among `first` and its siblings. */
static passage passage_new(const reader *r, const xmlNode *first) {
    size_t length = 0;
    for (const xmlNode *node = first; node; node = node->next)
        if (is_text(node)) length += strlen((const char *)node->content);
    passage p = {allocate(r->cx, length + 1, 1), NEW_ARRAY(r->cx, uint32_t, length + 1), 0};
    p.offsets[0] = here(r).offset;
    return p;
}

static void passage_add(reader *r, passage *p, const xmlNode *node) {
    for (const xmlChar *c = node->content; *c;) {
        skip_markup(r);
        uint32_t offset = here(r).offset;
        bool reference = !r->in_cdata && *r->cursor == '&';
        if (reference) skip_past(r, ";");
        else if (*c == '\r' || !take(r, "\r\n")) step(r);
        do {
            p->offsets[p->length] = offset;
            p->bytes[p->length++] = (char)*c++;
        } while (reference && (*c & 0xc0) == 0x80);
        p->offsets[p->length] = here(r).offset;
    }
}

static snippet passage_snippet(const reader *r, const passage *p) {
    return (snippet){p->bytes, p->length, {r->file, p->offsets[0]}, p->offsets};
}

/* ---- Elements ---- */

static const char *read_name(reader *r) {
    size_t length = strcspn(r->cursor, SPACE "=/>");
    r->cursor += length;
    return text_copy(r->cx, r->cursor - length, length);
}

static snippet read_value(reader *r, const xmlAttr *attribute) {
    passage value = passage_new(r, attribute->children);
    for (const xmlNode *node = attribute->children; node; node = node->next)
        if (is_text(node)) passage_add(r, &value, node);
    return passage_snippet(r, &value);
}

/* The tree has the attributes in the order written, but for those that declare a namespace. */
static void read_attributes(reader *r, xml_node *node, const xmlAttr *next) {
    for (;;) {
        r->cursor += strspn(r->cursor, SPACE);
        if (strchr("/>", *r->cursor)) return;
        xml_attribute attribute = {.at = here(r)};
        attribute.name = read_name(r);
        r->cursor += strspn(r->cursor, SPACE "=");
        const char quote[] = {*r->cursor, '\0'};
        step(r);
        if (next && strcmp(attribute.name, "xmlns") != 0 && strncmp(attribute.name, "xmlns:", 6) != 0) {
            attribute.value = read_value(r, next);
            PUSH(r->cx, node->attributes, attribute);
            next = next->next;
        }
        skip_past(r, quote);
    }
}

static const xml_node *read_element(reader *r, const xmlNode *parsed, size_t depth) {
    skip_to_tag(r);
    xml_node *node = NEW(r->cx, xml_node);
    node->at = here(r);
    if (depth > MAX_XML_DEPTH) fail(r->cx, node->at, "elements are nested more than %d deep", MAX_XML_DEPTH);
    step(r);
    node->name = read_name(r);
    read_attributes(r, node, parsed->properties);
    if (take(r, "/>")) {
        node->text = (snippet){"", 0, node->at, NULL};
        return node;
    }
    step(r);
    passage content = passage_new(r, parsed->children);
    for (const xmlNode *child = parsed->children; child; child = child->next) {
        if (is_text(child)) passage_add(r, &content, child);
        else if (child->type == XML_ELEMENT_NODE)
            PUSH(r->cx, node->children, read_element(r, child, depth + 1));
    }
    node->text = passage_snippet(r, &content);
    skip_to_tag(r);
    skip_past(r, ">");
    return node;
}

static void read_document(void *argument) {
    reader *r = argument;
    if (r->lacks_memory) fail_memory(r->cx);
    if (r->fault.message[0]) fail_fault(r);
    if (!r->document) fail_memory(r->cx);
    r->root = read_element(r, xmlDocGetRootElement(r->document), 1);
}

static xmlDoc *parse(reader *r) {
    xmlInitParser();
    xmlParserCtxt *parser = xmlNewParserCtxt();
    if (!parser) return NULL;
    parser->_private = r;
    parser->sax->serror = on_error;
    parser->sax->entityDecl = on_entity;
    parser->sax->unparsedEntityDecl = on_unparsed_entity;
    parser->sax->attributeDecl = on_attribute_list;
    errno = 0;
    /* HUGE lifts the guards against entities that expand, which are refused anyway. */
    xmlDoc *document = xmlCtxtReadMemory(parser, r->file->text, (int)r->file->length, NULL, NULL,
                                         XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING |
                                             XML_PARSE_IGNORE_ENC | XML_PARSE_HUGE);
    /* A name that it cannot store is reported as a name that is missing. */
    r->lacks_memory |= r->fault.message[0] && errno == ENOMEM;
    xmlFreeParserCtxt(parser);
    return document;
}

const xml_node *xml_read(context *cx, const source *file) {
    if (!file->text[strspn(file->text, SPACE)]) fail(cx, (position){file, 0}, "the file is empty");
    xml_check_limits(cx, file);
    reader r = {.cx = cx, .file = file, .cursor = file->text};
    /* Each thread has its own handler. */
    xmlStructuredErrorFunc handler = xmlStructuredError;
    void *handler_argument = xmlStructuredErrorContext;
    xmlSetStructuredErrorFunc(&r, on_stray_error);
    xmlDoc *document = parse(&r);
    xmlSetStructuredErrorFunc(handler_argument, handler);
    xmlResetLastError();
    r.document = document;
    bool done = attempt(cx, read_document, &r);
    xmlFreeDoc(document);
    if (!done) fail_again(cx);
    return r.root;
}

bool xml_is(const xml_node *node, const char *name) { return strcmp(node->name, name) == 0; }
