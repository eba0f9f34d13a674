/* The limits on XML that must hold before libxml2 sees it: it would build all of a tree that is too deep, and
 * it takes quadratic time over the attributes of an element and over many different names. */
#include "base/table.h"
#include "formats/xml.h"

#include <string.h>

static const char *past(const char *from, const char *mark) {
    while (*from && (*from != *mark || strncmp(from, mark, strlen(mark)) != 0)) from++;
    return *from ? from + strlen(mark) : from;
}

typedef struct survey {
    context *cx;
    const source *file;
    table names;
    size_t name_count, depth;
} survey;

static position position_of(const survey *s, const char *at) {
    return (position){s->file, (uint32_t)(at - s->file->text)};
}

static const char *pass_name(survey *s, const char *name) {
    size_t length = strcspn(name, " \t\r\n=/<>\"'");
    if (table_find(&s->names, name, length)) return name + length;
    if (++s->name_count > MAX_XML_NAMES)
        fail(s->cx, position_of(s, name),
             "the file has more than %d different names of elements and attributes", MAX_XML_NAMES);
    table_store(s->cx, &s->names, name, length, s);
    return name + length;
}

/* NULL if it is malformed, which is left for the parser to explain. */
static const char *pass_start_tag(survey *s, const char *tag) {
    if (s->depth == MAX_XML_DEPTH)
        fail(s->cx, position_of(s, tag), "elements are nested more than %d deep", MAX_XML_DEPTH);
    const char *at = pass_name(s, tag + 1);
    for (size_t count = 1;; count++) {
        at += strspn(at, " \t\r\n");
        if (strchr("/<>", *at)) break;
        at = pass_name(s, at);
        at += strspn(at, " \t\r\n=");
        if (*at != '"' && *at != '\'') return NULL;
        if (count > MAX_XML_ATTRIBUTES)
            fail(s->cx, position_of(s, tag), "an element may have at most %d attributes", MAX_XML_ATTRIBUTES);
        at = past(at + 1, (const char[]){*at, '\0'});
    }
    s->depth += *at == '>';
    return at;
}

void xml_check_limits(context *cx, const source *file) {
    survey s = {.cx = cx, .file = file};
    for (const char *at = file->text; at && (at = strchr(at, '<'));) {
        if (strncmp(at, "<!--", strlen("<!--")) == 0) at = past(at + strlen("<!--"), "-->");
        else if (strncmp(at, "<![CDATA[", strlen("<![CDATA[")) == 0) at = past(at, "]]>");
        else if (at[1] == '?') at = past(at, "?>");
        else if (at[1] == '!' || at[1] == '/') s.depth -= *++at == '/' && s.depth;
        else at = pass_start_tag(&s, at);
    }
}
