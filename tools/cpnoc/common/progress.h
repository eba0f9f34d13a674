/* The line of progress on standard error. */
#ifndef CPNOC_COMMON_PROGRESS_H
#define CPNOC_COMMON_PROGRESS_H

#define QUIET_SECONDS 0.3 /* shorter work shows none */

/* Extends a line with something like "3 min left, ". */
void progress_add_time_left(char **line, double seconds);

/* Shows the line in place of the last, and frees it. */
void progress_show(char *line);
void progress_clear(void);

#endif
