/* cpnoc map: annealing proposes placements, and simulation ranks them. */
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "common/signals.h"
#include "common/terminal.h"
#include "running/drive.h"
#include "running/load.h"
#include "workload/figures.h"
#include "workload/search.h"
#include "workload/steps.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS = 5 };

typedef struct contest {
    const options *given;
    workload *w;
    int64_t seed;
    const char *objective; /* the monitor whose mean ranks the candidates */
    candidates found;
    double lowest_cost;
    bool was_interrupted;
} contest;

/* ---- Ranking ---- */

static const cpn_figures *figures_of(const cpn_net *net, cpn_run *run, const char *name) {
    const cpn_net_info *info = cpn_net_describe(net);
    for (size_t i = 0; i < info->monitor_count; i++)
        if (strcmp(info->monitors[i]->name, name) == 0) return cpn_run_monitor(run, i)->figures;
    return NULL;
}

static cpn_status simulate(contest *s, candidate *c) {
    cpn_net *net;
    cpn_run *run = NULL;
    cpn_error *error = NULL;
    workload_move(s->w, c->nodes);
    cpn_status status = load_for_workload(s->given, s->w, &net);
    if (status == CPN_OK) status = complain_if_failed(cpn_run_new(net, &run, &error), &error);
    if (status == CPN_OK) status = drive_to_stop(run, s->given, NULL);
    s->was_interrupted = status == CPN_OK && cpn_run_progress(run)->stop == CPN_STOP_INTERRUPTED;
    if (status == CPN_OK && !s->was_interrupted) {
        const cpn_figures *scores = figures_of(net, run, s->objective);
        const cpn_figures *misses = figures_of(net, run, "deadline_misses");
        if (scores) c->score = scores->mean;
        if (misses) c->misses = misses->count;
    }
    cpn_run_free(run);
    cpn_net_free(net);
    return status;
}

static bool is_better(const candidate *a, const candidate *b) {
    if (isnan(a->score) != isnan(b->score)) return isnan(b->score);
    if (a->misses != b->misses) return a->misses < b->misses;
    return a->score < b->score || (!(a->score > b->score) && a->cost < b->cost);
}

static cpn_status rank(contest *s) {
    candidate *all = s->found.items;
    s->lowest_cost = INFINITY;
    for (size_t i = 0; i < s->found.count; i++) {
        candidate c = all[i];
        c.score = NAN;
        s->lowest_cost = fmin(s->lowest_cost, c.cost);
        cpn_status status = s->was_interrupted || signals_interrupted() ? CPN_OK : simulate(s, &c);
        if (status != CPN_OK) return status;
        size_t at = i;
        for (; at && is_better(&c, &all[at - 1]); at--) all[at] = all[at - 1];
        all[at] = c;
    }
    return CPN_OK;
}

/* ---- Results ---- */

static void print_document(const contest *s, const cpn_net_info *net) {
    json_t *document = document_new(), *list = json_array();
    document_set(document, "net", document_string(net->name));
    document_set(document, "parameters", document_parameters(net));
    document_set(document, "seed", json_integer(s->seed));
    document_set(document, "workload", workload_document(s->w, net, NULL));
    document_set(document, "cost", document_figure(s->lowest_cost));
    document_set(document, "objective", document_string(s->objective));
    for (const candidate *c = s->found.items; c < s->found.items + s->found.count; c++) {
        json_t *object = json_object();
        document_set(object, "cost", document_figure(c->cost));
        document_set(object, "score", document_real(c->score));
        document_set(object, "deadline_misses", json_integer(c->misses));
        document_set(object, "given", json_boolean(c->is_given));
        document_set(object, "placement", workload_placement_document(s->w, c->nodes));
        document_append(list, object);
    }
    document_set(document, "candidates", list);
    document_print(document);
}

static void print_table(const contest *s, const output *out) {
    const char *const header[] = {"rank", "traffic × hops", s->objective, "deadline_misses", ""};
    const candidate *best = s->found.items;
    columns table = {.alignment = "rrrrl", .has_header = true};
    for (size_t i = 0; i < sizeof header / sizeof *header; i++) columns_add(&table, "%s", header[i]);
    for (size_t i = 0; i < s->found.count; i++) {
        columns_add(&table, "%zu", i + 1);
        columns_add(&table, "%s", numeral_short(best[i].cost, DIGITS).text);
        columns_add(&table, "%s", isnan(best[i].score) ? "-" : numeral_short(best[i].score, DIGITS).text);
        columns_add(&table, "%s", numeral_grouped(best[i].misses).text);
        columns_add(&table, "%s", best[i].is_given ? "as given" : "");
    }
    workload_print_summary(s->w);
    putchar('\n');
    columns_print(&table);
    if (isnan(best->score)) puts("No run measured anything, so the ranks follow the costs.");
    workload_print_placement(s->w, best->nodes);
    putchar('\n');
    if (out->written) terminal_line(stdout, STYLE_PLAIN, "Wrote %s, for `mapping=%s`.", out->path, out->path);
    else puts("`--out FILE` writes the best as a table for `mapping=FILE`.");
}

static cpn_status write_mapping(const contest *s, output *out) {
    cpn_status status = output_open(out);
    if (status != CPN_OK) return status;
    placement_write(s->w, s->found.items[0].nodes, out->stream);
    return output_close(out);
}

static cpn_status deliver(const contest *s, const cpn_net_info *net, output *out) {
    workload_move(s->w, s->found.items[0].nodes);
    cpn_status status = s->given->out ? write_mapping(s, out) : CPN_OK;
    if (s->given->json) print_document(s, net);
    else if (out->standard != stdout) print_table(s, out);
    cpn_status printed = output_finish_stdout();
    return status == CPN_OK ? printed : status;
}

/* ---- The command ---- */

static cpn_status prepare(const options *given, const workload *w, output *out) {
    if (!w) {
        complain("there is no workload to place");
        return complain_further("give `workload=FILE`, on a net that runs workloads such as `line_switched`");
    }
    cpn_status status = given->out ? output_prepare(out, NULL, given->out) : CPN_OK;
    if (status == CPN_OK && given->json && out->standard == stdout)
        return complain("only one output can go to standard output, so `%s` cannot", given->out);
    return status;
}

static cpn_status map(const options *given) {
    cpn_net *net;
    contest s = {.given = given, .seed = options_seed(given)};
    cpn_status status = load_given_net(given, &net, &s.w);
    if (status != CPN_OK) return status;
    output out = {0};
    status = prepare(given, s.w, &out);
    if (status == CPN_OK && s.w) {
        s.objective = s.w->g.kind == GRAPH_TASKS ? "iteration_time" : "edge_latency";
        s.found = search_placements(s.w, (uint64_t)s.seed);
        status = rank(&s);
        if (status == CPN_OK) status = deliver(&s, cpn_net_describe(net), &out);
    }
    search_free(&s.found);
    output_free(&out);
    workload_free(s.w);
    cpn_net_free(net);
    return status;
}

const command map_command = {
    .name = "map",
    .operands = "NET workload=FILE [name=value ...]",
    .summary = "Search for a better placement of tasks.",
    .description =
        "Places the workload's tasks by simulated annealing, for a low sum of traffic times hops. Each "
        "task gets a node of its own if there are enough, and otherwise the computing is shared out "
        "evenly.\n\n"
        "The five cheapest placements are then simulated, with the one that the file or `mapping` "
        "gives. The best misses the fewest deadlines, and then has the lowest iteration_time or, where "
        "there are no iterations, edge_latency.",
    .examples =
        (const char *const[]){"line_switched workload=player.csv width=4 height=3 --out best.csv", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_RUN | FLAGS_JSON | FLAGS_MAPPING,
    .perform = map,
};
