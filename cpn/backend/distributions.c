/* The random distributions of CPN Tools, with its parameters and exceptions. Every method is exact, takes
 * bounded time on average, and keeps nothing between calls but the stream. */
#include "backend/primitive_table.h"

/* Below this mean, counting up from 0 is faster than splitting the distribution. */
#define SMALL_MEAN 32.0

/* ---- Standard variates ---- */

static double draw_exponential(uint64_t *stream) { return -log(random_unit(stream)); }

/* Marsaglia's polar method. Neither coordinate is ever 0. */
static double draw_normal(uint64_t *stream) {
    for (;;) {
        double x = 2 * random_unit(stream) - 1;
        double y = 2 * random_unit(stream) - 1;
        double square = x * x + y * y;
        if (square < 1) return x * sqrt(-2 * log(square) / square);
    }
}

/* For a shape k of at least 1 (Marsaglia and Tsang, 2000). The test is arranged to stay accurate when the
 * shape is huge and `w` tiny. */
static double draw_large_gamma(uint64_t *stream, double k) {
    double d = k - 1.0 / 3, c = 1 / (3 * sqrt(d));
    for (;;) {
        double x = draw_normal(stream), w = c * x;
        if (w <= -1) continue;
        double u = random_unit(stream), growth = w * (3 + w * (3 + w)); /* (1 + w)^3 - 1 */
        if (u < 1 - 0.0331 * (x * x) * (x * x) || log(u) < x * x / 2 + d * (3 * log1p(w) - growth))
            return d * ((1 + w) * (1 + w) * (1 + w));
    }
}

/* The logarithm of a gamma variate of any shape. With a small shape the variate itself may underflow. */
static double draw_log_gamma(uint64_t *stream, double k) {
    double larger = log(draw_large_gamma(stream, k + 1));
    return larger - draw_exponential(stream) / k;
}

static double draw_gamma(uint64_t *stream, double k) {
    return k >= 1 ? draw_large_gamma(stream, k) : exp(draw_log_gamma(stream, k));
}

static double draw_beta(uint64_t *stream, double a, double b) {
    if (a >= 1 && b >= 1) {
        double x = draw_large_gamma(stream, a);
        return 1 / (1 + draw_large_gamma(stream, b) / x);
    }
    double log_x = draw_log_gamma(stream, a);
    double log_y = draw_log_gamma(stream, b);
    /* Shapes so small that even the logarithms overflow put all the mass at the two ends. */
    if (isinf(log_x) && isinf(log_y)) return random_unit(stream) < a / (a + b) ? 1 : 0;
    return 1 / (1 + exp(log_y - log_x));
}

/* ---- Counts ---- */

/* Inverts the distribution with P(0) = `first` and P(k + 1) = P(k) * slope * (limit - k * step) / (k + 1).
 * If rounding leaves the total short of the number drawn, it draws again. */
static word count_up(uint64_t *stream, double first, double slope, double limit, double step) {
    for (;;) {
        double rest = random_unit(stream), mass = first;
        for (word k = 0; mass > 0; k++) {
            if (rest <= mass) return k;
            rest -= mass;
            mass *= slope * (limit - (double)k * step) / (double)(k + 1);
        }
    }
}

/* Counts how many of n uniform points lie below p. Drawing the point whose rank is the mean settles all on
 * one side of it, and leaves a problem with about the square root of the mean (Devroye, 1986, X.4.3). */
static word draw_binomial(uint64_t *stream, word n, double p) {
    if (p > 0.5) return n - draw_binomial(stream, n, 1 - p);
    double trials = (double)n;
    if (trials * p < SMALL_MEAN) return count_up(stream, exp(trials * log1p(-p)), p / (1 - p), trials, 1);
    word rank = (word)(trials * p);
    double point = draw_beta(stream, (double)rank, (double)(n - rank + 1));
    if (point > p) return draw_binomial(stream, rank - 1, p / point);
    return rank + draw_binomial(stream, n - rank, (p - point) / (1 - point));
}

/* Counts the arrivals of a process of rate 1 until `span`, likewise by drawing the time of one near the end.
 * `span` is below 2^63, and the count may not be. */
static uint64_t draw_poisson(uint64_t *stream, double span) {
    if (span < SMALL_MEAN) return (uint64_t)count_up(stream, exp(-span), span, 1, 0);
    word rank = (word)span;
    double arrival = draw_large_gamma(stream, (double)rank);
    if (arrival > span) return (uint64_t)draw_binomial(stream, rank - 1, span / arrival);
    return (uint64_t)rank + draw_poisson(stream, span - arrival);
}

/* ---- The primitives ---- */

/* Against the limit on an evaluation: one variate of the gamma family, or a count, which may draw several. */
enum { GAMMA_STEPS = 4, COUNT_STEPS = 32 };

static bool is_probability(double p) { return p >= 0 && p <= 1; }

static bool sample_discrete(machine *m, const word *in, word *out) {
    if (in[0] > in[1]) return rt_raise(m, EXCEPTION_Discrete);
    uint64_t low = (uint64_t)in[0], count = (uint64_t)in[1] - low + 1; /* 0 for all 2^64 ints */
    return give_word(out, (word)(low + (count ? random_below(m->stream, count) : random_bits(m->stream))));
}

static bool sample_bernoulli(machine *m, const word *in, word *out) {
    double p = word_real(in[0]);
    if (!is_probability(p)) return rt_raise(m, EXCEPTION_Bernoulli);
    return give_word(out, random_unit(m->stream) < p);
}

static bool sample_binomial(machine *m, const word *in, word *out) {
    double p = word_real(in[1]);
    if (in[0] < 1 || !is_probability(p)) return rt_raise(m, EXCEPTION_Binomial);
    spend(m, COUNT_STEPS);
    return give_word(out, draw_binomial(m->stream, in[0], p));
}

static bool sample_poisson(machine *m, const word *in, word *out) {
    double mean = word_real(in[0]);
    if (mean <= 0) return rt_raise(m, EXCEPTION_Poisson);
    spend(m, COUNT_STEPS);
    uint64_t count = mean < 0x1p63 ? draw_poisson(m->stream, mean) : UINT64_MAX;
    return count > INT64_MAX ? rt_raise(m, EXCEPTION_Overflow) : give_word(out, (word)count);
}

static bool sample_uniform(machine *m, const word *in, word *out) {
    double low = word_real(in[0]), high = word_real(in[1]);
    if (low > high) return rt_raise(m, EXCEPTION_Uniform);
    double u = random_unit(m->stream), width = high - low;
    return give_real(m, out, isfinite(width) ? low + width * u : low * (1 - u) + high * u);
}

static bool sample_exponential(machine *m, const word *in, word *out) {
    double rate = word_real(in[0]);
    if (rate <= 0) return rt_raise(m, EXCEPTION_Exponential);
    return give_real(m, out, draw_exponential(m->stream) / rate);
}

static bool sample_normal(machine *m, const word *in, word *out) {
    double mean = word_real(in[0]), variance = word_real(in[1]);
    if (variance < 0) return rt_raise(m, EXCEPTION_Normal);
    return give_real(m, out, mean + sqrt(variance) * draw_normal(m->stream));
}

static bool sample_erlang(machine *m, const word *in, word *out) {
    double rate = word_real(in[1]);
    if (in[0] < 1 || rate <= 0) return rt_raise(m, EXCEPTION_Erlang);
    spend(m, GAMMA_STEPS);
    return give_real(m, out, draw_gamma(m->stream, (double)in[0]) / rate);
}

static bool sample_gamma(machine *m, const word *in, word *out) {
    double rate = word_real(in[0]), k = word_real(in[1]);
    if (rate <= 0 || k <= 0) return rt_raise(m, EXCEPTION_Gamma);
    spend(m, GAMMA_STEPS);
    return give_real(m, out, draw_gamma(m->stream, k) / rate);
}

static bool sample_weibull(machine *m, const word *in, word *out) {
    double scale = word_real(in[0]), k = word_real(in[1]);
    if (scale <= 0 || k <= 0) return rt_raise(m, EXCEPTION_Weibull);
    return give_real(m, out, scale * pow(draw_exponential(m->stream), 1 / k));
}

static bool sample_beta(machine *m, const word *in, word *out) {
    double a = word_real(in[0]), b = word_real(in[1]);
    if (a <= 0 || b <= 0) return rt_raise(m, EXCEPTION_Beta);
    spend(m, 2 * (size_t)GAMMA_STEPS);
    return give_real(m, out, draw_beta(m->stream, a, b));
}

static bool sample_rayleigh(machine *m, const word *in, word *out) {
    double sigma = word_real(in[0]);
    if (sigma < 0) return rt_raise(m, EXCEPTION_Rayleigh);
    return give_real(m, out, sigma * sqrt(2 * draw_exponential(m->stream)));
}

static double draw_chisq(uint64_t *stream, word degrees) {
    return 2 * draw_gamma(stream, (double)degrees / 2);
}

static bool sample_chisq(machine *m, const word *in, word *out) {
    if (in[0] < 1) return rt_raise(m, EXCEPTION_Chisq);
    spend(m, GAMMA_STEPS);
    return give_real(m, out, draw_chisq(m->stream, in[0]));
}

/* As in CPN Tools, the chi-square is not divided by its degrees of freedom. */
static bool sample_student(machine *m, const word *in, word *out) {
    if (in[0] < 1) return rt_raise(m, EXCEPTION_Student);
    spend(m, 2 * (size_t)GAMMA_STEPS);
    double numerator = draw_normal(m->stream);
    return give_real(m, out, numerator / sqrt(draw_chisq(m->stream, in[0])));
}

const primitive primitives_for_distributions[] = {
    {"discrete", sample_discrete}, {"bernoulli", sample_bernoulli}, {"binomial", sample_binomial},
    {"poisson", sample_poisson},   {"uniform", sample_uniform},     {"exponential", sample_exponential},
    {"normal", sample_normal},     {"erlang", sample_erlang},       {"gamma", sample_gamma},
    {"weibull", sample_weibull},   {"beta", sample_beta},           {"rayleigh", sample_rayleigh},
    {"chisq", sample_chisq},       {"student", sample_student},     {NULL, NULL},
};
