/* Raising and catching errors. */
#include "base/context.h"
#include "base/text.h"

#include <locale.h>
#include <pthread.h>
#include <stdarg.h>

void fail_again(context *cx) { longjmp(*cx->escape, 1); }

static void record(context *cx, cpn_status status, position at, const char *message) {
    cx->error.status = status;
    cx->error.at = at;
    cx->error.message = message;
    cx->error.instance = cx->instance;
}

void fail(context *cx, position at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(cx, format, arguments);
    va_end(arguments);
    record(cx, CPN_BAD_INPUT, at, message);
    fail_again(cx);
}

void fail_with(context *cx, cpn_status status, position at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *message = text_vformat(cx, format, arguments);
    va_end(arguments);
    record(cx, status, at, message);
    fail_again(cx);
}

void fail_memory(context *cx) {
    record(cx, CPN_LIMIT, NOWHERE, OUT_OF_MEMORY);
    fail_again(cx);
}

bool attempt(context *cx, void (*body)(void *), void *argument) {
    jmp_buf escape;
    jmp_buf *const outer = cx->escape;
    cx->escape = &escape;
    if (setjmp(escape)) {
        cx->escape = outer;
        return false;
    }
    body(argument);
    cx->escape = outer;
    return true;
}

typedef struct job {
    context *cx;
    void (*body)(void *);
    void *argument;
    bool done;
} job;

static job new_job(context *cx, void (*body)(void *), void *argument) {
    cx->instance = NULL;
    record(cx, CPN_LIMIT, NOWHERE, OUT_OF_MEMORY);
    return (job){cx, body, argument, false};
}

static cpn_status status_of(const job *j, cpn_error **error) {
    if (j->done) return CPN_OK;
    if (error) *error = error_export(j->cx);
    return j->cx->error.status;
}

static void *run_job(void *argument) {
    job *j = argument;
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) return NULL;
    locale_t before = uselocale(plain);
    j->done = attempt(j->cx, j->body, j->argument);
    uselocale(before);
    freelocale(plain);
    return NULL;
}

/* AddressSanitizer pads every frame, so the deepest recursion that is allowed takes several times the room.
 */
#ifdef __SANITIZE_ADDRESS__
enum { STACK_PADDING = 6 };
#else
enum { STACK_PADDING = 1 };
#endif

bool thread_start(pthread_t *thread, void *(*body)(void *), void *argument) {
    pthread_attr_t attributes;
    if (pthread_attr_init(&attributes) != 0) return false;
    bool started = pthread_attr_setstacksize(&attributes, STACK_PADDING * STACK_BYTES) == 0 &&
                   pthread_create(thread, &attributes, body, argument) == 0;
    pthread_attr_destroy(&attributes);
    return started;
}

/* A thread is the portable way to a stack of known size. The caller waits for it. */
cpn_status protect(context *cx, void (*body)(void *), void *argument, cpn_error **error) {
    job j = new_job(cx, body, argument);
    pthread_t thread;
    if (thread_start(&thread, run_job, &j)) pthread_join(thread, NULL);
    else record(cx, CPN_LIMIT, NOWHERE, "cannot start a thread: out of memory, or too many are running");
    return status_of(&j, error);
}

cpn_status protect_shallow(context *cx, void (*body)(void *), void *argument, cpn_error **error) {
    job j = new_job(cx, body, argument);
    run_job(&j);
    return status_of(&j, error);
}
