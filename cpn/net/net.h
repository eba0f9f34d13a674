/* The flat net: every instance, place, transition and observer. It does not change once it is built, so any
 * number of runs can share it. */
#ifndef CPN_NET_NET_H
#define CPN_NET_NET_H

#include "ml/program.h"
#include "net/module.h"

typedef struct net_instance {
    const char *path; /* "" for the top; "switch[1,2].router" */
    uint64_t key;     /* different for each instance, and the same in every net that has it (base/random.h) */
    word *data;       /* its parameters and stored values */
} net_instance;

/* Where a declaration stands in the flat net. */
typedef struct net_origin {
    const net_instance *instance;
    const word *loops; /* the values of the declaration's `loops` */
    const char *name;  /* within the instance, and unique there: "queue", "queue[2]" */
} net_origin;

/* Ports and the members of a fusion set are one place. Its `decl` is the one that gives the marking. */
typedef struct net_place {
    const place_decl *decl;
    net_origin origin;
} net_place;

typedef struct net_transition {
    const transition_decl *decl;
    net_origin origin;
    const size_t *places; /* for each arc */
} net_transition;

typedef struct net_observer {
    const observer_decl *decl;
    net_origin origin;
    size_t target;          /* the transition or place that `decl` names */
    const size_t *markings; /* the place for each of the declaration's `markings` */
    size_t monitor;         /* that a collector feeds */
} net_observer;

/* One instance of a monitor. It has one observer, or several if it watches a transition inside a <for>. */
typedef struct net_monitor_instance {
    const char *path;
    bool has_at, has_toward;
    int64_t at[2], toward[2];
    size_t first_observer, observer_count;
} net_monitor_instance;

/* All monitors of one name. */
typedef struct net_monitor {
    const char *name, *unit, *doc; /* the last two may be "" */
    observer_kind kind;
    ARRAY(net_monitor_instance) instances;
    bool collects; /* it has one instance, whose one observer stands for all its <collector>s */
} net_monitor;

/* A place that is marked `stream`, under the name that it has there. */
typedef struct net_terminal {
    size_t place;
    net_origin origin;
    bool is_input;
} net_terminal;

typedef struct net {
    ml_program *program;
    word *shared; /* the values of the `shared` symbols */
    uint64_t seed;
    const net_instance *top;
    ml_scope *scope; /* what the top module and every shared file declare; only in an exhaustive program */
    bool keeps_data; /* from the top module's <run> */
    bool has_tables; /* some setting is one */
    ARRAY(net_place) places;
    ARRAY(net_terminal) terminals;
    ARRAY(net_transition) transitions;
    ARRAY(net_observer) observers;
    ARRAY(net_monitor) monitors;  /* in the order of first appearance */
    ARRAY(const char *) warnings; /* from <require warn="true"> */
    bool has_until, has_warmup;   /* from the top module's <run> */
    cpn_number until, warmup;
    int64_t steps; /* likewise; negative if not given */
} net;

/* How the builder of a net runs code. A back end supplies it. */
typedef struct net_evaluator {
    /* Runs what program_expression() and its like made, drawing from the random stream `stream`.
     * An exception is reported as bad input. Objects in the results live as long as the net. */
    void (*run)(struct net_evaluator *self, const ir_function *code, const word *shared, const word *data,
                const word *loops, uint64_t stream, word *results);
} net_evaluator;

/* A time that the user gave as `what`, in the form of the net's clock. */
word net_time(context *cx, bool real_time, cpn_number time, const char *what);

/* "switch[1,2].routes" */
const char *net_full_name(context *cx, const net_origin *origin);

#endif
