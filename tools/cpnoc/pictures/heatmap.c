#include "pictures/heatmap.h"

#include "common/allocate.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* An axis is true to scale if it is no longer than this, or if enough of its coordinates are used. */
enum { SHORT_AXIS = 32, SPARSEST_AXIS = 4 };

static int compare(int64_t a, int64_t b) { return (a > b) - (a < b); }

/* ---- Marks ---- */

typedef struct located {
    const cpn_instance_result *instance;
    const int64_t *toward;
    size_t index;
} located;

static int compare_locations(const located *a, const located *b) {
    int order = compare(a->instance->at[Y], b->instance->at[Y]);
    if (!order) order = compare(a->instance->at[X], b->instance->at[X]);
    if (!order) order = compare(a->toward[Y], b->toward[Y]);
    return order ? order : compare(a->toward[X], b->toward[X]);
}

/* Ties keep the order of instances, on which the rounding of sums depends. */
static int compare_located(const void *left, const void *right) {
    const located *a = left, *b = right;
    int order = compare_locations(a, b);
    return order ? order : compare((int64_t)a->index, (int64_t)b->index);
}

/* Occupancies are averaged, samples pooled, and counts added. */
static double merged_value(cpn_monitor_kind kind, const located *group, size_t count) {
    double total = 0, mean = 0;
    for (size_t i = 0; i < count; i++) total += (double)group[i].instance->figures->count;
    if (kind == CPN_COUNT) return total;
    if (kind == CPN_SAMPLE && total == 0) return NAN;
    for (size_t i = 0; i < count; i++) {
        const cpn_figures *figures = group[i].instance->figures;
        if (kind == CPN_OCCUPANCY) mean += figures->mean / (double)count;
        else if (figures->count) mean += figures->mean * ((double)figures->count / total);
    }
    return isfinite(mean) ? mean : NAN;
}

static void add_mark(heatmap *map, const located *group, size_t count) {
    heatmap_mark *mark = &map->marks[map->mark_count++];
    memcpy(mark->at, group->instance->at, sizeof mark->at);
    memcpy(mark->toward, group->toward, sizeof mark->toward);
    mark->is_link = mark->at[X] != mark->toward[X] || mark->at[Y] != mark->toward[Y];
    mark->value = merged_value(map->monitor->kind, group, count);
}

static void make_marks(heatmap *map, const cpn_monitor_result *monitor) {
    located *all = new_array(monitor->info->instance_count, sizeof *all);
    size_t count = 0;
    for (size_t i = 0; i < monitor->info->instance_count; i++) {
        const cpn_instance_result *instance = monitor->instances[i];
        if (instance->has_at)
            all[count++] = (located){instance, instance->has_toward ? instance->toward : instance->at, i};
    }
    qsort(all, count, sizeof *all, compare_located);
    map->marks = new_array(count, sizeof *map->marks);
    for (size_t first = 0, end = 0; first < count; first = end) {
        while (end < count && compare_locations(&all[first], &all[end]) == 0) end++;
        add_mark(map, all + first, end - first);
    }
    free(all);
}

/* ---- Axes ---- */

static int compare_coordinates(const void *a, const void *b) {
    return compare(*(const int64_t *)a, *(const int64_t *)b);
}

static heatmap_axis used_coordinates(const heatmap *map, int direction) {
    heatmap_axis axis = {.coordinates = new_array(2 * map->mark_count, sizeof(int64_t)), .count = 1};
    for (size_t i = 0; i < map->mark_count; i++) {
        axis.coordinates[2 * i] = map->marks[i].at[direction];
        axis.coordinates[2 * i + 1] = map->marks[i].toward[direction];
    }
    qsort(axis.coordinates, 2 * map->mark_count, sizeof(int64_t), compare_coordinates);
    for (size_t i = 1; i < 2 * map->mark_count; i++)
        if (axis.coordinates[i] != axis.coordinates[axis.count - 1])
            axis.coordinates[axis.count++] = axis.coordinates[i];
    return axis;
}

static heatmap_axis make_axis(const heatmap *map, int direction) {
    heatmap_axis axis = used_coordinates(map, direction);
    int64_t first = axis.coordinates[0];
    uint64_t span = (uint64_t)axis.coordinates[axis.count - 1] - (uint64_t)first;
    axis.has_gaps = span >= SHORT_AXIS && span >= SPARSEST_AXIS * axis.count;
    if (axis.has_gaps) return axis;
    free(axis.coordinates);
    axis.count = span + 1;
    axis.coordinates = new_array(axis.count, sizeof(int64_t));
    for (size_t i = 0; i < axis.count; i++) axis.coordinates[i] = first + (int64_t)i;
    return axis;
}

static size_t index_on(const heatmap_axis *axis, int64_t coordinate) {
    const int64_t *found =
        bsearch(&coordinate, axis->coordinates, axis->count, sizeof *found, compare_coordinates);
    return (size_t)(found - axis->coordinates);
}

numeral heatmap_axis_label(const heatmap_axis *axis, size_t index) {
    return numeral_of((cpn_number){.is_integer = true, .integer = axis->coordinates[index]});
}

size_t heatmap_axis_label_length(const heatmap_axis *axis) {
    size_t first = strlen(heatmap_axis_label(axis, 0).text);
    size_t last = strlen(heatmap_axis_label(axis, axis->count - 1).text);
    return first > last ? first : last;
}

/* ---- The whole ---- */

static void choose_scale(heatmap *map) {
    double least = NAN, most = NAN; /* fmin() and fmax() pass over NaN */
    for (size_t i = 0; i < map->mark_count; i++) {
        least = fmin(least, map->marks[i].value);
        most = fmax(most, map->marks[i].value);
    }
    if (isnan(least)) least = most = 0;
    map->colours = scale_covering(least, most, map->monitor->kind == CPN_COUNT);
    map->label_length = 1;
    for (size_t i = 0; i < map->mark_count; i++) {
        size_t length = strlen(scale_label(&map->colours, map->marks[i].value).text);
        if (length > map->label_length) map->label_length = length;
    }
}

bool heatmap_has_arrows(const cpn_monitor_result *monitor) {
    for (size_t i = 0; i < monitor->info->instance_count; i++)
        if (monitor->instances[i]->has_at && monitor->instances[i]->has_toward) return true;
    return false;
}

heatmap heatmap_make(const cpn_monitor_result *monitor) {
    heatmap map = {.monitor = monitor->info, .has_arrows = heatmap_has_arrows(monitor)};
    make_marks(&map, monitor);
    for (int direction = X; direction < AXES; direction++) {
        map.axes[direction] = make_axis(&map, direction);
        for (heatmap_mark *mark = map.marks; mark < map.marks + map.mark_count; mark++) {
            mark->from[direction] = index_on(&map.axes[direction], mark->at[direction]);
            mark->to[direction] = index_on(&map.axes[direction], mark->toward[direction]);
        }
    }
    choose_scale(&map);
    return map;
}

void heatmap_free(heatmap *map) {
    free(map->marks);
    free(map->axes[X].coordinates);
    free(map->axes[Y].coordinates);
}

char *heatmap_quantity(const heatmap *map) {
    const cpn_monitor_info *monitor = map->monitor;
    char *quantity = new_string("%s%s", monitor->kind == CPN_COUNT ? "count of " : "mean ", monitor->name);
    if (*monitor->unit) extend_string(&quantity, " (%s)", monitor->unit);
    return quantity;
}
