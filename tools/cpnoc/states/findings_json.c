/* A verification as JSON. Nothing in it depends on the back end or on the number of threads. */
#include "common/document.h"
#include "results/results.h"
#include "states/findings.h"
#include "states/moves.h"

const char *findings_verdict_name(cpn_verdict verdict) {
    static const char *const names[] = {
        [CPN_UNKNOWN] = "unknown", [CPN_HOLDS] = "holds", [CPN_FAILS] = "fails"};
    return names[verdict];
}

const char *findings_property_name(cpn_property_kind kind) {
    static const char *const names[] = {[CPN_DEADLOCK_FREE] = "deadlock-free",
                                        [CPN_LIVELOCK_FREE] = "livelock-free",
                                        [CPN_INVARIANT] = "invariant",
                                        [CPN_REACHABLE] = "reachable",
                                        [CPN_FINAL] = "final"};
    return names[kind];
}

static const char *end_name(cpn_search_end end) {
    static const char *const names[] = {
        [CPN_END_COMPLETE] = "complete", [CPN_END_FAILURE] = "failure",
        [CPN_END_GOALS] = "goals",       [CPN_END_STATES] = "max_states",
        [CPN_END_MEMORY] = "max_memory", [CPN_END_INTERRUPTED] = "interrupted"};
    return names[end];
}

static void add_trace(json_t *object, const cpn_trace *trace) {
    if (!trace) return;
    document_set(object, "trace", moves_trace_document(trace));
    document_set(object, "marking", moves_marking_document(trace->marking));
}

static json_t *properties_of(const cpn_verification *found) {
    json_t *all = json_array();
    for (size_t i = 0; i < found->property_count; i++) {
        const cpn_property *p = found->properties[i];
        json_t *object = json_object();
        document_set(object, "kind", document_string(findings_property_name(p->kind)));
        if (*p->condition) document_set(object, "condition", document_string(p->condition));
        document_set(object, "verdict", document_string(findings_verdict_name(p->verdict)));
        add_trace(object, p->trace);
        document_append(all, object);
    }
    return all;
}

static void add_places(json_t *document, const cpn_verification *found) {
    json_t *bounds = json_object(), *excluded = json_object();
    json_int_t most_alike = 0;
    for (size_t i = 0; i < found->place_count; i++) {
        const cpn_place_bounds *p = found->places[i];
        if (*p->excluded) document_set(excluded, p->name, document_string(p->excluded));
        if (!p->has_bounds) continue;
        document_set(bounds, p->name,
                     json_pack("{sI sI}", "min", (json_int_t)p->min, "max", (json_int_t)p->max));
        most_alike = p->max_alike > most_alike ? p->max_alike : most_alike;
    }
    document_set(document, "excluded", excluded);
    if (!found->transitions) {
        json_decref(bounds);
        return;
    }
    document_set(document, "max_in_place", json_integer(most_alike));
    document_set(document, "max_per_marking", json_integer(found->max_tokens));
    document_set(document, "bounds", bounds);
}

static void add_pairs(json_t *object, const cpn_monitor_range *m) {
    json_t *cycle = json_array();
    for (size_t i = 0; i < m->cycle_length; i++) document_append(cycle, document_string(m->cycle[i]));
    document_set(object, "pairs", document_size(m->pair_count));
    document_set(object, "has_cycle", json_boolean(m->cycle_length));
    document_set(object, "cycle", cycle);
}

static void add_edge_figures(json_t *document, const cpn_verification *found) {
    json_t *dead = json_array(), *monitors = json_object();
    for (size_t i = 0; i < found->transition_count; i++)
        if (!found->transitions[i]->edges)
            document_append(dead, document_string(found->transitions[i]->name));
    document_set(document, "dead_transitions", dead);
    for (size_t i = 0; i < found->monitor_count; i++) {
        const cpn_monitor_range *m = found->monitors[i];
        json_t *object =
            json_pack("{ss sI}", "kind", results_kind_name(m->info->kind), "count", (json_int_t)m->count);
        if (m->info->kind == CPN_SAMPLE) document_set(object, "min", document_figure(m->min));
        if (m->info->kind == CPN_SAMPLE) document_set(object, "max", document_figure(m->max));
        if (m->has_pairs) add_pairs(object, m);
        document_set(monitors, m->info->name, object);
    }
    document_set(document, "monitors", monitors);
}

static void add_components(json_t *document, const cpn_components *c) {
    document_set(document, "components", document_size(c->count));
    document_set(document, "terminal_components", document_size(c->terminal));
    document_set(document, "home_markings", document_size(c->home_markings));
    document_set(document, "livelocks", document_size(c->livelocks));
    document_set(document, "reversible", json_boolean(c->reversible));
}

json_t *findings_document(const options *given, const cpn_net_info *net, const cpn_verification *found) {
    json_t *document = document_new();
    document_set(document, "net", document_string(net->name));
    document_set(document, "parameters", document_parameters(net));
    document_set(document, "verdict", document_string(findings_verdict_name(found->verdict)));
    document_set(document, "complete", json_boolean(found->transitions != NULL));
    document_set(document, "stop", document_string(end_name(found->end)));
    document_set(document, "states", document_size(found->states));
    document_set(document, "edges", document_size(found->edges));
    document_set(document, "dead_markings", document_size(found->dead_markings));
    document_set(document, "depth", document_size(found->depth));
    if (given->until.given) document_set(document, "until", document_number(given->until.value));
    if (given->until.given) document_set(document, "cut_off", document_size(found->cut_off));
    if (found->doubt) document_set(document, "doubt", document_string(found->doubt));
    if (found->error) document_set(document, "error", document_string(cpn_error_message(found->error)));
    document_set(document, "properties", properties_of(found));
    if (found->verdict == CPN_FAILS && !found->trace) document_set(document, "trace", json_array());
    add_trace(document, found->trace);
    if (found->components) add_components(document, found->components);
    if (found->transitions) add_edge_figures(document, found);
    add_places(document, found);
    return document;
}
