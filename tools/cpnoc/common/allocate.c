#include "common/allocate.h"

#include <cpn/cpn.h>
#include <errno.h>
#include <jansson.h>
#include <libxml/xmlmemory.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

static int last_words = STDERR_FILENO;

void allocate_report_to(int descriptor) { last_words = descriptor; }

void *must_exist(void *pointer) {
    if (pointer) return pointer;
    char message[128] = "error: out of memory\n";
    struct rlimit cap;
    if (getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY)
        (void)snprintf(message, sizeof message,
                       "error: out of memory: the process may take %zu MB, which is the limit (ulimit -v)\n",
                       (size_t)(cap.rlim_cur >> 20));
    (void)!write(last_words, message, strlen(message));
    exit(CPN_LIMIT);
}

void exit_if_out_of_memory(int error) {
    if (error == ENOMEM) must_exist(NULL);
}

static void *allocate(size_t size) { return must_exist(malloc(size ? size : 1)); }
static void *reallocate(void *block, size_t size) { return must_exist(realloc(block, size ? size : 1)); }
static char *copy_string(const char *string) { return must_exist(strdup(string)); }

/* Neither library reports every allocation that fails: each may go on with a part left out. */
void allocate_set_up(void) {
    json_set_alloc_funcs(allocate, free);
    xmlMemSetup(free, allocate, reallocate, copy_string);
}

void *new_array(size_t count, size_t size) { return must_exist(calloc(count ? count : 1, size)); }

void *grow_array(void *items, size_t count, size_t size) {
    bool is_full = !(count & (count - 1));
    return must_exist(is_full ? realloc(items, (count ? 2 * count : 1) * size) : items);
}

char *new_string_v(const char *format, va_list arguments) {
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(NULL, 0, format, again);
    va_end(again);
    char *string = must_exist(length < 0 ? NULL : malloc((size_t)length + 1));
    vsnprintf(string, (size_t)length + 1, format, arguments);
    return string;
}

char *new_string(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *string = new_string_v(format, arguments);
    va_end(arguments);
    return string;
}

void extend_string(char **string, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *head = *string, *tail = new_string_v(format, arguments);
    va_end(arguments);
    *string = new_string("%s%s", head ? head : "", tail);
    free(head);
    free(tail);
}
