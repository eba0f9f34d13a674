#include "sweep/capture.h"

#include "common/allocate.h"
#include "common/scratch.h"

#include <fcntl.h>
#include <unistd.h>

enum { MOST_CAPTURED_BYTES = 1 << 14 };

/* With no temporary file, the text goes to standard error as usual. */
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
