#include "commands/command.h"

#include "common/complain.h"
#include "common/guess.h"

#include <string.h>

const command *const all_commands[] = {&run_command,  &sweep_command,   &merge_command, &verify_command,
                                       &step_command, &check_command,   &show_command,  &draw_command,
                                       &map_command,  &convert_command, &help_command,  NULL};

const command *command_find(const char *name) {
    guess meant = {.wanted = name};
    for (const command *const *c = all_commands; *c; c++) {
        if (strcmp((*c)->name, name) == 0) return *c;
        guess_offer(&meant, (*c)->name);
    }
    guess_offer(&meant, "--version");
    complain_unknown("command", &meant);
    complain_further("the command comes first, as in `cpnoc run NET`; `cpnoc help` lists them all");
    return NULL;
}
