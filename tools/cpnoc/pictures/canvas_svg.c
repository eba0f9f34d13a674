/* A canvas that writes SVG as it goes. */
#include "common/allocate.h"
#include "pictures/canvas.h"

#include <stdlib.h>

typedef struct svg {
    canvas base;
    FILE *stream;
} svg;

static FILE *stream_of(canvas *c) { return ((svg *)c)->stream; }

static void put_escaped(FILE *stream, const char *string) {
    for (; *string; string++) {
        switch (*string) {
        case '&': fputs("&amp;", stream); break;
        case '<': fputs("&lt;", stream); break;
        case '>': fputs("&gt;", stream); break;
        default: fputc(*string, stream);
        }
    }
}

static void put_fill(FILE *stream, colour fill) {
    fprintf(stream, " fill=\"#%02x%02x%02x\"", fill.red, fill.green, fill.blue);
}

static void begin(canvas *c, double width, double height, const char *title) {
    FILE *stream = stream_of(c);
    fprintf(stream,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%g\" height=\"%g\" viewBox=\"0 0 %g %g\" "
            "role=\"img\" font-family=\"" CANVAS_FONT ", Verdana, sans-serif\">\n<title>",
            width, height, width, height);
    put_escaped(stream, title);
    fputs("</title>\n", stream);
}

static void rectangle(canvas *c, box area, colour fill) {
    FILE *stream = stream_of(c);
    fprintf(stream, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\"", area.x, area.y, area.width,
            area.height);
    put_fill(stream, fill);
    fputs(" shape-rendering=\"crispEdges\"/>\n", stream);
}

static void polygon(canvas *c, const point *corners, size_t count, colour fill) {
    FILE *stream = stream_of(c);
    fputs("<polygon points=\"", stream);
    for (size_t i = 0; i < count; i++)
        fprintf(stream, "%s%.1f,%.1f", i ? " " : "", corners[i].x, corners[i].y);
    fputc('"', stream);
    put_fill(stream, fill);
    fputs("/>\n", stream);
}

static void put_text(canvas *c, point at, const char *string, lettering look) {
    static const char *const anchors[] = {
        [ANCHOR_START] = "start", [ANCHOR_MIDDLE] = "middle", [ANCHOR_END] = "end"};
    FILE *stream = stream_of(c);
    fprintf(stream, "<text x=\"%.1f\" y=\"%.1f\" font-size=\"%.3g\" text-anchor=\"%s\"", at.x,
            at.y + CANVAS_BASELINE * look.size, look.size, anchors[look.align]);
    if (look.bold) fputs(" font-weight=\"bold\"", stream);
    if (look.degrees != 0) fprintf(stream, " transform=\"rotate(%.1f %.1f %.1f)\"", look.degrees, at.x, at.y);
    put_fill(stream, look.fill);
    fputc('>', stream);
    put_escaped(stream, string);
    fputs("</text>\n", stream);
}

static cpn_status finish(canvas *c) {
    fputs("</svg>\n", stream_of(c));
    free(c);
    return CPN_OK;
}

canvas *canvas_svg(FILE *stream) {
    svg *made = new_array(1, sizeof *made);
    *made = (svg){{begin, rectangle, polygon, put_text, finish}, stream};
    return &made->base;
}
