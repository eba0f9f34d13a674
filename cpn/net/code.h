/* A flat net made ready to run. Code is per declaration; what differs between instances is data. */
#ifndef CPN_NET_CODE_H
#define CPN_NET_CODE_H

#include "net/net.h"

#define NO_ARC SIZE_MAX

/* A transition's code takes the address of its node's words. These come first, then one place for each arc,
 * then one list of probes for each observer, and then its `streams` and `copies`. */
enum { NODE_LOOPS, NODE_DATA, NODE_SELF, NODE_PLACES };

/* A probe ties one observer to one node, or to a moment. The places of its `markings` follow these words. */
enum { PROBE_NEXT, PROBE_LOOPS, PROBE_TALLY, PROBE_WORDS };

typedef struct stream_slot {
    const char *name;
    size_t word;
} stream_slot;

/* A word of the instance's data that the node holds a copy of, to have it at hand. */
typedef struct data_copy {
    size_t offset, word;
} data_copy;

typedef ARRAY(size_t) word_offsets;

typedef struct transition_code {
    const ir_function *fire;
    size_t first_word, word_count; /* the code never reads the words before the first */
    size_t watcher_count;
    bool *watches; /* for each arc, whether it may wait for a change in its place */
    ARRAY(stream_slot) streams;
    ARRAY(data_copy) copies;
    size_t trigger;   /* the arc whose tokens wake it, or NO_ARC */
    bool *needs;      /* for each arc, whether every binding needs a ready token there */
    size_t *look_ups; /* for each arc, 1 + the word by which it finds a token, if the key varies; or 0 */
    word_offsets key_offsets; /* the words of such a token that are fixed for an instance */
    unsigned effects;         /* of what decides whether it is enabled */
    bool delays_objects;      /* it may add a future token that holds an object */
    bool starts_keyed;        /* it first looks for a token of its trigger with a fixed key, to take it */
    bool forwards;            /* it has two arcs, and passes a token on unchanged but for its one key */
} transition_code;

typedef struct compiled_transition {
    const transition_code *code;
    word priority;
    size_t region;
    size_t wake_slot;                /* in its trigger place's table; SIZE_MAX if any token there wakes it */
    const word *keys;                /* at the code's `key_offsets` */
    const word *delays;              /* for each arc, a real: every token that it adds lies that far ahead */
    word forward_delay, forward_key; /* if its code `forwards` */
    bool relays;                     /* see relays.c */
} compiled_transition;

typedef struct compiled_place {
    const layout *token;
    const ir_function *marking; /* of the data, the loops and the place; or NULL */
    const ir_function *legal;   /* of the data, the loops and a token; NULL if the arcs' own checks suffice */
    size_t region;
    size_t key_offset, key_count; /* see rt_place */
    size_t tagged;                /* 1 + the word by which most arcs find its tokens; or 0 */
    bool tracked;                 /* something looks at its future tokens one by one */
    bool stamped;                 /* and at the stamps of its ready ones */
    bool exposed;                 /* something sees a token before it is ready */
    bool reset;                   /* some arc does */
    bool watched;                 /* it has an observer of any kind, or `legal` */
    bool relayed, relay_target;
} compiled_place;

/* An observer of a place or of the marking. */
typedef struct compiled_observer {
    /* Of the data, the loops, and a token, a probe or the array of `markings`. A monitor's gives the token's
     * weight. It is NULL for a monitor that counts all tokens or, if `keyed`, those with `key` at
     * `key_offset`. */
    const ir_function *code;
    bool keyed;
    size_t key_offset;
    word key;
    bool timely; /* it reads the clock, the number of firings or a reference */
    bool draws;  /* it is an assertion on each token, and draws random numbers */
} compiled_observer;

typedef struct net_code {
    const net *flat;
    compiled_transition *transitions;
    compiled_place *places;
    compiled_observer *observers;
    size_t region_count;
    bool has_relays;
    bool in_order; /* it has collectors, actions or the like, which see the firings of the whole net in order
                    */
    unsigned state_uses;                /* the ir_state_uses of all that a run calls */
    bool changes_state;                 /* one of them is a write, so the order of all firings shows */
    bool timed;                         /* it has a timed place */
    ARRAY(const ir_function *) entries; /* all that a run calls, but for the markings */
} net_code;

/* Plans and compiles every transition, marking and observer, and cuts the net into regions. */
const net_code *net_compile(net *flat, net_evaluator *evaluator);

/* Fails if a transition's variables cannot be bound. net_compile() finds the same faults, but only in
 * transitions that have an instance. */
void net_check_bindings(ml_program *program, const transition_decl *transition);

/* Sets every `region`, and `region_count`. */
void net_cut_regions(context *cx, net_code *code);

/* Sets every `key_offset`, `key_count` and `wake_slot`. */
void net_index_triggers(context *cx, net_code *code);

/* Sets every `tagged`. */
void net_choose_tags(context *cx, net_code *code);

/* Sets every `relays`, `relayed` and `relay_target`, after all of the above. */
void net_find_relays(context *cx, net_code *code);

#endif
