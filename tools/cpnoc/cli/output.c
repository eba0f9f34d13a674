#include "cli/output.h"

#include "cli/clobber.h"
#include "common/complain.h"
#include "common/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MOST_LINKS = 40, MOST_TEMPORARIES = 1000 };

static cpn_status cannot_write(const output *out, int error) {
    exit_if_out_of_memory(error);
    if (out->standard == stdout) return complain("cannot write to standard output: %s", strerror(error));
    return complain("cannot write `%s`: %s", out->path, strerror(error));
}

void output_hold_standard_streams(void) {
    for (int stream = STDIN_FILENO; stream <= STDERR_FILENO; stream++)
        if (fcntl(stream, F_GETFD) < 0) (void)open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
}

/* ---- Paths ---- */

static bool starts_with(const char *string, const char *start) {
    return strncmp(string, start, strlen(start)) == 0;
}

/* With its last slash. */
static int folder_length(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? (int)(slash - path) + 1 : 0;
}

/* Unlike realpath(), this follows a link to a file that is yet to be made. */
static char *follow_links(const char *start) {
    char *path = new_string("%s", start), link[PATH_MAX];
    for (int i = 0; i < MOST_LINKS; i++) {
        ssize_t length = readlink(path, link, sizeof link);
        if (length <= 0) break;
        char *next = new_string("%.*s%.*s", *link == '/' ? 0 : folder_length(path), path, (int)length, link);
        free(path);
        path = next;
    }
    return path;
}

/* The one spelling of a file's path; or NULL, with errno set, if its folder is missing. */
static char *canonical_path(const char *start) {
    char *path = follow_links(start), *folder = new_string("%.*s.", folder_length(path), path);
    char *real = realpath(folder, NULL);
    int error = errno;
    if (real) extend_string(&real, "/%s", path + folder_length(path));
    free(folder);
    free(path);
    errno = error;
    return real;
}

cpn_status output_make_folder(const char *folder) {
    char *path = new_string("%s/", folder);
    int error = 0;
    for (char *slash = strchr(path + 1, '/'); slash && !error; slash = strchr(slash + 1, '/')) {
        struct stat found;
        *slash = '\0';
        int made = mkdir(path, 0777) == 0 ? 0 : errno;
        if (stat(path, &found) != 0) error = made ? made : errno;
        else if (!S_ISDIR(found.st_mode)) error = ENOTDIR;
        *slash = '/';
    }
    free(path);
    return error ? complain("cannot make the folder `%s`: %s", folder, strerror(error)) : CPN_OK;
}

bool output_names_stdout(const char *name) {
    return strcmp(name, "-") == 0 || strcmp(name, "/dev/stdout") == 0 || strcmp(name, "/dev/fd/1") == 0;
}

/* Devices are left out: any number of outputs may go to /dev/null. */
static bool is_behind(FILE *stream, const struct stat *file) {
    struct stat open;
    return !S_ISCHR(file->st_mode) && fstat(fileno(stream), &open) == 0 && open.st_dev == file->st_dev &&
           open.st_ino == file->st_ino;
}

/* ---- Temporary files. These give 0 or an errno. ---- */

static void forget_temporary(output *out) {
    signals_guard_file(NULL);
    free(out->temporary);
    out->temporary = NULL;
}

static int create_temporary(output *out, int *descriptor) {
    int error = EEXIST;
    for (int i = 0; i < MOST_TEMPORARIES && error == EEXIST; i++) {
        out->temporary =
            new_string("%.*s.cpnoc-%ld-%d.tmp", folder_length(out->target), out->target, (long)getpid(), i);
        *descriptor = open(out->temporary, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (*descriptor >= 0) {
            signals_guard_file(out->temporary);
            return 0;
        }
        error = errno;
        forget_temporary(out);
    }
    return error;
}

static void remove_temporary(output *out) {
    if (out->temporary) unlink(out->temporary);
    forget_temporary(out);
}

static int try_temporary(output *out) {
    int descriptor = -1, error = create_temporary(out, &descriptor);
    if (descriptor >= 0) close(descriptor);
    remove_temporary(out);
    return error;
}

static int open_temporary(output *out) {
    int descriptor = -1, error = create_temporary(out, &descriptor);
    if (error) return error;
    struct stat old; /* a private file stays private, where the file system has modes */
    if (stat(out->target, &old) == 0) fchmod(descriptor, old.st_mode & 0777);
    out->stream = fdopen(descriptor, "w");
    if (out->stream) return 0;
    error = errno;
    close(descriptor);
    remove_temporary(out);
    return error;
}

/* ---- Outputs ---- */

static int examine(output *out) {
    struct stat file;
    if (stat(out->path, &file) == 0) {
        if (S_ISDIR(file.st_mode)) return EISDIR;
        if (is_behind(stdout, &file)) out->standard = stdout;
        else if (is_behind(stderr, &file)) out->standard = stderr;
        if (out->standard) return 0;
        if (access(out->path, W_OK) != 0) return errno;
        if (!S_ISREG(file.st_mode) || starts_with(out->path, "/dev/fd/")) return 0;
    } else if (errno != ENOENT) {
        return errno;
    }
    out->target = canonical_path(out->path);
    return out->target ? try_temporary(out) : errno;
}

cpn_status output_prepare(output *out, const char *folder, const char *name) {
    *out = (output){0};
    if (output_names_stdout(name)) out->standard = stdout;
    else if (strcmp(name, "/dev/stderr") == 0) out->standard = stderr;
    if (!folder || *name == '/' || out->standard) out->path = new_string("%s", name);
    else out->path = new_string("%s%s%s", folder, folder[folder_length(folder)] ? "/" : "", name);
    int error = out->standard ? 0 : examine(out);
    return error ? cannot_write(out, error) : out->target ? clobber_check_output(out->path) : CPN_OK;
}

void output_free(output *out) {
    free(out->path);
    free(out->target);
    *out = (output){0};
}

bool output_collides(const output *a, const output *b) {
    if (a->target && b->target) return strcmp(a->target, b->target) == 0;
    return a->standard == stdout && b->standard == stdout;
}

cpn_status output_open(output *out) {
    if (out->target) {
        int error = open_temporary(out);
        return error ? cannot_write(out, error) : CPN_OK;
    }
    out->stream = out->standard ? out->standard : fopen(out->path, "a");
    return out->stream ? CPN_OK : cannot_write(out, errno);
}

static void note_failure(output *out) {
    if (!out->error) out->error = errno ? errno : EIO;
}

bool output_is_sound(output *out) {
    if (ferror(out->stream)) note_failure(out);
    return !out->error;
}

/* The flush comes first, as it gives the cause afresh: errno may have changed since a write failed. */
static void close_stream(output *out) {
    if (fflush(out->stream) != 0 || ferror(out->stream)) note_failure(out);
    if (!out->standard && fclose(out->stream) != 0) note_failure(out);
    out->stream = NULL;
}

cpn_status output_close(output *out) {
    close_stream(out);
    if (out->temporary && !out->error && rename(out->temporary, out->target) != 0) note_failure(out);
    out->written = !out->error;
    if (out->written) forget_temporary(out);
    else remove_temporary(out);
    return out->written ? CPN_OK : cannot_write(out, out->error);
}

void output_abandon(output *out) {
    close_stream(out);
    remove_temporary(out);
}

cpn_status output_finish_stdout(void) {
    return output_close(&(output){.standard = stdout, .stream = stdout});
}
