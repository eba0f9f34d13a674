/* The values of one instance: its parameters and `val`s in the order of need, and the checks on them. */
#include "base/random.h"
#include "net/builder.h"

enum { SHOWN_BYTES = 200 }; /* of a value in a message */

/* ---- Evaluating ---- */

static evaluation in_instance(const frame *f, formula *what) {
    return (evaluation){what, f->instance->data, NULL, f->instance->key, true};
}

/* Gives whether the result varies with the settings. `f` has the data that the formula needs. */
static bool run(builder *b, const frame *f, evaluation e, word *result) {
    evaluation_run(b->checker, b->evaluator, b->flat, &e, result);
    if (!b->journal) return false;
    b->journal->is_broken |= (e.what->effects & EFFECT_STATE) != 0;
    bool varies = b->journal->seed_varies && formula_may_draw(e.what);
    for (size_t i = 0; f && i < e.what->needs.count; i++)
        varies |= f->varies.items[e.what->needs.items[i]->index];
    return varies;
}

static void note(builder *b, journal_entry made) { PUSH(b->cx, b->journal->entries, made); }

/* For what the structure of the net depends on, or its being valid. */
static void decide(builder *b, const frame *f, evaluation e, word *result) {
    if (run(b, f, e, result))
        note(b, (journal_entry){JOURNAL_SAME, e, duplicate(b->cx, result, e.what->width, sizeof *result), 0});
}

void build_evaluate(builder *b, const frame *f, formula *what, const turn *t, word *result) {
    uint64_t key = f->instance->key + (t ? t->key : 0);
    decide(b, f, (evaluation){what, f->instance->data, t ? t->values : NULL, key, false}, result);
}

int64_t build_integer(builder *b, const frame *f, formula *what, const turn *t) {
    word result = 0;
    build_evaluate(b, f, what, t, &result);
    return result;
}

static bool holds(builder *b, const frame *f, formula *test) {
    word result = 0;
    decide(b, f, in_instance(f, test), &result);
    return result;
}

/* An error; or a warning, once for all instances. */
static void report_unmet(builder *b, const requirement *r) {
    const element *e = r->element;
    if (table_find(&b->warned, (const void *)&e, sizeof(void *))) return;
    const char *test = e->attributes[ATTRIBUTE_TEST]->text;
    const char *message = *e->doc ? e->doc : text_format(b->cx, "the requirement `%s` does not hold", test);
    if (!element_says(e, ATTRIBUTE_WARN, "true")) fail(b->cx, e->at, "%s", message);
    table_store(b->cx, &b->warned, (const void *)&e, sizeof(void *), b);
    PUSH(b->cx, b->flat->warnings, message);
}

static void run_shared(builder *b, const module *m, formula *what, word *result) {
    static const word data[DATA_FIRST_FREE] = {[DATA_ORDINAL] = 1};
    if (run(b, NULL, (evaluation){what, data, NULL, random_derive(1, m->file->name), false}, result))
        b->journal->is_broken = true;
}

static void evaluate_shared(builder *b, const module *m) {
    for (size_t i = 0; i < m->data.count; i++)
        run_shared(b, m, build_shared_value(b, m, m->data.items[i]),
                   b->flat->shared + m->data.items[i]->offset);
    for (size_t i = 0; i < m->requirements.count; i++) {
        word is_met = 0;
        run_shared(b, m, m->requirements.items[i].test, &is_met);
        if (!is_met) report_unmet(b, &m->requirements.items[i]);
    }
}

/* A module that a setting chooses may bring new shared files at any time. */
static void update_shared(builder *b) {
    const checker *c = b->checker;
    while (!b->flat->shared || b->shared_room < c->shared_words)
        b->flat->shared = array_grow(b->cx, b->flat->shared, &b->shared_room, sizeof(word));
    while (b->shared_done < c->shared.count) evaluate_shared(b, c->shared.items[b->shared_done++]);
}

/* ---- The instance's data ---- */

static _Noreturn void fail_unset(const builder *b, const frame *f, const option *o) {
    const char *kind = o->interface ? "slot" : "parameter";
    if (!f->parent)
        fail(b->cx, o->element->at, "the %s `%s` has no default, so it must be set\ngive `%s=...`", kind,
             o->name, o->name);
    fail(b->cx, f->at,
         "the %s `%s` of `%s` has no default, so it must be set\nadd <%s=\"%s\"%s to the instance", kind,
         o->name, f->module->file->name, o->interface ? "use slot" : "set name", o->name,
         o->interface ? " module=\"...\"/>" : ">...</set>");
}

static _Noreturn void fail_cycle(const builder *b, const frame *f, const datum *again) {
    size_t first = 0;
    while (b->chain.items[first] != again) first++;
    text circle = {.cx = b->cx};
    position at = again->at;
    for (size_t i = first; i < b->chain.count; i++) {
        const datum *d = b->chain.items[i];
        const choice *c = d->parameter ? &f->choices.items[d->parameter->index] : NULL;
        if (c && (i == first || c->setting)) at = c->at;
        text_printf(&circle, "`%s` needs ", d->name);
    }
    fail(b->cx, at, "`%s` depends on itself\n%s`%s`", again->name, text_string(&circle), again->name);
}

static void fill(builder *b, frame *f, const datum *d);

static void fill_needs(builder *b, frame *f, const formula *what) {
    for (size_t i = 0; i < what->needs.count; i++) fill(b, f, what->needs.items[i]);
}

static const char *show(const builder *b, const option *o, const word *value) {
    ml_program *program = b->checker->program;
    text shown = {.cx = b->cx};
    value_write(&program->layouts, &shown, program_layout(program, o->symbol->type, NOWHERE), value,
                SHOWN_BYTES);
    return text_string(&shown);
}

/* Points at a setting that a formula depends on, if there is one. */
static void blame_setting(const frame *f, const formula *what, position *at) {
    for (size_t i = 0; i < what->needs.count; i++) {
        const option *o = what->needs.items[i]->parameter;
        if (o && f->choices.items[o->index].setting) *at = f->choices.items[o->index].at;
    }
}

static void check_bound(builder *b, frame *f, const option *o, formula *bound) {
    const choice *c = &f->choices.items[o->index];
    word limit = 0;
    if (run(b, f, in_instance(f, bound), &limit) || c->varies)
        note(b, (journal_entry){bound == o->min ? JOURNAL_AT_LEAST : JOURNAL_AT_MOST, in_instance(f, bound),
                                f->instance->data + o->datum->offset, 0});
    if (bound == o->min ? formula_orders(bound, limit, *c->words) : formula_orders(bound, *c->words, limit))
        return;
    position at = c->at;
    if (c->by == CHOSEN_BY_DEFAULT) blame_setting(f, c->value, &at);
    if (!c->setting) blame_setting(f, bound, &at);
    fail(b->cx, at, "`%s` must be at %s %s, but is %s", o->name, bound == o->min ? "least" : "most",
         show(b, o, &limit), show(b, o, c->words));
}

/* A bound is checked as soon as all that it needs is known, lest a bad value cause a stranger error first. */
static void check_limits(builder *b, frame *f, const option *o, bool last_chance) {
    formula *limits[] = {o->min, o->max, o->legal};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        bool known = limits[i] != NULL;
        for (size_t n = 0; known && n < limits[i]->needs.count; n++)
            known = f->progress.items[limits[i]->needs.items[n]->index] == DONE;
        if (!known || (last_chance && !limits[i]->needs.count)) continue;
        const choice *c = &f->choices.items[o->index];
        if (limits[i] != o->legal) check_bound(b, f, o, limits[i]);
        else if (!holds(b, f, o->legal))
            fail(b->cx, c->at, "`%s` is %s, which is not in the colour set `%s`", o->name,
                 show(b, o, c->words), o->colset->name);
    }
}

static void fill(builder *b, frame *f, const datum *d) {
    progress *state = &f->progress.items[d->index];
    if (*state == DONE) return;
    if (*state == UNDER_WAY) fail_cycle(b, f, d);
    choice *c = d->parameter ? &f->choices.items[d->parameter->index] : NULL;
    formula *what = c ? c->value : d->value;
    journal_entry made = {JOURNAL_STORE, in_instance(f, what), f->instance->data + d->offset, d->width};
    bool varies = c && c->varies;
    if (c && c->turn) {
        made.of = (evaluation){what, f->parent->instance->data, c->turn->values, f->instance->key, false};
        varies |= run(b, f->parent, made.of, made.words);
    } else if (what) {
        *state = UNDER_WAY;
        PUSH(b->cx, b->chain, d);
        fill_needs(b, f, what);
        b->chain.count--;
        varies |= run(b, f, made.of, made.words);
    } else if (varies) { /* it was handed down */
        made.kind = JOURNAL_COPY;
        made.of = (evaluation){.data = c->above->words};
    }
    if (varies) note(b, made);
    if (c) c->varies = varies;
    f->varies.items[d->index] = varies;
    *state = DONE;
    if (c) check_limits(b, f, d->parameter, false);
}

void build_values(builder *b, frame *f) {
    const module *m = f->module;
    update_shared(b);
    f->progress.count = f->varies.count = 0;
    for (size_t i = 0; i < m->data.count; i++) {
        PUSH(b->cx, f->progress, NOT_BEGUN);
        PUSH(b->cx, f->varies, false);
    }
    for (size_t i = 0; i < m->options.count; i++) {
        const choice *c = &f->choices.items[i];
        if (c->by == CHOSEN_BY_DEFAULT && !c->value && !c->module) fail_unset(b, f, m->options.items[i]);
    }
    for (size_t i = 0; i < m->options.count; i++)
        if (m->options.items[i]->datum) fill(b, f, m->options.items[i]->datum);
    /* Requirements come before the values that they do not need, and may protect. */
    for (size_t i = 0; i < m->requirements.count; i++) {
        const requirement *r = &m->requirements.items[i];
        fill_needs(b, f, r->test);
        if (!holds(b, f, r->test)) report_unmet(b, r);
    }
    for (size_t i = 0; i < m->data.count; i++) fill(b, f, m->data.items[i]);
    for (size_t i = 0; i < m->options.count; i++)
        if (m->options.items[i]->datum) check_limits(b, f, m->options.items[i], true);
}
