#include "common/progress.h"

#include "common/terminal.h"

#include <math.h>
#include <stdlib.h>

void progress_add_time_left(char **line, double seconds) {
    enum { MINUTE = 60, HOUR = 60 * MINUTE, DAY = 24 * HOUR };
    if (seconds < 2 * MINUTE) extend_string(line, "%.0f s left, ", seconds);
    else if (seconds < 2 * HOUR) extend_string(line, "%.0f min left, ", seconds / MINUTE);
    else if (seconds < 2 * DAY) extend_string(line, "%.0f h left, ", seconds / HOUR);
    else if (isfinite(seconds)) extend_string(line, "%.3g days left, ", seconds / DAY);
}

void progress_show(char *line) {
    fprintf(stderr, "\r%.*s\033[K", (int)terminal_width(stderr) - 1, line);
    free(line);
}

void progress_clear(void) { fputs("\r\033[K", stderr); }
