/* The kinds of file that a heatmap can be. */
#include "cli/output.h"
#include "common/complain.h"
#include "common/csv.h"
#include "pictures/heatmap.h"

#include <string.h>
#include <strings.h>

struct heatmap_format {
    const char *ending;
    canvas *(*new_canvas)(FILE *stream); /* NULL for the table */
};

static const heatmap_format formats[] = {
    {".csv", NULL},
    {".svg", canvas_svg},
#ifdef HAVE_CAIRO
    {".png", canvas_png},
#endif
};

cpn_status heatmap_choose_format(const char *file, const heatmap_format **format) {
    const char *ending = output_names_stdout(file) ? ".csv" : strrchr(file, '.');
    for (size_t i = 0; ending && i < sizeof formats / sizeof *formats; i++) {
        *format = &formats[i];
        if (strcasecmp(ending, formats[i].ending) == 0) return CPN_OK;
    }
    if (!ending || strcasecmp(ending, ".png") != 0)
        return complain("the heatmap `%s` must end in `.svg`, `.png` or `.csv`", file);
    complain("cannot write `%s`: this cpnoc was built without Cairo, which PNG needs", file);
    return complain_further("write `.svg`, or install Cairo (libcairo2-dev on Debian) and build again");
}

static void write_table(const heatmap *map, FILE *stream) {
    csv_writer csv = {.stream = stream};
    csv_put_header(&csv, map->has_arrows ? "x,y,toward_x,toward_y,value" : "x,y,value");
    for (const heatmap_mark *mark = map->marks; mark < map->marks + map->mark_count; mark++) {
        csv_put_position(&csv, mark->at);
        if (map->has_arrows) csv_put_position(&csv, mark->toward);
        csv_put_real(&csv, mark->value);
        csv_end_row(&csv);
    }
}

cpn_status heatmap_write(const heatmap *map, const heatmap_format *format, const char *net,
                         const char *subtitle, FILE *stream) {
    if (!format->new_canvas) {
        write_table(map, stream);
        return CPN_OK;
    }
    canvas *c = format->new_canvas(stream);
    heatmap_draw(map, net, subtitle, c);
    return c->finish(c);
}
