/* Graphs in the DOT language, and pictures of them by Graphviz, which need not be installed. */
#ifndef CPNOC_PICTURES_GRAPHVIZ_H
#define CPNOC_PICTURES_GRAPHVIZ_H

#include "cli/output.h"

typedef enum graphviz_format { GRAPHVIZ_DOT, GRAPHVIZ_SVG, GRAPHVIZ_PNG } graphviz_format;

/* By the file's ending; DOT for standard output. Complains of any other, and of a picture if there is no
 * Graphviz. */
cpn_status graphviz_choose_format(const char *file, graphviz_format *format);

/* The text of a graph. Open it, print to `stream`, and finish it. */
typedef struct graphviz_graph {
    FILE *stream;
    size_t elements; /* its nodes and edges: count them, so that a large graph gets a quicker layout */
    char *text;
    size_t length;
} graphviz_graph;

void graphviz_open(graphviz_graph *graph);

/* Frees the graph, and writes it to an output that is prepared but not open. A layout that takes too long
 * gives CPN_LIMIT. */
cpn_status graphviz_finish(graphviz_graph *graph, graphviz_format format, output *out);

/* These print any text so that Graphviz shows it as it is, line by line; a very long one is cut short. The
 * first two make a whole string, with its quotes; the last, part of an HTML label. */
void graphviz_put_string(FILE *stream, const char *text);
void graphviz_put_tooltip(FILE *stream, const char *text);
void graphviz_put_html(FILE *stream, const char *text);

#endif
