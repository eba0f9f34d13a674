/* Tables of limits. Each row is an input of any size n, which cpnoc must take at one size and refuse at
 * another, in a gigabyte of addresses. */
#ifndef TESTS_LIMIT_LIMIT_H
#define TESTS_LIMIT_LIMIT_H

#include "support/program.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define MIB (1L << 20)
#define NONE (-1L) /* for a side that does not exist */

#ifdef __SANITIZE_ADDRESS__
enum { SANITIZED = true };
#else
enum { SANITIZED = false };
#endif

enum {
    SLOW_WITHIN = 1, /* a slow side runs only with CPNOC_THOROUGH */
    SLOW_BEYOND = 2,
    SLOW = SLOW_WITHIN | SLOW_BEYOND,
    SLOW_IF_SANITIZED = SANITIZED ? SLOW_BEYOND : 0,
    LARGE = 4, /* it needs more than the gigabyte */
    DEEP = 8   /* its refusal unwinds more stack than AddressSanitizer can follow */
};

/* In these texts %n is the size. What stands between « and » is written n times, with %i counting from 0 and
 * %j from 1. */
typedef struct limit {
    const char *content;
    long within, beyond;
    int status; /* beyond the limit */
    const char *words;
    unsigned flags;
    const char *chain, *link; /* the ending of the files 0 to n; the content of all but the last */
    const char *last;
} limit;

static inline void write_part(FILE *out, const char *from, const char *to, long n, long i) {
    for (; from < to; from++)
        if (*from != '%') putc(*from, out);
        else fprintf(out, "%ld", *++from == 'n' ? n : i + (*from == 'j'));
}

static inline void write_file(const char *path, const char *pattern, long n, long index) {
    FILE *out = fopen(path, "w");
    CU_ASSERT_PTR_NOT_NULL_FATAL(out);
    for (const char *open = NULL; (open = strstr(pattern, "«"));) {
        const char *close = strstr(open, "»");
        write_part(out, pattern, open, n, index);
        for (long i = 0; i < n; i++) write_part(out, open + strlen("«"), close, n, i);
        pattern = close + strlen("»");
    }
    write_part(out, pattern, pattern + strlen(pattern), n, index);
    CU_ASSERT(!ferror(out));
    CU_ASSERT_FATAL(fclose(out) == 0);
}

/* `command` is for the shell, with `cpnoc` for the program. AddressSanitizer needs terabytes of addresses. */
static inline program_result run_capped(const char *command, bool capped) {
    char script[1000];
    snprintf(script, sizeof script, "%s cpnoc() { \"$0\" \"$@\"; }; %s",
             capped && !SANITIZED ? "ulimit -v 1048576;" : "", command);
    return PROGRAM_WITH((program_setup){.program = "/bin/bash"}, "-c", script, CPNOC_PROGRAM);
}

static inline void try_side(const char *file, const char *command, const limit *l, bool beyond) {
    long n = beyond ? l->beyond : l->within;
    if (n == NONE || (l->flags & (beyond ? SLOW_BEYOND : SLOW_WITHIN) && !getenv("CPNOC_THOROUGH"))) return;
    if (beyond && SANITIZED && l->flags & DEEP) return;
    write_file(file, l->content, n, 0);
    for (long i = 0; l->chain && i <= n; i++) {
        char name[100];
        snprintf(name, sizeof name, "%ld%s", i, l->chain);
        write_file(name, i < n ? l->link : l->last, n, i);
    }
    program_result r = run_capped(command, !(l->flags & LARGE));
    if (!ends(r, beyond ? l->status : 0, beyond ? l->words : "")) {
        printf("in `%s`, at size %ld of %.300s\n", command, n, l->content);
        CU_FAIL("a limit is not where it is said to be");
    }
}

static inline void try_limits(const char *file, const char *command, const limit *rows, size_t count) {
    for (size_t i = 0; i < count; i++) {
        try_side(file, command, &rows[i], false);
        try_side(file, command, &rows[i], true);
    }
}

#define TRY_LIMITS(file, command, rows) try_limits(file, command, rows, sizeof(rows) / sizeof *(rows))

/* A row, with any further fields by name. */
#define LIMIT(text, most, past, exit_status, ...) \
    { .content = (text), .within = (most), .beyond = (past), .status = (exit_status), .words = __VA_ARGS__ }
#define AT_MOST(most, text, exit_status, ...) LIMIT(text, most, (most) + 1, exit_status, __VA_ARGS__)
#define NEVER(text, exit_status, ...) LIMIT(text, NONE, 64, exit_status, __VA_ARGS__)

#define MODULE(body) "<module>" body "</module>"
#define DECLARE(code) "<declare><![CDATA[" code "]]></declare>"
#define PLACE "<place name='p' colset='int'>1</place>"

#endif
