#include "sweep/study.h"

#include "common/allocate.h"
#include "common/document.h"
#include "results/results.h"

#include <stdlib.h>
#include <string.h>

study study_new(const options *given) {

    return (study){.given = given, .monitors = json_object(), .figures = json_object(), .shard_count = 1};
}

void study_free(study *s) {
    grid_free(&s->grid);
    free(s->net);
    free(s->fingerprint);
    spool_close(&s->spool);
    output_free(&s->table);
    output_free(&s->report);
    json_decref(s->monitors);
    json_decref(s->figures);
    for (size_t i = 0; i < MAX_OBJECTIVES; i++) free(s->objectives[i].values);
    free(s->front);
    free(s->is_reference);
    json_decref(s->saturation);
    sources_free(&s->files);
    free(s->shapes_code);
}

void study_note_monitor(study *s, const char *name, const char *kind) {
    if (json_object_get(s->monitors, name)) return;
    document_set(s->monitors, name, json_string(kind));
    document_set(s->figures, name, json_true());
    for (const char *const *figure = results_figure_names(kind); *figure; figure++) {
        char *full = new_string("%s.%s", name, *figure);
        document_set(s->figures, full, json_true());
        free(full);
    }
}

void study_note_parameters(study *s, json_t *parameters) {
    const char *name = NULL;
    json_t *value = NULL;
    document_set(s->figures, "time", json_true());
    json_object_foreach(parameters, name, value) {
        if (json_is_number(value)) json_object_set(s->figures, name, json_true());
    }
}

void study_note_points(study *s) {
    json_object_clear(s->monitors);
    for (size_t point = 0; point < s->grid.point_count; point++) {
        json_t *head = spool_result(&s->spool, point), *monitor = NULL;
        const char *name = NULL;
        json_object_foreach(json_object_get(head, "monitors"), name, monitor) {
            study_note_monitor(s, name, document_get_string(monitor, "kind"));
        }
        if (head) study_note_parameters(s, json_object_get(head, "parameters"));
        json_decref(head);
    }
}

size_t study_point_in_turn(const study *s, size_t turn) {
    size_t point = 0;
    for (int slow = 0; slow < 2; slow++)
        for (size_t i = s->grid.axis_count; i-- > 0;) {
            if (s->shapes_code[i] != slow) continue;
            point += turn % s->grid.axes[i].count * s->grid.axes[i].stride;
            turn /= s->grid.axes[i].count;
        }
    return point;
}

size_t study_shape_count(const study *s) {
    size_t count = 1;
    for (size_t i = 0; i < s->grid.axis_count; i++) count *= s->shapes_code[i] ? s->grid.axes[i].count : 1;
    return count;
}

bool study_warns(const json_t *head, const char *kind) {
    const json_t *warnings = json_object_get(head, "warnings");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        if (strcmp(document_get_string(json_array_get(warnings, i), "kind"), kind) == 0) return true;
    return false;
}

char *study_warning_kinds(const json_t *head) {
    const json_t *warnings = json_object_get(head, "warnings");
    char *kinds = new_string("%s", "");
    for (size_t i = 0; i < json_array_size(warnings); i++)
        extend_string(&kinds, "%s%s", i ? " " : "", document_get_string(json_array_get(warnings, i), "kind"));
    return kinds;
}
