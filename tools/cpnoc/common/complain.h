/* Errors, on standard error. */
#ifndef CPNOC_COMMON_COMPLAIN_H
#define CPNOC_COMMON_COMPLAIN_H

#include "common/allocate.h"

#include <cpn/cpn.h>

/* Reports a bad command line or a file that cannot be written, and gives CPN_BAD_INPUT. */
cpn_status complain(const char *format, ...) PRINTF_LIKE(1);

/* Adds a line, such as the remedy, to the error above it. Gives CPN_BAD_INPUT. */
cpn_status complain_further(const char *format, ...) PRINTF_LIKE(1);

/* Reports and frees the library's error, unless the status is CPN_OK. Gives the status. */
cpn_status complain_if_failed(cpn_status status, cpn_error **error);

/* Reports an error whose text was made elsewhere, as the library words them. */
void complain_in_lines(const char *error);

/* A line that is no error, after a label such as "warning". */
void complain_mildly(const char *label, const char *format, ...) PRINTF_LIKE(2);

#endif
