#include "workload/graph.h"

#include "common/complain.h"
#include "common/guess.h"
#include "common/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { AMBIGUOUS = -1 };

void graph_start(graph *g) {
    *g = (graph){.notes = json_array(), .by_name = json_object(), .by_folded_name = json_object()};
}

void graph_free(graph *g) {
    for (size_t i = 0; i < g->task_count; i++) free(g->tasks[i].name);
    free(g->tasks);
    free(g->edges);
    free(g->recorded);
    json_decref(g->notes);
    json_decref(g->by_name);
    json_decref(g->by_folded_name);
}

static void must_succeed(int result) {
    if (result != 0) must_exist(NULL);
}

/* A spreadsheet may write the task 12 as 12.0. */
static char *without_fraction(const char *name) {
    size_t digits = strspn(name, "0123456789");
    bool has_one = digits && (strcmp(name + digits, ".0") == 0 || strcmp(name + digits, ",0") == 0);
    return new_string("%.*s", (int)(has_one ? digits : strlen(name)), name);
}

static char *folded(const char *name) {
    char *plain = without_fraction(name), *copy = utf8_folded(plain);
    free(plain);
    return copy;
}

static void index_name(graph *g, const char *name, json_int_t index) {
    char *key = folded(name);
    must_succeed(json_object_set_new(g->by_name, name, json_integer(index)));
    if (json_object_get(g->by_folded_name, key)) index = AMBIGUOUS;
    must_succeed(json_object_set_new(g->by_folded_name, key, json_integer(index)));
    free(key);
}

task *graph_add_task(graph *g, input *in, field name) {
    const json_t *earlier = json_object_get(g->by_name, name.text);
    if (!*name.text) input_fail(in, name.at, "the name of a task is missing");
    else if (strlen(name.text) > LONGEST_TASK_NAME)
        input_fail(in, name.at, "the name of a task may have at most %d bytes", LONGEST_TASK_NAME);
    else if (earlier)
        input_fail(in, name.at, "there is already a task `%s`, on line %zu", name.text,
                   g->tasks[json_integer_value(earlier)].at.line);
    else if (g->task_count == MOST_TASKS)
        input_fail_limit(in, name.at, "a workload may have at most %d tasks", MOST_TASKS);
    if (in->status != CPN_OK) return NULL;
    index_name(g, name.text, (json_int_t)g->task_count);
    g->tasks = grow_array(g->tasks, g->task_count, sizeof *g->tasks);
    g->tasks[g->task_count] =
        (task){.name = new_string("%s", name.text), .at = name.at, .deadline = NO_DEADLINE};
    return &g->tasks[g->task_count++];
}

edge *graph_add_edge(graph *g, input *in, size_t from, size_t to, spot at) {
    if (g->edge_count == MOST_EDGES)
        input_fail_limit(in, at, "a workload may have at most %d edges", MOST_EDGES);
    if (in->status != CPN_OK) return NULL;
    g->edges = grow_array(g->edges, g->edge_count, sizeof *g->edges);
    g->edges[g->edge_count] =
        (edge){from, to, at, .length = {.law = LAW_USUAL}, .produce = 1, .consume = 1, .live = ALWAYS};
    return &g->edges[g->edge_count++];
}

void graph_record(graph *g, double value) {
    g->recorded = grow_array(g->recorded, g->recorded_count, sizeof *g->recorded);
    g->recorded[g->recorded_count++] = value;
}

void graph_note(graph *g, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    json_t *note = must_exist(json_vsprintf(format, arguments));
    va_end(arguments);
    bool is_new = true;
    for (size_t i = 0; i < json_array_size(g->notes); i++)
        is_new &= !json_equal(note, json_array_get(g->notes, i));
    if (is_new) must_succeed(json_array_append(g->notes, note));
    json_decref(note);
}

size_t graph_find(const graph *g, const char *name) {
    const json_t *found = json_object_get(g->by_name, name);
    if (!found) {
        char *key = folded(name);
        found = json_object_get(g->by_folded_name, key);
        free(key);
    }
    return found && json_integer_value(found) != AMBIGUOUS ? (size_t)json_integer_value(found) : NO_TASK;
}

size_t graph_require(const graph *g, input *in, field name) {
    size_t found = graph_find(g, name.text);
    if (found != NO_TASK || in->status != CPN_OK) return found;
    guess meant = {.wanted = name.text};
    for (size_t i = 0; i < g->task_count; i++) guess_offer(&meant, g->tasks[i].name);
    if (!*name.text) input_fail(in, name.at, "the name of a task is missing");
    else if (meant.best)
        input_fail(in, name.at, "unknown task `%s`; did you mean `%s`?", name.text, meant.best);
    else input_fail(in, name.at, "unknown task `%s`", name.text);
    return NO_TASK;
}

size_t graph_mention(graph *g, input *in, field name) {
    char *plain = without_fraction(name.text);
    size_t found = graph_find(g, plain);
    if (found != NO_TASK && strcmp(g->tasks[found].name, plain) != 0)
        graph_note(g, "Names that differ only in letter case are taken for one task.");
    if (found == NO_TASK && graph_add_task(g, in, (field){plain, name.at})) found = g->task_count - 1;
    free(plain);
    return found;
}

bool graph_cycles(input *in, spot at, double cycles, int64_t *whole) {
    if (cycles > (double)MOST_CYCLES)
        return input_fail(in, at, "this is %g cycles, but the most is %g", cycles, (double)MOST_CYCLES);
    *whole = llround(cycles);
    return true;
}

bool graph_check_period(input *in, spot at, double cycles) {
    int64_t whole = 0;
    if (cycles < 1) return input_fail(in, at, "a period must be at least one cycle, but this is %g", cycles);
    return graph_cycles(in, at, cycles, &whole);
}

amount graph_flits(double bits) { return amount_fixed(fmax(1, ceil(bits / FLIT_BITS))); }
