/* cpnoc sweep */
#include "commands/command.h"
#include "common/complain.h"
#include "common/numeral.h"
#include "common/signals.h"
#include "sweep/deal.h"
#include "sweep/pool.h"
#include "sweep/study.h"

#include <stdlib.h>
#include <string.h>

/* ---- Before the runs ---- */

/* 0/N is N/N, so that a job array may count from 0 or from 1. */
static cpn_status read_shard(study *s, const char *text) {
    size_t length = strcspn(text, "/");
    char *first = new_string("%.*s", (int)length, text);
    cpn_number index = {0}, count = {0};
    bool is_read = text[length] && !numeral_read(first, &index) && !numeral_read(text + length + 1, &count);
    free(first);
    if (!is_read || !index.is_integer || !count.is_integer || !count.integer || count.integer > MAX_POINTS ||
        index.integer > count.integer)
        return complain("`--shard` takes `I/N`, with I from 1 to N and N up to %s, not `%s`",
                        numeral_grouped(MAX_POINTS).text, text);
    s->shard_count = (size_t)count.integer;
    s->shard = ((size_t)index.integer + s->shard_count - 1) % s->shard_count;
    return CPN_OK;
}

static cpn_status check_flags(study *s) {
    const options *given = s->given;
    if (given->compare && pool_size(given) < 2) {
        complain("`--compare` pairs replications, so it needs two or more");
        return complain_further("add `--replications 10`");
    }
    return given->shard ? read_shard(s, given->shard) : CPN_OK;
}

static cpn_status prepare(study *s) {
    cpn_status status = check_flags(s);
    if (status == CPN_OK) status = grid_read(&s->grid, &s->given->settings);
    if (status == CPN_OK) status = spool_open(&s->spool, s->grid.point_count);
    if (status == CPN_OK) status = survey(s);
    if (status == CPN_OK) status = analysis_prepare(s);
    if (status == CPN_OK) status = saturation_prepare(s);
    if (status == CPN_OK) status = deliver_prepare(s);
    return status == CPN_OK && s->given->out ? folder_resume(s) : status;
}

/* ---- The runs ---- */

static bool is_wanted(const study *s, size_t point) {
    return point % s->shard_count == s->shard && s->spool.entries[point].state == POINT_MISSING;
}

static size_t count_wanted(const study *s) {
    size_t count = 0;
    for (size_t point = 0; point < s->grid.point_count; point++) count += is_wanted(s, point);
    return count;
}

static json_t *describe_point(void *user, size_t turn) {
    const study *s = user;
    size_t point = study_point_in_turn(s, turn);
    return is_wanted(s, point) ? grid_settings(&s->grid, point) : NULL;
}

static cpn_status accept_point(void *user, size_t turn, const char *outcome) {
    study *s = user;
    size_t point = study_point_in_turn(s, turn);
    cpn_status status = sources_check(&s->files);
    if (status != CPN_OK) return status;
    status = s->given->out ? folder_store(s, point, outcome) : CPN_OK;
    return spool_put(&s->spool, point, outcome) == CPN_OK ? status : CPN_BAD_INPUT;
}

static cpn_status run_points(study *s, ranks *others) {
    const options *given = s->given;
    size_t shapes = study_shape_count(s) * s->shard_count;
    agenda points = {.count = s->grid.point_count,
                     .wanted = count_wanted(s),
                     .alike = (s->grid.point_count + shapes - 1) / shapes,
                     .keep_whole = given->json || given->report || given->out || given->reference,
                     .describe = describe_point,
                     .accept = accept_point,
                     .user = s};
    crew *workers = crew_new(given, others);
    cpn_status status = deal(workers, given, &points);
    if (status == CPN_OK && given->saturation && !signals_interrupted())
        status = saturation_search(s, workers);
    bool is_idle = !crew_busy(workers);
    crew_free(workers);
    ranks_leave(others, is_idle);
    return status;
}

static void tell_of_interruption(const study *s) {
    size_t left = count_wanted(s);
    complain_mildly("note", "interrupted with %zu point%s to go; %s", left, numeral_plural(left),
                    s->given->out ? "the same command resumes" : "with `--out DIR` a sweep can be resumed");
}

static cpn_status lead(const options *given) {
    study s = study_new(given);
    ranks others = {0};
    cpn_status status = prepare(&s);
    if (status == CPN_OK && !given->shard) status = ranks_join(&others);
    if (status == CPN_OK) {
        status = run_points(&s, &others);
        /* Empty results must not replace those of an earlier sweep. */
        bool has_nothing = status != CPN_OK && s.spool.counts[POINT_MISSING] == s.grid.point_count;
        cpn_status delivered = has_nothing ? status : deliver(&s);
        if (signals_interrupted()) tell_of_interruption(&s);
        if (status == CPN_OK) status = delivered;
    }
    ranks_leave(&others, false);
    study_free(&s);
    return status;
}

static cpn_status follow(const options *given) {
    ranks first;
    cpn_status status = ranks_join(&first);
    if (status == CPN_OK && first.count) worker_serve(given, first.sockets[0]);
    ranks_leave(&first, status == CPN_OK);
    return status;
}

static cpn_status sweep(const options *given) {
    return ranks_is_follower() && !given->shard ? follow(given) : lead(given);
}

const command sweep_command = {
    .name = "sweep",
    .operands = "NET [name=values ...]",
    .summary = "Simulate every combination of values.",
    .description =
        "Simulates NET for every combination of the values, on all cores or on the ranks of mpirun, and "
        "prints a row for each. All points have the same seeds, so designs see the same traffic. Ctrl-C "
        "keeps what is done.\n\n"
        "a,b,c lists values, and commas inside brackets or quotes do not split. from:to:step is a range "
        "that includes its end.",
    .examples =
        (const char *const[]){"line_switched router=xy,adaptive_xy load=0.1:0.9:0.1 --report study.html",
                              "line_switched router=xy,adaptive_xy --replications 10 --compare router", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_RUN | FLAGS_STATISTICS | FLAGS_SWEEP | FLAGS_STUDY | FLAGS_JSON,
    .perform = sweep,
};
