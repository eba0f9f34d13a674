/* The primitives that write and read numbers as Standard ML does. They expect the C locale. */
#include "backend/primitive_table.h"

#include <ctype.h>
#include <float.h>
#include <stdio.h>
#include <stdlib.h>

enum {
    MAX_DIGITS = 1100, /* enough to write any real exactly */
    NUMERAL_BYTES = DBL_MAX_10_EXP + MAX_DIGITS + 16,
    SMALLEST_PLAIN_EXPONENT = -6 /* below it, StringCvt.GEN writes an exponent */
};

/* ---- Writing ---- */

static bool int_format(machine *m, const word *in, word *out) {
    char buffer[65];
    char *end = buffer + sizeof buffer, *start = end;
    uint64_t rest = in[0] < 0 ? 0 - (uint64_t)in[0] : (uint64_t)in[0], radix = (uint64_t)in[1];
    do {
        *--start = "0123456789ABCDEF"[rest % radix];
        rest /= radix;
    } while (rest);
    if (in[0] < 0) *--start = '~';
    return give_string(m, out, start, (size_t)(end - start));
}

/* The C library works with all the digits of `x`, however few it is asked for. */
static bool give_numeral(machine *m, word *out, char *numeral, double x) {
    enum { LEAST_STEPS = 16 };
    spend(m, LEAST_STEPS + 2 * strlen(numeral) + (size_t)(x == 0 ? 0 : abs(ilogb(x))) / 16);
    for (char *minus = strchr(numeral, '-'); minus; minus = strchr(minus, '-')) *minus = '~';
    return give_string(m, out, numeral, strlen(numeral));
}

/* Writes d.ddd, and gives the power of ten that goes with it. */
static int write_mantissa(char *numeral, double x, int decimals) {
    (void)snprintf(numeral, NUMERAL_BYTES, "%.*e", decimals, x);
    char *mark = strchr(numeral, 'e');
    *mark = '\0';
    return (int)strtol(mark + 1, NULL, 10);
}

static void append_exponent(char *numeral, int exponent) {
    size_t length = strlen(numeral);
    (void)snprintf(numeral + length, NUMERAL_BYTES - length, "E%d", exponent);
}

/* Drops the zeros that end a fraction, and the point if nothing else follows it. */
static void trim_fraction(char *numeral) {
    if (!strchr(numeral, '.')) return;
    char *last = numeral + strlen(numeral) - 1;
    while (*last == '0') *last-- = '\0';
    if (*last == '.') *last = '\0';
}

static bool real_fixed(machine *m, const word *in, word *out) {
    if (in[1] < 0 || in[1] > MAX_DIGITS) return rt_raise(m, EXCEPTION_Size);
    char numeral[NUMERAL_BYTES];
    (void)snprintf(numeral, sizeof numeral, "%.*f", (int)in[1], word_real(in[0]));
    return give_numeral(m, out, numeral, word_real(in[0]));
}

static bool real_scientific(machine *m, const word *in, word *out) {
    if (in[1] < 0 || in[1] > MAX_DIGITS) return rt_raise(m, EXCEPTION_Size);
    char numeral[NUMERAL_BYTES];
    append_exponent(numeral, write_mantissa(numeral, word_real(in[0]), (int)in[1]));
    return give_numeral(m, out, numeral, word_real(in[0]));
}

static bool real_general(machine *m, const word *in, word *out) {
    if (in[1] < 1 || in[1] > MAX_DIGITS) return rt_raise(m, EXCEPTION_Size);
    char numeral[NUMERAL_BYTES];
    int digits = (int)in[1], exponent = write_mantissa(numeral, word_real(in[0]), digits - 1);
    bool plain = exponent >= SMALLEST_PLAIN_EXPONENT && exponent < digits;
    if (plain) (void)snprintf(numeral, sizeof numeral, "%.*f", digits - 1 - exponent, word_real(in[0]));
    trim_fraction(numeral);
    if (!plain) append_exponent(numeral, exponent);
    else if (!strchr(numeral, '.')) memcpy(numeral + strlen(numeral), ".0", sizeof ".0");
    return give_numeral(m, out, numeral, word_real(in[0]));
}

/* ---- Reading. The result is (found, value), and whatever follows the number is ignored. ---- */

static bool is_digit(char c) { return c >= '0' && c <= '9'; }
static bool is_minus(char c) { return c == '~' || c == '-'; }
static const char *skip_sign(const char *p) { return p + (is_minus(*p) || *p == '+'); }

static const char *skip_space(const char *p) {
    while (isspace((unsigned char)*p)) p++;
    return p;
}

static const char *skip_digits(const char *p) {
    while (is_digit(*p)) p++;
    return p;
}

static bool int_parse(machine *m, const word *in, word *out) {
    const char *start = skip_space(string_bytes(in[0])), *p = skip_sign(start);
    word sign = is_minus(*start) ? -1 : 1, value = 0;
    out[0] = is_digit(*p);
    for (; is_digit(*p); p++)
        if (__builtin_mul_overflow(value, 10, &value) ||
            __builtin_add_overflow(value, sign * (*p - '0'), &value))
            return rt_raise(m, EXCEPTION_Overflow);
    spend(m, (size_t)(p - string_bytes(in[0])) / ITEMS_IN_STEP);
    return give_word(out + 1, value);
}

/* The end of [sign] digits [. digits] [e [sign] digits], or `start` if it has no digit. */
static const char *skip_real(const char *start) {
    const char *first = skip_sign(start), *p = skip_digits(first);
    if (*p == '.' && is_digit(p[1])) p = skip_digits(p + 1);
    if (p == first) return start;
    if ((*p == 'e' || *p == 'E') && is_digit(*skip_sign(p + 1))) p = skip_digits(skip_sign(p + 1));
    return p;
}

static bool real_parse(machine *m, const word *in, word *out) {
    const char *start = skip_space(string_bytes(in[0]));
    size_t length = (size_t)(skip_real(start) - start);
    char *numeral = string_bytes(rt_new_string(m, length));
    for (size_t i = 0; i < length; i++) numeral[i] = (char)(is_minus(start[i]) ? '-' : start[i]);
    out[0] = length > 0;
    spend(m, length + (size_t)(start - string_bytes(in[0])) / ITEMS_IN_STEP);
    return give_real(m, out + 1, strtod(numeral, NULL));
}

const primitive primitives_for_numerals[] = {
    {"int_format", int_format},
    {"int_parse", int_parse},
    {"real_fixed", real_fixed},
    {"real_scientific", real_scientific},
    {"real_general", real_general},
    {"real_parse", real_parse},
    {NULL, NULL},
};
