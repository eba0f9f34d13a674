/* Writing the report's one file. Users' text enters it only as JSON, which the scripts put on the page as
 * text. */
#include "report/report.h"
#include "common/complain.h"
#include "common/document.h"

#include <stdlib.h>
#include <string.h>

/* Figures of single instances in single stretches of time. More would make a page too large to send or open.
 */
enum { MAX_FRAME_FIGURES = 2000000 };

/* The build embeds these. The library's two are empty if it was not found. */
extern const char report_style[], report_script[], report_library[], report_notice[];

cpn_status report_check(void) {
    if (*report_library) return CPN_OK;
    complain("this cpnoc cannot write reports, as it was built without the plotting library D3");
    return complain_further(
        "install Debian's `node-d3`, or give CMake `-DCPNOC_D3=PATH/d3.min.js`, and build again");
}

/* ---- The command ---- */

static void add_word(char **command, const char *word) {
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@%";
    if (*word && *word != '=' && !word[strspn(word, plain)]) {
        extend_string(command, " %s", word);
        return;
    }
    extend_string(command, " '");
    for (const char *quote = NULL; (quote = strchr(word, '\'')); word = quote + 1)
        extend_string(command, "%.*s'\\''", (int)(quote - word), word);
    extend_string(command, "%s'", word);
}

char *report_command(int count, char *const *arguments) {
    char *command = new_string("cpnoc");
    for (int i = 0; i < count; i++) add_word(&command, arguments[i]);
    return command;
}

/* ---- The data ---- */

static size_t frame_figures(json_t *run) {
    size_t count = 0, index = 0;
    const char *name = NULL;
    json_t *monitor = NULL, *instance = NULL;
    json_object_foreach(json_object_get(run, "monitors"), name, monitor) {
        json_array_foreach(json_object_get(monitor, "instances"), index, instance) {
            count += json_array_size(json_object_get(instance, "series"));
        }
    }
    return count;
}

static json_t *without_frames(json_t *run) {
    size_t index = 0;
    const char *name = NULL;
    json_t *copy = must_exist(json_deep_copy(run)), *monitor = NULL, *instance = NULL;
    json_object_foreach(json_object_get(copy, "monitors"), name, monitor) {
        json_array_foreach(json_object_get(monitor, "instances"), index, instance) {
            json_object_del(instance, "series");
        }
    }
    return copy;
}

/* With no `<`, nothing in a string can end the element that holds it. */
static int write_escaped(const char *bytes, size_t length, void *out) {
    for (const char *end = bytes + length; bytes < end; bytes++) {
        if (*bytes == '<') fputs("\\u003c", out);
        else putc(*bytes, out);
    }
    return 0;
}

/* Takes over `value`. */
static void write_data(const char *role, json_t *value, FILE *out) {
    fprintf(out, "<script type=\"application/json\" class=\"%s\">", role);
    if (json_dump_callback(value, write_escaped, out, JSON_COMPACT | JSON_REAL_PRECISION(15)) != 0)
        must_exist(NULL);
    fputs("</script>\n", out);
    json_decref(value);
}

/* Each run has an element of its own, so that only one is ever copied. */
static void write_results(json_t *document, const char *command, FILE *out) {
    json_t *points = json_object_get(document, "points"), *run = NULL, *study = document_new();
    json_t *runs = points ? json_incref(points) : must_exist(json_pack("[O]", document));
    size_t figures = 0, index = 0;
    json_array_foreach(runs, index, run) figures += frame_figures(run);
    bool frames_fit = figures <= MAX_FRAME_FIGURES;

    if (points) json_object_update(study, document);
    else document_set(study, "net", json_incref(json_object_get(document, "net")));
    json_object_del(study, "points");
    document_set(study, "command", document_string(command));
    document_set(study, "version", document_string(cpn_version()));
    document_set(study, "frames_left_out", json_boolean(!frames_fit));
    write_data("study", study, out);
    json_array_foreach(runs, index, run)
        write_data("run", frames_fit ? json_incref(run) : without_frames(run), out);
    json_decref(runs);
}

/* ---- The page ---- */

static const char head[] =
    "<!DOCTYPE html>\n"
    "<html lang=\"en\">\n"
    "<head>\n"
    "<meta charset=\"utf-8\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<link rel=\"icon\" href=\"data:,\">\n"
    "<title>cpnoc report</title>\n";

cpn_status report_write(json_t *document, const char *command, FILE *out) {
    cpn_status status = report_check();
    if (status != CPN_OK) return status;
    fprintf(out, "%s<style>\n%s</style>\n</head>\n<body>\n", head, report_style);
    fputs("<noscript>This report needs JavaScript.</noscript>\n", out);
    write_results(document, command, out);
    fprintf(out, "<script type=\"text/plain\" id=\"notice\">\n%s</script>\n", report_notice);
    fprintf(out, "<script>\n%s</script>\n", report_library);
    fprintf(out, "<script>\n\"use strict\";\n%sshowReport();\n</script>\n</body>\n</html>\n", report_script);
    return CPN_OK;
}
