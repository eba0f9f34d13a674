/* A sweep for people to read. */
#include "common/document.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "common/utf8.h"
#include "results/results.h"
#include "sweep/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum {
    ROWS_AT_ONCE = 200, /* a long table is printed in parts, to bound its memory */
    FIGURE_WIDTH = 6,
    INTERVAL_WIDTH = 8,
    NOTE_WIDTH = 10,
    GUTTER = 2
};

/* ---- Tables of points ---- */

/* Adds the cells for a point's monitors and its note. False, having added nothing, if it has no row. */
typedef bool row_maker(const study *s, size_t point, size_t monitors, columns *table);

static size_t wider(size_t a, size_t b) { return a > b ? a : b; }

static size_t axis_width(const axis *a) {
    size_t width = utf8_width(a->name);
    for (size_t i = 0; i < a->count; i++) {
        char *value = grid_value_text(a, i * a->stride);
        width = wider(width, utf8_width(value));
        free(value);
    }
    return width;
}

/* As many as fit on a terminal, and at least one. */
static size_t monitors_to_show(const study *s) {
    size_t width = NOTE_WIDTH, count = 0;
    for (size_t i = 0; i < s->grid.axis_count; i++) width += axis_width(&s->grid.axes[i]) + GUTTER;
    for (void *m = json_object_iter(s->monitors); m; m = json_object_iter_next(s->monitors, m), count++) {
        width +=
            wider(utf8_width(json_object_iter_key(m)), FIGURE_WIDTH) + INTERVAL_WIDTH + 2 * (size_t)GUTTER;
        if (count && isatty(STDOUT_FILENO) && width > terminal_width(stdout)) break;
    }
    return count;
}

static void add_header(const study *s, size_t monitors, columns *table) {
    for (size_t i = 0; i < s->grid.axis_count; i++) columns_add(table, "%s", s->grid.axes[i].name);
    for (void *m = json_object_iter(s->monitors); monitors--; m = json_object_iter_next(s->monitors, m)) {
        columns_add(table, "%s", json_object_iter_key(m));
        columns_add(table, "%s", "");
    }
    columns_add(table, "note");
}

static void add_values(const study *s, size_t point, columns *table) {
    for (size_t i = 0; i < s->grid.axis_count; i++) {
        char *value = grid_value_text(&s->grid.axes[i], point);
        columns_add(table, "%s", value);
        free(value);
    }
}

static void print_table(const study *s, size_t monitors, row_maker *add_row) {
    char *alignment = new_string("%s", "");
    for (size_t i = 0; i < s->grid.axis_count; i++) extend_string(&alignment, "l");
    for (size_t i = 0; i < monitors; i++) extend_string(&alignment, "rl");
    extend_string(&alignment, "l");
    columns table = {.alignment = alignment, .has_header = true};
    for (size_t point = 0, rows = 0; point < s->grid.point_count; point++) {
        if (!table.count) add_header(s, monitors, &table);
        if (!add_row(s, point, monitors, &table) || ++rows % ROWS_AT_ONCE) continue;
        columns_print(&table);
        putchar('\n');
    }
    bool has_rows = table.count > strlen(alignment);
    if (has_rows) columns_print(&table);
    else columns_free(&table);
    if (has_rows) putchar('\n');
    free(alignment);
}

static bool add_point(const study *s, size_t point, size_t monitors, columns *table) {
    if (s->spool.entries[point].state == POINT_MISSING) return false;
    json_t *head = spool_result(&s->spool, point);
    add_values(s, point, table);
    for (void *m = json_object_iter(s->monitors); monitors--; m = json_object_iter_next(s->monitors, m)) {
        const json_t *monitor = json_object_get(json_object_get(head, "monitors"), json_object_iter_key(m));
        results_add_estimate(table, results_estimate(monitor), document_get_real(monitor, "ci95"));
    }
    char *warnings = study_warning_kinds(head);
    columns_add(table, "%s", head ? warnings : "failed");
    free(warnings);
    json_decref(head);
    return true;
}

static bool add_difference(const study *s, size_t point, size_t monitors, columns *table) {
    json_t *differences = analysis_differences(s, point);
    if (!differences) return false;
    add_values(s, point, table);
    for (void *m = json_object_iter(s->monitors); monitors--; m = json_object_iter_next(s->monitors, m)) {
        const json_t *one = json_object_get(differences, json_object_iter_key(m));
        results_add_estimate(table, document_get_real(one, "difference"), document_get_real(one, "ci95"));
    }
    columns_add(table, "%s", "");
    json_decref(differences);
    return true;
}

/* ---- Conclusions ---- */

static void print_comparison(const study *s, size_t monitors) {
    char *baseline = grid_value_text(s->compared, 0);
    terminal_line(stdout, STYLE_PLAIN, "Differences from %s=%s, with paired intervals:", s->compared->name,
                  baseline);
    print_table(s, monitors, add_difference);
    free(baseline);
}

static void print_search(const study *s, const axis *a, const json_t *search) {
    char *design = grid_label(&s->grid, grid_point(&s->grid, json_object_get(search, "position")), a);
    numeral below = numeral_exact(document_get_real(search, "below")),
            above = numeral_exact(document_get_real(search, "above"));
    terminal_print(stdout, STYLE_PLAIN, "  %s%s", design, *design ? ": " : "");
    if (*below.text && *above.text) printf("between %s and %s\n", below.text, above.text);
    else if (*above.text) printf("at %s or below\n", above.text);
    else if (*below.text) printf("not up to %s\n", below.text);
    else puts("no point has finished");
    free(design);
}

static void print_saturation(const study *s) {
    const json_t *searches = json_object_get(s->saturation, "searches");
    const axis *a = grid_find(&s->grid, s->given->saturation, "--saturation");
    bool is_found = false;
    terminal_line(stdout, STYLE_PLAIN, "Saturation of %s (%s):", a->name,
                  document_get_string(s->saturation, "criterion"));
    for (size_t i = 0; i < json_array_size(searches); i++) {
        print_search(s, a, json_array_get(searches, i));
        is_found = is_found || !isnan(document_get_real(json_array_get(searches, i), "above"));
    }
    if (!is_found && !s->given->knee)
        puts("Sources that wait for each message never overload a net. For those, add `--knee MONITOR=3`.");
    putchar('\n');
}

static void print_front(const study *s) {
    fputs(s->objective_count > 1 ? "Pareto front for" : "Best for", stdout);
    for (const objective *o = s->objectives; o < s->objectives + s->objective_count; o++)
        terminal_print(stdout, STYLE_PLAIN, "%s %s %s", o > s->objectives ? " and" : "",
                       o->is_maximized ? "high" : "low", o->name);
    puts(s->front_count ? ":" : ": no point has the figures.");
    columns table = {.alignment = s->objective_count > 1 ? "lll" : "ll", .indent = 2};
    for (size_t i = 0; i < s->front_count; i++) {
        char *label = grid_label(&s->grid, s->front[i], NULL);
        columns_add(&table, "%s", label);
        for (const objective *o = s->objectives; o < s->objectives + s->objective_count; o++)
            columns_add(&table, "%s %s", o->name, results_short_figure(o->values[s->front[i]]).text);
        free(label);
    }
    columns_print(&table);
    putchar('\n');
}

static void print_ending(const study *s, size_t monitors) {
    const size_t *counts = s->spool.counts;
    terminal_print(stdout, STYLE_PLAIN, "%s: %zu point%s", s->net, counts[POINT_FINISHED],
                   numeral_plural(counts[POINT_FINISHED]));
    if (counts[POINT_FAILED]) printf(", %zu failed", counts[POINT_FAILED]);
    if (counts[POINT_MISSING]) printf(", %zu not run", counts[POINT_MISSING]);
    puts(monitors ? ". Figures are means, or rates for counts, with 95% intervals." : ".");
    size_t hidden = json_object_size(s->monitors) - monitors;
    if (hidden)
        printf("`--csv FILE` also has the %zu monitor%s for which there is no room here.\n", hidden,
               numeral_plural(hidden));
    const output *const files[] = {&s->table, &s->report};
    for (size_t i = 0; i < sizeof files / sizeof *files; i++)
        if (files[i]->written && !files[i]->standard)
            terminal_line(stdout, STYLE_PLAIN, "Wrote %s", files[i]->path);
}

void study_print(const study *s) {
    size_t monitors = monitors_to_show(s);
    print_table(s, monitors, add_point);
    if (s->compared) print_comparison(s, monitors);
    if (s->referenced) accuracy_print(s);
    if (s->saturation) print_saturation(s);
    if (s->objective_count) print_front(s);
    print_ending(s, monitors);
}
