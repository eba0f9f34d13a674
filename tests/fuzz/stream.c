/* The JSON Lines of `--stream`. */
#include "fuzz/support/fuzz.h"

#include <jansson.h>

typedef struct lines {
    const char *next, *end;
} lines;

static cpn_reading read_line(double seconds, const char **line, size_t *length, void *user) {
    (void)seconds;
    lines *l = user;
    if (l->next >= l->end) return CPN_READ_END;
    const char *newline = memchr(l->next, '\n', (size_t)(l->end - l->next));
    *line = l->next;
    *length = (size_t)((newline ? newline : l->end) - l->next);
    l->next += *length + 1;
    return CPN_READ_LINE;
}

static bool write_line(const char *line, void *user) {
    (void)user;
    json_t *parsed = json_loads(line, JSON_ALLOW_NUL, NULL);
    must(parsed);
    json_decref(parsed);
    return true;
}

static void refuse(int64_t number, const char *cause, void *user) {
    (void)user;
    must(number > 0 && *cause);
}

void fuzz(char *text, size_t length) { // NOLINT(readability-non-const-parameter)
    static cpn_net *net;
    if (!net) net = load_net(SAMPLE_NET, new_settings(CPN_FOR_RUNS));
    run_briefly(net, &(cpn_stream){read_line, write_line, refuse, &(lines){text, text + length}});
}
