/* How much memory the process may still take. */
#ifndef CPN_BASE_MEMORY_H
#define CPN_BASE_MEMORY_H

#include <stddef.h>

/* The least of what the system has free, what its control group allows, and its own limits. */
size_t memory_available(void);

/* The limit that `ulimit -v` sets, or SIZE_MAX. */
size_t memory_cap(void);

#endif
