/* cpnoc run. All that can be checked is checked before the run, which may be long. */
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "common/numeral.h"
#include "common/signals.h"
#include "common/terminal.h"
#include "pictures/heatmap.h"
#include "report/report.h"
#include "results/results.h"
#include "running/load.h"
#include "running/measure.h"
#include "running/model_output.h"
#include "running/realtime.h"
#include "sweep/replicate.h"
#include "workload/figures.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define NO_MONITOR SIZE_MAX

typedef enum product_kind { TRACE, TABLE, REPORT, HEATMAP, PRODUCT_KINDS } product_kind;

/* A file that the run is to write. */
typedef struct product {
    product_kind kind;
    const char *name;
    size_t monitor;               /* HEATMAP */
    const heatmap_format *format; /* HEATMAP */
    output out;
} product;

typedef struct order {
    const options *given;
    const cpn_net_info *net;
    const workload *workload; /* or NULL */
    product *products;
    size_t count;
    size_t shown_monitor; /* whose map the terminal is to show, if the user has chosen */
    bool stdout_is_taken; /* by data that nothing may be mixed with */
    output *trace;
} order;

/* ---- Before the run ---- */

static cpn_status list_maps(const cpn_net_info *net) {
    char *names = NULL;
    for (size_t i = 0; i < net->monitor_count; i++)
        if (net->monitors[i]->has_map)
            extend_string(&names, "%s`%s`", names ? ", " : "", net->monitors[i]->name);
    if (names) complain_further("the monitors with maps are %s", names);
    else complain_further("no monitor of `%s` has a map: give its instances `at=\"(x, y)\"`", net->name);
    free(names);
    return CPN_BAD_INPUT;
}

static cpn_status find_map(const cpn_net_info *net, const char *name, size_t *index) {
    guess meant = {.wanted = name};
    for (size_t i = 0; i < net->monitor_count; i++) {
        guess_offer(&meant, net->monitors[i]->name);
        if (strcmp(net->monitors[i]->name, name) != 0) continue;
        *index = i;
        if (net->monitors[i]->has_map) return CPN_OK;
        complain("the monitor `%s` has no map, as none of its instances has `at`", name);
        return list_maps(net);
    }
    complain_unknown("monitor", &meant);
    return list_maps(net);
}

static bool names_monitor(const cpn_net_info *net, const char *name, size_t length) {
    for (size_t i = 0; i < net->monitor_count; i++)
        if (strlen(net->monitors[i]->name) == length && strncmp(net->monitors[i]->name, name, length) == 0)
            return true;
    return false;
}

/* The = of MONITOR=FILE, where either may have more of them. */
static const char *find_separator(const cpn_net_info *net, const char *argument) {
    for (const char *sign = strchr(argument, '='); sign; sign = strchr(sign + 1, '='))
        if (names_monitor(net, argument, (size_t)(sign - argument))) return sign;
    return strchr(argument, '=');
}

static cpn_status order_heatmap(order *o, const char *argument) {
    const char *sign = find_separator(o->net, argument);
    if (!sign || !sign[1]) {
        complain("`--heatmap` takes `MONITOR=FILE`, not `%s`", argument);
        return list_maps(o->net);
    }
    product *p = &o->products[o->count++];
    *p = (product){.kind = HEATMAP, .name = sign + 1};
    char *monitor = new_string("%.*s", (int)(sign - argument), argument);
    cpn_status status = find_map(o->net, monitor, &p->monitor);
    free(monitor);
    return status == CPN_OK ? heatmap_choose_format(p->name, &p->format) : status;
}

static cpn_status prepare_product(order *o, product *p) {
    cpn_status status = output_prepare(&p->out, o->given->out, p->name);
    if (status != CPN_OK) return status;
    if (p->out.standard == stdout && o->stdout_is_taken)
        return complain("only one output can go to standard output, so `%s` cannot", p->name);
    if (p->out.standard == stdout && (p->kind != TRACE || *o->given->trace)) o->stdout_is_taken = true;
    for (const product *earlier = o->products; earlier < p; earlier++)
        if (output_collides(&earlier->out, &p->out))
            return complain("two outputs would go to `%s`", p->out.path);
    return CPN_OK;
}

static cpn_status order_trace(order *o) {
    const char *free_stream = o->stdout_is_taken ? "/dev/stderr" : "-";
    product *p = &o->products[o->count++];
    *p = (product){.kind = TRACE, .name = *o->given->trace ? o->given->trace : free_stream};
    o->trace = &p->out;
    return prepare_product(o, p);
}

static cpn_status take_order(order *o) {
    const options *given = o->given;
    cpn_status status = given->map ? find_map(o->net, given->map, &o->shown_monitor) : CPN_OK;
    if (given->csv) o->products[o->count++] = (product){.kind = TABLE, .name = given->csv};
    if (given->report) o->products[o->count++] = (product){.kind = REPORT, .name = given->report};
    if (status == CPN_OK && given->report) status = report_check();
    for (size_t i = 0; status == CPN_OK && i < given->heatmaps.count; i++)
        status = order_heatmap(o, given->heatmaps.items[i]);
    if (status == CPN_OK && given->out) status = output_make_folder(given->out);
    for (size_t i = 0; status == CPN_OK && i < o->count; i++) status = prepare_product(o, &o->products[i]);
    return status == CPN_OK && given->trace ? order_trace(o) : status;
}

/* ---- After the run ---- */

/* What tells this run from others of its net. */
static char *describe_run(const options *given, const results *r) {
    char *line = new_string("%s", "");
    for (size_t i = 0; i < given->params.count; i++)
        extend_string(&line, "--params %s  ", given->params.items[i]);
    for (size_t i = 0; i < given->settings.count; i++) extend_string(&line, "%s  ", given->settings.items[i]);
    extend_string(&line, "%s(seed %" PRId64 ", time %s to %s)", *line ? "" : "default settings  ", r->seed,
                  numeral_time(r->end.warmup).text, numeral_time(r->end.time).text);
    return line;
}

static cpn_status write_heatmap(const order *o, const product *p, const results *r) {
    char *subtitle = describe_run(o->given, r);
    heatmap map = heatmap_make(r->monitors[p->monitor]);
    cpn_status status = heatmap_write(&map, p->format, r->net->name, subtitle, p->out.stream);
    heatmap_free(&map);
    free(subtitle);
    return status;
}

static cpn_status write_report(const order *o, const product *p, const results *r) {
    json_t *document = results_document(r);
    char *line = report_command(o->given->word_count, o->given->words);
    cpn_status status = report_write(document, line, p->out.stream);
    free(line);
    json_decref(document);
    return status;
}

static cpn_status write_product(const order *o, product *p, const results *r) {
    cpn_status status = output_open(&p->out);
    if (status != CPN_OK) return status;
    if (p->kind == TABLE) results_write_csv(r, p->out.stream);
    else if (p->kind == REPORT) status = write_report(o, p, r);
    else status = write_heatmap(o, p, r);
    if (status == CPN_OK) return output_close(&p->out);
    output_abandon(&p->out);
    return status;
}

/* The user's choice; else the first without arrows of those written to files, or of all. */
static size_t monitor_to_show(const order *o, const results *r) {
    if (o->shown_monitor != NO_MONITOR) return o->shown_monitor;
    for (const product *p = o->products; p < o->products + o->count; p++)
        if (p->kind == HEATMAP && !heatmap_has_arrows(r->monitors[p->monitor])) return p->monitor;
    for (size_t i = 0; i < o->net->monitor_count; i++)
        if (o->net->monitors[i]->has_map && !heatmap_has_arrows(r->monitors[i])) return i;
    return NO_MONITOR;
}

static void print_summary(const order *o, const results *r, double wall_seconds) {
    if (o->trace && o->trace->standard == stdout) putchar('\n');
    if (r->workload) {
        workload_print(r->workload, r->net, r->monitors);
        putchar('\n');
    }
    results_print(r, wall_seconds);
    size_t shown = monitor_to_show(o, r);
    if (shown != NO_MONITOR) {
        heatmap map = heatmap_make(r->monitors[shown]);
        heatmap_print(&map);
        heatmap_free(&map);
    }
    if (r->profile) results_print_profile(r);
    const char *gap = model_output_print(o->net, r->run, o->given, "\n") ? "" : "\n";
    for (const product *p = o->products; p < o->products + o->count; p++) {
        if (!p->out.written || p->out.standard) continue;
        fputs(gap, stdout);
        terminal_line(stdout, STYLE_PLAIN, "Wrote %s", p->out.path);
        gap = "";
    }
}

/* Standard output has only JSON Lines. */
static void end_stream(const order *o, const results *r) {
    if (o->given->json) {
        json_t *document = results_document(r);
        document_write(document, stdout);
        putchar('\n');
        json_decref(document);
    } else if (cpn_run_pacing(r->run)) results_print_pacing(cpn_run_pacing(r->run), stderr);
}

/* One file that fails loses neither the others nor the figures. */
static cpn_status deliver(const order *o, const results *r, double wall_seconds) {
    cpn_status status = CPN_OK;
    for (product *p = o->products; p < o->products + o->count; p++) {
        cpn_status written = p->kind == TRACE ? CPN_OK : write_product(o, p, r);
        if (status == CPN_OK) status = written;
    }
    if (o->given->stream) end_stream(o, r);
    else if (o->given->json) document_print(results_document(r));
    else if (!o->stdout_is_taken) print_summary(o, r, wall_seconds);
    else return status;
    cpn_status printed = o->given->stream ? realtime_end_stream() : output_finish_stdout();
    return status == CPN_OK ? printed : status;
}

/* ---- The command ---- */

/* A precision that was not reached is a limit. */
static cpn_status tell_warnings(const results *r) {
    cpn_status status = CPN_OK;
    for (size_t i = 0; i < json_array_size(r->warnings); i++) {
        const json_t *warning = json_array_get(r->warnings, i);
        complain_mildly("warning", "%s", document_get_string(warning, "message"));
        if (strcmp(document_get_string(warning, "kind"), "imprecise") == 0) status = CPN_LIMIT;
    }
    return status;
}

static cpn_status fulfil(order *o, const cpn_net *net) {
    cpn_status status = measure_check(net, o->given);
    if (status == CPN_OK) status = take_order(o);
    if (status != CPN_OK) return status;
    model_output_warn(o->net, o->given);
    realtime_warn(o->net, o->given);
    double start = signals_seconds();
    results r;
    status = o->given->replications.value.integer > 1 ? replicate(net, o->workload, o->given, &r)
                                                      : measure(net, o->workload, o->given, o->trace, 0, &r);
    if (status != CPN_OK) return status;
    status = deliver(o, &r, signals_seconds() - start);
    cpn_status warned = tell_warnings(&r);
    results_free(&r);
    cpn_run_free(r.run);
    return status == CPN_OK ? warned : status;
}

static cpn_status run_once(const options *given) {
    cpn_net *net;
    workload *w;
    cpn_status status = load_given_net(given, &net, &w);
    if (status != CPN_OK) return status;
    order o = {.given = given,
               .net = cpn_net_describe(net),
               .workload = w,
               .products = new_array(given->heatmaps.count + PRODUCT_KINDS, sizeof(product)),
               .shown_monitor = NO_MONITOR,
               .stdout_is_taken = given->json || given->stream};
    status = fulfil(&o, net);
    for (size_t i = 0; i < o.count; i++) output_free(&o.products[i].out);
    free(o.products);
    workload_free(w);
    cpn_net_free(net);
    return status;
}

const command run_command = {
    .name = "run",
    .operands = "NET [name=value ...]",
    .summary = "Simulate once, or --replications N times.",
    .description =
        "Simulates NET, which is a path or a name that `cpnoc show` lists, and prints its monitors and "
        "a heatmap. Ctrl-C stops early and gives the results so far.\n\n"
        "name=value sets a parameter or a slot, in CPN ML as people type it. client[2,3].load=0.9 "
        "sets one instance, and client[*,0].load=0.9 a row.",
    .examples =
        (const char *const[]){"line_switched load=0.5 router=adaptive_xy --heatmap link_load=links.svg",
                              "line_switched width=8 height=8 --until 1e6 --json", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_RUN | FLAGS_STATISTICS | FLAGS_RESULTS | FLAGS_JSON,
    .perform = run_once,
};
