/* Files of CPN Tools, from the XML to the first firings. */
#include "fuzz/support/fuzz.h"

void fuzz(char *text, size_t length) { try_net("./net.cpn", text, length); }
