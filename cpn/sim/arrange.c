/* Laying a net's places and transitions out in memory. Each region is one block, so a visit to it touches few
 * lines of the cache, and those side by side. */
#include "base/pages.h"
#include "sim/simulation.h"

#include <stdlib.h>

enum { NEAR_BYTES = 160 << 10, FAR_BYTES = 1536 << 10, REGION_BITS = 64 };

enum {
    FIRST_STORE_WORDS = 10,
    MIDDLING_WORDS = 6,
    FIRST_MIDDLING_TOKENS = 5,
    FIRST_WIDE_TOKENS = 2,
    FIRST_TAGGED_TOKENS = 8
};

typedef struct ranked {
    size_t region;
    word priority;
    bool relays; /* those go before the others of their priority, and in a fixed order */
    size_t index;
} ranked;

/* It goes over the net twice: with no memory, to measure, and then to fill it. */
typedef struct arranger {
    simulation *sim;
    char *memory;
    size_t used;
    ranked *transitions, *places;
    size_t next_transition, next_place;
    rt_lane *lanes;
    rt_node **lane_slots, **ranked_nodes;
    ARRAY(rt_entry) entries; /* of the current region */
    table tables;
    place_extras *extras;
} arranger;

static const size_t keeps_nothing = 0, always_keeps = 1;

static void *reserve(arranger *a, size_t bytes) {
    a->used += bytes;
    return a->memory ? a->memory + a->used - bytes : NULL;
}

static void start_line(arranger *a) { a->used = (a->used + CACHE_LINE - 1) / CACHE_LINE * CACHE_LINE; }

static int by_rank(const void *left, const void *right) {
    const ranked *a = left, *b = right;
    if (a->region != b->region) return a->region < b->region ? -1 : 1;
    if (a->priority != b->priority) return a->priority < b->priority ? -1 : 1;
    if (a->relays != b->relays) return a->relays ? -1 : 1;
    return (a->index > b->index) - (a->index < b->index);
}

/* ---- Places ---- */

/* How many tokens fit the store that lies beside a place. One that is looked up by key tends to hold many. */
static size_t first_capacity(size_t width, bool tagged) {
    if (tagged && width <= RT_MOVED_INLINE)
        return width > RT_NARROW ? FIRST_TAGGED_TOKENS : 2 * FIRST_TAGGED_TOKENS;
    if (width > RT_NARROW) return width <= MIDDLING_WORDS ? FIRST_MIDDLING_TOKENS : FIRST_WIDE_TOKENS;
    return width ? FIRST_STORE_WORDS / width : 0;
}

static bool holds_only_ints(const layout *token) {
    for (size_t i = 0; i < token->width; i++)
        if (token->kinds[i] != WORD_INT) return false;
    return true;
}

static void arrange_place(arranger *a, size_t index, size_t host) {
    simulation *sim = a->sim;
    const compiled_place *c = &sim->code->places[index];
    const place_decl *decl = sim->flat->places.items[index].decl;
    size_t width = c->token->width, slots = c->key_count + 1;
    bool fifo = decl->fifo && width;
    bool tagged = c->tagged && !fifo && !c->relayed;
    size_t capacity = fifo || c->stamped || c->relayed ? 0 : first_capacity(width, tagged);
    if (tagged) reserve(a, offsetof(rt_tags, of));
    if (tagged || (width > RT_NARROW && !c->relayed)) start_line(a);
    if (tagged) reserve(a, RT_SMALL_PLACE);
    rt_place *p = reserve(a, sizeof *p + slots * sizeof(rt_waking));
    if (c->relayed) reserve(a, slots * sizeof(rt_relay));
    const metering *meters = &sim->meterings[index];
    size_t by_key = meters->keying.count ? meters->keying.count + 1U : 0;
    if (meters->needed) reserve(a, sizeof(rt_meters) + by_key * sizeof(rt_meter));
    if (tagged && width * sizeof(word) % CACHE_LINE == 0) start_line(a);
    word *store = reserve(a, (capacity ? capacity * width : 1) * sizeof(word));
    if (!p) return;

    a->extras[index] =
        (place_extras){.index = index,
                       .token = c->token,
                       .store = store,
                       .capacity = capacity,
                       .first_capacity = capacity,
                       .fixed_bytes = (size_t)((char *)store - (char *)p),
                       .host = host,
                       .home = capacity && width > RT_NARROW && !c->tracked && !tagged ? store : NULL,
                       .plain = !fifo && !c->tracked,
                       .fifo = fifo,
                       .tracked = c->tracked,
                       .stamped = c->stamped && !fifo,
                       .relay_target = c->relay_target};
    *p = (rt_place){.tokens = store,
                    .extras = &a->extras[index],
                    .region = c->region & RT_REGION_MASK,
                    .width = (uint16_t)width,
                    .flags = (uint16_t)((fifo ? RT_SPECIAL | RT_QUEUE : 0) |
                                        (c->tracked ? RT_SPECIAL | RT_OBSERVED : 0) |
                                        (c->relayed ? RT_RELAYED : 0) | (tagged ? RT_TAGGED : 0) |
                                        (c->relay_target && holds_only_ints(c->token) ? RT_SORTED_INTS : 0)),
                    .keying = {(uint16_t)c->key_offset, (uint16_t)c->key_count}};
    for (size_t i = 0; c->relayed && i < slots; i++) ((rt_relay *)rt_behind_wakes(p))[i] = NO_RELAY;
    if (tagged) rt_tags_of(p)->offset = c->tagged - 1;
    place_update_room(p);
    sim->places[index] = p;
}

/* Once every region has been laid out. */
static void join_region(simulation *sim, rt_place *p) {
    region *owner = sim->inboxes[p->region].region;
    if (owner->crowded) p->flags |= RT_CROWDED;
    owner->sorted |= p->extras->relay_target;
    if (!p->width || !memchr(p->extras->token->kinds, WORD_OBJECT, p->width)) return;
    p->extras->holds_objects = true;
    PUSH(sim->cx, sim->object_places, p);
    sim->timed_objects |= sim->flat->places.items[p->extras->index].decl->colset->timed;
    owner->keeping = owner->keeping == &keeps_nothing ? &p->count : &always_keeps;
}

/* Those who send to a relay's place read it far more often than the relays do. So it lies with a sender. */
static void rank_places(simulation *sim, ranked *places) {
    /* Meters differ most between regions that are alike. With those last, the rest lies alike. */
    for (size_t i = 0; i < sim->flat->places.count; i++)
        places[i] = (ranked){sim->code->places[i].region, sim->meterings[i].needed, false, i};
    for (size_t i = sim->flat->transitions.count; i-- > 0;) {
        const net_transition *t = &sim->flat->transitions.items[i];
        for (size_t arc = 0; arc < t->decl->arcs.count; arc++)
            if (t->decl->arcs.items[arc].kind == ARC_OUT && sim->code->places[t->places[arc]].relayed)
                places[t->places[arc]].region = sim->code->transitions[i].region;
    }
    qsort(places, sim->flat->places.count, sizeof *places, by_rank);
}

/* ---- Transitions ---- */

/* Every node starts awake. */
static void arrange_node(arranger *a, const ranked *r, region *owner, size_t rank) {
    simulation *sim = a->sim;
    const transition_code *code = sim->code->transitions[r->index].code;
    word *words = reserve(a, (code->word_count - code->first_word) * sizeof(word));
    if (!words) return;
    words -= code->first_word;
    region_extras *extras = &sim->regions[r->region];
    if (rank == 0 || r[-1].priority != r->priority || r[-1].relays != r->relays) {
        *a->lanes = (rt_lane){a->lane_slots + (r - a->transitions), 0, &extras->top, r->priority, r->relays};
        if (rank == 0) extras->top = a->lanes;
        extras->end = ++a->lanes;
    }
    rt_node *node = allocate(sim->cx, 1, sizeof *node + code->watcher_count * sizeof(rt_watcher));
    *node = (rt_node){.bit = owner->crowded ? 0 : (uint64_t)1 << rank,
                      .lane = extras->end - 1,
                      .rank = (uint32_t)rank,
                      .index = r->index,
                      .words = words};
    extras->nodes[rank] = sim->nodes[r->index] = node;
    owner->awake |= node->bit;
    if (code->delays_objects || sim->code->changes_state) owner->keeping = &always_keeps;
    if (owner->crowded) rt_join_lane(node);

    PUSH(sim->cx, a->entries,
         (rt_entry){.offset = (uint32_t)((char *)words - (char *)owner),
                    .function = (uint32_t)code->fire->index});
    for (size_t i = r->relays ? rank : 0; node->bit && i <= rank; i++)
        if (extras->nodes[i]->lane == node->lane) {
            a->entries.items[i].peers |= node->bit;
            a->entries.items[rank].peers |= extras->nodes[i]->bit;
        }
}

static node_table *share_entries(arranger *a, size_t region_index) {
    context *cx = a->sim->cx;
    size_t count = a->entries.count, bytes = count * sizeof(rt_entry);
    if (!count) return NULL;
    node_table *shared = table_find(&a->tables, a->entries.items, bytes);
    if (!shared) {
        shared = NEW(cx, node_table);
        *shared = (node_table){duplicate(cx, a->entries.items, 1, bytes), count,
                               .number = a->sim->node_tables.count, .first_region = region_index};
        table_store(cx, &a->tables, shared->entries, bytes, shared);
        PUSH(cx, a->sim->node_tables, shared);
    }
    shared->regions++;
    a->entries.count = 0;
    return shared;
}

static void arrange_region(arranger *a, size_t index) {
    simulation *sim = a->sim;
    const ranked *first = a->transitions + a->next_transition;
    size_t count = 0;
    while (a->next_transition + count < sim->flat->transitions.count && first[count].region == index) count++;
    start_line(a);
    region *owner = reserve(a, sizeof *owner);
    if (owner) {
        owner->visit = sim_visit;
        owner->keeping = &keeps_nothing;
        owner->crowded = count > REGION_BITS;
        /* The order in which its places get their tokens shows, and threads would change that. */
        owner->sorted = owner->crowded && sim->code->region_count > 1;
        if (count)
            owner->conflicts =
                sim_stream(sim, &sim->flat->transitions.items[first->index].origin, "conflicts");
        sim->regions[index].nodes = a->ranked_nodes + a->next_transition;
        sim->inboxes[index].region = owner;
    }
    a->next_transition += count;
    for (size_t i = 0; i < count; i++) arrange_node(a, first + i, owner, i);
    for (; a->next_place < sim->flat->places.count && a->places[a->next_place].region == index;
         a->next_place++)
        arrange_place(a, a->places[a->next_place].index, index);
    if (!owner) return;
    sim->regions[index].kind = share_entries(a, index);
    owner->entries = count ? sim->regions[index].kind->entries : NULL;
}

static void fill_node(simulation *sim, size_t index) {
    const net_transition *t = &sim->flat->transitions.items[index];
    const transition_code *code = sim->code->transitions[index].code;
    rt_node *node = sim->nodes[index];
    const word first[] = {[NODE_LOOPS] = word_of_pointer(t->origin.loops),
                          [NODE_DATA] = word_of_pointer(t->origin.instance->data),
                          [NODE_SELF] = word_of_pointer(node)};
    for (size_t i = code->first_word; i < NODE_PLACES; i++) node->words[i] = first[i];
    for (size_t arc = 0; arc < t->decl->arcs.count; arc++)
        node->words[NODE_PLACES + arc] = word_of_pointer(sim->places[t->places[arc]]);
    for (size_t arc = 0; arc < t->decl->arcs.count; arc++)
        sim->places[t->places[arc]]->extras->watchable |= code->watches[arc];
    for (size_t i = 0; i < code->streams.count; i++)
        node->words[code->streams.items[i].word] =
            (word)sim_stream(sim, &t->origin, code->streams.items[i].name);
    for (size_t i = 0; i < code->copies.count; i++)
        node->words[code->copies.items[i].word] = t->origin.instance->data[code->copies.items[i].offset];

    if (code->effects & (EFFECT_CLOCK | EFFECT_STEP | EFFECT_STATE)) PUSH(sim->cx, sim->polled, index);
}

static rt_relay relay_to(rt_place *to, const compiled_transition *t) {
    if (t->forward_delay >= RT_WHEEL || t->forward_key != (int16_t)t->forward_key) return NO_RELAY;
    return (rt_relay){to, to->region, (uint16_t)t->forward_delay, (int16_t)t->forward_key};
}

/* The nodes that any token wakes are shared by the entries of all keys, so they are linked first. */
static void link_triggers(simulation *sim, bool keyed) {
    for (size_t i = sim->flat->transitions.count; i-- > 0;) {
        const compiled_transition *t = &sim->code->transitions[i];
        if (t->code->trigger == NO_ARC || keyed != (t->wake_slot != SIZE_MAX)) continue;
        const size_t *places = sim->flat->transitions.items[i].places;
        rt_place *p = sim->places[places[t->code->trigger]];
        size_t slot = keyed ? t->wake_slot : p->keying.count;
        if (t->relays)
            ((rt_relay *)rt_behind_wakes(p))[slot] = relay_to(sim->places[places[!t->code->trigger]], t);
        if (sim->nodes[i]->bit) p->wakes[slot].wakes |= sim->nodes[i]->bit;
        else {
            sim->nodes[i]->sibling = p->wakes[slot].first_woken;
            p->wakes[slot].first_woken = sim->nodes[i];
        }
    }
    for (size_t i = 0; !keyed && i < sim->flat->places.count; i++)
        for (size_t key = 0; key < sim->places[i]->keying.count; key++)
            sim->places[i]->wakes[key] = sim->places[i]->wakes[sim->places[i]->keying.count];
}

void sim_arrange(simulation *sim) {
    context *cx = sim->cx;
    size_t transitions = sim->flat->transitions.count, places = sim->flat->places.count,
           regions = sim->code->region_count;
    arranger a = {.sim = sim,
                  .transitions = NEW_ARRAY(cx, ranked, transitions),
                  .places = NEW_ARRAY(cx, ranked, places),
                  .lanes = NEW_ARRAY(cx, rt_lane, transitions),
                  .lane_slots = NEW_ARRAY(cx, rt_node *, transitions),
                  .ranked_nodes = NEW_ARRAY(cx, rt_node *, transitions),
                  .extras = NEW_ARRAY(cx, place_extras, places)};
    for (size_t i = 0; i < transitions; i++)
        a.transitions[i] = (ranked){sim->code->transitions[i].region, sim->code->transitions[i].priority,
                                    sim->code->transitions[i].relays, i};
    qsort(a.transitions, transitions, sizeof(ranked), by_rank);
    rank_places(sim, a.places);

    sim->nodes = NEW_ARRAY(cx, rt_node *, transitions);
    sim->places = NEW_ARRAY(cx, rt_place *, places);
    sim->regions = NEW_ARRAY(cx, region_extras, regions);
    sim->inboxes = NEW_ARRAY(cx, inbox, regions);

    arranger measure = a;
    for (size_t i = 0; i < regions; i++) arrange_region(&measure, i);
    sim_count_bytes(sim, measure.used);
    sim->region_bytes = measure.used;
    sim->end_region = regions;
    a.memory = allocate_pages(cx, measure.used);
    for (size_t i = 0; i < regions; i++) arrange_region(&a, i);
    for (size_t i = 0; i < places; i++) join_region(sim, sim->places[i]);
    for (size_t i = 0; i < transitions; i++) fill_node(sim, i);
    link_triggers(sim, false);
    link_triggers(sim, true);
}

void sim_start_agenda(simulation *sim) {
    size_t regions = sim->code->region_count;
    sim->busy_word_count = (regions / 512 + 1) * 8;
    sim->busy = NEW_ARRAY(sim->cx, uint64_t, sim->busy_word_count);
    sim->busy_words = NEW_ARRAY(sim->cx, uint8_t, sim->busy_word_count);
    sim->agenda = NEW_ARRAY(sim->cx, uint32_t, regions + LOOK_AHEAD + 1);
    sim->habits = NEW_ARRAY(sim->cx, habits, sim->node_tables.count);
    sim->fetched = NEW_ARRAY(sim->cx, const habits *, regions);
    sim->size = sim->region_bytes <= NEAR_BYTES  ? FITS_NEAR
                : sim->region_bytes <= FAR_BYTES ? FITS_FAR
                                                 : FITS_NOWHERE;
    for (size_t i = 0; i <= regions + LOOK_AHEAD; i++) sim->agenda[i] = (uint32_t)sim->first_region;
    for (size_t i = sim->first_region; i < sim->end_region; i++) {
        const node_table *kind = sim->regions[i].kind;
        if (kind && sim->size == FITS_NOWHERE) sim->fetched[i] = &sim->habits[kind->number];
        mark_busy(sim, i);
    }
}
