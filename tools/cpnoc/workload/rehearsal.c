/* An iteration played through before the net is built, so that a graph that starves or never lets time pass
 * is refused by the names of its tasks, and a slow one gets a run that is long enough. */
#include "workload/steps.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_STEPS = 100000000, MOST_NAMES = 12 };

/* On the safe side of what a route costs beyond the message itself. */
enum { CYCLES_PER_MESSAGE = 20, CYCLES_PER_HOP = 10 };

static size_t cell_of(const workload *w, size_t task_index) { return workload_cell(w, w->nodes[task_index]); }

bool rehearsal_is_paced(const rehearsal *r, const workload *w, size_t task_index) {
    return w->g.kind == GRAPH_TASKS && !w->follows_schedule && !r->inputs.of[task_index].count &&
           w->g.tasks[task_index].period == 0;
}

/* ---- Schedules ---- */

typedef struct ranked {
    size_t node, turn;
    double rank;
} ranked;

static int by_rank(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->node != b->node) return a->node < b->node ? -1 : 1;
    if (a->rank != b->rank) return a->rank < b->rank ? -1 : 1;
    return (a->turn > b->turn) - (a->turn < b->turn);
}

/* Closes the gaps in each node's ranks, such as those left by recorded iterations that are not to run. */
static ranked *number_turns(rehearsal *r, const workload *w) {
    size_t count = w->g.task_count * r->turn_count;
    ranked *order = new_array(count, sizeof *order);
    for (size_t i = 0; i < count; i++) {
        size_t t = i / r->turn_count;
        order[i] = (ranked){cell_of(w, t), i, w->g.recorded[w->g.tasks[t].ranks.first + i % r->turn_count]};
    }
    qsort(order, count, sizeof *order, by_rank);
    r->turns = new_array(count, sizeof *r->turns);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && order[end].node == order[first].node) end++;
        for (size_t i = first; i < end; i++) {
            r->turns[order[i].turn] = (int64_t)(i - first);
            r->rounds[order[i].turn / r->turn_count] = (int64_t)(end - first);
        }
    }
    return order;
}

/* ---- The play ---- */

typedef struct actor {
    int64_t starts, wanted;
    size_t lacking; /* inputs with too few messages */
    bool is_queued, is_seen;
} actor;

typedef struct stage {
    double computed, sent, received; /* when each is free */
    size_t turn, end;                /* in `order` */
} stage;

typedef struct play {
    workload *w;
    rehearsal *r;
    ranked *order;
    actor *actors;
    stage *stages;
    int64_t *stock;  /* for each edge */
    double *arrival; /* of each edge's last message */
    size_t *queue, head, queued;
    double end;
} play;

/* The task whose turn it is on this one's node; itself if there is no schedule. */
static size_t whose_turn(const play *p, size_t index) {
    const stage *s = &p->stages[cell_of(p->w, index)];
    return s->turn < s->end ? p->order[s->turn].turn / p->r->turn_count : index;
}

static bool can_start(const play *p, size_t index) {
    const actor *a = &p->actors[index];
    if (a->lacking || a->starts == a->wanted) return false;
    const stage *s = &p->stages[cell_of(p->w, index)];
    return s->turn == s->end || p->order[s->turn].turn == index * p->r->turn_count + (size_t)a->starts;
}

static void offer(play *p, size_t index) {
    if (p->actors[index].is_queued || !can_start(p, index)) return;
    p->actors[index].is_queued = true;
    p->queue[(p->head + p->queued++) % p->w->g.task_count] = index;
}

static void change_stock(play *p, size_t edge_index, int64_t change) {
    const edge *e = &p->w->g.edges[edge_index];
    p->actors[e->to].lacking -= p->stock[edge_index] < e->consume;
    p->stock[edge_index] += change;
    p->actors[e->to].lacking += p->stock[edge_index] < e->consume;
}

static void send(play *p, size_t edge_index, double time) {
    const workload *w = p->w;
    const edge *e = &w->g.edges[edge_index];
    stage *from = &p->stages[cell_of(w, e->from)], *to = &p->stages[cell_of(w, e->to)];
    if (from != to) {
        double hops = (double)workload_hops(w, w->nodes[e->from], w->nodes[e->to]);
        double each = amount_mean(e->length, w->g.recorded) + CYCLES_PER_MESSAGE + CYCLES_PER_HOP * hops;
        time = from->sent = to->received =
            fmax(time, fmax(from->sent, to->received)) + each * (double)e->produce;
    }
    p->arrival[edge_index] = time;
    change_stock(p, edge_index, e->produce);
    offer(p, e->to);
}

static void start(play *p, size_t index) {
    const graph *g = &p->w->g;
    const incidence *inputs = &p->r->inputs, *outputs = &p->r->outputs;
    stage *s = &p->stages[cell_of(p->w, index)];
    for (size_t i = 0; i < inputs->of[index].count; i++) {
        size_t e = inputs->edges[inputs->of[index].first + i];
        s->computed = fmax(s->computed, p->arrival[e]);
        change_stock(p, e, -g->edges[e].consume);
    }
    s->computed += amount_mean(g->tasks[index].compute, g->recorded);
    p->end = fmax(p->end, s->computed);
    p->actors[index].starts++;
    s->turn += s->turn < s->end;
    for (size_t i = 0; i < outputs->of[index].count; i++)
        send(p, outputs->edges[outputs->of[index].first + i], s->computed);
    offer(p, whose_turn(p, index));
}

/* A task that one which is stuck waits for. It is stuck too, as the graph is consistent. */
static size_t awaited_by(const play *p, size_t index) {
    span inputs = p->r->inputs.of[index];
    for (size_t i = 0; i < inputs.count; i++) {
        size_t e = p->r->inputs.edges[inputs.first + i];
        if (p->stock[e] < p->w->g.edges[e].consume) return p->w->g.edges[e].from;
    }
    return whose_turn(p, index);
}

static bool fail_starving(play *p, size_t index) {
    const task *tasks = p->w->g.tasks;
    for (; !p->actors[index].is_seen; index = awaited_by(p, index)) p->actors[index].is_seen = true;
    char *circle = new_string("`%s` waits for", tasks[index].name);
    size_t count = 0;
    for (size_t next = awaited_by(p, index); next != index; next = awaited_by(p, next))
        if (++count < MOST_NAMES) extend_string(&circle, " `%s`, which waits for", tasks[next].name);
    if (count >= MOST_NAMES)
        extend_string(&circle, " %zu more, the last of which waits for", count - MOST_NAMES + 1);
    input_fail(&p->w->file, tasks[index].at, "the graph starves: %s `%s`\n%s", circle, tasks[index].name,
               p->w->follows_schedule ? "each node's ranks must agree with the order of the edges"
                                      : "give an edge of this cycle more `initial` messages");
    free(circle);
    return false;
}

static bool perform(play *p, int64_t iterations) {
    const graph *g = &p->w->g;
    for (size_t i = p->r->turn_count * g->task_count; i-- > 0;) {
        stage *s = &p->stages[p->order[i].node];
        s->turn = i;
        if (!s->end) s->end = i + 1;
    }
    for (size_t i = 0; i < g->edge_count; i++) {
        p->actors[g->edges[i].to].lacking++;
        change_stock(p, i, g->edges[i].initial);
    }
    for (size_t i = 0; i < g->task_count; i++) {
        p->actors[i].wanted = iterations * p->w->repetitions[i];
        offer(p, i);
    }
    while (p->queued) {
        size_t index = p->queue[p->head];
        p->head = (p->head + 1) % g->task_count;
        p->queued--;
        start(p, index);
        p->actors[index].is_queued = false;
        offer(p, index);
    }
    p->r->cycles = p->end / (double)iterations;
    for (size_t i = 0; i < g->task_count; i++)
        if (p->actors[i].starts < p->actors[i].wanted) return fail_starving(p, i);
    return true;
}

static bool play_through(rehearsal *r, workload *w) {
    const graph *g = &w->g;
    play p = {.w = w,
              .r = r,
              .order = number_turns(r, w),
              .actors = new_array(g->task_count, sizeof(actor)),
              .stages = new_array((size_t)(w->width * w->height), sizeof(stage)),
              .stock = new_array(g->edge_count, sizeof(int64_t)),
              .arrival = new_array(g->edge_count, sizeof(double)),
              .queue = new_array(g->task_count, sizeof(size_t))};
    bool is_live = perform(&p, r->turn_count ? (int64_t)r->turn_count : 1);
    free(p.order);
    free(p.actors);
    free(p.stages);
    free(p.stock);
    free(p.arrival);
    free(p.queue);
    return is_live;
}

/* ---- Endless instants ---- */

static bool takes_time(const rehearsal *r, const workload *w, size_t index) {
    const task *t = &w->g.tasks[index];
    if (t->period > 0 || t->compute.law != LAW_FIXED || t->compute.a > 0) return true;
    const incidence *waits_on = rehearsal_is_paced(r, w, index) ? &r->outputs : &r->inputs;
    for (size_t i = 0; i < waits_on->of[index].count; i++) {
        const edge *e = &w->g.edges[waits_on->edges[waits_on->of[index].first + i]];
        if (cell_of(w, e->from) != cell_of(w, e->to)) return true;
    }
    return false;
}

/* A task is held back if it takes time, if one that it waits for is, or if `overlap` ties it to one that is.
 */
static bool check_time_passes(const rehearsal *r, workload *w) {
    const graph *g = &w->g;
    bool *is_held = new_array(g->task_count, sizeof(bool)),
         *group_is_held = new_array(w->group_count, sizeof(bool));
    size_t *held = new_array(g->task_count, sizeof(size_t)), count = 0;
    for (size_t i = 0; i < g->task_count; i++)
        if ((is_held[i] = takes_time(r, w, i))) held[count++] = i;
    for (size_t i = 0; i < count; i++) {
        group_is_held[g->tasks[held[i]].group] = w->overlap > 0;
        span outputs = r->outputs.of[held[i]];
        for (size_t k = 0; k < outputs.count; k++) {
            size_t to = g->edges[r->outputs.edges[outputs.first + k]].to;
            if (!is_held[to]) held[count++] = to;
            is_held[to] = true;
        }
    }
    for (const task *t = g->tasks; t < g->tasks + g->task_count; t++)
        if (!is_held[t - g->tasks] && !group_is_held[t->group])
            input_fail(&w->file, t->at,
                       "`%s` would start again and again with no time passing\n"
                       "give it a `compute` time or a `period`, or set `iterations`",
                       t->name);
    free(is_held);
    free(group_is_held);
    free(held);
    return w->file.status == CPN_OK;
}

static bool check_size(const rehearsal *r, workload *w) {
    double steps = 0;
    for (size_t i = 0; i < w->g.task_count; i++) {
        steps += (double)w->repetitions[i] * (double)(1 + r->inputs.of[i].count + r->outputs.of[i].count);
        if (steps > MOST_STEPS)
            return input_fail_limit(&w->file, w->g.tasks[i].at,
                                    "with `%s`, one iteration has more than %d starts and uses of edges",
                                    w->g.tasks[i].name, MOST_STEPS);
    }
    return true;
}

bool rehearsal_hold(rehearsal *r, workload *w) {
    const graph *g = &w->g;
    *r = (rehearsal){.inputs = incidence_make(g, INPUTS),
                     .outputs = incidence_make(g, OUTPUTS),
                     .rounds = new_array(g->task_count, sizeof(int64_t))};
    if (g->kind != GRAPH_TASKS) return true;
    if (w->follows_schedule) r->turn_count = g->recorded_iterations ? (size_t)w->iterations : 1;
    return check_size(r, w) && play_through(r, w) && (w->iterations || check_time_passes(r, w));
}

void rehearsal_free(rehearsal *r) {
    incidence_free(&r->inputs);
    incidence_free(&r->outputs);
    free(r->turns);
    free(r->rounds);
}
