/* A sweep as one table, with a row for each point that was run. */
#include "common/allocate.h"
#include "common/csv.h"
#include "common/document.h"
#include "results/results.h"
#include "sweep/study.h"

#include <stdlib.h>

static const char *const differences[] = {"difference", "difference_ci95"}, *const difference_keys[] = {
                                                                                "difference", "ci95"};
enum { DIFFERENCE_COLUMNS = sizeof differences / sizeof *differences };

static void put_title(csv_writer *csv, const char *monitor, const char *figure) {
    char *title = new_string("%s.%s", monitor, figure);
    csv_put_text(csv, title);
    free(title);
}

static void write_header(const study *s, csv_writer *csv) {
    static const char *const common[] = {"stop", "time", "firings", "warnings", "error"};
    const char *name = NULL;
    json_t *kind = NULL;
    for (size_t i = 0; i < s->grid.axis_count; i++) csv_put_text(csv, s->grid.axes[i].name);
    json_object_foreach(s->monitors, name, kind) {
        for (const char *const *figure = results_figure_names(json_string_value(kind)); *figure; figure++)
            put_title(csv, name, *figure);
        for (size_t i = 0; s->compared && i < DIFFERENCE_COLUMNS; i++) put_title(csv, name, differences[i]);
        if (s->referenced) put_title(csv, name, "error");
        if (s->referenced) put_title(csv, name, "worst_error");
    }
    if (s->referenced) csv_put_text(csv, "speed_up");
    for (size_t i = 0; i < sizeof common / sizeof *common; i++) csv_put_text(csv, common[i]);
    if (s->objective_count) csv_put_text(csv, s->objective_count > 1 ? "pareto" : "best");
    csv_end_row(csv);
}

static void put_value(csv_writer *csv, const json_t *value) {
    if (json_is_string(value)) csv_put_text(csv, json_string_value(value));
    else if (json_is_integer(value)) csv_put_integer(csv, json_integer_value(value));
    else csv_put_real(csv, document_to_number(value).real);
}

static void write_row(const study *s, csv_writer *csv, size_t point) {
    json_t *head = spool_head(&s->spool, point), *compared = analysis_differences(s, point), *kind = NULL;
    json_t *errors = accuracy_errors(s, point);
    const char *name = NULL;
    for (const axis *a = s->grid.axes; a < s->grid.axes + s->grid.axis_count; a++)
        put_value(csv, json_array_get(a->values, grid_index(a, point)));
    json_object_foreach(s->monitors, name, kind) {
        const json_t *monitor = json_object_get(json_object_get(head, "monitors"), name);
        for (const char *const *figure = results_figure_names(json_string_value(kind)); *figure; figure++)
            put_value(csv, json_object_get(monitor, *figure));
        for (size_t i = 0; s->compared && i < DIFFERENCE_COLUMNS; i++)
            put_value(csv, json_object_get(json_object_get(compared, name), difference_keys[i]));
        const json_t *own = json_object_get(json_object_get(errors, "monitors"), name);
        if (s->referenced) put_value(csv, json_object_get(own, "error"));
        if (s->referenced) put_value(csv, json_object_get(json_object_get(own, "worst"), "error"));
    }
    if (s->referenced) put_value(csv, json_object_get(errors, "speed_up"));
    char *warnings = study_warning_kinds(head);
    put_value(csv, json_object_get(head, "stop"));
    put_value(csv, json_object_get(head, "time"));
    put_value(csv, json_object_get(head, "firings"));
    csv_put_text(csv, warnings);
    put_value(csv, json_object_get(head, "error"));
    free(warnings);
    json_decref(errors);
    json_decref(compared);
    json_decref(head);
}

void study_write_csv(const study *s, FILE *stream) {
    csv_writer csv = {.stream = stream};
    bool *is_chosen = new_array(s->grid.point_count, sizeof *is_chosen);
    for (size_t i = 0; i < s->front_count; i++) is_chosen[s->front[i]] = true;
    write_header(s, &csv);
    for (size_t point = 0; point < s->grid.point_count; point++) {
        if (s->spool.entries[point].state == POINT_MISSING) continue;
        write_row(s, &csv, point);
        if (s->objective_count) csv_put_integer(&csv, is_chosen[point]);
        csv_end_row(&csv);
    }
    free(is_chosen);
}
