/* What the tests of sweeps and statistics share. Each net says in its <doc> what its figures are. */
#ifndef TESTS_CLI_STUDIES_H
#define TESTS_CLI_STUDIES_H

#include "support/program.h"
#include "support/test.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define STUDIES SOURCE_DIR "/tests/cli/studies"

static const char *const queue_net = STUDIES "/queue.xml", *const metronome_net = STUDIES "/metronome.xml",
                         *const locks_net = STUDIES "/locks.xml";

/* Standard output as a document, whatever the status. */
static inline json_t *document_of(program_result r, int status) {
    CU_ASSERT_EQUAL(r.status, status);
    if (r.status != status) puts(r.err);
    json_t *document = json_loads(r.out, JSON_REJECT_DUPLICATES, NULL);
    program_free(&r);
    return document;
}
#define DOCUMENT(...) document_of(PROGRAM(__VA_ARGS__, "--json"), 0)

static inline bool part_is(json_t *document, const char *path, const char *expected) {
    json_t *wanted = json_loads(expected, JSON_DECODE_ANY, NULL);
    bool same = json_equal(program_part(document, path), wanted);
    if (!same) {
        printf("\n%s is not %s, but ", path, expected);
        json_dumpf(program_part(document, path), stdout, JSON_ENCODE_ANY);
    }
    json_decref(wanted);
    return same;
}

#define REFUSED(words, ...) CU_ASSERT(ends(PROGRAM(__VA_ARGS__), 2, words))

/* Runs a script in which $0 is the program and $1 the net. */
static inline program_result script(const char *text, const char *net) {
    return PROGRAM_WITH((program_setup){.program = "/bin/bash"}, "-c", text, CPNOC_PROGRAM, net);
}

#endif
