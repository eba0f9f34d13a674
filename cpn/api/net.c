/* Loading a net, and loading it again with other settings. */
#include "api/description.h"
#include "api/handles.h"
#include "api/settings.h"
#include "backend/evaluator.h"
#include "backend/model_files.h"
#include "ml/ir.h"
#include "net/code.h"
#include "net/elaborate.h"

#include <stdlib.h>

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
    if (element_is_part(m->top->root)) {
        net_check_settings(&job);
    } else {
        elaborate(m, settings, &job);
        n->flat = job.flat;
        n->code = net_compile(n->flat, job.evaluator);
    }
    n->top = job.top;
    n->choices = job.choices;
    n->skipped = &m->checker->skipped;
    describe_net(n, &job, &m->files.files, settings);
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
