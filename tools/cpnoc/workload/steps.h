/* The steps from a graph to a net's tables, in their order. Each gives false after a complaint. */
#ifndef CPNOC_WORKLOAD_STEPS_H
#define CPNOC_WORKLOAD_STEPS_H

#include "workload/workload.h"

#include <stdio.h>

/* For each task its edges, in the file's order. */
typedef struct incidence {
    span *of;
    size_t *edges;
} incidence;

typedef enum side { INPUTS, OUTPUTS } side;

incidence incidence_make(const graph *g, side which);
void incidence_free(incidence *list);

/* rhythm.c: finds the repetition vector and the groups. */
bool rhythm_find(workload *w);

/* placement.c: settles the grid, and gives each task a node. `mapping` is a path and `faults` that
 * setting's text; either may be NULL. */
bool placement_settle(workload *w, bool width_is_given, bool height_is_given, const char *mapping,
                      const char *faults);

/* detours.c: measures the settled grid, and tells whether a cell is outside its largest piece. */
void detours_find(workload *w, const char *faults);
bool detours_cut_off(const workload *w, size_t cell);

/* Writes the table that `mapping` reads. */
void placement_write(const workload *w, const node *nodes, FILE *stream);

/* rehearsal.c: plays the graph through, to see that it can run and roughly how long it takes. */
typedef struct rehearsal {
    incidence inputs, outputs;
    int64_t *turns; /* each task's positions in its node's schedule, `turn_count` to a task */
    size_t turn_count;
    int64_t *rounds; /* for each task, the length of that schedule */
    double cycles;   /* for one iteration */
} rehearsal;

bool rehearsal_hold(rehearsal *r, workload *w);
void rehearsal_free(rehearsal *r);

/* Whether the task waits for its messages to go before it starts again. */
bool rehearsal_is_paced(const rehearsal *r, const workload *w, size_t task_index);

/* tables.c */
cpn_status tables_set(const workload *w, const rehearsal *r, cpn_settings *settings, cpn_error **error);

#endif
