/* The state of a running net, as compiled transitions see it. The simulator builds it and supplies what is
 * too rare to be inline. This header is also part of every native program.
 *
 * Large nets are bound by the cache, so these structures are small, and what a firing reads lies together. */
#ifndef CPN_BACKEND_MARKING_H
#define CPN_BACKEND_MARKING_H

#include "backend/machine.h"

#define RT_OUT_OF_LINE static __attribute__((noinline, unused))

enum {
    RT_WHEEL = 1024, /* tokens due sooner than this wait in the timing wheel */
    RT_MAX_CELL_WORDS = 1032,
    RT_REGION_MASK = 0xffffff,
    RT_FEW = 4,          /* so many narrow tokens are listed with no loop */
    RT_MOVED_INLINE = 8, /* words: a wider token is moved out of line */
    RT_NARROW = 2,       /* words: such tokens are moved sooner than tested for the need */
    RT_SMALL_PLACE = 32  /* up to this many tokens, a scan beats an index */
};

typedef struct rt_lane rt_lane;
typedef struct rt_place rt_place;

/* Links a node to a place that it has found wanting. `node` is NULL while it is in no list. */
typedef struct rt_watcher {
    struct rt_watcher *next;
    struct rt_node *node;
} rt_watcher;

/* One instance of a transition. It is awake if it may be enabled. A region of up to 64 keeps those that are
 * as bits of one word; a larger one, a crowded one, keeps them in its lanes. A firing seldom needs this: it
 * works on `words`. */
typedef struct rt_node {
    uint64_t bit; /* 0 if crowded */
    rt_lane *lane;
    struct rt_node *sibling; /* crowded: the next that the same token wakes */
    uint32_t rank;           /* in its region */
    bool in_lane;
    size_t index;          /* of its transition in the flat net */
    word *words;           /* see net/code.h */
    rt_watcher watchers[]; /* one for each step of its search that may have to wait */
} rt_node;

/* The nodes of one region and one priority. A region's lanes are in order of priority. */
struct rt_lane {
    rt_node **nodes; /* crowded: those that are awake */
    size_t count;
    rt_lane **top; /* of the region: no lane before that holds a node */
    word priority;
    bool relays; /* their order does not matter, so none is drawn */
};

/* An occupancy. Its area up to the time t is value * t - moment. */
typedef struct rt_meter {
    double value, moment;
    double max; /* of its values before the last fall */
} rt_meter;

/* A count, or a sample. */
typedef struct rt_tally {
    int64_t count;
    double sum, min, max;
    void *histogram;
} rt_tally;

/* A token that is not ready yet. */
typedef struct rt_cell {
    struct rt_cell *next;
    rt_place *place;
    size_t region; /* the place's, at hand */
    word token[];
} rt_cell;

/* A transition that is sure to pass a token on unchanged, but for its key. See net/relays.c. */
typedef struct rt_relay {
    rt_place *to;
    uint32_t region;
    uint16_t delay; /* RT_WHEEL if there is no relay */
    int16_t key;
} rt_relay;

/* What a place does with the tokens of one key. */
typedef union rt_waking {
    uint64_t wakes;       /* the bits of the nodes that they wake */
    rt_node *first_woken; /* crowded */
} rt_waking;

/* Tables by key: the key is a token's word at `offset`, and one that is not below `count` is taken as
 * `count`. */
typedef struct rt_keying {
    uint16_t offset, count;
} rt_keying;

enum {
    RT_SPECIAL = 1,  /* ready tokens come and go through the services */
    RT_OBSERVED = 2, /* and so do future ones */
    RT_QUEUE = 4,    /* only the first is on offer */
    RT_CROWDED = 8,
    RT_RELAYED = 16,
    RT_METERED = 32, /* meters count a token from when it is put */
    RT_WATCHED = 64, /* it has watchers */
    RT_MOVED = 128,  /* its tokens have outgrown their home beside it, and return there once it is empty */
    RT_PROXY = 256,  /* it stands in for a place of another thread, and takes only future tokens */
    RT_TAGGED = 512, /* its rt_tags lie just before it */
    RT_SORTED_INTS = 1024 /* its tokens hold only ints, and those that arrive together are sorted by value */
};

struct rt_place {
    word *tokens; /* those that are ready, one after the other */
    size_t count;
    uint32_t room; /* the count up to which a token can be added without the services */
    uint32_t region : 24;
    uint32_t door : 8; /* the case of its region's native visit that delivers to it; or 0 */
    uint16_t width, flags;
    rt_keying keying;
    struct place_extras *extras; /* which begin with the list of its watchers */
    rt_waking wakes[]; /* by `keying`. Behind them lie its rt_meters or its rt_relays, if it has any. */
};

/* The lowest byte of one word of each of a place's first tokens. A look-up compares them all at once, so it
 * touches only the token that it finds, and has no loop whose end the processor must guess. */
typedef struct rt_tags {
    size_t offset;
    uint8_t of[RT_SMALL_PLACE];
} rt_tags;

/* Monitors that count the same tokens share a meter. */
typedef struct rt_meters {
    rt_keying keying;
    bool counts_all; /* some monitor reads that meter */
    rt_meter all;
    rt_meter by_key[]; /* unless the keying's count is 0 */
} rt_meters;

/* What the places of one arc have in common, over all instances of its transition. Native code has these as
 * constants, so most tests and look-ups fold away. All zeros say that nothing is known. */
typedef struct rt_traits {
    uint16_t has, lacks; /* flags that they always have, and never */
    uint16_t width;      /* if `known` */
    uint16_t tagged;     /* 1 + the offset of their tags; or 0 */
    uint16_t home;       /* where a plain place's tokens lie unless they have moved, in bytes from it; or 0 */
    bool known, keyed_alike, metered_alike, woken_alike;
    bool only_by_key; /* no monitor counts all their tokens */
    bool handed;      /* the token goes by the visit's hand, not through the place: see sim/fusion.c */
    bool roomy;       /* RT_FEW tokens can be read, be they there or not */
    bool unrivalled;  /* a tagged trigger, of nodes with no peers: an attempt that is sure to fail need not be
                         made */
    rt_keying keying, meter_keying; /* if they are alike */
    int32_t distance;               /* in bytes from the node's words; 0 if it varies */
    uint64_t woken;                 /* if any token wakes the same nodes */
} rt_traits;

/* A hand is a native visit's array for one token, which the compiler can keep in registers. */
enum { RT_HAND_FULL, RT_HAND_TOKEN, RT_MAX_HANDED_WORDS = 16 };

/* The slow ways of doing what backend/firing.h does. Operands are as in ml/ir_operations.h. */
typedef struct rt_services {
    bool (*put)(machine *m, rt_place *place, word delay, const word *token);
    bool (*put_many)(machine *m, const word *in);
    bool (*take)(machine *m, rt_place *place, const word *token);
    bool (*reset)(machine *m, rt_place *place);
    const word *(*find)(machine *m, rt_place *place, size_t offset, word key);
    const word *(*next)(machine *m, const word *in);
    const word *(*candidate)(machine *m, const word *in);
    word (*pick)(machine *m, size_t cursor, word count);
    void (*abandon)(machine *m, size_t cursor);
    bool (*claim)(machine *m, const word *in);
    void (*release)(machine *m, size_t kept);
    bool (*commit)(machine *m);
    size_t (*count_future)(const rt_place *place);
    word (*list_future)(machine *m, const rt_place *place, word cell_shape, word rest);
    void (*sample)(machine *m, rt_tally *tally, double value);
    word (*list_stamped)(machine *m, const rt_place *place, word cell_shape);
    void (*collect)(machine *m, void *collector, double value);
    void (*deliver)(machine *m, rt_cell *cell);
    void (*move_home)(rt_place *place);
    void (*note)(machine *m, const void *site, word record);
} rt_services;

/* Every machine that runs a transition is the first member of one of these. */
typedef struct rt_net {
    machine m;
    uint64_t awake;      /* of the current region */
    uint64_t bit;        /* of the current node; any, if that is crowded */
    uint64_t again;      /* that bit, unless its `unrivalled` trigger has no other token for it */
    uint64_t *conflicts; /* the current region's random stream */
    word epoch;          /* changes between any two firings */
    word pause;          /* the scheduler looks up when `firings` has reached this */
    double one, elapsed; /* since the warm-up; the two are a token's share of a meter's value and moment */
    uint64_t wheel_span; /* the longest delay that the wheel takes; 0 leaves all to the services */
    bool tracing, halted;
    uint32_t rank; /* see rt_visit */
    const rt_services *services;
    size_t claim_count;
    word *spill; /* room for one token, so that operands need no address on the fast paths */

    uint8_t wheel_used[RT_WHEEL];
    rt_cell *spare_cells[RT_MAX_CELL_WORDS + 1]; /* by their number of words, which is at least 1 */
    rt_cell *wheel[RT_WHEEL];                    /* newest first */
    word relayed[RT_WHEEL];                      /* firings of relays that belong to each time */
} rt_net;

RT_INLINE rt_net *rt_net_of(machine *m) { return (rt_net *)m; }

RT_INLINE size_t rt_slot(rt_keying keying, const word *token) {
    uint64_t key = (uint64_t)token[keying.offset];
    return key < keying.count ? key : keying.count;
}

static const rt_traits rt_no_traits = {0};

RT_INLINE bool rt_is(const rt_place *place, const rt_traits *t, unsigned flags) {
    return t->has & flags || place->flags & flags & ~(unsigned)t->lacks;
}

RT_INLINE rt_keying rt_keying_of(const rt_place *place, const rt_traits *t) {
    return t->keyed_alike ? t->keying : place->keying;
}

RT_INLINE void *rt_behind(rt_place *place, const rt_traits *t) {
    return place->wakes + rt_keying_of(place, t).count + 1;
}

RT_INLINE void *rt_behind_wakes(rt_place *place) { return rt_behind(place, &rt_no_traits); }

/* ---- Waking. Only nodes of the current region are woken. ---- */

RT_OUT_OF_LINE void rt_join_lane(rt_node *node) {
    if (node->in_lane) return;
    rt_lane *lane = node->lane;
    node->in_lane = true;
    lane->nodes[lane->count++] = node;
    if (lane < *lane->top) *lane->top = lane;
}

RT_INLINE void rt_wake(rt_net *n, rt_node *node) {
    n->awake |= node->bit;
    if (RT_UNLIKELY(!node->bit)) rt_join_lane(node);
}

RT_INLINE rt_watcher **rt_watchers_of(const rt_place *place) { return (rt_watcher **)place->extras; }

RT_INLINE void rt_wake_watchers(rt_net *n, rt_place *place) {
    if (RT_LIKELY(!(place->flags & RT_WATCHED))) return;
    for (rt_watcher *watcher = *rt_watchers_of(place); watcher; watcher = watcher->next) {
        rt_wake(n, watcher->node);
        watcher->node = NULL;
    }
    *rt_watchers_of(place) = NULL;
    place->flags &= (uint16_t)~RT_WATCHED;
}

/* `token` has just come on offer. */
RT_INLINE void rt_announce(rt_net *n, rt_place *place, const word *token) {
    rt_waking entry = place->wakes[rt_slot(place->keying, token)];
    if (RT_LIKELY(!(place->flags & RT_CROWDED))) n->awake |= entry.wakes;
    else
        for (rt_node *node = entry.first_woken; node; node = node->sibling) rt_join_lane(node);
    rt_wake_watchers(n, place);
}

RT_OUT_OF_LINE void rt_announce_aside(rt_net *n, rt_place *place, const word *token) {
    rt_announce(n, place, token);
}

/* The bits of the nodes that a token wakes, in a region that is not crowded. */
RT_INLINE uint64_t rt_woken(const rt_place *place, const rt_traits *t, const word *token) {
    return t->woken_alike ? t->woken : place->wakes[rt_slot(rt_keying_of(place, t), token)].wakes;
}

/* ---- Storing. Where the processor need not wait for a token's address, it can run ahead. ---- */

RT_INLINE word *rt_home(const rt_place *place, const rt_traits *t) {
    return (word *)((const char *)place + t->home);
}

RT_INLINE rt_tags *rt_tags_of(const rt_place *place) { return (rt_tags *)place - 1; }

RT_INLINE size_t rt_tagged_word(const rt_place *place, const rt_traits *t) {
    return t->tagged ? t->tagged - 1U : rt_tags_of(place)->offset;
}

/* After a token has been written at `index`. */
RT_INLINE void rt_tag(rt_place *place, size_t index) {
    if (place->flags & RT_TAGGED && index < RT_SMALL_PLACE)
        rt_tags_of(place)->of[index] =
            (uint8_t)place->tokens[index * place->width + rt_tags_of(place)->offset];
}

/* A bit for each token of a small place that may have the key. */
RT_INLINE uint32_t rt_match_tags(const rt_place *place, word key) {
    const uint8_t *tags = rt_tags_of(place)->of;
    uint32_t matches = 0;
#ifdef __SSE2__
    typedef char bytes __attribute__((vector_size(16)));
    for (size_t half = 0; half < RT_SMALL_PLACE / 16; half++)
        matches |= (uint32_t)__builtin_ia32_pmovmskb128((bytes)(((const bytes *)tags)[half] == (char)key))
                   << 16 * half;
#else
    for (size_t i = 0; i < place->count; i++) matches |= (uint32_t)(tags[i] == (uint8_t)key) << i;
#endif
    return matches & (uint32_t)(((uint64_t)1 << place->count) - 1);
}

/* Counts one more token, and gives the address for its `words`; or NULL, if that is left to the services. */
RT_INLINE word *rt_new_token(rt_place *place, const rt_traits *t, const word *words, size_t width) {
    size_t there = place->count;
    if (t->home && RT_LIKELY(!there)) {
        place->count = 1;
        return rt_home(place, t);
    }
    if (RT_UNLIKELY(there >= place->room)) return NULL;
    place->count = there + 1;
    word *token = place->tokens + there * width;
    if (!token) __builtin_unreachable();
    if (width && rt_is(place, t, RT_TAGGED))
        rt_tags_of(place)->of[there] = (uint8_t)words[rt_tagged_word(place, t)];
    return token;
}

/* ---- Measuring ---- */

/* A firing takes before it puts, so a count is never higher within one than before or after it. */
RT_INLINE void rt_move_meter(const rt_net *n, rt_meter *meter, double change) {
    if (change <= 0) meter->max = meter->value > meter->max ? meter->value : meter->max;
    typedef double pair __attribute__((vector_size(16), aligned(8)));
    *(pair *)&meter->value += change * *(const pair *)&n->one;
}

RT_INLINE void rt_measure(const rt_net *n, rt_place *place, const rt_traits *t, const word *token,
                          double change) {
    if (!rt_is(place, t, RT_METERED)) return;
    rt_meters *meters = rt_behind(place, t);
    rt_keying keying = t->metered_alike ? t->meter_keying : meters->keying;
    if (keying.count) rt_move_meter(n, &meters->by_key[rt_slot(keying, token)], change);
    if (!t->only_by_key) rt_move_meter(n, &meters->all, change);
}

/* ---- The timing wheel ---- */

RT_INLINE size_t rt_use_slot(rt_net *n, word time) {
    size_t slot = (size_t)time % RT_WHEEL;
    n->wheel_used[slot] = 1;
    return slot;
}

RT_INLINE void rt_enter_wheel(rt_net *n, rt_cell *cell, word time) {
    size_t slot = rt_use_slot(n, time);
    cell->next = n->wheel[slot];
    n->wheel[slot] = cell;
}

/* Sends a cell to a place, or straight on to where a relay would take it from there. */
RT_INLINE void rt_send(rt_net *n, rt_cell *cell, rt_place *place, const rt_traits *t, word delay) {
    word time = n->m.now + delay;
    if (rt_is(place, t, RT_RELAYED)) {
        rt_keying keying = rt_keying_of(place, t);
        rt_relay relay = ((const rt_relay *)rt_behind(place, t))[rt_slot(keying, cell->token)];
        if (RT_LIKELY(delay + relay.delay < RT_WHEEL)) {
            n->relayed[rt_use_slot(n, time)]++;
            if (keying.count) cell->token[keying.offset] = relay.key;
            time += relay.delay;
            cell->place = relay.to;
            cell->region = relay.region;
            rt_enter_wheel(n, cell, time);
            return;
        }
    } else rt_measure(n, place, t, cell->token, 1);
    cell->place = place;
    cell->region = place->region;
    rt_enter_wheel(n, cell, time);
}

#endif
