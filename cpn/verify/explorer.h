/* An explorer holds one state, unpacked, and finds the edges that leave it. Each thread has its own.
 *
 * A bag is a row of runs: the words of a token, its stamp and its number of copies. They are sorted by value
 * and then by stamp, or in a queue stand in its order. A token that is ready has the stamp 0, unless the
 * model `keeps_past`. Other stamps count from the last firing or, if the model is `absolute`, from time 0. */
#ifndef CPN_VERIFY_EXPLORER_H
#define CPN_VERIFY_EXPLORER_H

#include "backend/heap.h"
#include "backend/interpreter.h"
#include "backend/marking.h"
#include "verify/model.h"
#include "verify/pool.h"

#define MAX_EDGES 10000000 /* from one state */
#define MAX_DRAWS 100000   /* in one firing */
#define NEVER INT64_MAX
#define INITIAL SIZE_MAX /* the transition that makes an initial marking */

enum { RUN_STAMP, RUN_COPIES, RUN_WORDS }; /* after the token */

typedef ARRAY(word) words;

/* A packed state. Its last word is not 0. */
typedef struct packed {
    uint64_t *bits;
    size_t length;
} packed;

/* One place of the state at hand. */
typedef struct view {
    rt_place *place; /* as the code sees it */
    size_t index, width;
    const model_place *info;
    const word *runs;
    size_t run_count;
    word counter[RUN_WORDS];  /* the one run of a counter */
    word total, soonest;      /* its tokens, and the first stamp in the future or NEVER */
    word fewest, most, alike; /* over the states so far: bounds on `total`, and on the copies of one value */
    words claimed;            /* for each run */
    words listing;            /* its ready tokens, if it is `listed` */
    bool stale;               /* its number has changed */

    /* What the firing under way does to it: */
    bool touched, reset;
    word gain;                  /* a counter */
    size_t first_put, last_put; /* any other; 0 for none */
} view;

typedef struct claim {
    view *view;
    size_t run;
    word copies;
    bool takes;
} claim;

typedef struct cursor_state {
    word epoch;
    size_t next;
} cursor_state;

/* One draw of the firing under way. */
typedef struct draw {
    word value, last; /* they are equal unless outcomes are left */
    bool is_real;
    bool chosen;            /* all its outcomes are tried */
    bool dropped, survived; /* some outcome only led back to it; some other did not */
    size_t edges_before;    /* this outcome */
} draw;

typedef struct noted {
    const ir_site *variable;
    word record;
} noted;

/* A condition of the model, and its value when it was last tested. */
typedef struct test {
    word *groups;
    bool due, holds;
} test;

typedef struct explorer explorer;

/* Hears of an edge from `transition` to `successor`; or of a firing that has `failed`, with the exception in
 * the machine, which only an explorer that is not `abstract` goes on from. */
typedef void edge_listener(explorer *e, bool failed);

struct explorer {
    rt_net n; /* first, so that the services find the rest */
    context *cx;
    const model *model;
    pool *pool;
    bool abstract; /* it runs the sliced code, and leaves out what is excluded */
    interpreter bytecode;
    heap objects;
    word **nodes;      /* for each transition */
    rt_tally *tallies; /* for each observer, if it is abstract */

    /* The state at hand: */
    packed state;
    uint64_t *values;
    view *views;
    indices stale;
    word now;    /* as stamps count it */
    word origin; /* the model time at which `now` was 0, where the user of the explorer keeps track of that */
    word tokens, most_tokens;
    size_t *lacking;      /* for each rank, the arcs whose places have no ready token */
    uint64_t *candidates; /* a bit for each rank that lacks none */
    test *tests;
    indices due;

    /* The search for its edges: */
    edge_listener *listener;
    void *user;
    size_t transition;
    packed successor;
    size_t edges;
    word alarm;            /* when a future token comes within an arc's reach */
    bool beyond;           /* `until` has passed, so edges are only counted */
    bool uncertain;        /* the transition's draws may leave it with no binding */
    bool based;            /* it has asked for QUERY_BASE */
    bool may_end;          /* in some state that has edges, draws may leave nothing enabled for ever */
    bool reads_collectors; /* some firing has asked for statistics, which are not kept */
    bool loses_changes;    /* some firing has changed a reference, in a net that reads one */
    ARRAY(claim) claims;   /* `n.claim_count` of them */
    ARRAY(cursor_state) cursors;
    ARRAY(view *) touched;
    words puts, bag;
    ARRAY(noted) notes;
    table pairs; /* see relation.c */

    /* Draws. An abstract explorer tries every outcome. Another takes one from its stream, but for those of
     * QUERY_DRAW that the sliced code has, if it `follows_slice`, and for those that are `forced`. */
    ARRAY(draw) draws; /* the first `drawn` have been made, and the rest are to be made again */
    size_t drawn;
    uint64_t seed, stream;
    bool follows_slice;
    const struct forcing *forced;
};

typedef struct forcing {
    size_t transition;
    const cpn_number *values;
    size_t count;
} forcing;

static inline explorer *explorer_of(machine *m) { return (explorer *)m; }
static inline view *view_of(const rt_place *place) { return (view *)place->extras; }
static inline const word *run_at(const view *v, size_t i) { return v->runs + i * (v->width + RUN_WORDS); }

/* ---- explorer.c ---- */

explorer *explorer_new(context *cx, const model *m, pool *p, bool abstract);

/* Call it when the model has new conditions. */
void explorer_add_tests(explorer *e);

/* The bounds begin with the next state that is loaded. */
void explorer_forget_bounds(explorer *e);

/* Makes `state` the one at hand. Only the places in which it differs from the last take any time. */
void explorer_load(explorer *e, packed state);

/* Changes one slot of the state at hand. explorer_refresh() then brings the views up to date. */
void explorer_set(explorer *e, size_t slot, uint64_t value);
void explorer_refresh(explorer *e);

/* Flips the bits of one slot in a packed state. */
void explorer_flip(explorer *e, packed *state, size_t slot, uint64_t bits);

bool explorer_call(explorer *e, const ir_function *code, const word *in);

/* Makes room for `count` words, and keeps those that are there. */
word *explorer_room(explorer *e, words *w, size_t count);

/* ---- expand.c. Each raises what the model raises, with status CPN_FAILED. ---- */

/* Finds the initial markings, as edges from the empty one. */
void explorer_start(explorer *e);

/* Tests the model's asserts on the marking. */
void explorer_check(explorer *e);
bool explorer_holds(explorer *e, size_t condition_index);

typedef enum expansion { EXPANDED, DEAD, CUT_OFF /* by `until` */ } expansion;

/* Lets time pass until a transition is enabled, which changes the state at hand, and fires every binding. */
expansion explorer_expand(explorer *e);

/* Raises the machine's exception. */
_Noreturn void explorer_fail(explorer *e);

/* ---- offers.c ---- */

extern const rt_services explorer_services;

/* ---- successor.c ---- */

bool successor_put(machine *m, rt_place *place, word delay, const word *token);
bool successor_put_many(machine *m, const word *in);
bool successor_reset(machine *m, rt_place *place);

/* Works out `successor` from the claims and the puts. Either of these two forgets the puts. */
void successor_finish(explorer *e);
void successor_abandon(explorer *e);

/* Moves the state at hand on to the time `to`. */
void successor_wait(explorer *e, word to);

/* Sets `successor` to what an abstract explorer makes of another's state at hand. */
void successor_abstract(explorer *e, const explorer *other);

int successor_compare(explorer *e, const view *v, const word *a, const word *b);

/* ---- chance.c ---- */

/* The machine's `answer`. */
bool chance_answer(machine *m, const word *in, word *out);

/* ---- describe.c ---- */

/* From the `notes`: "n = 3, s = \"a\"". */
void describe_binding(explorer *e, text *out);

/* As a multiset. Stamps in the future are written after `@`, or after `@+` if they are `relative`. */
void describe_tokens(const explorer *e, size_t place, bool relative, text *out);

#endif
