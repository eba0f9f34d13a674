/* Running line_switched as a user would, and reading its figures and its trace. */
#ifndef TESTS_LIBRARY_NOC_H
#define TESTS_LIBRARY_NOC_H

#include "support/program.h"
#include "support/test.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COUNT(array) (sizeof(array) / sizeof *(array))
#define NETS SOURCE_DIR "/tests/library/nets"
#define FORMATTED __attribute__((format(printf, 1, 2)))

static const char courier[] = "clients=" NETS "/courier.xml";

/* The figures and the trace of the last run that succeeded. */
static json_t *figures;
static char *firings;

static inline void forget(void) {
    json_decref(figures);
    free(firings);
    figures = NULL;
    firings = NULL;
}

static inline bool remember(program_result r, bool traced) {
    forget();
    if (traced) firings = strdup(r.err);
    figures = program_json(&r);
    return figures != NULL;
}

#define NOC(...) PROGRAM("run", "line_switched", "--backend=interpreter", "--json", __VA_ARGS__)
#define RUNS(...) CU_ASSERT_FATAL(remember(NOC("--warmup=0", __VA_ARGS__), false))
#define TRACES(...) CU_ASSERT_FATAL(remember(NOC("--warmup=0", "--trace", __VA_ARGS__), true))
#define FAILS(status, words, ...) CU_ASSERT(ends(NOC(__VA_ARGS__), status, words))

/* Good until sixteen more have been made. */
FORMATTED static inline const char *text(const char *format, ...) {
    static char ring[16][200];
    static size_t made;
    char *result = ring[made++ % COUNT(ring)];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(result, sizeof *ring, format, arguments);
    va_end(arguments);
    return result;
}

/* Like "latency/mean". */
static inline double figure(const char *path) { return program_number(figures, text("monitors/%s", path)); }

static inline bool ended_dead(void) { return strcmp(program_string(figures, "stop"), "dead") == 0; }

/* Copies the trace's next line, from *at on, that holds `words`. */
static inline bool next_firing(const char **at, const char *words, char line[static 400]) {
    while (**at) {
        size_t length = 0;
        while ((*at)[length] != '\n') length++;
        size_t kept = length < 399 ? length : 399;
        memcpy(line, *at, kept);
        line[kept] = '\0';
        *at += length + 1;
        if (strstr(line, words)) return true;
    }
    return false;
}

static inline int count_firings(const char *words) {
    char line[400];
    int count = 0;
    for (const char *at = firings; next_firing(&at, words, line);) count++;
    return count;
}

typedef struct node {
    int x, y;
} node;

/* The two numbers that follow a label like "goal=(" or "switch[". */
static inline node node_after(const char *line, const char *label) {
    const char *at = strstr(line, label);
    if (!at) abort();
    char *comma = NULL;
    int x = (int)strtol(at + strlen(label), &comma, 10);
    return (node){x, (int)strtol(comma + 1, NULL, 10)};
}

static inline int run_library_tests(const char *suite, const test_case *cases, size_t count) {
    scratch_enter();
    int status = run_tests(suite, cases, count);
    forget();
    return status;
}

#endif
