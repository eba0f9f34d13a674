/* XML as a tree in the arena, with the source position of every byte of text. */
#ifndef CPN_FORMATS_XML_H
#define CPN_FORMATS_XML_H

#include "base/context.h"

#define MAX_XML_DEPTH 200
#define MAX_XML_ATTRIBUTES 200 /* of one element */
#define MAX_XML_NAMES 10000    /* different ones, of elements and attributes */

typedef struct xml_attribute {
    const char *name;
    position at;
    snippet value;
} xml_attribute;

typedef struct xml_node {
    const char *name;
    position at;
    snippet text; /* all that is directly inside it, joined */
    ARRAY(xml_attribute) attributes;
    ARRAY(const struct xml_node *) children;
} xml_node;

/* Gives the root. Nothing outside `file` is ever read, and a DOCTYPE may declare no entities. */
const xml_node *xml_read(context *cx, const source *file);

bool xml_is(const xml_node *node, const char *name);

/* The first step of xml_read(). */
void xml_check_limits(context *cx, const source *file);

#endif
