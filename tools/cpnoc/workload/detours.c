/* The distances on a chip that lacks some links, and the nodes that are cut off from the rest. */
#include "workload/steps.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { SIDES = 4, MOST_MEASURED_NODES = 4096, DECIMAL = 10 };

/* Opposite sides differ in their lowest bit. */
static const char *const side_names[SIDES] = {"West", "East", "North", "South"};
static const node side_steps[SIDES] = {{-1, 0}, {1, 0}, {0, -1}, {0, 1}};

/* The node behind a side; at a mesh's edge, the node itself. */
static size_t beyond(const workload *w, size_t cell, size_t way) {
    int64_t x = (int64_t)cell % w->width + side_steps[way].x,
            y = (int64_t)cell / w->width + side_steps[way].y;
    if (!w->is_torus && (x < 0 || x == w->width || y < 0 || y == w->height)) return cell;
    return workload_cell(w, (node){(x + w->width) % w->width, (y + w->height) % w->height});
}

/* ---- Reading `faults` ---- */

static bool take(const char **text, const char *token) {
    while (isspace((unsigned char)**text)) ++*text;
    bool is_there = strncmp(*text, token, strlen(token)) == 0;
    if (is_there) *text += strlen(token);
    return is_there;
}

static bool take_coordinate(const char **text, int64_t bound, int64_t *value) {
    char *end = NULL;
    *value = strtoll(*text, &end, DECIMAL);
    bool is_there = end > *text;
    *text = end;
    return is_there && *value >= 0 && *value < bound;
}

/* fault = "((" x "," y ")," side ")" */
static bool take_fault(const workload *w, const char **text, size_t *next) {
    node n;
    for (int i = 0; i < 2; i++)
        if (!take(text, "(")) return false;
    if (!take_coordinate(text, w->width, &n.x) || !take(text, ",") ||
        !take_coordinate(text, w->height, &n.y) || !take(text, ")") || !take(text, ","))
        return false;
    size_t way = 0, cell = workload_cell(w, n);
    while (way < SIDES && !take(text, side_names[way])) way++;
    if (way == SIDES) return false;
    size_t other = beyond(w, cell, way);
    next[SIDES * cell + way] = cell;
    if (other != cell) next[SIDES * other + (way ^ 1)] = other;
    return take(text, ")");
}

static bool take_faults(const workload *w, const char *text, size_t *next) {
    do
        if (!take_fault(w, &text, next)) return false;
    while (take(&text, ","));
    return take(&text, "]") && take(&text, "") && !*text;
}

/* ---- Measuring ---- */

/* Breadth first. Gives the number of nodes that it reaches; the others are `count` hops away. */
static size_t measure_from(size_t origin, const size_t *next, size_t count, size_t *queue, uint16_t *hops) {
    for (size_t cell = 0; cell < count; cell++) hops[cell] = (uint16_t)count;
    hops[origin] = 0;
    queue[0] = origin;
    size_t reached = 1;
    for (size_t head = 0; head < reached; head++)
        for (size_t way = 0; way < SIDES; way++) {
            size_t cell = next[SIDES * queue[head] + way];
            if (hops[cell] < count) continue;
            hops[cell] = (uint16_t)(hops[queue[head]] + 1);
            queue[reached++] = cell;
        }
    return reached;
}

static void measure(workload *w, const size_t *next, size_t count) {
    size_t *queue = new_array(count, sizeof *queue);
    w->detours = new_array(count * count, sizeof *w->detours);
    w->usable_count = 0;
    for (size_t cell = 0; cell < count; cell++) {
        size_t reached = measure_from(cell, next, count, queue, w->detours + cell * count);
        if (reached <= w->usable_count) continue;
        w->usable_count = reached;
        w->mainland = cell;
    }
    free(queue);
}

void detours_find(workload *w, const char *faults) {
    size_t count = w->usable_count = (size_t)(w->width * w->height);
    if (!faults) return;
    bool is_list = take(&faults, "[");
    if (is_list && take(&faults, "]")) return;
    if (count > MOST_MEASURED_NODES) {
        graph_note(&w->g, "On more than %d nodes, placing and hops leave `faults` out.", MOST_MEASURED_NODES);
        return;
    }
    size_t *next = new_array(SIDES * count, sizeof *next);
    for (size_t i = 0; i < SIDES * count; i++) next[i] = beyond(w, i / SIDES, i % SIDES);
    if (is_list && take_faults(w, faults, next)) measure(w, next, count);
    else graph_note(&w->g, "Placing and hops leave `faults` out, as it is not written as a plain list.");
    free(next);
}

bool detours_cut_off(const workload *w, size_t cell) {
    size_t count = (size_t)(w->width * w->height);
    return w->detours && w->detours[w->mainland * count + cell] == count;
}
