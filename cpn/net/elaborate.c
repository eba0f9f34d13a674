/* Building the instances, from the top down. */
#include "base/random.h"
#include "base/suggestion.h"
#include "net/builder.h"

static void build_transition(builder *b, frame *f, const item *it) {
    const statement *s = it->statement;
    const transition_statement *t = s->transition;
    build_name(b, f, &s->name, it->turn);
    entry *e = build_declare(b, f, &f->transitions, s);
    size_t *places = NEW_ARRAY(b->cx, size_t, t->places.count);
    for (size_t i = 0; i < t->places.count; i++)
        places[i] = build_place_of(b, f, &t->places.items[i], it->turn);
    e->index = b->flat->transitions.count;
    build_check_count(b, e->index + 1, MAX_ELEMENTS, "transitions", s->element->at);
    PUSH_LARGE(b->cx, b->flat->transitions,
               (net_transition){&t->decl, {f->instance, it->turn->values, e->name}, places});
    build_gather(b, f, e, it->turn);
}

static word next_ordinal(builder *b, const module *m) {
    word *count = table_find(&b->ordinals, (const void *)&m, sizeof(void *));
    if (!count) table_store(b->cx, &b->ordinals, (const void *)&m, sizeof(void *), count = NEW(b->cx, word));
    return ++*count;
}

static void begin_instance(builder *b, frame *f, const module *m, const char *path, uint64_t key) {
    f->stamp = ++b->instance_count;
    f->module = m;
    f->instance = NEW(b->cx, net_instance);
    *f->instance = (net_instance){path, key, NEW_ARRAY(b->cx, word, m->data_words)};
    f->instance->data[DATA_ORDINAL] = next_ordinal(b, m);
    f->turn_count = f->items.count = f->clauses.count = f->connections.count = 0;
    build_begin_choices(b, f);
}

static void build_child(builder *b, frame *parent, const item *it);

/* Places come first and transitions next, so that anything may refer to what is written after it. */
static void finish_instance(builder *b, frame *f) {
    static const turn outside_loops = {0};
    b->cx->instance = f->instance->path;
    build_settle_choices(b, f);
    build_values(b, f);
    for (size_t i = 0; i < f->module->bodies.count; i++)
        build_expand(b, f, f->module->bodies.items[i], &outside_loops, &f->items);
    const item *all = f->items.items;
    for (size_t i = 0; i < f->items.count; i++)
        if (all[i].statement->place) build_place(b, f, &all[i]);
    build_check_connections(b, f);
    for (size_t i = 0; i < f->items.count; i++) {
        if (all[i].statement->transition) build_transition(b, f, &all[i]);
        if (all[i].statement->element->kind == ELEMENT_MONITOR) build_count_monitor(b, f, &all[i]);
    }
    for (size_t i = 0; i < f->items.count; i++) {
        if (all[i].statement->element->kind == ELEMENT_INSTANCE) build_child(b, f, &all[i]);
        if (all[i].statement->observer) build_observer(b, f, &all[i]);
    }
    build_end_choices(f);
}

static frame *child_frame(builder *b, frame *parent, position at) {
    if (parent->depth == MAX_INSTANCE_DEPTH) {
        b->cx->instance = NULL; /* its path would fill the screen */
        fail(b->cx, at,
             "instances are nested more than %d deep\na module that contains itself needs an <if> that "
             "ends the recursion",
             MAX_INSTANCE_DEPTH);
    }
    if (!parent->child) parent->child = NEW(b->cx, frame);
    frame *f = parent->child;
    f->parent = parent;
    f->depth = parent->depth + 1;
    f->at = at;
    f->cells = parent->cells;
    f->nodes.count = 0;
    return f;
}

static void begin_named(builder *b, frame *f, const item *it, const module *m) {
    frame *parent = f->parent;
    build_name(b, parent, &it->statement->name, it->turn);
    const char *segment = build_declare(b, parent, &parent->instances, it->statement)->name;
    f->segments = parent->segments + 1;
    for (size_t i = 0; i < parent->nodes.count; i++)
        setting_descend(b->cx, parent->nodes.items[i], segment, &f->nodes);
    const char *path = build_path(b, parent->instance->path, segment);
    if ((b->path_bytes += strlen(path)) > MAX_PATH_BYTES) {
        b->cx->instance = NULL;
        fail_with(b->cx, CPN_LIMIT, f->at,
                  "the paths of the instances take more than %zu MB, which is the limit",
                  MAX_PATH_BYTES >> 20);
    }
    begin_instance(b, f, m, path, random_derive(parent->instance->key, segment));
}

/* Its key comes from what `module` says, so that filling a slot with another module does not change it. */
static void begin_unnamed(builder *b, frame *f, const item *it, const module *m) {
    frame *parent = f->parent;
    b->name.length = 0;
    text_append(&b->name, "#");
    text_append(&b->name, it->statement->slot ? it->statement->slot->name : m->file->name);
    entry *kin = build_find(b, parent, &parent->instances);
    if (!kin) kin = build_declare(b, parent, &parent->instances, it->statement);
    build_add_integer(b, (int64_t)kin->count++);
    f->segments = parent->segments;
    for (size_t i = 0; i < parent->nodes.count; i++) PUSH(b->cx, f->nodes, parent->nodes.items[i]);
    begin_instance(b, f, m, parent->instance->path, random_derive(parent->instance->key, b->name.bytes));
}

static void note_filler(builder *b, statement *s, const module *m) {
    if (s->filled_in != b->flat) s->fillers.count = 0;
    s->filled_in = b->flat;
    for (size_t i = 0; i < s->fillers.count; i++)
        if (s->fillers.items[i] == m) return;
    PUSH(b->cx, s->fillers, m);
}

static void build_child(builder *b, frame *parent, const item *it) {
    const statement *s = it->statement;
    const module *m = s->slot ? parent->choices.items[s->slot->index].module : s->module;
    if (s->slot) note_filler(b, it->statement, m);
    frame *f = child_frame(b, parent, s->element->at);
    if (s->name.base) begin_named(b, f, it, m);
    else begin_unnamed(b, f, it, m);
    build_cells(b, parent, it, &f->cells);
    build_expand(b, parent, s->inside, it->turn, &f->clauses);
    b->cx->instance = f->instance->path;
    for (size_t i = 0; i < f->clauses.count; i++) {
        const item *clause = &f->clauses.items[i];
        if (clause->statement->element->kind == ELEMENT_CONNECT) build_connect(b, f, clause);
        else build_assign(b, f, clause);
    }
    finish_instance(b, f);
    b->cx->instance = parent->instance->path;
}

/* ---- The top ---- */

static bool evaluate_limit(builder *b, const frame *f, formula *limit, const char *name, cpn_number *number) {
    if (!limit) return false;
    word value = build_integer(b, f, limit, NULL);
    bool is_integer = limit->layout->kinds[0] == WORD_INT;
    *number = (cpn_number){is_integer, is_integer ? value : 0, is_integer ? (double)value : word_real(value)};
    if (number->real < 0) fail(b->cx, limit->at, "`%s` cannot be negative", name);
    return true;
}

static void evaluate_run(builder *b, const frame *f) {
    net *flat = b->flat;
    cpn_number steps = {0};
    flat->has_until = evaluate_limit(b, f, f->module->until, "until", &flat->until);
    flat->has_until &= flat->until.integer != INT64_MAX; /* the largest int says that there is no limit */
    flat->has_warmup = evaluate_limit(b, f, f->module->warmup, "warmup", &flat->warmup);
    flat->steps = evaluate_limit(b, f, f->module->steps, "steps", &steps) ? steps.integer : -1;
}

static frame *top_frame(const elaboration *job) {
    context *cx = job->checker->cx;
    setting_node *root = NEW(cx, setting_node);
    for (size_t i = 0; i < job->setting_count; i++) setting_enter(cx, root, &job->settings[i], i);
    frame *f = NEW(cx, frame);
    f->module = job->top;
    f->at = job->top->file->root->at;
    PUSH(cx, f->nodes, root);
    return f;
}

static void check_all_reached(const elaboration *job) {
    const checker *c = job->checker;
    for (size_t i = 0; i < job->setting_count; i++) {
        const setting *s = &job->settings[i];
        if (s->reached || s->replaced) continue;
        suggestion close = {.wanted = s->name};
        for (size_t m = 0; m < c->modules.count; m++)
            for (size_t o = 0; o < c->modules.items[m]->options.count; o++)
                suggestion_offer(&close, c->modules.items[m]->options.items[o]->name);
        for (const table_entry *e = table_first(&c->settables); e; e = table_next(e))
            suggestion_offer(&close, table_key(e));
        setting_fail_unreached(c->cx, s, &close);
    }
}

static builder builder_for(const elaboration *job) {
    context *cx = job->checker->cx;
    return (builder){.cx = cx,
                     .checker = job->checker,
                     .top = job->top,
                     .instances_reached = 1,
                     .evaluator = job->evaluator,
                     .journal = job->journal,
                     .name = {.cx = cx}};
}

static ml_scope *widest_scope(const elaboration *job) {
    const checker *c = job->checker;
    ml_scope *scope = ml_scope_new(c->world->basis);
    for (size_t i = 0; i < c->shared.count; i++) ml_scope_import(scope, c->shared.items[i]->scope);
    ml_scope_import(scope, job->top->scope);
    return scope;
}

void net_elaborate(elaboration *job) {
    builder b = builder_for(job);
    b.flat = NEW(b.cx, net);
    *b.flat = (net){.program = job->checker->program, .seed = job->seed};
    frame *f = top_frame(job);
    b.settings = f->nodes.items[0];
    begin_instance(&b, f, job->top, "", 0);
    finish_instance(&b, f);
    b.cx->instance = NULL;
    check_all_reached(job);
    evaluate_run(&b, f);
    b.flat->top = f->instance;
    b.flat->keeps_data = job->top->keeps_data;
    if (b.flat->program->exhaustive) b.flat->scope = widest_scope(job);
    job->flat = b.flat;
    job->instance_count = b.instance_count;
    job->choices = f->choices.items;
}

void net_check_settings(elaboration *job) {
    builder b = builder_for(job);
    frame *f = top_frame(job);
    build_begin_choices(&b, f);
    build_settle_choices(&b, f);
    build_end_choices(f);
    check_all_reached(job);
    job->choices = f->choices.items;
}
