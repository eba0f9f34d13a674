/* cpnoc verify */
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "common/progress.h"
#include "common/signals.h"
#include "running/load.h"
#include "states/findings.h"
#include "states/moves.h"

#include <stdlib.h>

#define SLICE_SECONDS 0.1

typedef struct job {
    const options *given;
    output trace, graph;
    graphviz_format format;
    cpn_net *net;
    workload *workload;
    cpn_verifier *verifier;
} job;

static cpn_status prepare_outputs(job *j) {
    const options *given = j->given;
    cpn_status status = given->trace ? output_prepare(&j->trace, NULL, given->trace) : CPN_OK;
    if (status == CPN_OK && given->graph) status = graphviz_choose_format(given->graph, &j->format);
    if (status == CPN_OK && given->graph) status = output_prepare(&j->graph, NULL, given->graph);
    if (status != CPN_OK) return status;
    if (given->trace && given->graph && output_collides(&j->trace, &j->graph))
        return complain("`--trace` and `--graph` name the same file");
    if (given->json && (j->trace.standard == stdout || j->graph.standard == stdout))
        return complain("with `--json`, nothing else can go to standard output");
    return CPN_OK;
}

static cpn_status require_each(cpn_verifier *v, cpn_property_kind kind, arguments conditions,
                               cpn_error **error) {
    cpn_status status = CPN_OK;
    for (size_t i = 0; status == CPN_OK && i < conditions.count; i++)
        status = cpn_verifier_require(v, kind, conditions.items[i], error);
    return status;
}

static cpn_status configure(cpn_verifier *v, const options *given, cpn_error **error) {
    cpn_verifier_set_backend(v, given->backend);
    if (given->threads.given) cpn_verifier_set_threads(v, (size_t)given->threads.value.integer);
    if (given->max_states.given) cpn_verifier_set_max_states(v, (uint64_t)given->max_states.value.integer);
    if (given->max_memory.given) cpn_verifier_set_max_memory(v, (uint64_t)given->max_memory.value.integer);
    if (given->until.given) cpn_verifier_set_until(v, given->until.value);
    if (given->keep_data) cpn_verifier_keep_data(v);
    if (given->absolute_time) cpn_verifier_use_absolute_time(v);
    if (given->components) cpn_verifier_find_components(v);
    cpn_status status =
        given->deadlock_free ? cpn_verifier_require(v, CPN_DEADLOCK_FREE, NULL, error) : CPN_OK;
    if (status == CPN_OK && given->livelock_free)
        status = cpn_verifier_require(v, CPN_LIVELOCK_FREE, NULL, error);
    if (status == CPN_OK) status = require_each(v, CPN_INVARIANT, given->invariants, error);
    if (status == CPN_OK) status = require_each(v, CPN_REACHABLE, given->goals, error);
    return status == CPN_OK ? require_each(v, CPN_FINAL, given->finals, error) : status;
}

static void show_progress(const cpn_verification *found) {
    char *line =
        found->waiting
            ? new_string("%s states, %s waiting, depth %s, %.0f MB",
                         numeral_grouped((int64_t)found->states).text,
                         numeral_grouped((int64_t)found->waiting).text,
                         numeral_grouped((int64_t)found->depth).text, (double)found->bytes / (1 << 20))
            : new_string("%s states; finding components", numeral_grouped((int64_t)found->states).text);
    progress_show(line);
}

static cpn_status explore(cpn_verifier *v, cpn_error **error) {
    double start = signals_seconds();
    bool shown = false;
    cpn_status status;
    signals_defer_interrupt();
    while ((status = cpn_verifier_advance(v, SLICE_SECONDS, error)) == CPN_OK &&
           !cpn_verifier_result(v)->end) {
        if (signals_interrupted()) cpn_verifier_interrupt(v);
        shown = terminal_is_capable(stderr) && signals_seconds() - start > QUIET_SECONDS;
        if (shown) show_progress(cpn_verifier_result(v));
    }
    if (shown) progress_clear();
    return status;
}

/* The failure's, or else the first goal's. With neither, the file is empty. */
static cpn_status write_trace(output *out, const cpn_verification *found) {
    const cpn_trace *trace = found->trace;
    for (size_t i = 0; !trace && i < found->property_count; i++) trace = found->properties[i]->trace;
    if (output_open(out) != CPN_OK) return CPN_BAD_INPUT;
    for (size_t i = 0; trace && i < trace->move_count; i++) {
        json_t *line = moves_document(trace->moves[i]);
        document_write(line, out->stream);
        json_decref(line);
        fputc('\n', out->stream);
    }
    return output_close(out);
}

static cpn_status write_graph(job *j) {
    const cpn_graph *found = NULL;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(cpn_verifier_graph(j->verifier, &found, &error), &error);
    return status == CPN_OK ? findings_draw(found, j->format, &j->graph) : status;
}

static void say_how_to_replay(const options *given) {
    if (given->trace && !output_names_stdout(given->trace))
        complain_mildly("note",
                        "`cpnoc step` with the same net and settings, and `--replay %s%s%s`, goes this way",
                        given->trace, given->untimed ? " --untimed" : "",
                        given->until.given || given->absolute_time ? " --absolute-time" : "");
    else if (!given->trace)
        complain_mildly("note", "`--trace FILE` saves the trace for `cpnoc step --replay FILE`");
}

static cpn_status deliver(job *j) {
    const options *given = j->given;
    const cpn_verification *found = cpn_verifier_result(j->verifier);
    const cpn_net_info *net = cpn_net_describe(j->net);
    if (given->json) document_print(findings_document(given, net, found));
    else if (j->trace.standard != stdout && j->graph.standard != stdout) findings_print(given, net, found);
    cpn_status status = output_finish_stdout();
    if (found->error) complain_in_lines(cpn_error_message(found->error));
    if (found->trace && found->trace->move_count && !given->json) say_how_to_replay(given);
    if (status == CPN_OK && given->trace) status = write_trace(&j->trace, found);
    if (status == CPN_OK && given->graph) status = write_graph(j);
    if (status != CPN_OK || found->verdict == CPN_HOLDS) return status;
    return found->verdict == CPN_FAILS ? CPN_FAILED : CPN_LIMIT;
}

static cpn_status verify(const options *given) {
    job j = {.given = given};
    cpn_error *error = NULL;
    cpn_status status = load_given_net(given, &j.net, &j.workload);
    if (status == CPN_OK) status = prepare_outputs(&j);
    if (status == CPN_OK) {
        status = cpn_verifier_new(j.net, &j.verifier, &error);
        if (status == CPN_OK) status = configure(j.verifier, given, &error);
        if (status == CPN_OK) status = explore(j.verifier, &error);
        status = status == CPN_OK ? deliver(&j) : complain_if_failed(status, &error);
    }
    cpn_verifier_free(j.verifier);
    cpn_net_free(j.net);
    workload_free(j.workload);
    output_free(&j.trace);
    output_free(&j.graph);
    return status;
}

const command verify_command = {
    .name = "verify",
    .operands = "NET [name=value ...]",
    .summary = "Explore every reachable state.",
    .description =
        "Fires every enabled binding in every reachable state, with every outcome of each finite draw, and "
        "checks the net's asserts and the properties asked for. A failure comes with a shortest trace.\n\n"
        "In a condition, the full name of a place is the list of its tokens, and `*` stands for any index. "
        "The status is 0 if all holds, 1 if something fails, and 3 if a limit was reached first.",
    .examples = (const char *const[]){"router_check router=odd_even width=5 height=5",
                                      "net.xml --deadlock-free --invariant 'size queue <= 4'", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_VERIFY | FLAGS_JSON,
    .perform = verify,
};
