/* The importers. Each format has a file, a test of whether a text is in it, and a reader, which gives false
 * after a complaint. */
#ifndef CPNOC_WORKLOAD_FORMATS_H
#define CPNOC_WORKLOAD_FORMATS_H

#include "workload/graph.h"
#include "workload/markup.h"

/* Tells the format by the content, and reads it. */
bool formats_read(graph *g, input *in);

bool csv_graph_recognise(const input *in);
bool csv_graph_read(graph *g, input *in);

bool tgff_recognise(const input *in);
bool tgff_read(graph *g, input *in);

bool mcsl_recognise(const input *in);
bool mcsl_read(graph *g, input *in);

bool noxim_recognise(const input *in);
bool noxim_read(graph *g, input *in);

/* These two are told apart by their roots. */
bool own_xml_read(graph *g, markup *m, const xmlNode *root);
bool sdf3_read(graph *g, markup *m, const xmlNode *root);

#endif
