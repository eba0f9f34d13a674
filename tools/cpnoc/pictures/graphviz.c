#include "pictures/graphviz.h"

#include "common/complain.h"
#include "common/scratch.h"
#include "common/signals.h"
#include "common/utf8.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum {
    MOST_TEXT_BYTES = 2000, /* Graphviz reads no string above 16 KB, and a byte may take six */
    MOST_LAYERED = 1500,    /* nodes and edges */
    LAYERED_SECONDS = 10,
    QUICK_SECONDS = 20,
    NOT_STARTED = 127
};

/* ---- Text ---- */

typedef enum text_use { IN_STRING, IN_TOOLTIP, IN_HTML } text_use;

/* Graphviz reads the backslashes of a tooltip twice. */
static void put_line(FILE *stream, const char *line, text_use use) {
    for (const char *c = line; *c; c++) {
        if (*c == '\\') fputs(use == IN_TOOLTIP ? "\\\\\\\\" : "\\\\", stream);
        else if (*c == '&') fputs("&amp;", stream);
        else if (*c == '"') fputs(use == IN_HTML ? "&quot;" : "\\\"", stream);
        else if (use == IN_HTML && strchr("<>]", *c)) fprintf(stream, "&#%d;", *c);
        else fputc(*c, stream);
    }
}

/* Cuts the next piece off *rest, which is NULL after the last. */
static char *next_piece(char **rest, char separator) {
    char *piece = *rest, *end = strchr(piece, separator);
    if (end) *end++ = '\0';
    *rest = end;
    return piece;
}

static void put_text(FILE *stream, const char *text, text_use use) {
    size_t length = utf8_cut(text, MOST_TEXT_BYTES);
    char *lines = new_string("%.*s%s", (int)length, text, text[length] ? "…" : "");
    if (use != IN_HTML) fputc('"', stream);
    for (char *rest = lines; rest;) {
        char *line = utf8_printable(next_piece(&rest, '\n'));
        put_line(stream, line, use);
        free(line);
        if (rest) fputs(use == IN_HTML ? "<br/>" : "\\n", stream);
    }
    if (use != IN_HTML) fputc('"', stream);
    free(lines);
}

void graphviz_put_string(FILE *stream, const char *text) { put_text(stream, text, IN_STRING); }
void graphviz_put_tooltip(FILE *stream, const char *text) { put_text(stream, text, IN_TOOLTIP); }
void graphviz_put_html(FILE *stream, const char *text) { put_text(stream, text, IN_HTML); }

/* ---- Formats ---- */

static bool is_installed(void) {
    const char *path = getenv("PATH");
    char *folders = new_string("%s", path ? path : "/bin:/usr/bin");
    bool found = false;
    for (char *rest = folders; rest && !found;) {
        const char *folder = next_piece(&rest, ':');
        char *program = new_string("%s/dot", *folder ? folder : ".");
        found = access(program, X_OK) == 0;
        free(program);
    }
    free(folders);
    return found;
}

cpn_status graphviz_choose_format(const char *file, graphviz_format *format) {
    const char *ending = output_names_stdout(file) ? ".dot" : strrchr(file, '.');
    if (ending && strcasecmp(ending, ".dot") == 0) *format = GRAPHVIZ_DOT;
    else if (ending && strcasecmp(ending, ".svg") == 0) *format = GRAPHVIZ_SVG;
    else if (ending && strcasecmp(ending, ".png") == 0) *format = GRAPHVIZ_PNG;
    else return complain("the drawing `%s` must end in `.svg`, `.png` or `.dot`", file);
    if (*format == GRAPHVIZ_DOT || is_installed()) return CPN_OK;
    complain("cannot write `%s`: a picture needs Graphviz, and its program `dot` was not found", file);
    return complain_further("install Graphviz (graphviz on Debian), or write `.dot`");
}

/* ---- Running Graphviz ---- */

/* Its standard streams. The picture comes through a pipe, since `dot` does not notice a full disk. */
typedef struct exchange {
    FILE *graph, *messages;
    char *picture;
    size_t length;
} exchange;

static _Noreturn void become_dot(const exchange *x, int picture, graphviz_format format, bool layered) {
    const char *words[8] = {"dot", format == GRAPHVIZ_SVG ? "-Tsvg" : "-Tpng"};
    size_t count = 2;
    if (format == GRAPHVIZ_PNG) words[count++] = "-Gsize=60,60"; /* inches */
    if (!layered) {
        words[count++] = "-Ksfdp";
        words[count++] = "-Goverlap=prism";
        words[count++] = "-Goutputorder=edgesfirst";
    }
    rlim_t seconds = layered ? LAYERED_SECONDS : QUICK_SECONDS;
    setrlimit(RLIMIT_CPU, &(struct rlimit){seconds, seconds}); /* which fails only under a lower limit */
    if (dup2(fileno(x->graph), STDIN_FILENO) >= 0 && dup2(picture, STDOUT_FILENO) >= 0 &&
        dup2(fileno(x->messages), STDERR_FILENO) >= 0)
        execvp(words[0], (char *const *)words);
    dprintf(STDERR_FILENO, "cannot start `dot`: %s\n", strerror(errno));
    _exit(NOT_STARTED);
}

static bool empty_file(FILE *file) {
    return ftruncate(fileno(file), 0) == 0 && lseek(fileno(file), 0, SEEK_SET) == 0;
}

static bool read_picture(exchange *x, int from) {
    x->length = 0;
    for (size_t capacity = 0;;) {
        if (x->length == capacity)
            x->picture = must_exist(realloc(x->picture, capacity = 2 * capacity + BUFSIZ));
        ssize_t count = read(from, x->picture + x->length, capacity - x->length);
        if (count <= 0) return count == 0;
        x->length += (size_t)count;
    }
}

/* Gives its status as waitpid() does, or -1 with errno set. */
static int run_dot(exchange *x, graphviz_format format, bool layered) {
    int ends[2];
    if (lseek(fileno(x->graph), 0, SEEK_SET) != 0 || !empty_file(x->messages) || pipe(ends) != 0) return -1;
    pid_t child = signals_fork();
    if (child == 0) close(ends[0]);
    if (child == 0) become_dot(x, ends[1], format, layered);
    close(ends[1]);
    bool is_read = child > 0 && read_picture(x, ends[0]);
    close(ends[0]);
    int ending = 0;
    return child > 0 && waitpid(child, &ending, 0) == child && is_read ? ending : -1;
}

static cpn_status explain_failure(const exchange *x, int ending, const char *path) {
    if (ending == -1) return complain("cannot run Graphviz for `%s`: %s", path, strerror(errno));
    if (WIFSIGNALED(ending) && WTERMSIG(ending) == SIGKILL) {
        complain("cannot write `%s`: Graphviz found no layout in %d seconds, which is the limit", path,
                 QUICK_SECONDS);
        complain_further("write `.dot`, and lay that out yourself");
        return CPN_LIMIT;
    }
    char line[256];
    complain("cannot write `%s`: Graphviz failed", path);
    if (fseek(x->messages, 0, SEEK_SET) == 0 && fgets(line, sizeof line, x->messages))
        complain_further("%.*s", (int)strcspn(line, "\n"), line);
    return CPN_BAD_INPUT;
}

static cpn_status write_bytes(const char *bytes, size_t length, output *out) {
    cpn_status status = output_open(out);
    if (status != CPN_OK) return status;
    fwrite(bytes, 1, length, out->stream);
    return output_close(out);
}

/* In layers, which reads best; by forces where that fails or would be slow. */
static cpn_status write_picture(const graphviz_graph *graph, graphviz_format format, output *out) {
    exchange x = {.graph = scratch_file()};
    if (!x.graph) return CPN_BAD_INPUT;
    x.messages = scratch_file();
    int ending = -1;
    if (x.messages && fputs(graph->text, x.graph) != EOF && fflush(x.graph) == 0) {
        if (graph->elements <= MOST_LAYERED) ending = run_dot(&x, format, true);
        if (ending != 0) ending = run_dot(&x, format, false);
    }
    cpn_status status = CPN_BAD_INPUT;
    if (x.messages)
        status = ending == 0 && x.length ? write_bytes(x.picture, x.length, out)
                                         : explain_failure(&x, ending, out->path);
    fclose(x.graph);
    if (x.messages) fclose(x.messages);
    free(x.picture);
    return status;
}

void graphviz_open(graphviz_graph *graph) {
    *graph = (graphviz_graph){0};
    graph->stream = must_exist(open_memstream(&graph->text, &graph->length));
}

cpn_status graphviz_finish(graphviz_graph *graph, graphviz_format format, output *out) {
    bool whole = !ferror(graph->stream);
    must_exist(fclose(graph->stream) == 0 && whole ? graph->text : NULL);
    cpn_status status = format == GRAPHVIZ_DOT ? write_bytes(graph->text, graph->length, out)
                                               : write_picture(graph, format, out);
    free(graph->text);
    *graph = (graphviz_graph){0};
    return status;
}
