/* cpnoc: finds the command, reads its options, and performs it. */
#include "cli/clobber.h"
#include "cli/output.h"
#include "commands/command.h"
#include "common/complain.h"
#include "common/signals.h"

#include <string.h>

/* The first word is the command. */
static cpn_status dispatch(char *const *words, int count) {
    const char *name = words[0];
    if (strcmp(name, "--version") == 0) {
        printf("cpnoc %s\n", cpn_version());
        return output_finish_stdout();
    }
    bool asks_for_help = strcmp(name, "--help") == 0 || strcmp(name, "-h") == 0;
    const command *chosen = asks_for_help ? &help_command : command_find(name);
    if (!chosen) return CPN_BAD_INPUT;

    options given;
    cpn_status status = options_read(&given, chosen->name, chosen->flag_groups, words + 1, (size_t)count - 1);
    given.words = words;
    given.word_count = count;
    if (status == CPN_OK && !given.help) status = clobber_check(&given, chosen->flag_groups);
    if (status == CPN_OK) status = given.help ? command_print_help(chosen) : chosen->perform(&given);
    options_free(&given);
    return status;
}

int main(int argc, char **argv) {
    output_hold_standard_streams();
    allocate_set_up();
    signals_set_up();
    if (argc >= 2) return (int)dispatch(argv + 1, argc - 1);
    complain("no command given");
    return (int)complain_further("try `cpnoc run line_switched`, or `cpnoc help`");
}
