/* Checking a <monitor>, <assert>, <stop>, <collector> or <action>. */
#include "net/checked.h"

#include "base/suggestion.h"
#include "ml/unify.h"

#include <ctype.h>
#include <string.h>

static bool contains(const ml_symbols *symbols, const ml_symbol *wanted) {
    for (size_t i = 0; i < symbols->count; i++)
        if (symbols->items[i] == wanted) return true;
    return false;
}

/* A collector may also be given an option, whose NONE is no observation. */
static bool is_measurable(const checker *c, const element *e, ml_type *type) {
    type = ml_resolve(type);
    if (e->kind != ELEMENT_COLLECTOR || type->kind != TYPE_NAMED || type->tycon != c->option)
        return type_is_number(c, type);
    return ml_resolve(type->parts[0])->kind == TYPE_VARIABLE || type_is_number(c, type->parts[0]);
}

static void read_pair(checker *c, const element *e, ml_scope *scope, observer_decl *d, ml_uses *uses) {
    const snippet *from = e->attributes[ATTRIBUTE_FROM];
    d->pair[0] = ml_read_expression(scope, from, NULL, READ_VARIABLES);
    d->pair[1] = ml_read_expression(scope, e->attributes[ATTRIBUTE_TO], d->pair[0]->type, READ_VARIABLES);
    for (size_t i = 0; i < COUNT_OF(d->pair); i++) ml_find_uses(c->world, d->pair[i], uses);
    const layout *type = program_layout(c->program, d->pair[0]->type, from->start);
    if (type->width && memchr(type->kinds, WORD_OBJECT, type->width))
        fail(c->cx, from->start, "`from` and `to` cannot hold lists, strings or functions, but this is `%s`",
             ml_type_text(c->cx, d->pair[0]->type));
}

/* Reads `when` and the text, and gives what they use. */
static ml_uses read_conditions(checker *c, const element *e, ml_scope *scope, observer_decl *d,
                               unsigned how) {
    ml_uses uses = {0};
    ml_type *bool_type = c->world->bool_type;
    if (e->attributes[ATTRIBUTE_WHEN]) {
        d->when = ml_read_expression(scope, e->attributes[ATTRIBUTE_WHEN], bool_type, how);
        ml_find_uses(c->world, d->when, &uses);
    }
    if (!snippet_is_blank(&e->text)) {
        bool tests = e->kind == ELEMENT_ASSERT || e->kind == ELEMENT_STOP;
        d->value = ml_read_expression(scope, &e->text, tests ? bool_type : NULL, how);
        ml_find_uses(c->world, d->value, &uses);
        if (!tests && e->kind != ELEMENT_ACTION && !is_measurable(c, e, d->value->type))
            fail(c->cx, e->text.start, "a monitor measures an int or a real, but this is `%s`",
                 ml_type_text(c->cx, d->value->type));
    } else if (e->attributes[ATTRIBUTE_WEIGHT]) {
        d->value = ml_read_expression(scope, e->attributes[ATTRIBUTE_WEIGHT], c->world->int_type, how);
        ml_find_uses(c->world, d->value, &uses);
    } else if (e->kind == ELEMENT_STOP) {
        snippet always = snippet_at(c->cx, "true", e->at);
        d->value = ml_read_expression(scope, &always, bool_type, 0);
    }
    if (e->attributes[ATTRIBUTE_FROM]) read_pair(c, e, scope, d, &uses);
    if (e->attributes[ATTRIBUTE_MESSAGE]) {
        d->message = ml_read_expression(scope, e->attributes[ATTRIBUTE_MESSAGE], c->world->string_type, how);
        ml_find_uses(c->world, d->message, &uses);
    }
    return uses;
}

/* Where `when` or the text first spells `name`; else the element. */
static position mention_of(const element *e, const char *name) {
    const snippet *texts[] = {e->attributes[ATTRIBUTE_WHEN], e->attributes[ATTRIBUTE_WEIGHT], &e->text};
    for (size_t t = 0; t < COUNT_OF(texts); t++)
        for (size_t i = 0; texts[t] && i < texts[t]->length;) {
            size_t length = identifier_length(texts[t]->text + i);
            if (length == strlen(name) && strncmp(texts[t]->text + i, name, length) == 0)
                return snippet_position(texts[t], i);
            i += length ? length : 1;
        }
    return e->at;
}

/* ---- With `places` ---- */

/* Each of them is seen as NAME_mark. */
static void name_listed_places(checker *c, module *m, const statement *s, ml_scope *scope,
                               observer_variant *v) {
    const snippet *list = s->element->attributes[ATTRIBUTE_PLACES];
    for (size_t start = 0, end = 0; list && start <= list->length; start = end + 1) {
        end = (size_t)(scan_outside_brackets(list->text + start, ",") - list->text);
        snippet name = snippet_trim(c->cx, list, start, end);
        reference r = check_reference(c, m, s->block, &name, ELEMENT_PLACE, REFER_ONE);
        const ml_colset *colset = r.nearest->place->decl.colset;
        const char *seen_as = text_format(c->cx, "%s_mark", r.name.base);
        for (size_t i = 0; i < v->decl.markings.count; i++)
            if (strcmp(v->decl.markings.items[i]->name, seen_as) == 0)
                fail(c->cx, name.start, "two of these places would be `%s`", seen_as);
        ml_type *token = colset->timed ? ml_named_type(c->cx, c->world->timed, &colset->type) : colset->type;
        PUSH(c->cx, v->decl.markings,
             ml_scope_define(scope, seen_as, SYMBOL_PLACE, ml_list_type(c->world, token), name.start));
        PUSH(c->cx, v->markings, r);
        v->decl.stamped = true;
    }
}

static void check_on_moment(checker *c, module *m, const statement *s, observer_variant *v) {
    const element *e = s->element;
    static const char *const names[] = {
        [MOMENT_START] = "start", [MOMENT_STEP] = "step", [MOMENT_END] = "end"};
    for (observer_moment moment = MOMENT_START; moment <= MOMENT_END; moment++)
        if (element_says(e, ATTRIBUTE_ON, names[moment])) v->decl.moment = moment;
    if (!v->decl.moment)
        fail(c->cx, e->attributes[ATTRIBUTE_ON]->start, "`on` must be `start`, `step` or `end`, not `%s`",
             e->attributes[ATTRIBUTE_ON]->text);
    ml_scope *scope = ml_scope_new(s->block->scope);
    name_listed_places(c, m, s, scope, v);
    read_conditions(c, e, scope, &v->decl, 0);
}

/* ---- On a transition ---- */

static void import_loops(ml_scope *scope, const block *b, size_t shared) {
    if (b->loops.count == shared) return;
    import_loops(scope, b->outer, shared);
    if (b->scope != b->outer->scope) ml_scope_import(scope, b->scope);
}

static void check_on_transition(checker *c, module *m, const statement *s, observer_variant *v) {
    transition_statement *t = v->target->transition;
    observer_decl *d = &v->decl;
    size_t shared = check_shared_loops(s->block, v->target->block);
    ml_scope *scope = ml_scope_new(t->scope);
    import_loops(scope, s->block, shared);
    v->target_loops = shared == s->block->loops.count;
    if (v->target_loops) d->loops = t->decl.loops;
    d->transition = &t->decl;
    name_listed_places(c, m, s, scope, v);
    ml_uses uses = read_conditions(c, s->element, scope, d, READ_VARIABLES);
    for (size_t i = 0; i < uses.symbols.count; i++) {
        const ml_symbol *used = uses.symbols.items[i];
        if (used->kind == SYMBOL_VARIABLE && !contains(&t->uses.symbols, used))
            fail(c->cx, mention_of(s->element, used->name), "the transition `%s` does not bind `%s`",
                 t->decl.name, used->name);
        if (used->kind == SYMBOL_LOOP && !contains(&d->loops, used))
            fail(c->cx, mention_of(s->element, used->name),
                 "`%s` belongs to a <for> round the transition `%s`\nmove this inside that <for>", used->name,
                 t->decl.name);
    }
    PUSH(c->cx, t->decl.observers, d);
}

static const transition_decl *make_sentinel(checker *c, const element *e, const statement *target) {
    if (e->attributes[ATTRIBUTE_WHEN] || e->attributes[ATTRIBUTE_PLACES] || !snippet_is_blank(&e->text))
        fail(c->cx, e->at, "a <stop> with `enabled` can have no other condition");
    transition_decl *copy = duplicate(c->cx, &target->transition->decl, 1, sizeof *copy);
    snippet first = snippet_at(c->cx, "valOf Int.minInt", e->at);
    copy->priority = ml_read_expression(ml_scope_new(c->world->basis), &first, c->world->int_type, 0);
    copy->sentinel = element_says(e, ATTRIBUTE_ENABLED, "true") ? STOPS_IF_ENABLED : STOPS_IF_DISABLED;
    copy->observers.count = 0;
    return copy;
}

/* ---- On the tokens of a place ---- */

/* A misspelt constructor would become a variable, and quietly match every token. */
static void check_fresh_names(checker *c, const observer_decl *d, const ml_uses *pattern,
                              const ml_uses *rest) {
    for (size_t i = 0; i < pattern->symbols.count; i++) {
        const ml_symbol *fresh = pattern->symbols.items[i];
        if (fresh->kind != SYMBOL_VARIABLE || fresh->colset || contains(&rest->symbols, fresh)) continue;
        const ml_type *type = ml_resolve(fresh->type);
        suggestion close = {.wanted = fresh->name};
        for (size_t k = 0; type->kind == TYPE_NAMED && k < type->tycon->constructor_count; k++)
            suggestion_offer(&close, type->tycon->constructors[k].name);
        if ((close.best && strlen(fresh->name) > 2) || isupper((unsigned char)fresh->name[0]) ||
            (d->match->kind == EXPR_SYMBOL && d->kind == OBSERVE_OCCUPANCY))
            fail(c->cx, fresh->at,
                 "`%s` is not declared, so it would match anything%s\nwrite `_` if that is meant",
                 fresh->name, suggestion_text(c->cx, &close));
    }
}

/* With no `match`, the one variable of the place's type stands for the token. */
static void imply_match(checker *c, observer_decl *d, const ml_uses *uses, ml_uses *pattern) {
    for (size_t i = 0; i < uses->symbols.count && !d->match; i++) {
        ml_symbol *used = uses->symbols.items[i];
        if (used->kind != SYMBOL_VARIABLE || !ml_same_type(used->type, d->place->colset->type)) continue;
        d->match = ml_mention(c->world, used, d->at);
        ml_find_uses(c->world, d->match, pattern);
    }
}

static void check_on_tokens(checker *c, const statement *s, observer_decl *d) {
    const element *e = s->element;
    const snippet *match = e->attributes[ATTRIBUTE_MATCH];
    ml_scope *scope = ml_scope_new(s->block->scope);
    ml_uses pattern = {0};
    if (match) {
        d->match = ml_read_expression(scope, match, d->place->colset->type,
                                      READ_PATTERN | READ_VARIABLES | READ_FRESH);
        ml_find_uses(c->world, d->match, &pattern);
        if (pattern.effects)
            fail(c->cx, match->start, "a pattern cannot draw random numbers or read the clock");
    }
    ml_uses uses = read_conditions(c, e, scope, d, READ_VARIABLES);
    if (match) check_fresh_names(c, d, &pattern, &uses);
    else imply_match(c, d, &uses, &pattern);
    if (uses.effects && d->kind == OBSERVE_OCCUPANCY)
        fail(
            c->cx, d->value ? e->text.start : e->at,
            "a token must count the same for as long as it stays, so a monitor of a place cannot draw random "
            "numbers or read the clock");
    for (size_t i = 0; i < uses.symbols.count; i++) {
        const ml_symbol *used = uses.symbols.items[i];
        if (used->kind == SYMBOL_VARIABLE && !contains(&pattern.symbols, used))
            fail(c->cx, mention_of(e, used->name),
                 "nothing binds `%s` here\nname it in a pattern for the token, with match=\"...\"",
                 used->name);
    }
}

/* ---- On the marking ---- */

typedef struct marking_name {
    ml_symbol *symbol;
    reference place;
} marking_name;

typedef ARRAY(marking_name) marking_names;

static void name_marking(checker *c, ml_scope *scope, marking_names *names, const char *name,
                         const place_decl *place, reference r) {
    ml_type *type = ml_list_type(c->world, place->colset->type);
    PUSH(c->cx, *names, (marking_name){ml_scope_define(scope, name, SYMBOL_PLACE, type, place->at), r});
}

/* Only the places that the condition spells need a name. */
static void name_scalar_places(checker *c, module *m, const statement *s, const snippet *condition,
                               ml_scope *scope, marking_names *names) {
    for (size_t i = 0, length = 0; condition && i < condition->length; i += length ? length : 1) {
        length = identifier_length(condition->text + i);
        if (!length || !table_find(&m->places, condition->text + i, length)) continue;
        snippet name = snippet_trim(c->cx, condition, i, i + length);
        if (ml_scope_find(scope, name.text) || formula_try_expression(c, scope, &name, NULL, 0)) continue;
        reference r = check_reference(c, m, s->block, &name, ELEMENT_PLACE, REFER_ALL);
        if (check_is_single(&r)) name_marking(c, scope, names, name.text, &r.nearest->place->decl, r);
    }
}

static void check_on_marking(checker *c, module *m, const statement *s, observer_variant *v) {
    observer_decl *d = &v->decl;
    ml_scope *scope = ml_scope_new(s->block->scope);
    marking_names names = {0};
    if (d->place) {
        name_marking(c, scope, &names, "tokens", d->place, (reference){0});
        name_marking(c, scope, &names, d->place->name, d->place, (reference){0});
    }
    name_scalar_places(c, m, s, &s->element->text, scope, &names);
    name_scalar_places(c, m, s, s->element->attributes[ATTRIBUTE_MESSAGE], scope, &names);
    ml_uses uses = read_conditions(c, s->element, scope, d, 0);
    for (size_t i = 0; i < names.count; i++) {
        if (!contains(&uses.symbols, names.items[i].symbol)) continue;
        PUSH(c->cx, d->markings, names.items[i].symbol);
        PUSH(c->cx, v->markings, names.items[i].place);
    }
}

/* ---- The element ---- */

observer_kind check_monitor_kind(const element *e) {
    if (e->attributes[ATTRIBUTE_PLACE] || element_says(e, ATTRIBUTE_TIMED, "true")) return OBSERVE_OCCUPANCY;
    return snippet_is_blank(&e->text) ? OBSERVE_COUNT : OBSERVE_SAMPLE;
}

static observer_kind kind_of(const element *e) {
    switch (e->kind) {
    case ELEMENT_ASSERT: return OBSERVE_ASSERT;
    case ELEMENT_STOP: return OBSERVE_STOP;
    case ELEMENT_COLLECTOR: return OBSERVE_COLLECT;
    case ELEMENT_ACTION: return OBSERVE_ACTION;
    default: return check_monitor_kind(e);
    }
}

/* True if it observes at a firing or a moment, with nothing more to check. */
static bool check_occasion(context *cx, const element *e) {
    const snippet *const *a = e->attributes;
    if (a[ATTRIBUTE_ON] && (a[ATTRIBUTE_TRANSITION] || a[ATTRIBUTE_PLACE]))
        fail(cx, a[ATTRIBUTE_ON]->start, "`on` cannot go with a `transition` or a `place`");
    if (e->kind != ELEMENT_COLLECTOR && e->kind != ELEMENT_ACTION && !a[ATTRIBUTE_PLACES] && !a[ATTRIBUTE_ON])
        return false;
    if (!a[ATTRIBUTE_ON] && !a[ATTRIBUTE_TRANSITION])
        fail(cx, e->at, "this needs the attribute `transition` or `on`");
    if (snippet_is_blank(&e->text) && (e->kind == ELEMENT_ACTION || element_says(e, ATTRIBUTE_TIMED, "true")))
        fail(cx, e->at, "this needs an expression as its text");
    return true;
}

static void check_form(context *cx, const element *e) {
    const snippet *place = e->attributes[ATTRIBUTE_PLACE], *transition = e->attributes[ATTRIBUTE_TRANSITION];
    const snippet *match = e->attributes[ATTRIBUTE_MATCH], *when = e->attributes[ATTRIBUTE_WHEN];
    const snippet *ready = e->attributes[ATTRIBUTE_READY];
    if (place && transition) fail(cx, e->at, "this can watch a `place` or a `transition`, but not both");
    if (e->kind == ELEMENT_MONITOR && !place && !transition)
        fail(cx, e->at, "<monitor> needs the attribute `place` or `transition`");
    if (e->attributes[ATTRIBUTE_ENABLED] && !transition) fail(cx, e->at, "`enabled` needs a `transition`");
    if (match && !place) fail(cx, match->start, "`match` picks tokens, so it needs a `place`");
    if (ready && !place) fail(cx, ready->start, "`ready` picks tokens, so it needs a `place`");
    const snippet *weight = e->attributes[ATTRIBUTE_WEIGHT];
    if (weight && (!transition || !snippet_is_blank(&e->text)))
        fail(cx, weight->start, "`weight` is for a count, which has a `transition` and no text");
    const snippet *from = e->attributes[ATTRIBUTE_FROM], *to = e->attributes[ATTRIBUTE_TO];
    if ((from || to) && (!from || !to || !transition || !snippet_is_blank(&e->text)))
        fail(cx, e->at, "`from` and `to` go together, on a count, which has a `transition` and no text");
    if (e->kind == ELEMENT_MONITOR || check_occasion(cx, e)) return;
    if (when && !transition && !match) fail(cx, when->start, "`when` needs a `transition`, or a `match`");
    if (snippet_is_blank(&e->text) && (e->kind == ELEMENT_ASSERT || (!transition && !match)))
        fail(cx, e->at, "<%s> needs a condition as its text", e->kind == ELEMENT_ASSERT ? "assert" : "stop");
}

static void add_variant(checker *c, module *m, const statement *s, const statement *target) {
    const element *e = s->element;
    observer_variant *v = NEW(c->cx, observer_variant);
    v->target = target;
    v->decl = (observer_decl){.kind = kind_of(e),
                              .name = element_attribute(e, ATTRIBUTE_NAME, NULL),
                              .text = e->text.text,
                              .at = e->at,
                              .loops = s->block->loops,
                              .place = target && target->place ? &target->place->decl : NULL,
                              .ready = element_says(e, ATTRIBUTE_READY, "true")};
    if (target && e->attributes[ATTRIBUTE_ENABLED]) v->sentinel = make_sentinel(c, e, target);
    else if (target && target->transition) check_on_transition(c, m, s, v);
    else if (e->attributes[ATTRIBUTE_ON]) check_on_moment(c, m, s, v);
    else if (v->decl.place && (e->kind == ELEMENT_MONITOR || e->attributes[ATTRIBUTE_MATCH]))
        check_on_tokens(c, s, &v->decl);
    else check_on_marking(c, m, s, v);
    PUSH(c->cx, s->observer->variants, v);
}

static void gather_at(checker *c, family *f, size_t loops) {
    for (size_t i = 0; i < f->gathered.count; i++)
        if (f->gathered.items[i] == loops) return;
    PUSH(c->cx, f->gathered, loops);
}

void check_observer(checker *c, module *m, statement *s) {
    const snippet *const *a = s->element->attributes;
    check_form(c->cx, s->element);
    observer_statement *o = s->observer = NEW(c->cx, observer_statement);
    s->at = check_in_block(c, m, s->block, a[ATTRIBUTE_AT], c->cell_type);
    s->toward = check_in_block(c, m, s->block, a[ATTRIBUTE_TOWARD], c->cell_type);
    if (!a[ATTRIBUTE_PLACE] && !a[ATTRIBUTE_TRANSITION]) {
        add_variant(c, m, s, NULL);
        return;
    }
    o->target = a[ATTRIBUTE_PLACE]
                    ? check_reference(c, m, s->block, a[ATTRIBUTE_PLACE], ELEMENT_PLACE, REFER_ALL)
                    : check_reference(c, m, s->block, a[ATTRIBUTE_TRANSITION], ELEMENT_TRANSITION, REFER_ALL);
    family *f = o->target.family;
    bool indexed = o->target.name.indices.count > 0;
    o->many = !indexed && !check_is_single(&o->target);
    if (o->many) gather_at(c, f, o->target.shared_loops);
    for (size_t i = 0; i < f->members.count; i++) {
        const statement *member = f->members.items[i];
        bool same_turn = check_shared_loops(s->block, member->block) >= o->target.shared_loops;
        if (indexed || (same_turn && !check_excludes(s->block, member->block))) add_variant(c, m, s, member);
    }
}
