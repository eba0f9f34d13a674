/* Unrolling <for> and <if>, and the names that things get from them. */
#include "base/random.h"
#include "net/builder.h"

enum { MAX_INDEX_BYTES = 1000 };

void build_check_count(const builder *b, size_t count, size_t limit, const char *what, position at) {
    if (count > limit)
        fail_with(b->cx, CPN_LIMIT, at, "the net has more than %zu %s, which is the limit", limit, what);
}

void build_cells(builder *b, const frame *f, const item *it, cells *c) {
    const statement *s = it->statement;
    if (s->at) build_evaluate(b, f, s->at, it->turn, c->at);
    if (s->toward) build_evaluate(b, f, s->toward, it->turn, c->toward);
    c->has_at = c->has_at || s->at;
    c->has_toward = c->has_toward || s->toward;
}

/* ---- Loops ---- */

typedef struct unrolling {
    const statement *loop;
    const turn *outer;
    turn *spare; /* the last turn, if nothing refers to it */
    uint64_t done;
} unrolling;

static void take_turn(builder *b, frame *f, unrolling *u, const word *value, items *out) {
    const block *inside = u->loop->inside;
    size_t before = u->loop->block->loop_words, reached = out->count;
    turn *t = u->spare;
    if (!t) {
        t = NEW(b->cx, turn);
        *t = (turn){u->outer, u->outer->depth + 1, 0, 0, NEW_ARRAY(b->cx, word, inside->loop_words)};
        if (before) memcpy(t->values, u->outer->values, before * sizeof(word));
    }
    t->key = random_mix(u->outer->key + ++u->done);
    t->number = ++f->turn_count;
    memcpy(t->values + before, value, (inside->loop_words - before) * sizeof(word));
    build_expand(b, f, inside, t, out);
    u->spare = out->count == reached ? t : NULL;
}

static void count_turns(builder *b, const statement *loop, uint64_t more) {
    b->turn_count += more > MAX_LOOP_TURNS ? MAX_LOOP_TURNS + 1 : more;
    build_check_count(b, b->turn_count, MAX_LOOP_TURNS, "turns of <for> loops", loop->element->at);
}

/* Refuses at once a loop that would go past a limit. */
static void foresee_turns(const builder *b, const statement *loop, size_t turns, const items *out) {
    size_t instances = b->instances_reached, elements = out->count;
    for (size_t i = 0; i < loop->inside->statements.count; i++) {
        const element *e = loop->inside->statements.items[i]->element;
        if (e->kind == ELEMENT_FOR || e->kind == ELEMENT_IF) continue;
        if (e->kind == ELEMENT_INSTANCE)
            build_check_count(b, instances += turns, MAX_INSTANCES, "instances", e->at);
        build_check_count(b, elements += turns, MAX_ELEMENTS, "elements in one instance", e->at);
    }
}

static void expand_loop(builder *b, frame *f, const statement *s, const turn *t, items *out) {
    unrolling u = {s, t, NULL, 0};
    word first = build_integer(b, f, s->first, t);
    if (!s->last) {
        size_t width = s->first->layout->parts[0]->width;
        for (word list = first; list; list = word_object(list)[1 + width]) {
            count_turns(b, s, 1);
            take_turn(b, f, &u, word_object(list) + 1, out);
        }
        return;
    }
    word last = build_integer(b, f, s->last, t);
    if (last < first) return;
    count_turns(b, s, (uint64_t)last - (uint64_t)first);
    count_turns(b, s, 1);
    foresee_turns(b, s, (size_t)(last - first) + 1, out);
    for (word i = 0; i <= last - first; i++) take_turn(b, f, &u, &(word){first + i}, out);
}

void build_expand(builder *b, frame *f, const block *body, const turn *t, items *out) {
    for (size_t i = 0; i < body->statements.count; i++) {
        statement *s = body->statements.items[i];
        if (s->element->kind == ELEMENT_FOR) {
            expand_loop(b, f, s, t, out);
        } else if (s->element->kind == ELEMENT_IF) {
            const block *taken = build_integer(b, f, s->first, t) ? s->inside : s->otherwise;
            if (taken) build_expand(b, f, taken, t, out);
        } else {
            if (s->element->kind == ELEMENT_INSTANCE)
                build_check_count(b, ++b->instances_reached, MAX_INSTANCES, "instances", s->element->at);
            build_check_count(b, out->count + 1, MAX_ELEMENTS, "elements in one instance", s->element->at);
            PUSH_LARGE(b->cx, *out, (item){s, t});
        }
    }
}

/* ---- Writing names ---- */

static void open_index(text *name) {
    if (name->bytes[name->length - 1] == ']') name->bytes[name->length - 1] = ',';
    else text_add(name, "[", 1);
}

void build_add_index(builder *b, const char *indices, size_t length) {
    open_index(&b->name);
    text_add(&b->name, indices, length);
    text_add(&b->name, "]", 1);
}

/* By hand, since nearly every index is an int and printf is slow. */
void build_add_integer(builder *b, int64_t index) {
    char digits[24], *first = digits + sizeof digits;
    uint64_t rest = index < 0 ? 0 - (uint64_t)index : (uint64_t)index;
    do *--first = (char)('0' + rest % 10);
    while (rest /= 10);
    if (index < 0) *--first = '~';
    build_add_index(b, first, (size_t)(digits + sizeof digits - first));
}

static void add_value(builder *b, const layout *of, const word *value, position at) {
    if (of->form == LAYOUT_SCALAR && of->type->tycon->kind == TYCON_INT) {
        build_add_integer(b, *value);
        return;
    }
    open_index(&b->name);
    size_t start = b->name.length;
    value_write(&b->checker->program->layouts, &b->name, of, value, MAX_INDEX_BYTES + 1);
    if (b->name.length - start > MAX_INDEX_BYTES)
        fail(b->cx, at, "this index is longer than %d bytes\ngive the name a shorter index of its own",
             MAX_INDEX_BYTES);
    text_add(&b->name, "]", 1);
}

void build_add_loops(builder *b, const block *in, size_t count, const turn *t) {
    for (size_t i = 0; i < count; i++)
        add_value(b, in->loop_layouts[i], t->values + in->loops.items[i]->offset, in->loops.items[i]->at);
}

void build_name(builder *b, const frame *f, const indexed_name *name, const turn *t) {
    b->name.length = 0;
    text_append(&b->name, name->base);
    build_add_loops(b, name->block, name->loops, t);
    for (size_t i = 0; i < name->indices.count; i++) {
        formula *index = name->indices.items[i];
        word value[MAX_VALUE_WORDS];
        build_evaluate(b, f, index, t, value);
        add_value(b, index->layout, value, index->at);
    }
}

const char *build_path(builder *b, const char *path, const char *segment) {
    if (!segment || !*path) return segment ? segment : path;
    b->name.length = 0;
    text_append(&b->name, path);
    text_append(&b->name, ".");
    text_append(&b->name, segment);
    return text_copy(b->cx, b->name.bytes, b->name.length);
}

const char *net_full_name(context *cx, const net_origin *origin) {
    const char *path = origin->instance->path;
    return *path ? text_format(cx, "%s.%s", path, origin->name) : origin->name;
}

/* ---- Looking them up ---- */

entry *build_entry(builder *b, table *names) {
    entry *e = table_find(names, b->name.bytes, b->name.length);
    if (e) return e;
    e = NEW(b->cx, entry);
    e->name = text_copy(b->cx, b->name.bytes, b->name.length);
    table_store(b->cx, names, b->name.bytes, b->name.length, e);
    return e;
}

entry *build_find(const builder *b, const frame *f, const table *names) {
    entry *e = table_find(names, b->name.bytes, b->name.length);
    return e && e->stamp == f->stamp ? e : NULL;
}

entry *build_declare(builder *b, const frame *f, table *names, const statement *s) {
    entry *e = build_entry(b, names);
    if (e->stamp == f->stamp) check_fail_duplicate(b->checker, e->name, s, e->statement);
    *e = (entry){.stamp = f->stamp, .name = e->name, .statement = s};
    return e;
}

void build_fail_absent(builder *b, const frame *f, const reference *r) {
    const char *first = NULL, *last = NULL;
    for (const table_entry *t = table_first(r->nearest->place ? &f->places : &f->transitions); t;
         t = table_next(t)) {
        const entry *e = table_value(t);
        if (e->stamp == f->stamp && e->statement->family == r->family) last = e->name;
        if (!first) first = last;
    }
    fail(b->cx, r->name.at, "there is no %s `%s`\n%s", r->nearest->place ? "place" : "transition",
         b->name.bytes,
         first ? text_format(b->cx, "they run from `%s` to `%s`", first, last)
               : "it is declared under an <if> or a <for> that does not reach it, or with a size of 0");
}

const entry *build_resolve(builder *b, const frame *f, const reference *r, const turn *t) {
    build_name(b, f, &r->name, t);
    const entry *e = build_find(b, f, r->nearest->place ? &f->places : &f->transitions);
    if (!e) build_fail_absent(b, f, r);
    return e;
}

/* The members of a family that one turn declares. */
typedef struct gathering {
    size_t stamp;
    entries members;
} gathering;

static entries *gathering_of(builder *b, frame *f, const family *of, const turn *t, size_t depth) {
    while (t->depth > depth) t = t->outer;
    const uintptr_t key[] = {(uintptr_t)of, t->number};
    gathering *g = table_find(&f->gathered, key, sizeof key);
    if (!g) {
        g = NEW(b->cx, gathering);
        table_store(b->cx, &f->gathered, key, sizeof key, g);
    }
    if (g->stamp != f->stamp) g->members.count = 0;
    g->stamp = f->stamp;
    return &g->members;
}

void build_gather(builder *b, frame *f, const entry *member, const turn *t) {
    const family *of = member->statement->family;
    for (size_t i = 0; i < of->gathered.count; i++) {
        if (of->gathered.items[i] > t->depth) continue;
        entries *members = gathering_of(b, f, of, t, of->gathered.items[i]);
        PUSH(b->cx, *members, member);
    }
}

entries build_gathered(builder *b, frame *f, const reference *r, const turn *t) {
    return *gathering_of(b, f, r->family, t, r->shared_loops);
}
