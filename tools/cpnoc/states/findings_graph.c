/* A state graph as a picture. An initial state has a heavy border, and a dead one is red. */
#include "common/numeral.h"
#include "states/findings.h"
#include "states/moves.h"

#include <stdlib.h>

/* In a larger graph a state shows only its number, and its marking is a tooltip. */
enum { MOST_LABELLED = 60 };

static void put_state(FILE *stream, size_t number, const cpn_graph_state *state, bool is_labelled) {
    char *marking = new_string("%s", state->marking->place_count ? "" : "no tokens");
    for (size_t i = 0; i < state->marking->place_count; i++)
        extend_string(&marking, "%s%s: %s", i ? "\n" : "", state->marking->places[i]->place,
                      state->marking->places[i]->text);
    fprintf(stream, "  s%zu [label=", number);
    graphviz_put_string(stream, is_labelled ? marking : numeral_grouped((int64_t)number + 1).text);
    fputs(", tooltip=", stream);
    graphviz_put_tooltip(stream, marking);
    if (state->is_initial) fputs(", penwidth=2.5", stream);
    if (state->is_dead) fputs(", color=\"#b2182b\", fillcolor=\"#fddbc7\"", stream);
    fputs("];\n", stream);
    free(marking);
}

static void put_edge(FILE *stream, const cpn_graph *graph, const cpn_graph_edge *edge, bool is_labelled) {
    char *binding = moves_describe(edge->move), *words = new_string("%s", edge->move->transition);
    double wait = edge->move->time.real - graph->states[edge->from]->marking->time.real;
    if (wait > 0) extend_string(&words, ", after %.12g", wait);
    if (*binding) extend_string(&words, "\n%s", binding);
    fprintf(stream, "  s%zu -> s%zu [label=", edge->from, edge->to);
    graphviz_put_string(stream, is_labelled ? words : edge->move->transition);
    fputs(", tooltip=", stream);
    graphviz_put_tooltip(stream, words);
    fputs("];\n", stream);
    free(binding);
    free(words);
}

cpn_status findings_draw(const cpn_graph *graph, graphviz_format format, output *out) {
    graphviz_graph dot;
    graphviz_open(&dot);
    dot.elements = graph->state_count + graph->edge_count;
    fputs("digraph states {\n"
          "  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f4f6f8\", fontname=Helvetica, "
          "fontsize=10];\n"
          "  edge [fontname=Helvetica, fontsize=9, color=\"#555555\"];\n",
          dot.stream);
    bool is_labelled = graph->state_count <= MOST_LABELLED;
    for (size_t i = 0; i < graph->state_count; i++) put_state(dot.stream, i, graph->states[i], is_labelled);
    for (size_t i = 0; i < graph->edge_count; i++) put_edge(dot.stream, graph, graph->edges[i], is_labelled);
    fputs("}\n", dot.stream);
    return graphviz_finish(&dot, format, out);
}
