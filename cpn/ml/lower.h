/* Lowering the typed tree to IR, by partial evaluation.
 *
 * Polymorphic code is lowered afresh for each type. A tuple is just the registers of its fields. A function
 * stays a compile-time value for as long as it can, so `List.exists (fn ...)` ends as a plain loop; it
 * becomes a closure only where it has to be stored. */
#ifndef CPN_ML_LOWER_H
#define CPN_ML_LOWER_H

#include "ml/ir.h"
#include "ml/query.h"

enum { MAX_LOWERING_DEPTH = 200000 };

typedef struct callable callable;
typedef struct binding binding;
typedef struct lowerer lowerer;

/* Exactly one of the last three is set. */
typedef struct value {
    const layout *type;
    const ir_reg *words;
    const callable *function;
    const struct value *fields; /* of a record that holds a callable */
} value;

/* What the names and the type variables of an expression mean. All zeros is the top level. */
typedef struct scope {
    const binding *bindings;
    const substitution *types;
} scope;

struct binding {
    const binding *outer;
    const void *key; /* a symbol; or an EXPR_FN, for the loop that its tail calls make */
    value value;     /* for a loop, the registers of its arguments are in `value.fields` */
    ir_label loop;
    ir_reg mark; /* of a loop in exhaustive code, at the start of the turn */
    scope home;  /* of a local function or alias */
};

struct callable {
    const ml_expr *code;     /* an FN, a PRIMITIVE, a CONSTRUCTOR or a SELECTOR */
    const layout *type;      /* before any arguments */
    const ml_symbol *symbol; /* if it is a SYMBOL_FUNCTION */
    scope home;
    size_t given; /* curried arguments so far */
    const value *arguments;
};

/* The function being written, and where in it. */
typedef struct cursor {
    ir_function *function;
    ir_label handler; /* where exceptions go */
    ir_label unwind;  /* the outermost handler */
    bool reachable;
    ARRAY(bool) targeted; /* for each label */
    position at;          /* the innermost of the user's own expressions */
} cursor;

struct lowerer {
    context *cx;
    ml_program *program;
    layouts *layouts;
    ir_pool *pool;
    cursor here;
    size_t depth, inlined; /* calls that are being inlined, and that have been */
    size_t nesting;        /* of expressions, through the definitions that they use */
    size_t aliases;        /* that are being written out */
    const layout *int_type, *real_type, *bool_type, *time_type;

    /* The net's part in lowering an entry; each may be NULL. */
    void *user;
    void (*choose_stream)(lowerer *l, const char *draw); /* before random code; `draw` may be NULL */
    ir_reg (*data_word)(lowerer *l, word_kind kind, size_t offset); /* reads the instance's data */
    bool (*special)(lowerer *l, const ml_expr *e, scope s, value *result);
};

struct lowering_cache {
    ir_pool pool;
    table facts;      /* function symbol -> function_facts */
    table tail_calls; /* EXPR_APPLY -> the EXPR_FN that it repeats */
    table instances;  /* code, home and type -> ir_function */
};

/* ---- Writing instructions (lower_emit.c) ---- */

/* Starts an entry whose parameters are `count` addresses. */
lowerer lower_begin(ml_program *program, size_t count, position at);
const ir_function *lower_end(lowerer *l);

/* For an entry whose first two parameters are an instance's data and the values of `loops`. */
scope enter_instance(lowerer *l, const ml_symbols *loops);

/* Starts another function in the middle of this one. Pass the result to function_end(). */
cursor function_begin(lowerer *l, ir_role role);
void function_end(lowerer *l, cursor outer);
ir_reg add_parameter(lowerer *l, word_kind kind);
void emit_return(lowerer *l, const ir_reg *words, size_t count);

ir_reg new_register(lowerer *l, word_kind kind);
ir_reg constant(lowerer *l, word_kind kind, word w);
ir_reg int_constant(lowerer *l, word w);
ir_reg address_constant(lowerer *l, const void *address);
bool is_constant(const lowerer *l, ir_reg reg, word *w);

ir_label new_label(lowerer *l);
void place_label(lowerer *l, ir_label label);

/* Does nothing where the code cannot be reached. The operands are copied. */
void count_instructions(lowerer *l, size_t count); /* towards MAX_INSTRUCTIONS */
void emit(lowerer *l, ir_instruction in);

/* Operands that are 0 are left out. An operation that raises goes to the current handler. */
void emit_do(lowerer *l, ir_op op, ir_reg a, ir_reg b, ir_reg c);
ir_reg emit_value(lowerer *l, ir_op op, word_kind kind, ir_reg a, ir_reg b, ir_reg c);
void emit_test(lowerer *l, ir_op op, ir_reg a, ir_reg b, ir_label otherwise);
void emit_jump(lowerer *l, ir_label to);
void emit_move(lowerer *l, ir_reg to, ir_reg from);
ir_reg emit_load(lowerer *l, word_kind kind, ir_reg address, size_t offset);

/* `name` is that of a draw, and may be NULL for the others. */
ir_reg emit_query(lowerer *l, query_kind kind, const char *name, word_kind answer, const ir_reg *operands,
                  size_t count);
ir_reg emit_marked_query(lowerer *l, query_kind kind, ir_reg mark);

/* Ends the run with `message`, followed by `shown` unless that is NULL. */
void emit_fault(lowerer *l, ml_fault fault, const char *message, const value *shown);
void emit_raise(lowerer *l, ml_exception exception);

/* Where the branches of an expression meet: in registers or, for a condition, at one of two labels. */
typedef struct join {
    const layout *type;
    ir_label if_true, if_false;
    ir_label end, detour;
    size_t arrivals, code_before, code_after;
    value first;
    ir_reg *words;
} join;

void join_arrive(lowerer *l, join *j, value v);
value join_finish(lowerer *l, join *j);

/* ---- Data (lower_data.c) ---- */

const layout *type_in(lowerer *l, ml_type *type, scope s);
value value_of(const layout *type, const ir_reg *words);
value scalar(lowerer *l, const layout *type, ir_reg reg);
value new_value(lowerer *l, const layout *type);
value zero_value(lowerer *l, const layout *type);
value literal_value(lowerer *l, const layout *type, const ml_literal *literal);
value load_value(lowerer *l, const layout *type, ir_reg address, size_t offset);

/* Makes closures where it must. */
const ir_reg *words_of(lowerer *l, value v);

value field_of(value record, size_t index);
value make_record(lowerer *l, const layout *type, const value *fields);
ir_reg box(lowerer *l, value v);
value construct(lowerer *l, const layout *type, const ml_constructor *constructor, const value *argument);

/* Goes to `otherwise` unless `v` was made by `constructor`, and gives its argument if it has one. */
value destruct(lowerer *l, value v, const ml_constructor *constructor, ir_label otherwise);
void test_equal(lowerer *l, value a, value b, ir_label otherwise);

/* References and arrays. */
ir_reg new_mutable(lowerer *l, const layout *type, ir_reg length);
void store_value(lowerer *l, value v, ir_reg address, size_t offset);

/* Lists: `uncons` gives the head, and leaves the tail in `list`. */
value uncons(lowerer *l, value *list, ir_label if_empty);
void test_nil(lowerer *l, value list, ir_label otherwise);
const shape *cell_shape(lowerer *l, const layout *list);

void bind(lowerer *l, scope *s, const void *key, value v);
const binding *find_binding(scope s, const void *key);
void bind_loops(lowerer *l, scope *s, const ml_symbols *loops, ir_reg address);
void match_pattern(lowerer *l, const ml_pattern *p, value v, ir_label otherwise, scope *s);

/* ---- Expressions (lower.c) ---- */

value lower(lowerer *l, const ml_expr *e, scope s);
void lower_test(lowerer *l, const ml_expr *e, scope s, ir_label otherwise);
void lower_decls(lowerer *l, const ml_decls *decls, scope *s);

/* Calls `body`, which must not fall through, in the scope of the first rule that matches. If none does,
 * control falls through. */
typedef void lower_body(lowerer *l, const ml_expr *e, scope s, void *argument);
void lower_rules(lowerer *l, const ml_expr *e, const value *subjects, size_t count, scope s, lower_body *body,
                 void *argument);
void lower_body_to(lowerer *l, const ml_expr *e, scope s, void *j);

/* Blames `at` for what goes wrong from now on, unless it lies in the Basis. Gives what was blamed before. */
position blame(lowerer *l, position at);

/* ---- Functions (lower_call.c, lower_primitive.c, inlining.c) ---- */

value function_value(lowerer *l, const ml_expr *code, const layout *type, const ml_symbol *symbol,
                     scope home);
value symbol_value(lowerer *l, const ml_symbol *symbol, const layout *type, scope s);
void lower_application(lowerer *l, const ml_expr *e, scope s, join *j);
value apply(lowerer *l, value function, value argument);
ir_reg make_closure(lowerer *l, value function);

/* A closure of unit that evaluates `e`, and a call of one. */
ir_reg make_thunk(lowerer *l, const ml_expr *e, scope s);
value call_thunk(lowerer *l, ir_reg closure, const layout *result, const char *name);

void apply_primitive(lowerer *l, const ml_expr *primitive, value argument, join *j);

typedef struct function_facts {
    bool inline_it; /* it is small, and calls itself only as its last act */
    bool repeats;   /* it has such calls */
    size_t size;
} function_facts;

const function_facts *facts_of(ml_program *program, const ml_symbol *function);

/* The EXPR_FN that this application repeats as a tail call, or NULL. facts_of() has seen that function. */
const ml_expr *repeated_function(const ml_program *program, const ml_expr *application);

#endif
