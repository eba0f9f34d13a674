/* Lowering the parts of a net to IR. */
#ifndef CPN_NET_FIRE_H
#define CPN_NET_FIRE_H

#include "ml/lower.h"
#include "net/code.h"
#include "net/plan.h"

/* ---- Inscriptions as patterns (fire_pattern.c) ---- */

typedef struct noted_variable {
    const ml_symbol *variable;
    value value;
    ir_label handler, outer;
} noted_variable;

typedef struct matcher {
    lowerer *l;
    scope scope;
    bool defers;  /* computed parts are left to match_computed() */
    table values; /* expression -> its value, if it has been evaluated for a key */
    table found;  /* computed part -> what stood there */
    table kept;   /* expression, or the pattern of a list -> its kept_value */
    ARRAY(noted_variable) notes;
} matcher;

/* Goes to `otherwise` unless `v` matches, and binds the variables that are not bound yet. */
void match_inscription(matcher *m, const ml_expr *pattern, value v, ir_label otherwise);
void match_computed(matcher *m, const ml_expr *part, ir_label otherwise);

/* From now on an exception notes the variable on its way out. Call emit_notes() after the last instruction.
 */
void bind_variable(matcher *m, const ml_symbol *variable, value v);
void emit_notes(matcher *m);
void emit_note(lowerer *l, const noted_variable *note);

/* A word that every token that matches a pattern must have. */
typedef struct token_key {
    size_t offset;
    const ml_expr *part; /* whose word `word` it is; or whose tag, if that is FORM_CONSTRUCTED */
    size_t word;
} token_key;

typedef ARRAY(token_key) token_keys;

/* Those that are known in the matcher's scope; with `fixed_only`, those that are fixed for an instance. */
token_keys find_keys(matcher *m, const ml_expr *pattern, const layout *type, bool fixed_only);

/* The same for strings, which only an index can make use of. */
token_keys find_string_keys(matcher *m, const ml_expr *pattern, const layout *type);
ir_reg key_value(matcher *m, const token_key *key);

/* The number of words that a pattern tests, or MAX_VALUE_WORDS or more if it does anything but compare ints.
 */
size_t words_tested(matcher *m, const ml_expr *pattern);

/* Goes to `otherwise` unless `v` is in the set. */
void test_legal(lowerer *l, const ml_colset *colset, value v, ir_label otherwise);

/* ---- What is the same for each token that is tried (fire_lists.c) ---- */

typedef struct kept_value {
    value value;
    ir_reg is_made;
} kept_value;

/* At the start of an attempt: decides what is kept. */
void keep_lists(matcher *m, const plan *p);
const kept_value *find_kept(const matcher *m, const ml_expr *e);

/* The code between the two makes `v`, and runs at most once. */
ir_label begin_keeping(matcher *m, const kept_value *kept);
value end_keeping(matcher *m, const kept_value *kept, value v, ir_label made);

/* lower() and lower_test(), with what is kept. */
value lower_kept(matcher *m, const ml_expr *e);
void lower_kept_test(matcher *m, const ml_expr *test, ir_label otherwise);

/* ---- Adding tokens (fire_tokens.c) ---- */

typedef struct destination {
    ir_reg place;
    const place_decl *decl;
    ir_reg delay, stamp; /* 0 for none */
} destination;

void emit_tokens(lowerer *l, const ml_expr *tokens, scope s, destination to);

static inline bool in_real_time(const lowerer *l) { return l->time_type == l->real_type; }

/* Each ends the run if the value is negative. */
ir_reg lower_delay(lowerer *l, const ml_expr *e, scope s);
ir_reg lower_copies(lowerer *l, const ml_expr *e, scope s);

/* A monitor's value as a real. */
ir_reg lower_as_real(lowerer *l, const ml_expr *e, scope s);

/* ---- Delays, windows and deadlines (fire_timing.c) ---- */

/* Each is 0 where the transition has no delay or window, or no deadline. */
typedef struct timing {
    ir_reg duration, missed, until_miss;
} timing;

/* Adds the names for the first two to the scope. */
timing lower_timing(lowerer *l, const transition_decl *decl, scope *s);
void emit_output(lowerer *l, const transition_decl *decl, const arc_decl *arc, ir_reg place, timing t,
                 scope s);

/* ---- Every outcome of the draws, in exhaustive code (fire_outcomes.c) ---- */

/* The code between the two calls is repeated for each outcome. It leaves by `tried`, or as a whole firing by
 * falling through. After the last outcome control goes to `otherwise`. */
typedef struct outcomes {
    ir_reg mark;
    ir_label again, tried, raised, outer;
} outcomes;

outcomes begin_outcomes(lowerer *l, bool after_draws);
void end_outcomes(lowerer *l, const outcomes *o, ir_label otherwise, bool is_firing);

/* ---- Whole functions ---- */

/* `shares` tells for each arc whether, in some instance, another input or read arc has the same place. */
transition_code *compile_transition(ml_program *program, const plan *p, const bool *shares);

/* Of the data and the loops, it gives the priority, the keys, the `delays` and then, if the transition
 * forwards, the delay and the key with which it does (see compiled_transition). Sets the code's `key_offsets`
 * and `forwards`. */
const ir_function *compile_setup(ml_program *program, const plan *p, transition_code *code);

const ir_function *compile_marking(ml_program *program, const place_decl *place);
const ir_function *compile_legality(ml_program *program, const place_decl *place);

/* For an observer that is not of a transition. If the result is `keyed`, its code, of the data and the loops,
 * gives the key. */
compiled_observer compile_observer(ml_program *program, const observer_decl *decl);

/* What an observer does at a firing or at its moment. */
void emit_observation(lowerer *l, const observer_decl *decl, scope s, ir_reg probe);

#endif
