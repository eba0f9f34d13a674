/* Times and lengths that may be drawn at each use. They reach the net as data, never as code. */
#ifndef CPNOC_WORKLOAD_AMOUNT_H
#define CPNOC_WORKLOAD_AMOUNT_H

#include "common/input.h"

/* In the order of `law` in task/tables.xml. */
typedef enum law {
    LAW_FIXED,
    LAW_RECORDED, /* `b` values of the graph's record, from number `a` */
    LAW_DISCRETE,
    LAW_BERNOULLI,
    LAW_BINOMIAL,
    LAW_POISSON,
    LAW_UNIFORM,
    LAW_EXPONENTIAL,
    LAW_NORMAL,
    LAW_ERLANG,
    LAW_GAMMA,
    LAW_WEIBULL,
    LAW_BETA,
    LAW_RAYLEIGH,
    LAW_CHISQ,
    LAW_STUDENT,
    LAW_USUAL /* the file is silent, so the net's `length` stands in */
} law;

typedef struct amount {
    law law;
    double a, b; /* as CPN Tools takes them */
} amount;

static inline amount amount_fixed(double value) { return (amount){LAW_FIXED, value, 0}; }

/* A whole number from `least` on, or a distribution with numbers as arguments, perhaps inside `round`. */
bool amount_read(input *in, field f, const char *what, int64_t least, amount *result);

double amount_mean(amount of, const double *recorded);

#endif
