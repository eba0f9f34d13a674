/* Our own XML: <task>s and <edge>s in a <workload>. */
#include "common/complain.h"
#include "common/guess.h"
#include "workload/formats.h"
#include "workload/words.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char *const workload_attributes[] = {"name", "doc", NULL};
static const char *const task_attributes[] = {"name", "at", "compute", "period", "deadline", "doc", NULL};
static const char *const edge_attributes[] = {"from",    "to",   "length", "produce", "consume",
                                              "initial", "name", "doc",    NULL};

static bool fail_attribute(input *in, const xmlNode *element, const char *name, const char *const *known) {
    guess meant = {.wanted = name};
    char *names = NULL, *hint = NULL;
    for (; *known; known++) {
        guess_offer(&meant, *known);
        extend_string(&names, "%s`%s`", names ? ", " : "", *known);
    }
    if (meant.best) hint = new_string("; did you mean `%s`?", meant.best);
    input_fail(in, markup_spot(element), "<%s> has no attribute `%s`%s\nit takes %s",
               (const char *)element->name, name, hint ? hint : "", names ? names : "");
    free(names);
    free(hint);
    return false;
}

static bool check_attributes(input *in, const xmlNode *element, const char *const *known) {
    for (const xmlAttr *a = element->properties; a; a = a->next) {
        const char *const *k = known;
        while (*k && strcasecmp(*k, (const char *)a->name) != 0) k++;
        if (!*k && !a->ns) return fail_attribute(in, element, (const char *)a->name, known);
    }
    return true;
}

static bool check_leaf(input *in, const xmlNode *element, const char *const *known) {
    for (const xmlNode *child = markup_child(element, NULL); child; child = markup_next(child, NULL))
        if (!markup_is(child, "doc"))
            return input_fail(in, markup_spot(child), "<%s> cannot stand in a <%s>",
                              (const char *)child->name, (const char *)element->name);
    return check_attributes(in, element, known);
}

static void read_task(graph *g, markup *m, const xmlNode *element) {
    input *in = m->in;
    task *t = check_leaf(in, element, task_attributes)
                  ? graph_add_task(g, in, markup_required(m, element, "name"))
                  : NULL;
    if (!t) return;
    field at = markup_attribute(element, "at"), compute = markup_attribute(element, "compute"),
          period = markup_attribute(element, "period"), deadline = markup_attribute(element, "deadline");
    int64_t pair[2] = {0};
    t->has_node = *at.text && words_read_pair(in, at, "`at`", pair);
    t->node = (node){pair[0], pair[1]};
    if (*compute.text) amount_read(in, compute, "`compute`", 0, &t->compute);
    if (*period.text && input_real(in, period, "`period`", &t->period))
        graph_check_period(in, period.at, t->period);
    if (*deadline.text) input_integer(in, deadline, "`deadline`", 0, MOST_CYCLES, &t->deadline);
}

static void read_edge(graph *g, markup *m, const xmlNode *element) {
    input *in = m->in;
    if (!check_leaf(in, element, edge_attributes)) return;
    size_t from = graph_require(g, in, markup_required(m, element, "from"));
    size_t to = graph_require(g, in, markup_required(m, element, "to"));
    edge *e = graph_add_edge(g, in, from, to, markup_spot(element));
    if (!e) return;
    field produce = markup_attribute(element, "produce"), consume = markup_attribute(element, "consume"),
          initial = markup_attribute(element, "initial");
    amount_read(in, markup_required(m, element, "length"), "`length`", 1, &e->length);
    if (*produce.text) input_integer(in, produce, "`produce`", 1, MOST_MESSAGES, &e->produce);
    if (*consume.text) input_integer(in, consume, "`consume`", 1, MOST_MESSAGES, &e->consume);
    if (*initial.text) input_integer(in, initial, "`initial`", 0, MOST_MESSAGES, &e->initial);
}

bool own_xml_read(graph *g, markup *m, const xmlNode *root) {
    g->format = "XML";
    check_attributes(m->in, root, workload_attributes);
    for (const xmlNode *e = markup_child(root, NULL); e; e = markup_next(e, NULL))
        if (markup_is(e, "task")) read_task(g, m, e);
        else if (!markup_is(e, "edge") && !markup_is(e, "doc"))
            input_fail(m->in, markup_spot(e), "a <workload> holds <task>, <edge> and <doc>, but not <%s>",
                       (const char *)e->name);
    for (const xmlNode *e = markup_child(root, "edge"); e; e = markup_next(e, "edge")) read_edge(g, m, e);
    return m->in->status == CPN_OK;
}
