/* The commands. Each has a file of its own, and a row in command.c. */
#ifndef CPNOC_COMMANDS_COMMAND_H
#define CPNOC_COMMANDS_COMMAND_H

#include "cli/options.h"

typedef struct command {
    const char *name, *operands, *summary;
    const char *description;     /* paragraphs */
    const char *const *examples; /* ends with NULL */
    unsigned flag_groups;
    cpn_status (*perform)(const options *given);
} command;

extern const command run_command, sweep_command, merge_command, verify_command, step_command, check_command,
    show_command, draw_command, map_command, convert_command, help_command;

/* Ends with NULL. */
extern const command *const all_commands[];

/* NULL, after a complaint, if there is no such command. */
const command *command_find(const char *name);

/* Of the whole program if `about` is NULL. */
cpn_status command_print_help(const command *about);

#endif
