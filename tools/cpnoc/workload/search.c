#include "workload/search.h"

#include "workload/anneal.h"

#include <stdlib.h>
#include <string.h>

/* A small graph is best served by many short annealings, and a large one by a few long ones. */
enum { MOVES_PER_TASK = 4000, MOST_MOVES = 3000000, ALL_MOVES = 15000000, MOST_ANNEALINGS = 128 };

static candidate candidate_of(const workload *w, const node *nodes) {
    size_t bytes = w->g.task_count * sizeof *nodes;
    return (candidate){.nodes = memcpy(new_array(bytes, 1), nodes, bytes), .cost = workload_cost(w, nodes)};
}

static candidate *find_same(candidates *found, const workload *w, const node *nodes) {
    for (candidate *c = found->items; c < found->items + found->count; c++)
        if (memcmp(c->nodes, nodes, w->g.task_count * sizeof *nodes) == 0) return c;
    return NULL;
}

static void offer(candidates *found, const workload *w, const node *nodes) {
    if (find_same(found, w, nodes)) return;
    candidate fresh = candidate_of(w, nodes);
    size_t at = found->count++;
    for (; at && found->items[at - 1].cost > fresh.cost; at--) found->items[at] = found->items[at - 1];
    found->items[at] = fresh;
    if (found->count > SEARCH_FINDS) free(found->items[--found->count].nodes);
}

candidates search_placements(const workload *w, uint64_t seed) {
    candidates found = {.count = 0};
    size_t moves = w->g.task_count * MOVES_PER_TASK;
    if (moves > MOST_MOVES) moves = MOST_MOVES;
    node *nodes = new_array(w->g.task_count, sizeof *nodes);
    for (size_t i = 0; i < MOST_ANNEALINGS && i * moves < ALL_MOVES; i++) {
        anneal(w, NULL, seed * MOST_ANNEALINGS + i, moves, nodes);
        offer(&found, w, nodes);
    }
    free(nodes);
    if (w->chosen_count) return found;
    if (!find_same(&found, w, w->nodes)) found.items[found.count++] = candidate_of(w, w->nodes);
    find_same(&found, w, w->nodes)->is_given = true;
    return found;
}

void search_free(candidates *found) {
    for (size_t i = 0; i < found->count; i++) free(found->items[i].nodes);
}
