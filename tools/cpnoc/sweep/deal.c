#include "sweep/deal.h"

#include "common/numeral.h"
#include "common/progress.h"
#include "common/signals.h"
#include "common/terminal.h"
#include "sweep/outcome.h"
#include "sweep/pool.h"

#include <math.h>
#include <stdlib.h>

#define SECONDS_BETWEEN_NEWS 0.2

/* A point that waits for some of its replications. */
typedef struct open_point {
    struct open_point *next;
    size_t point;
    pool *pool;
} open_point;

typedef struct dealer {
    crew *crew;
    const options *given;
    const agenda *agenda;
    size_t replications;
    size_t point; /* that is being dealt, as `next` describes */
    errand next;
    open_point *open;
    size_t runs_dealt, runs_done, points_done, points_failed;
    double start, last_news;
} dealer;

/* ---- Dealing ---- */

static bool find_next(dealer *d) {
    const agenda *a = d->agenda;
    if (d->next.settings) return true;
    while (d->point < a->count && !(d->next.settings = a->describe(a->user, d->point))) d->point++;
    return d->point < a->count;
}

static double repeats_of_next(const dealer *d) {
    size_t runs = d->agenda->wanted * d->replications;
    return fmin((double)(d->agenda->alike * d->replications), (double)(runs - d->runs_dealt)) - 1;
}

static cpn_status deal_next(dealer *d) {
    d->next.repeats = repeats_of_next(d);
    cpn_status status = crew_assign(d->crew, &d->next, d->point * d->replications + d->next.replication);
    d->runs_dealt++;
    if (++d->next.replication < d->replications) return status;
    json_decref(d->next.settings);
    d->next.settings = NULL;
    d->next.replication = 0;
    d->point++;
    return status;
}

/* ---- Collecting ---- */

static void clear_news(dealer *d) {
    if (d->last_news > 0) progress_clear();
    d->last_news = 0;
}

static cpn_status accept_outcome(dealer *d, size_t point, const char *outcome) {
    d->points_done++;
    d->points_failed += outcome_is_failure(outcome);
    return d->agenda->accept(d->agenda->user, point, outcome);
}

static cpn_status close_point(dealer *d, open_point **link, bool is_wanted) {
    open_point *closed = *link;
    char *outcome = pool_finish(closed->pool, d->agenda->keep_whole);
    cpn_status status = outcome && is_wanted ? accept_outcome(d, closed->point, outcome) : CPN_OK;
    *link = closed->next;
    free(outcome);
    free(closed);
    return status;
}

static cpn_status file_answer(dealer *d, size_t ticket, const char *answer) {
    size_t point = ticket / d->replications;
    d->runs_done++;
    if (d->replications == 1) return accept_outcome(d, point, answer);
    open_point **link = &d->open;
    while (*link && (*link)->point != point) link = &(*link)->next;
    if (!*link) {
        *link = new_array(1, sizeof **link);
        **link = (open_point){NULL, point, pool_new(d->given)};
    }
    pool_add((*link)->pool, ticket % d->replications, answer);
    return pool_count((*link)->pool) == d->replications ? close_point(d, link, true) : CPN_OK;
}

static void show_news(dealer *d) {
    double now = signals_seconds(), spent = now - d->start;
    if (!d->next.report_progress || spent < QUIET_SECONDS || now - d->last_news < SECONDS_BETWEEN_NEWS)
        return;
    size_t wanted = d->agenda->wanted;
    double done = ((double)d->runs_done + crew_progress(d->crew)) / (double)(wanted * d->replications);
    char *line = new_string("%3.0f%%, ", floor(100 * done));
    if (done > 0) progress_add_time_left(&line, ceil(spent * (1 - done) / done));
    if (wanted == 1 && d->replications > 1)
        extend_string(&line, "%zu of %zu replications", d->runs_done, d->replications);
    else extend_string(&line, "%zu of %zu point%s", d->points_done, wanted, numeral_plural(wanted));
    if (d->points_failed) extend_string(&line, ", %zu failed", d->points_failed);
    progress_show(line);
    d->last_news = now;
}

static cpn_status keep_crew_busy(dealer *d) {
    cpn_status status = CPN_OK;
    while (status == CPN_OK && !signals_interrupted() && crew_busy(d->crew) < crew_size(d->crew) &&
           find_next(d))
        status = deal_next(d);
    return status;
}

cpn_status deal(crew *c, const options *given, const agenda *a) {
    dealer d = {
        .crew = c, .given = given, .agenda = a, .replications = pool_size(given), .start = signals_seconds()};
    d.next = (errand){.keep_whole = a->keep_whole, .report_progress = terminal_is_capable(stderr)};
    signals_defer_interrupt();
    cpn_status status = keep_crew_busy(&d);
    while (status == CPN_OK && crew_busy(c) && !signals_interrupted()) {
        size_t ticket = 0;
        char *answer = crew_collect(c, &ticket);
        /* The worker gets its next errand before its answer is dealt with. */
        cpn_status dealt = keep_crew_busy(&d);
        status = answer ? file_answer(&d, ticket, answer) : CPN_OK;
        if (status == CPN_OK) status = dealt;
        free(answer);
        show_news(&d);
    }
    clear_news(&d);
    while (d.open) {
        cpn_status closed = close_point(&d, &d.open, a->keep_partial && status == CPN_OK);
        if (status == CPN_OK) status = closed;
    }
    json_decref(d.next.settings);
    return status;
}
