/* One module as a Graphviz graph, in the notation of coloured Petri nets. */
#ifndef CPNOC_PICTURES_NOTATION_H
#define CPNOC_PICTURES_NOTATION_H

#include "pictures/graphviz.h"

/* `links` is NULL, or has for each page of the outline where a link to it leads. */
void notation_write(graphviz_graph *graph, const cpn_page *page, const char *const *links);

#endif
