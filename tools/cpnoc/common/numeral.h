/* Numbers to and from text. */
#ifndef CPNOC_COMMON_NUMERAL_H
#define CPNOC_COMMON_NUMERAL_H

#include <cpn/cpn.h>

/* Reads a decimal from 0 to 2^63 - 1, such as 12, 1_000, .5 or 1e6; whole ones exactly. Gives NULL, or the
 * end of a sentence that says what is wrong. */
const char *numeral_read(const char *string, cpn_number *number);

/* Returned by value, so `numeral_exact(x).text` can be an argument. */
typedef struct numeral {
    char text[48];
} numeral;

/* The shortest text that reads back as x; "" for NaN. */
numeral numeral_exact(double x);
numeral numeral_of(cpn_number number);

/* For people: to the place of 10^place, or with an exponent where that would be long; "" for NaN. */
numeral numeral_rounded(double x, int place);

/* The place of the last of x's first `digits` digits, but no higher than the units if x is of a usual size.
 */
int numeral_place(double x, int digits);

/* A whole number in full, and any other to about so many digits. */
numeral numeral_short(double x, int digits);

/* "1,234,567" */
numeral numeral_grouped(int64_t n);
numeral numeral_time(cpn_number time);

/* Whether x is an int64_t. */
bool numeral_is_whole(double x);

/* "s", unless there is one. */
const char *numeral_plural(uint64_t count);

#endif
