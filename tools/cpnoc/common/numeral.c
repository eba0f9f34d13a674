#include "common/numeral.h"

#include "common/allocate.h"

#include <ctype.h>
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Numbers outside these bounds are shown with an exponent. */
#define SMALLEST_PLAIN 1e-5
#define LARGEST_PLAIN 1e12

enum { LARGEST_EXPONENT = 1000000 }; /* beyond the length of any argument */

static const char not_a_number[] = "is not a number", too_large[] = "is too large";

/* ---- Reading ---- */

/* digits × 10^exponent */
typedef struct decimal {
    char *digits;
    size_t length;
    long exponent;
} decimal;

static bool is_digit(char c) { return isdigit((unsigned char)c); }

/* digits = [digit {["_"] digit}] */
static const char *scan_digits(const char *s, decimal *d) {
    while (is_digit(*s)) {
        d->digits[d->length++] = *s++;
        if (*s == '_' && is_digit(s[1])) s++;
    }
    return s;
}

/* decimal = digits ["." digits] [("e" | "E") ["+" | "-"] digit {digit}] */
static bool scan_decimal(const char *s, decimal *d) {
    s = scan_digits(s, d);
    size_t whole_digits = d->length;
    if (*s == '.') s = scan_digits(s + 1, d);
    if (*s == 'e' || *s == 'E') {
        long sign = s[1] == '-' ? -1 : 1;
        s += s[1] == '-' || s[1] == '+' ? 2 : 1;
        if (!is_digit(*s)) return false;
        for (; is_digit(*s); s++)
            if (labs(d->exponent) < LARGEST_EXPONENT) d->exponent = d->exponent * 10 + sign * (*s - '0');
    }
    d->exponent -= (long)(d->length - whole_digits);
    return d->length > 0 && *s == '\0';
}

static const char *convert_whole(const decimal *d, cpn_number *number) {
    int64_t n = 0;
    for (size_t i = 0; d->length && i < d->length + (size_t)d->exponent; i++) {
        int digit = i < d->length ? d->digits[i] - '0' : 0;
        if (n > (INT64_MAX - digit) / 10) return too_large;
        n = n * 10 + digit;
    }
    *number = (cpn_number){true, n, (double)n};
    return NULL;
}

static const char *convert(decimal *d, cpn_number *number) {
    for (; d->length && d->digits[d->length - 1] == '0'; d->length--) d->exponent++;
    if (!d->length || d->exponent >= 0) return convert_whole(d, number);
    char *plain = new_string("%.*se%ld", (int)d->length, d->digits, d->exponent);
    *number = (cpn_number){.real = strtod(plain, NULL)};
    free(plain);
    if (number->real >= 0x1p63) return too_large;
    return number->real < DBL_MIN ? "is too small" : NULL;
}

const char *numeral_read(const char *string, cpn_number *number) {
    bool is_negative = *string == '-' || *string == '~';
    decimal d = {.digits = new_array(strlen(string) + 1, 1)};
    const char *problem = not_a_number;
    if (scan_decimal(string + is_negative, &d)) problem = is_negative ? "is negative" : convert(&d, number);
    free(d.digits);
    return problem;
}

/* ---- Writing ---- */

PRINTF_LIKE(1) static numeral formatted(const char *format, ...) {
    numeral n;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(n.text, sizeof n.text, format, arguments);
    va_end(arguments);
    return n;
}

bool numeral_is_whole(double x) { return fabs(x) < 0x1p63 && x == floor(x); }

numeral numeral_exact(double x) {
    if (isnan(x)) return (numeral){""};
    if (numeral_is_whole(x)) return formatted("%" PRId64, (int64_t)x);
    for (int digits = DBL_DIG; digits < DBL_DECIMAL_DIG; digits++) {
        numeral n = formatted("%.*g", digits, x);
        if (strtod(n.text, NULL) == x) return n;
    }
    return formatted("%.*g", DBL_DECIMAL_DIG, x);
}

numeral numeral_of(cpn_number number) {
    return number.is_integer ? formatted("%" PRId64, number.integer) : numeral_exact(number.real);
}

static int first_place(double x) { return x == 0 || !isfinite(x) ? 0 : (int)floor(log10(fabs(x))); }

int numeral_place(double x, int digits) {
    int place = first_place(x) - digits + 1;
    return place > 0 && fabs(x) < LARGEST_PLAIN ? 0 : place;
}

numeral numeral_rounded(double x, int place) {
    if (isnan(x)) return (numeral){""};
    if (fabs(x) <= 0.5 * pow(10, place)) x = 0; /* never "-0.00" */
    if (fabs(x) < LARGEST_PLAIN && place > -DBL_DIG && (fabs(x) >= SMALLEST_PLAIN || place > -8))
        return formatted("%.*f", place < 0 ? -place : 0, x);
    return formatted("%.*g", (int)fmin(fmax(first_place(x) - place + 1, 1), DBL_DECIMAL_DIG), x);
}

numeral numeral_short(double x, int digits) {
    return numeral_is_whole(x) ? numeral_exact(x) : numeral_rounded(x, numeral_place(x, digits));
}

numeral numeral_grouped(int64_t n) {
    numeral plain = formatted("%" PRId64, n), grouped = {""};
    char *end = grouped.text;
    for (const char *s = plain.text; *s; s++) {
        *end++ = *s;
        if (is_digit(*s) && s[1] && strlen(s + 1) % 3 == 0) *end++ = ',';
    }
    return grouped;
}

numeral numeral_time(cpn_number time) {
    if (time.is_integer) return numeral_grouped(time.integer);
    return numeral_is_whole(time.real) ? numeral_grouped((int64_t)time.real) : formatted("%.9g", time.real);
}

const char *numeral_plural(uint64_t count) { return count == 1 ? "" : "s"; }
