/* Future tokens. Near ones wait in a timing wheel, and far ones, or all in real time, in a heap behind it.
 *
 * Tokens of one time become ready in the order in which they were made: by instant, then by region, then by
 * firing. That holds even when regions take turns, so a run's results do not depend on whether they do. */
#include "backend/operations.h"
#include "sim/simulation.h"

enum { CELLS_AT_ONCE = 32 };

size_t calendar_cell_words(const rt_place *p) {
    return p->extras->tracked ? p->width + CELL_EXTRA_WORDS : p->width ? p->width : 1;
}

rt_cell *calendar_new_cell(simulation *sim, size_t words) {
    rt_cell **spare = &sim->n.spare_cells[words];
    if (!*spare) {
        size_t bytes = sizeof(rt_cell) + words * sizeof(word);
        sim_count_bytes(sim, CELLS_AT_ONCE * (bytes + sizeof(queue_entry)) + CACHE_LINE);
        char *block = allocate_pages(sim->cx, CELLS_AT_ONCE * bytes);
        for (size_t i = CELLS_AT_ONCE; i-- > 0;) recycle_cell(sim, (rt_cell *)(block + i * bytes), words);
    }
    rt_cell *cell = *spare;
    *spare = cell->next;
    return cell;
}

static void schedule(simulation *sim, rt_cell *cell, word time) {
    if (!sim->real_time && time - sim->n.m.now < RT_WHEEL) rt_enter_wheel(&sim->n, cell, time);
    else queue_push(sim->cx, &sim->far, (queue_entry){time, sim->cell_serial++, cell, 0});
}

void calendar_add(simulation *sim, rt_cell *cell, word time) {
    if (sim->in_turns)
        queue_push(sim->cx, &sim->staged, (queue_entry){(word)sim->current, sim->cell_serial++, cell, time});
    else schedule(sim, cell, time);
}

void calendar_set_alarm(simulation *sim, rt_node *node, word time) {
    word *set = table_find(&sim->alarms, &node, sizeof(rt_node *));
    if (!set) table_store(sim->cx, &sim->alarms, &node, sizeof(rt_node *), set = NEW(sim->cx, word));
    if (*set > sim->n.m.now && *set <= time) return;
    *set = time;
    rt_cell *cell = calendar_new_cell(sim, ALARM_WORDS);
    cell->place = NULL;
    cell->token[ALARM_NODE] = word_of_pointer(node);
    cell->region = sim->current;
    calendar_add(sim, cell, time);
}

/* RT_WHEEL if there is none. */
static size_t used_slot_from(const simulation *sim, size_t slot) {
    const uint8_t *used = sim->n.wheel_used;
    if (slot + 1 < RT_WHEEL && !used[slot] && used[slot + 1]) return slot + 1;
    const uint8_t *found = memchr(used + slot, 1, RT_WHEEL - slot);
    return found ? (size_t)(found - used) : RT_WHEEL;
}

void calendar_unstage(simulation *sim) {
    while (sim->staged.count) {
        queue_entry made = queue_pop(&sim->staged);
        schedule(sim, made.item, made.extra);
    }
}

bool calendar_next(simulation *sim, word *time) {
    calendar_unstage(sim);
    bool found = sim->far.count;
    if (found) *time = sim->far.entries[0].key;
    size_t slot = (size_t)sim->n.m.now % RT_WHEEL;
    size_t next = sim->real_time ? RT_WHEEL : used_slot_from(sim, slot);
    if (next == RT_WHEEL && !sim->real_time) next = used_slot_from(sim, 0);
    if (next == RT_WHEEL) return found;
    word due = sim->n.m.now + (word)((next - slot) % RT_WHEEL);
    if (!found || due < *time) *time = due;
    return true;
}

static inline void deal(simulation *sim, rt_cell *cells) {
    inbox *inboxes = sim->inboxes;
    uint64_t *busy = sim->busy;
    uint8_t *busy_words = sim->busy_words;
    for (rt_cell *cell = cells, *next = NULL; cell; cell = next) {
        next = cell->next;
        size_t index = cell->region;
        cell->next = inboxes[index].cells;
        inboxes[index].cells = cell;
        mark_in(busy, busy_words, index);
    }
}

__attribute__((noinline)) static void deal_far(simulation *sim) {
    rt_cell *far = NULL;
    while (sim->far.count && sim->far.entries[0].key == sim->n.m.now) {
        rt_cell *cell = queue_pop(&sim->far).item;
        cell->next = far;
        far = cell;
    }
    deal(sim, far);
}

/* Each goes to the front of its inbox, so they are dealt newest first. Those in the heap are the older. */
void calendar_deal(simulation *sim) {
    word now = sim->n.m.now;
    size_t slot = (size_t)now % RT_WHEEL;
    rt_cell *cells = sim->n.wheel[slot];
    sim->n.m.firings += sim->n.relayed[slot];
    sim->n.wheel[slot] = NULL;
    sim->n.relayed[slot] = sim->n.wheel_used[slot] = 0;
    deal(sim, cells);
    if (RT_UNLIKELY(sim->far.count && sim->far.entries[0].key == now)) deal_far(sim);
}

static bool is_envelope(const rt_cell *cell) { return !cell->place && !cell->token[ALARM_NODE]; }
static rt_cell *contents_of(rt_cell *cell) {
    return is_envelope(cell) ? word_pointer(cell->token[ENVELOPE_CELL]) : cell;
}

/* Of two for one place. Those of the initial marking have no envelope. */
static bool is_made_no_later(const rt_cell *a, const rt_cell *b) {
    if (!is_envelope(a) || !is_envelope(b)) return !is_envelope(a);
    size_t at = a->token[ENVELOPE_MADE] != b->token[ENVELOPE_MADE] ? ENVELOPE_MADE : ENVELOPE_SENDER;
    return a->token[at] <= b->token[at];
}

/* By place and, where a relay may have sent them, by value; otherwise in the order of their making. */
static bool may_precede(simulation *sim, rt_cell *first, rt_cell *second) {
    const rt_cell *a = contents_of(first), *b = contents_of(second);
    if (a->place != b->place) return !a->place || (b->place && a->place < b->place);
    if (!a->place) return true;
    bool ints = a->place->flags & RT_SORTED_INTS;
    if (!ints && !a->place->extras->relay_target) return is_made_no_later(first, second);
    word order = 0;
    for (size_t i = 0; !order && i < a->place->width; i++)
        if (a->token[i] != b->token[i])
            rt_order(&sim->n.m, &order, a->token[i], b->token[i],
                     ints ? WORD_INT : a->place->extras->token->kinds[i]);
    return order <= 0;
}

rt_cell *calendar_sort(simulation *sim, rt_cell *cells) {
    if (!cells->next) return cells;
    rt_cell *middle = cells;
    for (const rt_cell *ahead = cells->next; ahead->next && ahead->next->next; ahead = ahead->next->next)
        middle = middle->next;
    rt_cell *right = middle->next, *sorted = NULL, **end = &sorted;
    middle->next = NULL;
    rt_cell *left = calendar_sort(sim, cells);
    for (right = calendar_sort(sim, right); left && right; end = &(*end)->next) {
        rt_cell **first = may_precede(sim, left, right) ? &left : &right;
        *end = *first;
        *first = (*first)->next;
    }
    *end = left ? left : right;
    return sorted;
}

void service_deliver(machine *m, rt_cell *cell) {
    simulation *sim = simulation_of(m);
    if (is_envelope(cell)) {
        recycle_cell(sim, cell, ENVELOPE_WORDS);
        cell = contents_of(cell);
    }
    rt_place *p = cell->place;
    if (p && rt_deliver(&sim->n, p, &rt_no_traits, cell)) return;
    recycle_cell(sim, cell, p ? calendar_cell_words(p) : ALARM_WORDS);
    if (!p) rt_wake(&sim->n, word_pointer(cell->token[ALARM_NODE]));
    if (!p || (p->extras->tracked && cell_extras(cell)[CELL_TAKEN])) return;
    if (p->extras->tracked) place_untrack(cell);
    sim->n.m.fuel = MAX_FUEL;
    sim->delivering = true;
    if (!place_store(sim, p, cell->token, sim->n.m.now)) report_failure(sim, NULL);
    sim->delivering = false;
}

static void keep_cell(simulation *sim, rt_cell *cell) {
    sim->objects.visited++;
    cell = contents_of(cell);
    if (cell->place && cell->place->extras->holds_objects)
        heap_keep(&sim->objects, cell->token, cell->place->extras->token->kinds, cell->place->width);
}

void calendar_keep_objects(simulation *sim) {
    for (size_t slot = used_slot_from(sim, 0); slot < RT_WHEEL; slot = used_slot_from(sim, slot + 1))
        for (rt_cell *cell = sim->n.wheel[slot]; cell; cell = cell->next) keep_cell(sim, cell);
    for (const uint32_t *at = sim->agenda_next; at != sim->agenda_end; at++)
        for (rt_cell *cell = sim->inboxes[*at].cells; cell; cell = cell->next) keep_cell(sim, cell);
    for (size_t i = 0; i < sim->far.count; i++) keep_cell(sim, sim->far.entries[i].item);
    for (size_t i = 0; i < sim->staged.count; i++) keep_cell(sim, sim->staged.entries[i].item);
}

appointments calendar_clear(simulation *sim) {
    appointments all = {0};
    while (sim->far.count) PUSH(sim->cx, all, queue_pop(&sim->far));
    for (word time = sim->n.m.now; time - sim->n.m.now < RT_WHEEL; time++) {
        size_t slot = (size_t)time % RT_WHEEL, first = all.count;
        for (rt_cell *cell = sim->n.wheel[slot]; cell; cell = cell->next)
            PUSH(sim->cx, all, (queue_entry){0});
        size_t at = all.count;
        for (rt_cell *cell = sim->n.wheel[slot]; at > first; cell = cell->next)
            all.items[--at] = (queue_entry){.key = time, .item = cell};
        sim->n.wheel[slot] = NULL;
        sim->n.wheel_used[slot] = 0;
    }
    return all;
}
