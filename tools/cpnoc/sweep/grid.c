#include "sweep/grid.h"

#include "cli/values.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "common/numeral.h"

#include <stdlib.h>
#include <string.h>

bool grid_restore(grid *g, json_t *swept) {
    g->swept = json_incref(swept);
    g->axis_count = json_array_size(swept);
    g->axes = new_array(g->axis_count, sizeof *g->axes);
    g->point_count = 1;
    for (size_t i = g->axis_count; i-- > 0;) {
        json_t *entry = json_array_get(swept, i), *values = json_object_get(entry, "values");
        size_t count = json_array_size(values);
        if (!count || count > MAX_POINTS / g->point_count) return false;
        g->axes[i] = (axis){document_get_string(entry, "name"),        values, count, g->point_count,
                            json_is_number(json_array_get(values, 0)), 0};
        g->point_count *= count;
    }
    return json_is_array(swept);
}

static const char *word_of(const json_t *setting, size_t index) {
    return json_string_value(json_array_get(setting, index));
}

static bool is_swept(const json_t *setting) { return json_array_size(setting) > 2; }

static json_t *describe_axis(const json_t *setting) {
    json_t *values = json_array();
    bool is_numeric = true;
    cpn_number number;
    for (size_t i = 1; i < json_array_size(setting); i++)
        is_numeric = is_numeric && values_number(word_of(setting, i), &number);
    for (size_t i = 1; i < json_array_size(setting); i++)
        document_append(values, is_numeric && values_number(word_of(setting, i), &number)
                                    ? document_number(number)
                                    : document_string(word_of(setting, i)));
    return json_pack("{so so}", "name", document_string(word_of(setting, 0)), "values", values);
}

static cpn_status add_setting(grid *g, const char *text) {
    size_t length = strcspn(text, "=");
    json_t *setting = json_pack("[o]", json_stringn_nocheck(text, length));
    document_append(g->settings, setting);
    cpn_status status = values_expand(word_of(setting, 0), text + length + 1, MAX_POINTS, setting);
    for (size_t i = 0; status == CPN_OK && i + 1 < json_array_size(g->settings); i++) {
        const json_t *earlier = json_array_get(g->settings, i);
        if ((is_swept(earlier) || is_swept(setting)) && strcmp(word_of(earlier, 0), word_of(setting, 0)) == 0)
            status = complain("`%s` is swept, so it can be given only once", word_of(setting, 0));
    }
    return status;
}

cpn_status grid_read(grid *g, const arguments *settings) {
    *g = (grid){.settings = json_array()};
    for (size_t i = 0; i < settings->count; i++)
        if (add_setting(g, settings->items[i]) != CPN_OK) return CPN_BAD_INPUT;
    json_t *swept = json_array();
    for (size_t i = 0; i < settings->count; i++)
        if (is_swept(json_array_get(g->settings, i)))
            document_append(swept, describe_axis(json_array_get(g->settings, i)));
    bool fits = grid_restore(g, swept);
    json_decref(swept);
    if (!fits)
        return complain("the sweep has more than %s points, which is the limit",
                        numeral_grouped(MAX_POINTS).text);
    for (size_t i = 0, next = 0; i < settings->count; i++)
        if (is_swept(json_array_get(g->settings, i))) g->axes[next++].setting = i;
    return CPN_OK;
}

void grid_free(grid *g) {
    json_decref(g->swept);
    json_decref(g->settings);
    free(g->axes);
    *g = (grid){0};
}

const axis *grid_find(const grid *g, const char *name, const char *flag) {
    guess meant = {.wanted = name};
    for (const axis *a = g->axes; a < g->axes + g->axis_count; a++) {
        if (strcmp(a->name, name) == 0) return a;
        guess_offer(&meant, a->name);
    }
    complain("`%s` takes a name that is swept, but `%s` is not", flag, name);
    if (meant.best) complain_further("did you mean `%s`?", meant.best);
    else complain_further("give it several values, as in `%s=a,b`", name);
    return NULL;
}

json_t *grid_settings(const grid *g, size_t point) {
    json_t *lines = json_array();
    const axis *next = g->axes;
    for (size_t i = 0; i < json_array_size(g->settings); i++) {
        const json_t *setting = json_array_get(g->settings, i);
        char *line = new_string("%s=%s", word_of(setting, 0),
                                word_of(setting, 1 + (is_swept(setting) ? grid_index(next++, point) : 0)));
        document_append(lines, json_string_nocheck(line));
        free(line);
    }
    return lines;
}

json_t *grid_position(const grid *g, size_t point, const axis *without) {
    json_t *position = json_array();
    for (const axis *a = g->axes; a < g->axes + g->axis_count; a++)
        document_append(position, a == without ? json_null() : document_size(grid_index(a, point)));
    return position;
}

size_t grid_point(const grid *g, const json_t *position) {
    size_t point = 0;
    if (!json_is_array(position) || json_array_size(position) != g->axis_count) return g->point_count;
    for (size_t i = 0; i < g->axis_count; i++) {
        size_t index = (size_t)json_integer_value(json_array_get(position, i));
        if (index >= g->axes[i].count) return g->point_count;
        point += index * g->axes[i].stride;
    }
    return point;
}

char *grid_value_text(const axis *a, size_t point) {
    const json_t *value = json_array_get(a->values, grid_index(a, point));
    return new_string("%s", json_is_string(value) ? json_string_value(value)
                                                  : numeral_of(document_to_number(value)).text);
}

char *grid_label(const grid *g, size_t point, const axis *without) {
    char *label = new_string("%s", "");
    for (const axis *a = g->axes; a < g->axes + g->axis_count; a++) {
        char *value = grid_value_text(a, point);
        if (a != without) extend_string(&label, "%s%s=%s", *label ? " " : "", a->name, value);
        free(value);
    }
    return label;
}
