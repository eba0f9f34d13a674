#define _DEFAULT_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): for madvise()
#include "base/pages.h"

#include <stdlib.h>
#include <sys/mman.h>

static void ask_for_huge_pages(void *start, size_t bytes) {
#ifdef MADV_HUGEPAGE
    (void)madvise(start, bytes, MADV_HUGEPAGE); /* only advice */
#else
    (void)start, (void)bytes;
#endif
}

void *new_huge_pages(size_t count) {
    void *pages = aligned_alloc(HUGE_PAGE, count * HUGE_PAGE);
    if (pages) ask_for_huge_pages(pages, count * HUGE_PAGE);
    return pages;
}

void *allocate_pages(context *cx, size_t bytes) {
    size_t unit = bytes >= HUGE_PAGE / 4 ? HUGE_PAGE : LINE_PAIR, units = bytes / unit + 1;
    char *block = allocate(cx, units + 1, unit);
    block += (0 - (uintptr_t)block) % unit;
    if (unit == HUGE_PAGE) ask_for_huge_pages(block, units * unit);
    return block;
}
