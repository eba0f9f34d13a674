/* A module as a reader gives it, whatever the format of its file: a tree of elements whose inscriptions are
 * still text. The reader vouches for the shape of the tree: each element stands where it may, and has the
 * attributes that it needs. */
#ifndef CPN_NET_ELEMENT_H
#define CPN_NET_ELEMENT_H

#include "base/table.h"

typedef enum element_kind {
    ELEMENT_MODULE,
    ELEMENT_INTERFACE,
    ELEMENT_DOC, /* readers turn it into its parent's `doc` */
    ELEMENT_IMPORT,
    ELEMENT_DECLARE,
    ELEMENT_PARAM,
    ELEMENT_SLOT,
    ELEMENT_REQUIRE,
    ELEMENT_RUN,
    ELEMENT_PLACE,
    ELEMENT_PORT,
    ELEMENT_TRANSITION,
    ELEMENT_GUARD,
    ELEMENT_LET,
    ELEMENT_IN,
    ELEMENT_OUT,
    ELEMENT_MISS,
    ELEMENT_READ,
    ELEMENT_INHIBIT,
    ELEMENT_RESET,
    ELEMENT_INSTANCE,
    ELEMENT_SET,
    ELEMENT_USE,
    ELEMENT_CONNECT,
    ELEMENT_FOR,
    ELEMENT_IF,
    ELEMENT_ELSE,
    ELEMENT_MONITOR, /* from here on, the observers */
    ELEMENT_ASSERT,
    ELEMENT_STOP,
    ELEMENT_COLLECTOR,
    ELEMENT_ACTION,
    ELEMENT_KINDS
} element_kind;

// clang-format off
#define ATTRIBUTES(X)                                                                                     \
    X(NAME, "name") X(DOC, "doc") X(FORMAT, "format") X(TIME, "time") X(IMPLEMENTS, "implements")         \
    X(TYPE, "type") X(DEFAULT, "default") X(MIN, "min") X(MAX, "max") X(DRAW, "draw")                     \
    X(INTERFACE, "interface") X(TEST, "test") X(UNTIL, "until") X(WARMUP, "warmup") X(STEPS, "steps")     \
    X(COLSET, "colset") X(FUSION, "fusion") X(ORDER, "order") X(SIZE, "size") X(DELAY, "delay")           \
    X(PRIORITY, "priority") X(PLACE, "place") X(ALL, "all") X(MODULE, "module") X(AT, "at")               \
    X(TOWARD, "toward") X(SLOT, "slot") X(PORT, "port") X(VAR, "var") X(FROM, "from") X(TO, "to")         \
    X(IN, "in") X(TRANSITION, "transition") X(MATCH, "match") X(READY, "ready") X(WHEN, "when")           \
    X(UNIT, "unit") X(WEIGHT, "weight") X(INTERNAL, "internal") X(KEEP_DATA, "keep_data") \
    X(SETTABLE, "settable") X(OPTIONAL, "optional") X(ON, "on") X(PLACES, "places") X(TIMED, "timed") \
    X(WIDE, "wide") X(ENABLED, "enabled") X(MESSAGE, "message") X(EARLIEST, "earliest") \
    X(LATEST, "latest") X(DEADLINE, "deadline") X(ON_MISS, "on_miss") X(STREAM, "stream") X(WARN, "warn")
// clang-format on

typedef enum attribute_kind {
#define X(kind, name) ATTRIBUTE_##kind,
    ATTRIBUTES(X)
#undef X
        ATTRIBUTE_KINDS
} attribute_kind;

typedef struct element {
    element_kind kind;
    position at;
    const char *doc; /* "" if there is none; for a <require>, its message */
    snippet text;    /* with no white space at either end, like the attributes; never absent */
    const snippet *attributes[ATTRIBUTE_KINDS]; /* NULL where absent */
    ARRAY(const struct element *) children;
    /* Of a root: the further modules of its file. Each has a NAME, by which they find one another. */
    ARRAY(const struct element *) companions;
} element;

/* Whether the attribute is there and has this value. */
bool element_says(const element *e, attribute_kind attribute, const char *value);

/* The attribute's text, or `otherwise`. */
const char *element_attribute(const element *e, attribute_kind attribute, const char *otherwise);

/* Whether a root is an interface, implements one or has ports, so that it cannot run by itself. */
bool element_is_part(const element *root);

/* What keeps a root from being imported: itself or a child. NULL if it holds only declarations. */
const element *element_beyond_declarations(const element *root);

/* ---- Snippets ---- */

/* The bytes from `start` to before `end`, without white space at either end. */
snippet snippet_trim(context *cx, const snippet *whole, size_t start, size_t end);

/* Text that stands in no source, every byte of which is reported at `at`. */
snippet snippet_at(context *cx, const char *string, position at);

/* Whether it holds only white space and comments of CPN ML. */
bool snippet_is_blank(const snippet *s);

/* The length of the identifier that `string` starts with, or 0. */
size_t identifier_length(const char *string);

/* The first character that is one of `stops` and is outside brackets and quotes, or else the final NUL. */
const char *scan_outside_brackets(const char *string, const char *stops);

/* ---- Files ---- */

typedef struct module_file {
    const char *name;   /* without folder and extension */
    const char *path;   /* as messages show it */
    const char *folder; /* where the names that it uses are looked up first */
    const element *root;
    const table *companions; /* all those of its file, by name; or NULL */
} module_file;

typedef enum module_role { ROLE_TOP, ROLE_INSTANCE, ROLE_IMPORT, ROLE_INTERFACE, ROLE_SLOT } module_role;

typedef struct module_request {
    module_role role;
    const snippet *name;          /* or a path */
    const module_file *from;      /* names are looked up beside it; NULL for the top */
    const char *folder;           /* paths start here; NULL for the folder of `from` */
    const char *interface_name;   /* ROLE_SLOT: as the slot writes it */
    const module_file *interface; /* ROLE_SLOT */
} module_request;

/* How the builder of a net gets its modules. */
typedef struct module_loader {
    /* Gives a file that suits the role, or fails. One file always gives the same pointer. */
    const module_file *(*find)(struct module_loader *self, const module_request *request);
} module_loader;

#endif
