#include "common/scratch.h"

#include "common/complain.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { MOST_CAPTURED_BYTES = 1 << 14 };

static FILE *open_in(const char *folder) {
    if (!folder || !*folder) return NULL;
    char *path = new_string("%s/cpnoc-XXXXXX", folder);
    int descriptor = mkstemp(path);
    if (descriptor >= 0) unlink(path);
    free(path);
    if (descriptor < 0) return NULL;
    fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return must_exist(fdopen(descriptor, "w+"));
}

FILE *scratch_file(void) {
    const char *const folders[] = {getenv("TMPDIR"), "/tmp", "/var/tmp", "."};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        FILE *file = open_in(folders[i]);
        if (file) return file;
    }
    complain("cannot make a temporary file: %s", strerror(errno));
    complain_further("name a folder that can be written in `TMPDIR`");
    return NULL;
}

/* Where that fails, the text goes to standard error as usual. */
void capture_begin(capture *c) {
    if (!c->file) c->file = scratch_file();
    c->saved = c->file ? fcntl(STDERR_FILENO, F_DUPFD_CLOEXEC, 0) : -1;
    if (c->saved < 0) return;
    dup2(fileno(c->file), STDERR_FILENO);
    allocate_report_to(c->saved);
}

char *capture_end(capture *c) {
    if (c->saved < 0) return new_string("%s", "");
    dup2(c->saved, STDERR_FILENO);
    allocate_report_to(STDERR_FILENO);
    close(c->saved);
    off_t written = lseek(fileno(c->file), 0, SEEK_CUR);
    size_t length = written <= 0 ? 0 : written < MOST_CAPTURED_BYTES ? (size_t)written : MOST_CAPTURED_BYTES;
    char *text = new_array(length + 1, 1);
    if (pread(fileno(c->file), text, length, 0) > 0 && text[length - 1] == '\n') text[length - 1] = '\0';
    lseek(fileno(c->file), 0, SEEK_SET);
    return text;
}

void capture_free(capture *c) {
    if (c->file) fclose(c->file);
    c->file = NULL;
}
