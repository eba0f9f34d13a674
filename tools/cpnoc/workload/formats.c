#include "workload/formats.h"

#include "common/sheet.h"

#include <string.h>

static bool read_markup(graph *g, input *in) {
    markup m;
    const xmlNode *root = markup_open(&m, in);
    if (root && markup_is(root, "workload")) own_xml_read(g, &m, root);
    else if (root && markup_is(root, "sdf3")) sdf3_read(g, &m, root);
    else if (root)
        input_fail(in, markup_spot(root),
                   "a workload in XML is a <workload> or an <sdf3>, but this is a <%s>",
                   (const char *)root->name);
    markup_close(&m);
    return in->status == CPN_OK;
}

static bool read_any(graph *g, input *in) {
    const char *start = in->text + strspn(in->text, " \t\n");
    if (!*start) return input_fail(in, NO_SPOT, "this file is empty");
    if (csv_graph_recognise(in)) return csv_graph_read(g, in);
    if (*start == '<') return read_markup(g, in);
    if (tgff_recognise(in)) return tgff_read(g, in);
    if (mcsl_recognise(in)) return mcsl_read(g, in);
    if (sheet_has_header(in, (const char *const[]){"from", "to", NULL})) return csv_graph_read(g, in);
    if (noxim_recognise(in)) return noxim_read(g, in);
    return input_fail(
        in, (spot){1, 1},
        "this is in no known format of workload\n"
        "those are <workload> and <sdf3> in XML, MCSL, TGFF, Noxim traffic tables, and CSV\n"
        "a CSV file needs a header with `from`, `to`, and either `bandwidth` or `flits` and `period`");
}

bool formats_read(graph *g, input *in) {
    if (!read_any(g, in)) return false;
    if (in->guessed) graph_note(g, "The file is not in Unicode, so its names were read as Windows-1252.");
    return g->task_count || input_fail(in, (spot){1, 1}, "this workload has no tasks");
}
