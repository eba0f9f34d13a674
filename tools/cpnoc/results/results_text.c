/* Results for people to read. */
#include "common/numeral.h"
#include "common/terminal.h"
#include "results/results.h"

#include <math.h>

enum { DIGITS = 4, MOST_DIGITS = 8 };

numeral results_short_figure(double x) { return numeral_short(x, DIGITS); }

/* Both to the same place, which is fine enough for the interval to show. */
void results_add_estimate(columns *table, double mean, double ci95) {
    int place = numeral_place(mean, DIGITS);
    if (ci95 > 0) place = (int)fmax(fmin(place, numeral_place(ci95, 1)), numeral_place(mean, MOST_DIGITS));
    columns_add(table, "%s", isnan(mean) ? "-" : numeral_rounded(mean, place).text);
    columns_add(table, "%s%s", isnan(ci95) ? "" : "± ", numeral_rounded(ci95, place).text);
}

static void add_monitor(columns *table, const cpn_monitor_result *monitor) {
    const cpn_monitor_info *info = monitor->info;
    const cpn_figures *figures = monitor->figures;
    bool is_count = info->kind == CPN_COUNT;
    columns_add(table, "%s", info->name);
    columns_add(table, "%s", info->kind == CPN_OCCUPANCY ? "" : numeral_grouped(figures->count).text);
    results_add_estimate(table, is_count ? figures->rate : figures->mean, monitor->ci95);
    const double tail[] = {monitor->p50, monitor->p95, monitor->p99, figures->max};
    for (size_t i = 0; i < sizeof tail / sizeof *tail; i++)
        columns_add(table, "%s", results_short_figure(tail[i]).text);
    if (is_count && !isnan(figures->rate))
        columns_add(table, "%s%sper unit of time", info->unit, *info->unit ? " " : "");
    else columns_add(table, "%s", info->unit);
}

static void print_table(const results *r) {
    static const char *const header[] = {"monitor", "count", "mean", "± ci95", "p50",
                                         "p95",     "p99",   "max",  "unit"};
    columns table = {.alignment = "lrrlrrrrl", .has_header = true};
    for (size_t i = 0; i < sizeof header / sizeof *header; i++) columns_add(&table, "%s", header[i]);
    for (size_t i = 0; i < r->net->monitor_count; i++) add_monitor(&table, r->monitors[i]);
    columns_print(&table);
    putchar('\n');
}

static void print_ending(const results *r, double wall_seconds) {
    static const char *const endings[] = {[CPN_STOP_UNTIL] = "ran until",
                                          [CPN_STOP_STEPS] = "reached its limit of steps at",
                                          [CPN_STOP_DEAD] = "reached a dead marking at",
                                          [CPN_STOP_CONDITION] = "met its stop condition at",
                                          [CPN_STOP_INTERRUPTED] = "was interrupted at"};
    const cpn_progress *end = &r->end;
    bool has_warmup = end->warmup.real > 0;
    terminal_print(stdout, STYLE_PLAIN, "%s %s time %s", r->net->name, endings[end->stop],
                   numeral_time(end->time).text);
    if (has_warmup) printf(" (warm-up %s)", numeral_time(end->warmup).text);
    printf(": %s firing%s in %.2f s ", numeral_grouped(end->firings).text,
           numeral_plural((uint64_t)end->firings), wall_seconds);
    size_t replications = json_array_size(json_object_get(r->pooled, "seeds"));
    if (r->pooled) printf("(%zu replication%s).\n", replications, numeral_plural(replications));
    else printf("(%s).\n", options_backend_name(end->backend));
    if (has_warmup && end->time.real < end->warmup.real)
        puts("It ended within the warm-up, so nothing was measured. Try `--warmup 0`.");
    else if (!end->timed && r->net->monitor_count)
        puts("The net is untimed, so occupancies are averages over its steps.");
}

void results_print(const results *r, double wall_seconds) {
    if (r->net->monitor_count) print_table(r);
    print_ending(r, wall_seconds);
    if (r->run && cpn_run_pacing(r->run)) results_print_pacing(cpn_run_pacing(r->run), stdout);
}
