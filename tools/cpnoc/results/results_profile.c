/* What each transition cost a run, for --profile. */
#include "common/document.h"
#include "results/results.h"

#include <string.h>

enum { SHOWN_TRANSITIONS = 20 };

json_t *results_profile(const results *r) {
    size_t count = 0;
    const cpn_transition_cost *const *costs = cpn_run_profile(r->run, &count);
    json_t *list = json_array();
    for (size_t i = 0; i < count; i++) {
        json_t *entry = json_object();
        document_set(entry, "transition", document_string(costs[i]->name));
        document_set(entry, "path", document_string(costs[i]->path));
        document_set(entry, "line", document_size(costs[i]->line));
        document_set(entry, "instances", document_size(costs[i]->instance_count));
        document_set(entry, "firings", json_integer(costs[i]->firings));
        document_set(entry, "relayed", json_integer(costs[i]->relayed));
        document_set(entry, "failed", json_integer(costs[i]->failures));
        document_set(entry, "seconds", document_real(costs[i]->seconds));
        document_append(list, entry);
    }
    return list;
}

/* The file, with the folder that it is in. */
static const char *short_path(const char *path) {
    const char *start = strrchr(path, '/');
    if (!start) return path;
    while (start > path && start[-1] != '/') start--;
    return start;
}

static void add_cost(columns *table, const cpn_transition_cost *cost, double all_seconds) {
    int64_t attempts = cost->firings - cost->relayed + cost->failures;
    columns_add(table, "%s", cost->name);
    columns_add(table, "%.1f%%", all_seconds > 0 ? 100 * cost->seconds / all_seconds : 0);
    columns_add(table, "%s", numeral_grouped(cost->firings).text);
    columns_add(table, "%s", cost->relayed ? numeral_grouped(cost->relayed).text : "");
    columns_add(table, "%s", numeral_grouped(cost->failures).text);
    columns_add(table, "%.0f", attempts ? 1e9 * cost->seconds / (double)attempts : 0);
    columns_add(table, "%s", numeral_grouped((int64_t)cost->instance_count).text);
    columns_add(table, "%s:%zu", short_path(cost->path), cost->line);
}

void results_print_profile(const results *r) {
    static const char *const header[] = {"transition", "time",       "firings",   "relayed",
                                         "failed",     "ns/attempt", "instances", "declared at"};
    size_t count = 0;
    const cpn_transition_cost *const *costs = cpn_run_profile(r->run, &count);
    double seconds = 0;
    int64_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        seconds += costs[i]->seconds;
        failures += costs[i]->failures;
    }
    columns table = {.alignment = "lrrrrrrl", .has_header = true};
    for (size_t i = 0; i < sizeof header / sizeof *header; i++) columns_add(&table, "%s", header[i]);
    for (size_t i = 0; i < count && i < SHOWN_TRANSITIONS; i++) add_cost(&table, costs[i], seconds);
    putchar('\n');
    columns_print(&table);
    if (count > SHOWN_TRANSITIONS) printf("and %zu more, which --json lists\n", count - SHOWN_TRANSITIONS);
    printf("\nTransitions took %.3g s in all, and %s of their attempts found no binding.\n", seconds,
           numeral_grouped(failures).text);
}
