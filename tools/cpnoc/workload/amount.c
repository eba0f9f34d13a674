#include "workload/amount.h"

#include "common/complain.h"
#include "common/guess.h"
#include "workload/graph.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

/* A letter for each argument: any real, any integer, a real from zero, a positive real, a count from 1, or a
 * share from 0 to 1. */
static const struct {
    const char *name, *arguments, *meaning;
} laws[] = {
    [LAW_DISCRETE] = {"discrete", "ii", "two whole numbers, the lower first"},
    [LAW_BERNOULLI] = {"bernoulli", "s", "a probability"},
    [LAW_BINOMIAL] = {"binomial", "cs", "a number of trials and a probability"},
    [LAW_POISSON] = {"poisson", "p", "a mean above 0"},
    [LAW_UNIFORM] = {"uniform", "rr", "two numbers, the lower first"},
    [LAW_EXPONENTIAL] = {"exponential", "p", "a rate above 0"},
    [LAW_NORMAL] = {"normal", "rz", "a mean, and a variance from 0"},
    [LAW_ERLANG] = {"erlang", "cp", "a number of stages, and a rate above 0"},
    [LAW_GAMMA] = {"gamma", "pp", "a rate and a shape, both above 0"},
    [LAW_WEIBULL] = {"weibull", "pp", "a scale and a shape, both above 0"},
    [LAW_BETA] = {"beta", "pp", "two shapes above 0"},
    [LAW_RAYLEIGH] = {"rayleigh", "z", "a sigma from 0"},
    [LAW_CHISQ] = {"chisq", "c", "a number of degrees of freedom"},
    [LAW_STUDENT] = {"student", "c", "a number of degrees of freedom"},
};

enum { LONGEST_NUMBER = 60, LONGEST_WORD = 30 };

static bool take(const char **c, char wanted) {
    *c += strspn(*c, " \t\n");
    if (**c != wanted) return false;
    ++*c;
    return true;
}

static void take_word(const char **c, char word[LONGEST_WORD + 1]) {
    size_t length = 0;
    for (*c += strspn(*c, " \t\n"); isalpha((unsigned char)**c) && length < LONGEST_WORD; ++*c)
        word[length++] = (char)tolower((unsigned char)**c);
    word[length] = '\0';
}

/* NaN if there is none. CPN ML writes ~ for minus. */
static double take_number(const char **c) {
    char plain[LONGEST_NUMBER + 1], *end = NULL;
    size_t length = 0;
    for (*c += strspn(*c, " \t\n"); **c && strchr("0123456789.eE+-~", **c) && length < LONGEST_NUMBER; ++*c)
        plain[length++] = (char)(**c == '~' ? '-' : **c);
    plain[length] = '\0';
    double value = strtod(plain, &end);
    return length && !*end ? value : NAN;
}

/* A rate is most often written as a quotient. */
static double take_argument(const char **c) {
    double value = take_number(c);
    return take(c, '/') ? value / take_number(c) : value;
}

static bool suits(char kind, double x) {
    if (!(fabs(x) <= (double)MOST_CYCLES)) return false;
    switch (kind) {
    case 'i': return x == floor(x);
    case 'c': return x == floor(x) && x >= 1;
    case 'z': return x >= 0;
    case 'p': return x >= 1 / (double)MOST_CYCLES;
    case 's': return x >= 0 && x <= 1;
    default: return true;
    }
}

/* arguments = "(" number ["," number] ")" | number */
static bool take_arguments(const char **c, amount *result) {
    const char *kinds = laws[result->law].arguments;
    bool is_bracketed = take(c, '(');
    result->a = take_argument(c);
    if (kinds[1]) result->b = is_bracketed && take(c, ',') ? take_argument(c) : NAN;
    bool is_range = result->law == LAW_DISCRETE || result->law == LAW_UNIFORM;
    return (!is_bracketed || take(c, ')')) && suits(kinds[0], result->a) && suits(kinds[1], result->b) &&
           (!is_range || result->a <= result->b);
}

static bool fail_form(input *in, field f, const char *what, const guess *meant) {
    char *hint = meant->best ? new_string("; did you mean `%s`?", meant->best) : NULL;
    input_fail(in, f.at,
               "%s must be a whole number or one distribution, not `%s`%s\n"
               "a workload is data, so it cannot compute: write for example `discrete(50, 110)` or "
               "`round(exponential(1/80))`",
               what, f.text, hint ? hint : "");
    free(hint);
    return false;
}

/* distribution = "round" "(" name arguments ")" | name arguments */
static bool read_distribution(input *in, field f, const char *what, amount *result) {
    const char *c = f.text;
    char word[LONGEST_WORD + 1];
    take_word(&c, word);
    bool is_rounded = strcmp(word, "round") == 0 && take(&c, '(');
    if (is_rounded) take_word(&c, word);
    guess meant = {.wanted = word};
    *result = (amount){LAW_DISCRETE, 0, 0};
    for (; result->law < LAW_USUAL && strcmp(word, laws[result->law].name) != 0; result->law++)
        guess_offer(&meant, laws[result->law].name);
    if (result->law == LAW_USUAL) return fail_form(in, f, what, &meant);
    if (!take_arguments(&c, result))
        return input_fail(in, f.at, "in %s, `%s` takes %s, but this is `%s`", what, word,
                          laws[result->law].meaning, f.text);
    return ((!is_rounded || take(&c, ')')) && !*c) || fail_form(in, f, what, &(guess){0});
}

bool amount_read(input *in, field f, const char *what, int64_t least, amount *result) {
    if (*f.text && !input_is_number(f.text)) return read_distribution(in, f, what, result);
    int64_t whole = 0;
    bool ok = input_integer(in, f, what, least, MOST_CYCLES, &whole);
    *result = amount_fixed((double)whole);
    return ok;
}

static double mean_of_record(const double *values, size_t count) {
    double sum = 0;
    for (size_t i = 0; i < count; i++) sum += values[i];
    return sum / (double)count;
}

static double plain_mean(amount of, const double *recorded) {
    switch (of.law) {
    case LAW_RECORDED: return mean_of_record(recorded + (size_t)of.a, (size_t)of.b);
    case LAW_DISCRETE:
    case LAW_UNIFORM: return (of.a + of.b) / 2;
    case LAW_BINOMIAL: return of.a * of.b;
    case LAW_EXPONENTIAL: return 1 / of.a;
    case LAW_ERLANG: return of.a / of.b;
    case LAW_GAMMA: return of.b / of.a;
    case LAW_WEIBULL: return of.a * tgamma(1 + 1 / of.b);
    case LAW_BETA: return of.a / (of.a + of.b);
    case LAW_RAYLEIGH: return of.a * sqrt(M_PI / 2);
    case LAW_STUDENT: return 0;
    default: return of.a;
    }
}

double amount_mean(amount of, const double *recorded) {
    return fmin(fmax(plain_mean(of, recorded), 0), (double)MOST_CYCLES);
}
