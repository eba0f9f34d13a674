/* cpnoc draw: which modules are drawn, and into which files. */
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "pictures/notation.h"
#include "running/load.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

enum { MOST_NAME_BYTES = 100 };

typedef struct drawing {
    const cpn_outline *outline;
    size_t page_count;
    graphviz_format format;
    char *file;   /* of the first page */
    char *folder; /* of the others */
    const cpn_page **pages;
    char **names; /* for each page of the outline that is in the folder, its file there */
    size_t count;
} drawing;

/* ---- The pages ---- */

/* Whether `name` is the page's, or the end of its path with no extension, like "line/switch". */
static bool is_called(const cpn_page *page, const char *name) {
    const char *ending = strrchr(page->path, '.');
    if (strcmp(page->name, name) == 0) return true;
    if (!ending || !strchr(name, '/')) return false;
    size_t length = strlen(name), stem = (size_t)(ending - page->path);
    return stem >= length && strncmp(ending - length, name, length) == 0 &&
           (stem == length || ending[-1 - (ptrdiff_t)length] == '/');
}

static cpn_status find_page(const drawing *d, const char *name, const cpn_page **chosen) {
    guess meant = {.wanted = name};
    const cpn_page *found = NULL;
    for (size_t i = 0; i < d->page_count; i++) {
        const cpn_page *page = cpn_outline_page(d->outline, i);
        guess_offer(&meant, page->name);
        if (!is_called(page, name)) continue;
        if (found && strcmp(found->path, page->path) != 0) {
            complain("`%s` may mean `%s` or `%s`", name, found->path, page->path);
            return complain_further("put its folder before it");
        }
        if (!found) found = *chosen = page;
    }
    return found ? CPN_OK : complain_unknown("module", &meant);
}

/* A name that is safe as that of a file anywhere. */
static char *plain_name(const char *name) {
    char *plain = new_string("%.*s", MOST_NAME_BYTES, *name ? name : "_");
    for (char *c = plain; *c; c++)
        if (!strchr("0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ", *c)) *c = '_';
    return plain;
}

static void add_page(drawing *d, const cpn_page *page) {
    if (page == d->pages[0] || d->names[page->index]) return;
    char *stem = plain_name(page->name);
    size_t length = strlen(stem), namesakes = 0;
    for (size_t i = 1; i < d->count; i++) {
        const char *other = d->names[d->pages[i]->index];
        namesakes += strncasecmp(other, stem, length) == 0 && strchr(".-", other[length]);
    }
    d->names[page->index] =
        namesakes ? new_string("%s-%zu.svg", stem, namesakes + 1) : new_string("%s.svg", stem);
    d->pages[d->count++] = page;
    free(stem);
}

static void add_subnets(drawing *d) {
    for (size_t p = 0; p < d->count; p++)
        for (size_t n = 0; n < d->pages[p]->node_count; n++) {
            const cpn_node *instance = d->pages[p]->nodes[n];
            for (size_t s = 0; s < instance->subnet_count; s++) add_page(d, instance->subnets[s]);
        }
}

/* ---- Links ---- */

/* The last part of a path, as part of a URL. */
static char *url_of(const char *path) {
    char *url = new_string("%s", "");
    const char *slash = strrchr(path, '/');
    for (const char *c = slash ? slash + 1 : path; *c; c++) {
        bool plain =
            strchr("._-", *c) || (*c >= '0' && *c <= '9') || ((*c | 0x20) >= 'a' && (*c | 0x20) <= 'z');
        extend_string(&url, plain ? "%c" : "%%%02X", (unsigned char)*c);
    }
    return url;
}

/* For each page of the outline, from the first page or from the folder. */
static char **make_links(const drawing *d, bool from_folder) {
    char **links = new_array(d->page_count, sizeof *links), *file = url_of(d->file),
         *folder = url_of(d->folder);
    links[d->pages[0]->index] = new_string("%s%s", from_folder ? "../" : "", file);
    for (size_t i = 1; i < d->count; i++) {
        size_t index = d->pages[i]->index;
        links[index] =
            from_folder ? new_string("%s", d->names[index]) : new_string("%s/%s", folder, d->names[index]);
    }
    free(file);
    free(folder);
    return links;
}

static void free_strings(char **strings, size_t count) {
    for (size_t i = 0; strings && i < count; i++) free(strings[i]);
    free((void *)strings);
}

/* ---- Writing ---- */

static cpn_status write_page(const drawing *d, size_t position, json_t *files) {
    const cpn_page *page = d->pages[position];
    output out;
    cpn_status status = position ? output_prepare(&out, d->folder, d->names[page->index])
                                 : output_prepare(&out, NULL, d->file);
    if (status == CPN_OK) {
        char **links = d->format == GRAPHVIZ_SVG ? make_links(d, position > 0) : NULL;
        graphviz_graph dot;
        graphviz_open(&dot);
        notation_write(&dot, page, (const char *const *)links);
        status = graphviz_finish(&dot, d->format, &out);
        free_strings(links, d->page_count);
        json_t *entry = json_object();
        document_set(entry, "module", document_string(page->name));
        document_set(entry, "file", document_string(out.path));
        document_append(files, entry);
    }
    output_free(&out);
    return status;
}

static void print_summary(const drawing *d) {
    size_t subnets = d->count - 1;
    if (!subnets) terminal_line(stdout, STYLE_PLAIN, "Wrote %s", d->file);
    else
        terminal_line(stdout, STYLE_PLAIN, "Wrote %s, and %zu subnet%s in %s", d->file, subnets,
                      numeral_plural(subnets), d->folder);
}

static cpn_status write_pages(const drawing *d, const options *given) {
    json_t *document = document_new(), *files = json_array();
    document_set(document, "net", document_string(cpn_outline_page(d->outline, 0)->name));
    document_set(document, "files", files);
    cpn_status status = write_page(d, 0, files);
    if (status == CPN_OK && d->count > 1) status = output_make_folder(d->folder);
    for (size_t i = 1; status == CPN_OK && i < d->count; i++) status = write_page(d, i, files);
    if (status == CPN_OK && given->json) document_print(json_incref(document));
    else if (status == CPN_OK && !output_names_stdout(d->file)) print_summary(d);
    json_decref(document);
    return status == CPN_OK ? output_finish_stdout() : status;
}

static cpn_status choose_files(drawing *d, const options *given) {
    char *stem = plain_name(d->pages[0]->name);
    d->file = given->out ? new_string("%s", given->out) : new_string("%s.svg", stem);
    free(stem);
    if (given->json && output_names_stdout(d->file))
        return complain("only one output can go to standard output, so the drawing cannot");
    cpn_status status = graphviz_choose_format(d->file, &d->format);
    if (status != CPN_OK || d->format != GRAPHVIZ_SVG) return status;
    d->folder = new_string("%.*s_subnets", (int)(strlen(d->file) - strlen(".svg")), d->file);
    add_subnets(d);
    return CPN_OK;
}

static cpn_status draw_outline(const cpn_outline *outline, const options *given) {
    drawing d = {.outline = outline, .count = 1};
    while (cpn_outline_page(outline, d.page_count)) d.page_count++;
    d.pages = new_array(d.page_count, sizeof(const cpn_page *));
    d.names = new_array(d.page_count, sizeof *d.names);
    d.pages[0] = cpn_outline_page(outline, 0);
    cpn_status status = given->module ? find_page(&d, given->module, &d.pages[0]) : CPN_OK;
    if (status == CPN_OK) status = choose_files(&d, given);
    if (status == CPN_OK) status = write_pages(&d, given);
    free_strings(d.names, d.page_count);
    free((void *)d.pages);
    free(d.folder);
    free(d.file);
    return status;
}

static cpn_status draw(const options *given) {
    cpn_net *net;
    workload *w;
    cpn_status status = load_given_net(given, &net, &w);
    if (status != CPN_OK) return status;
    cpn_outline *outline;
    cpn_error *error = NULL;
    status = complain_if_failed(cpn_outline_new(net, &outline, &error), &error);
    if (status == CPN_OK) status = draw_outline(outline, given);
    cpn_outline_free(outline);
    workload_free(w);
    cpn_net_free(net);
    return status;
}

const command draw_command = {
    .name = "draw",
    .operands = "NET [name=value ...]",
    .summary = "Draw a module as a Petri net.",
    .description =
        "Draws NET, which may also be a part such as a router, with its inscriptions and its initial "
        "marking. A picture needs Graphviz.\n\n"
        "In FILE.svg each subnet is a link to its own drawing, in the folder FILE_subnets.",
    .examples = (const char *const[]){"line_switched --module switch --out switch.svg", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_DRAWING | FLAGS_JSON,
    .perform = draw,
};
