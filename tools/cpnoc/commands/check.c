/* cpnoc check */
#include "cli/output.h"
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "running/load.h"
#include "workload/figures.h"

#include <stdlib.h>

static void print_document(const cpn_net_info *net, const workload *w) {
    json_t *document = document_new();
    document_set(document, "net", document_string(net->name));
    document_set(document, "path", document_string(net->path));
    document_set(document, "runnable", json_boolean(!net->is_part));
    document_set(document, "parameters", document_parameters(net));
    document_set(document, "instances", document_size(net->instance_count));
    document_set(document, "places", document_size(net->place_count));
    document_set(document, "transitions", document_size(net->transition_count));
    document_set(document, "regions", document_size(net->region_count));
    document_set(document, "monitors", document_size(net->monitor_count));
    if (!net->is_part) document_set(document, "most_threads", document_size(net->most_threads));
    if (net->why_one_thread) document_set(document, "why_one_thread", document_string(net->why_one_thread));
    if (w) document_set(document, "workload", workload_document(w, net, NULL));
    document_print(document);
}

static void add_count(char **line, size_t count, const char *noun) {
    extend_string(line, "%s%s %s%s", *line ? ", " : "", numeral_grouped((int64_t)count).text, noun,
                  numeral_plural(count));
}

static void print_verdict(const cpn_net_info *net) {
    if (net->is_part) {
        terminal_line(stdout, STYLE_PLAIN, "%s: ok (a part, for use in a net)", net->name);
        return;
    }
    char *counts = NULL;
    add_count(&counts, net->instance_count, "instance");
    add_count(&counts, net->place_count, "place");
    add_count(&counts, net->transition_count, "transition");
    add_count(&counts, net->region_count, "region");
    add_count(&counts, net->monitor_count, "monitor");
    terminal_line(stdout, STYLE_PLAIN, "%s: ok (%s)", net->name, counts);
    free(counts);
    if (net->why_one_thread)
        terminal_line(stdout, STYLE_PLAIN, "It runs on one thread, as %s.", net->why_one_thread);
    else terminal_line(stdout, STYLE_PLAIN, "It can run on up to %zu threads.", net->most_threads);
}

static cpn_status report(const cpn_net_info *net, const workload *w, bool as_json) {
    if (as_json) print_document(net, w);
    else print_verdict(net);
    if (w && !as_json) workload_print(w, net, NULL);
    return output_finish_stdout();
}

static cpn_status check(const options *given) {
    cpn_net *net;
    workload *w;
    cpn_status status = load_given_net(given, &net, &w);
    if (status != CPN_OK) return status;
    cpn_error *error = NULL;
    status = complain_if_failed(cpn_net_check_markings(net, &error), &error);
    if (status == CPN_OK) status = report(cpn_net_describe(net), w, given->json);
    workload_free(w);
    cpn_net_free(net);
    return status;
}

const command check_command = {
    .name = "check",
    .operands = "NET [name=value ...]",
    .summary = "Load and type-check only.",
    .description =
        "Loads NET with the given settings, checks it, evaluates its initial marking and prints its size. "
        "NET may also be a part, such as a router.\n\n"
        "The flags that steer a run are accepted, so that `check` can stand in for `run`, but only "
        "their form is checked.",
    .examples = (const char *const[]){"line_switched router=./yx.xml", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_RUN | FLAGS_JSON,
    .perform = check,
};
