#include "common/complain.h"

#include "common/terminal.h"

#include <stdlib.h>
#include <string.h>

static void print_cause(const char *cause) {
    terminal_print(stderr, STYLE_ERROR, "error:");
    terminal_line(stderr, STYLE_BOLD, " %s", cause);
}

cpn_status complain(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *cause = new_string_v(format, arguments);
    va_end(arguments);
    print_cause(cause);
    free(cause);
    return CPN_BAD_INPUT;
}

cpn_status complain_further(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = new_string_v(format, arguments);
    va_end(arguments);
    terminal_line(stderr, STYLE_PLAIN, "  %s", line);
    free(line);
    return CPN_BAD_INPUT;
}

static void print_library_line(const char *line, bool is_first) {
    static const char label[] = "error: ";
    const char *cause = is_first ? strstr(line, label) : NULL;
    size_t margin = strspn(line, " |");
    if (cause) {
        if (cause > line) terminal_print(stderr, STYLE_BOLD, "%.*s", (int)(cause - line), line);
        print_cause(cause + strlen(label));
    } else if (strcmp(line + margin, "^") == 0) {
        terminal_print(stderr, STYLE_PLAIN, "%.*s", (int)margin, line);
        terminal_line(stderr, STYLE_CARET, "^");
    } else {
        terminal_line(stderr, STYLE_PLAIN, "%s", line);
    }
}

void complain_in_lines(const char *error) {
    char *message = new_string("%s", error), *rest = NULL;
    for (char *line = strtok_r(message, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest))
        print_library_line(line, line == message);
    free(message);
}

cpn_status complain_if_failed(cpn_status status, cpn_error **error) {
    if (status == CPN_OK) return status;
    complain_in_lines(cpn_error_message(*error));
    cpn_error_free(*error);
    *error = NULL;
    return status;
}

void complain_mildly(const char *label, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *line = new_string_v(format, arguments);
    va_end(arguments);
    terminal_print(stderr, STYLE_BOLD, "%s:", label);
    terminal_line(stderr, STYLE_PLAIN, " %s", line);
    free(line);
}
