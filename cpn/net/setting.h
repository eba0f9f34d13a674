/* Settings, and the tree of their paths, which elaboration walks in step with the instances. */
#ifndef CPN_NET_SETTING_H
#define CPN_NET_SETTING_H

#include "base/suggestion.h"
#include "ml/layout.h"

typedef struct setting_table {
    const cpn_column *columns;
    size_t column_count, row_count;
} setting_table;

typedef struct setting_node setting_node;

typedef struct setting {
    snippet path;               /* "client[*,0].load" */
    snippet value;              /* for a table, only a description */
    const setting_table *table; /* or NULL */
    const char *folder;         /* where a path to a module starts */
    bool varies;                /* it has had another value in an earlier load: see net/journal.h */

    /* Set by setting_enter(): */
    const char *name; /* the last part of the path */
    position name_at;
    const setting_node *node;
    size_t order;
    bool replaced; /* by a later one with the same path */

    /* Set while the net is built: */
    bool reached;
    position hidden_by; /* a <set> or <use> that it had to pass by */
} setting;

/* One segment of a path. The root stands for the top instance. */
struct setting_node {
    const setting_node *parent;
    const char *segment; /* with no spaces */
    position at;
    size_t depth, stars;
    table children;
    ARRAY(setting_node *) patterns; /* the children with a `*` */
    table settings;                 /* by name */
    ARRAY(const char *) seen;       /* the instances directly inside those that it stands for */
    const table *names;             /* the options of the first that it stands for; NULL if there is none */
};

typedef ARRAY(setting_node *) setting_nodes;

/* Reads the path of a setting, and hangs it in the tree. */
void setting_enter(context *cx, setting_node *root, setting *s, size_t order);

/* Adds the children of `node` that stand for the instance called `segment`, which must outlive the tree. */
void setting_descend(context *cx, setting_node *node, const char *segment, setting_nodes *matches);

/* The deeper path wins, then the one with fewer stars, then the later. */
bool setting_outranks(const setting *a, const setting *b);

/* Explains why a setting reached nothing. `close` has been offered the names that the net has. */
_Noreturn void setting_fail_unreached(context *cx, const setting *s, suggestion *close);

/* The list or vector that a table gives. */
word setting_table_value(layouts *all, const setting *s, const layout *of);

#endif
