/* Verifying small nets that a test writes out. */
#ifndef TESTS_VERIFY_VERIFYING_H
#define TESTS_VERIFY_VERIFYING_H

#include "support/program.h"
#include "support/test.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define COMMON_SETS                                                                                   \
    "<declare>colset tick = unit timed; colset TI = int timed; colset digit = int with 0..2;"         \
    "colset pair = product int * int; colset TP = pair timed; colset ints = list int;"                \
    "colset pairs = list pair; var x, y, n, born : int; var d : digit; var l : ints; var ps : pairs;" \
    "</declare>\n"

/* Writes net.xml. A body that starts with <module> is taken as it is. */
static inline void write_net(const char *body) {
    FILE *out = fopen("net.xml", "w");
    CU_ASSERT_PTR_NOT_NULL_FATAL(out);
    fprintf(out, strncmp(body, "<module", 7) == 0 ? "%s" : "<module>" COMMON_SETS "%s</module>\n", body);
    CU_ASSERT(fclose(out) == 0);
}

#define VERIFY(...) PROGRAM("verify", "./net.xml", __VA_ARGS__)

/* The JSON of a run that should end with `status`; NULL if it does not. */
static inline json_t *verdict_of(program_result r, int status) {
    json_t *document = r.status == status ? json_loads(r.out, 0, NULL) : NULL;
    if (!document) printf("\nstatus %d\n%s%s", r.status, r.out, r.err);
    program_free(&r);
    return document;
}

/* Frees the document. */
static inline bool has_counts(json_t *document, double states, double edges, double dead) {
    double found[] = {program_number(document, "states"), program_number(document, "edges"),
                      program_number(document, "dead_markings")};
    bool agrees = found[0] == states && found[1] == edges && found[2] == dead;
    if (!agrees)
        printf("\n%g states, %g edges, %g dead; not %g, %g, %g\n", found[0], found[1], found[2], states,
               edges, dead);
    json_decref(document);
    return agrees;
}

#define COUNTS(states, edges, dead, ...) \
    CU_ASSERT(has_counts(verdict_of(VERIFY(__VA_ARGS__), 0), states, edges, dead))

#endif
