/* What the parts of the PNML reader share. Sorts become colour sets, and terms become CPN ML. */
#ifndef CPN_FORMATS_PNML_READER_H
#define CPN_FORMATS_PNML_READER_H

#include "base/table.h"
#include "base/text.h"
#include "formats/pnml.h"

#define MAX_PNML_DEPTH 1000 /* of sorts and terms, through the declarations that they refer to */

typedef enum pnml_sort_kind {
    SORT_DOT,
    SORT_BOOL,
    SORT_RANGE,
    SORT_INTEGERS, /* from `low` on */
    SORT_ENUMERATION,
    SORT_PRODUCT
} pnml_sort_kind;

typedef struct pnml_sort {
    pnml_sort_kind kind;
    position at;
    const char *name; /* of its colour set; NULL until it needs one */
    int64_t low, high;
    ARRAY(const char *) constants;
    ARRAY(struct pnml_sort *) parts;
    size_t leaves; /* the components of its values, through nested products */
    bool infinite, has_steps;
    struct pnml_sort *divides; /* a partition: the sort whose values it groups */
} pnml_sort;

/* `copies` of one value, or of a multiset. */
typedef struct pnml_summand {
    int64_t copies;
    const char *code;
    bool is_multiset;
} pnml_summand;

/* A value is one summand, of one copy. All code is atomic: it needs no brackets round it. */
typedef struct pnml_term {
    pnml_sort *sort;
    bool is_value;
    ARRAY(pnml_summand) summands;
} pnml_term;

typedef enum pnml_meaning {
    MEANS_SORT,
    MEANS_VARIABLE,
    MEANS_CONSTANT,
    MEANS_GROUP,
    MEANS_OPERATOR
} pnml_meaning;

typedef struct pnml_declaration {
    pnml_meaning meaning;
    const xml_node *node;
    const xml_node *owner; /* CONSTANT, GROUP: the sort that lists it */
    const char *name;
    pnml_sort *sort;
    bool in_progress;
    const pnml_term *argument; /* VARIABLE: what it stands for, while it is an operator's parameter */
    const element *matched_in; /* VARIABLE: the last transition that has it in a pattern */
} pnml_declaration;

typedef struct pnml_node pnml_node;
typedef struct pnml_level pnml_level;

typedef struct pnml_arc {
    const xml_node *xml;
    element_kind kind; /* IN, OUT, INHIBIT or RESET */
    pnml_node *place;
} pnml_arc;

/* A place, a transition, or a reference to one. */
struct pnml_node {
    const xml_node *xml;
    const char *id, *name;
    bool is_place, replaced; /* `replaced`: a transition that stands for a subprocess */
    const pnml_level *level;
    pnml_node *original; /* itself, or for a reference NULL until it is known */
    bool followed;
    size_t connection; /* its place among those of the transition that is being read */
    pnml_sort *sort;
    int64_t capacity;     /* 0 is no bound */
    const char *contents; /* the variable for the list of its tokens, once one is needed */
    ARRAY(pnml_arc) arcs;
};

typedef struct pnml_reader {
    context *cx;
    element *module;
    table value_names, sort_names; /* taken, in the whole file */
    size_t made_names, depth, code_bytes;
    pnml_sort *dot, *boolean, *integer;
    const char *colour; /* the one that PIPE's tokens have */
    bool has_contents_set;

    /* Of the present net. */
    table nodes, place_names, transition_names;
    table sorts, variables, operators; /* pnml_declaration by id */
    element *transition;               /* the one whose inputs are being read */
    bool in_pattern, rehearsing;
} pnml_reader;

/* ---- pnml_labels.c ---- */

/* NULL if there is none. A child that is there twice is an error. */
const xml_node *pnml_child(const pnml_reader *r, const xml_node *node, const char *name);

const char *pnml_required(const pnml_reader *r, const xml_node *node, const char *attribute);

/* The children, without those that only decorate. */
typedef ARRAY(const xml_node *) pnml_children;
pnml_children pnml_content(const pnml_reader *r, const xml_node *node);
const xml_node *pnml_only_child(const pnml_reader *r, const xml_node *node);

/* Fails on a child or an attribute that is not listed, with spaces between, and does more than decorate. */
void pnml_admit(const pnml_reader *r, const xml_node *node, const char *children, const char *attributes);

/* The same for a place, a transition or an arc, which has no text either. */
void pnml_admit_node(const pnml_reader *r, const xml_node *node, const char *children,
                     const char *attributes);
_Noreturn void pnml_refuse(const pnml_reader *r, const xml_node *node, const char *where);

/* The text of the child or attribute `name`, however the editor writes it; "" if there is none. */
snippet pnml_label(const pnml_reader *r, const xml_node *node, const char *name);

/* The term or sort of the child `name`, or NULL. */
const xml_node *pnml_structure(const pnml_reader *r, const xml_node *node, const char *name);

int64_t pnml_integer(const pnml_reader *r, const xml_node *node, const char *attribute);

/* A number of tokens, or `otherwise` if the label is empty. */
int64_t pnml_count(pnml_reader *r, const snippet *label, int64_t otherwise);

/* ---- pnml_names.c ---- */

typedef enum pnml_name_kind { NAME_PLACE, NAME_TRANSITION, NAME_SORT, NAME_VALUE } pnml_name_kind;

/* Takes `id` as a name, if it is one and is free; otherwise gives NULL. */
const char *pnml_exact_name(pnml_reader *r, pnml_name_kind kind, const char *id);

/* Takes the free name that is nearest to the id of `node`. */
const char *pnml_name(pnml_reader *r, pnml_name_kind kind, const xml_node *node);

/* A name that no id can give. */
const char *pnml_made_name(pnml_reader *r, const char *stem);

element *pnml_element(const pnml_reader *r, element *parent, element_kind kind, position at,
                      const char *code);
void pnml_set(const pnml_reader *r, element *e, attribute_kind attribute, const char *value);
void pnml_declare(pnml_reader *r, position at, const char *format, ...) PRINTF_LIKE(3, 4);

/* Formats code, of which a file may make only so much. */
const char *pnml_code(pnml_reader *r, position at, const char *format, ...) PRINTF_LIKE(3, 4);
const char *pnml_numeral(pnml_reader *r, position at, int64_t n);

/* ---- pnml_sorts.c ---- */

void pnml_begin_sorts(pnml_reader *r, position at);
void pnml_note_declarations(pnml_reader *r, const xml_node *label);

/* The declaration that an attribute of `node` names, with its sort and name worked out. */
pnml_declaration *pnml_declared(pnml_reader *r, const table *among, const xml_node *node,
                                const char *attribute);

pnml_sort *pnml_read_sort(pnml_reader *r, const xml_node *node);
pnml_sort *pnml_product(pnml_reader *r, pnml_sort *const *parts, size_t count, position at);
const char *pnml_colset(pnml_reader *r, pnml_sort *sort);

/* Declares the functions S'next and S'previous, and gives S. */
const char *pnml_steps(pnml_reader *r, pnml_sort *sort, position at);

/* Fails unless the values of the two have one type. */
void pnml_expect_sort(pnml_reader *r, pnml_sort *found, pnml_sort *wanted, position at);

void pnml_descend(pnml_reader *r, position at);

/* ---- pnml_multisets.c ---- */

pnml_term pnml_value(pnml_reader *r, pnml_sort *sort, const char *code);
pnml_term pnml_multiset(pnml_reader *r, pnml_sort *sort, const char *code);
int64_t pnml_sum(const pnml_reader *r, int64_t a, int64_t b, position at);

/* Adds `copies` of `more`. */
void pnml_add(pnml_reader *r, pnml_term *sum, const pnml_term *more, int64_t copies, position at);

/* Every combination of the parts' tokens. */
pnml_term pnml_tuple(pnml_reader *r, pnml_term *parts, size_t count, position at);

/* The code of a term as a multiset, with no brackets round it. */
const char *pnml_tokens(pnml_reader *r, const pnml_term *term, position at);

/* ---- pnml_terms.c ---- */

/* `wanted` may be NULL. */
pnml_term pnml_read_term(pnml_reader *r, const xml_node *node, pnml_sort *wanted);

/* Adds a <guard> for each conjunct. */
void pnml_read_condition(pnml_reader *r, const xml_node *node, element *transition);

/* ---- pnml_nodes.c ---- */

pnml_arc pnml_read_arc(pnml_reader *r, const xml_node *xml, pnml_node *place, bool from_place);
void pnml_write_place(pnml_reader *r, pnml_node *place, element *parent);
void pnml_write_transition(pnml_reader *r, const pnml_node *transition, element *parent);

#endif
