#include "common/input.h"

#include "common/complain.h"
#include "common/terminal.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define MINUS_SIGN "\xe2\x88\x92"
#define CURLY_APOSTROPHE "\xe2\x80\x99"

enum { DOS_END_OF_FILE = 0x1a, LONGEST_NUMBER = 100, GROUP = 3 };

static bool starts_with(const char *text, const char *start) {
    return strncmp(text, start, strlen(start)) == 0;
}

/* The bytes of the no-break or thin space that `text` starts with, or 0. */
static size_t odd_space(const char *text) {
    if (starts_with(text, "\xc2\xa0")) return 2;
    return starts_with(text, "\xe2\x80\xaf") || starts_with(text, "\xe2\x80\x89") ? 3 : 0;
}

void input_tidy(char *text) {
    char *to = text;
    for (const char *from = text; *from;) {
        if ((unsigned char)*from >= 0x80 && odd_space(from)) {
            from += odd_space(from);
            *to++ = ' ';
        } else if (*from == '\r') {
            from += from[1] == '\n' ? 2 : 1;
            *to++ = '\n';
        } else if ((unsigned char)*from >= 0x80 &&
                   (starts_with(from, BYTE_ORDER_MARK) || starts_with(from, "\xe2\x80\x8b"))) {
            from += 3;
        } else if (*from == DOS_END_OF_FILE) {
            from++;
        } else {
            *to++ = *from++;
        }
    }
    *to = '\0';
}

bool input_open(input *in, const char *path) {
    *in = (input){.path = new_string("%s", path)};
    cpn_error *error = NULL;
    in->status = complain_if_failed(cpn_read_text(path, &in->text, &in->guessed, &error), &error);
    if (in->status == CPN_OK) input_tidy(in->text);
    return in->status == CPN_OK;
}

void input_close(input *in) {
    free(in->path);
    free(in->text);
    in->path = in->text = NULL;
}

static void report(input *in, cpn_status status, spot at, const char *format, va_list arguments) {
    if (in->status != CPN_OK) return;
    in->status = status;
    char *message = new_string_v(format, arguments), *place = new_string("%s", in->path), *rest = NULL;
    if (at.line) extend_string(&place, ":%zu:%zu", at.line, at.column ? at.column : 1);
    terminal_print(stderr, STYLE_BOLD, "%s: ", place);
    complain("%s", strtok_r(message, "\n", &rest));
    for (const char *line; (line = strtok_r(NULL, "\n", &rest));) complain_further("%s", line);
    free(place);
    free(message);
}

bool input_fail(input *in, spot at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(in, CPN_BAD_INPUT, at, format, arguments);
    va_end(arguments);
    return false;
}

bool input_fail_limit(input *in, spot at, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    report(in, CPN_LIMIT, at, format, arguments);
    va_end(arguments);
    return false;
}

char *input_trim(char *text) {
    while (isspace((unsigned char)*text)) text++;
    char *end = text + strlen(text);
    while (end > text && isspace((unsigned char)end[-1])) end--;
    *end = '\0';
    return text;
}

/* ---- Numbers ---- */

static size_t digits_at(const char *text) { return strspn(text, "0123456789"); }

/* The bytes of the mark that parts thousands here, or 0. */
static size_t group_mark(const char *text, char decimal) {
    if (starts_with(text, CURLY_APOSTROPHE)) return strlen(CURLY_APOSTROPHE);
    return *text && *text != decimal && strchr(".,' _", *text);
}

/* Copies the digits before the decimal mark, and gives what follows them. */
static const char *copy_whole_part(const char *from, char decimal, char **to) {
    size_t length = digits_at(from);
    const char *first_mark = from + length;
    size_t mark = length && length <= GROUP && *from != '0' ? group_mark(first_mark, decimal) : 0;
    for (;; from += mark, length = GROUP) {
        memcpy(*to, from, length);
        *to += length;
        from += length;
        if (!mark || strncmp(from, first_mark, mark) != 0 || digits_at(from + mark) != GROUP) return from;
    }
}

/* NaN unless it is a number with this decimal mark. */
static double read_with(const char *text, char decimal) {
    char plain[LONGEST_NUMBER + 1], *to = plain, *end = NULL;
    if (strlen(text) > LONGEST_NUMBER) return NAN;
    bool is_negative = *text == '-' || starts_with(text, MINUS_SIGN);
    text += starts_with(text, MINUS_SIGN) ? strlen(MINUS_SIGN) : (size_t)(*text == '-' || *text == '+');
    if (!isdigit((unsigned char)text[*text == decimal])) return NAN;
    const char *start = text;
    text = copy_whole_part(text, decimal, &to);
    bool is_grouped = text - start != to - plain;
    if (*text == decimal) {
        *to++ = '.';
        text++;
    }
    if (text[strspn(text, is_grouped ? "0123456789" : "0123456789eE+-")]) return NAN;
    memcpy(to, text, strlen(text) + 1);
    double value = strtod(plain, &end);
    return *end ? NAN : is_negative ? 0 - value : value;
}

bool input_is_number(const char *text) {
    return !isnan(read_with(text, '.')) || !isnan(read_with(text, ','));
}

void input_notice(input *in, const char *text) {
    if (!strpbrk(text, ".,")) return;
    bool with_point = !isnan(read_with(text, '.')), with_comma = !isnan(read_with(text, ','));
    in->shows_point |= with_point && !with_comma;
    in->shows_comma |= with_comma && !with_point;
}

/* Which of two readings the file as a whole speaks for; NaN if for neither. */
static double choose_reading(const input *in, const char *text, double with_point, double with_comma) {
    if (in->shows_point != in->shows_comma) return in->shows_point ? with_point : with_comma;
    return strchr(text, ',') || in->shows_comma || in->doubts_point ? NAN : with_point;
}

bool input_real(input *in, field f, const char *what, double *value) {
    double with_point = read_with(f.text, '.'), with_comma = read_with(f.text, ',');
    *value = 0;
    if (!*f.text) return input_fail(in, f.at, "%s is missing", what);
    if (!input_is_number(f.text)) return input_fail(in, f.at, "%s must be a number, not `%s`", what, f.text);
    double x = isnan(with_point) ? with_comma : with_point;
    if (!isnan(with_comma) && x != with_comma) x = choose_reading(in, f.text, with_point, with_comma);
    if (isnan(x))
        return input_fail(in, f.at, "%s `%s` could be %.15g or %.15g\nwrite `%.15g` or `%.4f`", what, f.text,
                          with_point, with_comma, fmax(with_point, with_comma), fmin(with_point, with_comma));
    if (x < 0) return input_fail(in, f.at, "%s cannot be negative, but is `%s`", what, f.text);
    if (isinf(x)) return input_fail(in, f.at, "%s `%s` is too large", what, f.text);
    *value = x;
    return true;
}

bool input_integer(input *in, field f, const char *what, int64_t least, int64_t most, int64_t *value) {
    double x = 0;
    *value = least;
    if (!input_real(in, f, what, &x)) return false;
    if (x != floor(x)) return input_fail(in, f.at, "%s must be a whole number, not `%s`", what, f.text);
    if (x < (double)least || x > (double)most)
        return input_fail(in, f.at, "%s must be from %" PRId64 " to %" PRId64 ", but is `%s`", what, least,
                          most, f.text);
    *value = (int64_t)x;
    return true;
}
