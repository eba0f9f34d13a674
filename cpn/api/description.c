#include "api/description.h"

#include "api/settings.h"
#include "backend/model_files.h"
#include "ml/ir.h"
#include "net/code.h"
#include "net/split.h"

#include <xxhash.h>

enum { MAX_TEXT_BYTES = 64 << 10 };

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
    n->info.region_count = n->code->region_count;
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

static void describe_sources(cpn_net *n, const table *files, const model_folder *folder,
                             const cpn_settings *settings) {
    library_paths paths = {0};
    uint64_t fingerprint = settings_fingerprint(settings);
    for (const table_entry *e = table_first(files); e; e = table_next(e)) {
        const module_file *file = table_value(e);
        const source *content = file->root->at.source;
        fingerprint = XXH3_64bits_withSeed(content->text, content->length, fingerprint);
        PUSH(&n->cx, paths, file->path);
    }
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

void describe_net(cpn_net *n, const elaboration *job, const table *files, const cpn_settings *settings) {
    const module_file *top = job->top->file;
    n->info = (cpn_net_info){.name = top->name,
                             .path = top->path,
                             .doc = top->root->doc,
                             .real_time = job->checker->world->real_time,
                             .is_part = element_is_part(top->root),
                             .instance_count = job->instance_count};
    if (n->info.is_part) describe_part(&n->cx, job->top, &n->info);
    else describe_flat_net(n);
    describe_options(&n->cx, job, &n->info);
    describe_overrides(&n->cx, job, &n->info);
    describe_sources(n, files, &job->checker->world->folder, settings);
    describe_notices(&n->cx, job, &n->info);
}
