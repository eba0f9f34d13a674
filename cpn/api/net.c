/* Loading a net, and describing it. */
#include "api/handles.h"
#include "api/settings.h"
#include "backend/evaluator.h"
#include "backend/model_files.h"
#include "ml/ir.h"
#include "net/code.h"
#include "net/elaborate.h"
#include "net/split.h"

#include <stdlib.h>
#include <xxhash.h>

enum { MAX_TEXT_BYTES = 64 << 10 };

/* ---- The description ---- */

static const char *cut_string(context *cx, word string) {
    const char *bytes = string_bytes(string);
    size_t length = MAX_TEXT_BYTES;
    if (string_length(string) <= length) return bytes;
    while (length && ((unsigned char)bytes[length] & 0xc0) == 0x80) length--;
    return text_format(cx, "%.*s...", (int)length, bytes);
}

static void describe_value(ml_program *program, ml_type *type, const word *value, cpn_parameter *p) {
    const layout *of = program_layout(program, type, NOWHERE);
    if (of->form == LAYOUT_STRING) {
        p->kind = CPN_VALUE_STRING;
        p->text = cut_string(program->cx, *value);
        return;
    }
    text written = {.cx = program->cx};
    value_write(&program->layouts, &written, of, value, MAX_TEXT_BYTES);
    p->text = text_string(&written);
    const ml_world *world = program->world;
    bool is_bool = ml_same_type(type, world->bool_type), is_real = ml_same_type(type, world->real_type);
    if (!is_bool && !is_real && !ml_same_type(type, world->int_type)) return;
    p->kind = is_bool ? CPN_VALUE_BOOL : CPN_VALUE_NUMBER;
    p->number =
        is_real ? (cpn_number){false, 0, word_real(*value)} : (cpn_number){true, *value, (double)*value};
}

static const cpn_parameter *describe_parameter(ml_program *program, const option *o, const choice *c) {
    const element *e = o->element;
    cpn_parameter *p = NEW(program->cx, cpn_parameter);
    *p = (cpn_parameter){.name = o->name,
                         .type = e->attributes[ATTRIBUTE_TYPE]->text,
                         .doc = e->doc,
                         .default_text = element_attribute(e, ATTRIBUTE_DEFAULT, NULL),
                         .min = element_attribute(e, ATTRIBUTE_MIN, NULL),
                         .max = element_attribute(e, ATTRIBUTE_MAX, NULL),
                         .draw = o->symbol->kind == SYMBOL_DRAW,
                         .kind = c->words ? CPN_VALUE_OTHER : CPN_VALUE_NONE,
                         .text = ""};
    if (c->words && p->draw) p->text = c->value->text;
    else if (c->words) describe_value(program, o->symbol->type, c->words, p);
    return p;
}

static const cpn_slot *describe_slot(context *cx, const option *o, const choice *c) {
    cpn_slot slot = {o->name, o->element->attributes[ATTRIBUTE_INTERFACE]->text, o->element->doc,
                     element_attribute(o->element, ATTRIBUTE_DEFAULT, NULL),
                     c->module_name ? c->module_name : ""};
    return duplicate(cx, &slot, 1, sizeof slot);
}

/* A settable `val` counts as a parameter if it is a number, a bool or a string; otherwise NULL. */
static const cpn_parameter *describe_settable(const elaboration *job, const char *name) {
    const checker *c = job->checker;
    const ml_symbol *symbol = table_get(&c->settables, name);
    if (!symbol || !job->flat || table_get(&job->top->option_names, name)) return NULL;
    cpn_parameter p = {.name = name, .type = ml_type_text(c->cx, symbol->type), .doc = ""};
    describe_value(c->program, symbol->type, job->flat->shared + symbol->offset, &p);
    p.default_text = p.text;
    for (size_t i = 0; i < job->setting_count; i++)
        if (strcmp(job->settings[i].path.text, name) == 0) p.default_text = "as declared";
    return p.kind == CPN_VALUE_NONE ? NULL : duplicate(c->cx, &p, 1, sizeof p);
}

static void describe_options(context *cx, const elaboration *job, cpn_net_info *info) {
    size_t count = job->top->options.count;
    ARRAY(const cpn_parameter *) parameters = {0};
    const cpn_slot **slots = NEW_ARRAY(cx, const cpn_slot *, count);
    for (size_t i = 0; i < count; i++) {
        const option *o = job->top->options.items[i];
        if (element_says(o->element, ATTRIBUTE_INTERNAL, "true")) continue;
        if (o->interface) slots[info->slot_count++] = describe_slot(cx, o, &job->choices[i]);
        else PUSH(cx, parameters, describe_parameter(job->checker->program, o, &job->choices[i]));
    }
    for (const table_entry *e = table_first(&job->checker->settables); e; e = table_next(e)) {
        const cpn_parameter *settable = describe_settable(job, table_key(e));
        if (settable) PUSH(cx, parameters, settable);
    }
    info->parameters = parameters.items;
    info->parameter_count = parameters.count;
    info->slots = slots;
}

static void describe_overrides(context *cx, const elaboration *job, cpn_net_info *info) {
    const cpn_override **overrides = NEW_ARRAY(cx, const cpn_override *, job->setting_count);
    for (size_t i = 0; i < job->setting_count; i++) {
        const setting *s = &job->settings[i];
        bool is_listed = table_get(&job->top->option_names, s->name) || describe_settable(job, s->name);
        if (s->replaced || s->table || (!s->node->parent && is_listed)) continue;
        cpn_override override = {s->path.text, s->value.text};
        overrides[info->override_count++] = duplicate(cx, &override, 1, sizeof override);
    }
    info->overrides = overrides;
}

static const cpn_monitor_info *describe_monitor(context *cx, const net_monitor *m) {
    static const cpn_monitor_kind kinds[] = {
        [OBSERVE_OCCUPANCY] = CPN_OCCUPANCY, [OBSERVE_COUNT] = CPN_COUNT, [OBSERVE_SAMPLE] = CPN_SAMPLE};
    cpn_monitor_info info = {m->name, m->unit, m->doc, kinds[m->kind], m->instances.count, false};
    for (size_t i = 0; i < m->instances.count; i++)
        info.has_map = info.has_map || m->instances.items[i].has_at;
    return duplicate(cx, &info, 1, sizeof info);
}

static void describe_flat_net(cpn_net *n) {
    const net *flat = n->flat;
    const cpn_monitor_info **monitors = NEW_ARRAY(&n->cx, const cpn_monitor_info *, flat->monitors.count);
    for (size_t i = 0; i < flat->monitors.count; i++)
        monitors[i] = describe_monitor(&n->cx, &flat->monitors.items[i]);
    n->info.monitors = monitors;
    n->info.monitor_count = flat->monitors.count;
    n->info.stream_count = n->flat->terminals.count;
    n->info.writes_files =
        n->code->state_uses & STATE_WRITES_FILES || model_files_list(flat->program->loaded_files, 0);
    n->info.place_count = flat->places.count;
    n->info.transition_count = flat->transitions.count;
    n->info.region_count = net_region_count(n->code);
    n->info.most_threads = net_most_shares(n->code, MIN_SHARE_TRANSITIONS, &n->info.why_one_thread);
}

/* A part's own monitors, which have no instances. */
static void describe_part(context *cx, const module *m, cpn_net_info *info) {
    const cpn_monitor_info **monitors = NEW_ARRAY(cx, const cpn_monitor_info *, m->statements.count);
    table listed = {0};
    for (size_t i = 0; i < m->statements.count; i++) {
        const element *e = m->statements.items[i]->element;
        const char *name = element_attribute(e, ATTRIBUTE_NAME, "");
        if ((e->kind != ELEMENT_MONITOR && e->kind != ELEMENT_COLLECTOR) || table_get(&listed, name))
            continue;
        table_put(cx, &listed, name, &listed);
        net_monitor monitor = {
            name, element_attribute(e, ATTRIBUTE_UNIT, ""), e->doc, check_monitor_kind(e), {0}, false};
        monitors[info->monitor_count++] = describe_monitor(cx, &monitor);
    }
    info->monitors = monitors;
}

/* ---- Loading ---- */

/* Each reload leaves its flat net in the arena. When they would take more than this, the net starts afresh.
 */
enum { MOST_RELOADED_BYTES = 12 << 20 };

typedef struct modules {
    library files;
    const char *name;
    const module_file *top;
    checker *checker;
    net_evaluator *evaluator;
    elaboration job;     /* the last */
    uint64_t *hashes;    /* of each of its settings */
    const char *outline; /* of the settings */
    size_t first_bytes;  /* in the arena, after the first load */
    size_t build_bytes;  /* that the last flat net took */
    bool make_new_code;  /* a reload has been tried, and needed code of its own */
} modules;

typedef struct loading {
    cpn_net *net;
    const char *name;
    const cpn_settings *settings;
    bool reloaded;
} loading;

static void describe_sources(cpn_net *n, const cpn_settings *settings) {
    const table *files = &n->modules->files.files;
    library_paths paths = {0};
    uint64_t fingerprint = settings_fingerprint(settings);
    for (const table_entry *e = table_first(files); e; e = table_next(e)) {
        const module_file *file = table_value(e);
        const source *content = file->root->at.source;
        fingerprint = XXH3_64bits_withSeed(content->text, content->length, fingerprint);
        PUSH(&n->cx, paths, file->path);
    }
    const model_folder *folder = &n->modules->checker->world->folder;
    library_paths names = {0};
    for (const table_entry *e = table_first(&folder->files); e; e = table_next(e)) {
        PUSH(&n->cx, paths, table_value(e));
        PUSH(&n->cx, names, table_key(e));
    }
    n->info.data_files = names.items;
    n->info.data_file_count = names.count;
    n->info.fingerprint = fingerprint ^ folder->fingerprint;
    n->info.files = paths.items;
    n->info.file_count = paths.count;
}

static void describe_notices(context *cx, const elaboration *job, cpn_net_info *info) {
    ARRAY(const char *) all = {0};
    for (size_t i = 0; i < job->checker->notices.count; i++) PUSH(cx, all, job->checker->notices.items[i]);
    for (size_t i = 0; job->flat && i < job->flat->warnings.count; i++)
        PUSH(cx, all, job->flat->warnings.items[i]);
    info->notices = all.items;
    info->notice_count = all.count;
}

/* Marks the settings that have had another value. True if the last job's journal knows of them all. */
static bool mark_changes(const modules *m, const cpn_settings *settings, elaboration *next) {
    const elaboration *last = &m->job;
    bool known = last->journal != NULL;
    for (size_t i = 0; i < next->setting_count; i++) {
        uint64_t hash = setting_fingerprint(&settings->given.items[i], 0);
        next->settings[i].varies = last->flat && (last->settings[i].varies || hash != m->hashes[i]);
        known = known && next->settings[i].varies == last->settings[i].varies;
        m->hashes[i] = hash;
    }
    if (!last->flat) return false;
    next->journal = NEW(last->checker->cx, journal);
    next->journal->seed_varies = next->seed != last->seed || (last->journal && last->journal->seed_varies);
    return known && next->journal->seed_varies == last->journal->seed_varies;
}

/* Brings the last flat net up to date if it can, and else makes a new one. */
static void elaborate(modules *m, const cpn_settings *settings, elaboration *next) {
    elaboration *last = &m->job;
    if (mark_changes(m, settings, next)) {
        for (size_t i = 0; i < last->setting_count; i++) last->settings[i].value = next->settings[i].value;
        last->flat->seed = last->seed = next->seed;
        if (journal_replay(last->journal, m->checker, m->evaluator, last->flat)) {
            *next = *last;
            return;
        }
    }
    net_elaborate(next);
    *last = *next;
}

static void build(cpn_net *n, const cpn_settings *settings) {
    context *cx = &n->cx;
    modules *m = n->modules;
    elaboration job = {.checker = m->checker,
                       .top = check_module(m->checker, m->top),
                       .settings = settings_copy(cx, settings),
                       .setting_count = settings->given.count,
                       .seed = settings->seed,
                       .evaluator = m->evaluator};
    size_t before = cx->bytes;
    n->info = (cpn_net_info){.name = m->top->name,
                             .path = m->top->path,
                             .doc = m->top->root->doc,
                             .real_time = job.checker->world->real_time,
                             .is_part = element_is_part(m->top->root)};
    if (n->info.is_part) {
        net_check_settings(&job);
        describe_part(cx, job.top, &n->info);
    } else {
        elaborate(m, settings, &job);
        n->flat = job.flat;
        n->code = net_compile(n->flat, job.evaluator);
        n->info.instance_count = job.instance_count;
        describe_flat_net(n);
    }
    n->top = job.top;
    n->choices = job.choices;
    describe_options(cx, &job, &n->info);
    describe_overrides(cx, &job, &n->info);
    describe_sources(n, settings);
    n->skipped = &m->checker->skipped;
    describe_notices(cx, &job, &n->info);
    m->build_bytes = cx->bytes - before;
}

static void load(void *argument) {
    const loading *l = argument;
    context *cx = &l->net->cx;
    modules *m = l->net->modules = NEW(cx, modules);
    m->files.cx = cx;
    for (size_t i = 0; i < l->settings->folders.count; i++)
        PUSH(cx, m->files.folders, text_format(cx, "%s", l->settings->folders.items[i]));
    m->name = text_format(cx, "%s", l->name);
    m->outline = settings_outline(cx, l->settings);
    m->hashes = NEW_ARRAY(cx, uint64_t, l->settings->given.count);
    module_loader *loader = library_loader(&m->files);
    snippet name = {m->name, strlen(m->name), NOWHERE, NULL};
    m->top = loader->find(loader, &(module_request){.role = ROLE_TOP, .name = &name});
    m->checker = checker_new(cx, loader, m->top);
    ml_program *program = m->checker->program;
    program->exhaustive = program->layouts.apart = l->settings->purpose != CPN_FOR_RUNS;
    program->untimed = l->settings->purpose == CPN_FOR_UNTIMED_STATES;
    m->evaluator = evaluator_new(program);
    build(l->net, l->settings);
    m->first_bytes = cx->bytes;
}

cpn_status cpn_net_load(const char *name, const cpn_settings *settings, cpn_net **loaded, cpn_error **error) {
    loading l = {calloc(1, sizeof(cpn_net)), name, settings_or_defaults(settings), false};
    *loaded = NULL;
    if (!l.net) {
        if (error) *error = NULL;
        return CPN_LIMIT;
    }
    cpn_status status = protect(&l.net->cx, load, &l, error);
    if (status == CPN_OK) *loaded = l.net;
    else cpn_net_free(l.net);
    return status;
}

/* ---- Reloading. Whatever could make the net differ from a fresh one makes it load afresh. ---- */

static void keep_source(cpn_net *n, const net_code *earlier) {
    const ir_function *const *entries = n->code->entries.items;
    size_t count = n->code->entries.count;
    bool is_same =
        count && count == earlier->entries.count &&
        memcmp((const void *)entries, (const void *)earlier->entries.items, count * sizeof *entries) == 0;
    if (!is_same) n->source = (native_source){0};
    else if (!n->source.body.length) n->source = native_write(&n->cx, n->flat->program, entries, count);
}

static void reload(void *argument) {
    loading *l = argument;
    cpn_net *n = l->net;
    modules *m = n->modules;
    const ml_program *program = m->checker->program;
    bool is_alike =
        strcmp(m->name, l->name) == 0 && strcmp(m->outline, settings_outline(&n->cx, l->settings)) == 0;
    is_alike &= l->settings->purpose == CPN_FOR_RUNS && !program->exhaustive;
    m->make_new_code &= is_alike;
    /* Code that reads step () changes the regions, even once no transition has it. */
    if (!is_alike || m->make_new_code || program->reads_firings) return;
    /* Declarations would find the files as the last load has left them. */
    if (model_files_list(program->loaded_files, 0) || program->world->folder.files.entries) return;
    if (n->cx.bytes - m->first_bytes + m->build_bytes > MOST_RELOADED_BYTES) return;
    size_t known = program->functions.count;
    const net_code *earlier = n->code;
    build(n, l->settings);
    if (earlier) keep_source(n, earlier);
    /* Native code holds every closure of its program, so stale ones would keep it from being shared. */
    for (size_t i = known; i < program->functions.count; i++)
        m->make_new_code |= program->functions.items[i]->role == ROLE_CLOSURE;
    l->reloaded = !m->make_new_code;
}

cpn_status cpn_net_reload(const char *name, const cpn_settings *settings, cpn_net **loaded,
                          cpn_error **error) {
    loading l = {*loaded, name, settings_or_defaults(settings), false};
    if (l.net && protect(&l.net->cx, reload, &l, NULL) == CPN_OK && l.reloaded) return CPN_OK;
    bool make_new_code = l.net && l.net->modules->make_new_code;
    cpn_net_free(l.net);
    cpn_status status = cpn_net_load(name, settings, loaded, error);
    if (status == CPN_OK) (*loaded)->modules->make_new_code = make_new_code;
    return status;
}

void cpn_net_free(cpn_net *loaded) {
    if (!loaded) return;
    context_close(&loaded->cx);
    free(loaded);
}

const cpn_net_info *cpn_net_describe(const cpn_net *loaded) { return &loaded->info; }
