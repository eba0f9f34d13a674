/* A workload as the internal parameters of library/task/tables.xml. A record's fields go in the order of
 * their labels. */
#include "workload/steps.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>

enum { MOST_COLUMNS = 20, NOBODY = -1 };

/* A run with room for fewer iterations than the first is stretched to the second; but periodic flows, whose
 * slowest period may be very long, only as far as it takes to see so many messages. */
enum { FEW_ITERATIONS = 3, AMPLE_ITERATIONS = 10, AMPLE_MESSAGES = 500 };
#define LONGEST_RUN 4e18

typedef struct writer {
    const workload *w;
    const rehearsal *r;
    cpn_settings *settings;
    cpn_error **error;
    cpn_status status;
    void *cells[MOST_COLUMNS];
    cpn_column columns[MOST_COLUMNS];
    size_t column, width, row;
} writer;

/* ---- Filling a table cell by cell ---- */

static void *next_column(writer *t, size_t cell_size) {
    return t->cells[t->column] = grow_array(t->cells[t->column], t->row, cell_size);
}

static void put_integer(writer *t, int64_t value) {
    int64_t *cells = next_column(t, sizeof *cells);
    cells[t->row] = value;
    t->columns[t->column++] = (cpn_column){.integers = cells};
}

static void put_real(writer *t, double value) {
    double *cells = next_column(t, sizeof *cells);
    cells[t->row] = value;
    t->columns[t->column++] = (cpn_column){.reals = cells};
}

static void put_string(writer *t, const char *value) {
    const char **cells = next_column(t, sizeof *cells);
    cells[t->row] = value;
    t->columns[t->column++] = (cpn_column){.strings = cells};
}

static void put_size(writer *t, size_t value) { put_integer(t, (int64_t)value); }

static void put_span(writer *t, span s) {
    put_size(t, s.first);
    put_size(t, s.count);
}

static void put_amount(writer *t, amount value) {
    put_integer(t, value.law);
    put_real(t, value.a);
    put_real(t, value.b);
}

static void end_row(writer *t) {
    t->width = t->column;
    t->column = 0;
    t->row++;
}

static void end_table(writer *t, const char *name) {
    if (t->status == CPN_OK && t->row)
        t->status = cpn_settings_set_table(t->settings, name, t->columns, t->width, t->row, t->error);
    for (size_t i = 0; i < t->width; i++) {
        free(t->cells[i]);
        t->cells[i] = NULL;
    }
    t->row = t->width = 0;
}

static void set_whole(writer *t, const char *name, double value) {
    char *text = new_string("%.0f", fmin(ceil(value), LONGEST_RUN));
    if (t->status == CPN_OK) t->status = cpn_settings_set(t->settings, name, text, t->error);
    free(text);
}

/* ---- Tasks and edges ---- */

/* Who gets the baton when a task's first `done` edges have had it. */
static int64_t baton_after(const writer *t, size_t task_index, size_t done) {
    span outputs = t->r->outputs.of[task_index];
    if (t->w->g.kind != GRAPH_TASKS) return NOBODY;
    return (int64_t)(done < outputs.count ? t->r->outputs.edges[outputs.first + done]
                                          : t->w->g.edge_count + task_index);
}

static void put_task(writer *t, size_t i) {
    const task *own = &t->w->g.tasks[i];
    span outputs = {t->w->g.edge_count + t->r->outputs.of[i].first, t->r->outputs.of[i].count};
    put_span(t, rehearsal_is_paced(t->r, t->w, i) ? outputs : t->r->inputs.of[i]);
    put_amount(t, own->compute);
    put_integer(t, own->deadline);
    put_integer(t, baton_after(t, i, 0));
    put_size(t, own->group);
    put_string(t, own->name);
    put_integer(t, t->w->nodes[i].x);
    put_integer(t, t->w->nodes[i].y);
    put_real(t, own->period);
    put_integer(t, t->w->repetitions[i]);
    put_integer(t, t->r->rounds[i]);
    put_span(t, (span){i * t->r->turn_count, t->r->turn_count});
    end_row(t);
}

static void put_edge(writer *t, size_t i, size_t position) {
    const edge *e = &t->w->g.edges[i];
    put_integer(t, e->consume);
    put_integer(t, e->period > 0 ? llround(e->period) : NO_DEADLINE);
    put_size(t, e->from);
    put_integer(t, e->initial);
    put_amount(t, e->length);
    put_string(t, t->w->edge_names[i]);
    put_integer(t, baton_after(t, e->from, position + 1));
    put_integer(t, rehearsal_is_paced(t->r, t->w, e->from));
    put_integer(t, e->priority);
    put_integer(t, e->produce);
    put_size(t, e->to);
    end_row(t);
}

static void set_rows(writer *t) {
    const graph *g = &t->w->g;
    for (size_t i = 0; i < g->task_count; i++) put_task(t, i);
    end_table(t, "task_rows");
    size_t *earlier = new_array(g->task_count, sizeof *earlier);
    for (size_t i = 0; i < g->edge_count; i++) put_edge(t, i, earlier[g->edges[i].from]++);
    end_table(t, "edge_rows");
    free(earlier);
    for (size_t i = 0; i < t->w->group_count; i++, end_row(t)) {
        put_integer(t, t->w->groups[i].members);
        put_real(t, g->group_count ? t->w->groups[i].period : 0);
    }
    end_table(t, "graph_rows");
}

static void set_lists(writer *t) {
    const graph *g = &t->w->g;
    for (size_t i = 0; i < g->edge_count; i++, end_row(t)) put_size(t, t->r->inputs.edges[i]);
    for (size_t i = 0; i < g->edge_count; i++, end_row(t)) put_size(t, t->r->outputs.edges[i]);
    end_table(t, "edge_lists");
    for (size_t i = 0; i < g->task_count * t->r->turn_count; i++, end_row(t)) put_integer(t, t->r->turns[i]);
    end_table(t, "turn_lists");
    for (size_t i = 0; i < g->recorded_count; i++, end_row(t)) put_real(t, g->recorded[i]);
    end_table(t, "recordings");
}

/* ---- Flows ---- */

typedef struct flow {
    int64_t node, priority;
    size_t edge;
} flow;

static int by_urgency(const void *left, const void *right) {
    const flow *a = left, *b = right;
    if (a->node != b->node) return a->node < b->node ? -1 : 1;
    if (a->priority != b->priority) return a->priority < b->priority ? -1 : 1;
    return (a->edge > b->edge) - (a->edge < b->edge);
}

/* The chance in a cycle for each unit of bandwidth, such that the busiest source asks for `load`. */
static double chance_per_bandwidth(const writer *t) {
    const graph *g = &t->w->g;
    double *sums = new_array(g->task_count, sizeof *sums), most = 0;
    for (const edge *e = g->edges; e < g->edges + g->edge_count; e++)
        if (e->from != e->to) most = fmax(most, sums[e->from] += e->bandwidth);
    free(sums);
    return most > 0 ? t->w->load / (double)t->w->length / most : 0;
}

static void put_flow(writer *t, size_t i, double scale) {
    const edge *e = &t->w->g.edges[i];
    double scaled = e->from != e->to ? scale * e->bandwidth : 0;
    put_real(t, e->again + scaled);
    put_real(t, e->chance + scaled);
    put_size(t, i);
    put_integer(t, e->live.opens);
    put_real(t, e->period);
    put_integer(t, e->live.repeat);
    put_integer(t, e->live.shift);
    put_integer(t, e->live.shuts);
    end_row(t);
}

static void set_flows(writer *t) {
    const workload *w = t->w;
    size_t count = w->g.kind == GRAPH_TASKS ? 0 : w->g.edge_count;
    flow *flows = new_array(count, sizeof *flows);
    for (size_t i = 0; i < count; i++) {
        node at = w->nodes[w->g.edges[i].from];
        flows[i] = (flow){at.x + w->width * at.y, w->g.edges[i].priority, i};
    }
    qsort(flows, count, sizeof *flows, by_urgency);
    double scale = chance_per_bandwidth(t);
    for (size_t i = 0; i < count; i++) put_flow(t, flows[i].edge, scale);
    end_table(t, "flow_rows");
    for (size_t number = 0, end = 0; number < (size_t)(w->width * w->height); number++, end_row(t)) {
        size_t first = end;
        while (end < count && flows[end].node == (int64_t)number) end++;
        put_span(t, (span){first, end - first});
    }
    end_table(t, "node_flows");
    free(flows);
}

/* ---- The length of the run ---- */

/* How many n from 0 on have round(n * period) < horizon. The net rounds halves to even, as rint() does. */
static double releases_before(double horizon, double period) {
    double n = floor(horizon / period) + 1;
    for (int tries = 0; tries < 3 && n > 0 && rint((n - 1) * period) >= horizon; tries++) n--;
    return n;
}

static double messages_before(const graph *g, double horizon) {
    double count = 0;
    for (size_t i = 0; i < g->edge_count; i++) count += releases_before(horizon, g->edges[i].period);
    return count;
}

static double rounded_up(double cycles) {
    double unit = pow(10, floor(log10(fmax(cycles, 1))));
    return ceil(cycles / unit) * unit;
}

static void set_run(writer *t) {
    const workload *w = t->w;
    const graph *g = &w->g;
    double iterations = (double)w->iterations, goal = 0, horizon = LONGEST_RUN, least = 0, ample = 0;
    if (g->kind == GRAPH_TASKS) {
        double one = t->r->cycles > w->longest_period ? rounded_up(t->r->cycles) : w->longest_period;
        goal = iterations * (double)w->group_count;
        least = FEW_ITERATIONS * one;
        ample = AMPLE_ITERATIONS * one;
    } else if (g->kind == GRAPH_FLOWS) {
        if (w->iterations) horizon = fmin(rint(iterations * w->longest_period), LONGEST_RUN);
        if (w->iterations) goal = messages_before(g, horizon);
        double periods = ceil(AMPLE_MESSAGES / messages_before(g, rint(w->longest_period)));
        ample = rint(fmin(periods, AMPLE_ITERATIONS) * w->longest_period);
        least = fmin(ample, FEW_ITERATIONS * w->longest_period);
    }
    for (const edge *e = g->edges; e < g->edges + g->edge_count; e++)
        if (e->live.repeat < INT64_MAX) least = ample = fmax(ample, (double)e->live.repeat);
    set_whole(t, "run_goal", goal);
    set_whole(t, "run_horizon", horizon);
    set_whole(t, "run_least", least);
    set_whole(t, "run_ample", ample);
}

cpn_status tables_set(const workload *w, const rehearsal *r, cpn_settings *settings, cpn_error **error) {
    writer t = {.w = w, .r = r, .settings = settings, .error = error};
    set_rows(&t);
    set_lists(&t);
    set_flows(&t);
    set_run(&t);
    return t.status;
}
