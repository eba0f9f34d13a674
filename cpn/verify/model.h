/* A net as an exploration sees it. It does not change once it is built, so all threads share it.
 *
 * A state has one number for each place, and one more for the clock. That of a `counter` is its number of
 * tokens; any other names a bag in the pool. */
#ifndef CPN_VERIFY_MODEL_H
#define CPN_VERIFY_MODEL_H

#include "ml/ir.h"
#include "net/code.h"

typedef ARRAY(size_t) indices;

/* The words of a token, or the fields of an object, that stay out of the state. NULL is none. */
typedef struct exclusion {
    size_t count;
    bool *dropped;
    const struct exclusion **inner; /* of the object that a word points to */
} exclusion;

/* Code that is called for each token that a place is given: an assert, or the test of a colour set. */
typedef struct token_check {
    const ir_function *code;
    const net_origin *origin;
} token_check;

typedef struct model_place {
    const layout *token;
    bool timed, fifo, counter;
    bool listed;  /* an arc looks at its ready tokens one by one */
    bool ignored; /* only monitors look at it, so it is no part of the state */
    const exclusion *excluded;
    indices needed_by; /* the ranks of transitions, once for each arc */
    indices conditions;
    ARRAY(token_check) checks;
} model_place;

typedef enum condition_use {
    CONDITION_ASSERT, /* it raises an exception unless it holds */
    CONDITION_STOP,   /* the net's own; like the next, it halts if it holds */
    CONDITION_PROPERTY
} condition_use;

/* Code that tests the marking. Each name in it stands for the tokens of a group of places. */
typedef struct condition {
    condition_use use;
    const ir_function *code;
    net_origin origin;
    bool timely;
    ARRAY(indices) groups;
} condition;

typedef struct model_options {
    bool has_until;
    word until;
    bool absolute;   /* the clock is part of the state, and stamps count from 0 */
    bool keeps_past; /* a token that is ready keeps its stamp */
    bool keeps_data;
} model_options;

typedef struct model {
    context *cx;
    const net_code *code;
    const net *flat;
    model_options options;
    bool real_time;
    size_t place_count; /* which is also the index of the clock in a state */
    model_place *places;
    indices timed_places;
    size_t *by_rank; /* the transitions, in order of priority */
    ARRAY(condition) conditions;

    /* What model_slice() finds: */
    const ml_program *sliced; /* the same functions, with only what bears on the state */
    table unasked;            /* the ir_queries that are gone from it */
    table inexact;            /* the names of the monitors that read what is excluded */
} model;

model *model_new(context *cx, const net_code *code);

/* Gives the condition's index. */
size_t model_add_condition(model *m, condition c);

/* Compiles a condition in which the full names of places stand for their tokens (property.c). */
condition model_read_property(model *m, const char *label, const char *expression);

/* Whether a full name fits a pattern such as `switch[*,0].routes`, which may go on after `length` bytes. */
bool model_name_matches(const char *name, const char *pattern, size_t *length);

/* Decides what stays out of the state, after all conditions have been added (relevance.c). */
void model_slice(model *m);

/* What is excluded from a place's tokens, such as "#born, #2"; "" if nothing is (describe.c). */
const char *model_describe_exclusion(const model *m, size_t place);

cpn_number model_number(const model *m, word time);

/* Times that are not negative compare alike as ints and as reals. */
static inline word model_time_minus(const model *m, word a, word b) {
    return m->real_time ? word_of_real(word_real(a) - word_real(b)) : a - b;
}

/* False if the sum is beyond the clock's range. */
bool model_time_plus(const model *m, word a, word b, word *sum);

#endif
