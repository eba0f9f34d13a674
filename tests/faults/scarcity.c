/* A library to preload, which refuses chosen requests for memory and threads. Forked processes count on
 * together; programs that are started, such as the compiler, are left alone. */
#define _GNU_SOURCE
#include "scarcity.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

#define EXPORTED __attribute__((visibility("default")))

/* Declares `next` as the function that this one hides. */
#define FIND_NEXT(name)            \
    static __typeof__(name) *next; \
    if (!next) *(void **)&next = dlsym(RTLD_NEXT, #name)

static scarcity *shared;
static _Thread_local bool is_exempt __attribute__((tls_model("initial-exec")));

__attribute__((constructor)) static void begin(void) {
    const char *path = getenv(SCARCITY_VARIABLE);
    int file = path ? open(path, O_RDWR) : -1;
    void *mapped = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mapped == MAP_FAILED || close(file) != 0 || unsetenv("LD_PRELOAD") != 0) abort();
    shared = mapped;
}

static bool refuses(void) {
    if (!shared || is_exempt) return false;
    long number = ++shared->requests;
    if (number < shared->first || number > shared->last) return false;
    errno = ENOMEM;
    return true;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the system's names are reserved
EXPORTED void *malloc(size_t size) {
    FIND_NEXT(malloc);
    return refuses() ? NULL : next(size);
}

EXPORTED void *calloc(size_t count, size_t size) {
    FIND_NEXT(calloc);
    return refuses() ? NULL : next(count, size);
}

EXPORTED void *realloc(void *block, size_t size) {
    FIND_NEXT(realloc);
    return size && refuses() ? NULL : next(block, size);
}

EXPORTED void *aligned_alloc(size_t alignment, size_t size) {
    FIND_NEXT(aligned_alloc);
    return refuses() ? NULL : next(alignment, size);
}

/* A sanitizer does not expect to be refused inside these two. */
EXPORTED int pthread_create(pthread_t *thread, const pthread_attr_t *attributes, void *(*body)(void *),
                            void *argument) {
    FIND_NEXT(pthread_create);
    if (refuses()) return EAGAIN;
    is_exempt = true;
    int error = next(thread, attributes, body, argument);
    is_exempt = false;
    return error;
}

EXPORTED int pthread_getattr_np(pthread_t thread, pthread_attr_t *attributes) {
    FIND_NEXT(pthread_getattr_np);
    is_exempt = true;
    int error = next(thread, attributes);
    is_exempt = false;
    return error;
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
