/* Reading files, and taking their paths apart. */
#include "base/file.h"
#include "base/encoding.h"
#include "base/text.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct reading {
    context *cx;
    const char *path;
    position at;
    int descriptor;
    text bytes;
} reading;

static _Noreturn void fail_reading(const reading *r, int code) {
    if (code == ENOMEM) fail_memory(r->cx);
    char cause[128] = "unknown error";
    if (strerror_r(code, cause, sizeof cause) == 0 && cause[0] >= 'A' && cause[0] <= 'Z')
        cause[0] += 'a' - 'A';
    fail(r->cx, r->at, "cannot read `%s`: %s", r->path, cause);
}

static void check_size(const reading *r, size_t size) {
    if (size > MAX_FILE_BYTES)
        fail(r->cx, r->at, "cannot read `%s`: it is larger than %zu MB", r->path, MAX_FILE_BYTES >> 20);
}

static void read_to_end(void *argument) {
    reading *r = argument;
    char chunk[1 << 16];
    for (;;) {
        ssize_t count = read(r->descriptor, chunk, sizeof chunk);
        if (count == 0) return;
        if (count < 0 && errno == EINTR) continue;
        if (count < 0) fail_reading(r, errno);
        check_size(r, r->bytes.length + (size_t)count);
        text_add(&r->bytes, chunk, (size_t)count);
    }
}

static text read_bytes(context *cx, const char *path, position at) {
    reading r = {cx, path, at, -1, {.cx = cx}};
    struct stat status;
    if (stat(path, &status) != 0) fail_reading(&r, errno);
    if (S_ISDIR(status.st_mode)) fail(cx, at, "cannot read `%s`: it is a folder", path);
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        fail(cx, at, "cannot read `%s`: it is not a regular file or a pipe", path);
    check_size(&r, (size_t)status.st_size);
    r.descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (r.descriptor < 0) fail_reading(&r, errno);
    bool done = attempt(cx, read_to_end, &r);
    close(r.descriptor);
    if (!done) fail_again(cx);
    return r.bytes;
}

static const source *read_text(context *cx, const char *path, position at, bool *guessed) {
    text bytes = read_bytes(cx, path, at);
    source *file = NEW(cx, source);
    *file = (source){text_copy(cx, path, strlen(path)), text_string(&bytes), bytes.length, false, NULL};
    encoding_decode(cx, file, guessed);
    return file;
}

const source *file_read(context *cx, const char *path, position at) { return read_text(cx, path, at, NULL); }

const source *file_read_data(context *cx, const char *path, bool *guessed) {
    return read_text(cx, path, NOWHERE, guessed);
}

bool file_exists(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && !S_ISDIR(status.st_mode);
}

bool file_is_folder(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISDIR(status.st_mode);
}

bool file_is_pipe(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 && S_ISFIFO(status.st_mode);
}

const char *path_real(context *cx, const char *path) {
    char real[PATH_MAX];
    const char *found = realpath(path, real) ? real : path;
    return text_copy(cx, found, strlen(found));
}

const char *path_folder(context *cx, const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? text_copy(cx, path, slash == path ? 1 : (size_t)(slash - path)) : "";
}

const char *path_join(context *cx, const char *folder, const char *path) {
    if (!*folder || *path == '/') return text_format(cx, "%s", path);
    if (strncmp(path, "./", 2) == 0) path += 2;
    return text_format(cx, "%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", path);
}

const char *path_stem(context *cx, const char *path) {
    const char *slash = strrchr(path, '/'), *name = slash ? slash + 1 : path, *dot = strrchr(name, '.');
    return text_copy(cx, name, dot && dot > name ? (size_t)(dot - name) : strlen(name));
}
