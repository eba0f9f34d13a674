/* What cpn_net_describe() says of a net. */
#ifndef CPN_API_DESCRIPTION_H
#define CPN_API_DESCRIPTION_H

#include "api/handles.h"
#include "net/elaborate.h"

/* Fills the `info` of a net that has just been built. `files` holds each module_file that was read. */
void describe_net(cpn_net *n, const elaboration *job, const table *files, const cpn_settings *settings);

#endif
