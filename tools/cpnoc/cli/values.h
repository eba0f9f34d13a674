/* The values of one setting of a sweep: lists such as a,b,c and ranges such as 0.1:0.9:0.1. */
#ifndef CPNOC_CLI_VALUES_H
#define CPNOC_CLI_VALUES_H

#include <cpn/cpn.h>
#include <jansson.h>

/* Appends each value to the array as a string. Reports its own errors, such as a range of more than `most`.
 */
cpn_status values_expand(const char *name, const char *text, size_t most, json_t *values);

/* Whether the text has the form of a list or a range. */
bool values_are_several(const char *text);

/* Whether the text is a number, perhaps with a minus sign. */
bool values_number(const char *text, cpn_number *number);

#endif
