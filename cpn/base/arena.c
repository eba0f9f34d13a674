/* The memory of a context. */
#include "base/pages.h"

#include <stdlib.h>
#include <string.h>

/* Under AddressSanitizer a poisoned gap follows each allocation, so that overruns are seen. */
#if defined(__SANITIZE_ADDRESS__)
#include <sanitizer/asan_interface.h>
enum { GAP = 32 };
#else
#define ASAN_POISON_MEMORY_REGION(start, bytes) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, bytes) ((void)0)
enum { GAP = 0 };
#endif

enum { BLOCK_BYTES = 256 << 10, LARGE_CONTEXT = 1 << 20, MOST_PAGES_AT_ONCE = 16 };

struct arena_block {
    arena_block *next;
    uint64_t bytes[];
};

struct cleanup {
    cleanup *next;
    void (*action)(void *);
    void *argument;
};

static char *adopt(context *cx, arena_block *block, size_t bytes) {
    if (!block) fail_memory(cx);
    block->next = cx->blocks;
    cx->blocks = block;
    cx->bytes += bytes;
    return (char *)block->bytes;
}

static char *new_block(context *cx, size_t bytes) {
    return adopt(cx, calloc(1, sizeof(arena_block) + bytes), bytes);
}

/* A large context goes on in huge pages, as the faults on small ones would take a third of a net's loading.
 * It gets several at once, to spare addresses, and touches each only when it comes to it. */
static void next_huge_page(context *cx) {
    size_t bytes = HUGE_PAGE;
    if (cx->reserve) {
        cx->free = cx->end;
        cx->reserve -= bytes;
        cx->bytes += bytes;
    } else {
        size_t count = cx->bytes / HUGE_PAGE / 2 + 1;
        if (count > MOST_PAGES_AT_ONCE) count = MOST_PAGES_AT_ONCE;
        bytes -= sizeof(arena_block);
        cx->free = adopt(cx, new_huge_pages(count), bytes);
        cx->reserve = (count - 1) * HUGE_PAGE;
    }
    cx->end = (char *)memset(cx->free, 0, bytes) + bytes;
}

static void refill(context *cx) {
    if (cx->bytes >= LARGE_CONTEXT) next_huge_page(cx);
    else {
        cx->free = new_block(cx, BLOCK_BYTES);
        cx->end = cx->free + BLOCK_BYTES;
    }
    ASAN_POISON_MEMORY_REGION(cx->free, (size_t)(cx->end - cx->free));
}

void *allocate(context *cx, size_t count, size_t size) {
    size_t bytes = 0;
    if (__builtin_mul_overflow(count, size, &bytes) || bytes > SIZE_MAX / 2) fail_memory(cx);
    if (bytes >= BLOCK_BYTES / 4) return new_block(cx, bytes);
    size_t taken = (bytes + GAP + 7) & ~(size_t)7;
    if (!cx->free || taken > (size_t)(cx->end - cx->free)) refill(cx);
    ASAN_UNPOISON_MEMORY_REGION(cx->free, bytes);
    cx->free += taken;
    return cx->free - taken;
}

void *duplicate(context *cx, const void *items, size_t count, size_t size) {
    void *copy = allocate(cx, count, size);
    if (count) memcpy(copy, items, count * size);
    return copy;
}

void *array_grow(context *cx, const void *items, size_t *capacity, size_t size) {
    size_t larger = *capacity ? 2 * *capacity : 4;
    void *moved = allocate(cx, larger, size);
    if (*capacity) memcpy(moved, items, *capacity * size);
    *capacity = larger;
    return moved;
}

void *array_regrow(context *cx, void *items, size_t *capacity, size_t size) {
    size_t bytes = *capacity * size;
    if (bytes < BLOCK_BYTES) return array_grow(cx, items, capacity, size);
    arena_block **link = &cx->blocks; /* so large an array has a block of its own */
    while ((*link)->bytes != items) link = &(*link)->next;
    arena_block *larger = realloc(*link, sizeof(arena_block) + 2 * bytes);
    if (!larger) fail_memory(cx);
    *link = larger;
    cx->bytes += bytes;
    *capacity *= 2;
    return larger->bytes;
}

void context_defer(context *cx, void (*action)(void *), void *argument) {
    cleanup *entry = malloc(sizeof *entry);
    if (!entry) {
        action(argument);
        fail_memory(cx);
    }
    *entry = (cleanup){cx->cleanups, action, argument};
    cx->cleanups = entry;
}

void context_close(context *cx) {
    while (cx->cleanups) {
        cleanup entry = *cx->cleanups;
        free(cx->cleanups);
        cx->cleanups = entry.next;
        entry.action(entry.argument);
    }
    while (cx->blocks) {
        arena_block *next = cx->blocks->next;
        free(cx->blocks);
        cx->blocks = next;
    }
    *cx = (context){0};
}
