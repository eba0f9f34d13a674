/* Keeps a command from writing over the files that it reads. */
#ifndef CPNOC_CLI_CLOBBER_H
#define CPNOC_CLI_CLOBBER_H

#include "cli/options.h"

/* Checks the outputs on the command line against the inputs there. `groups` are the command's flags. Reports
 * its own errors. */
cpn_status clobber_check(const options *given, unsigned groups);

/* Whether one of those outputs is a file that exists. */
bool clobber_is_possible(void);

/* Notes a further input, such as a file that a net imports. `path` may be NULL. */
void clobber_note(const char *path);

/* Likewise, except for the command that may improve a mapping in place. */
void clobber_note_mapping(const char *path);

/* Complains if the file is an input. */
cpn_status clobber_check_output(const char *path);

#endif
