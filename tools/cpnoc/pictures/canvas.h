/* What a drawing needs of a picture format. Units are CSS pixels, and y grows downward. */
#ifndef CPNOC_PICTURES_CANVAS_H
#define CPNOC_PICTURES_CANVAS_H

#include "pictures/scale.h"

#include <stdio.h>

#define CANVAS_FONT "DejaVu Sans"
#define CANVAS_DIGIT_WIDTH 0.64 /* of that font, in ems; few sans-serif fonts are wider */
#define CANVAS_BASELINE 0.36    /* below the middle of its digits, in ems */

typedef struct point {
    double x, y;
} point;

typedef struct box {
    double x, y, width, height;
} box;

typedef enum anchor { ANCHOR_START, ANCHOR_MIDDLE, ANCHOR_END } anchor;

typedef struct lettering {
    double size;
    colour fill;
    anchor align;
    double degrees; /* clockwise */
    bool bold;
} lettering;

typedef struct canvas canvas;
struct canvas {
    /* Comes first. The title is for those who cannot see the picture. */
    void (*begin)(canvas *c, double width, double height, const char *title);
    /* With sharp edges, so that no seam shows between neighbours. */
    void (*rectangle)(canvas *c, box area, colour fill);
    void (*polygon)(canvas *c, const point *corners, size_t count, colour fill);
    /* `at` is half-way up the line, and the text is printable (see utf8.h). */
    void (*text)(canvas *c, point at, const char *string, lettering look);
    /* Completes the picture and frees the canvas. Reports its own errors, but for those of the stream. */
    cpn_status (*finish)(canvas *c);
};

canvas *canvas_svg(FILE *stream);

#ifdef HAVE_CAIRO
canvas *canvas_png(FILE *stream);
#endif

#endif
