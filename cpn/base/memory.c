#include "base/memory.h"

#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { LINE_BYTES = 4096 };

static size_t least(size_t a, size_t b) { return a < b ? a : b; }

/* Copies what follows `label` on the first line of the file that starts with it; or else "". */
static void read_line(const char *path, const char *label, char rest[LINE_BYTES]) {
    char line[LINE_BYTES];
    FILE *file = fopen(path, "re");
    *rest = '\0';
    while (file && !*rest && fgets(line, sizeof line, file))
        if (strncmp(line, label, strlen(label)) == 0)
            (void)snprintf(rest, LINE_BYTES, "%.*s", (int)strcspn(line + strlen(label), "\n"),
                           line + strlen(label));
    if (file) (void)fclose(file);
}

/* SIZE_MAX if there is no number. */
static size_t read_bytes(const char *path, const char *label, size_t unit) {
    char rest[LINE_BYTES], *end = NULL;
    read_line(path, label, rest);
    unsigned long long number = strtoull(rest, &end, 10);
    return end == rest || number > SIZE_MAX / unit ? SIZE_MAX : (size_t)number * unit;
}

/* Each group on the way up from the process's own may set a limit. */
static size_t group_limit(void) {
    char group[LINE_BYTES], path[2 * LINE_BYTES];
    size_t limit = read_bytes("/sys/fs/cgroup/memory/memory.limit_in_bytes", "", 1);
    read_line("/proc/self/cgroup", "0::", group);
    for (char *end = group + strlen(group); end; end = strrchr(group, '/')) {
        *end = '\0';
        (void)snprintf(path, sizeof path, "/sys/fs/cgroup%s/memory.max", group);
        limit = least(limit, read_bytes(path, "", 1));
    }
    return limit;
}

size_t memory_cap(void) {
    struct rlimit limit;
    return getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY ? limit.rlim_cur : SIZE_MAX;
}

size_t memory_available(void) {
    size_t page = (size_t)sysconf(_SC_PAGESIZE), bytes = (size_t)sysconf(_SC_PHYS_PAGES) * page;
    bytes = least(least(bytes, read_bytes("/proc/meminfo", "MemAvailable:", 1024)), group_limit());
    size_t mapped = read_bytes("/proc/self/statm", "", page), cap = memory_cap();
    return least(bytes, cap - (mapped < cap ? mapped : 0));
}
