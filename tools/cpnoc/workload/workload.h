/* A workload, from the user's file to the tables of library/task/tables.xml. All of this reports its own
 * errors. */
#ifndef CPNOC_WORKLOAD_WORKLOAD_H
#define CPNOC_WORKLOAD_WORKLOAD_H

#include "workload/graph.h"

/* Tasks that iterate together. */
typedef struct group {
    int64_t members;
    double period; /* of an iteration, or 0 */
} group;

typedef struct workload {
    input file; /* its text has been let go */
    graph g;
    char **edge_names; /* "camera->filter", and "camera->filter#2" for another */

    /* The values of the net's parameters, or what the file has made of them: */
    int64_t width, height, iterations, overlap, length;
    bool is_torus, has_client_slot;
    double load;

    int64_t *repetitions; /* for each task; 0 unless the graph is of GRAPH_TASKS */
    group *groups;
    size_t group_count;
    double longest_period; /* of a group or a flow, or 0 */

    uint16_t *detours;   /* with faults, the hops from each cell to each; else NULL */
    size_t mainland;     /* a cell in the largest piece that they leave of the chip */
    size_t usable_count; /* the cells of that piece */

    node *nodes;           /* where each task is */
    size_t chosen_count;   /* how many of them neither the file nor the mapping placed */
    bool follows_schedule; /* the file has one, and its tasks are where it put them */
} workload;

/* ---- For loading ---- */

/* Whether the settings name a workload or a mapping. */
bool workload_is_asked_for(const cpn_settings *given);

/* Makes settings with which the net loads with no workload, but shows the values that reading one needs. If
 * `given` is not `probe`, just those are copied: others might not fit until the file has set the grid. A net
 * that takes no workloads then fails to load. */
cpn_status workload_prepare_probe(cpn_settings *probe, const cpn_settings *given, cpn_error **error);

/* Reads, checks and places the workload. *opened is NULL after an error, and if `workload` is "". */
cpn_status workload_open(workload **opened, const cpn_settings *given, const cpn_net_info *probe);
void workload_free(workload *w);

/* Sets the tables, and the parameters that the file decides and the settings do not. `w` may be NULL. */
cpn_status workload_install(workload *w, cpn_settings *settings);

/* ---- For placing ---- */

/* Puts the tasks elsewhere. */
void workload_move(workload *w, const node *nodes);

/* What an edge carries, and what a task computes, in a unit that is common to the workload. */
double workload_traffic(const workload *w, const edge *e);
double workload_work(const workload *w, size_t task_index);

static inline size_t workload_cell(const workload *w, node n) { return (size_t)(n.x + w->width * n.y); }

static inline int64_t workload_hops(const workload *w, node a, node b) {
    if (w->detours)
        return w->detours[workload_cell(w, a) * (size_t)(w->width * w->height) + workload_cell(w, b)];
    int64_t dx = a.x > b.x ? a.x - b.x : b.x - a.x, dy = a.y > b.y ? a.y - b.y : b.y - a.y;
    if (w->is_torus && w->width - dx < dx) dx = w->width - dx;
    if (w->is_torus && w->height - dy < dy) dy = w->height - dy;
    return dx + dy;
}

/* The sum over the edges of traffic times hops. */
double workload_cost(const workload *w, const node *nodes);

#endif
