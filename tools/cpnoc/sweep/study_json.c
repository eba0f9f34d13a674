/* A sweep as JSON. It is written a point at a time, and so by hand. */
#include "common/document.h"
#include "sweep/outcome.h"
#include "sweep/study.h"

#include <stdlib.h>

typedef struct writer {
    const study *study;
    FILE *stream;
    size_t items; /* in the list that is open */
} writer;

static void put(const writer *w, json_t *value) {
    document_write(value, w->stream);
    json_decref(value);
}

static void put_member(const writer *w, const char *key, json_t *value) {
    fprintf(w->stream, ",\n  \"%s\": ", key);
    put(w, value);
}

static void begin_item(writer *w) { fputs(w->items++ ? ",\n    " : "\n    ", w->stream); }

/* `write_item` is called for each point in the given state. */
static void put_list(writer *w, point_state state, void (*write_item)(writer *, size_t point)) {
    w->items = 0;
    fputc('[', w->stream);
    for (size_t point = 0; point < w->study->grid.point_count && !ferror(w->stream); point++)
        if (w->study->spool.entries[point].state == state) write_item(w, point);
    fputs(w->items ? "\n  ]" : "]", w->stream);
}

static json_t *number_of(const writer *w, size_t point) {
    return document_size(w->study->spool.entries[point].number);
}

static void write_point(writer *w, size_t point) {
    char *outcome = spool_outcome(&w->study->spool, point);
    begin_item(w);
    fputs(outcome_whole(outcome), w->stream);
    free(outcome);
}

static void write_position(writer *w, size_t point) {
    begin_item(w);
    put(w, grid_position(&w->study->grid, point, NULL));
}

static void write_failure(writer *w, size_t point) {
    json_t *entry = json_pack("{so}", "position", grid_position(&w->study->grid, point, NULL));
    json_t *head = spool_head(&w->study->spool, point);
    json_object_update(entry, head);
    json_decref(head);
    begin_item(w);
    put(w, entry);
}

static void write_difference(writer *w, size_t point) {
    json_t *monitors = analysis_differences(w->study, point);
    if (!monitors) return;
    begin_item(w);
    put(w, json_pack("{so so so}", "point", number_of(w, point), "baseline",
                     number_of(w, analysis_baseline(w->study, point)), "monitors", monitors));
}

static void write_errors(writer *w, size_t point) {
    json_t *errors = accuracy_errors(w->study, point);
    if (!errors) return;
    json_t *entry = json_pack("{so so}", "point", number_of(w, point), "reference",
                              number_of(w, accuracy_reference(w->study, point)));
    json_object_update(entry, errors);
    json_decref(errors);
    begin_item(w);
    put(w, entry);
}

static void write_objectives(const writer *w) {
    const study *s = w->study;
    json_t *objectives = json_array(), *front = json_array();
    for (const objective *o = s->objectives; o < s->objectives + s->objective_count; o++) {
        json_t *values = json_array();
        for (size_t point = 0; point < s->grid.point_count; point++)
            if (s->spool.entries[point].state == POINT_FINISHED)
                document_append(values, document_figure(o->values[point]));
        document_append(objectives, json_pack("{so ss so}", "name", document_string(o->name), "goal",
                                              o->is_maximized ? "maximize" : "minimize", "values", values));
    }
    for (size_t i = 0; i < s->front_count; i++) document_append(front, number_of(w, s->front[i]));
    put_member(w, "objectives", objectives);
    if (s->objective_count > 1) put_member(w, "pareto", json_incref(front));
    else put_member(w, "best", s->front_count ? number_of(w, s->front[0]) : json_null());
    json_decref(front);
}

void study_write_json(const study *s, FILE *stream) {
    writer w = {s, stream, 0};
    fprintf(stream, "{\n  \"format\": %d", DOCUMENT_FORMAT);
    put_member(&w, "net", document_string(s->net));
    put_member(&w, "swept", json_incref(s->grid.swept));
    if (s->given->shard) put_member(&w, "fingerprint", json_string(s->fingerprint));
    fputs(",\n  \"points\": ", stream);
    put_list(&w, POINT_FINISHED, write_point);
    fputs(",\n  \"positions\": ", stream);
    put_list(&w, POINT_FINISHED, write_position);
    fputs(",\n  \"failed\": ", stream);
    put_list(&w, POINT_FAILED, write_failure);
    put_member(&w, "missing", document_size(s->spool.counts[POINT_MISSING]));
    if (s->compared) {
        fputs(",\n  \"comparison\": {\"name\": ", stream);
        put(&w, json_string(s->compared->name));
        fputs(", \"differences\": ", stream);
        put_list(&w, POINT_FINISHED, write_difference);
        fputc('}', stream);
    }
    if (s->referenced) {
        fputs(",\n  \"errors\": ", stream);
        put_list(&w, POINT_FINISHED, write_errors);
    }
    if (s->saturation) put_member(&w, "saturation", json_incref(s->saturation));
    if (s->objective_count) write_objectives(&w);
    fputs("\n}\n", stream);
}
