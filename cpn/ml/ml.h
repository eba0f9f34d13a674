/* The front end of CPN ML: from text to the typed tree. Every function fails with the position and cause. */
#ifndef CPN_ML_ML_H
#define CPN_ML_ML_H

#include "base/model_folder.h"
#include "base/table.h"
#include "ml/tree.h"

typedef struct ml_scope ml_scope;

/* What all the text of one net shares. */
typedef struct ml_world {
    context *cx;
    bool real_time;
    ml_type *unit_type, *bool_type, *int_type, *real_type, *char_type, *string_type, *word_type, *exn_type;
    ml_type *time_type; /* int or real */
    const ml_tycon *list, *vector, *ref, *array;
    const ml_tycon *timed;                    /* datatype 'a timed = op @ of 'a * time */
    ARRAY(const ml_constructor *) exceptions; /* by tag; ML_EXCEPTIONS come first */
    ml_scope *basis;                          /* it has no SYMBOL_STORED, so nothing in it needs evaluating */
    model_folder folder;                      /* all that `use` and TextIO can read */

    /* Private to the front end. */
    size_t bytes_before;          /* of the context, when the user's current declarations began */
    size_t expansions;            /* see ml_count_expansion() */
    bool met_unsupported;         /* set by ml_refuse_unsupported() as it fails */
    table declared;               /* datatypes and exceptions, by what makes two declarations the same */
    ARRAY(const char *) numerals; /* the labels of tuples */
    ml_symbol *all_true;          /* turns a `bool list` into a bool */
    ml_symbol *model_time;        /* CPN'Time.model_time, which is a reference only in name */
    const source *structures;     /* those of the Basis that are checked when they are first named */
    size_t stamp;                 /* numbers the walks that mark what they have seen */
} ml_world;

ml_world *ml_world_new(context *cx, bool real_time);

ml_type *ml_list_type(ml_world *world, ml_type *element);

/* Whether `e` is the Basis's top-level value `name`, such as "++", "`", "empty" or "=". */
bool ml_is_basis(const ml_world *world, const ml_expr *e, const char *name);

/* ---- Scopes ---- */

/* An empty scope inside `parent`, which is the Basis at the outermost. */
ml_scope *ml_scope_new(ml_scope *parent);

/* Copies in all that `from` itself holds: values, types, colour sets, structures and fixities. */
void ml_scope_import(ml_scope *scope, const ml_scope *from);

/* Adds a PARAMETER, DRAW, LOOP or PLACE. A DRAW has the type of what it gives. */
ml_symbol *ml_scope_define(ml_scope *scope, const char *name, ml_symbol_kind kind, ml_type *type,
                           position at);

/* NULL if the name is unknown or a constructor. */
ml_symbol *ml_scope_find(const ml_scope *scope, const char *name);

/* ---- Reading text ---- */

typedef enum ml_level {
    LEVEL_SHARED,   /* top level, evaluated once for the net */
    LEVEL_INSTANCE, /* top level, evaluated for each instance */
    LEVEL_FIRING    /* a transition's `let`: local, and it may use variables */
} ml_level;

/* Checks declarations, adds them to `scope` and appends them to `decls`. If `between` is not NULL it is
 * called after each, and may add to the scope. */
void ml_read_declarations(ml_scope *scope, const snippet *input, ml_level level, ml_decls *decls,
                          void (*between)(void *), void *argument);

typedef enum ml_reading {
    READ_VARIABLES = 1, /* it may use what `var` declares */
    READ_PATTERN = 2,   /* it may hold `_` */
    READ_FRESH = 4,     /* an unknown name is a new SYMBOL_VARIABLE, added to the scope */
    READ_CASUAL = 8     /* as people type values: -3, .5, 5., 5e-2, 1e6 or 1 for a real, 1e6 for an int */
} ml_reading;

/* An expression of the type `expected`, or of any type if that is NULL. `how` is a set of ml_reading. */
ml_expr *ml_read_expression(ml_scope *scope, const snippet *input, ml_type *expected, unsigned how);

/* Expressions with commas between them, each of any type. */
typedef ARRAY(ml_expr *) ml_exprs;
ml_exprs ml_read_expressions(ml_scope *scope, const snippet *input, unsigned how);

/* A guard: bools, with or without brackets, split at its commas and at each outermost `andalso`. An item
 * that is a `bool list` is turned into a bool. Variables and `_` are allowed. */
ml_exprs ml_read_guard(ml_scope *scope, const snippet *input);

/* An arc's inscription or an initial marking, as *tokens* (see tree.h). Time needs `colset` to be timed. */
ml_expr *ml_read_tokens(ml_scope *scope, const snippet *input, const ml_colset *colset, unsigned how);

/* A type with no variables. `colset` is set if the text is just the name of a colour set, else to NULL. */
ml_type *ml_read_type(ml_scope *scope, const snippet *input, const ml_colset **colset);

const ml_colset *ml_read_colset(ml_scope *scope, const snippet *name);

/* A use of `symbol`, which is not polymorphic. */
ml_expr *ml_mention(ml_world *world, ml_symbol *symbol, position at);

/* ---- What an expression depends on ---- */

typedef struct ml_uses {
    /* Each STORED, PARAMETER, DRAW, LOOP, VARIABLE and PLACE that it reads, also through the functions and
     * aliases that it mentions, once, in the order of first mention. */
    ml_symbols symbols;
    /* Its ml_effects, found likewise. A DRAW counts as random and as reading the clock. So does a PARAMETER
     * whose type holds a function; a STORED of such a type has the effects of its declaration. */
    unsigned effects;
    const ml_expr *wild; /* its first `_`, or NULL */
} ml_uses;

/* Adds to `uses`, which starts as all zeros. */
void ml_find_uses(ml_world *world, const ml_expr *e, ml_uses *uses);
void ml_find_decl_uses(ml_world *world, const ml_decl *decl, ml_uses *uses);

#endif
