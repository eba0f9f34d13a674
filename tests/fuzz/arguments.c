/* Command lines, an argument to a line: flags, numbers, sweeps' lists and ranges, and properties. */
#include "cli/clobber.h"
#include "fuzz/support/fuzz.h"

/* Keeps a command brief, and from starting processes or waiting. A sweep ends when it has checked its flags,
 * as two of its outputs then collide. */
static void confine(const command *c, options *given) {
    given->operand = SAMPLE_NET;
    given->backend = CPN_BACKEND_INTERPRETER;
    given->steps = given->max_states = (optional_number){true, {true, 20, 20}};
    given->realtime = given->threads = (optional_number){0};
    given->stream = false;
    given->out = given->report = given->graph = NULL;
    given->libraries.count = given->params.count = 0;
    if (c != &sweep_command) given->replications = (optional_number){0};
    else given->json = true, given->csv = "-";
}

void fuzz(char *text, size_t length) {
    bool stays_here = !memchr(text, '/', length) && !strstr(text, "png");
    options given;
    const command *c = read_command(text, &given);
    if (c && clobber_check(&given, c->flag_groups) == CPN_OK) {
        confine(c, &given);
        if (c == &sweep_command || (stays_here && (c == &run_command || c == &verify_command)))
            c->perform(&given);
    }
    options_free(&given);
}
