/* Our own CSV: a list of edges, with bandwidths or with periods. */
#include "common/sheet.h"
#include "workload/formats.h"

static const char *const ends[] = {"from", "to", NULL};

bool csv_graph_recognise(const input *in) {
    return sheet_has_header(in, (const char *const[]){"from", "to", "bandwidth", NULL}) ||
           sheet_has_header(in, (const char *const[]){"from", "to", "flits", NULL});
}

static void read_period(const graph *g, input *in, const sheet *s, size_t row, edge *e) {
    field cycles = sheet_cell(s, row, "period"), seconds = sheet_cell(s, row, "period_s");
    if (*cycles.text && *seconds.text)
        input_fail(in, seconds.at, "this flow has both `period` and `period_s`\nkeep one of them");
    field given = *seconds.text ? seconds : cycles;
    if (!input_real(in, given, "the period", &e->period)) return;
    if (*seconds.text) e->period *= g->clock;
    if (*cycles.text && e->period < 1)
        input_fail(in, given.at,
                   "`period` is in cycles, so it must be at least 1, but is `%s`\n"
                   "for seconds, name the column `period_s`",
                   given.text);
    graph_check_period(in, given.at, e->period);
}

static void read_flow(const graph *g, input *in, const sheet *s, size_t row, edge *e) {
    field priority = sheet_cell(s, row, "priority");
    int64_t flits = 0;
    input_integer(in, sheet_cell(s, row, "flits"), "`flits`", 1, MOST_CYCLES, &flits);
    e->length = amount_fixed((double)flits);
    if (*priority.text) input_integer(in, priority, "`priority`", 0, INT32_MAX, &e->priority);
    read_period(g, in, s, row, e);
}

static size_t task_in(graph *g, input *in, const sheet *s, size_t row, const char *column) {
    field name = sheet_cell(s, row, column);
    if (!*name.text) input_fail(in, name.at, "`%s` is missing", column);
    return graph_mention(g, in, name);
}

static void read_row(graph *g, input *in, const sheet *s, size_t row) {
    size_t from = task_in(g, in, s, row, "from");
    size_t to = task_in(g, in, s, row, "to");
    edge *e = graph_add_edge(g, in, from, to, sheet_cell(s, row, "from").at);
    if (e && g->kind == GRAPH_FLOWS) read_flow(g, in, s, row, e);
    else if (e) input_real(in, sheet_cell(s, row, "bandwidth"), "`bandwidth`", &e->bandwidth);
}

static bool choose_kind(graph *g, input *in, const sheet *s) {
    bool has_period = sheet_has_column(s, "period") || sheet_has_column(s, "period_s");
    g->kind = has_period && sheet_has_column(s, "flits") ? GRAPH_FLOWS : GRAPH_CORES;
    g->format = g->kind == GRAPH_FLOWS ? "periodic flows" : "core graph";
    if (g->kind == GRAPH_CORES && !sheet_has_column(s, "bandwidth"))
        return input_fail(in, s->cells->at,
                          "this table does not say how much the edges carry\n"
                          "add the column `bandwidth`, or else `flits` and one of `period` and `period_s`");
    return s->row_count || input_fail(in, s->cells->at, "there are no edges below this header");
}

bool csv_graph_read(graph *g, input *in) {
    sheet s;
    if (sheet_read(&s, in, ends) && choose_kind(g, in, &s))
        for (size_t row = 0; row < s.row_count && in->status == CPN_OK; row++) read_row(g, in, &s, row);
    sheet_free(&s);
    return in->status == CPN_OK;
}
