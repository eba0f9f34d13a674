#include "sweep/ranks.h"

#include "common/complain.h"
#include "common/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#define RELAY "cpnoc-mpi"

static size_t variable(const char *name) {
    const char *value = getenv(name);
    return value ? strtoul(value, NULL, 10) : 0;
}

bool ranks_is_follower(void) { return variable("OMPI_COMM_WORLD_RANK") > 0; }

/* NULL if it is not beside this program. */
static char *find_relay(void) {
    char *path = realpath("/proc/self/exe", NULL);
    if (!path) exit_if_out_of_memory(errno);
    if (!path) return NULL;
    *strrchr(path, '/') = '\0';
    extend_string(&path, "/" RELAY);
    if (access(path, X_OK) == 0) return path;
    free(path);
    return NULL;
}

/* Thousands of ranks need more sockets than a process gets by default. */
static void allow_many_files(void) {
    struct rlimit limit;
    if (getrlimit(RLIMIT_NOFILE, &limit) != 0) return;
    limit.rlim_cur = limit.rlim_max;
    setrlimit(RLIMIT_NOFILE, &limit);
}

/* The relay's arguments are the numbers of its ends of the sockets. */
static bool start_relay(ranks *r, size_t count, char **command) {
    int *far_ends = new_array(count, sizeof *far_ends), ends[2];
    for (; r->count < count && socketpair(AF_UNIX, SOCK_STREAM, 0, ends) == 0; r->count++) {
        fcntl(ends[0], F_SETFD, FD_CLOEXEC);
        r->sockets[r->count] = ends[0];
        far_ends[r->count] = ends[1];
        command[r->count + 1] = new_string("%d", ends[1]);
    }
    r->relay = r->count == count ? signals_fork() : -1;
    if (r->relay == 0) {
        execv(command[0], command);
        complain("cannot start `%s`: %s", command[0], strerror(errno));
        _exit(EXIT_FAILURE);
    }
    if (r->relay < 0) complain("cannot reach the other ranks: %s", strerror(errno));
    for (size_t i = 0; i < r->count; i++) close(far_ends[i]);
    free(far_ends);
    return r->relay > 0;
}

cpn_status ranks_join(ranks *r) {
    size_t size = variable("OMPI_COMM_WORLD_SIZE");
    *r = (ranks){0};
    if (size < 2) return CPN_OK;
    char *relay = find_relay();
    if (!relay) {
        complain("this cpnoc was built without MPI, so it cannot share a sweep among %zu ranks", size);
        return complain_further(
            "install Open MPI (libopenmpi-dev on Debian) and build again, or use `--shard`");
    }
    size_t count = ranks_is_follower() ? 1 : size - 1;
    char **command = new_array(count + 2, sizeof *command);
    command[0] = relay;
    r->sockets = new_array(count, sizeof *r->sockets);
    allow_many_files();
    bool started = start_relay(r, count, command);
    for (size_t i = 0; i <= count; i++) free(command[i]);
    free((void *)command);
    return started ? CPN_OK : CPN_LIMIT;
}

void ranks_leave(ranks *r, bool orderly) {
    if (r->relay > 0 && !orderly) kill(r->relay, SIGKILL);
    while (r->relay > 0 && waitpid(r->relay, NULL, 0) < 0 && errno == EINTR) continue;
    free(r->sockets);
    *r = (ranks){0};
}
