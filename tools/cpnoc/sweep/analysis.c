/* What follows from a sweep's points alone: differences between designs, and the best of them. */
#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "results/results.h"
#include "sweep/student.h"
#include "sweep/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static cpn_status add_objective(study *s, const char *name, bool is_maximized) {
    if (s->objective_count == MAX_OBJECTIVES)
        return complain("`--minimize` and `--maximize` can name at most %d objectives between them",
                        MAX_OBJECTIVES);
    s->objectives[s->objective_count++] = (objective){name, is_maximized, NULL};
    if (json_object_get(s->figures, name) || !json_object_size(s->figures)) return CPN_OK;
    guess meant = {.wanted = name};
    for (void *known = json_object_iter(s->figures); known; known = json_object_iter_next(s->figures, known))
        guess_offer(&meant, json_object_iter_key(known));
    complain_unknown("objective", &meant);
    return complain_further(
        "name a monitor, one of its figures as in `latency.p99`, a parameter that is a number, or `time`");
}

cpn_status analysis_prepare(study *s) {
    const options *given = s->given;
    if (given->compare && !(s->compared = grid_find(&s->grid, given->compare, "--compare")))
        return CPN_BAD_INPUT;
    cpn_status status = accuracy_prepare(s);
    for (size_t i = 0; status == CPN_OK && i < given->minimize.count; i++)
        status = add_objective(s, given->minimize.items[i], false);
    for (size_t i = 0; status == CPN_OK && i < given->maximize.count; i++)
        status = add_objective(s, given->maximize.items[i], true);
    return status;
}

/* ---- Differences ---- */

size_t analysis_baseline(const study *s, size_t point) {
    return s->compared ? point - grid_index(s->compared, point) * s->compared->stride : point;
}

/* Replications of one number share their seed, so much of their noise cancels in the difference. */
static json_t *difference_of(const json_t *monitor, const json_t *baseline) {
    const json_t *these = json_object_get(monitor, "replicates"),
                 *those = json_object_get(baseline, "replicates");
    student pairs = {0};
    for (size_t i = 0; i < json_array_size(these); i++)
        student_add(&pairs, document_to_number(json_array_get(these, i)).real -
                                document_to_number(json_array_get(those, i)).real);
    if (!these) student_add(&pairs, results_estimate(monitor) - results_estimate(baseline));
    return json_pack("{so so}", "difference", document_real(student_mean(&pairs)), "ci95",
                     document_real(student_ci95(&pairs)));
}

json_t *analysis_differences(const study *s, size_t point) {
    if (analysis_baseline(s, point) == point) return NULL;
    json_t *head = spool_result(&s->spool, point),
           *baseline = spool_result(&s->spool, analysis_baseline(s, point));
    json_t *differences = head && baseline ? json_object() : NULL, *monitor = NULL;
    const char *name = NULL;
    json_object_foreach(json_object_get(head, "monitors"), name, monitor) {
        const json_t *other = json_object_get(json_object_get(baseline, "monitors"), name);
        if (other) document_set(differences, name, difference_of(monitor, other));
    }
    json_decref(head);
    json_decref(baseline);
    return differences;
}

/* ---- Objectives ---- */

static double figure_of(const json_t *head, const char *name) {
    const json_t *monitors = json_object_get(head, "monitors"),
                 *parameters = json_object_get(head, "parameters");
    if (json_object_get(monitors, name)) return results_estimate(json_object_get(monitors, name));
    if (json_object_get(parameters, name)) return document_get_real(parameters, name);
    const char *dot = strrchr(name, '.');
    if (!dot) return document_get_real(head, name);
    char *monitor = new_string("%.*s", (int)(dot - name), name);
    double value = document_get_real(json_object_get(monitors, monitor), dot + 1);
    free(monitor);
    return value;
}

typedef struct candidate {
    double costs[MAX_OBJECTIVES];
    size_t point;
} candidate;

static int cheapest_first(const void *left, const void *right) {
    const candidate *a = left, *b = right;
    for (size_t i = 0; i < MAX_OBJECTIVES; i++)
        if (a->costs[i] != b->costs[i]) return a->costs[i] < b->costs[i] ? -1 : 1;
    return (a->point > b->point) - (a->point < b->point);
}

/* A deadlocked point often has the lowest latency, and is no design to choose. */
static bool evaluate(study *s, size_t point, candidate *c) {
    json_t *head = spool_result(&s->spool, point);
    bool is_eligible = !study_warns(head, "deadlock");
    *c = (candidate){.point = point};
    for (size_t i = 0; i < s->objective_count; i++) {
        double value = s->objectives[i].values[point] = figure_of(head, s->objectives[i].name);
        c->costs[i] = s->objectives[i].is_maximized ? -value : value;
        is_eligible = is_eligible && !isnan(value);
    }
    json_decref(head);
    return is_eligible;
}

void analysis_find_front(study *s) {
    if (!s->objective_count) return;
    candidate *all = new_array(s->grid.point_count, sizeof *all);
    size_t count = 0;
    for (size_t i = 0; i < s->objective_count; i++)
        s->objectives[i].values = new_array(s->grid.point_count, sizeof(double));
    for (size_t point = 0; point < s->grid.point_count; point++) count += evaluate(s, point, &all[count]);
    qsort(all, count, sizeof *all, cheapest_first);
    s->front = new_array(count, sizeof *s->front);
    for (const candidate *c = all, *last = NULL; c < all + count; c++) {
        bool is_twin =
            last && s->objective_count > 1 && c->costs[0] == last->costs[0] && c->costs[1] == last->costs[1];
        if (last && !is_twin && c->costs[1] >= last->costs[1]) continue;
        s->front[s->front_count++] = c->point;
        last = c;
    }
    free(all);
}
