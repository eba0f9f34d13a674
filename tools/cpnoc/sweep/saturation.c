/* Finding where each design saturates: the sweep's own points bracket the value, and further runs halve the
 * bracket. All designs take each step side by side. */
#include "common/complain.h"
#include "common/document.h"
#include "common/guess.h"
#include "common/numeral.h"
#include "common/signals.h"
#include "results/results.h"
#include "sweep/deal.h"
#include "sweep/outcome.h"
#include "sweep/study.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define TOLERANCE 0.01 /* the width of the last bracket, as a share of its ends */
enum { MOST_STEPS = 12 };

/* --knee MONITOR=FACTOR */
typedef struct knee {
    char *monitor; /* NULL if there is none */
    double factor;
} knee;

typedef struct search {
    size_t point;        /* the design's first */
    double below, above; /* NaN if none is known */
    double ceiling;      /* of the knee's monitor; likewise */
    double probe;        /* NaN once the search has ended */
    bool is_whole;
} search;

typedef struct searches {
    study *study;
    const axis *axis;
    knee knee;
    search *all;
    size_t count;
} searches;

static double value_at(const axis *a, size_t index) {
    return json_number_value(json_array_get(a->values, index));
}

static knee read_knee(const char *text) {
    const char *sign = text ? strrchr(text, '=') : NULL;
    cpn_number factor = {0};
    if (!sign || numeral_read(sign + 1, &factor) || factor.real <= 1) return (knee){NULL, NAN};
    return (knee){new_string("%.*s", (int)(sign - text), text), factor.real};
}

static cpn_status check_knee(const study *s) {
    knee k = read_knee(s->given->knee);
    if (!k.monitor)
        return complain("`--knee` takes a monitor and a factor above 1, like `latency=3`, not `%s`",
                        s->given->knee);
    guess meant = {.wanted = k.monitor};
    for (void *known = json_object_iter(s->monitors); known;
         known = json_object_iter_next(s->monitors, known))
        guess_offer(&meant, json_object_iter_key(known));
    cpn_status status =
        json_object_get(s->monitors, k.monitor) ? CPN_OK : complain_unknown("monitor", &meant);
    free(k.monitor);
    return status;
}

cpn_status saturation_prepare(const study *s) {
    const options *given = s->given;
    if (!given->saturation) return given->knee ? complain("`--knee` needs `--saturation`") : CPN_OK;
    if (given->shard) return complain("`--saturation` needs all the points, so it cannot go with `--shard`");
    const axis *a = grid_find(&s->grid, given->saturation, "--saturation");
    if (!a) return CPN_BAD_INPUT;
    for (size_t i = 1; i < a->count; i++)
        if (!a->is_numeric || value_at(a, i) <= value_at(a, i - 1))
            return complain("`--saturation` needs the values of `%s` to be rising numbers", a->name);
    return given->knee ? check_knee(s) : CPN_OK;
}

/* ---- One search ---- */

static void judge(const searches *all, search *one, double value, const json_t *head) {
    const json_t *monitor =
        all->knee.monitor ? json_object_get(json_object_get(head, "monitors"), all->knee.monitor) : NULL;
    double level = results_estimate(monitor);
    if (study_warns(head, "overload") || study_warns(head, "deadlock") || level > one->ceiling)
        one->above = value;
    else one->below = value;
    if (isnan(one->ceiling) && level > 0) one->ceiling = all->knee.factor * level;
}

static search bracket(const searches *all, size_t first_point) {
    const axis *a = all->axis;
    search one = {first_point, NAN, NAN, NAN, 0, true};
    for (size_t i = 0; i < a->count && isnan(one.above); i++) {
        json_t *head = spool_result(&all->study->spool, first_point + i * a->stride);
        if (head) judge(all, &one, value_at(a, i), head);
        if (json_is_real(json_object_get(json_object_get(head, "parameters"), a->name))) one.is_whole = false;
        json_decref(head);
    }
    for (size_t i = 0; i < a->count; i++) one.is_whole = one.is_whole && numeral_is_whole(value_at(a, i));
    return one;
}

/* Near the middle, with no more digits than the bracket calls for. */
static void choose_probe(search *one) {
    double width = one->above - one->below, middle = one->below + width / 2;
    bool is_open = !isnan(one->probe) && width > TOLERANCE * fmax(fabs(one->below), fabs(one->above));
    one->probe = NAN;
    if (!is_open || (one->is_whole && width < 2)) return;
    one->probe = one->is_whole ? floor(middle)
                               : strtod(numeral_rounded(middle, (int)floor(log10(width / 4))).text, NULL);
}

static json_t *describe_probe(void *user, size_t index) {
    const searches *all = user;
    const search *one = &all->all[index];
    if (isnan(one->probe)) return NULL;
    char *setting = new_string("%s=%s", all->axis->name, numeral_exact(one->probe).text);
    json_t *settings = grid_settings(&all->study->grid, one->point);
    json_array_set_new(settings, all->axis->setting, json_string_nocheck(setting));
    free(setting);
    return settings;
}

static cpn_status accept_probe(void *user, size_t index, const char *outcome) {
    const searches *all = user;
    search *one = &all->all[index];
    cpn_status status = sources_check(&all->study->files);
    json_t *head = outcome_head(outcome);
    if (outcome_is_failure(outcome)) {
        const char *error = document_get_string(head, "error");
        complain_mildly("warning", "a search for saturation ends early, as `%s=%s` failed: %.*s",
                        all->axis->name, numeral_exact(one->probe).text, (int)strcspn(error, "\n"), error);
        one->probe = NAN;
    } else if (status == CPN_OK) {
        judge(all, one, one->probe, head);
    }
    json_decref(head);
    return status;
}

/* ---- All of them ---- */

static json_t *describe_searches(const searches *all) {
    json_t *list = json_array();
    for (const search *one = all->all; one < all->all + all->count; one++)
        document_append(list, json_pack("{so so so}", "position",
                                        grid_position(&all->study->grid, one->point, all->axis), "below",
                                        document_figure(one->below), "above", document_figure(one->above)));
    char *criterion = new_string("overload or deadlock");
    if (all->knee.monitor)
        extend_string(&criterion, ", or %s above %g times its level at the lowest %s", all->knee.monitor,
                      all->knee.factor, all->axis->name);
    json_t *result = json_pack("{ss so so}", "name", all->axis->name, "criterion", document_string(criterion),
                               "searches", list);
    free(criterion);
    return result;
}

cpn_status saturation_search(study *s, crew *workers) {
    const axis *a = grid_find(&s->grid, s->given->saturation, "--saturation");
    searches all = {s, a, read_knee(s->given->knee),
                    new_array(s->grid.point_count / a->count, sizeof(search)), 0};
    for (size_t point = 0; point < s->grid.point_count; point++)
        if (grid_index(a, point) == 0) all.all[all.count++] = bracket(&all, point);
    cpn_status status = CPN_OK;
    for (int step = 0; step < MOST_STEPS && status == CPN_OK && !signals_interrupted(); step++) {
        agenda probes = {
            .count = all.count, .alike = 1, .describe = describe_probe, .accept = accept_probe, .user = &all};
        for (search *one = all.all; one < all.all + all.count; one++) {
            choose_probe(one);
            if (!isnan(one->probe)) probes.wanted++;
        }
        status = deal(workers, s->given, &probes);
    }
    s->saturation = describe_searches(&all);
    free(all.knee.monitor);
    free(all.all);
    return status;
}
