/* What names stand for. */
#ifndef CPN_ML_SCOPE_H
#define CPN_ML_SCOPE_H

#include "base/suggestion.h"
#include "base/text.h"
#include "ml/ml.h"

typedef struct ml_set ml_set;

typedef enum ml_space {
    SPACE_VALUE,     /* ml_value_entry */
    SPACE_TYPE,      /* ml_type_entry; type variables too, with their quotes */
    SPACE_STRUCTURE, /* ml_scope */
    SPACE_SIGNATURE, /* ml_template */
    SPACE_FUNCTOR,   /* likewise */
    SPACE_FIXITY,    /* ml_fixity */
    SPACE_COUNT
} ml_space;

/* A symbol, a constructor or, with neither, another name for (). */
typedef struct ml_value_entry {
    ml_symbol *symbol;
    const ml_constructor *constructor;
    ml_type *type;               /* if it is not a symbol */
    const raised_error *refusal; /* if it is a function that was left out; it then has nothing else */
} ml_value_entry;

typedef struct ml_type_entry {
    size_t arity;
    ml_type **parameters;
    ml_type *meaning;
    ml_set *set; /* if it can be used as a colour set */
} ml_type_entry;

typedef enum ml_grouping { GROUPS_NOT, GROUPS_LEFT, GROUPS_RIGHT } ml_grouping;

typedef struct ml_fixity {
    ml_grouping grouping;
    int precedence;
} ml_fixity;

/* A signature or a functor, which is checked afresh for each structure that it meets. */
typedef struct ml_template {
    struct ml_syntax *text;
    ml_scope *home; /* what names meant where it was declared */
} ml_template;

struct ml_scope {
    ml_world *world;
    ml_scope *parent;
    table spaces[SPACE_COUNT];
    ml_set *set; /* of the structure of a colour set, which gets each member when it is first asked for */
};

void ml_bind(ml_scope *scope, ml_space space, const char *name, void *entry);
void ml_bind_symbol(ml_scope *scope, const char *name, ml_symbol *symbol);
void ml_bind_constructor(ml_scope *scope, const char *name, const ml_constructor *constructor);
ml_type_entry *ml_bind_type(ml_scope *scope, const char *name, ml_type *meaning);

/* Binds the type and its constructors. */
void ml_bind_tycon(ml_scope *scope, const ml_tycon *tycon);

/* Copies in all that `structure` holds, but not its fixities. */
void ml_scope_open(ml_scope *scope, const ml_scope *structure);

/* A scope in which names keep the meanings that they now have in `scope`. */
ml_scope *ml_scope_freeze(const ml_scope *scope);

ml_symbol *ml_symbol_new(context *cx, const char *name, ml_symbol_kind kind, ml_type *type, position at);

/* The innermost meaning of a name with no dots, or NULL. */
void *ml_find(const ml_scope *scope, ml_space space, const char *name);

/* The meaning of a name, which may be long. Fails if it has none; `noun` says what was wanted. */
void *ml_look_up(const ml_scope *scope, ml_space space, const char *name, position at, const char *noun);

/* ---- world.c ---- */

/* Checks a structure or a functor of the Basis that has not been named before, and binds it. NULL if there is
 * none such. */
void *ml_read_basis_module(ml_world *world, ml_space space, const char *name);
void ml_offer_basis_structures(const ml_world *world, suggestion *s);

/* ---- unsupported.c ---- */

/* Fails if `name`, or a structure that it lies in, is known from SML/NJ or CPN Tools and is left out here. */
void ml_refuse_unsupported(ml_world *world, const char *name, position at);

#endif
