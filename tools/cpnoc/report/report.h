/* The HTML report: one file that holds the results, and the scripts beside this that draw them. */
#ifndef CPNOC_REPORT_REPORT_H
#define CPNOC_REPORT_REPORT_H

#include <cpn/cpn.h>
#include <jansson.h>
#include <stdio.h>

/* Says what is missing if this build cannot write reports. Call it before the work that a report is to show.
 */
cpn_status report_check(void);

/* "cpnoc" and the `count` arguments that followed it, quoted for a shell. The caller frees it. */
char *report_command(int count, char *const *arguments);

/* `document` is that of `run --json` or `sweep --json`, best with details, and stays the caller's. `command`
 * is shown as it is. Reports its own errors, but for those of the stream. */
cpn_status report_write(json_t *document, const char *command, FILE *out);

#endif
