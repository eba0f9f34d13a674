#define _GNU_SOURCE /* for the set of cores */
#include "sweep/crew.h"

#include "common/complain.h"
#include "common/signals.h"
#include "sweep/channel.h"
#include "sweep/outcome.h"

#include <errno.h>
#include <poll.h>
#include <sched.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

enum { MOST_JOBS = 512, WAIT_MILLISECONDS = 100 };

typedef struct member {
    channel line;
    pid_t process; /* 0 for another rank, or if it has not started */
    bool is_busy;
    size_t ticket;
    double done;
} member;

struct crew {
    const options *given;
    member *members;
    struct pollfd *waits;
    size_t count, busy;
    size_t turn; /* whose answer is looked for first, so that none waits for ever */
};

static size_t core_count(void) {
    cpu_set_t allowed;
    long count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                     : sysconf(_SC_NPROCESSORS_ONLN);
    return count > 0 ? (size_t)count : 1;
}

crew *crew_new(const options *given, const ranks *others) {
    size_t remote = others ? others->count : 0;
    size_t local = remote ? 1 : given->jobs.given ? (size_t)given->jobs.value.integer : core_count();
    crew *c = new_array(1, sizeof *c);
    c->given = given;
    c->count = remote + (local < MOST_JOBS ? local : MOST_JOBS);
    c->members = new_array(c->count, sizeof *c->members);
    c->waits = new_array(c->count, sizeof *c->waits);
    for (size_t i = 0; i < c->count; i++) c->members[i].line.socket = i < remote ? others->sockets[i] : -1;
    return c;
}

size_t crew_size(const crew *c) { return c->count; }
size_t crew_busy(const crew *c) { return c->busy; }

double crew_progress(const crew *c) {
    double done = 0;
    for (const member *m = c->members; m < c->members + c->count; m++) done += m->is_busy ? m->done : 0;
    return done;
}

/* ---- Processes ---- */

static cpn_status start(crew *c, member *m) {
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0) return CPN_LIMIT;
    pid_t process = signals_fork();
    if (process == 0) {
        /* A worker sees the end of its input only when nobody else holds the other side. */
        for (member *other = c->members; other < c->members + c->count; other++) channel_close(&other->line);
        close(ends[0]);
        worker_serve(c->given, ends[1]);
        _exit(EXIT_SUCCESS);
    }
    int error = errno;
    close(ends[1]);
    if (process < 0) close(ends[0]);
    else *m = (member){.line = {.socket = ends[0]}, .process = process};
    errno = error;
    return process < 0 ? CPN_LIMIT : CPN_OK;
}

/* Gives its status, as waitpid() does. */
static int dismiss(member *m) {
    int status = 0;
    channel_close(&m->line);
    while (m->process && waitpid(m->process, &status, 0) < 0 && errno == EINTR) continue;
    m->process = 0;
    return status;
}

void crew_free(crew *c) {
    for (const member *m = c->members; m < c->members + c->count; m++)
        if (m->process && m->is_busy) kill(m->process, SIGINT);
    for (member *m = c->members; m < c->members + c->count; m++) dismiss(m);
    free(c->members);
    free(c->waits);
    free(c);
}

/* ---- Errands ---- */

cpn_status crew_assign(crew *c, const errand *e, size_t ticket) {
    member *m = c->members;
    while (m->is_busy) m++;
    char *request = worker_request(e);
    cpn_status status = CPN_OK;
    if (m->line.socket < 0 || !channel_send(&m->line, request)) {
        dismiss(m);
        status = start(c, m);
        if (status == CPN_OK) channel_send(&m->line, request);
        else complain("cannot start another job: %s; lower `--jobs`", strerror(errno));
    }
    free(request);
    if (status != CPN_OK) return status;
    m->is_busy = true;
    m->ticket = ticket;
    m->done = 0;
    c->busy++;
    return CPN_OK;
}

static char *mourn(member *m) {
    int status = dismiss(m);
    char *error = WIFSIGNALED(status) ? new_string("error: the run was ended by signal %d (%s)",
                                                   WTERMSIG(status), strsignal(WTERMSIG(status)))
                  : WEXITSTATUS(status) == CPN_LIMIT
                      ? new_string("error: the process that made the run was out of memory")
                      : new_string("error: the process that made the run ended before it");
    if (WIFSIGNALED(status) && WTERMSIG(status) == SIGKILL)
        extend_string(&error, "\n  the machine may be out of memory: lower `--jobs`");
    char *outcome = outcome_of_failure(CPN_LIMIT, error);
    free(error);
    return outcome;
}

static char *hear(member *m) {
    if (!channel_read(&m->line)) return signals_interrupted() ? NULL : mourn(m);
    for (;;) {
        char *message = channel_take(&m->line);
        if (!message || *message != WORKER_NOTE) return message;
        m->done = strtod(message + 1, NULL);
        free(message);
    }
}

char *crew_collect(crew *c, size_t *ticket) {
    for (size_t i = 0; i < c->count; i++)
        c->waits[i] =
            (struct pollfd){.fd = c->members[i].is_busy ? c->members[i].line.socket : -1, .events = POLLIN};
    if (poll(c->waits, c->count, WAIT_MILLISECONDS) <= 0) return NULL;
    for (size_t tried = 0; tried < c->count; tried++) {
        c->turn = (c->turn + 1) % c->count;
        member *m = &c->members[c->turn];
        char *answer = c->waits[c->turn].revents ? hear(m) : NULL;
        if (!answer) continue;
        m->is_busy = false;
        c->busy--;
        *ticket = m->ticket;
        return answer;
    }
    return NULL;
}
