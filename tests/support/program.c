#include "support/program.h"
#include "support/test.h"

#include <dirent.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

enum { OUT, ERR, STREAMS, CHUNK = 65536, MOST_ARGUMENTS = 64, MOST_SHOWN = 4000 };

static void insist(bool holds, const char *what) {
    if (holds) return;
    perror(what);
    abort();
}

typedef struct capture {
    char *bytes;
    size_t length;
} capture;

static capture capture_new(void) {
    capture c = {calloc(1, 1), 0};
    insist(c.bytes, "calloc");
    return c;
}

/* False at the end, which a terminal reports as an error. */
static bool capture_more(capture *c, int descriptor) {
    char *larger = realloc(c->bytes, c->length + CHUNK + 1);
    insist(larger, "realloc");
    c->bytes = larger;
    ssize_t count = read(descriptor, c->bytes + c->length, CHUNK);
    if (count > 0) c->length += (size_t)count;
    c->bytes[c->length] = '\0';
    return count > 0;
}

/* ---- Running ---- */

/* Each stream gets the parent's end, or -1, and then the child's. */
static void connect_streams(const program_setup *setup, int ends[STREAMS][2]) {
    if (setup->terminal_width) {
        int master = posix_openpt(O_RDWR | O_NOCTTY);
        insist(master >= 0 && grantpt(master) == 0 && unlockpt(master) == 0, "posix_openpt");
        int slave = open(ptsname(master), O_RDWR | O_NOCTTY);
        struct winsize size = {.ws_row = 24, .ws_col = setup->terminal_width};
        insist(slave >= 0 && ioctl(slave, TIOCSWINSZ, &size) == 0, "terminal");
        memcpy(ends, (int[STREAMS][2]){{master, slave}, {-1, dup(slave)}}, sizeof(int[STREAMS][2]));
        return;
    }
    insist(pipe(ends[OUT]) == 0 && pipe(ends[ERR]) == 0, "pipe");
    if (setup->stdout_closed) {
        close(ends[OUT][0]);
        ends[OUT][0] = -1;
    }
}

static void change_environment(const char *const *changes) {
    for (; changes && *changes; changes++)
        insist((strchr(*changes, '=') ? putenv((char *)*changes) : unsetenv(*changes)) == 0, *changes);
}

static void become_program(const program_setup *setup, int ends[STREAMS][2], const char *const *arguments) {
    const char *words[MOST_ARGUMENTS + 2] = {setup->program ? setup->program : CPNOC_PROGRAM};
    for (size_t i = 0; arguments[i]; i++) {
        insist(i < MOST_ARGUMENTS, "too many arguments");
        words[i + 1] = arguments[i];
    }
    int out =
        setup->stdout_file ? open(setup->stdout_file, O_WRONLY | O_CREAT | O_APPEND, 0666) : ends[OUT][1];
    insist(out >= 0 && dup2(out, STDOUT_FILENO) >= 0 && dup2(ends[ERR][1], STDERR_FILENO) >= 0, "dup2");
    for (int stream = OUT; stream < STREAMS; stream++) {
        if (ends[stream][0] >= 0) close(ends[stream][0]);
        close(ends[stream][1]);
    }
    insist(!setup->stdin_file || freopen(setup->stdin_file, "r", stdin), "freopen");
    struct rlimit limit = {(rlim_t)setup->file_size_limit, (rlim_t)setup->file_size_limit};
    insist(!setup->file_size_limit || setrlimit(RLIMIT_FSIZE, &limit) == 0, "setrlimit");
    change_environment(setup->environment);
    execv(words[0], (char *const *)words);
    insist(false, words[0]);
}

static void collect(pid_t child, const char *interrupt_after, struct pollfd *streams, capture *captures) {
    while (streams[OUT].fd >= 0 || streams[ERR].fd >= 0) {
        insist(poll(streams, STREAMS, -1) > 0, "poll");
        for (int i = OUT; i < STREAMS; i++) {
            if (streams[i].revents && !capture_more(&captures[i], streams[i].fd)) {
                close(streams[i].fd);
                streams[i].fd = -1;
            }
            if (interrupt_after && strstr(captures[i].bytes, interrupt_after)) {
                kill(child, SIGINT);
                interrupt_after = NULL;
            }
        }
    }
}

program_result program_run(program_setup setup, const char *const *arguments) {
    int ends[STREAMS][2];
    connect_streams(&setup, ends);
    pid_t child = fork();
    insist(child >= 0, "fork");
    if (child == 0) become_program(&setup, ends, arguments);
    close(ends[OUT][1]);
    close(ends[ERR][1]);

    struct pollfd streams[STREAMS] = {{ends[OUT][0], POLLIN, 0}, {ends[ERR][0], POLLIN, 0}};
    capture captures[STREAMS] = {capture_new(), capture_new()};
    collect(child, setup.interrupt_after, streams, captures);
    int status = 0;
    insist(waitpid(child, &status, 0) == child, "waitpid");
    status = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
    return (program_result){status, captures[OUT].bytes, captures[ERR].bytes};
}

/* ---- Results ---- */

void program_free(program_result *r) {
    free(r->out);
    free(r->err);
    r->out = r->err = NULL;
}

static void print_result(const program_result *r) {
    printf("\nstatus %d\n---- stdout\n%.*s\n---- stderr\n%.*s\n", r->status, MOST_SHOWN, r->out, MOST_SHOWN,
           r->err);
}

bool program_ended(program_result *r, int status, const char *words) {
    bool as_expected = r->status == status && strstr(status ? r->err : r->out, words);
    if (!as_expected) {
        printf("\nexpected status %d and \"%s\", but got", status, words);
        print_result(r);
    }
    program_free(r);
    return as_expected;
}

json_t *program_json(program_result *r) {
    json_t *document = r->status == 0 ? json_loads(r->out, JSON_REJECT_DUPLICATES, NULL) : NULL;
    if (!document) print_result(r);
    program_free(r);
    return document;
}

json_t *program_part(json_t *document, const char *path) {
    while (document && *path) {
        size_t length = strcspn(path, "/");
        document = json_is_array(document) ? json_array_get(document, strtoul(path, NULL, 10))
                                           : json_object_getn(document, path, length);
        path += length + (path[length] == '/');
    }
    return document;
}

double program_number(json_t *document, const char *path) {
    json_t *part = program_part(document, path);
    return json_is_number(part) ? json_number_value(part) : NAN;
}

const char *program_string(json_t *document, const char *path) {
    json_t *part = program_part(document, path);
    return json_is_string(part) ? json_string_value(part) : "";
}

/* ---- Files ---- */

static char scratch_folder[PATH_MAX];

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void remove_scratch(void) { nftw(scratch_folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS); }

void scratch_enter(void) {
    const char *base = getenv("TMPDIR");
    snprintf(scratch_folder, sizeof scratch_folder, "%s/cpnoc-test-XXXXXX",
             base && *base == '/' ? base : "/tmp");
    insist(mkdtemp(scratch_folder) && chdir(scratch_folder) == 0 && atexit(remove_scratch) == 0,
           scratch_folder);
}

void scratch_write(const char *path, const char *content) {
    keep_seed(path, content, strlen(content));
    FILE *file = fopen(path, "w");
    insist(file, path);
    insist(fputs(content, file) >= 0, path);
    insist(fclose(file) == 0, path);
}

char *scratch_read(const char *path) {
    capture content = capture_new();
    int descriptor = open(path, O_RDONLY);
    if (descriptor < 0) return content.bytes;
    while (capture_more(&content, descriptor)) {
    }
    close(descriptor);
    return content.bytes;
}

bool scratch_holds(const char *path, const char *content) {
    char *found = scratch_read(path);
    bool same = strcmp(found, content) == 0;
    if (!same) printf("\n---- %s holds\n%.*s\n", path, MOST_SHOWN, found);
    free(found);
    return same;
}

int scratch_count(const char *folder) {
    DIR *entries = opendir(folder);
    if (!entries) return 0;
    int count = 0;
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries))
        count += strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0;
    closedir(entries);
    return count;
}
