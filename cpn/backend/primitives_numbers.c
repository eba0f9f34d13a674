/* The primitives behind Math, Real and IntInf. */
#include "backend/primitive_table.h"

/* ---- Functions of the C library ---- */

/* A pole is outside the domain, rather than a result too large. */
static double strict_log(double x) { return x > 0 ? log(x) : NAN; }
static double strict_log10(double x) { return x > 0 ? log10(x) : NAN; }
static double strict_pow(double x, double y) { return x == 0 && y < 0 ? NAN : pow(x, y); }

/* Ties go to the even neighbour, whatever the rounding mode. */
static double round_to_even(double x) { return fabs(x - trunc(x)) == 0.5 ? 2 * round(x / 2) : round(x); }

// clang-format off
#define REAL_TO_REAL(X) \
    X(sqrt, sqrt) X(exp, exp) X(ln, strict_log) X(log10, strict_log10) \
    X(sin, sin) X(cos, cos) X(tan, tan) X(asin, asin) X(acos, acos) X(atan, atan) \
    X(sinh, sinh) X(cosh, cosh) X(tanh, tanh) \
    X(real_floor, floor) X(real_ceil, ceil) X(real_trunc, trunc) X(real_round, round_to_even)
#define REALS_TO_REAL(X) \
    X(atan2, atan2) X(pow, strict_pow) \
    X(real_copy_sign, copysign) X(real_next_after, nextafter)
#define REAL_TO_INT(X) X(floor, floor) X(ceil, ceil) X(trunc, trunc) X(round, round_to_even)
// clang-format on

static bool give_whole(machine *m, word *out, double whole) {
    if (whole < -0x1p63 || whole >= 0x1p63) return rt_raise(m, EXCEPTION_Overflow);
    return give_word(out, (word)whole);
}

#define DEFINE(name, result)                                              \
    static bool primitive_##name(machine *m, const word *in, word *out) { \
        (void)m;                                                          \
        return result;                                                    \
    }
#define UNARY(name, function) DEFINE(name, give_real(m, out, function(word_real(in[0]))))
#define BINARY(name, function) DEFINE(name, give_real(m, out, function(word_real(in[0]), word_real(in[1]))))
#define ROUNDING(name, function) DEFINE(name, give_whole(m, out, function(word_real(in[0]))))

REAL_TO_REAL(UNARY)
REALS_TO_REAL(BINARY)
REAL_TO_INT(ROUNDING)

/* ---- Mantissas and exponents ---- */

/* fmod() may take a turn for each bit between the two. */
static bool real_rem(machine *m, const word *in, word *out) {
    double x = word_real(in[0]), y = word_real(in[1]);
    if (y != 0 && fabs(x) > fabs(y)) spend(m, (size_t)(ilogb(x) - ilogb(y)) / ITEMS_IN_STEP);
    return give_real(m, out, fmod(x, y));
}

static bool real_take_apart(machine *m, const word *in, word *out) {
    int exponent = 0;
    double mantissa = frexp(word_real(in[0]), &exponent);
    out[1] = exponent;
    return give_real(m, out, mantissa);
}

static bool real_scale(machine *m, const word *in, word *out) {
    enum { BEYOND_ALL = 4096 }; /* wider than the whole range of exponents */
    word exponent = in[1] > BEYOND_ALL ? BEYOND_ALL : in[1] < -BEYOND_ALL ? -BEYOND_ALL : in[1];
    return give_real(m, out, ldexp(word_real(in[0]), (int)exponent));
}

/* ---- Integers ---- */

static bool int_pow(machine *m, const word *in, word *out) {
    word base = in[0], exponent = in[1], result = 1;
    if (exponent < 0) {
        if (base == 0) return rt_raise(m, EXCEPTION_Div);
        if (base != 1 && base != -1) return give_word(out, 0);
        return give_word(out, exponent % 2 ? base : 1);
    }
    while (exponent > 0) {
        if (exponent % 2 && __builtin_mul_overflow(result, base, &result))
            return rt_raise(m, EXCEPTION_Overflow);
        exponent /= 2;
        if (exponent > 0 && __builtin_mul_overflow(base, base, &base)) return rt_raise(m, EXCEPTION_Overflow);
    }
    return give_word(out, result);
}

static bool int_log2(machine *m, const word *in, word *out) {
    if (in[0] <= 0) return rt_raise(m, EXCEPTION_Domain);
    return give_word(out, 63 - __builtin_clzll((unsigned long long)in[0]));
}

// clang-format off
#define ENTRY(name, meaning) {#name, primitive_##name},
static bool statistic(machine *m, const word *in, word *out) {
    double figure = 0;
    out[0] = m->statistic && m->statistic(m, string_bytes(in[0]), (size_t)in[1], &figure);
    return give_real(m, out + 1, figure);
}

const primitive primitives_for_numbers[] = {{"statistic", statistic},
    REAL_TO_REAL(ENTRY) REALS_TO_REAL(ENTRY) REAL_TO_INT(ENTRY)
    {"real_rem", real_rem},
    {"real_take_apart", real_take_apart},
    {"real_scale", real_scale},
    {"int_pow", int_pow},
    {"int_log2", int_log2},
    {NULL, NULL},
};
// clang-format on
