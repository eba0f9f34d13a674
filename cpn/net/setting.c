/* The paths of settings: reading them, matching them with instances, and explaining those that miss. */
#include "net/setting.h"
#include "base/suggestion.h"
#include "net/element.h"

#include <string.h>
#include <strings.h>

enum { MAX_SEGMENTS = 1000 };

static _Noreturn void fail_path(context *cx, const snippet *path, size_t index) {
    fail(
        cx, snippet_position(path, index),
        "`%s` is not the name of a setting\nnames are like `load`, `client[2,3].load` and `client[*,0].load`",
        path->text);
}

/* As instances are named: with no spaces, and `~` for minus. */
static const char *canonical(context *cx, const snippet *segment) {
    char *result = text_copy(cx, segment->text, segment->length), *to = result;
    bool quoted = false;
    for (const char *from = segment->text; *from; from++) {
        if (quoted && *from == '\\' && from[1]) *to++ = *from++;
        else if (*from == '"') quoted = !quoted;
        else if (!quoted && (*from == ' ' || *from == '\t')) continue;
        *to++ = (char)(!quoted && *from == '-' ? '~' : *from);
    }
    *to = '\0';
    return result;
}

static const char *index_end(const char *index) { return scan_outside_brackets(index, ",]"); }

static bool is_star(const char *index) { return *index == '*' && index_end(index) == index + 1; }

/* segment = identifier ["[" index {"," index} "]"]. Counts the stars; false if it is malformed. */
static bool read_segment(const char *segment, size_t *stars) {
    const char *c = segment + identifier_length(segment);
    if (c == segment || (*c && *c != '[')) return false;
    if (!*c) return true;
    do {
        const char *index = c + 1;
        *stars += is_star(index);
        c = index_end(index);
        if (c == index) return false;
    } while (*c == ',');
    return *c == ']' && !c[1];
}

static setting_node *child_of(context *cx, setting_node *parent, const snippet *path, size_t start,
                              size_t end) {
    snippet written = snippet_trim(cx, path, start, end);
    const char *segment = canonical(cx, &written);
    setting_node *node = table_get(&parent->children, segment);
    if (node) return node;
    size_t stars = 0;
    if (!read_segment(segment, &stars)) fail_path(cx, path, start);
    if (parent->depth == MAX_SEGMENTS)
        fail(cx, snippet_position(path, start), "the path of a setting may have at most %d instances",
             MAX_SEGMENTS);
    node = NEW(cx, setting_node);
    *node = (setting_node){.parent = parent, .segment = segment, .depth = parent->depth + 1};
    node->stars = parent->stars + stars;
    table_put(cx, &parent->children, segment, node);
    if (stars) PUSH(cx, parent->patterns, node);
    return node;
}

void setting_enter(context *cx, setting_node *root, setting *s, size_t order) {
    setting_node *node = root;
    size_t start = 0;
    for (;;) {
        size_t end = (size_t)(scan_outside_brackets(s->path.text + start, ".") - s->path.text);
        if (end == s->path.length) break;
        node = child_of(cx, node, &s->path, start, end);
        if (!node->at.source) node->at = snippet_position(&s->path, start);
        start = end + 1;
    }
    snippet name = snippet_trim(cx, &s->path, start, s->path.length);
    if (!name.length || identifier_length(name.text) != name.length)
        fail_path(cx, &s->path, start + identifier_length(name.text));
    s->name = name.text;
    s->name_at = name.start;
    s->node = node;
    s->order = order;
    setting *earlier = table_get(&node->settings, s->name);
    if (earlier) earlier->replaced = true;
    table_put(cx, &node->settings, s->name, s);
}

static bool matches_pattern(const char *pattern, const char *segment) {
    size_t base = identifier_length(pattern) + 1;
    if (strncmp(pattern, segment, base) != 0) return false;
    for (pattern += base, segment += base; *pattern && *segment;) {
        const char *pattern_end = index_end(pattern), *segment_end = index_end(segment);
        if (*pattern_end != *segment_end) return false;
        if (!is_star(pattern) && strncmp(pattern, segment, (size_t)(pattern_end - pattern) + 1) != 0)
            return false;
        if (*pattern_end != ',') return true;
        pattern = pattern_end + 1;
        segment = segment_end + 1;
    }
    return false;
}

void setting_descend(context *cx, setting_node *node, const char *segment, setting_nodes *matches) {
    if (!table_first(&node->children)) return;
    PUSH(cx, node->seen, segment);
    size_t base = identifier_length(segment);
    setting_node *exact = table_get(&node->children, segment);
    setting_node *whole = segment[base] ? table_find(&node->children, segment, base) : NULL;
    if (exact) PUSH(cx, *matches, exact);
    if (whole) PUSH(cx, *matches, whole);
    for (size_t i = 0; i < node->patterns.count; i++)
        if (matches_pattern(node->patterns.items[i]->segment, segment))
            PUSH(cx, *matches, node->patterns.items[i]);
}

/* A segment with no index, where the instance has one, is as good as all stars. */
static size_t looseness(const setting *s, const setting *rival) {
    size_t count = s->node->stars;
    for (const setting_node *n = s->node, *r = rival->node; n->parent; n = n->parent, r = r->parent) {
        const char *index = strchr(r->segment, '[');
        for (; index && *index != ']' && !strchr(n->segment, '['); index = index_end(index + 1)) count++;
    }
    return count;
}

bool setting_outranks(const setting *a, const setting *b) {
    if (a->node->depth != b->node->depth) return a->node->depth > b->node->depth;
    size_t loose_a = looseness(a, b), loose_b = looseness(b, a);
    return loose_a != loose_b ? loose_a < loose_b : a->order > b->order;
}

static const char *path_of(context *cx, const setting_node *node) {
    return node->parent->parent ? text_format(cx, "%s.%s", path_of(cx, node->parent), node->segment)
                                : node->segment;
}

static _Noreturn void fail_no_instance(context *cx, const setting_node *missing) {
    const setting_node *parent = missing->parent;
    const char *base = text_copy(cx, missing->segment, identifier_length(missing->segment));
    const char *first = NULL, *last = NULL;
    suggestion close = {.wanted = base};
    table bases = {0};
    for (size_t i = 0; i < parent->seen.count; i++) {
        const char *name = parent->seen.items[i];
        size_t length = identifier_length(name);
        if (length == strlen(base) && strncmp(name, base, length) == 0) last = name;
        if (!first) first = last;
        table_store(cx, &bases, name, length, &bases);
    }
    const char *path = path_of(cx, missing);
    if (first && !strchr(first, '['))
        fail(cx, missing->at, "there is no instance `%s`: `%s` has no index", path, base);
    for (size_t i = 0; i < parent->seen.count; i++)
        if (strcasecmp(parent->seen.items[i], missing->segment) == 0)
            fail(cx, missing->at, "there is no instance `%s`; did you mean `%s`?", path,
                 parent->seen.items[i]);
    if (first)
        fail(cx, missing->at,
             "there is no instance `%s`: the index is out of range\nthey run from `%s` to `%s`", path, first,
             last);
    text known = {.cx = cx};
    for (const table_entry *e = table_first(&bases); e; e = table_next(e)) {
        suggestion_offer(&close, table_key(e));
        text_printf(&known, "%s`%s`", known.length ? ", " : "\nthe instances there are ", table_key(e));
    }
    fail(cx, missing->at, "there is no instance `%s`%s%s", path, suggestion_text(cx, &close),
         text_string(&known));
}

/* As `link_delay` has `link` and `delay`. */
static bool has_word(const char *name, const char *wanted) {
    for (size_t length = 0; *name; name += length + (name[length] == '_')) {
        length = strcspn(name, "_");
        if (length == strlen(wanted) && strncmp(name, wanted, length) == 0) return true;
    }
    return false;
}

void setting_fail_unreached(context *cx, const setting *s, suggestion *close) {
    for (const setting_node *node = s->node; node->parent; node = node->parent)
        if (!node->names && node->parent->names) fail_no_instance(cx, node);
    if (s->hidden_by.source)
        fail(cx, s->name_at,
             "the setting `%s` reaches nothing: the net itself sets `%s`, at %s:%zu\nonly a setting with the "
             "full path of the instance overrides that",
             s->path.text, s->name, s->hidden_by.source->name, source_locate(s->hidden_by).line);
    suggestion nearby = {.wanted = s->name};
    for (const table_entry *e = table_first(s->node->names); e; e = table_next(e))
        suggestion_offer(&nearby, table_key(e));
    for (const table_entry *e = table_first(s->node->names); e && !nearby.best && !close->best;
         e = table_next(e))
        if (has_word(table_key(e), s->name)) nearby.best = table_key(e);
    const char *hint = suggestion_text(cx, nearby.best ? &nearby : close);
    if (!s->node->parent) fail(cx, s->name_at, "the net has no parameter or slot `%s`%s", s->name, hint);
    fail(cx, s->name_at, "`%s` has no parameter or slot `%s`%s", path_of(cx, s->node), s->name, hint);
}
