#include "common/signals.h"

#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <time.h>
#include <unistd.h>

/* timeout(1) and its like signal a process and then its group, which must count as one Ctrl-C. */
#define ECHO_SECONDS 0.05

/* Atomic, because a handler may run on any of the library's threads. */
static _Atomic(const char *) unfinished_file;
static _Atomic double interrupted_at;
static atomic_bool interrupted;

double signals_seconds(void) {
    struct timespec now = {0};
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec * 1e-9;
}

static void handle(int number, void (*handler)(int)) {
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

static void remove_unfinished_file(void) {
    const char *path = unfinished_file;
    if (path) unlink(path);
}

static void end_program(int number) {
    remove_unfinished_file();
    handle(number, SIG_DFL);
    raise(number);
}

static void note_interrupt(int number) {
    if (!interrupted) {
        interrupted_at = signals_seconds();
        interrupted = true;
    } else if (signals_seconds() - interrupted_at > ECHO_SECONDS) {
        end_program(number);
    }
}

void signals_set_up(void) {
    static const int fatal[] = {SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGXCPU};
    for (size_t i = 0; i < sizeof fatal / sizeof *fatal; i++) {
        struct sigaction before; /* nohup(1) must keep its effect */
        if (sigaction(fatal[i], NULL, &before) == 0 && before.sa_handler != SIG_IGN)
            handle(fatal[i], end_program);
    }
    handle(SIGPIPE, SIG_IGN);
    handle(SIGXFSZ, SIG_IGN);
    atexit(remove_unfinished_file);
}

void signals_guard_file(const char *path) { unfinished_file = path; }

void signals_defer_interrupt(void) { handle(SIGINT, note_interrupt); }

bool signals_interrupted(void) { return interrupted; }

pid_t signals_fork(void) {
    pid_t parent = getpid();
    if (fflush(NULL) != 0) return -1;
    pid_t child = fork();
    if (child != 0) return child;
    signals_guard_file(NULL);
    if (prctl(PR_SET_PDEATHSIG, SIGKILL) != 0 || getppid() != parent) _exit(EXIT_FAILURE);
    return 0;
}
