/* The types and exceptions that are built in, and the Basis. */
#include "base/suggestion.h"
#include "ml/colset.h"
#include "ml/value.h"

/* The text of basis/ and of basis/structures/, which the build embeds. */
extern const char ml_basis_text[], ml_structures_text[];
extern const size_t ml_basis_text_length, ml_structures_text_length;

static ml_tycon *tycon_new(context *cx, const char *name, ml_tycon_kind kind, size_t arity) {
    ml_tycon *tycon = NEW(cx, ml_tycon);
    *tycon = (ml_tycon){.name = name, .kind = kind, .arity = arity, .equality = kind != TYCON_EXN};
    tycon->parameters = NEW_ARRAY(cx, ml_type *, arity);
    for (size_t i = 0; i < arity; i++) tycon->parameters[i] = ml_generic_type(cx);
    return tycon;
}

static void add_constructor(context *cx, ml_tycon *tycon, const char *name, ml_type *argument) {
    enum { MOST_CONSTRUCTORS = 2 };
    if (!tycon->constructors) tycon->constructors = NEW_ARRAY(cx, ml_constructor, MOST_CONSTRUCTORS);
    size_t tag = tycon->constructor_count++;
    tycon->constructors[tag] = (ml_constructor){name, tycon, argument, tag};
}

static ml_type *declare_simple(ml_world *world, const ml_tycon *tycon) {
    ml_bind_tycon(world->basis, tycon);
    return ((ml_type_entry *)ml_find(world->basis, SPACE_TYPE, tycon->name))->meaning;
}

static void declare_simple_types(ml_world *world) {
    context *cx = world->cx;
    ml_tycon *truth = tycon_new(cx, "bool", TYCON_DATA, 0);
    add_constructor(cx, truth, "false", NULL);
    add_constructor(cx, truth, "true", NULL);
    world->bool_type = declare_simple(world, truth);
    world->int_type = declare_simple(world, tycon_new(cx, "int", TYCON_INT, 0));
    world->real_type = declare_simple(world, tycon_new(cx, "real", TYCON_REAL, 0));
    world->char_type = declare_simple(world, tycon_new(cx, "char", TYCON_CHAR, 0));
    world->string_type = declare_simple(world, tycon_new(cx, "string", TYCON_STRING, 0));
    world->exn_type = declare_simple(world, tycon_new(cx, "exn", TYCON_EXN, 0));
    world->unit_type = ml_record_type(cx, 0, NULL, NULL, NOWHERE);
    world->time_type = world->real_time ? world->real_type : world->int_type;
    ml_bind_type(world->basis, "unit", world->unit_type);
    ml_bind_type(world->basis, "time", world->time_type);
}

/* The sizes are those of CPN Tools. The Basis gives the last two their proper names. */
static void declare_words(ml_world *world) {
    static const struct {
        const char *name;
        unsigned bits;
    } sizes[] = {{"word", 31}, {"Word8'word", 8}, {"Word32'word", 32}};
    for (size_t i = 0; i < COUNT_OF(sizes); i++) {
        ml_tycon *tycon = tycon_new(world->cx, sizes[i].name, TYCON_WORD, 0);
        tycon->bits = sizes[i].bits;
        ml_type *type = declare_simple(world, tycon);
        if (i == 0) world->word_type = type;
    }
}

static void declare_containers(ml_world *world) {
    context *cx = world->cx;
    ml_tycon *list = tycon_new(cx, "list", TYCON_DATA, 1), *timed = tycon_new(cx, "timed", TYCON_DATA, 1);
    world->list = list;
    world->timed = timed;
    world->vector = tycon_new(cx, "vector", TYCON_VECTOR, 1);
    list->recursive = true;
    add_constructor(cx, list, "nil", NULL);
    add_constructor(cx, list,
                    "::", ml_pair_type(world, list->parameters[0], ml_list_type(world, list->parameters[0])));
    add_constructor(cx, timed, "@", ml_pair_type(world, timed->parameters[0], world->time_type));
    ml_bind_tycon(world->basis, list);
    ml_bind_tycon(world->basis, timed);
    ml_bind_tycon(world->basis, world->vector);
    ml_bind(world->basis, SPACE_FIXITY,
            "::", duplicate(cx, &(ml_fixity){GROUPS_RIGHT, 5}, 1, sizeof(ml_fixity)));
}

static void declare_mutables(ml_world *world) {
    ml_tycon *ref = tycon_new(world->cx, "ref", TYCON_MUTABLE, 1);
    add_constructor(world->cx, ref, "ref", ref->parameters[0]);
    world->ref = ref;
    world->array = tycon_new(world->cx, "array", TYCON_MUTABLE, 1);
    ml_bind_tycon(world->basis, world->ref);
    ml_bind_tycon(world->basis, world->array);
}

static void declare_exceptions(ml_world *world) {
#define X(name) #name,
    static const char *const names[] = {ML_EXCEPTIONS(X)};
#undef X
    for (size_t i = 0; i < EXCEPTION_COUNT; i++) {
        ml_type *argument = i == EXCEPTION_Fail ? world->string_type : NULL;
        ml_bind_constructor(world->basis, names[i], ml_exception_new(world, names[i], argument));
    }
}

/* ---- The Basis ---- */

static const source *basis_source(context *cx, const char *content, size_t length) {
    source origin = {.name = "Basis", .text = content, .length = length, .builtin = true};
    return duplicate(cx, &origin, 1, sizeof origin);
}

static void read_basis(ml_world *world, const source *origin, size_t from, size_t to) {
    ml_decls decls = {0};
    ml_read_declarations(world->basis,
                         &(snippet){origin->text + from, to - from, {origin, (uint32_t)from}, NULL},
                         LEVEL_SHARED, &decls, NULL, NULL);
}

/* In basis/structures/, each declaration starts a line with its keyword, and lasts until the next. */
#define STRUCTURE "\nstructure "
#define FUNCTOR "\nfunctor "

static const char *end_of_declaration(const char *start) {
    const char *end = strchr(start + 1, '\n');
    while (end[1] && strncmp(end, STRUCTURE, strlen(STRUCTURE)) != 0 &&
           strncmp(end, FUNCTOR, strlen(FUNCTOR)) != 0)
        end = strchr(end + 1, '\n');
    return end;
}

void *ml_read_basis_module(ml_world *world, ml_space space, const char *name) {
    const char *head = text_format(world->cx, "%s%s ", space == SPACE_FUNCTOR ? FUNCTOR : STRUCTURE, name);
    const char *all = world->structures->text, *start = strstr(all, head);
    if (!start) return NULL;
    read_basis(world, world->structures, (size_t)(start - all), (size_t)(end_of_declaration(start) - all));
    return table_get(&world->basis->spaces[space], name);
}

void ml_offer_basis_structures(const ml_world *world, suggestion *s) {
    for (const char *at = strstr(world->structures->text, STRUCTURE); at; at = strstr(at, STRUCTURE)) {
        at += strlen(STRUCTURE);
        suggestion_offer(s, text_copy(world->cx, at, strcspn(at, " ")));
    }
}

ml_world *ml_world_new(context *cx, bool real_time) {
    ml_world *world = NEW(cx, ml_world);
    world->cx = cx;
    world->real_time = real_time;
    world->basis = NEW(cx, ml_scope);
    world->basis->world = world;
    declare_simple_types(world);
    declare_words(world);
    declare_containers(world);
    declare_mutables(world);
    declare_exceptions(world);
    world->structures = basis_source(cx, ml_structures_text, ml_structures_text_length);
    read_basis(world, basis_source(cx, ml_basis_text, ml_basis_text_length), 0, ml_basis_text_length);
    world->model_time = ml_scope_find(ml_find(world->basis, SPACE_STRUCTURE, "CPN'Time"), "model_time");
    ml_declare_plain_sets(world);
    world->all_true = ml_generate(world->basis, LEVEL_SHARED, "guard",
                                  "fun it [] = true | it (b :: rest) = b andalso it rest");
    return world;
}

bool ml_is_basis(const ml_world *world, const ml_expr *e, const char *name) {
    if (e->kind != EXPR_SYMBOL && e->kind != EXPR_CONSTRUCTOR) return false;
    const ml_value_entry *entry = ml_find(world->basis, SPACE_VALUE, name);
    return entry && entry->symbol == e->symbol && entry->constructor == e->constructor;
}
