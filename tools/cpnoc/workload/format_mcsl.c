/* The MCSL suite's traffic patterns, statistical (.stp) and recorded (.rtp). Tasks are named by their ids. */
#include "workload/formats.h"
#include "workload/words.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MESH, TORUS, FAT_TREE };
enum { HEADER_LINES = 5, MOST_ITERATIONS = 100000, USUAL_OVERLAP = 2 };

typedef struct reader {
    graph *g;
    input *in;
    size_t n; /* recorded iterations; 0 in a statistical file */
    int64_t tasks, edges;
} reader;

static bool is_blank_line(const char *text) { return strchr("\n", text[strspn(text, " \t;")]) != NULL; }

/* The line that holds only the kind of file, above that with the four numbers of the chip. NULL if none. */
static const char *find_header(const char *text) {
    const char *banner = strstr(text, "/*"), *end = banner ? strstr(banner, "*/") : NULL;
    if (end) text = words_next_line(end);
    while (*text && !words_leading_integers(text, 1)) text = words_next_line(text);
    if (words_leading_integers(text, 2) != 1) return NULL;
    const char *chip = words_next_line(text);
    while (*chip && is_blank_line(chip)) chip = words_next_line(chip);
    return end || words_leading_integers(chip, 5) == 4 ? text : NULL;
}

bool mcsl_recognise(const input *in) { return find_header(in->text) != NULL; }

static bool check_length(reader *r, const line *l, size_t count, const char *what) {
    return l->count == count ||
           input_fail(r->in, l->at, "the line of %s must have %zu fields, but this has %zu", what, count,
                      l->count);
}

static bool read_chip(reader *r, const line *l) {
    graph *g = r->g;
    int64_t topology = 0;
    if (!check_length(r, l, 4, "the chip")) return false;
    input_integer(r->in, l->words[0], "the topology", MESH, FAT_TREE, &topology);
    input_integer(r->in, l->words[1], "the number of nodes", 1, MOST_NODES, &g->node_count);
    g->topology = topology == TORUS ? "torus" : "mesh";
    if (topology == FAT_TREE) {
        graph_note(g, "The file is for a fat tree. Its nodes are laid on the grid by number, row after row.");
        return r->in->status == CPN_OK;
    }
    input_integer(r->in, l->words[2], "the number of rows", 1, g->node_count, &g->height);
    input_integer(r->in, l->words[3], "the number of columns", 1, g->node_count, &g->width);
    if (g->width * g->height != g->node_count)
        input_fail(r->in, l->at, "the rows and columns do not make %" PRId64 " nodes", g->node_count);
    return r->in->status == CPN_OK;
}

static bool read_header(reader *r, const line *l) {
    int64_t is_recorded = 0;
    if (!input_integer(r->in, l[0].words[0], "the kind of MCSL file", 0, 1, &is_recorded) ||
        !read_chip(r, &l[1]) || !check_length(r, &l[2], is_recorded ? 3 : 2, "the counts"))
        return false;
    input_integer(r->in, l[2].words[0], "the number of tasks", 1, MOST_TASKS, &r->tasks);
    input_integer(r->in, l[2].words[1], "the number of edges", 0, MOST_EDGES, &r->edges);
    if (is_recorded)
        input_integer(r->in, l[2].words[2], "the number of iterations", 1, MOST_ITERATIONS,
                      &r->g->recorded_iterations);
    else r->g->overlap = USUAL_OVERLAP;
    r->n = (size_t)r->g->recorded_iterations;
    return r->in->status == CPN_OK;
}

static span record(reader *r, const field *values, size_t count, const char *what) {
    span recorded = {r->g->recorded_count, count};
    for (size_t i = 0; i < count; i++) {
        double value = 0;
        int64_t whole = 0;
        if (input_real(r->in, values[i], what, &value)) graph_cycles(r->in, values[i].at, value, &whole);
        graph_record(r->g, value);
    }
    return recorded;
}

/* A mean and a deviation, or a value for each iteration. */
static amount read_amount(reader *r, const field *values, const char *what) {
    span s = record(r, values, r->n ? r->n : 2, what);
    if (r->n) return (amount){LAW_RECORDED, (double)s.first, (double)s.count};
    r->g->recorded_count = s.first;
    return (amount){LAW_NORMAL, r->g->recorded[s.first], pow(r->g->recorded[s.first + 1], 2)};
}

static void read_node(reader *r, field word, task *t) {
    const graph *g = r->g;
    int64_t pair[2] = {0};
    t->has_number = true;
    if (!g->width) {
        input_integer(r->in, word, "the node", 0, g->node_count - 1, &t->number);
    } else if (words_read_pair(r->in, word, "the node", pair)) {
        t->has_node = true;
        t->node = (node){pair[1], pair[0]};
        t->number = t->node.x + g->width * t->node.y;
        if (t->node.x >= g->width || t->node.y >= g->height)
            input_fail(r->in, word.at,
                       "the node `%s` is not in the file's %" PRId64 " rows and %" PRId64 " columns",
                       word.text, g->height, g->width);
    }
}

static void read_task(reader *r, const line *l) {
    size_t ranks = r->n ? r->n : 1;
    task *t = check_length(r, l, r->n ? 2 + 2 * r->n : 5, "a task") ? graph_add_task(r->g, r->in, l->words[0])
                                                                    : NULL;
    if (!t) return;
    read_node(r, l->words[1], t);
    t->ranks = record(r, l->words + 2, ranks, "a rank");
    t->compute = read_amount(r, l->words + 2 + ranks, "a time");
}

static void read_edge(reader *r, const line *l) {
    if (!check_length(r, l, r->n ? 3 + 2 * r->n : 8, "an edge")) return;
    size_t from = graph_require(r->g, r->in, l->words[1]);
    size_t to = graph_require(r->g, r->in, l->words[2]);
    edge *e = graph_add_edge(r->g, r->in, from, to, l->at);
    if (e) e->length = read_amount(r, l->words + 3 + (r->n ? r->n : 2), "a size");
}

static bool read_lines(reader *r, const line *lines, size_t count) {
    if (count < HEADER_LINES)
        return input_fail(r->in, lines[count - 1].at, "this MCSL file ends within its header");
    if (!read_header(r, lines)) return false;
    size_t tasks = (size_t)r->tasks, body = count - HEADER_LINES;
    for (size_t i = 0; i < body && r->in->status == CPN_OK; i++)
        if (i < tasks) read_task(r, &lines[HEADER_LINES + i]);
        else read_edge(r, &lines[HEADER_LINES + i]);
    if (body != tasks + (size_t)r->edges)
        input_fail(r->in, lines[2].at,
                   "this announces %zu tasks and %" PRId64 " edges, but %zu lines follow the header", tasks,
                   r->edges, body);
    return r->in->status == CPN_OK;
}

bool mcsl_read(graph *g, input *in) {
    g->format = "MCSL";
    g->is_scheduled = true;
    const char *header = find_header(in->text);
    for (char *c = in->text; c < header; c++)
        if (*c != '\n') *c = ' ';
    words w = words_split(in, '\0');
    bool ok = read_lines(&(reader){.g = g, .in = in}, w.lines, w.count);
    words_free(&w);
    return ok;
}
