#include "workload/anneal.h"

#include "workload/steps.h"

#include <math.h>
#include <stdlib.h>

#define NONE SIZE_MAX
#define SLACK 1.05   /* how far a node's work may exceed the mean */
#define COOLING 1e-4 /* the last temperature, as a share of the first */
enum { TEMPERATURES = 100, SAMPLED_MOVES = 200 };

typedef struct link {
    size_t other;
    double traffic;
} link;

/* The tasks that may leave a node form a ring. */
typedef struct item {
    span links;
    double weight;
    size_t cell, next, previous;
} item;

typedef struct cell {
    double weight;
    size_t first; /* or NONE */
} cell;

typedef struct annealer {
    const workload *w;
    node *nodes;
    item *items;
    link *links;
    cell *cells;
    size_t *movable, movable_count, cell_count;
    double capacity;
    uint64_t random;
} annealer;

/* SplitMix64, the same on every machine. */
static uint64_t random_bits(annealer *a) {
    uint64_t z = a->random += UINT64_C(0x9e3779b97f4a7c15);
    z = (z ^ (z >> 30)) * UINT64_C(0xbf58476d1ce4e5b9);
    z = (z ^ (z >> 27)) * UINT64_C(0x94d049bb133111eb);
    return z ^ (z >> 31);
}

static size_t random_below(annealer *a, size_t n) { return (size_t)((random_bits(a) >> 32) * n >> 32); }
static double random_unit(annealer *a) { return (double)(random_bits(a) >> 11) * 0x1p-53; }

static node node_of(const annealer *a, size_t c) {
    return (node){(int64_t)c % a->w->width, (int64_t)c / a->w->width};
}

static void enter(annealer *a, size_t t, size_t c) {
    item *own = &a->items[t];
    size_t next = a->cells[c].first;
    own->cell = c;
    own->next = next == NONE ? t : next;
    own->previous = next == NONE ? t : a->items[next].previous;
    a->items[own->next].previous = a->items[own->previous].next = t;
    if (next == NONE) a->cells[c].first = t;
    a->cells[c].weight += own->weight;
    a->nodes[t] = node_of(a, c);
}

static void leave(annealer *a, size_t t) {
    const item *own = &a->items[t];
    a->cells[own->cell].first = own->next == t ? NONE : own->next;
    a->cells[own->cell].weight -= own->weight;
    a->items[own->next].previous = own->previous;
    a->items[own->previous].next = own->next;
}

/* ---- The start ---- */

static void list_links(annealer *a) {
    const graph *g = &a->w->g;
    for (const edge *e = g->edges; e < g->edges + g->edge_count; e++) {
        a->items[e->from].links.count++;
        a->items[e->to].links.count++;
    }
    for (size_t t = 0, first = 0; t < g->task_count; t++) {
        size_t room = a->items[t].links.count;
        a->items[t].links = (span){first, 0};
        first += room;
    }
    for (const edge *e = g->edges; e < g->edges + g->edge_count; e++) {
        if (e->from == e->to) continue;
        span *from = &a->items[e->from].links, *to = &a->items[e->to].links;
        double traffic = workload_traffic(a->w, e);
        a->links[from->first + from->count++] = (link){e->to, traffic};
        a->links[to->first + to->count++] = (link){e->from, traffic};
    }
}

/* Each task also weighs a little by itself, so that those that compute nothing are spread out too. */
static double weigh(annealer *a) {
    enum { OWN_WEIGHT_PARTS = 100 };
    size_t count = a->w->g.task_count;
    double work = 0, total = 0;
    for (size_t t = 0; count > a->w->usable_count && t < count; t++) work += workload_work(a->w, t);
    for (size_t t = 0; t < count; t++)
        total += a->items[t].weight =
            work > 0 ? workload_work(a->w, t) + work / (double)count / OWN_WEIGHT_PARTS : 1;
    return total;
}

typedef struct weighed {
    double weight;
    uint64_t lot; /* settles ties */
    size_t index;
} weighed;

static int lighter_first(const void *left, const void *right) {
    const weighed *a = left, *b = right;
    if (a->weight != b->weight) return a->weight < b->weight ? -1 : 1;
    return (a->lot > b->lot) - (a->lot < b->lot);
}

static void sift_down(weighed *heap, size_t count) {
    weighed sinking = heap[0];
    size_t at = 0;
    for (size_t child = 1; child < count; at = child, child = 2 * at + 1) {
        child += child + 1 < count && lighter_first(&heap[child + 1], &heap[child]) < 0;
        if (lighter_first(&heap[child], &sinking) >= 0) break;
        heap[at] = heap[child];
    }
    heap[at] = sinking;
}

/* The heaviest task first, each to the lightest node. What that achieves is the bound from then on. */
static void spread(annealer *a) {
    weighed *tasks = new_array(a->movable_count, sizeof *tasks),
            *heap = new_array(a->cell_count, sizeof *heap);
    for (size_t i = 0; i < a->movable_count; i++)
        tasks[i] = (weighed){a->items[a->movable[i]].weight, random_bits(a), a->movable[i]};
    for (size_t c = 0; c < a->cell_count; c++) heap[c] = (weighed){a->cells[c].weight, random_bits(a), c};
    qsort(tasks, a->movable_count, sizeof *tasks, lighter_first);
    qsort(heap, a->cell_count, sizeof *heap, lighter_first);
    for (size_t i = a->movable_count; i-- > 0;) {
        enter(a, tasks[i].index, heap->index);
        heap->weight = a->cells[heap->index].weight;
        a->capacity = fmax(a->capacity, heap->weight);
        sift_down(heap, a->cell_count);
    }
    free(tasks);
    free(heap);
}

/* ---- Moves ---- */

/* `task` goes to `cell`, and `partner`, unless it is NONE, from there to where `task` was. */
typedef struct move {
    size_t task, cell, partner;
} move;

/* Half the time any node; otherwise that of a task it talks to, or one next to it. */
static size_t choose_cell(annealer *a, const item *own) {
    static const node steps[] = {{0, 0}, {1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    if (!own->links.count || random_bits(a) & 1) return random_below(a, a->cell_count);
    node near = a->nodes[a->links[own->links.first + random_below(a, own->links.count)].other];
    node step = steps[random_below(a, sizeof steps / sizeof *steps)];
    int64_t width = a->w->width, height = a->w->height;
    return workload_cell(a->w,
                         (node){(near.x + step.x + width) % width, (near.y + step.y + height) % height});
}

static bool propose(annealer *a, move *m) {
    size_t t = a->movable[random_below(a, a->movable_count)];
    const item *own = &a->items[t];
    *m = (move){t, choose_cell(a, own), NONE};
    cell *target = &a->cells[m->cell];
    if (m->cell == own->cell) return false;
    if (target->weight + own->weight <= a->capacity) return true;
    if (target->first == NONE) return false;
    m->partner = target->first = a->items[target->first].next;
    double gain = own->weight - a->items[m->partner].weight;
    return target->weight + gain <= a->capacity && a->cells[own->cell].weight - gain <= a->capacity;
}

/* A link between the two that swap keeps its length. */
static double change_for(const annealer *a, size_t t, node to, size_t partner) {
    const link *first = a->links + a->items[t].links.first;
    double change = 0;
    for (const link *l = first; l < first + a->items[t].links.count; l++)
        if (l->other != partner)
            change += l->traffic * (double)(workload_hops(a->w, to, a->nodes[l->other]) -
                                            workload_hops(a->w, a->nodes[t], a->nodes[l->other]));
    return change;
}

static double change_by(const annealer *a, move m) {
    double change = change_for(a, m.task, node_of(a, m.cell), m.partner);
    return m.partner == NONE ? change : change + change_for(a, m.partner, a->nodes[m.task], m.task);
}

static void make(annealer *a, move m) {
    size_t origin = a->items[m.task].cell;
    leave(a, m.task);
    enter(a, m.task, m.cell);
    if (m.partner == NONE) return;
    leave(a, m.partner);
    enter(a, m.partner, origin);
}

static double first_temperature(annealer *a) {
    double sum = 0, count = 0;
    move m;
    for (int i = 0; i < SAMPLED_MOVES; i++)
        if (propose(a, &m)) {
            sum += fabs(change_by(a, m));
            count++;
        }
    return sum / fmax(count, 1);
}

static void cool(annealer *a, size_t moves) {
    double hottest = first_temperature(a);
    move m;
    for (int level = 0; level <= TEMPERATURES; level++) {
        double temperature = level < TEMPERATURES ? hottest * pow(COOLING, (double)level / TEMPERATURES) : 0;
        for (size_t i = 0; i <= moves / TEMPERATURES; i++) {
            if (!propose(a, &m)) continue;
            double change = change_by(a, m);
            if (change <= 0 || (temperature > 0 && random_unit(a) < exp(-change / temperature))) make(a, m);
        }
    }
}

void anneal(const workload *w, const bool *pinned, uint64_t seed, size_t moves, node *nodes) {
    size_t count = w->g.task_count, cell_count = (size_t)(w->width * w->height);
    annealer a = {.w = w,
                  .nodes = nodes,
                  .items = new_array(count, sizeof(item)),
                  .links = new_array(2 * w->g.edge_count, sizeof(link)),
                  .cells = new_array(cell_count, sizeof(cell)),
                  .movable = new_array(count, sizeof(size_t)),
                  .cell_count = cell_count,
                  .random = seed};
    a.random = random_bits(&a);
    list_links(&a);
    double total = weigh(&a);
    if (count > w->usable_count) a.capacity = SLACK * total / (double)w->usable_count;
    for (size_t c = 0; c < cell_count; c++) a.cells[c] = (cell){detours_cut_off(w, c) ? INFINITY : 0, NONE};
    for (size_t t = 0; t < count; t++)
        if (pinned && pinned[t]) a.cells[workload_cell(w, nodes[t])].weight += a.items[t].weight;
        else a.movable[a.movable_count++] = t;
    spread(&a);
    if (a.movable_count) cool(&a, moves);
    free(a.items);
    free(a.links);
    free(a.cells);
    free(a.movable);
}
