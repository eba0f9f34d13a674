/* The state of elaboration. Instances are built depth first, and all those at one depth take turns with one
 * frame, so its arrays and tables are allocated once and each name is stored once. */
#ifndef CPN_NET_BUILDER_H
#define CPN_NET_BUILDER_H

#include "net/elaborate.h"

/* One turn of a <for>, or the whole body outside all loops. */
typedef struct turn {
    const struct turn *outer;
    size_t depth;
    uint64_t key;  /* of its random streams */
    size_t number; /* within its instance */
    word *values;  /* of all the loops so far */
} turn;

/* A statement that elaboration reaches. */
typedef struct item {
    statement *statement;
    const turn *turn;
} item;

typedef ARRAY(item) items;

/* What a name means in the instance with this `stamp`. Under any other, the name is not declared. */
typedef struct entry {
    size_t stamp;
    const char *name;
    const statement *statement;
    size_t index; /* in the net, of a place or a transition */
    size_t count; /* of an array's elements, a connection's uses or a monitor's appearances */
    const struct entry
        *other; /* a connection: the parent's place, or what the names of its places start with */
} entry;

typedef ARRAY(const entry *) entries;

typedef struct cells {
    bool has_at, has_toward;
    int64_t at[2], toward[2];
} cells;

typedef enum progress { NOT_BEGUN, UNDER_WAY, DONE } progress;

typedef struct frame {
    struct frame *parent, *child;
    size_t depth;    /* in instances */
    size_t segments; /* in the path */
    size_t stamp;
    const module *module;
    net_instance *instance;
    position at; /* of its <instance> */
    cells cells;
    ARRAY(choice) choices;    /* for each option */
    ARRAY(progress) progress; /* for each datum */
    ARRAY(bool) varies;       /* likewise: whether it is in the journal */
    setting_nodes nodes;      /* those that stand for it */
    ARRAY(setting *) passing; /* those that go on to the instances inside it */
    items clauses, items;
    size_t turn_count;
    ARRAY(entry *) connections;
    table places, arrays, transitions, instances, ports, monitors, distinctions, gathered;
} frame;

typedef struct builder {
    context *cx;
    checker *checker;
    const module *top;
    net_evaluator *evaluator;
    journal *journal; /* or NULL */
    net *flat;
    const setting_node *settings; /* the root */
    size_t instance_count, turn_count, path_bytes;
    size_t instances_reached; /* built or not, so that too many are refused early */
    table warned;             /* the <require>s that have */
    size_t shared_done, shared_room;
    table settings_read; /* a setting as a module reads it */
    table fusions, monitors;
    table ordinals;             /* for a module, the number of its instances so far */
    table queues;               /* for a place_decl, its copy that is first in first out */
    text name;                  /* under construction */
    ARRAY(const datum *) chain; /* under evaluation, outermost first */
} builder;

/* ---- build_choices.c ---- */

/* Gives each option the default, before the clauses and settings have their say. */
void build_begin_choices(builder *b, frame *f);
void build_assign(builder *b, frame *f, const item *clause);

/* Lets the settings and the ancestors decide what they may, and offers the choices to the instances inside
 * until the end. */
void build_settle_choices(builder *b, frame *f);
void build_end_choices(const frame *f);

/* ---- build_values.c ---- */

/* Fills the instance's data, and checks it. */
void build_values(builder *b, frame *f);

/* Evaluates a formula of an instance's body. */
void build_evaluate(builder *b, const frame *f, formula *what, const turn *t, word *result);
int64_t build_integer(builder *b, const frame *f, formula *what, const turn *t);

/* ---- settable.c ---- */

/* What gives a datum of a shared module its value: a setting, or else its declaration. */
formula *build_shared_value(builder *b, const module *m, const datum *d);

/* ---- build_names.c ---- */

/* Appends the statements that a block of the instance `f` reaches. */
void build_expand(builder *b, frame *f, const block *body, const turn *t, items *out);

/* "path.segment"; `path` itself if `segment` is NULL. */
const char *build_path(builder *b, const char *path, const char *segment);

/* Sets b->name. */
void build_name(builder *b, const frame *f, const indexed_name *name, const turn *t);

/* Each of these adds to the index of b->name. */
void build_add_index(builder *b, const char *indices, size_t length);
void build_add_integer(builder *b, int64_t index);
void build_add_loops(builder *b, const block *in, size_t count, const turn *t);

/* The entry for b->name, made if need be; and that entry only if it is declared in the instance. */
entry *build_entry(builder *b, table *names);
entry *build_find(const builder *b, const frame *f, const table *names);

/* Declares b->name. */
entry *build_declare(builder *b, const frame *f, table *names, const statement *s);

/* The one place or transition that a reference means. */
const entry *build_resolve(builder *b, const frame *f, const reference *r, const turn *t);

/* Says that there is nothing called b->name. */
_Noreturn void build_fail_absent(builder *b, const frame *f, const reference *r);

/* Remembers a place or transition for the observers that watch many, and gives those for one observer. */
void build_gather(builder *b, frame *f, const entry *member, const turn *t);
entries build_gathered(builder *b, frame *f, const reference *r, const turn *t);

void build_check_count(const builder *b, size_t count, size_t limit, const char *what, position at);

/* Overrides `c` with the statement's `at` and `toward`. */
void build_cells(builder *b, const frame *f, const item *it, cells *c);

/* ---- build_places.c ---- */

void build_connect(builder *b, frame *f, const item *clause);
void build_place(builder *b, frame *f, const item *it);
void build_check_connections(builder *b, const frame *f);

/* The index in the net of the place that a reference means. */
size_t build_place_of(builder *b, const frame *f, const reference *r, const turn *t);

/* ---- build_observers.c ---- */

void build_count_monitor(builder *b, frame *f, const item *it);
void build_observer(builder *b, frame *f, const item *it);

#endif
