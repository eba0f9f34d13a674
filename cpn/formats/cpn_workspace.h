/* What the parts of the reader of .cpn files share. A workspace is such a file's root. */
#ifndef CPN_FORMATS_CPN_WORKSPACE_H
#define CPN_FORMATS_CPN_WORKSPACE_H

#include "base/text.h"
#include "formats/cpn.h"

#define MAX_PAGE_INSTANCES 100000
#define WHITE_SPACE " \t\r\n"

typedef struct page page;
typedef struct net_node net_node;
typedef struct page_instance page_instance;
typedef ARRAY(net_node *) net_nodes;
typedef ARRAY(element *) elements;

typedef struct page_arc {
    const xml_node *xml;
    net_node *place;
} page_arc;

typedef struct fusion_set {
    const char *name;
    const net_node *marked; /* the member that gives the marking */
} fusion_set;

/* A place or a transition. */
struct net_node {
    const xml_node *xml;
    page *page;
    bool is_place;
    size_t index;      /* among its page's places, transitions or substitutions */
    const char *title; /* as drawn, on one line */
    const char *name;  /* an identifier, unique on its page */
    /* A place: */
    fusion_set *fusion;
    const char *lent_as; /* a fusion set of its own, through which the monitors on other pages see it */
    /* A transition: */
    ARRAY(page_arc) arcs;
    page *subpage;
    net_node **sockets; /* for each place of the subpage, or NULL */
};

struct page {
    const xml_node *xml;
    const char *title;
    net_nodes places, transitions, substitutions;
    table names; /* that are taken */
    ARRAY(page_instance *) instances;
    bool is_subpage, is_open; /* it is open while its subpages are instantiated */
    table borrowed;           /* by fusion set, the names of the places that its monitors need */
    elements monitoring;      /* what the monitors add to it */
};

struct page_instance {
    page *page;
    page_instance *parent;
    const net_node *substitution; /* in the parent */
    size_t number;                /* among those of its page, from 1 */
};

/* What a declaration has last made of a name. */
typedef struct declared_name {
    const char *colset; /* of a variable; otherwise NULL */
} declared_name;

typedef struct workspace {
    context *cx;
    const xml_node *net;
    bool real_time;
    bool timed;                    /* some place is */
    table pages, nodes, instances; /* by id */
    ARRAY(page *) page_list;
    ARRAY(page_instance *) roots;
    ARRAY(page_instance *) instance_list;
    table module_names, fusion_names;
    table values;                            /* declared_name */
    table structures;                        /* the names of those declared, and of the colour sets */
    table timed_sets;                        /* by name: non-NULL if it is timed */
    table untimed_sets;                      /* likewise, if it is known not to be */
    table needed;                            /* the names that the net mentions */
    element *declarations, *monitors, *ends; /* the last two are NULL if they are not needed */
    table borrowed, borrowed_names;          /* as for a page, but of `ends` */
    table variants;                          /* by page and the ports that have sockets */
    elements modules;                        /* all but the top */
} workspace;

/* ---- cpn_text.c ---- */

/* The first child of that name. NULL if there is none, or if `parent` is NULL. */
const xml_node *workspace_child(const xml_node *parent, const char *name);

/* "" if it is absent. */
const char *workspace_attribute(const xml_node *node, const char *name);

/* What stands directly in a node, which may be NULL, without the white space around it. */
snippet workspace_content(context *cx, const xml_node *node);

/* Likewise for the `text` of the child `name`; empty if that holds only comments. */
snippet workspace_inscription(context *cx, const xml_node *parent, const char *name);

/* The code of an <ml>. */
snippet workspace_code(context *cx, const xml_node *ml);

/* On one line, with single spaces. */
const char *workspace_title(context *cx, const char *string);

/* An identifier like `title`, or else `otherwise`, which is not among `taken` in any letter case, and which
 * it adds to them. */
const char *workspace_name(context *cx, table *taken, const char *title, const char *otherwise);

/* Errors from `node` on say this. */
void workspace_label(context *cx, const xml_node *node, const char *label);

element *workspace_element(context *cx, element *parent, element_kind kind, position at);
void workspace_set(context *cx, element *e, attribute_kind attribute, const char *value);
void workspace_set_code(context *cx, element *e, attribute_kind attribute, snippet value);

/* Code that is put together from the file's text and the reader's own. Start it as all zeros but for `at`. */
typedef struct draft {
    context *cx;
    position at; /* where the reader's own text is reported */
    ARRAY(char) bytes;
    ARRAY(uint32_t) offsets;
} draft;

void draft_add(draft *d, snippet s);
void draft_printf(draft *d, const char *format, ...) PRINTF_LIKE(2, 3);
snippet draft_finish(draft *d);

/* ---- cpn_words.c ---- */

bool workspace_is_in_name(char c);

/* A name, a number, a string or a mark of punctuation. Any text has them, however wrong it is. */
typedef struct code_word {
    const char *text;
    size_t start, end;
    size_t depth; /* in brackets, and between `let` or `struct` and `end`. These themselves are outside. */
} code_word;

/* There is an empty word behind the last. */
typedef ARRAY(code_word) code_words;
code_words workspace_words(context *cx, const snippet *code);

/* Whether the word is one of those in `list`, which has a space after each. */
bool word_among(const code_word *w, const char *list);

/* Adds to w->needed. */
void workspace_need(workspace *w, const snippet *code);

/* ---- cpn_declarations.c ---- */

void workspace_read_declarations(workspace *w);

/* Once w->needed is complete. */
void workspace_excuse_declarations(workspace *w);

/* The colour set of a variable, or NULL if the name is none. */
const char *workspace_variable(const workspace *w, const char *name);

/* ---- cpn_pages.c ---- */

/* Reads the pages' nodes, the fusion sets and the tree of instances. */
void workspace_read_pages(workspace *w);

/* The name of a place's colour set. */
snippet workspace_colset(const workspace *w, const net_node *place);

/* ---- cpn_transitions.c ---- */

void workspace_write_transition(workspace *w, element *parent, const net_node *transition);

/* The variables that a transition's inscriptions mention, as the keys of a table. */
table workspace_variables(const workspace *w, const net_node *transition);

/* ---- cpn_monitors.c ---- */

void workspace_read_monitors(workspace *w);

/* ---- cpn.c ---- */

/* A companion of the top module, which imports the declarations if there are any yet. */
element *workspace_module(workspace *w, const char *title, position at);

#endif
