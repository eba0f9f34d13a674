/* Large blocks of memory that are used all over, at random. */
#ifndef CPN_BASE_PAGES_H
#define CPN_BASE_PAGES_H

#include "base/context.h"

/* Processors fetch lines of the cache in pairs, so what two threads write must be a pair apart. */
enum { CACHE_LINE = 64, LINE_PAIR = 2 * CACHE_LINE, HUGE_PAGE = 2 << 20 };

/* Like allocate(), but aligned to LINE_PAIR, and in huge pages where those help and can be had. */
void *allocate_pages(context *cx, size_t bytes);

/* So many huge pages, not cleared, for free(); or NULL. Aligning them wastes the addresses of one more. */
void *new_huge_pages(size_t count);

#endif
