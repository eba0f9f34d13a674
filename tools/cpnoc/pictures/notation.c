#include "pictures/notation.h"

#include "common/allocate.h"
#include "common/numeral.h"
#include "common/utf8.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

/* In columns and lines. What does not fit is cut short, and is whole in the tooltip. */
enum { PLACE_WIDTH = 26, WIDTH = 34, TITLE_WIDTH = 80, MOST_LINES = 5 };

enum { SMALL_PAGE = 150 }; /* in nodes and arcs */

#define FONT "Arial,Liberation Sans,sans-serif"
#define INK "#1f2328"
#define FAINT "#59636e"
#define BLUE "#0b57a4"
#define PALE_BLUE "#e3eefb"
#define GREEN "#1a7f37"
#define PALE_GREEN "#d9f4df"

/* ---- Text ---- */

/* A copy with one space for each run of white space that is outside a string. Newlines stay if `keep_lines`.
 */
static char *squeezed(const char *text, bool keep_lines) {
    char *copy = new_array(strlen(text) + 1, 1), *end = copy;
    bool quoted = false;
    for (const char *c = text; *c; c++) {
        if (quoted || !isspace((unsigned char)*c)) *end++ = *c;
        else if (end > copy && !isspace((unsigned char)end[-1]))
            *end++ = keep_lines && *c == '\n' ? '\n' : ' ';
        if (quoted && *c == '\\' && c[1]) *end++ = *++c;
        else if (*c == '"') quoted = !quoted;
    }
    return copy;
}

/* The caller frees it. */
static char *wrapped(const char *text, size_t width, bool keep_lines) {
    char *plain = squeezed(text, keep_lines), *lines = new_string("%s", "");
    const char *rest = plain;
    for (size_t n = 0; *rest && n < MOST_LINES; n++) {
        size_t length = utf8_line_length(rest, width), unbroken = strcspn(rest, "\n");
        if (unbroken < length) length = unbroken;
        extend_string(&lines, "%s%.*s", n ? "\n" : "", (int)length, rest);
        rest += length + strspn(rest + length, " \n");
    }
    if (*rest) extend_string(&lines, " …");
    free(plain);
    return lines;
}

static void put_wrapped(FILE *stream, const char *text, size_t width, bool keep_lines) {
    char *lines = wrapped(text, width, keep_lines);
    graphviz_put_html(stream, *lines ? lines : " "); /* Graphviz refuses an empty font */
    free(lines);
}

typedef struct look {
    const char *cell, *open, *close;
    size_t width;
    bool keep_lines;
} look;

#define SMALL(colour) "<font point-size='10' color='" colour "'>"
static const look as_name = {"", "<b>", "</b>", WIDTH, false},
                  as_colset = {"", SMALL(FAINT) "<i>", "</i></font>", PLACE_WIDTH, false},
                  as_marking = {"", SMALL(INK), "</font>", PLACE_WIDTH, false},
                  as_tokens = {" bgcolor='" PALE_GREEN "'", SMALL(GREEN), "</font>", PLACE_WIDTH, false},
                  as_inscription = {"", SMALL(INK), "</font>", WIDTH, false},
                  as_code = {" balign='left'", SMALL(FAINT), "</font>", WIDTH, true},
                  as_tag = {"", SMALL(BLUE), "</font>", WIDTH, false},
                  as_title = {"", "<font point-size='18'><b>", "</b></font>", TITLE_WIDTH, false},
                  as_doc = {"", "<font color='" FAINT "'>", "</font>", TITLE_WIDTH, false};

#define TABLE "<table border='0' cellspacing='0' cellpadding='1'>"

static void put_row(FILE *stream, const look *how, const char *before, const char *text, const char *after) {
    if (!*text) return;
    char *whole = new_string("%s%s%s", before, text, after);
    fprintf(stream, "<tr><td%s>%s", how->cell, how->open);
    put_wrapped(stream, whole, how->width, how->keep_lines);
    fprintf(stream, "%s</td></tr>", how->close);
    free(whole);
}

static void put_tooltip(FILE *stream, const char *key, const char *const *lines, size_t count) {
    char *tip = new_string("%s", "");
    for (size_t i = 0; i < count; i++)
        if (*lines[i]) extend_string(&tip, "%s%s", *tip ? "\n" : "", lines[i]);
    fprintf(stream, " %s=", key);
    graphviz_put_tooltip(stream, *tip ? tip : " ");
    free(tip);
}

#define PUT_TOOLTIP(stream, key, ...)                            \
    put_tooltip(stream, key, (const char *const[]){__VA_ARGS__}, \
                sizeof((const char *const[]){__VA_ARGS__}) / sizeof(const char *))

/* ---- Nodes ---- */

/* The count in a green badge, and the tokens beside it. */
static void put_tokens(FILE *stream, const cpn_node *place) {
    if (place->token_count <= 0) return;
    numeral count = numeral_grouped(place->token_count);
    fputs("<tr><td><table border='0' cellspacing='0' cellpadding='2'><tr>", stream);
    fprintf(stream, "<td fixedsize='true' width='%zu' height='18' style='rounded' bgcolor='" GREEN "'>",
            11 + 7 * strlen(count.text));
    fprintf(stream, SMALL("white") "<b>%s</b></font></td>", count.text);
    if (*place->tokens) {
        fprintf(stream, "<td%s>%s", as_tokens.cell, as_tokens.open);
        put_wrapped(stream, place->tokens, as_tokens.width, false);
        fprintf(stream, "%s</td>", as_tokens.close);
    }
    fputs("</tr></table></td></tr>", stream);
}

/* Whether the marking as written is like 2`5 or 5, and its tokens like 2`5 or 1`5@0. */
static bool tokens_say_it_all(const cpn_node *place) {
    const char *written = place->marking, *shown = place->tokens;
    if (strncmp(shown, "1`", 2) == 0 && strncmp(written, "1`", 2) != 0) shown += 2;
    for (;; written++, shown++) {
        written += strspn(written, " \t\r\n");
        shown += strspn(shown, " ");
        if (*written != *shown || !*written) return !*written && (!*shown || strcmp(shown, "@0") == 0);
    }
}

static void put_place(FILE *stream, const cpn_node *place) {
    static const char *const port_tags[] = {"port", "In", "Out", "I/O"};
    bool is_port = place->kind == CPN_NODE_PORT;
    char *name = new_string(*place->size ? "%s[%s]" : "%s%s", place->name, place->size);
    fprintf(stream, "shape=ellipse width=1.1 margin=0.02 peripheries=%d label=<" TABLE, is_port ? 2 : 1);
    put_row(stream, &as_tag, "", is_port ? port_tags[place->flow] : "", "");
    put_row(stream, &as_tag, "fusion ", place->fusion, "");
    put_row(stream, &as_name, "", *name ? name : " ", "");
    put_row(stream, &as_colset, "", place->colset, place->fifo ? ", fifo" : "");
    if (!tokens_say_it_all(place)) put_row(stream, &as_marking, "", place->marking, "");
    put_tokens(stream, place);
    fputs("</table>>", stream);
    PUT_TOOLTIP(stream, "tooltip", name, place->doc, place->marking, place->tokens);
    free(name);
}

static void put_transition(FILE *stream, const cpn_node *t) {
    bool is_list = t->guard[0] == '[' && t->guard[strlen(t->guard) - 1] == ']';
    fputs("shape=box label=<" TABLE, stream);
    put_row(stream, &as_inscription, is_list ? "" : "[", t->guard, is_list ? "" : "]");
    put_row(stream, &as_name, "", *t->name ? t->name : " ", "");
    put_row(stream, &as_inscription, t->delay[0] == '@' ? "" : "@+ ", t->delay, "");
    put_row(stream, &as_tag, "priority ", t->priority, "");
    put_row(stream, &as_code, "", t->code, "");
    fputs("</table>>", stream);
    PUT_TOOLTIP(stream, "tooltip", t->name, t->doc, t->guard, t->delay, t->code);
}

static void put_instance(FILE *stream, const cpn_node *node, const char *const *links) {
    fputs("shape=box peripheries=2 fillcolor=\"" PALE_BLUE "\" label=<" TABLE, stream);
    put_row(stream, &as_name, "", *node->name ? node->name : node->subnets[0]->name, "");
    for (size_t i = 0; i < node->subnet_count; i++) {
        fputs("<tr><td", stream);
        if (links && node->subnet_count > 1) fprintf(stream, " href='%s'", links[node->subnets[i]->index]);
        fputs(">" SMALL(BLUE) "<u>", stream);
        put_wrapped(stream, node->subnets[i]->name, WIDTH, false);
        fputs("</u></font></td></tr>", stream);
    }
    fputs("</table>>", stream);
    if (links && node->subnet_count) fprintf(stream, " href=\"%s\"", links[node->subnets[0]->index]);
    const char *doc = *node->doc || !node->subnet_count ? node->doc : node->subnets[0]->doc;
    PUT_TOOLTIP(stream, "tooltip", node->name, doc, node->code);
}

static void put_node(FILE *stream, const cpn_node *node, const char *const *links) {
    fprintf(stream, "n%zu [", node->index);
    if (node->kind == CPN_NODE_INSTANCE) put_instance(stream, node, links);
    else if (node->kind == CPN_NODE_TRANSITION) put_transition(stream, node);
    else put_place(stream, node);
    fputs("]\n", stream);
}

/* Graphviz lets a cluster be opened again, so each node names its own. Gives how many it opened. */
static size_t open_groups(FILE *stream, const cpn_group *group) {
    if (!group) return 0;
    size_t outer = open_groups(stream, group->outer);
    fprintf(stream, "subgraph cluster%zu {", group->index);
    return outer + 1;
}

static void close_groups(FILE *stream, size_t count) {
    for (size_t i = 0; i < count; i++) fputs(i + 1 < count ? "}" : "}\n", stream);
}

static void put_group(FILE *stream, const cpn_group *group) {
    size_t opened = open_groups(stream, group);
    fputs("graph [style=\"dashed,rounded\" color=\"#9aa4af\" labeljust=l label=<" SMALL(FAINT), stream);
    put_wrapped(stream, group->text, TITLE_WIDTH, false);
    fputs("</font>>", stream);
    PUT_TOOLTIP(stream, "tooltip", group->text);
    fputs("]", stream);
    close_groups(stream, opened);
}

/* Graphviz follows cycles downward from the first nodes that it is given, so the marked places lead. */
static void put_nodes(FILE *stream, const cpn_page *page, const char *const *links) {
    for (int marked = 1; marked >= 0; marked--)
        for (size_t i = 0; i < page->node_count; i++) {
            if ((*page->nodes[i]->marking != '\0') != marked) continue;
            size_t opened = open_groups(stream, page->nodes[i]->group);
            put_node(stream, page->nodes[i], links);
            close_groups(stream, opened);
        }
}

/* ---- Arcs ---- */

static bool mirrors(const cpn_arc *in, const cpn_arc *out) {
    return in->kind == CPN_ARC_IN && out->kind == CPN_ARC_OUT && in->place == out->place &&
           strcmp(in->place_name, out->place_name) == 0 && strcmp(in->inscription, out->inscription) == 0;
}

/* An input and an output that are alike make one double-headed arc. */
static bool take_mirror(const cpn_page *page, size_t index, bool *drawn) {
    const cpn_arc *arc = page->arcs[index];
    for (size_t i = index + 1; i < page->arc_count && page->arcs[i]->transition == arc->transition; i++)
        if (!drawn[i] && (mirrors(arc, page->arcs[i]) || mirrors(page->arcs[i], arc))) return drawn[i] = true;
    return false;
}

static const char *arrows_of(const cpn_arc *arc, unsigned flow) {
    switch (arc->kind) {
    case CPN_ARC_INHIBIT: return "arrowhead=odot arrowsize=1";
    case CPN_ARC_RESET: return "arrowhead=normalnormal";
    case CPN_ARC_READ:
    case CPN_ARC_READ_ALL: return "dir=both style=dashed";
    default: return flow == (CPN_FLOW_IN | CPN_FLOW_OUT) ? "dir=both" : flow ? "" : "dir=none style=dotted";
    }
}

static void put_arc_label(FILE *stream, const cpn_arc *arc) {
    bool is_socket = arc->kind == CPN_ARC_SOCKET;
    const char *index = strcmp(arc->place_name, arc->place->name) != 0 ? strchr(arc->place_name, '[') : NULL;
    const char *inscription =
        is_socket && strcmp(arc->inscription, arc->place->name) == 0 ? "" : arc->inscription;
    if (!index && !*inscription) return;
    fputs(" label=<<table border='0' cellspacing='0' cellpadding='3'>", stream);
    put_row(stream, &as_tag, "", index ? index : "", "");
    put_row(stream, is_socket ? &as_tag : &as_inscription, arc->kind == CPN_ARC_READ_ALL ? "all: " : "",
            inscription, "");
    fputs("</table>>", stream);
    PUT_TOOLTIP(stream, "labeltooltip", arc->place_name, arc->inscription);
}

static void put_arc(FILE *stream, const cpn_arc *arc, unsigned flow) {
    bool outward = flow == CPN_FLOW_OUT;
    fprintf(stream, "n%zu -> n%zu [%s", (outward ? arc->transition : arc->place)->index,
            (outward ? arc->place : arc->transition)->index, arrows_of(arc, flow));
    put_arc_label(stream, arc);
    PUT_TOOLTIP(stream, "tooltip", arc->place_name, arc->inscription);
    fputs("]\n", stream);
}

/* ---- The page ---- */

void notation_write(graphviz_graph *graph, const cpn_page *page, const char *const *links) {
    FILE *stream = graph->stream;
    fputs("digraph ", stream);
    graphviz_put_string(stream, page->name);
    fputs(" {\n"
          "graph [fontname=\"" FONT "\" fontsize=11 fontcolor=\"" INK "\" pad=0.2 nodesep=0.3 ranksep=0.45]\n"
          "node [fontname=\"" FONT "\" fontsize=12 fontcolor=\"" INK "\" color=\"" INK
          "\" style=filled fillcolor=white]\n"
          "edge [fontname=\"" FONT "\" fontsize=10 color=\"" FAINT "\" arrowsize=0.7]\n"
          "graph [labelloc=t label=<" TABLE,
          stream);
    put_row(stream, &as_title, "", *page->name ? page->name : " ", "");
    put_row(stream, &as_doc, "", page->doc, "");
    fputs("<tr><td height='8'></td></tr></table>>]\n", stream);
    graph->elements = page->node_count + page->arc_count;
    if (graph->elements <= SMALL_PAGE)
        fputs("graph [mclimit=20]\n", stream); /* more effort against crossings */
    for (size_t i = 0; i < page->group_count; i++) put_group(stream, page->groups[i]);
    put_nodes(stream, page, links);
    bool *drawn = new_array(page->arc_count, sizeof *drawn);
    for (size_t i = 0; i < page->arc_count; i++)
        if (!drawn[i])
            put_arc(stream, page->arcs[i],
                    take_mirror(page, i, drawn) ? CPN_FLOW_IN | CPN_FLOW_OUT : page->arcs[i]->flow);
    free(drawn);
    fputs("}\n", stream);
}
