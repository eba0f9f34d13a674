/* The functions of a monitor, as a structure of its name that also has what CPN Tools would give them: the
 * constructors of binding elements, and the statistics of a data collector. */
#include "formats/cpn_monitors.h"

#include <string.h>

const char *monitor_identifier(context *cx, const char *title) {
    char *name = text_format(cx, "x%s", title);
    for (char *space = name; (space = strchr(space, ' '));) *space = '_';
    name[identifier_length(name)] = '\0';
    return name + 1;
}

/* ---- Binding elements ---- */

typedef struct binding_element {
    const char *constructor;
    table variables;
} binding_element;

/* Each blank of a name becomes a `_`, so two names count as one if they differ only in how many they have. */
static const char *outline(context *cx, const char *name) {
    text plain = {.cx = cx};
    for (const char *c = name; *c; c++)
        if (*c != '_' || !(c == name || c[-1] == '\'' || strchr("_'", c[1]))) text_add(&plain, c, 1);
    return text_string(&plain);
}

static const char *constructor_of(context *cx, const net_node *t) {
    return text_format(cx, "%s'%s", monitor_identifier(cx, t->page->title), monitor_identifier(cx, t->title));
}

static const char *unqualified(const code_word *word) {
    return strncmp(word->text, "Bind.", strlen("Bind.")) == 0 ? word->text + strlen("Bind.") : word->text;
}

/* The fields of `Constructor (instance, {a, b = ..., c})`. False unless that pattern is there, and is whole.
 */
static bool read_fields(const workspace *w, const code_word *word, table *fields) {
    static const char *const start[] = {"( ", NULL, ", ", "{ "};
    for (size_t i = 0; i < COUNT_OF(start); i++)
        if (!*(++word)->text || (start[i] && !word_among(word, start[i]))) return false;
    for (const code_word *brace = word++; word->depth > brace->depth; word++) {
        if (word->depth > brace->depth + 1 || !word_among(word - 1, "{ , ")) continue;
        if (!workspace_variable(w, word->text)) return false;
        table_put(w->cx, fields, word->text, fields);
    }
    return true;
}

/* The record has every variable of the transition. The functions' own pattern is the surest list of them. */
static binding_element *find_element(const workspace *w, const monitor *m, const net_node *t,
                                     const char *wanted) {
    binding_element *e = NEW(w->cx, binding_element);
    for (const code_word *word = m->words.items; *word->text; word++) {
        if (!strchr(word->text, '\'') || strcmp(outline(w->cx, unqualified(word)), wanted) != 0) continue;
        *e = (binding_element){.constructor = unqualified(word)};
        if (read_fields(w, word, &e->variables)) return e;
    }
    e->variables = workspace_variables(w, t);
    return e;
}

static void add_constructor(const workspace *w, monitor *m, const net_node *t, table *outlines, draft *d) {
    if (table_find(&m->elements, (const void *)&t, sizeof(void *))) return;
    const char *name = constructor_of(w->cx, t), *plain = outline(w->cx, name);
    if (table_get(outlines, plain))
        fail(w->cx, t->xml->at, "the monitor `%s` watches two transitions that are both called `%s`",
             m->title, name);
    binding_element *e = find_element(w, m, t, plain);
    if (!e->constructor) e->constructor = identifier_length(name) ? name : text_format(w->cx, "page%s", name);
    draft_printf(d, "\n    %s %s of int * {", table_first(outlines) ? "|" : "=", e->constructor);
    for (const table_entry *v = table_first(&e->variables); v; v = table_next(v))
        draft_printf(d, "%s : %s%s", table_key(v), workspace_variable(w, table_key(v)),
                     table_next(v) ? ", " : "");
    draft_printf(d, "}");
    table_put(w->cx, outlines, plain, e);
    table_store(w->cx, &m->elements, (const void *)&t, sizeof(void *), e);
}

/* The functions may also name transitions that the monitor does not watch. */
static void add_datatype(const workspace *w, monitor *m, draft *d) {
    table outlines = {0}, mentioned = {0};
    bool qualified = false;
    for (const code_word *word = m->words.items; *word->text; word++) {
        qualified |= unqualified(word) != word->text;
        if (strchr(word->text, '\'')) table_put(w->cx, &mentioned, outline(w->cx, unqualified(word)), m);
    }
    draft_printf(d, qualified ? "  structure Bind = struct datatype Elem" : "  datatype CPN'binding");
    for (size_t i = 0; i < m->transitions.count; i++)
        add_constructor(w, m, m->transitions.items[i].node, &outlines, d);
    for (size_t p = 0; p < w->page_list.count; p++)
        for (size_t i = 0; i < w->page_list.items[p]->transitions.count; i++) {
            const net_node *t = w->page_list.items[p]->transitions.items[i];
            const char *plain = outline(w->cx, constructor_of(w->cx, t));
            if (table_get(&mentioned, plain) && !table_get(&outlines, plain))
                add_constructor(w, m, t, &outlines, d);
        }
    draft_printf(d, qualified ? "\n  end\n  open Bind\n" : "\n");
}

const char *monitor_binding(context *cx, const monitor *m, watched_node transition) {
    const binding_element *e = table_find(&m->elements, (const void *)&transition.node, sizeof(void *));
    text code = {.cx = cx};
    text_printf(&code, "%s.%s (%zu, {", m->structure, e->constructor, transition.instance->number);
    for (const table_entry *v = table_first(&e->variables); v; v = table_next(v))
        text_printf(&code, "%s = %s%s", table_key(v), table_key(v), table_next(v) ? ", " : "");
    text_append(&code, "})");
    return text_string(&code);
}

/* ---- Statistics ---- */

static void add_mentions(context *cx, table *mentioned, const code_word *word, const xml_node *reader) {
    for (; *word->text; word++)
        if (strchr(word->text, '.')) table_put(cx, mentioned, word->text, (void *)reader);
}

table monitor_mentions(const workspace *w, const monitor_list *all) {
    table mentioned = {0};
    for (size_t i = 0; i < all->count; i++)
        add_mentions(w->cx, &mentioned, all->items[i]->words.items, all->items[i]->xml);
    for (size_t p = 0; p < w->page_list.count; p++)
        for (size_t i = 0; i < w->page_list.items[p]->transitions.count; i++) {
            const xml_node *t = w->page_list.items[p]->transitions.items[i]->xml;
            snippet code = workspace_inscription(w->cx, t, "code");
            add_mentions(w->cx, &mentioned, workspace_words(w->cx, &code).items, t);
        }
    return mentioned;
}

/* Those that are mentioned. `observer` is a function whose results have the type of the values. */
static void add_statistics(const workspace *w, const monitor *m, const table *mentioned, const char *observer,
                           draft *d) {
    static const char *const names[] = {"min",   "max",  "first", "last", "sum",
                                        "ss", /* of the values' type */
                                        "count", "avrg", "ssd",   "vari", "std"};
    /* The sums of a timed collector are weighted by times, and real if those are. */
    size_t like_values = m->timed && w->real_time ? 4 : 6;
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *name = text_format(w->cx, "%s.%s", m->structure, names[i]);
        if (!table_get(mentioned, name)) continue;
        const char *figure = text_format(w->cx, "Collector.%s %s", names[i], text_quoted(w->cx, m->title));
        if (observer && i < like_values)
            figure = text_format(w->cx, "Collector.like %s (%s)", observer, figure);
        draft_printf(d, "  fun %s () = %s\n", names[i], figure);
    }
}

static void refuse_other_statistics(const workspace *w, const monitor *m, const table *mentioned) {
    static const char *const names[] = {"ci", "starttime", "lasttime", "interval", "get_stat_strings"};
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        const char *name = text_format(w->cx, "%s.%s", m->structure, names[i]);
        const xml_node *reader = table_get(mentioned, name);
        if (reader)
            fail(w->cx, reader->at,
                 "`%s` is not supported: a collector has `count`, `sum`, `avrg`, `min`, `max`, `first`, "
                 "`last`, `ss`, `ssd`, `vari` and `std`",
                 name);
    }
}

/* ---- The structure ---- */

static bool collects(const monitor *m) {
    return m->type == MONITOR_MARKING_SIZE || m->type == MONITOR_LIST_LENGTH || m->type == MONITOR_COUNT ||
           m->type == MONITOR_DATA_COLLECTION;
}

static void declare(workspace *w, const monitor *m, draft *body) {
    if (!body->bytes.count) return;
    if (!w->monitors) {
        w->monitors = workspace_module(w, "monitors", m->xml->at);
        w->monitors->doc = "The functions of the monitors.";
    }
    draft d = {.cx = w->cx, .at = m->xml->at};
    draft_printf(&d, "structure %s =\nstruct\n", m->structure);
    draft_add(&d, draft_finish(body));
    draft_printf(&d, "end;");
    workspace_element(w->cx, w->monitors, ELEMENT_DECLARE, m->xml->at)->text = draft_finish(&d);
}

void monitor_announce(workspace *w, const monitor *m, const table *mentioned) {
    if (!collects(m)) return;
    draft d = {.cx = w->cx, .at = m->xml->at};
    refuse_other_statistics(w, m, mentioned);
    add_statistics(w, m, mentioned, m->type == MONITOR_DATA_COLLECTION ? NULL : "(fn () => 0)", &d);
    declare(w, m, &d);
}

void monitor_declare(workspace *w, monitor *m, const table *mentioned) {
    draft d = {.cx = w->cx, .at = m->xml->at};
    if (m->functions[FUNCTION_PRED].length && m->transitions.count) add_datatype(w, m, &d);
    if (m->type == MONITOR_WRITE_IN_FILE)
        draft_printf(&d, "  val CPN'file = ref (NONE : TextIO.outstream option)\n");
    for (size_t i = 0; i < MONITOR_FUNCTIONS; i++) {
        draft_add(&d, m->functions[i]);
        draft_printf(&d, "%s", m->functions[i].length ? "\n" : "");
    }
    d.at = m->xml->at;
    if (m->type == MONITOR_DATA_COLLECTION) add_statistics(w, m, mentioned, "obs", &d);
    declare(w, m, &d);
}
