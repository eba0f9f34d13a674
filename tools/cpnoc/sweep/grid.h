/* The points of a sweep: every combination of the settings' values, counted with the last name fastest. */
#ifndef CPNOC_SWEEP_GRID_H
#define CPNOC_SWEEP_GRID_H

#include "cli/options.h"

#include <jansson.h>

enum { MAX_POINTS = 1000000 };

/* A name with several values. */
typedef struct axis {
    const char *name;
    json_t *values; /* as the document has them */
    size_t count, stride;
    bool is_numeric;
    size_t setting; /* its index in `settings` */
} axis;

typedef struct grid {
    json_t *swept;    /* as the document has it */
    json_t *settings; /* for each, an array of its name and its values as text; NULL unless it is to be run */
    axis *axes;
    size_t axis_count, point_count;
} grid;

/* Reports its own errors. Call grid_free() whatever the result. */
cpn_status grid_read(grid *g, const arguments *settings);

/* From the `swept` of a document. False if that is malformed. */
bool grid_restore(grid *g, json_t *swept);
void grid_free(grid *g);

static inline size_t grid_index(const axis *a, size_t point) { return point / a->stride % a->count; }

/* NULL, after a complaint about `flag`, if the name is not swept. */
const axis *grid_find(const grid *g, const char *name, const char *flag);

/* An array of `name=value`. */
json_t *grid_settings(const grid *g, size_t point);

/* In these two, `without` is an axis to leave out, or NULL. The caller frees the label, like "router=xy
 * load=0.1". */
json_t *grid_position(const grid *g, size_t point, const axis *without);
char *grid_label(const grid *g, size_t point, const axis *without);

/* The number of points if it is no position of this grid. */
size_t grid_point(const grid *g, const json_t *position);

/* The caller frees it. */
char *grid_value_text(const axis *a, size_t point);

#endif
