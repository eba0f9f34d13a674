/* SDF3's synchronous dataflow graphs. Actors become tasks, channels edges, and each token one message. */
#include "workload/formats.h"
#include "workload/words.h"

#include <stdlib.h>

enum { USUAL_OVERLAP = 2 };

typedef struct reader {
    graph *g;
    markup *m;
    json_t *rates;    /* of each port, by port_key() */
    json_t *channels; /* their edges, by name */
} reader;

static char *port_key(size_t actor, const char *direction, const char *name) {
    return new_string("%zu %s %s", actor, direction, name);
}

static void remember(json_t *table, const char *key, json_int_t value) {
    if (json_object_set_new(table, key, json_integer(value)) != 0) must_exist(NULL);
}

static void read_actor(reader *r, const xmlNode *actor) {
    if (!graph_add_task(r->g, r->m->in, markup_required(r->m, actor, "name"))) return;
    for (const xmlNode *port = markup_child(actor, "port"); port; port = markup_next(port, "port")) {
        const char *direction = word_is(markup_required(r->m, port, "type"), "in") ? "in" : "out";
        char *key = port_key(r->g->task_count - 1, direction, markup_required(r->m, port, "name").text);
        int64_t rate = 0;
        input_integer(r->m->in, markup_required(r->m, port, "rate"), "`rate`", 1, MOST_MESSAGES, &rate);
        remember(r->rates, key, rate);
        free(key);
    }
}

static int64_t rate_of(reader *r, size_t actor, const char *direction, field port) {
    char *key = port_key(actor, direction, port.text);
    const json_t *rate = json_object_get(r->rates, key);
    free(key);
    if (!rate)
        input_fail(r->m->in, port.at, "the actor `%s` has no port `%s` of the type `%s`",
                   r->g->tasks[actor].name, port.text, direction);
    return json_integer_value(rate);
}

static void read_channel(reader *r, const xmlNode *channel) {
    input *in = r->m->in;
    size_t from = graph_require(r->g, in, markup_required(r->m, channel, "srcActor"));
    size_t to = graph_require(r->g, in, markup_required(r->m, channel, "dstActor"));
    edge *e = graph_add_edge(r->g, in, from, to, markup_spot(channel));
    if (!e) return;
    e->produce = rate_of(r, from, "out", markup_required(r->m, channel, "srcPort"));
    e->consume = rate_of(r, to, "in", markup_required(r->m, channel, "dstPort"));
    field initial = markup_attribute(channel, "initialTokens");
    if (*initial.text) input_integer(in, initial, "`initialTokens`", 0, MOST_MESSAGES, &e->initial);
    remember(r->channels, markup_attribute(channel, "name").text, (json_int_t)r->g->edge_count - 1);
}

/* The last that has the attribute `default`, as in SDF3 itself; or else the first. */
static const xmlNode *default_processor(const xmlNode *properties) {
    const xmlNode *chosen = markup_child(properties, "processor");
    for (const xmlNode *p = chosen; p; p = markup_next(p, "processor"))
        if (*markup_attribute(p, "default").text) chosen = p;
    return chosen;
}

static void read_actor_properties(reader *r, const xmlNode *properties) {
    input *in = r->m->in;
    size_t actor = graph_require(r->g, in, markup_required(r->m, properties, "actor"));
    const xmlNode *time = markup_child(default_processor(properties), "executionTime");
    double cycles = 0;
    int64_t whole = 0;
    if (actor != NO_TASK && time && input_real(in, markup_required(r->m, time, "time"), "`time`", &cycles) &&
        graph_cycles(in, markup_spot(time), cycles, &whole))
        r->g->tasks[actor].compute = amount_fixed((double)whole);
}

static void read_channel_properties(reader *r, const xmlNode *properties) {
    field name = markup_required(r->m, properties, "channel");
    const json_t *index = json_object_get(r->channels, name.text);
    const xmlNode *size = markup_child(properties, "tokenSize");
    int64_t bits = 0;
    if (!index) input_fail(r->m->in, name.at, "unknown channel `%s`", name.text);
    else if (size &&
             input_integer(r->m->in, markup_required(r->m, size, "sz"), "`sz`", 0, MOST_CYCLES, &bits))
        r->g->edges[json_integer_value(index)].length = graph_flits((double)bits);
}

static void read_each(reader *r, const xmlNode *parent, const char *name,
                      void (*read)(reader *, const xmlNode *)) {
    for (const xmlNode *e = markup_child(parent, name); e && r->m->in->status == CPN_OK;
         e = markup_next(e, name))
        read(r, e);
}

bool sdf3_read(graph *g, markup *m, const xmlNode *root) {
    field type = markup_attribute(root, "type");
    if (*type.text && !word_is(type, "sdf"))
        return input_fail(m->in, type.at,
                          "only SDF3 graphs of the type `sdf` can be read, but this is `%s`\n"
                          "convert it to an SDF graph first",
                          type.text);
    const xmlNode *application = markup_child(root, "applicationGraph"),
                  *sdf = markup_child(application, "sdf");
    if (!sdf)
        return input_fail(m->in, markup_spot(root), "there is no <applicationGraph> with an <sdf> in it");
    g->format = "SDF3";
    g->usual_length = 1;
    g->overlap = USUAL_OVERLAP;
    reader r = {g, m, json_object(), json_object()};
    const xmlNode *properties = markup_child(application, "sdfProperties");
    read_each(&r, sdf, "actor", read_actor);
    read_each(&r, sdf, "channel", read_channel);
    read_each(&r, properties, "actorProperties", read_actor_properties);
    read_each(&r, properties, "channelProperties", read_channel_properties);
    json_decref(r.rates);
    json_decref(r.channels);
    return m->in->status == CPN_OK;
}
