/* A heatmap as a picture: the title, the cells or arrows, the axes and the legend. */
#include "common/allocate.h"
#include "common/utf8.h"
#include "pictures/heatmap.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Sizes, before the zoom that keeps lettering in proportion to a large plot. */
enum {
    MARGIN = 24,
    GAP = 8,
    TICK = 4,
    TITLE_SIZE = 17,
    LABEL_SIZE = 13,
    TICK_SIZE = 12,
    NARROWEST_PAGE = 520,
    LEGEND_WIDTH = 16,
    SHORTEST_LEGEND = 150,
    TALLEST_LEGEND = 420,
    UNZOOMED_PLOT = 720
};

enum { LARGEST_VALUE_SIZE = 15, SMALLEST_VALUE_SIZE = 8, MOST_TITLE_LINES = 3, LEGEND_BANDS = 100 };

/* In pitches, the distance from one node to the next. */
#define NODE_SIDE 0.36
#define ARROW_START 0.2 /* from the centre of its node */
#define ARROW_WIDTH 0.165
#define ARROW_HEAD 0.1
#define ARROW_ASIDE 0.098 /* from the line between two nodes to the arrow's own */

#define LINE_HEIGHT 1.45  /* ems */
#define LETTER_WIDTH 0.58 /* ems, on average */
#define BOLD_LETTER_WIDTH 0.66

static const colour muted = {0x59, 0x59, 0x59}, node_edge = {0x8c, 0x8c, 0x8c},
                    node_face = {0xf5, 0xf5, 0xf5};

typedef struct drawing {
    const heatmap *map;
    canvas *canvas;
    char *title, *subtitle, *quantity;
    double pitch, zoom;
    point inset; /* from the axes to the nodes, with room for links that wrap */
    box plot, legend;
    double width, height;
} drawing;

static double clamp(double x, double least, double most) { return fmin(fmax(x, least), most); }

static double digits_width(size_t count, double size) { return (double)count * size * CANVAS_DIGIT_WIDTH; }

static void put(const drawing *d, point at, const char *string, lettering look) {
    d->canvas->text(d->canvas, at, string, look);
}

static void fill(const drawing *d, box area, colour paint) { d->canvas->rectangle(d->canvas, area, paint); }

static box square(point centre, double side) {
    return (box){centre.x - side / 2, centre.y - side / 2, side, side};
}

static point centre_of(const drawing *d, const size_t cell[AXES]) {
    return (point){d->plot.x + d->inset.x + ((double)cell[X] + 0.5) * d->pitch,
                   d->plot.y + d->inset.y + ((double)cell[Y] + 0.5) * d->pitch};
}

/* A value on its colour, if the room makes it legible. */
static void put_value(const drawing *d, point at, double value, point room, double degrees) {
    double size = fmin(fmin(room.x / digits_width(d->map->label_length, 1), room.y), LARGEST_VALUE_SIZE);
    if (isnan(value) || size < SMALLEST_VALUE_SIZE) return;
    colour ink = colour_for_text_on(scale_colour(&d->map->colours, value));
    put(d, at, scale_label(&d->map->colours, value).text,
        (lettering){size, ink, ANCHOR_MIDDLE, degrees, false});
}

/* ---- Cells ---- */

static void draw_cells(const drawing *d) {
    const heatmap *map = d->map;
    bool has_seams = d->pitch >= 20;
    fill(d, d->plot, colour_missing);
    for (const heatmap_mark *mark = map->marks; mark < map->marks + map->mark_count; mark++) {
        point centre = centre_of(d, mark->from);
        fill(d, square(centre, fmax(d->pitch, 1)), scale_colour(&map->colours, mark->value));
        put_value(d, centre, mark->value, (point){0.8 * d->pitch, 0.36 * d->pitch}, 0);
    }
    for (size_t i = 1; has_seams && i < map->axes[X].count; i++)
        fill(d, (box){d->plot.x + (double)i * d->pitch - 0.5, d->plot.y, 1, d->plot.height}, colour_paper);
    for (size_t i = 1; has_seams && i < map->axes[Y].count; i++)
        fill(d, (box){d->plot.x, d->plot.y + (double)i * d->pitch - 0.5, d->plot.width, 1}, colour_paper);
}

/* ---- Arrows ---- */

/* Whether the link joins the two ends of a row (X) or of a column (Y), as on a torus. */
static bool wraps(const heatmap *map, const heatmap_mark *mark, int direction) {
    size_t from = mark->from[direction], to = mark->to[direction], last = map->axes[direction].count - 1;
    int other = direction == X ? Y : X;
    return last > 1 && mark->from[other] == mark->to[other] && from + to == last && (from == 0 || to == 0);
}

static point moved(point from, point heading, double ahead, double right) {
    return (point){from.x + heading.x * ahead - heading.y * right,
                   from.y + heading.y * ahead + heading.x * right};
}

/* It keeps to the right of the line between the two centres, which leaves room for the opposite one. */
static void draw_arrow(const drawing *d, point from, point to, double value) {
    double distance = hypot(to.x - from.x, to.y - from.y), half = ARROW_WIDTH * d->pitch / 2;
    point heading = {(to.x - from.x) / distance, (to.y - from.y) / distance};
    double start = ARROW_START * d->pitch / fmax(fabs(heading.x), fabs(heading.y));
    double length = distance - 2 * start, shaft = length - ARROW_HEAD * d->pitch;
    point tail = moved(from, heading, start, ARROW_ASIDE * d->pitch);
    const point corners[] = {moved(tail, heading, 0, -half), moved(tail, heading, shaft, -half),
                             moved(tail, heading, length, 0), moved(tail, heading, shaft, half),
                             moved(tail, heading, 0, half)};
    d->canvas->polygon(d->canvas, corners, sizeof corners / sizeof *corners,
                       scale_colour(&d->map->colours, value));

    double upright = heading.x == 0 ? -90 : atan(heading.y / heading.x) * 180 / M_PI;
    point room = {0.9 * shaft, 1.4 * half};
    put_value(d, moved(tail, heading, (length + 3 * shaft) / 8, 0), value, room, upright);
}

static void draw_link(const drawing *d, const heatmap_mark *mark) {
    point from = centre_of(d, mark->from), to = centre_of(d, mark->to), outward = {0, 0};
    if (wraps(d->map, mark, X)) {
        outward.x = from.x > to.x ? 1 : -1;
    } else if (wraps(d->map, mark, Y)) {
        outward.y = from.y > to.y ? 1 : -1;
    } else {
        draw_arrow(d, from, to, mark->value);
        return;
    }
    /* It leaves by one edge, and comes back in by the other. */
    draw_arrow(d, from, moved(from, outward, d->pitch, 0), mark->value);
    draw_arrow(d, moved(to, outward, -d->pitch, 0), to, mark->value);
}

static void draw_node(const drawing *d, const size_t cell[AXES]) {
    double side = NODE_SIDE * d->pitch;
    fill(d, square(centre_of(d, cell), side), side < 10 ? colour_missing : node_edge);
    if (side >= 10) fill(d, square(centre_of(d, cell), side - 2), node_face);
}

static bool same_cell(const size_t a[AXES], const size_t b[AXES]) { return a[X] == b[X] && a[Y] == b[Y]; }

static int compare_sources(const void *wanted, const void *mark) {
    const size_t *a = wanted, *b = ((const heatmap_mark *)mark)->from;
    int direction = a[Y] != b[Y] ? Y : X;
    return (a[direction] > b[direction]) - (a[direction] < b[direction]);
}

static void draw_network(const drawing *d) {
    const heatmap *map = d->map;
    const heatmap_mark *end = map->marks + map->mark_count;
    fill(d, (box){d->plot.x, d->plot.y, 1, d->plot.height}, muted);
    fill(d, (box){d->plot.x, d->plot.y + d->plot.height - 1, d->plot.width, 1}, muted);
    for (const heatmap_mark *mark = map->marks; mark < end; mark++)
        if (mark->is_link) draw_link(d, mark);
    for (const heatmap_mark *mark = map->marks; mark < end; mark++) {
        if (mark == map->marks || !same_cell(mark->from, mark[-1].from)) draw_node(d, mark->from);
        if (!bsearch(mark->to, map->marks, map->mark_count, sizeof *mark, compare_sources))
            draw_node(d, mark->to);
    }
    for (const heatmap_mark *mark = map->marks; mark < end; mark++) {
        if (mark->is_link) continue;
        double side = NODE_SIDE * d->pitch;
        fill(d, square(centre_of(d, mark->from), side), scale_colour(&map->colours, mark->value));
        put_value(d, centre_of(d, mark->from), mark->value, (point){0.9 * side, side / 2}, 0);
    }
}

/* ---- Axes and legend ---- */

static lettering tick_lettering(const drawing *d, anchor align) {
    return (lettering){TICK_SIZE * d->zoom, colour_ink, align, 0, false};
}

static lettering label_lettering(const drawing *d, double degrees) {
    return (lettering){LABEL_SIZE * d->zoom, colour_ink, ANCHOR_MIDDLE, degrees, false};
}

/* Labels that need `room` each fall on round coordinates. */
static bool has_tick(const drawing *d, const heatmap_axis *axis, size_t index, double room) {
    int64_t every = (int64_t)scale_round_step(room / d->pitch);
    if (every <= 1) return true;
    if (axis->count <= (size_t)every) return index == 0;
    return (axis->has_gaps ? (int64_t)index : axis->coordinates[index]) % every == 0;
}

static double y_labels_width(const drawing *d) {
    return digits_width(heatmap_axis_label_length(&d->map->axes[Y]), TICK_SIZE * d->zoom);
}

static void draw_x_axis(const drawing *d) {
    const heatmap_axis *axis = &d->map->axes[X];
    double z = d->zoom, edge = d->plot.y + d->plot.height;
    double room = digits_width(heatmap_axis_label_length(axis) + 2, TICK_SIZE * z);
    for (size_t i = 0; i < axis->count; i++) {
        if (!has_tick(d, axis, i, room)) continue;
        double x = centre_of(d, (size_t[]){i, 0}).x;
        fill(d, (box){x - 0.5, edge, 1, TICK * z}, muted);
        put(d, (point){x, edge + (TICK + TICK_SIZE) * z}, heatmap_axis_label(axis, i).text,
            tick_lettering(d, ANCHOR_MIDDLE));
    }
    put(d, (point){d->plot.x + d->plot.width / 2, edge + (TICK + TICK_SIZE + GAP + LABEL_SIZE) * z},
        axis->has_gaps ? "x (east, not to scale)" : "x (east)", label_lettering(d, 0));
}

static void draw_y_axis(const drawing *d) {
    const heatmap_axis *axis = &d->map->axes[Y];
    double z = d->zoom, edge = d->plot.x - GAP * z;
    for (size_t i = 0; i < axis->count; i++) {
        if (!has_tick(d, axis, i, 2 * TICK_SIZE * z)) continue;
        double y = centre_of(d, (size_t[]){0, i}).y;
        fill(d, (box){d->plot.x - TICK * z, y - 0.5, TICK * z, 1}, muted);
        put(d, (point){edge, y}, heatmap_axis_label(axis, i).text, tick_lettering(d, ANCHOR_END));
    }
    put(d, (point){edge - y_labels_width(d) - (GAP + LABEL_SIZE / 2.0) * z, d->plot.y + d->plot.height / 2},
        axis->has_gaps ? "y (south, not to scale)" : "y (south)", label_lettering(d, -90));
}

static double legend_labels_width(const drawing *d) {
    size_t longest = 0;
    for (int tick = 0; tick <= d->map->colours.intervals; tick++) {
        size_t length = strlen(scale_tick_label(&d->map->colours, tick).text);
        if (length > longest) longest = length;
    }
    return digits_width(longest, TICK_SIZE * d->zoom);
}

static bool lacks_data(const heatmap *map) {
    for (size_t i = 0; i < map->mark_count; i++)
        if (isnan(map->marks[i].value)) return true;
    return !map->has_arrows && map->mark_count / map->axes[X].count < map->axes[Y].count;
}

static void draw_legend(const drawing *d) {
    const scale *colours = &d->map->colours;
    box bar = d->legend;
    double z = d->zoom, right = bar.x + bar.width, bottom = bar.y + bar.height;
    for (int band = 0; band < LEGEND_BANDS;
         band++) { /* each covers the rest, so that none can leave a seam */
        double top = bar.y + bar.height * band / LEGEND_BANDS;
        fill(d, (box){bar.x, top, bar.width, bottom - top}, colour_at(1 - band / (LEGEND_BANDS - 1.0)));
    }
    for (int tick = 0; tick <= colours->intervals; tick++) {
        double y = bottom - 0.5 - (bar.height - 1) * tick / colours->intervals;
        fill(d, (box){right, y - 0.5, TICK * z, 1}, muted);
        put(d, (point){right + GAP * z, y}, scale_tick_label(colours, tick).text,
            tick_lettering(d, ANCHOR_START));
    }
    /* The title has the name and the unit too, so the legend can do without them where they are too long. */
    bool fits =
        (double)utf8_width(d->quantity) * LABEL_SIZE * z * LETTER_WIDTH <= bar.height + 2 * MARGIN * z;
    const char *brief = d->map->monitor->kind == CPN_COUNT ? "count" : "mean";
    put(d, (point){right + legend_labels_width(d) + (2 * GAP + LABEL_SIZE / 2.0) * z, bar.y + bar.height / 2},
        fits ? d->quantity : brief, label_lettering(d, -90));
    if (!lacks_data(d->map)) return;
    point key = {bar.x + bar.width / 2, bottom + (TICK + TICK_SIZE + GAP + LABEL_SIZE) * z};
    fill(d, square(key, bar.width), colour_missing);
    put(d, (point){right + GAP * z, key.y}, "no data", tick_lettering(d, ANCHOR_START));
}

/* ---- The page ---- */

/* Gives the y below the last line. It only measures unless `visible`. */
static double flow(const drawing *d, double y, const char *words, lettering look, bool visible) {
    double margin = MARGIN * d->zoom, letter = look.size * (look.bold ? BOLD_LETTER_WIDTH : LETTER_WIDTH);
    for (int count = 1; *words && count <= MOST_TITLE_LINES; count++) {
        size_t length = utf8_line_length(words, (size_t)((d->width - 2 * margin) / letter));
        char *line =
            new_string("%.*s%s", (int)length, words, words[length] && count == MOST_TITLE_LINES ? "…" : "");
        if (visible) put(d, (point){margin, y + look.size / 2}, line, look);
        free(line);
        words += length + strspn(words + length, " ");
        y += look.size * LINE_HEIGHT;
    }
    return y;
}

static double flow_titles(const drawing *d, bool visible) {
    lettering title = {TITLE_SIZE * d->zoom, colour_ink, ANCHOR_START, 0, true};
    lettering subtitle = {TICK_SIZE * d->zoom, muted, ANCHOR_START, 0, false};
    return flow(d, flow(d, MARGIN * d->zoom, d->title, title, visible), d->subtitle, subtitle, visible);
}

/* Large enough for values up to about 20×20, and whole if possible, so that cells are equal on screen. */
static double choose_pitch(const heatmap *map) {
    double cells = fmax((double)map->axes[X].count, (double)map->axes[Y].count);
    double pitch = map->has_arrows ? fmin(clamp(600 / cells, 72, 150), 1600 / cells)
                                   : fmin(clamp(420 / cells, 42, 150), 900 / cells);
    return pitch > 1 ? floor(pitch) : pitch;
}

static void size_plot(drawing *d) {
    const heatmap *map = d->map;
    d->pitch = choose_pitch(map);
    if (map->has_arrows) d->inset = (point){GAP, GAP};
    for (const heatmap_mark *mark = map->marks; mark < map->marks + map->mark_count; mark++) {
        if (wraps(map, mark, X)) d->inset.x = ceil(d->pitch * (0.7 - ARROW_START));
        if (wraps(map, mark, Y)) d->inset.y = ceil(d->pitch * (0.7 - ARROW_START));
    }
    d->plot.width = fmax((double)map->axes[X].count * d->pitch, 1) + 2 * d->inset.x;
    d->plot.height = fmax((double)map->axes[Y].count * d->pitch, 1) + 2 * d->inset.y;
    d->zoom = fmax(fmax(d->plot.width, d->plot.height) / UNZOOMED_PLOT, 1);
}

static void lay_out(drawing *d) {
    size_plot(d);
    double z = d->zoom;
    double left = (MARGIN + LABEL_SIZE + 2 * GAP) * z + y_labels_width(d);
    double right = (MARGIN + LEGEND_WIDTH + 2 * GAP + LABEL_SIZE + MARGIN) * z + legend_labels_width(d);
    d->width = ceil(fmax(left + d->plot.width + right, NARROWEST_PAGE * z));
    d->plot.x = round(left + (d->width - left - d->plot.width - right) / 2);

    d->legend.x = round(d->plot.x + d->plot.width + MARGIN * z);
    d->legend.width = round(LEGEND_WIDTH * z);
    d->legend.height = round(clamp(d->plot.height, SHORTEST_LEGEND * z, TALLEST_LEGEND * z));
    double top = flow_titles(d, false) + 2 * GAP * z, body = fmax(d->plot.height, d->legend.height);
    d->plot.y = round(top + (body - d->plot.height) / 2);
    d->legend.y = round(top + (body - d->legend.height) / 2);
    d->height = ceil(top + body + (TICK + TICK_SIZE + GAP + LABEL_SIZE + MARGIN) * z);
}

static char *made_printable(char *raw) {
    char *safe = utf8_printable(raw);
    free(raw);
    return safe;
}

void heatmap_draw(const heatmap *map, const char *net, const char *subtitle, canvas *c) {
    const cpn_monitor_info *monitor = map->monitor;
    char *title = *monitor->unit ? new_string("%s (%s) in %s", monitor->name, monitor->unit, net)
                                 : new_string("%s in %s", monitor->name, net);
    drawing d = {.map = map,
                 .canvas = c,
                 .title = made_printable(title),
                 .subtitle = utf8_printable(subtitle),
                 .quantity = made_printable(heatmap_quantity(map))};
    lay_out(&d);
    c->begin(c, d.width, d.height, d.title);
    fill(&d, (box){0, 0, d.width, d.height}, colour_paper);
    flow_titles(&d, true);
    if (map->has_arrows) draw_network(&d);
    else draw_cells(&d);
    draw_x_axis(&d);
    draw_y_axis(&d);
    draw_legend(&d);
    free(d.title);
    free(d.subtitle);
    free(d.quantity);
}
