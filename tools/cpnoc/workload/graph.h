/* The one structure that every format of workload becomes. Times are in cycles, and lengths in flits. */
#ifndef CPNOC_WORKLOAD_GRAPH_H
#define CPNOC_WORKLOAD_GRAPH_H

#include "common/input.h"
#include "workload/amount.h"

#include <jansson.h>

#define NO_TASK SIZE_MAX
#define NO_DEADLINE (-1)
#define MOST_CYCLES INT64_C(1000000000000000) /* task/tables.xml caps what is drawn at this too */

enum {
    MOST_TASKS = 200000,
    MOST_EDGES = 400000,
    MOST_NODES = 1 << 16,
    MOST_MESSAGES = 1000000, /* that one start sends or takes on an edge, or that an edge begins with */
    LONGEST_TASK_NAME = 100,
    FLIT_BITS = 32
};

typedef enum graph_kind {
    GRAPH_TASKS, /* tasks compute, and then send */
    GRAPH_CORES, /* edges have bandwidths; one core to a node */
    GRAPH_FLOWS, /* edges have periods */
    GRAPH_RANDOM /* edges have probabilities */
} graph_kind;

typedef struct node {
    int64_t x, y;
} node;

/* Items of an array. */
typedef struct span {
    size_t first, count;
} span;

typedef struct task {
    char *name;
    spot at;
    bool has_node, has_number; /* where the file puts it: on `node`, or else on node `number` of the grid */
    node node;
    int64_t number;
    amount compute;
    double period; /* or 0 */
    int64_t deadline;
    size_t group; /* if the file has several graphs */
    span ranks;   /* in `recorded`: when its node's schedule runs it, for each start that the file records */
} task;

/* When a line of a Noxim table is live. */
typedef struct window {
    int64_t opens, shuts, repeat, shift;
} window;

#define ALWAYS ((window){-1, INT64_MAX, INT64_MAX, 0})

typedef struct edge {
    size_t from, to;
    spot at;
    amount length;
    int64_t produce, consume, initial, priority;
    double bandwidth;     /* CORES */
    double period;        /* FLOWS */
    double chance, again; /* RANDOM: in any cycle, and in the one after a packet */
    window live;          /* RANDOM */
} edge;

typedef struct graph {
    const char *format;
    graph_kind kind;
    task *tasks;
    edge *edges;
    double *recorded;
    size_t task_count, edge_count, recorded_count;
    size_t group_count; /* 0 unless the file says which tasks iterate together; deadlines then count from
                           releases */

    /* What the file says of the chip and the run; 0 where it says nothing. */
    int64_t width, height, node_count;
    const char *topology;
    int64_t usual_length, overlap, recorded_iterations;
    bool is_scheduled;

    double clock; /* hertz. Set before reading; a reader may choose another unless `clock_is_given`. */
    bool clock_is_given;

    json_t *notes; /* sentences on what was chosen for the user */
    json_t *by_name, *by_folded_name;
} graph;

void graph_start(graph *g);
void graph_free(graph *g);

/* These give NULL after a complaint. The pointer lasts until the next is added. */
task *graph_add_task(graph *g, input *in, field name);
edge *graph_add_edge(graph *g, input *in, size_t from, size_t to, spot at);

void graph_record(graph *g, double value);
void graph_note(graph *g, const char *format, ...) PRINTF_LIKE(2);

/* The task of this name or else the only one that differs from it just in case, or NO_TASK. */
size_t graph_find(const graph *g, const char *name);

/* Likewise, with a complaint if there is none. */
size_t graph_require(const graph *g, input *in, field name);

/* Likewise, but adds the task if there is none. NO_TASK after a complaint. */
size_t graph_mention(graph *g, input *in, field name);

/* Rounds a time that is in cycles, but may not be whole. */
bool graph_cycles(input *in, spot at, double cycles, int64_t *whole);
bool graph_check_period(input *in, spot at, double cycles);

/* The flits that hold this many bits. */
amount graph_flits(double bits);

#endif
