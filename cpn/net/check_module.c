/* Checking the head of a module: its interface, imports, declarations, parameters and slots. */
#include "base/text.h"
#include "net/checked.h"

#include <string.h>

enum { MAX_OPTIONS = 10000, MAX_IMPORT_DEPTH = 200 };

/* What is known of a file, whoever uses it. */
typedef struct file_record {
    const module *module;       /* as the module of instances */
    const module *declarations; /* as a shared import */
    bool importing;             /* its imports are being followed */
    bool surveyed, has_options;
    ARRAY(const module_file *) imports;
} file_record;

static file_record *record_of(checker *c, const module_file *file) {
    file_record *r = table_find(&c->files, (const void *)&file, sizeof(void *));
    if (r) return r;
    const snippet *time = file->root->attributes[ATTRIBUTE_TIME];
    if (time && element_says(file->root, ATTRIBUTE_TIME, "real") != c->world->real_time)
        fail(c->cx, time->start,
             "this file needs %s time, but the net has %s time\nthe top module decides, "
             "with <module time=\"%s\">",
             time->text, c->world->real_time ? "real" : "int", time->text);
    r = NEW(c->cx, file_record);
    table_store(c->cx, &c->files, (const void *)&file, sizeof(void *), r);
    return r;
}

static const module_file *find_file(checker *c, module_role role, const snippet *name,
                                    const module_file *from) {
    return c->loader->find(c->loader, &(module_request){.role = role, .name = name, .from = from});
}

/* Finds a file's imports, and whether it or they have options. */
static const file_record *survey(checker *c, const module_file *file, size_t depth) {
    file_record *r = record_of(c, file);
    if (r->surveyed) return r;
    r->importing = true;
    for (size_t i = 0; i < file->root->children.count; i++) {
        const element *e = file->root->children.items[i];
        if (e->kind == ELEMENT_PARAM || e->kind == ELEMENT_SLOT) r->has_options = true;
        if (e->kind != ELEMENT_IMPORT) continue;
        const snippet *name = e->attributes[ATTRIBUTE_NAME];
        const module_file *imported = find_file(c, ROLE_IMPORT, name, file);
        if (record_of(c, imported)->importing)
            fail(c->cx, name->start, "the imports go in a circle: `%s` leads back to `%s`", name->text,
                 file->name);
        if (depth == MAX_IMPORT_DEPTH)
            fail(c->cx, name->start, "imports are nested more than %d deep", MAX_IMPORT_DEPTH);
        if (survey(c, imported, depth + 1)->has_options) r->has_options = true;
        PUSH(c->cx, r->imports, imported);
    }
    r->importing = false;
    r->surveyed = true;
    return r;
}

/* ---- Options and data ---- */

static lineage *lineage_of(checker *c, const element *e) {
    lineage *l = table_find(&c->lineages, (const void *)&e, sizeof(void *));
    if (l) return l;
    l = NEW(c->cx, lineage);
    table_store(c->cx, &c->lineages, (const void *)&e, sizeof(void *), l);
    return l;
}

static option *add_option(checker *c, module *m, const module_file *file, ml_scope *scope, const element *e) {
    const snippet *name = e->attributes[ATTRIBUTE_NAME];
    const option *earlier = table_get(&m->option_names, check_identifier(c, name));
    if (earlier)
        fail(c->cx, name->start, "there is already a %s called `%s`\nit is at %s:%zu",
             earlier->interface ? "slot" : "parameter", name->text, earlier->file->path,
             source_locate(earlier->element->at).line);
    if (m->options.count == MAX_OPTIONS)
        fail(c->cx, e->at, "a module may have at most %d parameters and slots", MAX_OPTIONS);
    option *o = NEW(c->cx, option);
    *o = (option){.name = name->text, .element = e, .file = file, .scope = scope, .index = m->options.count};
    if (file != m->file) o->lineage = lineage_of(c, e);
    if (e->kind == ELEMENT_SLOT)
        o->interface = find_file(c, ROLE_INTERFACE, e->attributes[ATTRIBUTE_INTERFACE], file);
    PUSH(c->cx, m->options, o);
    table_put(c->cx, &m->option_names, o->name, o);
    return o;
}

static datum *add_datum(checker *c, module *m, ml_symbol *const *symbols, size_t count, position at) {
    size_t *words = m->shared ? &c->shared_words : &m->data_words;
    datum *d = NEW(c->cx, datum);
    *d = (datum){.name = count ? symbols[0]->name : "_", .at = at, .index = m->data.count, .offset = *words};
    for (size_t i = 0; i < count; i++) {
        ml_symbol *s = symbols[i];
        s->offset = *words;
        *words += s->kind == SYMBOL_DRAW ? 1 : program_layout(c->program, s->type, at)->width;
        table_store(c->cx, &m->symbol_data, (const void *)&s, sizeof(void *), d);
    }
    d->width = *words - d->offset;
    PUSH(c->cx, m->data, d);
    return d;
}

/* The parameters of one file that wait for their types to be declared. */
typedef struct waiting {
    checker *checker;
    module *module;
    ARRAY(option *) parameters;
} waiting;

static void define_parameter(checker *c, module *m, option *o, ml_type *type) {
    ml_symbol_kind kind = element_says(o->element, ATTRIBUTE_DRAW, "true") ? SYMBOL_DRAW : SYMBOL_PARAMETER;
    o->symbol = ml_scope_define(o->scope, o->name, kind, type, o->element->attributes[ATTRIBUTE_NAME]->start);
    datum *d = add_datum(c, m, &o->symbol, 1, o->element->at);
    d->parameter = o;
    o->datum = d;
}

static void define_ready_parameters(void *argument) {
    waiting *w = argument;
    size_t kept = 0;
    for (size_t i = 0; i < w->parameters.count; i++) {
        option *o = w->parameters.items[i];
        ml_type *type =
            formula_try_type(w->checker, o->scope, o->element->attributes[ATTRIBUTE_TYPE], &o->colset);
        if (type) define_parameter(w->checker, w->module, o, type);
        else w->parameters.items[kept++] = o;
    }
    w->parameters.count = kept;
}

static void add_values(checker *c, module *m, const ml_decls *decls) {
    for (size_t i = 0; i < decls->count; i++) {
        const ml_decl *decl = decls->items[i];
        if (decl->kind != DECL_VAL) continue;
        datum *d = add_datum(c, m, decl->symbols.items, decl->symbols.count, decl->at);
        d->value = formula_of_declaration(c, m, decl, d);
        if (d->value->effects & EFFECT_STATE) {
            if (m->last_stateful) PUSH(c->cx, d->value->needs, m->last_stateful);
            m->last_stateful = d;
        }
        /* Two files, or one, may declare the same name twice, and the two must not draw alike. */
        size_t *earlier = table_get(&m->value_names, d->name);
        if (earlier || table_get(&m->option_names, d->name))
            d->value->stream = text_format(c->cx, "%s#%zu", d->name, earlier ? ++*earlier : 0);
        if (!earlier) table_put(c->cx, &m->value_names, d->name, NEW(c->cx, size_t));
    }
}

typedef struct declaring {
    waiting *waiting;
    const element *root;
    ml_scope *scope;
    ml_decls decls;
    const element *element; /* the <declare> under way */
    size_t finished;        /* of the `decls` */
} declaring;

static void end_declaration(void *argument) {
    declaring *d = argument;
    if (element_says(d->element, ATTRIBUTE_SETTABLE, "true"))
        check_settable(d->waiting->checker, d->scope, &d->decls, d->finished);
    d->finished = d->decls.count;
    define_ready_parameters(d->waiting);
}

static void read_declare(void *argument) {
    declaring *d = argument;
    ml_level level = d->waiting->module->shared ? LEVEL_SHARED : LEVEL_INSTANCE;
    ml_read_declarations(d->scope, &d->element->text, level, &d->decls, end_declaration, d);
}

/* A file that is included in many modules is read as often. */
static void note_skipped(checker *c, const element *e) {
    if (table_find(&c->skipped, (const void *)&e, sizeof(void *))) return;
    table_store(c->cx, &c->skipped, (const void *)&e, sizeof(void *), c);
    const char *cause = c->cx->error.message;
    const char *notice =
        text_format(c->cx, "%s:%zu: a declaration that the net does not need is left out: %.*s",
                    e->at.source->name, source_locate(e->text.start).line, (int)strcspn(cause, "\n"), cause);
    PUSH(c->cx, c->notices, notice);
}

static void read_declarations(void *argument) {
    declaring *d = argument;
    checker *c = d->waiting->checker;
    for (size_t i = 0; i < d->root->children.count; i++) {
        const element *e = d->element = d->root->children.items[i];
        if (e->kind != ELEMENT_DECLARE) continue;
        if (element_says(e, ATTRIBUTE_SETTABLE, "true") && !d->waiting->module->shared)
            fail(c->cx, e->at,
                 "`settable` is for an imported file with no parameters or slots\nwrite a <param> here");
        if (!element_says(e, ATTRIBUTE_OPTIONAL, "true")) read_declare(d);
        else if (!formula_attempt(c->cx, read_declare, d)) note_skipped(c, e);
    }
}

/* A declaration that trips over a parameter with no type yet would otherwise just call it unknown. */
static _Noreturn void fail_declaring(checker *c, const waiting *w) {
    position at = c->cx->error.at;
    const char *token = at.source && at.source->text ? at.source->text + at.offset : "";
    for (size_t i = 0; i < w->parameters.count; i++) {
        const option *o = w->parameters.items[i];
        if (identifier_length(token) == strlen(o->name) && strncmp(token, o->name, strlen(o->name)) == 0)
            fail(c->cx, at, "the parameter `%s` is used before its type `%s` is declared", o->name,
                 o->element->attributes[ATTRIBUTE_TYPE]->text);
    }
    fail_again(c->cx);
}

static void read_own_head(checker *c, module *m, const module_file *file, ml_scope *scope) {
    waiting w = {c, m, {0}};
    for (size_t i = 0; i < file->root->children.count; i++) {
        const element *e = file->root->children.items[i];
        if (e->kind == ELEMENT_PARAM) PUSH(c->cx, w.parameters, add_option(c, m, file, scope, e));
        if (e->kind == ELEMENT_SLOT) add_option(c, m, file, scope, e);
        if (e->kind == ELEMENT_REQUIRE) PUSH(c->cx, m->requirements, (requirement){e, scope, NULL});
    }
    define_ready_parameters(&w);
    declaring d = {.waiting = &w, .root = file->root, .scope = scope};
    if (!formula_attempt(c->cx, read_declarations, &d)) fail_declaring(c, &w);
    for (size_t i = 0; i < w.parameters.count; i++) {
        option *o = w.parameters.items[i];
        define_parameter(c, m, o, ml_read_type(scope, o->element->attributes[ATTRIBUTE_TYPE], &o->colset));
    }
    add_values(c, m, &d.decls);
}

/* ---- What may use any declaration ---- */

static formula *check_bound(checker *c, const module *m, const option *o, attribute_kind which) {
    const snippet *bound = o->element->attributes[which];
    if (!bound) return NULL;
    if (o->symbol->kind == SYMBOL_DRAW || !type_is_number(c, o->symbol->type))
        fail(c->cx, bound->start,
             "only an int or a real that is not drawn can have `min` and `max`\n"
             "use <require> or <assert> for anything else");
    return formula_of_value(c, m, o->scope, NULL, o, bound, FROM_FILE);
}

static formula *check_legal(checker *c, const module *m, const option *o) {
    if (!o->colset || !o->colset->legal || o->symbol->kind == SYMBOL_DRAW) return NULL;
    position at = o->element->at;
    ml_expr *parts[] = {ml_mention(c->world, o->colset->legal, at), ml_mention(c->world, o->symbol, at)};
    ml_expr *call = NEW(c->cx, ml_expr);
    *call = (ml_expr){.kind = EXPR_APPLY, .type = c->world->bool_type, .at = at, .count = COUNT_OF(parts)};
    call->parts = (ml_expr **)duplicate(c->cx, (const void *)parts, 1, sizeof parts);
    return formula_new(c, m, call, NULL, o->name);
}

static void check_defaults(checker *c, module *m) {
    for (size_t i = 0; i < m->options.count; i++) {
        option *o = m->options.items[i];
        const snippet *initial = o->element->attributes[ATTRIBUTE_DEFAULT];
        if (o->interface) continue;
        if (initial) o->initial = formula_of_value(c, m, o->scope, NULL, o, initial, FROM_FILE);
        o->min = check_bound(c, m, o, ATTRIBUTE_MIN);
        o->max = check_bound(c, m, o, ATTRIBUTE_MAX);
        o->legal = check_legal(c, m, o);
    }
    for (size_t i = 0; i < m->requirements.count; i++) {
        requirement *r = &m->requirements.items[i];
        const snippet *test = r->element->attributes[ATTRIBUTE_TEST];
        r->test =
            formula_new(c, m, ml_read_expression(r->scope, test, c->world->bool_type, 0), NULL, test->text);
    }
}

/* A net in real time may still count its limits in ints. */
static formula *check_limit(checker *c, const module *m, const snippet *limit, ml_type *type) {
    if (!limit) return NULL;
    ml_expr *e = formula_try_expression(c, m->scope, limit, c->world->int_type, READ_CASUAL);
    if (!e) e = ml_read_expression(m->scope, limit, type, READ_CASUAL);
    formula *f = formula_new(c, m, e, NULL, limit->text);
    f->at = limit->start;
    return f;
}

static void check_run(checker *c, module *m) {
    bool seen = false;
    for (size_t i = 0; i < m->file->root->children.count; i++) {
        const element *e = m->file->root->children.items[i];
        if (e->kind != ELEMENT_RUN) continue;
        if (seen) fail(c->cx, e->at, "a module may have only one <run>");
        seen = true;
        m->keeps_data = element_says(e, ATTRIBUTE_KEEP_DATA, "true");
        m->until = check_limit(c, m, e->attributes[ATTRIBUTE_UNTIL], c->world->time_type);
        m->warmup = check_limit(c, m, e->attributes[ATTRIBUTE_WARMUP], c->world->time_type);
        m->steps = check_limit(c, m, e->attributes[ATTRIBUTE_STEPS], c->world->int_type);
    }
}

/* ---- Files ---- */

static ml_scope *read_head(checker *c, module *m, const module_file *file);

static const module *check_shared(checker *c, const module_file *file) {
    file_record *r = record_of(c, file);
    if (r->declarations) return r->declarations;
    module *m = NEW(c->cx, module);
    m->file = file;
    m->shared = true;
    m->scope = read_head(c, m, file);
    check_defaults(c, m);
    PUSH(c->cx, c->shared, m);
    r->declarations = m;
    return m;
}

/* Each file has a scope of its own, so that it never sees the names of the module that includes it. */
static ml_scope *read_head(checker *c, module *m, const module_file *file) {
    ml_scope *scope = table_find(&m->included, (const void *)&file, sizeof(void *));
    if (scope) return scope;
    scope = ml_scope_new(c->world->basis);
    const file_record *r = survey(c, file, 0);
    if (file == m->file && m->interface) ml_scope_import(scope, read_head(c, m, m->interface));
    for (size_t i = 0; i < r->imports.count; i++) {
        const module_file *imported = r->imports.items[i];
        bool included = survey(c, imported, 0)->has_options;
        ml_scope_import(scope, included ? read_head(c, m, imported) : check_shared(c, imported)->scope);
    }
    read_own_head(c, m, file, scope);
    table_store(c->cx, &m->included, (const void *)&file, sizeof(void *), scope);
    return scope;
}

static void check_implements(checker *c, const module *m, const option *slot, position at) {
    if (m->interface != slot->interface)
        fail(c->cx, at, "the slot `%s` needs a module that implements `%s`\n`%s` implements `%s`", slot->name,
             slot->interface->path, m->file->path, m->interface->path);
}

const module *check_slot_module(checker *c, const option *slot, const snippet *name, const module_file *from,
                                const char *folder) {
    module_request request = {
        ROLE_SLOT, name, from, folder, slot->element->attributes[ATTRIBUTE_INTERFACE]->text, slot->interface};
    const module *m = check_module(c, c->loader->find(c->loader, &request));
    check_implements(c, m, slot, name->start);
    return m;
}

const module *check_module(checker *c, const module_file *file) {
    file_record *r = record_of(c, file);
    if (r->module) return r->module;
    module *m = NEW(c->cx, module);
    m->file = file;
    m->data_words = DATA_FIRST_FREE;
    const snippet *implements = file->root->attributes[ATTRIBUTE_IMPLEMENTS];
    if (implements) m->interface = find_file(c, ROLE_INTERFACE, implements, file);
    m->scope = read_head(c, m, file);
    check_defaults(c, m);
    check_run(c, m);
    if (m->interface) check_declare_body(c, m, m->interface, read_head(c, m, m->interface));
    check_declare_body(c, m, file, m->scope);

    /* From here on, checking may lead back to this module. */
    r->module = m;
    PUSH(c->cx, c->modules, m);
    for (size_t i = 0; i < m->options.count; i++) {
        option *o = m->options.items[i];
        const snippet *initial = o->element->attributes[ATTRIBUTE_DEFAULT];
        if (o->interface && initial) o->initial_module = check_slot_module(c, o, initial, o->file, NULL);
    }
    check_body(c, m);
    return m;
}

checker *checker_new(context *cx, module_loader *loader, const module_file *top) {
    checker *c = NEW(cx, checker);
    c->cx = cx;
    c->loader = loader;
    c->world = ml_world_new(cx, element_says(top->root, ATTRIBUTE_TIME, "real"));
    c->world->folder = model_folder_of(cx, top->path);
    c->program = program_new(c->world);
    const ml_colset *colset = NULL;
    snippet pair = snippet_at(cx, "int * int", top->root->at);
    c->cell_type = ml_read_type(c->world->basis, &pair, &colset);
    snippet optional = snippet_at(cx, "int option", top->root->at);
    c->option = ml_resolve(ml_read_type(c->world->basis, &optional, &colset))->tycon;
    return c;
}
