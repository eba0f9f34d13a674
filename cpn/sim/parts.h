/* What the simulator keeps of each region, place and future token, beyond what compiled code sees. */
#ifndef CPN_SIM_PARTS_H
#define CPN_SIM_PARTS_H

#include "backend/visiting.h"
#include "net/code.h"

typedef struct token_index token_index;

/* A kind of region. */
typedef struct node_table {
    rt_entry *entries;
    size_t count;
    size_t number;
    size_t regions, first_region; /* that have it */
    size_t visit;                 /* 1 + the number of their native visit; or 0 */
} node_table;

typedef ARRAY(node_table *) node_tables;

/* All about a region that a visit seldom needs. */
typedef struct region_extras {
    rt_node **nodes;    /* by rank: in order of priority, and so of their bits */
    node_table *kind;   /* NULL if it has no nodes */
    rt_lane *top, *end; /* crowded: no lane before `top` holds a node */
} region_extras;

/* A part of the net that nothing else can affect within one instant. Its places and its nodes' words follow
 * it. */
typedef struct region {
    const rt_entry *entries; /* first, for rt_entries_of() */
    uint64_t awake;          /* while another region is the current one */
    uint64_t conflicts;      /* the random stream that settles them */
    rt_visit *visit;
    const size_t *keeping; /* what its transitions allocate is garbage while this count is 0 */
    bool crowded;
    bool sorted; /* tokens that arrive together are put in order, as a relay or a thread may have sent them */
} region;

enum { MOST_FETCHED = 192, FETCHED_AT_ONCE = 4 };

/* What the visits to a kind of region are likely to touch. See foresight.c. */
typedef struct habits {
    size_t count; /* a multiple of FETCHED_AT_ONCE */
    uint16_t offsets[MOST_FETCHED];
    uint32_t *weights;
} habits;

/* Whether the regions fit a processor's nearest cache, the next, or neither. */
typedef enum footing { FITS_NEAR, FITS_FAR, FITS_NOWHERE } footing;

/* A region, and the tokens that become ready there in this instant, oldest first. */
typedef struct inbox {
    rt_cell *cells;
    region *region;
} inbox;

/* Code that runs for a place: a monitor's weight, or a condition. */
typedef struct hook {
    const ir_function *code;
    const net_origin *origin;
    rt_meter *meter;                 /* for a weight */
    const compiled_observer *filter; /* for a weight with no code */
    uint64_t stream;
    word epoch; /* of its meter's last change */
    bool eager; /* it sees a token when it is put, and not when it becomes ready */
    /* A condition on the marking: */
    const word *places;
    bool due;
} hook;

typedef ARRAY(hook *) hooks;

/* All about a place that compiled code does not need. */
typedef struct place_extras {
    rt_watcher *watchers; /* first, for rt_watchers_of() */
    size_t index;         /* in the flat net */
    const layout *token;
    word *store;     /* a queue's `tokens` move along this as it is served */
    size_t capacity; /* of the store, in tokens */
    size_t head;     /* the index of `tokens` in the store */
    bool owns_store; /* the first one lies beside the place */
    bool fifo, tracked, relay_target, holds_objects;
    bool stamped, watchable;
    bool keyed;   /* its future tokens come in envelopes; see post.c */
    bool plain;   /* only an index makes it RT_SPECIAL */
    word *stamps; /* of the tokens of a queue or a `stamped` place, like the store */
    word *home;   /* that one, if it is plain and the tokens are to return to it; see RT_MOVED */
    word *annex;  /* the larger store, while they are at home */
    size_t first_capacity, annex_capacity;
    size_t fixed_bytes; /* of the place with its tables and meters; the first store follows */
    size_t host;        /* the region in whose block it lies */
    const char *outlet; /* its name, if its tokens go out in the run's stream */
    token_index *indexes;
    hooks token_hooks, conditions;
    ARRAY(rt_cell *) future; /* if it is tracked */
    uint8_t *marks;          /* for each ready token, whether it is claimed */
    size_t mark_capacity, claimed;
} place_extras;

/* The words behind the token of a tracked place's cell. */
enum { CELL_TIME, CELL_INDEX, CELL_CLAIMED, CELL_TAKEN, CELL_EXTRA_WORDS };

/* A cell with no place is an alarm, which holds a node, or else an envelope. */
enum { ALARM_NODE, ALARM_WORDS };
enum { ENVELOPE_CELL = ALARM_WORDS, ENVELOPE_MADE, ENVELOPE_SENDER, ENVELOPE_WORDS };

#define NO_RELAY ((rt_relay){.delay = RT_WHEEL})

#endif
