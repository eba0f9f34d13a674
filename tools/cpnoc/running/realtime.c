#include "running/realtime.h"

#include "cli/output.h"
#include "common/complain.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <string.h>
#include <sys/select.h>
#include <unistd.h>

/* Standard input, read only when that cannot block. A line that fills the buffer is given as it is, to be
 * refused for its length, and the rest of it is passed over. */
typedef struct line_buffer {
    char bytes[CPN_MAX_LINE_BYTES + 1];
    size_t start, end;
    bool passing_over, ended;
    bool after_return; /* the last byte that was read is a CR */
} line_buffer;

static bool is_readable(double seconds) {
    fd_set input;
    FD_ZERO(&input);
    FD_SET(STDIN_FILENO, &input);
    struct timespec patience = {(time_t)seconds, (long)(1e9 * (seconds - floor(seconds)))};
    int ready = pselect(STDIN_FILENO + 1, &input, NULL, NULL, &patience, NULL);
    return ready > 0 || (ready < 0 && errno != EINTR);
}

/* Makes a newline of each CR and CR LF in the bytes that have just been read. */
static void take_bytes(line_buffer *b, size_t count) {
    const char *from = b->bytes + b->end;
    for (const char *last = from + count; from < last; from++) {
        bool is_second = *from == '\n' && b->after_return;
        b->after_return = *from == '\r';
        if (!is_second) b->bytes[b->end++] = (char)(b->after_return ? '\n' : *from);
    }
}

static void fill(line_buffer *b) {
    memmove(b->bytes, b->bytes + b->start, b->end - b->start);
    b->end -= b->start;
    b->start = 0;
    ssize_t count = read(STDIN_FILENO, b->bytes + b->end, sizeof b->bytes - b->end);
    if (count < 0 && (errno == EINTR || errno == EAGAIN)) return;
    if (count < 0) complain_mildly("warning", "cannot read standard input: %s", strerror(errno));
    if (count > 0) take_bytes(b, (size_t)count);
    else b->ended = true;
}

static bool take_line(line_buffer *b, const char **line, size_t *length) {
    while (b->start < b->end) {
        size_t there = b->end - b->start;
        const char *newline = memchr(b->bytes + b->start, '\n', there);
        if (!newline && !b->ended && !b->passing_over && there < sizeof b->bytes) break;
        bool is_wanted = !b->passing_over;
        *line = b->bytes + b->start;
        *length = newline ? (size_t)(newline - *line) : there;
        b->start += *length + (newline != NULL);
        b->passing_over = !newline;
        if (is_wanted) return true;
    }
    return false;
}

static cpn_reading read_line(double seconds, const char **line, size_t *length, void *user) {
    line_buffer *b = user;
    if (take_line(b, line, length)) return CPN_READ_LINE;
    if (!b->ended && is_readable(seconds)) fill(b);
    if (take_line(b, line, length)) return CPN_READ_LINE;
    return b->ended ? CPN_READ_END : CPN_READ_NOTHING;
}

static output lines_out;

/* The cause of a failure is noted at once, since `errno` belongs to the library's thread. */
static bool write_line(const char *line, void *user) {
    (void)user;
    if (puts(line) != EOF) (void)fflush(stdout);
    return output_is_sound(&lines_out);
}

static void refuse_line(int64_t number, const char *cause, void *user) {
    (void)user;
    complain_mildly("warning", "line %" PRId64 " of standard input is skipped: %s", number, cause);
}

void realtime_configure(cpn_run *run, const options *given) {
    static line_buffer input;
    lines_out = (output){.standard = stdout, .stream = stdout};
    if (given->realtime.given) cpn_run_set_pace(run, given->realtime.value.real, NULL);
    if (given->stream) cpn_run_set_stream(run, &(cpn_stream){read_line, write_line, refuse_line, &input});
}

cpn_status realtime_end_stream(void) { return output_close(&lines_out); }

void realtime_warn(const cpn_net_info *net, const options *given) {
    if (given->stream && !net->stream_count)
        complain_mildly("warning", "`%s` marks no place with stream=\"input\" or stream=\"output\"",
                        net->name);
}
