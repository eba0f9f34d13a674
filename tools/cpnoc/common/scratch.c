#include "common/scratch.h"

#include "common/complain.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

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
