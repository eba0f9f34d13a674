/* What `cpnoc verify` has found, in its three forms. */
#ifndef CPNOC_STATES_FINDINGS_H
#define CPNOC_STATES_FINDINGS_H

#include "cli/options.h"
#include "pictures/graphviz.h"

#include <cpn/verify.h>

const char *findings_verdict_name(cpn_verdict verdict);
const char *findings_property_name(cpn_property_kind kind);

void findings_print(const options *given, const cpn_net_info *net, const cpn_verification *found);
json_t *findings_document(const options *given, const cpn_net_info *net, const cpn_verification *found);
cpn_status findings_draw(const cpn_graph *graph, graphviz_format format, output *out);

#endif
