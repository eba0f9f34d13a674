/* A monitor's instances, laid out on a grid. */
#ifndef CPNOC_PICTURES_HEATMAP_H
#define CPNOC_PICTURES_HEATMAP_H

#include "pictures/canvas.h"
#include "pictures/scale.h"

enum { X, Y, AXES };

/* The coordinates that get a column, or a row, in rising order. */
typedef struct heatmap_axis {
    int64_t *coordinates;
    size_t count;
    bool has_gaps; /* they are so far apart that the unused ones are left out */
} heatmap_axis;

/* The instances of one cell, or of one directed link, merged. */
typedef struct heatmap_mark {
    int64_t at[AXES], toward[AXES]; /* equal unless it is a link */
    size_t from[AXES], to[AXES];    /* the same, as columns and rows */
    bool is_link;
    double value; /* NaN if there is no data */
} heatmap_mark;

typedef struct heatmap {
    const cpn_monitor_info *monitor;
    heatmap_axis axes[AXES];
    heatmap_mark *marks; /* row by row */
    size_t mark_count;
    bool has_arrows;
    scale colours;
    size_t label_length; /* of the longest value */
} heatmap;

/* The monitor must have a map. */
heatmap heatmap_make(const cpn_monitor_result *monitor);
void heatmap_free(heatmap *map);

bool heatmap_has_arrows(const cpn_monitor_result *monitor);

/* What the values are, such as "mean latency (cycles)". The caller frees it. */
char *heatmap_quantity(const heatmap *map);

numeral heatmap_axis_label(const heatmap_axis *axis, size_t index);
size_t heatmap_axis_label_length(const heatmap_axis *axis);

/* ---- Its forms ---- */

/* On standard output. */
void heatmap_print(const heatmap *map);

/* Begins the canvas and draws on it. */
void heatmap_draw(const heatmap *map, const char *net, const char *subtitle, canvas *c);

typedef struct heatmap_format heatmap_format;

/* These report their own errors, but for those of the stream. */
cpn_status heatmap_choose_format(const char *file, const heatmap_format **format);
cpn_status heatmap_write(const heatmap *map, const heatmap_format *format, const char *net,
                         const char *subtitle, FILE *stream);

#endif
