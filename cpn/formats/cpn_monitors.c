/* The monitors of a .cpn file, as collectors, actions and stops. Each stands beside the transition that it
 * watches, and sees a place of another page through a fusion set. */
#include "formats/cpn_monitors.h"

#include "ml/lexer.h"

static const char *option_of(const xml_node *xml, const char *name) {
    for (size_t i = 0; i < xml->children.count; i++) {
        const xml_node *option = xml->children.items[i];
        if (xml_is(option, "option") && strcmp(workspace_attribute(option, "name"), name) == 0)
            return workspace_attribute(option, "value");
    }
    return "";
}

static bool is_on(const xml_node *xml, const char *option) {
    return strcmp(option_of(xml, option), "true") == 0;
}

/* ---- Places ---- */

/* The one node that stands for a place and for all that are joined to it by ports. */
static watched_node owner_of(watched_node place) {
    while (place.instance->substitution && place.instance->substitution->sockets[place.node->index])
        place =
            (watched_node){place.instance->parent, place.instance->substitution->sockets[place.node->index]};
    return place;
}

static bool same_place(watched_node a, watched_node b) {
    a = owner_of(a);
    b = owner_of(b);
    return a.node->fusion ? a.node->fusion == b.node->fusion : a.node == b.node && a.instance == b.instance;
}

static const char *fusion_for(workspace *w, watched_node owner, const char *title) {
    net_node *place = owner.node;
    if (place->fusion) return place->fusion->name;
    if (!place->lent_as) place->lent_as = workspace_name(w->cx, &w->fusion_names, title, "place");
    if (place->page->instances.count == 1) return place->lent_as;
    return text_format(w->cx, "%s[%zu]", place->lent_as, owner.instance->number);
}

/* Where observers stand: in an instance of a page or, with none, in a module of their own. */
static void add_to(workspace *w, const page_instance *host, element *e) {
    if (host) PUSH(w->cx, host->page->monitoring, e);
    else PUSH(w->cx, w->ends->children, e);
}

/* The name that a place has, or now gets, where the observer stands. */
static const char *name_in(workspace *w, page_instance *host, watched_node place) {
    for (size_t i = 0; host && i < host->page->places.count; i++)
        if (same_place((watched_node){host, host->page->places.items[i]}, place))
            return host->page->places.items[i]->name;
    watched_node owner = owner_of(place);
    const char *title = text_format(w->cx, "%s'%s", owner.node->page->title, owner.node->name);
    const char *fusion = fusion_for(w, owner, title);
    table *borrowed = host ? &host->page->borrowed : &w->borrowed;
    if (table_get(borrowed, fusion)) return table_get(borrowed, fusion);
    const char *name = workspace_name(w->cx, host ? &host->page->names : &w->borrowed_names, title, "place");
    table_put(w->cx, borrowed, fusion, (void *)name);
    element *e = workspace_element(w->cx, NULL, ELEMENT_PLACE, owner.node->xml->at);
    workspace_set(w->cx, e, ATTRIBUTE_NAME, name);
    workspace_set_code(w->cx, e, ATTRIBUTE_COLSET, workspace_colset(w, owner.node));
    workspace_set(w->cx, e, ATTRIBUTE_FUSION, fusion);
    add_to(w, host, e);
    return name;
}

/* ---- Observers ---- */

typedef struct occasion {
    watched_node transition; /* all zeros if it is a moment */
    const char *moment;
} occasion;

/* Adds an observer, and gives the argument for the monitor's functions there. */
static element *observe(workspace *w, const monitor *m, element_kind kind, occasion when,
                        const char **argument) {
    context *cx = w->cx;
    page_instance *host = when.transition.instance;
    if (!host && !w->ends) {
        w->ends = workspace_module(w, "observers", m->xml->at);
        w->ends->doc = "What the monitors do at the start of a run, after every step and at its end.";
    }
    element *e = workspace_element(cx, NULL, kind, m->xml->at), *outer = e;
    workspace_set(cx, e, ATTRIBUTE_NAME, m->title);
    workspace_set(cx, e, host ? ATTRIBUTE_TRANSITION : ATTRIBUTE_ON,
                  host ? when.transition.node->name : when.moment);
    text names = {.cx = cx}, parts = {.cx = cx};
    table listed = {0};
    if (host && m->functions[FUNCTION_PRED].length)
        text_append(&parts, monitor_binding(cx, m, when.transition));
    for (size_t i = 0; i < m->places.count; i++) {
        const char *name = name_in(w, host, m->places.items[i]);
        if (!table_get(&listed, name)) text_printf(&names, "%s%s", names.length ? ", " : "", name);
        table_put(cx, &listed, name, e);
        text_printf(&parts, "%s%s_mark", parts.length ? ", " : "", name);
    }
    workspace_set(cx, e, ATTRIBUTE_PLACES, text_string(&names));
    *argument = text_format(cx, "(%s)", text_string(&parts));
    if (host && host->page->instances.count > 1) {
        outer = workspace_element(cx, NULL, ELEMENT_IF, e->at);
        workspace_set(cx, outer, ATTRIBUTE_TEST, text_format(cx, "inst () = %zu", host->number));
        PUSH(cx, outer->children, e);
    }
    add_to(w, host, outer);
    return e;
}

static const char *call(context *cx, const monitor *m, const char *function, const char *argument) {
    return text_format(cx, "%s.%s %s", m->structure, function, argument);
}

static const char *size_of(const workspace *w, const char *marking) {
    return text_format(w->cx, "%s %s", table_get(&w->values, "length") ? "List.length" : "length", marking);
}

static const char *list_length(const workspace *w, const monitor *m, const char *marking) {
    bool timed = table_get(&w->timed_sets, workspace_colset(w, m->places.items[0].node).text);
    return text_format(w->cx, "List.foldl (fn (%s, CPN'sum) => CPN'sum + List.length CPN'list) 0 %s",
                       timed ? "CPN'list @ _" : "CPN'list", marking);
}

static const char *writing(context *cx, const monitor *m, const char *moment, const char *string) {
    const char *file = text_format(cx, "%s.CPN'file", m->structure);
    const char *write = text_format(cx, "TextIO.output (Option.valOf (! %s), %s)", file, string);
    if (strcmp(moment, "end") == 0)
        return text_format(cx, "(%s; TextIO.closeOut (Option.valOf (! %s)))", write, file);
    if (strcmp(moment, "start") != 0) return write;
    const char *given = option_of(m->xml, "File extension");
    const char *extension = workspace_name(cx, &(table){0}, given, "txt");
    return text_format(
        cx, "(%s := SOME (TextIO.openOut (OS.Path.concat (Output.getSimOutputDir (), \"%s.%s\"))); %s)", file,
        m->structure, extension, write);
}

/* `function` is the monitor's own for the occasion, if it has functions. */
static const char *observation(const workspace *w, const monitor *m, occasion when, const char *function,
                               const char *argument) {
    const char *own = call(w->cx, m, function, argument);
    switch (m->type) {
    case MONITOR_MARKING_SIZE: return size_of(w, argument);
    case MONITOR_LIST_LENGTH: return list_length(w, m, argument);
    case MONITOR_DATA_COLLECTION:
        /* CPN Tools lets a real be divided by zero, as a last ratio is after a run too short to measure. */
        return strcmp(function, "stop") == 0 ? text_format(w->cx, "%s handle Div => NONE", own) : own;
    case MONITOR_WRITE_IN_FILE: return writing(w->cx, m, when.moment ? when.moment : "", own);
    case MONITOR_USER_DEFINED:
        return strcmp(function, "obs") == 0 ? call(w->cx, m, "action", text_format(w->cx, "(%s)", own)) : own;
    case MONITOR_PLACE_CONTENT:
        return text_format(w->cx, "%s %s 0", size_of(w, argument), is_on(m->xml, "If is empty") ? "=" : "<>");
    default: return "";
    }
}

static bool watches_size(const monitor *m) {
    return m->type == MONITOR_MARKING_SIZE || m->type == MONITOR_LIST_LENGTH;
}

static element_kind kind_of(const monitor *m) {
    switch (m->type) {
    case MONITOR_BREAKPOINT:
    case MONITOR_PLACE_CONTENT:
    case MONITOR_TRANSITION_ENABLED: return ELEMENT_STOP;
    case MONITOR_USER_DEFINED:
    case MONITOR_WRITE_IN_FILE: return ELEMENT_ACTION;
    default: return ELEMENT_COLLECTOR;
    }
}

static void write_observer(workspace *w, const monitor *m, occasion when, const char *function) {
    const char *argument = NULL;
    element *e = observe(w, m, kind_of(m), when, &argument);
    if (m->timed) workspace_set(w->cx, e, ATTRIBUTE_TIMED, "true");
    if (m->functions[FUNCTION_PRED].length && strcmp(function, "obs") == 0)
        workspace_set(w->cx, e, ATTRIBUTE_WHEN, call(w->cx, m, "pred", argument));
    if (m->type == MONITOR_TRANSITION_ENABLED)
        workspace_set(w->cx, e, ATTRIBUTE_ENABLED, is_on(m->xml, "If is enabled") ? "true" : "false");
    e->text = snippet_at(w->cx, observation(w, m, when, function, argument), e->at);
}

/* Most data collectors keep the `fun init () = NONE` that they were made with. */
static bool does_something(const workspace *w, const monitor *m, monitor_function function) {
    code_words words = workspace_words(w->cx, &m->functions[function]);
    const code_word *word = words.items;
    if (!words.count || m->type != MONITOR_DATA_COLLECTION) return words.count && kind_of(m) != ELEMENT_STOP;
    while (*word->text && (word->depth || !word_among(word, "= "))) word++;
    return !*word->text || !word_among(word + 1, "NONE ") ||
           (*word[2].text && (*word[2].text != ';' || *word[3].text));
}

static void write_observers(workspace *w, const monitor *m) {
    if (watches_size(m) || does_something(w, m, FUNCTION_INIT))
        write_observer(w, m, (occasion){.moment = "start"}, "init");
    for (size_t i = 0; i < m->transitions.count; i++)
        write_observer(w, m, (occasion){m->transitions.items[i], NULL}, "obs");
    if (!m->transitions.count && !(watches_size(m) && w->timed))
        write_observer(w, m, (occasion){.moment = "step"}, "obs");
    if (does_something(w, m, FUNCTION_STOP)) write_observer(w, m, (occasion){.moment = "end"}, "stop");
}

/* ---- Reading ---- */

static void read_node(workspace *w, monitor *m, const xml_node *xml) {
    watched_node n = {table_get(&w->instances, workspace_attribute(xml, "pageinstanceidref")),
                      table_get(&w->nodes, workspace_attribute(xml, "idref"))};
    if (n.node && !n.instance && n.node->page->instances.count == 1)
        n.instance = n.node->page->instances.items[0];
    if (!n.node || !n.instance || n.instance->page != n.node->page)
        fail(w->cx, xml->at, "the net has no such node");
    if (n.node->is_place) PUSH(w->cx, m->places, n);
    else if (!n.node->subpage) PUSH(w->cx, m->transitions, n);
}

static void read_function(workspace *w, monitor *m, const xml_node *xml) {
    static const char *const names[] = {"Init", "Predicate", "Observer", "Action", "Stop"};
    snippet code = workspace_code(w->cx, workspace_child(xml, "ml"));
    for (size_t i = 0; i < MONITOR_FUNCTIONS && !snippet_is_blank(&code); i++)
        if (strncmp(workspace_attribute(xml, "name"), names[i], strlen(names[i])) == 0)
            m->functions[i] = code;
}

/* What changes a place is all that a monitor of its size or content need watch. */
static void watch_surroundings(workspace *w, monitor *m) {
    if (m->places.count != 1) fail(w->cx, m->xml->at, "a monitor of this type needs exactly one place");
    m->transitions.count = 0;
    for (size_t i = 0; (w->timed || !watches_size(m)) && i < w->instance_list.count; i++) {
        page_instance *in = w->instance_list.items[i];
        for (size_t k = 0; k < in->page->transitions.count; k++) {
            net_node *t = in->page->transitions.items[k];
            bool touches = false;
            for (size_t a = 0; a < t->arcs.count; a++)
                touches |= same_place((watched_node){in, t->arcs.items[a].place}, m->places.items[0]);
            if (touches) PUSH(w->cx, m->transitions, (watched_node){in, t});
        }
    }
}

static void check_parts(workspace *w, monitor *m) {
    if (m->type == MONITOR_TRANSITION_ENABLED && m->transitions.count != 1)
        fail(w->cx, m->xml->at, "a monitor of this type needs exactly one transition");
    if (m->type == MONITOR_TRANSITION_ENABLED || m->type == MONITOR_COUNT) m->places.count = 0;
    if (watches_size(m) || m->type == MONITOR_PLACE_CONTENT) watch_surroundings(w, m);
    if (m->type == MONITOR_MARKING_SIZE || m->type >= MONITOR_LIST_LENGTH) {
        for (size_t i = 0; i < MONITOR_FUNCTIONS; i++) m->functions[i] = (snippet){.text = ""};
        return;
    }
    bool whole = m->functions[FUNCTION_PRED].length &&
                 (m->type == MONITOR_BREAKPOINT || m->functions[FUNCTION_OBS].length);
    if (m->type == MONITOR_WRITE_IN_FILE) whole = whole && m->functions[FUNCTION_INIT].length;
    if (!whole) fail(w->cx, m->xml->at, "one of this monitor's functions is missing");
    for (size_t i = 0; i < MONITOR_FUNCTIONS; i++) {
        code_words words = workspace_words(w->cx, &m->functions[i]);
        for (size_t k = 0; k < words.count; k++) PUSH(w->cx, m->words, words.items[k]);
    }
}

static void name_monitor(workspace *w, monitor *m, const monitor_list *earlier) {
    const char *name = monitor_identifier(w->cx, m->title);
    snippet spelt = snippet_at(w->cx, name, m->xml->at);
    bool usable = identifier_length(name) && ml_lex(w->cx, &spelt, false).items[0].kind == LEXEME_NAME &&
                  !table_get(&w->structures, name);
    for (size_t i = 0; i < earlier->count; i++) {
        if (strcmp(earlier->items[i]->title, m->title) == 0)
            fail(w->cx, m->xml->at, "two monitors are called `%s`", m->title);
        usable = usable && strcmp(earlier->items[i]->structure, name) != 0;
    }
    m->structure = usable ? name : text_format(w->cx, "Monitor%zu'%s", earlier->count + 1, name);
}

static void read_monitor(workspace *w, const xml_node *xml, monitor_list *all) {
    monitor *m = NEW(w->cx, monitor);
    m->xml = xml;
    m->title = workspace_title(w->cx, workspace_attribute(xml, "name"));
    if (!*m->title) m->title = text_format(w->cx, "monitor %zu", all->count + 1);
    workspace_label(w->cx, xml, text_format(w->cx, "in the monitor `%s`", m->title));
    const char *type = workspace_attribute(xml, "type");
    if (strlen(type) != 1 || *type < '0' || *type >= '0' + MONITOR_TYPES)
        fail(w->cx, xml->at, "monitors of the type `%s` are not known", type);
    m->type = (monitor_type)(*type - '0');
    m->timed = w->timed && (watches_size(m) || (m->type == MONITOR_DATA_COLLECTION && is_on(xml, "Timed")));
    for (size_t i = 0; i < MONITOR_FUNCTIONS; i++) m->functions[i].text = "";
    for (size_t i = 0; i < xml->children.count; i++) {
        if (xml_is(xml->children.items[i], "node")) read_node(w, m, xml->children.items[i]);
        if (xml_is(xml->children.items[i], "declaration")) read_function(w, m, xml->children.items[i]);
    }
    check_parts(w, m);
    PUSH(w->cx, m->words, (code_word){.text = ""});
    name_monitor(w, m, all);
    PUSH(w->cx, *all, m);
}

static void read_block(workspace *w, const xml_node *block, monitor_list *all) {
    for (size_t i = 0; block && i < block->children.count; i++) {
        const xml_node *xml = block->children.items[i];
        if (xml_is(xml, "monitorblock")) read_block(w, xml, all);
        if (xml_is(xml, "monitor") && strcmp(workspace_attribute(xml, "disabled"), "true") != 0 &&
            !is_on(xml, "Disabled"))
            read_monitor(w, xml, all);
    }
}

void workspace_read_monitors(workspace *w) {
    monitor_list all = {0};
    read_block(w, workspace_child(w->net, "monitorblock"), &all);
    if (!all.count) return;
    table mentioned = monitor_mentions(w, &all);
    for (size_t i = 0; i < all.count; i++) monitor_announce(w, all.items[i], &mentioned);
    for (size_t i = 0; i < all.count; i++) monitor_declare(w, all.items[i], &mentioned);
    for (size_t i = 0; i < all.count; i++) write_observers(w, all.items[i]);
}
