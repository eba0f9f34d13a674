/* Conditions from the command line. A place's full name, such as `switch[0,1].routes`, is no identifier of
 * CPN ML, so it is replaced with one of the same length, and positions in the text stay true. */
#include "base/suggestion.h"
#include "net/element.h"
#include "net/fire.h"
#include "verify/model.h"

#include <ctype.h>

bool model_name_matches(const char *name, const char *pattern, size_t *length) {
    const char *p = pattern;
    for (size_t depth = 0; *name;) {
        while (depth && *p == ' ' && *name != ' ') p++;
        if (depth && *p == '*') {
            name = scan_outside_brackets(name, ",]");
            p++;
            continue;
        }
        if (*name != *p++) return false;
        depth += (size_t)(*name == '[') - (size_t)(*name == ']');
        name++;
    }
    *length = (size_t)(p - pattern);
    return p[-1] == ']' || !(isalnum((unsigned char)*p) || *p == '_' || *p == '\'');
}

typedef struct reader {
    model *m;
    const char **names; /* of the places */
    snippet written;
    char *text;
    ml_scope *scope;
    observer_decl decl;
    condition made;
} reader;

/* The places with the longest name that the text has at `at`. */
static indices places_at(const reader *r, size_t at, size_t *longest) {
    indices group = {0};
    *longest = 0;
    for (size_t i = 0; i < r->m->place_count; i++) {
        size_t length = 0;
        if (!model_name_matches(r->names[i], r->written.text + at, &length) || length < *longest) continue;
        if (length > *longest) group.count = 0;
        *longest = length;
        PUSH(r->m->cx, group, i);
    }
    return group;
}

static void name_group(reader *r, indices group, size_t at, size_t length) {
    context *cx = r->m->cx;
    position where = snippet_position(&r->written, at);
    const net_place *places = r->m->flat->places.items;
    ml_type *type = places[group.items[0]].decl->colset->type;
    for (size_t i = 1; i < group.count; i++)
        if (!ml_same_type(type, places[group.items[i]].decl->colset->type))
            fail(cx, where, "`%s` and `%s` hold tokens of different types", r->names[group.items[0]],
                 r->names[group.items[i]]);
    for (char *c = r->text + at; c < r->text + at + length; c++)
        if (!isalnum((unsigned char)*c) && *c != '_') *c = *c == '*' || *c == '~' ? '\'' : '_';
    const char *name = text_copy(cx, r->text + at, length);
    for (size_t i = 0; i < r->decl.markings.count; i++) {
        const indices *known = &r->made.groups.items[i];
        if (strcmp(r->decl.markings.items[i]->name, name) != 0) continue;
        if (known->count == group.count &&
            memcmp(known->items, group.items, group.count * sizeof(size_t)) == 0)
            return;
        fail(cx, where, "this name is too like that of `%s`\nput a space inside its brackets",
             r->names[known->items[0]]);
    }
    ml_type *tokens = ml_list_type(r->m->flat->program->world, type);
    PUSH(cx, r->decl.markings, ml_scope_define(r->scope, name, SYMBOL_PLACE, tokens, where));
    PUSH(cx, r->made.groups, group);
}

/* The length of a name with indices and dots. */
static size_t path_length(const char *start) {
    const char *c = start;
    for (bool more = true; more; c += more) {
        c += identifier_length(c);
        const char *close = *c == '[' ? scan_outside_brackets(c + 1, "]") : c;
        if (*close == ']' && close != c) c = close + 1;
        more = *c == '.' && identifier_length(c + 1);
    }
    return (size_t)(c - start);
}

/* `a[1].b` can only be meant as a place. */
static void check_unknown(const reader *r, size_t at, size_t length) {
    context *cx = r->m->cx;
    suggestion close = {.wanted = text_copy(cx, r->text + at, length)};
    const char *first = text_copy(cx, r->text + at, identifier_length(r->text + at));
    bool begins_a_place = false;
    for (size_t i = 0; i < r->m->place_count; i++) {
        suggestion_offer(&close, r->names[i]);
        begins_a_place |= identifier_length(r->names[i]) == strlen(first) &&
                          strncmp(r->names[i], first, strlen(first)) == 0;
    }
    bool is_path = strstr(close.wanted, "].") ||
                   (begins_a_place && length > strlen(first) && !ml_scope_find(r->scope, first));
    if (is_path)
        fail(cx, snippet_position(&r->written, at),
             "there is no place `%s`%s\na port goes by the name of the place that it is connected to",
             close.wanted, suggestion_text(cx, &close));
}

static size_t skip_string(const char *start) {
    const char *c = start + 1;
    while (*c && *c != '"') c += 1 + (*c == '\\' && c[1]);
    return (size_t)(c - start) + (*c != '\0');
}

static void name_places(reader *r) {
    for (size_t at = 0, length = 0; r->text[at]; at += length ? length : 1) {
        length = r->text[at] == '"' ? skip_string(r->text + at) : 0;
        if (length || !identifier_length(r->text + at)) continue;
        indices group = places_at(r, at, &length);
        size_t whole = path_length(r->text + at);
        bool is_label = (at && r->text[at - 1] == '#');
        if (group.count && !is_label && length >= whole) name_group(r, group, at, length);
        else check_unknown(r, at, length = whole);
    }
}

condition model_read_property(model *m, const char *label, const char *expression) {
    context *cx = m->cx;
    size_t length = strlen(expression);
    source *from = NEW(cx, source);
    *from = (source){
        .name = text_format(cx, "%s", label), .text = text_copy(cx, expression, length), .length = length};
    reader r = {.m = m,
                .names = NEW_ARRAY(cx, const char *, m->place_count),
                .written = {from->text, length, {from, 0}, NULL},
                .text = text_copy(cx, expression, length),
                .scope = ml_scope_new(m->flat->scope),
                .decl = {.kind = OBSERVE_STOP, .text = from->text, .at = {from, 0}}};
    for (size_t i = 0; i < m->place_count; i++)
        r.names[i] = net_full_name(cx, &m->flat->places.items[i].origin);
    name_places(&r);
    ml_program *program = m->flat->program;
    r.decl.value = ml_read_expression(r.scope, &(snippet){r.text, length, {from, 0}, NULL},
                                      program->world->bool_type, 0);
    compiled_observer compiled = compile_observer(program, duplicate(cx, &r.decl, 1, sizeof r.decl));
    r.made.use = CONDITION_PROPERTY;
    r.made.code = compiled.code;
    r.made.timely = compiled.timely;
    r.made.origin = (net_origin){m->flat->top, NULL, label};
    return r.made;
}
