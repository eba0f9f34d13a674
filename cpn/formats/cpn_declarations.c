/* The declarations of a .cpn file, as one module that all its pages import. */
#include "formats/cpn_workspace.h"

#include <string.h>

#define STARTS_DECLARATION                                                                                \
    "val fun type datatype abstype exception structure signature functor local open infix infixr nonfix " \
    "use "                                                                                                \
    "colset var globref in "

/* ---- From their parsed form to text ---- */

/* The children of that name, with `between` between them. */
static void add_each(draft *d, const xml_node *parent, const char *name, const char *between) {
    const char *gap = "";
    for (size_t i = 0; parent && i < parent->children.count; i++) {
        if (!xml_is(parent->children.items[i], name)) continue;
        draft_printf(d, "%s", gap);
        draft_add(d, workspace_code(d->cx, parent->children.items[i]));
        gap = between;
    }
}

static void add_range(draft *d, const xml_node *range) {
    if (!range) return;
    draft_printf(d, " %s ", range->name);
    add_each(d, range, "ml", " .. ");
    add_range(d, workspace_child(range, "and"));
}

static void add_fields(draft *d, const xml_node *kind, const char *between) {
    for (size_t i = 0; i < kind->children.count; i++) {
        const xml_node *field = kind->children.items[i], *type = workspace_child(field, "type");
        draft_printf(d, "%s", i ? between : "");
        add_each(d, field, "id", " : ");
        draft_printf(d, "%s", type ? " : " : "");
        add_each(d, type, "id", "");
    }
}

static void add_simple_kind(draft *d, const xml_node *kind) {
    const xml_node *with = workspace_child(kind, "with");
    draft_printf(d, "%s", kind->name);
    if (!workspace_child(with, "id")) {
        add_range(d, with);
        return;
    }
    draft_printf(d, xml_is(kind, "bool") ? " with (" : " with ");
    add_each(d, with, "id", ", ");
    draft_printf(d, "%s", xml_is(kind, "bool") ? ")" : "");
}

static void add_kind(draft *d, const xml_node *kind) {
    if (xml_is(kind, "alias")) add_each(d, kind, "id", "");
    else if (xml_is(kind, "enum")) {
        draft_printf(d, "with ");
        add_each(d, kind, "id", " | ");
    } else if (xml_is(kind, "record") || xml_is(kind, "union")) {
        draft_printf(d, "%s ", kind->name);
        add_fields(d, kind, xml_is(kind, "record") ? " * " : " + ");
    } else if (xml_is(kind, "product") || xml_is(kind, "list") || xml_is(kind, "subset") ||
               xml_is(kind, "index")) {
        draft_printf(d, "%s ", kind->name);
        add_each(d, kind, "id", " * ");
        draft_printf(d, "%s", xml_is(kind, "index") ? " with " : "");
        add_each(d, kind, "ml", " .. ");
        add_range(d, workspace_child(kind, "with"));
        add_range(d, workspace_child(kind, "by"));
    } else add_simple_kind(d, kind);
}

/* These four are false if the parsed form is missing, as it is for what CPN Tools could not parse. */

static bool add_colset(draft *d, const xml_node *color) {
    const xml_node *kind = NULL;
    for (size_t i = 0; i < color->children.count; i++) {
        const char *name = color->children.items[i]->name;
        if (word_among(
                &(code_word){name, 0, strlen(name), 0},
                "unit bool int intinf real time string enum index alias subset product record union list "))
            kind = color->children.items[i];
    }
    if (!kind) return false;
    draft_printf(d, "colset ");
    add_each(d, color, "id", "");
    draft_printf(d, " = ");
    add_kind(d, kind);
    draft_printf(d, workspace_child(color, "timed") ? " timed;" : ";");
    return true;
}

static bool add_variables(draft *d, const xml_node *var) {
    if (!workspace_child(var, "id") || !workspace_child(var, "type")) return false;
    draft_printf(d, "var ");
    add_each(d, var, "id", ", ");
    draft_printf(d, " : ");
    add_each(d, workspace_child(var, "type"), "id", " ");
    draft_printf(d, ";");
    return true;
}

static bool add_globref(draft *d, const xml_node *globref) {
    if (!workspace_child(globref, "ml")) return false;
    draft_printf(d, "globref ");
    add_each(d, globref, "id", "");
    draft_printf(d, " = ");
    add_each(d, globref, "ml", "");
    draft_printf(d, ";");
    return true;
}

/* All of the expression is the file's name, as in `use folder ^ "a.sml"`. */
static bool add_use(draft *d, const xml_node *use) {
    snippet name = workspace_code(d->cx, workspace_child(use, "ml"));
    code_words words = workspace_words(d->cx, &name);
    while (words.count && word_among(&words.items[words.count - 1], "; ")) words.count--;
    if (!words.count) return false;
    draft_printf(d, words.count > 1 ? "use (" : "use ");
    draft_add(d, snippet_trim(d->cx, &name, 0, words.items[words.count - 1].end));
    draft_printf(d, words.count > 1 ? ");" : ";");
    return true;
}

static snippet text_of(context *cx, const xml_node *node) {
    if (xml_is(node, "ml")) return workspace_code(cx, node);
    draft d = {.cx = cx, .at = node->at};
    bool parsed = xml_is(node, "color") ? add_colset(&d, node)
                  : xml_is(node, "var") ? add_variables(&d, node)
                  : xml_is(node, "use") ? add_use(&d, node)
                                        : add_globref(&d, node);
    return parsed ? draft_finish(&d) : workspace_content(cx, workspace_child(node, "layout"));
}

/* ---- What they declare, as far as their words tell ---- */

typedef void name_user(workspace *w, const code_word *keyword, const code_word *name, void *argument);

static bool is_symbolic(const code_word *word) {
    return !identifier_length(word->text) && strchr("!%&$+-/<>?@\\~`^*", *word->text);
}

/* Whether a word in a binding, whose head ends at its `=`, may be a name that it declares. */
static bool may_be_declared(const code_word *keyword, const code_word *word, bool first, bool in_head) {
    if (word_among(keyword, "datatype abstype exception infix infixr nonfix ")) return true;
    if (word_among(keyword, "colset ")) return first || word_among(word - 1, "with | union + index ( , ");
    if (word_among(keyword, "val var ")) return in_head;
    return first || (in_head && word_among(keyword, "fun ") && is_symbolic(word));
}

static void each_declared(workspace *w, const snippet *code, name_user *use, void *argument) {
    code_words words = workspace_words(w->cx, code);
    const code_word *keyword = NULL;
    bool first = false, in_head = false;
    for (const code_word *word = words.items; *word->text; word++) {
        if (!word->depth && word_among(word, STARTS_DECLARATION "and ")) {
            if (!word_among(word, "and ")) keyword = word;
            first = in_head = true;
        } else if (!word->depth && word_among(word, "= : ; ")) first = in_head = false;
        else if (keyword && (identifier_length(word->text) || is_symbolic(word)) &&
                 !word_among(word, "op rec ")) {
            if (may_be_declared(keyword, word, first, in_head)) use(w, keyword, word, argument);
            first = false;
        }
    }
}

static void note_colset(workspace *w, const code_word *name) {
    const code_word *end = name + 1;
    bool timed = *end->text && table_get(&w->timed_sets, end[1].text), known = true;
    for (; *end->text && !word_among(end, "; " STARTS_DECLARATION); end++) timed |= word_among(end, "timed ");
    if (end - name > 3 && word_among(name + 2, "subset ")) known = table_get(&w->untimed_sets, name[3].text);
    if (end - name == 3 && !word_among(name + 2, "unit bool int intinf real time string "))
        known = table_get(&w->untimed_sets, name[2].text);
    table_put(w->cx, &w->timed_sets, name->text, timed ? w : NULL);
    table_put(w->cx, &w->untimed_sets, name->text, !timed && known ? w : NULL);
}

static void note_name(workspace *w, const code_word *keyword, const code_word *name, void *argument) {
    (void)argument;
    bool is_type = word_among(keyword, "colset type structure signature functor ") && name == keyword + 1;
    if (is_type && word_among(keyword, "colset ")) note_colset(w, name);
    if (is_type && word_among(keyword, "colset structure ")) table_put(w->cx, &w->structures, name->text, w);
    if (is_type && table_get(&w->values, name->text)) return;
    declared_name *meaning = NEW(w->cx, declared_name);
    const code_word *colon = name;
    while (word_among(keyword, "var ") && *colon->text && !word_among(colon, ": ")) colon++;
    if (colon != name && *colon->text) meaning->colset = colon[1].text;
    table_put(w->cx, &w->values, name->text, meaning);
}

const char *workspace_variable(const workspace *w, const char *name) {
    const declared_name *meaning = table_get(&w->values, name);
    return meaning ? meaning->colset : NULL;
}

/* ---- The module ---- */

static void read_block(workspace *w, const xml_node *block) {
    for (size_t i = 0; block && i < block->children.count; i++) {
        const xml_node *node = block->children.items[i];
        if (xml_is(node, "block")) read_block(w, node);
        if (!xml_is(node, "ml") && !xml_is(node, "color") && !xml_is(node, "var") &&
            !xml_is(node, "globref") && !xml_is(node, "use"))
            continue;
        snippet code = text_of(w->cx, node);
        if (!code.length) continue;
        element *e = workspace_element(w->cx, w->declarations, ELEMENT_DECLARE, node->at);
        workspace_set(w->cx, e, ATTRIBUTE_SETTABLE, "true");
        e->text = code;
        each_declared(w, &code, note_name, NULL);
    }
}

void workspace_read_declarations(workspace *w) {
    const xml_node *globbox = workspace_child(w->net, "globbox");
    w->declarations = workspace_module(w, "declarations", (globbox ? globbox : w->net)->at);
    if (globbox) workspace_label(w->cx, globbox, "in the declarations");
    position at = w->declarations->at;
    workspace_element(w->cx, w->declarations, ELEMENT_DECLARE, at)->text =
        snippet_at(w->cx, "open CPN'Top", at);
    read_block(w, globbox);
}

static void check_needed(workspace *w, const code_word *keyword, const code_word *name, void *needed) {
    (void)keyword;
    *(bool *)needed |= table_get(&w->needed, name->text) != NULL;
}

/* What a file declares is not known here, so it counts as needed, unless it is CPN Tools' own. */
static bool uses_a_file(const code_word *word) {
    bool uses = false, is_library = false;
    for (; *word->text; word++) {
        uses |= !word->depth && word_among(word, "use ");
        is_library |= word_among(word, "ogpath ") || (*word->text == '"' && strstr(word->text, "ASKCTL"));
    }
    return uses && !is_library;
}

/* Models keep declarations that only drive CPN Tools, and others that they have outgrown. Whichever declares
 * no name that the net or a later, needed declaration mentions is optional. */
void workspace_excuse_declarations(workspace *w) {
    for (size_t i = w->declarations->children.count; i-- > 0;) {
        element *e = (element *)w->declarations->children.items[i];
        const code_word *first = workspace_words(w->cx, &e->text).items;
        bool needed = uses_a_file(first);
        each_declared(w, &e->text, check_needed, &needed);
        if (needed || word_among(first, "open ")) workspace_need(w, &e->text);
        if (!needed) workspace_set(w->cx, e, ATTRIBUTE_OPTIONAL, "true");
    }
}
