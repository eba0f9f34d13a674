/* The grid, and the node of each task: by the mapping, or else by the file, or else by annealing. */
#include "common/csv.h"
#include "common/sheet.h"
#include "workload/anneal.h"
#include "workload/steps.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Enough for a good placement in a moment. The seed is fixed so that all runs of a workload share one. */
enum { MOVES_PER_TASK = 1500, MOST_MOVES = 1000000, SEED = 1 };

static int64_t divided_up(int64_t a, int64_t b) { return (a + b - 1) / b; }

static bool is_on_chip(const workload *w, node n) { return n.x < w->width && n.y < w->height; }

static void settle_grid(workload *w, bool width_is_given, bool height_is_given) {
    graph *g = &w->g;
    int64_t needed = g->kind == GRAPH_CORES ? (int64_t)g->task_count : g->node_count;
    bool is_free = !width_is_given && !height_is_given;
    if (g->width) {
        if (!width_is_given) w->width = g->width;
        if (!height_is_given) w->height = g->height;
    } else if (is_free && (g->node_count || needed > w->width * w->height)) {
        w->width = w->height = (int64_t)ceil(sqrt((double)needed));
        if (g->kind == GRAPH_RANDOM)
            graph_note(g,
                       "The table gives no size of mesh, so it gets the smallest square that has its nodes.");
    }
    if (needed < 2) needed = 2;
    if (w->width * w->height >= needed) return;
    if (!height_is_given) w->height = divided_up(needed, w->width);
    else if (!width_is_given) w->width = divided_up(needed, w->height);
}

static bool fail_off_chip(const workload *w, input *in, spot at, const char *name, node n) {
    return input_fail(in, at,
                      "`%s` is at (%" PRId64 ", %" PRId64 "), which is off the %" PRId64 " by %" PRId64
                      " chip\n"
                      "x and y count from 0: move it, or set `width=%" PRId64 " height=%" PRId64 "`",
                      name, n.x, n.y, w->width, w->height, n.x < w->width ? w->width : n.x + 1,
                      n.y < w->height ? w->height : n.y + 1);
}

/* ---- Mapping tables ---- */

static void read_mapping_row(workload *w, input *in, const sheet *s, size_t row, size_t *lines) {
    field name = sheet_cell(s, row, "task");
    /* A spreadsheet is kept from taking a name for a formula by an apostrophe. */
    if (*name.text == '\'' && graph_find(&w->g, name.text + 1) != NO_TASK &&
        (strchr("=+-@", name.text[1]) || graph_find(&w->g, name.text) == NO_TASK))
        name.text++;
    size_t index = graph_require(&w->g, in, name);
    node n = {0};
    input_integer(in, sheet_cell(s, row, "x"), "`x`", 0, MOST_NODES, &n.x);
    input_integer(in, sheet_cell(s, row, "y"), "`y`", 0, MOST_NODES, &n.y);
    if (in->status != CPN_OK) return;
    if (!is_on_chip(w, n)) fail_off_chip(w, in, name.at, name.text, n);
    if (lines[index])
        input_fail(in, name.at, "`%s` has already been placed, on line %zu", name.text, lines[index]);
    lines[index] = name.at.line;
    w->nodes[index] = n;
}

static void read_mapping(workload *w, const char *path, bool *placed) {
    size_t *lines = new_array(w->g.task_count, sizeof *lines);
    input in;
    sheet s = {0};
    if (input_open(&in, path) && sheet_read(&s, &in, (const char *const[]){"task", "x", "y", NULL}))
        for (size_t row = 0; row < s.row_count && in.status == CPN_OK; row++)
            read_mapping_row(w, &in, &s, row, lines);
    if (s.cells && !s.row_count) input_fail(&in, s.cells->at, "there are no tasks below this header");
    for (size_t i = 0; i < w->g.task_count; i++) placed[i] = lines[i] != 0;
    w->file.status = in.status;
    sheet_free(&s);
    input_close(&in);
    free(lines);
}

void placement_write(const workload *w, const node *nodes, FILE *stream) {
    csv_writer csv = {.stream = stream};
    csv_put_header(&csv, "task,x,y");
    for (size_t i = 0; i < w->g.task_count; i++) {
        csv_put_text(&csv, w->g.tasks[i].name);
        csv_put_position(&csv, (const int64_t[]){nodes[i].x, nodes[i].y});
        csv_end_row(&csv);
    }
}

/* ---- The file's own places ---- */

/* On a grid that is too narrow or too low for the file's, its nodes are laid out again by their numbers. */
static node node_in_file(const workload *w, const task *t) {
    bool holds_grid = w->width >= w->g.width && w->height >= w->g.height;
    if (t->has_node && (holds_grid || !t->has_number)) return t->node;
    return (node){t->number % w->width, t->number / w->width};
}

static void follow_file(workload *w, bool *placed) {
    for (size_t i = 0; i < w->g.task_count; i++) {
        const task *t = &w->g.tasks[i];
        if (placed[i] || (!t->has_node && !t->has_number)) continue;
        placed[i] = true;
        w->nodes[i] = node_in_file(w, t);
        if (is_on_chip(w, w->nodes[i])) continue;
        if (!t->has_number) fail_off_chip(w, &w->file, t->at, t->name, w->nodes[i]);
        input_fail(&w->file, t->at,
                   "this file needs %" PRId64 " nodes, but the chip has %" PRId64 "\n"
                   "raise `width` or `height`, leave them unset, or give a `mapping`",
                   w->g.node_count, w->width * w->height);
    }
}

static void check_schedule(workload *w) {
    w->follows_schedule = w->g.is_scheduled;
    for (size_t i = 0; w->follows_schedule && i < w->g.task_count; i++) {
        node own = node_in_file(w, &w->g.tasks[i]);
        w->follows_schedule = own.x == w->nodes[i].x && own.y == w->nodes[i].y;
    }
}

void workload_move(workload *w, const node *nodes) {
    memcpy(w->nodes, nodes, w->g.task_count * sizeof *nodes);
    check_schedule(w);
}

static void place_the_rest(workload *w, const bool *placed) {
    size_t count = w->g.task_count;
    for (size_t i = 0; i < count; i++) w->chosen_count += !placed[i];
    if (!w->chosen_count) return;
    if (w->g.kind == GRAPH_CORES && count > w->usable_count) {
        input_fail(&w->file, NO_SPOT,
                   "this graph has %zu cores, each of which needs a node, but the chip has %zu%s\n"
                   "raise `width` or `height`, or leave them unset",
                   count, w->usable_count, w->detours ? " that reach each other" : "");
        return;
    }
    size_t moves = w->chosen_count * MOVES_PER_TASK;
    anneal(w, placed, SEED, moves < MOST_MOVES ? moves : MOST_MOVES, w->nodes);
}

bool placement_settle(workload *w, bool width_is_given, bool height_is_given, const char *mapping,
                      const char *faults) {
    settle_grid(w, width_is_given, height_is_given);
    detours_find(w, faults);
    w->nodes = new_array(w->g.task_count, sizeof *w->nodes);
    bool *placed = new_array(w->g.task_count, sizeof *placed);
    if (mapping) read_mapping(w, mapping, placed);
    if (w->file.status == CPN_OK) follow_file(w, placed);
    if (w->file.status == CPN_OK) place_the_rest(w, placed);
    free(placed);
    check_schedule(w);
    if (w->g.is_scheduled && !w->follows_schedule)
        graph_note(&w->g,
                   "Tasks have moved, so the file's schedule gives way: the first that is ready runs first.");
    return w->file.status == CPN_OK;
}
