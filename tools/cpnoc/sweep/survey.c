/* Looking a sweep over before it starts. Only values that are not plain numbers can bring in other files, so
 * one point with each of those shows every file that the sweep will read. */
#include "cli/clobber.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "running/load.h"
#include "running/measure.h"
#include "running/model_output.h"
#include "sweep/capture.h"
#include "sweep/pool.h"
#include "sweep/study.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

/* After this many points that fail alike, the mistake is taken to be in the command. */
enum { MOST_TRIES = 32 };

/* A prime above MAX_POINTS: its multiples visit every point, and spread out at once. */
#define SCATTER UINT64_C(2654435761)

typedef struct surveyor {
    study *study;
    capture errors;
    loader loaded;
    char *said; /* by the last load */
    uint64_t fingerprint;
    bool only_loads; /* the other values, so that no output replaces their files */
} surveyor;

static void mix(surveyor *v, const void *bytes, size_t length) {
    v->fingerprint = XXH3_64bits_withSeed(bytes, length, v->fingerprint);
}

static void mix_text(surveyor *v, const char *text) { mix(v, text, strlen(text) + 1); }

static cpn_status load_point(surveyor *v, size_t point) {
    json_t *settings = grid_settings(&v->study->grid, point);
    options own = options_with_settings(v->study->given, settings);
    own.seed = pool_seed(v->study->given, 0);
    capture_begin(&v->errors);
    cpn_status status = load_again(&v->loaded, &own);
    free(v->said);
    v->said = capture_end(&v->errors);
    free(own.settings.items);
    json_decref(settings);
    return status;
}

static cpn_status note_net(surveyor *v) {
    const cpn_net_info *net = cpn_net_describe(v->loaded.net);
    json_t *parameters = document_parameters(net);
    study_note_parameters(v->study, parameters);
    json_decref(parameters);
    for (size_t i = 0; i < net->monitor_count; i++)
        study_note_monitor(v->study, net->monitors[i]->name, results_kind_name(net->monitors[i]->kind));
    mix(v, &net->fingerprint, sizeof net->fingerprint);
    const workload *w = v->loaded.workload;
    cpn_status status = sources_add(&v->study->files, w ? w->file.path : NULL);
    return status == CPN_OK ? sources_add_net(&v->study->files, net) : status;
}

/* ---- The first point that loads ---- */

static cpn_status load_any(surveyor *v, size_t *point) {
    size_t count = v->study->grid.point_count;
    cpn_status first_status = load_point(v, *point = 0), status = first_status;
    char *first_error = new_string("%s", v->said);
    bool all_alike = true;
    for (size_t i = 1; status != CPN_OK && i < count && !(all_alike && i >= MOST_TRIES); i++) {
        status = load_point(v, *point = (size_t)(i * SCATTER % count));
        all_alike = all_alike && strncmp(v->said, first_error, strcspn(first_error, "\n")) == 0;
    }
    complain_in_lines(status == CPN_OK ? v->said : first_error);
    free(first_error);
    return status == CPN_OK ? CPN_OK : first_status;
}

/* The expression of a parameter that is drawn is code, even if it is a number. */
static bool is_drawn(const cpn_net_info *net, const char *path) {
    const char *dot = strrchr(path, '.');
    for (size_t i = 0; i < net->parameter_count; i++)
        if (strcmp(net->parameters[i]->name, dot ? dot + 1 : path) == 0) return net->parameters[i]->draw;
    return false;
}

/* ---- The other values ---- */

static size_t with_index(const axis *a, size_t point, size_t index) {
    return point - grid_index(a, point) * a->stride + index * a->stride;
}

static cpn_status visit_value(surveyor *v, size_t good_point, const axis *a, size_t index) {
    size_t count = v->study->grid.point_count;
    for (size_t i = 0; i < MOST_TRIES && (!i || i < count / a->count); i++)
        if (load_point(v, with_index(a, (size_t)((good_point + i * SCATTER) % count), index)) == CPN_OK)
            return v->only_loads ? CPN_OK : note_net(v);
    return CPN_OK;
}

static cpn_status visit_values(surveyor *v, size_t good_point) {
    const grid *g = &v->study->grid;
    cpn_status status = CPN_OK;
    for (const axis *a = g->axes; a < g->axes + g->axis_count; a++)
        for (size_t i = 0; status == CPN_OK && !a->is_numeric && i < a->count; i++)
            if (i != grid_index(a, good_point)) status = visit_value(v, good_point, a, i);
    return status;
}

static cpn_status watch_values(study *s) {
    cpn_status status = sources_add_given(&s->files, s->given);
    for (const axis *a = s->grid.axes; a < s->grid.axes + s->grid.axis_count; a++)
        for (size_t i = 0; status == CPN_OK && !a->is_numeric && i < a->count; i++)
            status = sources_add(&s->files, json_string_value(json_array_get(a->values, i)));
    return status;
}

/* All on the command line that can change a figure, but for what a net's own fingerprint covers. */
static void mix_command(surveyor *v) {
    const options *given = v->study->given;
    const optional_number limits[] = {given->until, given->warmup, given->steps, given->instant_limit};
    char *flags =
        new_string("%s %s %zu %d", cpn_version(), v->study->net, pool_size(given), given->auto_warmup);
    for (size_t i = 0; i < sizeof limits / sizeof *limits; i++)
        extend_string(&flags, " %s", limits[i].given ? numeral_of(limits[i].value).text : "-");
    mix_text(v, flags);
    free(flags);
    for (size_t i = 0; i < given->precisions.count; i++) mix_text(v, given->precisions.items[i]);
    for (size_t i = 0; i < given->settings.count; i++) mix_text(v, given->settings.items[i]);
}

static cpn_status look_over(surveyor *v) {
    study *s = v->study;
    const options *given = s->given;
    size_t point = 0;
    cpn_status status = watch_values(s);
    if (status == CPN_OK) status = load_any(v, &point);
    if (status == CPN_OK) status = measure_check(v->loaded.net, given);
    if (status != CPN_OK) return status;
    s->net = new_string("%s", cpn_net_describe(v->loaded.net)->name);
    s->shapes_code = new_array(s->grid.axis_count, sizeof(bool));
    for (size_t i = 0; i < s->grid.axis_count; i++)
        s->shapes_code[i] =
            !s->grid.axes[i].is_numeric || is_drawn(cpn_net_describe(v->loaded.net), s->grid.axes[i].name);
    status = note_net(v);
    load_print_notices(&v->loaded);
    model_output_warn(cpn_net_describe(v->loaded.net), given);

    bool is_kept = given->out || given->shard;
    v->only_loads = !is_kept && !given->minimize.count && !given->maximize.count;
    if (status == CPN_OK && (!v->only_loads || clobber_is_possible())) status = visit_values(v, point);
    mix_command(v);
    if (is_kept) s->fingerprint = new_string("%016" PRIx64, sources_hash(&s->files, v->fingerprint));
    return status;
}

cpn_status survey(study *s) {
    surveyor v = {.study = s};
    cpn_status status = look_over(&v);
    loader_free(&v.loaded);
    free(v.said);
    capture_free(&v.errors);
    return status;
}
