/* The state that every part of the library is handed: an arena, and a way out for errors.
 *
 * An error is raised with fail(), which unwinds to the nearest protect() or attempt(). Whatever must survive
 * that lives in the arena, so nothing leaks on the way. */
#ifndef CPN_BASE_CONTEXT_H
#define CPN_BASE_CONTEXT_H

#include "base/source.h"
#include "cpn/cpn.h"

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <sys/types.h>

#define PRINTF_LIKE(format_at, arguments_at) __attribute__((format(printf, format_at, arguments_at)))
#define COUNT_OF(array) (sizeof(array) / sizeof *(array))

typedef struct arena_block arena_block;
typedef struct cleanup cleanup;

typedef struct raised_error {
    cpn_status status;
    position at;
    const char *message;
    const char *instance;
} raised_error;

typedef struct context {
    arena_block *blocks;
    char *free, *end; /* the unused part of the newest block */
    size_t reserve;   /* bytes after `end` in that block, which have not been cleared yet */
    size_t bytes;     /* in all blocks */
    cleanup *cleanups;
    jmp_buf *escape;
    const char *instance; /* if not NULL or empty, errors add "in instance ..." */
    raised_error error;   /* the last one */
} context;

/* A context starts as all zeros. Closing runs its cleanups, newest first, and frees the arena. */
void context_close(context *cx);

/* Runs `action` when the context closes; at once, if there is no memory to remember it. */
void context_defer(context *cx, void (*action)(void *), void *argument);

/* ---- Memory. All of it is zeroed, aligned to 8 bytes and lives until the context closes. ---- */

void *allocate(context *cx, size_t count, size_t size);
void *duplicate(context *cx, const void *items, size_t count, size_t size);
#define NEW(cx, type) ((type *)allocate(cx, 1, sizeof(type)))
#define NEW_ARRAY(cx, type, count) ((type *)allocate(cx, count, sizeof(type)))

/* A growing array. It starts as all zeros; PUSH may move the items. */
#define ARRAY(type)             \
    struct {                    \
        type *items;            \
        size_t count, capacity; \
    }
#define PUSH(cx, array, ...) PUSH_BY(array_grow, cx, array, __VA_ARGS__)
#define PUSH_BY(grow, cx, array, ...)                                                          \
    do {                                                                                       \
        if ((array).count == (array).capacity)                                                 \
            (array).items = grow(cx, (array).items, &(array).capacity, sizeof *(array).items); \
        (array).items[(array).count] = (__VA_ARGS__);                                          \
        (array).count++;                                                                       \
    } while (0)
void *array_grow(context *cx, const void *items, size_t *capacity, size_t size);

/* For an array that can be huge. The old items are given back, so nothing may point to them; and the new room
 * is not cleared. */
#define PUSH_LARGE(cx, array, ...) PUSH_BY(array_regrow, cx, array, __VA_ARGS__)
void *array_regrow(context *cx, void *items, size_t *capacity, size_t size);

/* ---- Errors ---- */

/* Bad input. The first line of the message is the cause; further lines are notes and remedies. */
_Noreturn void fail(context *cx, position at, const char *format, ...) PRINTF_LIKE(3, 4);
_Noreturn void fail_with(context *cx, cpn_status status, position at, const char *format, ...)
    PRINTF_LIKE(4, 5);
_Noreturn void fail_memory(context *cx);
#define OUT_OF_MEMORY "out of memory"

/* Raises cx->error once more, after attempt() has caught it. */
_Noreturn void fail_again(context *cx);

/* Runs `body`. False if it raised an error, which is then in cx->error. */
bool attempt(context *cx, void (*body)(void *), void *argument);

/* The boundary of the public API: attempt() on a stack of STACK_BYTES and in the C locale, whatever the
 * caller's are. On failure it stores a new cpn_error, unless `error` is NULL. */
cpn_status protect(context *cx, void (*body)(void *), void *argument, cpn_error **error);
#define STACK_BYTES ((size_t)256 << 20)

/* Starts a thread with such a stack. False if there is none to be had. */
bool thread_start(pthread_t *thread, void *(*body)(void *), void *argument);

/* The same on the caller's stack, which is far quicker, for a body that needs little of it. */
cpn_status protect_shallow(context *cx, void (*body)(void *), void *argument, cpn_error **error);

/* cx->error as the public API returns it: "file:line:column: error: cause", the line, a caret, the notes. */
cpn_error *error_export(const context *cx);

#endif
