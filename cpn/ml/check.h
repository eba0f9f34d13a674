/* The checker, which turns syntax into the typed tree. */
#ifndef CPN_ML_CHECK_H
#define CPN_ML_CHECK_H

#include "ml/scope.h"
#include "ml/syntax.h"
#include "ml/unify.h"

typedef struct ml_checker {
    context *cx;
    ml_world *world;
    ml_solver solver;
    ml_scope *scope;
    ml_scope *fresh; /* takes the variables that READ_FRESH makes */
    unsigned how;    /* a set of ml_reading */
    ml_level level;  /* LEVEL_FIRING inside any expression */
    size_t depth;
    const char *applications; /* spells the functors that are being applied, or is NULL */
} ml_checker;

/* What is being checked, for messages: "the argument of" and "f". Either may be NULL. */
typedef struct ml_role {
    const char *phrase, *name;
} ml_role;

#define ROLE(phrase, name) ((ml_role){phrase, name})

/* ---- read.c ---- */

/* It works in a scope of its own, so `scope` stays as it is if the text is wrong. */
ml_checker ml_checker_new(ml_scope *scope, ml_level level, unsigned how);

/* Settles the types, and hands what was declared to the scope that the checker was made for. */
void ml_checker_finish(ml_checker *c);

/* Every recursion over syntax goes between these, which keep it within ML_MAX_DEPTH. */
void ml_descend(ml_checker *c, position at);
static inline void ml_ascend(ml_checker *c) { c->depth--; }

/* Counts a `use`, or the use of a functor or a signature, against these. */
#define ML_MAX_EXPANDED_BYTES ((size_t)512 << 20)
enum { ML_MAX_EXPANSIONS = 10000 };
void ml_count_expansion(ml_world *world, position at);

/* Checks text of the engine's own that declares the function `it`, and gives that the name `name`. */
ml_symbol *ml_generate(ml_scope *scope, ml_level level, const char *name, const char *code);

/* ---- use.c ---- */

/* If `decl` is `val _ = use "file"`, reads that file; otherwise NULL. */
const source *ml_used_file(ml_world *world, const ml_decl *decl);

/* ---- infix.c ---- */

/* Nests a ROW into APPLYs and INFIXes. Any other syntax is given back as it is. */
ml_syntax *ml_group(ml_checker *c, ml_syntax *s);
bool ml_is_infix(const ml_checker *c, const ml_syntax *s);

/* ---- literal.c ---- */

/* Fills in `value` and gives its type. */
ml_type *ml_check_literal(ml_checker *c, const ml_syntax *s, bool casual, ml_literal *value);

/* ---- mismatch.c ---- */

/* Each of these unifies, or fails with the two types. */
ml_expr *ml_expect(ml_checker *c, ml_expr *e, ml_type *expected, ml_role role);
void ml_expect_type(ml_checker *c, ml_type *found, ml_type *expected, position at, ml_role role);

/* ---- infer.c ---- */

typedef ml_expr *ml_inference(ml_checker *c, ml_syntax *s, void *argument);

ml_expr *ml_infer(ml_checker *c, ml_syntax *s);
ml_expr *ml_expr_new(ml_checker *c, ml_expr_kind kind, ml_type *type, position at, size_t count,
                     ml_expr *const *parts);
ml_expr *ml_use(ml_checker *c, ml_symbol *symbol, position at);
ml_expr *ml_apply(ml_checker *c, ml_expr *function, ml_expr *argument);
ml_expr *ml_apply_infix(ml_checker *c, ml_expr *function, ml_expr *left, ml_expr *right);

/* The labels of a TUPLE or a RECORD, and what stands at one of them. */
const char **ml_labels_of(ml_checker *c, const ml_syntax *s);
ml_syntax *ml_field_of(const ml_syntax *s, size_t index);

/* An IF, a CASE or a LET, with `branch` for what gives its value. It has no type until ml_join(). */
ml_expr *ml_infer_branching(ml_checker *c, ml_syntax *s, ml_inference *branch, void *argument);
size_t ml_branch_count(const ml_expr *e);
ml_expr **ml_branch(ml_expr *e, size_t index);
ml_expr *ml_join(ml_checker *c, ml_expr *e);

/* ---- pattern.c ---- */

/* Collects the names that some patterns bind. */
typedef struct ml_binder {
    ml_scope *scope;
    ml_symbols symbols;
} ml_binder;

ml_symbol *ml_bind_once(ml_binder *binder, const ml_syntax *name, ml_type *type);
ml_pattern *ml_check_pattern(ml_checker *c, ml_syntax *s, ml_binder *binder);

/* A pattern for a value of the type `subject`. */
ml_pattern *ml_match(ml_checker *c, ml_syntax *s, ml_type *subject, ml_binder *binder);

/* ---- declare.c and declare_*.c ---- */

/* Each binds in c->scope, and appends to `decls` what has a value. */
void ml_declare(ml_checker *c, ml_syntax *s, ml_decls *decls);
void ml_declare_values(ml_checker *c, ml_syntax *s, ml_decls *decls);
void ml_declare_functions(ml_checker *c, ml_syntax *s, ml_decls *decls);

/* After a `fun` has raised cx->error in a body: binds its names so that any use of them raises that again. */
void ml_leave_out_functions(ml_scope *scope, const ml_syntax *s);

void ml_declare_types(ml_checker *c, const ml_syntax *s);
void ml_declare_datatypes(ml_checker *c, const ml_syntax *s); /* or a WITHTYPE */
void ml_declare_replica(ml_checker *c, const ml_syntax *s);
void ml_declare_exceptions(ml_checker *c, const ml_syntax *s);
void ml_declare_structures(ml_checker *c, const ml_syntax *s, ml_decls *decls);
void ml_declare_templates(ml_checker *c, const ml_syntax *s, ml_space space);

/* Gives a new scope inside `parent` that holds what `s` declares. */
ml_scope *ml_declare_within(ml_checker *c, ml_scope *parent, ml_syntax *s, ml_decls *decls);

/* Declares a value that no scope of the user's holds. */
ml_symbol *ml_declare_hidden(ml_checker *c, const char *name, ml_expr *value, ml_decls *decls);

ml_type *ml_check_type(ml_checker *c, const ml_syntax *s);

/* Fails if two parts of `s` have the same name. */
void ml_check_distinct(ml_checker *c, const ml_syntax *s);

/* The datatype of a colour set, given its constructors' FIELDs and [arguments]. Its name and these identify
 * it. */
const ml_tycon *ml_colset_tycon(ml_checker *c, const char *name, size_t count, ml_syntax *const *fields,
                                ml_type *const *arguments);

const ml_constructor *ml_exception_new(ml_world *world, const char *name, ml_type *argument);

/* ---- uses.c ---- */

/* Notes the effects of the functions that a top-level DECL_VAL may store. */
void ml_note_stored_effects(ml_world *world, const ml_decl *decl);

#endif
