/* XML through libxml2, which is let near neither the network nor entities. Names match in either case. */
#ifndef CPNOC_WORKLOAD_MARKUP_H
#define CPNOC_WORKLOAD_MARKUP_H

#include "common/input.h"

#include <libxml/tree.h>

typedef struct markup {
    input *in;
    xmlDoc *document;
} markup;

/* The root; NULL after a complaint. Call markup_close() whatever the result. */
const xmlNode *markup_open(markup *m, input *in);
void markup_close(markup *m);

bool markup_is(const xmlNode *element, const char *name);
spot markup_spot(const xmlNode *element);

/* The first child, or the next sibling, that is an element with this name or, for NULL, with any. Both give
 * NULL if there is none, or if they are given NULL. */
const xmlNode *markup_child(const xmlNode *parent, const char *name);
const xmlNode *markup_next(const xmlNode *element, const char *name);

/* The text is "" if the attribute is absent. */
field markup_attribute(const xmlNode *element, const char *name);

/* Likewise, with a complaint if it is. */
field markup_required(markup *m, const xmlNode *element, const char *name);

#endif
