/* A canvas that Cairo paints and writes as PNG. */
#include "pictures/canvas.h"

#ifdef HAVE_CAIRO

#include "common/complain.h"

#include <cairo.h>
#include <math.h>
#include <stdlib.h>

enum { DOTS_PER_UNIT = 2 }; /* sharp in print and on dense screens */

enum { BYTES_FOR_FONTS = 32 << 20 };

typedef struct png {
    canvas base;
    FILE *stream;
    cairo_t *cairo;
} png;

static cairo_t *painter(canvas *c, colour fill, cairo_antialias_t edges) {
    cairo_t *cairo = ((png *)c)->cairo;
    cairo_set_source_rgb(cairo, fill.red / 255.0, fill.green / 255.0, fill.blue / 255.0);
    cairo_set_antialias(cairo, edges);
    return cairo;
}

/* An error sticks to Cairo's objects, which then do nothing, until finish() asks. */
static void begin(canvas *c, double width, double height, const char *title) {
    (void)title;
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, (int)(width * DOTS_PER_UNIT),
                                                          (int)(height * DOTS_PER_UNIT));
    cairo_t *cairo = cairo_create(surface);
    cairo_surface_destroy(surface);
    cairo_scale(cairo, DOTS_PER_UNIT, DOTS_PER_UNIT);

    /* Fontconfig may crash where memory runs out, so make sure beforehand that it will not. */
    free(must_exist(malloc(BYTES_FOR_FONTS)));
    cairo_font_options_t *font = cairo_font_options_create();
    cairo_font_options_set_antialias(font, CAIRO_ANTIALIAS_GRAY);
    cairo_font_options_set_hint_style(font, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(font, CAIRO_HINT_METRICS_OFF);
    cairo_set_font_options(cairo, font);
    cairo_font_options_destroy(font);
    ((png *)c)->cairo = cairo;
}

static void rectangle(canvas *c, box area, colour fill) {
    cairo_t *cairo = painter(c, fill, CAIRO_ANTIALIAS_NONE);
    cairo_rectangle(cairo, area.x, area.y, area.width, area.height);
    cairo_fill(cairo);
}

static void polygon(canvas *c, const point *corners, size_t count, colour fill) {
    cairo_t *cairo = painter(c, fill, CAIRO_ANTIALIAS_GRAY);
    for (size_t i = 0; i < count; i++) cairo_line_to(cairo, corners[i].x, corners[i].y);
    cairo_fill(cairo);
}

static void put_text(canvas *c, point at, const char *string, lettering look) {
    static const double shares[] = {[ANCHOR_START] = 0, [ANCHOR_MIDDLE] = 0.5, [ANCHOR_END] = 1};
    cairo_t *cairo = painter(c, look.fill, CAIRO_ANTIALIAS_GRAY);
    cairo_save(cairo);
    cairo_translate(cairo, at.x, at.y);
    cairo_rotate(cairo, look.degrees * M_PI / 180);
    cairo_select_font_face(cairo, CANVAS_FONT, CAIRO_FONT_SLANT_NORMAL,
                           look.bold ? CAIRO_FONT_WEIGHT_BOLD : CAIRO_FONT_WEIGHT_NORMAL);
    cairo_set_font_size(cairo, look.size);
    cairo_text_extents_t extents;
    cairo_text_extents(cairo, string, &extents);
    cairo_move_to(cairo, -extents.x_advance * shares[look.align], CANVAS_BASELINE * look.size);
    cairo_show_text(cairo, string);
    cairo_new_path(cairo);
    cairo_restore(cairo);
}

/* A failure sticks to the stream, whose owner can name the cause better than Cairo can. */
static cairo_status_t put_bytes(void *stream, const unsigned char *bytes, unsigned length) {
    fwrite(bytes, 1, length, stream);
    return CAIRO_STATUS_SUCCESS;
}

static cpn_status finish(canvas *c) {
    png *picture = (png *)c;
    cairo_status_t status = cairo_status(picture->cairo);
    if (status == CAIRO_STATUS_SUCCESS)
        status =
            cairo_surface_write_to_png_stream(cairo_get_target(picture->cairo), put_bytes, picture->stream);
    cairo_destroy(picture->cairo);
    free(picture);
    if (status == CAIRO_STATUS_SUCCESS) return CPN_OK;
    complain("cannot paint a PNG: %s", cairo_status_to_string(status));
    return CPN_LIMIT;
}

canvas *canvas_png(FILE *stream) {
    png *made = new_array(1, sizeof *made);
    *made = (png){{begin, rectangle, polygon, put_text, finish}, stream, NULL};
    return &made->base;
}

#ifdef __SANITIZE_ADDRESS__
/* Fontconfig keeps its configuration until exit, behind pointers that LeakSanitizer cannot follow. */
/* NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
CPN_API const char *__lsan_default_suppressions(void) { return "leak:libfontconfig\n"; }
CPN_API const char *__lsan_default_options(void) { return "print_suppressions=0"; }
/* NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp) */
#endif

#endif
