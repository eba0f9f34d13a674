/* Moves and markings, for people and as JSON. */
#ifndef CPNOC_STATES_MOVES_H
#define CPNOC_STATES_MOVES_H

#include "common/terminal.h"

#include <cpn/verify.h>
#include <jansson.h>

/* A line of a trace. It has the keys of a run's trace, and `draws` and `alternative` where there are any. */
json_t *moves_document(const cpn_move *move);
json_t *moves_trace_document(const cpn_trace *trace);

/* The tokens of each place that has any, by name. */
json_t *moves_marking_document(const cpn_marking *marking);

/* "x = 1; drawing 3, 0", which the caller frees. */
char *moves_describe(const cpn_move *move);

/* A long trace is shown by its two ends. */
void moves_print_trace(const cpn_trace *trace);

/* The places whose names fit the pattern, or begin with it; all of them if it is NULL. */
void moves_print_marking(const cpn_marking *marking, const char *pattern);

/* The moves of a trace file. Each is from the `documents`, which hold its strings. */
typedef struct recording {
    json_t *documents;
    cpn_move *moves;
    size_t *lines;
    size_t count;
} recording;

/* Reads JSON Lines, or the JSON of `cpnoc verify`. Call moves_free_recording() whatever the result. */
cpn_status moves_read(recording *r, const char *path);
void moves_free_recording(recording *r);

#endif
