/* A verification for people. */
#include "common/complain.h"
#include "common/numeral.h"
#include "states/findings.h"
#include "states/moves.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_NAMES = 8 };

static numeral grouped(uint64_t n) { return numeral_grouped((int64_t)n); }

static void add_row(columns *table, const char *label, char *figure) {
    columns_add(table, "%s", label);
    columns_add(table, "%s", figure);
    free(figure);
}

static void print_verdict(const options *given, const cpn_net_info *net, const cpn_verification *found) {
    char *reason = NULL;
    if (found->end == CPN_END_STATES)
        reason = new_string("it has more than %s states, which is the limit (--max-states)",
                            grouped(found->states).text);
    else if (found->end == CPN_END_MEMORY)
        reason = new_string("its states take more than %.*f MB, which is the limit (--max-memory)",
                            found->max_bytes < 1 << 20 ? 3 : 0, (double)found->max_bytes / (1 << 20));
    else if (found->end == CPN_END_INTERRUPTED) reason = new_string("interrupted");
    else if (found->doubt) reason = new_string("%s", found->doubt);
    else if (found->cut_off && (found->verdict == CPN_HOLDS || found->end == CPN_END_COMPLETE))
        reason = new_string("before time %s", numeral_time(given->until.value).text);
    terminal_print(stdout, found->verdict == CPN_FAILS ? STYLE_ERROR : STYLE_BOLD, "%s: %s", net->name,
                   findings_verdict_name(found->verdict));
    terminal_line(stdout, STYLE_PLAIN, "%s%s%s", reason ? " (" : "", reason ? reason : "", reason ? ")" : "");
    free(reason);
}

/* ---- Counts ---- */

static char *dead_transitions(const options *given, const cpn_verification *found) {
    char *names = NULL;
    size_t dead = 0, most = given->bounds ? SIZE_MAX : SHOWN_NAMES;
    for (size_t i = 0; i < found->transition_count; i++)
        if (!found->transitions[i]->edges && dead++ < most)
            extend_string(&names, "%s%s", names ? ", " : "", found->transitions[i]->name);
    if (dead > most) extend_string(&names, " and %zu more", dead - most);
    return names ? names : new_string("none");
}

static char *fullest_place(const cpn_verification *found) {
    const cpn_place_bounds *fullest = NULL;
    for (size_t i = 0; i < found->place_count; i++)
        if (found->places[i]->has_bounds && (!fullest || found->places[i]->max > fullest->max))
            fullest = found->places[i];
    if (!fullest) return new_string("0");
    return new_string("%s in a place (%s), %s in a marking", numeral_grouped(fullest->max).text,
                      fullest->name, numeral_grouped(found->max_tokens).text);
}

static void add_components(columns *table, const cpn_components *c) {
    add_row(table, "components",
            new_string("%s, of which %s terminal", grouped(c->count).text, grouped(c->terminal).text));
    add_row(table, "home markings",
            new_string("%s%s", grouped(c->home_markings).text, c->reversible ? " (all)" : ""));
    add_row(table, "livelocks", new_string("%s", grouped(c->livelocks).text));
}

static void print_counts(const options *given, const cpn_verification *found) {
    columns table = {.alignment = "lw", .indent = 2};
    const char *so_far = found->transitions ? "" : " so far";
    add_row(&table, "states", new_string("%s%s", grouped(found->states).text, so_far));
    add_row(&table, "edges", new_string("%s%s", grouped(found->edges).text, so_far));
    add_row(&table, "dead markings", new_string("%s%s", grouped(found->dead_markings).text, so_far));
    if (found->cut_off) add_row(&table, "cut off by --until", new_string("%s", grouped(found->cut_off).text));
    add_row(&table, "depth", new_string("%s%s", grouped(found->depth).text, so_far));
    if (found->transitions) add_row(&table, "dead transitions", dead_transitions(given, found));
    if (found->transitions) add_row(&table, "most tokens", fullest_place(found));
    if (found->components) add_components(&table, found->components);
    columns_print(&table);
}

/* ---- Places and monitors ---- */

/* "switch[*,*].routes" */
static char *family_of(const char *name) {
    char *family = new_string("%s", name), *to = family;
    for (size_t depth = 0; *name; name++) {
        depth -= *name == ']' || *name == ')';
        if (!depth || (depth == 1 && *name == ',')) *to++ = *name;
        else if (to[-1] != '*') *to++ = '*';
        depth += *name == '[' || *name == '(';
    }
    *to = '\0';
    return family;
}

static void print_exclusions(const cpn_verification *found) {
    columns table = {.alignment = "lw", .indent = 2};
    json_t *shown = json_object();
    for (size_t i = 0; i < found->place_count; i++) {
        const cpn_place_bounds *p = found->places[i];
        char *family = *p->excluded ? family_of(p->name) : NULL;
        if (family && !json_object_get(shown, family) && json_object_set_new(shown, family, json_true()) == 0)
            add_row(&table, family, new_string("%s", p->excluded));
        free(family);
    }
    json_decref(shown);
    if (table.count) terminal_heading("Left out of the state, as only monitors read it");
    columns_print(&table);
}

static void print_bounds(const cpn_verification *found) {
    columns table = {.alignment = "lrr", .indent = 2, .has_header = true};
    terminal_heading("Tokens");
    add_row(&table, "place", new_string("min"));
    columns_add(&table, "max");
    for (size_t i = 0; i < found->place_count; i++) {
        if (!found->places[i]->has_bounds) continue;
        add_row(&table, found->places[i]->name, new_string("%" PRId64, found->places[i]->min));
        columns_add(&table, "%" PRId64, found->places[i]->max);
    }
    columns_print(&table);
}

static void print_pairs(const cpn_monitor_range *m) {
    char *title =
        new_string("The graph of %s has %s arc%s and %s", m->info->name, grouped(m->pair_count).text,
                   numeral_plural(m->pair_count), m->cycle_length ? "a cycle" : "no cycle");
    terminal_heading(title);
    free(title);
    char *cycle = NULL;
    for (size_t i = 0; m->cycle_length && i <= m->cycle_length; i++)
        extend_string(&cycle, "%s%s", i ? " -> " : "", m->cycle[i % m->cycle_length]);
    if (cycle) terminal_prose(2, cycle);
    free(cycle);
}

static void print_monitors(const cpn_verification *found) {
    columns table = {.alignment = "lrrrw", .indent = 2, .has_header = true};
    terminal_heading("Over all edges");
    for (const char *const *title = (const char *const[]){"monitor", "count", "min", "max", "", NULL}; *title;
         title++)
        columns_add(&table, "%s", *title);
    for (size_t i = 0; i < found->monitor_count; i++) {
        const cpn_monitor_range *m = found->monitors[i];
        add_row(&table, m->info->name, new_string("%s", numeral_grouped(m->count).text));
        columns_add(&table, "%s", numeral_exact(m->min).text);
        columns_add(&table, "%s", numeral_exact(m->max).text);
        columns_add(&table, "%s", m->info->doc);
    }
    columns_print(&table);
    for (size_t i = 0; i < found->monitor_count; i++)
        if (found->monitors[i]->has_pairs) print_pairs(found->monitors[i]);
}

/* ---- Properties and traces ---- */

static void print_trace(const char *goal, const cpn_trace *trace, bool ends_in_failure) {
    size_t steps = trace->move_count ? (size_t)trace->moves[trace->move_count - 1]->step : 0;
    char *title = steps ? new_string("A shortest way to %s: %zu firing%s", goal, steps, numeral_plural(steps))
                        : new_string("The initial marking is %s", goal);
    terminal_heading(title);
    free(title);
    if (trace->move_count) moves_print_trace(trace);
    if (steps) terminal_heading(ends_in_failure ? "The marking in which it fails" : "The marking there");
    moves_print_marking(trace->marking, NULL);
}

static void print_properties(const cpn_verification *found) {
    static const char *const goals[] = {[CPN_DEADLOCK_FREE] = "a dead marking",
                                        [CPN_LIVELOCK_FREE] = "a livelock",
                                        [CPN_INVARIANT] = "a marking that breaks the invariant",
                                        [CPN_REACHABLE] = "the goal",
                                        [CPN_FINAL] = "a dead marking that breaks the final condition"};
    columns table = {.alignment = "llw", .indent = 2};
    terminal_heading("Properties");
    for (size_t i = 0; i < found->property_count; i++) {
        const cpn_property *p = found->properties[i];
        add_row(&table, findings_verdict_name(p->verdict), new_string("%s", findings_property_name(p->kind)));
        columns_add(&table, "%s", p->condition);
    }
    columns_print(&table);
    for (size_t i = 0; i < found->property_count; i++)
        if (found->properties[i]->trace)
            print_trace(goals[found->properties[i]->kind], found->properties[i]->trace, false);
}

void findings_print(const options *given, const cpn_net_info *net, const cpn_verification *found) {
    print_verdict(given, net, found);
    print_counts(given, found);
    print_exclusions(found);
    if (given->bounds && found->transitions) print_bounds(found);
    if (found->monitor_count) print_monitors(found);
    if (found->property_count) print_properties(found);
    if (found->error) print_trace("the failure", found->trace, true);
}
