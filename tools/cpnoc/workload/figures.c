#include "workload/figures.h"

#include "common/document.h"
#include "common/numeral.h"
#include "common/terminal.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A table with more rows than the first shows only the worst few. */
enum { LONGEST_TABLE = 40, WORST_ROWS = 10, DIGITS = 4 };

/* The nets in library/task give these an instance for each task or edge, in the file's order. */
typedef struct sources {
    const cpn_instance_result *const *time, *const *wait, *const *finish, *const *task_misses;
    const cpn_instance_result *const *latency, *const *edge_misses;
} sources;

static const cpn_instance_result *const *instances_of(const cpn_net_info *net,
                                                      const cpn_monitor_result *const *monitors,
                                                      const char *name, size_t count) {
    for (size_t i = 0; monitors && i < net->monitor_count; i++)
        if (strcmp(net->monitors[i]->name, name) == 0 && net->monitors[i]->instance_count == count)
            return monitors[i]->instances;
    return NULL;
}

static sources find_sources(const graph *g, const cpn_net_info *net,
                            const cpn_monitor_result *const *monitors) {
    sources s = {.time = instances_of(net, monitors, "task_time", g->task_count),
                 .wait = instances_of(net, monitors, "task_wait", g->task_count),
                 .finish = instances_of(net, monitors, "task_finish", g->task_count),
                 .latency = instances_of(net, monitors, "edge_latency", g->edge_count)};
    if (g->kind == GRAPH_TASKS) s.task_misses = instances_of(net, monitors, "deadline_misses", g->task_count);
    if (g->kind == GRAPH_FLOWS) s.edge_misses = instances_of(net, monitors, "deadline_misses", g->edge_count);
    if (!s.time || !s.wait || !s.task_misses) s.finish = NULL;
    return s;
}

static int64_t hops_of(const workload *w, size_t i) {
    return workload_hops(w, w->nodes[w->g.edges[i].from], w->nodes[w->g.edges[i].to]);
}

/* ---- JSON ---- */

static json_t *node_array(node n) { return json_pack("[II]", (json_int_t)n.x, (json_int_t)n.y); }

json_t *workload_placement_document(const workload *w, const node *nodes) {
    json_t *placement = json_object();
    for (size_t i = 0; i < w->g.task_count; i++)
        document_set(placement, w->g.tasks[i].name, node_array(nodes[i]));
    return placement;
}

static json_t *task_object(const workload *w, const sources *s, size_t i) {
    json_t *object = json_object();
    int64_t deadline = w->g.tasks[i].deadline;
    document_set(object, "starts", json_integer(s->time[i]->figures->count));
    document_set(object, "compute", document_real(s->time[i]->figures->mean));
    document_set(object, "wait", document_real(s->wait[i]->figures->mean));
    document_set(object, "finish", document_real(s->finish[i]->figures->mean));
    document_set(object, "finish_max", document_figure(s->finish[i]->figures->max));
    document_set(object, "deadline", deadline == NO_DEADLINE ? json_null() : json_integer(deadline));
    document_set(object, "misses", json_integer(s->task_misses[i]->figures->count));
    return object;
}

static json_t *edge_object(const workload *w, const sources *s, size_t i) {
    json_t *object = json_object();
    document_set(object, "from", document_string(w->g.tasks[w->g.edges[i].from].name));
    document_set(object, "to", document_string(w->g.tasks[w->g.edges[i].to].name));
    document_set(object, "hops", json_integer(hops_of(w, i)));
    document_set(object, "messages", json_integer(s->latency[i]->figures->count));
    document_set(object, "latency", document_real(s->latency[i]->figures->mean));
    document_set(object, "latency_max", document_figure(s->latency[i]->figures->max));
    if (s->edge_misses) document_set(object, "misses", json_integer(s->edge_misses[i]->figures->count));
    return object;
}

json_t *workload_document(const workload *w, const cpn_net_info *net,
                          const cpn_monitor_result *const *monitors) {
    const graph *g = &w->g;
    json_t *document = json_object();
    document_set(document, "tasks", document_size(g->task_count));
    document_set(document, "edges", document_size(g->edge_count));
    document_set(document, "format", document_string(g->format));
    document_set(document, "notes", json_deep_copy(g->notes));
    document_set(document, "cost", document_real(workload_cost(w, w->nodes)));
    document_set(document, "placement", workload_placement_document(w, w->nodes));
    if (g->kind == GRAPH_TASKS) {
        json_t *repetitions = json_array();
        for (size_t i = 0; i < g->task_count; i++)
            document_append(repetitions, json_integer(w->repetitions[i]));
        document_set(document, "repetitions", repetitions);
    }
    if (!monitors) return document;
    sources s = find_sources(g, net, monitors);
    json_t *tasks = json_object(), *edges = json_object();
    for (size_t i = 0; s.finish && i < g->task_count; i++)
        document_set(tasks, g->tasks[i].name, task_object(w, &s, i));
    for (size_t i = 0; s.latency && i < g->edge_count; i++)
        document_set(edges, w->edge_names[i], edge_object(w, &s, i));
    document_set(document, "by_task", tasks);
    document_set(document, "by_edge", edges);
    return document;
}

/* ---- The terminal ---- */

void workload_print_summary(const workload *w) {
    const graph *g = &w->g;
    terminal_line(stdout, STYLE_BOLD, "%s (%s): %s task%s and %s edge%s on a %" PRId64 "×%" PRId64 " %s",
                  w->file.path, g->format, numeral_grouped((int64_t)g->task_count).text,
                  numeral_plural(g->task_count), numeral_grouped((int64_t)g->edge_count).text,
                  numeral_plural(g->edge_count), w->width, w->height, w->is_torus ? "torus" : "mesh");
    for (size_t i = 0; i < json_array_size(g->notes); i++)
        terminal_prose(2, json_string_value(json_array_get(g->notes, i)));
}

static void add_node(columns *table, node n) { columns_add(table, "(%" PRId64 ", %" PRId64 ")", n.x, n.y); }
static void add_count(columns *table, int64_t count) {
    columns_add(table, "%s", numeral_grouped(count).text);
}

static void add_figure(columns *table, double x) {
    if (isnan(x)) columns_add(table, "-");
    else if (numeral_is_whole(x)) add_count(table, (int64_t)x);
    else if (numeral_place(x, DIGITS) == 0 && numeral_is_whole(round(x))) add_count(table, llround(x));
    else columns_add(table, "%s", numeral_rounded(x, numeral_place(x, DIGITS)).text);
}

static columns start_table(const char *alignment, const char *const *header) {
    columns table = {.alignment = alignment, .has_header = true};
    for (; *header; header++) columns_add(&table, "%s", *header);
    putchar('\n');
    return table;
}

void workload_print_placement(const workload *w, const node *nodes) {
    if (w->g.task_count > LONGEST_TABLE) {
        puts("\n`--json` gives the node of each task.");
        return;
    }
    columns table = start_table("ll", (const char *const[]){"task", "node", NULL});
    for (size_t i = 0; i < w->g.task_count; i++) {
        columns_add(&table, "%s", w->g.tasks[i].name);
        add_node(&table, nodes[i]);
    }
    columns_print(&table);
}

typedef struct row {
    int64_t misses;
    double time;
    size_t index;
} row;

static int worst_first(const void *left, const void *right) {
    const row *a = left, *b = right;
    if (a->misses != b->misses) return a->misses > b->misses ? -1 : 1;
    if (a->time != b->time) return a->time > b->time ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* The rows to show, whose number replaces *count. `misses` may be NULL. */
static row *choose_rows(const cpn_instance_result *const *times, const cpn_instance_result *const *misses,
                        size_t *count) {
    row *rows = new_array(*count, sizeof *rows);
    for (size_t i = 0; i < *count; i++)
        rows[i] = (row){misses ? misses[i]->figures->count : 0, fmax(times[i]->figures->mean, -1), i};
    if (*count <= LONGEST_TABLE) return rows;
    qsort(rows, *count, sizeof *rows, worst_first);
    *count = WORST_ROWS;
    return rows;
}

static void end_table(columns *table, size_t shown, size_t count, const char *what) {
    columns_print(table);
    if (shown < count)
        terminal_line(stdout, STYLE_FAINT, "The %zu latest of %s %s. `--json` and `--csv` have all.", shown,
                      numeral_grouped((int64_t)count).text, what);
}

static void print_tasks(const workload *w, const sources *s) {
    size_t count = w->g.task_count;
    row *rows = choose_rows(s->finish, s->task_misses, &count);
    columns table =
        start_table("llrrrrrrr", (const char *const[]){"task", "node", "starts", "compute", "wait", "finish",
                                                       "max", "deadline", "misses", NULL});
    for (const row *r = rows; r < rows + count; r++) {
        const task *t = &w->g.tasks[r->index];
        columns_add(&table, "%s", t->name);
        add_node(&table, w->nodes[r->index]);
        add_count(&table, s->time[r->index]->figures->count);
        add_figure(&table, s->time[r->index]->figures->mean);
        add_figure(&table, s->wait[r->index]->figures->mean);
        add_figure(&table, s->finish[r->index]->figures->mean);
        add_figure(&table, s->finish[r->index]->figures->max);
        columns_add(&table, "%s", t->deadline == NO_DEADLINE ? "" : numeral_grouped(t->deadline).text);
        columns_add(&table, "%s", t->deadline == NO_DEADLINE ? "" : numeral_grouped(r->misses).text);
    }
    end_table(&table, count, w->g.task_count, "tasks");
    free(rows);
}

static void print_edges(const workload *w, const sources *s) {
    size_t count = w->g.edge_count;
    row *rows = choose_rows(s->latency, s->edge_misses, &count);
    columns table = start_table(
        "lllrrrr", (const char *const[]){"edge", "from", "to", "messages", "latency", "max", "misses", NULL});
    for (const row *r = rows; r < rows + count; r++) {
        const cpn_figures *figures = s->latency[r->index]->figures;
        columns_add(&table, "%s", w->edge_names[r->index]);
        add_node(&table, w->nodes[w->g.edges[r->index].from]);
        add_node(&table, w->nodes[w->g.edges[r->index].to]);
        add_count(&table, figures->count);
        add_figure(&table, figures->mean);
        add_figure(&table, figures->max);
        columns_add(&table, "%s", s->edge_misses ? numeral_grouped(r->misses).text : "");
    }
    end_table(&table, count, w->g.edge_count, "edges");
    free(rows);
}

void workload_print(const workload *w, const cpn_net_info *net, const cpn_monitor_result *const *monitors) {
    workload_print_summary(w);
    if (w->chosen_count)
        printf("  %s task%s had no node, and got one by a short search. `cpnoc map` searches longer.\n",
               numeral_grouped((int64_t)w->chosen_count).text, numeral_plural(w->chosen_count));
    sources s = find_sources(&w->g, net, monitors);
    if (s.finish) print_tasks(w, &s);
    if (s.latency) print_edges(w, &s);
    if (!monitors) workload_print_placement(w, w->nodes);
}
