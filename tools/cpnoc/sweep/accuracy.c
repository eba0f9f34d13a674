/* --reference: how far each point's figures are from those of its reference, and how much faster it ran. */
#include "cli/values.h"
#include "common/complain.h"
#include "common/document.h"
#include "results/results.h"
#include "sweep/outcome.h"
#include "sweep/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Means of the same samples differ by less than this when they are added in another order. */
#define ROUNDING 1e-12

/* ---- Which point is whose reference ---- */

/* The number of values if it is none of them. */
static size_t index_of_value(const axis *a, const char *wanted) {
    cpn_number number = {0};
    bool is_number = a->is_numeric && !numeral_read(wanted, &number);
    for (size_t i = 0; i < a->count; i++) {
        char *value = grid_value_text(a, i * a->stride);
        bool is_same = is_number ? document_to_number(json_array_get(a->values, i)).real == number.real
                                 : strcmp(value, wanted) == 0;
        free(value);
        if (is_same) return i;
    }
    return a->count;
}

static cpn_status mark_references(study *s, const char *list) {
    const axis *a = s->referenced;
    json_t *values = json_array();
    cpn_status status = values_expand(a->name, list, MAX_POINTS, values);
    for (size_t i = 0; status == CPN_OK && i < json_array_size(values); i++) {
        const char *value = json_string_value(json_array_get(values, i));
        size_t index = index_of_value(a, value);
        if (index < a->count) s->is_reference[index] = true;
        else
            status =
                complain("`--reference` names `%s`, which is not among the values of `%s`", value, a->name);
    }
    json_decref(values);
    if (status != CPN_OK || s->is_reference[0]) return status;
    complain("the first value of `%s` has no reference", a->name);
    return complain_further("list each reference before the values that are measured against it");
}

cpn_status accuracy_prepare(study *s) {
    const char *flag = s->given->reference;
    if (!flag) return CPN_OK;
    size_t length = strcspn(flag, "=");
    char *name = new_string("%.*s", (int)length, flag);
    s->referenced = grid_find(&s->grid, name, "--reference");
    free(name);
    if (!s->referenced) return CPN_BAD_INPUT;
    s->is_reference = new_array(s->referenced->count, sizeof *s->is_reference);
    s->is_reference[0] = !flag[length];
    return flag[length] ? mark_references(s, flag + length + 1) : CPN_OK;
}

size_t accuracy_reference(const study *s, size_t point) {
    while (s->referenced && !s->is_reference[grid_index(s->referenced, point)])
        point -= s->referenced->stride;
    return point;
}

/* ---- Errors ---- */

/* NaN if either is, or if only the reference is 0. */
static double relative_error(double value, double reference) {
    if (fabs(value - reference) <= ROUNDING * fabs(reference)) return 0;
    return reference == 0 ? NAN : (value - reference) / fabs(reference);
}

/* A count is compared as such: two runs of one workload may end at different times. */
static double error_in(const json_t *figures, const json_t *reference) {
    const char *key = json_object_get(reference, "mean") ? "mean" : "count";
    bool is_unmeasured =
        json_is_null(json_object_get(figures, key)) && json_is_null(json_object_get(reference, key));
    return is_unmeasured ? 0
                         : relative_error(document_get_real(figures, key), document_get_real(reference, key));
}

static void keep_worst(json_t *errors, const char *key, double error, json_t *path) {
    double worst = document_get_real(json_object_get(errors, key), "error");
    if (isnan(error) || fabs(error) <= fabs(worst)) return;
    document_set(errors, key, json_pack("{sO so}", "path", path, "error", document_real(error)));
}

static json_t *errors_of(const json_t *monitor, const json_t *reference) {
    json_t *errors = json_pack("{so sn sn}", "error", document_real(error_in(monitor, reference)), "worst",
                               "worst_max"),
           *by_path = json_object(), *instances = json_array(), *one = NULL;
    size_t i = 0;
    json_array_foreach(json_object_get(reference, "instances"), i, one) {
        json_object_set(by_path, document_get_string(one, "path"), one);
    }
    json_array_foreach(json_object_get(monitor, "instances"), i, one) {
        json_t *path = json_object_get(one, "path"),
               *other = json_object_get(by_path, json_string_value(path));
        if (!other) continue;
        double error = error_in(one, other),
               in_max = relative_error(document_get_real(one, "max"), document_get_real(other, "max"));
        document_append(instances, json_pack("{sO so so}", "path", path, "error", document_real(error),
                                             "max_error", document_real(in_max)));
        keep_worst(errors, "worst", error, path);
        keep_worst(errors, "worst_max", in_max, path);
    }
    json_decref(by_path);
    document_set(errors, "instances", instances);
    return errors;
}

static json_t *whole_result(const study *s, size_t point) {
    if (s->spool.entries[point].state != POINT_FINISHED) return NULL;
    char *outcome = spool_outcome(&s->spool, point);
    json_t *document = json_loads(outcome_whole(outcome), 0, NULL);
    free(outcome);
    return document;
}

json_t *accuracy_errors(const study *s, size_t point) {
    if (accuracy_reference(s, point) == point) return NULL;
    json_t *run = whole_result(s, point), *reference = whole_result(s, accuracy_reference(s, point));
    json_t *entry = NULL, *monitor = NULL;
    const char *name = NULL;
    if (run && reference) {
        double speed_up = document_get_real(reference, "seconds") / document_get_real(run, "seconds");
        entry = json_pack("{so s{}}", "speed_up", document_real(speed_up), "monitors");
        json_object_foreach(json_object_get(run, "monitors"), name, monitor) {
            const json_t *other = json_object_get(json_object_get(reference, "monitors"), name);
            if (other) document_set(json_object_get(entry, "monitors"), name, errors_of(monitor, other));
        }
    }
    json_decref(run);
    json_decref(reference);
    return entry;
}

/* ---- For people ---- */

static void add_percentage(columns *table, double error) {
    if (isnan(error)) columns_add(table, "-");
    else if (error == 0) columns_add(table, "0");
    else
        columns_add(table, "%s%s%%", error > 0 ? "+" : "",
                    numeral_rounded(100 * error, numeral_place(100 * error, 3)).text);
}

static void add_worst(columns *table, const json_t *worst) {
    double error = document_get_real(worst, "error");
    add_percentage(table, error);
    columns_add(table, "%s", error == 0 ? "" : document_get_string(worst, "path"));
}

static bool is_exact(const json_t *errors) {
    static const char *const keys[] = {"worst", "worst_max"};
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (fabs(document_get_real(json_object_get(errors, keys[i]), "error")) > 0) return false;
    return document_get_real(errors, "error") == 0;
}

static void print_point(const study *s, size_t point, json_t *entry) {
    char *label = grid_label(&s->grid, point, NULL),
         *reference = grid_value_text(s->referenced, accuracy_reference(s, point));
    double speed_up = document_get_real(entry, "speed_up");
    terminal_print(stdout, STYLE_PLAIN, "%s against %s", label, reference);
    if (!isnan(speed_up))
        printf(", %s times as fast", numeral_rounded(speed_up, numeral_place(speed_up, 3)).text);
    columns table = {.alignment = "lrrlrl", .indent = 2, .has_header = true};
    static const char *const titles[] = {"monitor", "error", "worst", "", "worst max", ""};
    for (size_t i = 0; i < sizeof titles / sizeof *titles; i++) columns_add(&table, "%s", titles[i]);
    const char *name = NULL;
    json_t *errors = NULL;
    json_object_foreach(json_object_get(entry, "monitors"), name, errors) {
        if (is_exact(errors)) continue;
        columns_add(&table, "%s", name);
        add_percentage(&table, document_get_real(errors, "error"));
        add_worst(&table, json_object_get(errors, "worst"));
        add_worst(&table, json_object_get(errors, "worst_max"));
    }
    bool has_rows = table.count > sizeof titles / sizeof *titles;
    puts(has_rows ? ":" : ": no error.");
    if (has_rows) columns_print(&table);
    else columns_free(&table);
    putchar('\n');
    free(label);
    free(reference);
}

void accuracy_print(const study *s) {
    for (size_t point = 0; point < s->grid.point_count; point++) {
        json_t *entry = accuracy_errors(s, point);
        if (entry) print_point(s, point, entry);
        json_decref(entry);
    }
}
