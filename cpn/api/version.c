/* The version of the library. */
#include "cpn/cpn.h"

const char *cpn_version(void) { return CPN_VERSION; }
