/* A heatmap in the terminal: numbers where they fit, else blocks of colour or shade, and links as a ranking.
 */
#include "common/terminal.h"
#include "pictures/heatmap.h"

#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_ROWS = 128, RANKED_LINKS = 10, LEGEND_WIDTH = 24 };

static const char *const shades[] = {"·", "░", "▒", "▓", "█"};
enum { SHADE_COUNT = sizeof shades / sizeof *shades };

typedef struct screen {
    const heatmap *map;
    colour_depth depth;
    size_t margin;      /* for the labels of rows */
    size_t merge[AXES]; /* how many cells make one tile */
    size_t size[AXES];  /* in tiles */
    double *tiles;      /* row by row */
} screen;

/* ---- Colour ---- */

typedef enum layer { FOREGROUND = 38, BACKGROUND = 48 } layer;

/* The levels of xterm's colour cube are 0, 95, 135, 175, 215 and 255. */
static int cube_level(unsigned char channel) { return channel < 115 ? channel >= 48 : (channel - 35) / 40; }

static void set_colour(const screen *s, layer which, colour c) {
    if (s->depth == COLOUR_TRUE) printf("\033[%d;2;%d;%d;%dm", (int)which, c.red, c.green, c.blue);
    else if (s->depth == COLOUR_256)
        printf("\033[%d;5;%dm", (int)which,
               16 + 36 * cube_level(c.red) + 6 * cube_level(c.green) + cube_level(c.blue));
}

static void reset_colour(const screen *s) {
    if (s->depth != COLOUR_NONE) fputs("\033[0m", stdout);
}

/* ---- Tiles ---- */

static size_t divide_up(size_t a, size_t b) { return (a + b - 1) / b; }

/* A tile of several cells shows the highest, so that no hotspot is lost. */
static void make_tiles(screen *s, size_t most_columns) {
    const heatmap *map = s->map;
    const size_t most[AXES] = {most_columns, MOST_ROWS};
    for (int direction = X; direction < AXES; direction++) {
        s->merge[direction] = divide_up(map->axes[direction].count, most[direction]);
        s->size[direction] = divide_up(map->axes[direction].count, s->merge[direction]);
    }
    s->tiles = new_array(s->size[X] * s->size[Y], sizeof *s->tiles);
    for (size_t i = 0; i < s->size[X] * s->size[Y]; i++) s->tiles[i] = NAN;
    for (const heatmap_mark *mark = map->marks; mark < map->marks + map->mark_count; mark++) {
        double *tile = &s->tiles[mark->from[Y] / s->merge[Y] * s->size[X] + mark->from[X] / s->merge[X]];
        *tile = fmax(*tile, mark->value);
    }
}

static double tile_at(const screen *s, size_t x, size_t y) { return s->tiles[y * s->size[X] + x]; }

static void start_row(const screen *s, size_t y) {
    terminal_print(stdout, STYLE_FAINT, "%*s ", (int)s->margin - 1,
                   heatmap_axis_label(&s->map->axes[Y], y * s->merge[Y]).text);
}

static void end_row(const screen *s) {
    reset_colour(s);
    putchar('\n');
}

/* ---- Numbers ---- */

static void print_numbers(const screen *s, size_t width) {
    const heatmap *map = s->map;
    terminal_print(stdout, STYLE_FAINT, "%*s ", (int)s->margin - 1, "y\\x");
    for (size_t x = 0; x < s->size[X]; x++)
        terminal_print(stdout, STYLE_FAINT, "%*s", (int)width - (x == 0),
                       heatmap_axis_label(&map->axes[X], x).text);
    putchar('\n');
    for (size_t y = 0; y < s->size[Y]; y++) {
        start_row(s, y);
        for (size_t x = 0; x < s->size[X]; x++) {
            double value = tile_at(s, x, y);
            colour background = scale_colour(&map->colours, value);
            set_colour(s, BACKGROUND, background);
            set_colour(s, FOREGROUND, colour_for_text_on(background));
            printf("%*s", (int)width - 1, isnan(value) ? "-" : scale_label(&map->colours, value).text);
            if (s->depth != COLOUR_NONE || x + 1 < s->size[X]) putchar(' ');
        }
        end_row(s);
    }
}

/* ---- Blocks ---- */

static void print_ruler(const screen *s, size_t width) {
    const heatmap_axis *axis = &s->map->axes[X];
    size_t room = heatmap_axis_label_length(axis) + 2, cursor = 0;
    size_t every = (size_t)scale_round_step((double)divide_up(room, width));
    terminal_print(stdout, STYLE_FAINT, "%*s ", (int)s->margin - 1, "y\\x");
    for (size_t x = 0; x < s->size[X]; x += every) {
        numeral label = heatmap_axis_label(axis, x * s->merge[X]);
        size_t end = x * width + strlen(label.text);
        if (x && end > s->size[X] * width) break;
        terminal_print(stdout, STYLE_FAINT, "%*s", (int)(end - cursor), label.text);
        cursor = end;
    }
    putchar('\n');
}

static void print_block(const screen *s, size_t x, size_t y, bool two_rows) {
    const scale *colours = &s->map->colours;
    double value = tile_at(s, x, y);
    if (s->depth == COLOUR_NONE) {
        double shade = fmin(scale_share(colours, value) * SHADE_COUNT, SHADE_COUNT - 1);
        fputs(isnan(value) ? " " : shades[(int)shade], stdout);
        return;
    }
    if (two_rows && y + 1 < s->size[Y])
        set_colour(s, BACKGROUND, scale_colour(colours, tile_at(s, x, y + 1)));
    set_colour(s, FOREGROUND, scale_colour(colours, value));
    fputs(two_rows ? "▀" : "█", stdout);
}

/* A character is twice as tall as it is wide: so two to a tile, or in colour two tiles to each. */
static void print_blocks(const screen *s, size_t width) {
    bool two_rows = width == 1 && s->depth != COLOUR_NONE;
    print_ruler(s, width);
    for (size_t y = 0; y < s->size[Y]; y += two_rows ? 2 : 1) {
        start_row(s, y);
        for (size_t i = 0; i < s->size[X] * width; i++) print_block(s, i / width, y, two_rows);
        end_row(s);
    }
}

static void print_legend(const screen *s) {
    const scale *colours = &s->map->colours;
    printf("\n%*s%s ", (int)s->margin, "", scale_tick_label(colours, 0).text);
    for (int i = 0; s->depth == COLOUR_NONE && i < 2 * SHADE_COUNT; i++) fputs(shades[i / 2], stdout);
    for (int i = 0; s->depth != COLOUR_NONE && i < LEGEND_WIDTH; i++) {
        set_colour(s, BACKGROUND, colour_at(i / (LEGEND_WIDTH - 1.0)));
        putchar(' ');
    }
    reset_colour(s);
    printf(" %s\n", scale_tick_label(colours, colours->intervals).text);
    if (s->merge[X] * s->merge[Y] > 1)
        printf("%*sEach block is the highest of %zu×%zu cells.\n", (int)s->margin, "", s->merge[X],
               s->merge[Y]);
}

static size_t larger(size_t a, size_t b) { return a > b ? a : b; }

static void print_grid(const heatmap *map) {
    screen s = {.map = map,
                .depth = terminal_colours(stdout),
                .margin = larger(heatmap_axis_label_length(&map->axes[Y]), strlen("y\\x")) + 1};
    size_t room = terminal_width(stdout) - s.margin, each = room / map->axes[X].count;
    size_t number_width = larger(map->label_length, heatmap_axis_label_length(&map->axes[X])) + 1;
    make_tiles(&s, room);
    bool has_numbers = each >= number_width && s.merge[Y] == 1;
    if (has_numbers) print_numbers(&s, number_width + (each > number_width));
    else print_blocks(&s, each >= 2 ? 2 : 1);
    if (!has_numbers || s.depth != COLOUR_NONE) print_legend(&s);
    free(s.tiles);
}

/* ---- Links ---- */

/* Whether a comes before b: the higher first, and equals in the map's order. */
static bool outranks(const heatmap_mark *a, const heatmap_mark *b) {
    return a->value > b->value || (a->value == b->value && a < b);
}

static const heatmap_mark *next_in_rank(const heatmap *map, const heatmap_mark *previous) {
    const heatmap_mark *best = NULL;
    for (const heatmap_mark *mark = map->marks; mark < map->marks + map->mark_count; mark++)
        if (!isnan(mark->value) && (!previous || outranks(previous, mark)) && (!best || outranks(mark, best)))
            best = mark;
    return best;
}

static void print_ranking(const heatmap *map) {
    columns table = {.alignment = "llr", .indent = 2};
    const heatmap_mark *mark = NULL;
    size_t shown = 0;
    for (; shown < RANKED_LINKS && (mark = next_in_rank(map, mark)); shown++) {
        columns_add(&table, "(%" PRId64 ",%" PRId64 ")", mark->at[X], mark->at[Y]);
        columns_add(&table, "→  (%" PRId64 ",%" PRId64 ")", mark->toward[X], mark->toward[Y]);
        columns_add(&table, "%s", scale_label(&map->colours, mark->value).text);
    }
    columns_print(&table);
    if (shown < map->mark_count)
        printf("  These are the highest %zu of %zu links; `--heatmap` draws them all.\n", shown,
               map->mark_count);
}

void heatmap_print(const heatmap *map) {
    char *quantity = heatmap_quantity(map);
    terminal_heading(quantity);
    free(quantity);
    if (map->has_arrows) print_ranking(map);
    else print_grid(map);
}
