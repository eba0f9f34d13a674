/* The texts of a .cpn file: finding them, naming things after them, and making code of them. */
#include "formats/cpn_workspace.h"

#include <ctype.h>
#include <string.h>

enum { MAX_NAME_LENGTH = 100 };

/* ---- XML ---- */

const xml_node *workspace_child(const xml_node *parent, const char *name) {
    for (size_t i = 0; parent && i < parent->children.count; i++)
        if (strcmp(parent->children.items[i]->name, name) == 0) return parent->children.items[i];
    return NULL;
}

const char *workspace_attribute(const xml_node *node, const char *name) {
    for (size_t i = 0; node && i < node->attributes.count; i++)
        if (strcmp(node->attributes.items[i].name, name) == 0) return node->attributes.items[i].value.text;
    return "";
}

snippet workspace_content(context *cx, const xml_node *node) {
    return node ? snippet_trim(cx, &node->text, 0, node->text.length) : (snippet){.text = ""};
}

snippet workspace_inscription(context *cx, const xml_node *parent, const char *name) {
    snippet s = workspace_content(cx, workspace_child(workspace_child(parent, name), "text"));
    return snippet_is_blank(&s) ? (snippet){"", 0, parent->at, NULL} : s;
}

snippet workspace_code(context *cx, const xml_node *ml) {
    snippet own = workspace_content(cx, ml);
    const xml_node *layout = workspace_child(ml, "layout");
    return own.length || !layout ? own : workspace_content(cx, layout);
}

void workspace_label(context *cx, const xml_node *node, const char *label) {
    source *file = (source *)node->at.source; /* the reader is the first to have it */
    file->labels =
        duplicate(cx, &(source_label){file->labels, node->at.offset, label}, 1, sizeof(source_label));
}

/* ---- Names ---- */

const char *workspace_title(context *cx, const char *string) {
    text title = {.cx = cx};
    for (string += strspn(string, WHITE_SPACE); *string; string += strspn(string, WHITE_SPACE)) {
        size_t length = strcspn(string, WHITE_SPACE);
        text_printf(&title, "%s%.*s", title.length ? " " : "", (int)length, string);
        string += length;
    }
    return text_string(&title);
}

static const char *lower_case(context *cx, const char *name) {
    char *lower = text_copy(cx, name, strlen(name));
    for (char *c = lower; *c; c++) *c = (char)tolower((unsigned char)*c);
    return lower;
}

const char *workspace_name(context *cx, table *taken, const char *title, const char *otherwise) {
    text stem = {.cx = cx};
    for (const char *c = title; *c && stem.length < MAX_NAME_LENGTH; c++) {
        if (!workspace_is_in_name(*c)) continue;
        if (!stem.length && !isalpha((unsigned char)*c)) text_printf(&stem, "%s_", otherwise);
        else if (stem.length && !workspace_is_in_name(c[-1])) text_append(&stem, "_");
        text_add(&stem, c, 1);
    }
    if (!stem.length) text_append(&stem, otherwise);
    const char *name = text_string(&stem);
    size_t *uses = table_get(taken, lower_case(cx, name));
    while (uses && table_get(taken, lower_case(cx, name)))
        name = text_format(cx, "%s_%zu", text_string(&stem), ++*uses + 1);
    table_put(cx, taken, lower_case(cx, name), NEW(cx, size_t));
    return name;
}

/* ---- Elements ---- */

element *workspace_element(context *cx, element *parent, element_kind kind, position at) {
    element *e = NEW(cx, element);
    e->kind = kind;
    e->at = at;
    e->doc = "";
    e->text = (snippet){"", 0, at, NULL};
    if (parent) PUSH(cx, parent->children, e);
    return e;
}

void workspace_set_code(context *cx, element *e, attribute_kind attribute, snippet value) {
    if (value.length) e->attributes[attribute] = duplicate(cx, &value, 1, sizeof value);
}

void workspace_set(context *cx, element *e, attribute_kind attribute, const char *value) {
    workspace_set_code(cx, e, attribute, snippet_at(cx, value, e->at));
}

/* ---- Drafts ---- */

void draft_add(draft *d, snippet s) {
    for (size_t i = 0; i < s.length; i++) {
        PUSH(d->cx, d->bytes, s.text[i]);
        PUSH(d->cx, d->offsets, snippet_position(&s, i).offset);
    }
    if (s.length) d->at = snippet_position(&s, s.length);
}

void draft_printf(draft *d, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const char *string = text_vformat(d->cx, format, arguments);
    va_end(arguments);
    draft_add(d, snippet_at(d->cx, string, d->at));
}

snippet draft_finish(draft *d) {
    PUSH(d->cx, d->bytes, '\0');
    PUSH(d->cx, d->offsets, d->at.offset);
    return (snippet){
        d->bytes.items, d->bytes.count - 1, {d->at.source, d->offsets.items[0]}, d->offsets.items};
}
