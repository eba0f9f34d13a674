/* Checking the names of places, transitions and instances, and the references to them. */
#include "base/suggestion.h"
#include "base/text.h"
#include "net/checked.h"

#include <string.h>

static _Noreturn void fail_name(checker *c, const snippet *name, size_t index) {
    fail(c->cx, snippet_position(name, index),
         "`%s` is not a valid name\na name is a letter, and then letters, digits, `_` and `'`", name->text);
}

const char *check_identifier(checker *c, const snippet *name) {
    size_t length = identifier_length(name->text);
    if (!length || length < name->length) fail_name(c, name, length);
    return name->text;
}

static bool holds_function(ml_type *type) {
    type = ml_resolve(type);
    for (size_t i = 0; type->kind != TYPE_VARIABLE && i < type->count; i++)
        if (holds_function(type->parts[i])) return true;
    return type->kind == TYPE_FUNCTION;
}

static formula *check_index(checker *c, module *m, const block *b, const ml_expr *index) {
    ml_uses uses = {0};
    ml_find_uses(c->world, index, &uses);
    for (size_t i = 0; i < uses.symbols.count; i++)
        if (uses.symbols.items[i]->kind == SYMBOL_VARIABLE)
            fail(c->cx, index->at,
                 "an index is fixed when the net is built, so it cannot use the variable `%s`\nput the "
                 "transition in a <for> and compare `%s` with the loop's variable in a guard, or keep the "
                 "tokens in one place",
                 uses.symbols.items[i]->name, uses.symbols.items[i]->name);
    if (holds_function(index->type)) fail(c->cx, index->at, "an index cannot be a function");
    return check_block_formula(c, m, b, index);
}

/* name = identifier ["[" expression {"," expression} "]"] */
indexed_name check_name(checker *c, module *m, const block *b, const snippet *name) {
    size_t length = identifier_length(name->text);
    if (!length) fail_name(c, name, 0);
    indexed_name result = {.base = text_copy(c->cx, name->text, length), .at = name->start, .block = b};
    if (length == name->length) return result;
    size_t open = length + strspn(name->text + length, " ");
    if (name->text[open] != '[') fail_name(c, name, length);
    if (name->text[name->length - 1] != ']')
        fail(c->cx, snippet_position(name, name->length), "the index of `%s` must end with `]`", result.base);
    snippet inside = snippet_trim(c->cx, name, open + 1, name->length - 1);
    if (!inside.length) fail(c->cx, inside.start, "the index of `%s` is empty", result.base);
    if (*scan_outside_brackets(inside.text, "]"))
        fail(c->cx, inside.start, "indices share one pair of brackets, as in `%s[x,y]`", result.base);
    ml_exprs indices = ml_read_expressions(b->scope, &inside, READ_VARIABLES);
    for (size_t i = 0; i < indices.count; i++)
        PUSH(c->cx, result.indices, check_index(c, m, b, indices.items[i]));
    return result;
}

/* The innermost block that holds both; NULL if one is in a module and the other in its interface. */
static const block *common_block(const block *a, const block *b) {
    while (a && b && a != b) {
        if (a->depth >= b->depth) a = a->outer;
        else b = b->outer;
    }
    return a == b ? a : NULL;
}

static size_t shared_depth(const block *a, const block *b) {
    const block *common = common_block(a, b);
    return common ? common->depth : 0;
}

size_t check_shared_loops(const block *a, const block *b) {
    const block *common = common_block(a, b);
    return common ? common->loops.count : 0;
}

bool check_excludes(const block *a, const block *b) {
    const block *common = common_block(a, b);
    if (!common || a == common || b == common) return false;
    while (a->outer != common) a = a->outer;
    while (b->outer != common) b = b->outer;
    return a->owner == b->owner;
}

void check_fail_duplicate(checker *c, const char *name, const statement *again, const statement *first) {
    position at = first->name.at;
    if (again == first)
        fail(c->cx, at, "two turns of a <for> both declare `%s`\nput each loop's variable in the index",
             name);
    fail(c->cx, again->name.at, "`%s` is declared twice\nit is also at %s:%zu", name, at.source->name,
         source_locate(at).line);
}

/* Whether two declarations of one base are sure to clash. Elaboration finds the rest. */
static bool clash(const statement *a, const statement *b) {
    size_t shared = shared_depth(a->block, b->block);
    return !a->name.indices.count && !b->name.indices.count && a->name.loops == b->name.loops &&
           (shared == a->block->depth || shared == b->block->depth);
}

void check_declare_name(checker *c, module *m, statement *s, table *families) {
    s->name = check_name(c, m, s->block, s->element->attributes[ATTRIBUTE_NAME]);
    if (!s->name.indices.count) s->name.loops = s->block->loops.count;
    s->family = table_get(families, s->name.base);
    if (!s->family) {
        s->family = NEW(c->cx, family);
        table_put(c->cx, families, s->name.base, s->family);
    } else if (clash(s, s->family->members.items[0])) {
        check_fail_duplicate(c, s->name.base, s, s->family->members.items[0]);
    }
    PUSH(c->cx, s->family->members, s);
}

/* ---- References ---- */

static size_t dimensions(const statement *s) { return s->place ? s->place->size.count : 0; }

static size_t index_count(const statement *s) {
    return s->name.loops + s->name.indices.count + dimensions(s);
}

bool check_is_single(const reference *r) { return index_count(r->nearest) == r->name.loops; }

static _Noreturn void fail_unknown(checker *c, const module *m, const indexed_name *name, bool is_place) {
    suggestion close = {.wanted = name->base};
    const table *known = is_place ? &m->places : &m->transitions,
                *others = is_place ? &m->transitions : &m->places;
    for (const table_entry *e = table_first(known); e; e = table_next(e))
        suggestion_offer(&close, table_key(e));
    if (table_get(others, name->base))
        fail(c->cx, name->at, "`%s` is a %s, not a %s", name->base, is_place ? "transition" : "place",
             is_place ? "place" : "transition");
    fail(c->cx, name->at, "unknown %s `%s`%s", is_place ? "place" : "transition", name->base,
         suggestion_text(c->cx, &close));
}

/* Takes the leading indices from the loops that the reference shares with `member`, where it leaves them out.
 * False if it then has the wrong number. */
static bool aim(reference *r, const statement *member, reference_use use) {
    size_t given = r->name.indices.count;
    r->nearest = member;
    r->shared_loops = check_shared_loops(r->name.block, member->block);
    bool same_turn = !given || (given == dimensions(member) && r->shared_loops == member->name.loops);
    r->name.loops = member->name.loops && same_turn ? r->shared_loops : 0;
    size_t count = r->name.loops + given;
    return count == index_count(member) || (use == REFER_PREFIX && count < index_count(member)) ||
           (use == REFER_ALL && !given);
}

static size_t nearness(const block *b, const statement *member) {
    return check_excludes(b, member->block) ? 0 : 1 + shared_depth(b, member->block);
}

reference check_reference(checker *c, module *m, const block *b, const snippet *name, element_kind kind,
                          reference_use use) {
    reference r = {.name = check_name(c, m, b, name)};
    r.family = table_get(kind == ELEMENT_PLACE ? &m->places : &m->transitions, r.name.base);
    if (!r.family) fail_unknown(c, m, &r.name, kind == ELEMENT_PLACE);
    r.nearest = r.family->members.items[0];
    reference best = {0};
    for (size_t i = 0; i < r.family->members.count; i++) {
        const statement *member = r.family->members.items[i];
        if (!aim(&r, member, use)) continue;
        if (!best.nearest || nearness(b, member) > nearness(b, best.nearest)) best = r;
        if (member->block == b) break;
    }
    if (best.nearest) return best;
    size_t wanted = index_count(r.nearest);
    if (!wanted) fail(c->cx, name->start, "`%s` is not an array, so it takes no index", r.name.base);
    fail(c->cx, name->start, "`%s` needs %zu %s, but has %zu here%s", r.name.base, wanted,
         wanted == 1 ? "index" : "indices", r.name.indices.count,
         r.nearest->name.loops ? "\nit is declared in a <for>, so the loop's values are its index" : "");
}
