#include "states/console.h"

#include "common/complain.h"
#include "common/guess.h"
#include "common/input.h"
#include "common/numeral.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { DEFAULT_RUN = 100000 };

static int64_t step_of(const console *c) {
    return cpn_stepper_last(c->stepper) ? cpn_stepper_last(c->stepper)->step : 0;
}

static void print_last(const console *c) {
    const cpn_move *move = cpn_stepper_last(c->stepper);
    if (c->quiet) return;
    char *binding = move ? moves_describe(move) : NULL;
    const char *joint = move && *move->binding ? " with " : ", ";
    if (move)
        terminal_line(stdout, STYLE_PLAIN, "step %" PRId64 ", time %s: %s%s%s", move->step,
                      numeral_time(move->time).text, move->transition, *binding ? joint : "", binding);
    else puts("step 0: the initial marking");
    free(binding);
}

/* A move that breaks an assertion on the marking has been made all the same. */
static cpn_status report_move(const console *c, int64_t before, cpn_status status, cpn_error **error) {
    if (step_of(c) != before) print_last(c);
    if (status != CPN_OK) (void)fflush(stdout);
    return complain_if_failed(status, error);
}

/* `*count` stays as it is if there is no argument. */
static cpn_status read_count(const char *argument, int64_t *count) {
    cpn_number number = {0};
    if (!*argument) return CPN_OK;
    if (numeral_read(argument, &number) || !number.is_integer || number.integer < 1)
        return complain("`%s` is not a whole number from 1", argument);
    *count = number.integer;
    return CPN_OK;
}

/* ---- Looking ---- */

static cpn_status list(console *c, const char *argument) {
    const cpn_move *const *moves = NULL;
    size_t count = 0;
    cpn_error *error = NULL;
    if (*argument) return complain("`list` takes no argument");
    cpn_status status = complain_if_failed(cpn_stepper_enabled(c->stepper, &moves, &count, &error), &error);
    if (status != CPN_OK || c->quiet) return status;
    if (count) printf("enabled at time %s:\n", numeral_time(moves[0]->time).text);
    else puts("nothing is enabled: the marking is dead");
    columns table = {.alignment = "rll", .indent = 2};
    for (size_t i = 0; i < count; i++) {
        char *binding = moves_describe(moves[i]);
        columns_add(&table, "%zu", i + 1);
        columns_add(&table, "%s", moves[i]->transition);
        columns_add(&table, "%s", binding);
        free(binding);
    }
    columns_print(&table);
    return CPN_OK;
}

static cpn_status marking(console *c, const char *argument) {
    const cpn_marking *shown = NULL;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(cpn_stepper_marking(c->stepper, &shown, &error), &error);
    if (status != CPN_OK || c->quiet) return status;
    printf("marking at step %" PRId64 ", time %s:\n", step_of(c), numeral_time(shown->time).text);
    moves_print_marking(shown, *argument ? argument : NULL);
    return CPN_OK;
}

/* ---- Moving ---- */

/* "take" or "take with x = 1" */
static cpn_status fire_named(console *c, const char *argument, cpn_error **error) {
    char *name = new_string("%s", argument), *with = strstr(name, " with ");
    if (with) *with = '\0';
    cpn_move move = {.transition = input_trim(name),
                     .binding = with ? input_trim(with + strlen(" with ")) : NULL};
    cpn_status status = cpn_stepper_replay(c->stepper, &move, error);
    free(name);
    return status;
}

static cpn_status fire(console *c, const char *argument) {
    int64_t before = step_of(c), number = 1;
    cpn_error *error = NULL;
    if (*argument && !isdigit((unsigned char)*argument))
        return report_move(c, before, fire_named(c, argument, &error), &error);
    if (read_count(argument, &number) != CPN_OK) return CPN_BAD_INPUT;
    return report_move(c, before, cpn_stepper_fire(c->stepper, (size_t)number - 1, &error), &error);
}

static cpn_status undo(console *c, const char *argument) {
    int64_t count = 1;
    if (read_count(argument, &count) != CPN_OK) return CPN_BAD_INPUT;
    while (count && cpn_stepper_undo(c->stepper)) count--;
    if (!c->quiet) fputs("back at ", stdout);
    print_last(c);
    return CPN_OK;
}

cpn_status console_follow(console *c, int64_t count) {
    const recording *r = &c->trace;
    size_t first = r->count && !*r->moves[0].transition, at = step_of(c) ? (size_t)step_of(c) + first : 0;
    for (count += !at && first && count < INT64_MAX; count && at < r->count; at++, count--) {
        cpn_error *error = NULL;
        int64_t before = step_of(c);
        cpn_status status =
            report_move(c, before, cpn_stepper_replay(c->stepper, &r->moves[at], &error), &error);
        if (status == CPN_BAD_INPUT)
            complain_further("at %s:%zu; is it a trace of this net, with the same settings and flags?",
                             c->trace_path, r->lines[at]);
        if (status != CPN_OK) return status;
    }
    return CPN_OK;
}

static cpn_status next(console *c, const char *argument) {
    int64_t count = 1;
    if (!c->trace_path) return complain("`next` follows a trace, which `--replay FILE` gives");
    return read_count(argument, &count) == CPN_OK ? console_follow(c, count) : CPN_BAD_INPUT;
}

static cpn_status run_to(console *c, int64_t steps, const cpn_number *until) {
    static const char *const reasons[] = {[CPN_STOP_UNTIL] = "the next firing is not before that time",
                                          [CPN_STOP_STEPS] = "that was the last of the firings asked for",
                                          [CPN_STOP_DEAD] = "the marking is dead",
                                          [CPN_STOP_CONDITION] = "at a breakpoint"};
    int64_t before = step_of(c);
    cpn_error *error = NULL;
    cpn_stop stop = CPN_STOP_STEPS;
    cpn_status status = cpn_stepper_run(c->stepper, steps, until, &stop, &error);
    status = report_move(c, before, status, &error);
    if (status == CPN_OK && !c->quiet) printf("stopped: %s\n", reasons[stop]);
    return status;
}

static cpn_status run(console *c, const char *argument) {
    int64_t steps = DEFAULT_RUN;
    return read_count(argument, &steps) == CPN_OK ? run_to(c, steps, NULL) : CPN_BAD_INPUT;
}

static cpn_status until(console *c, const char *argument) {
    cpn_number time = {0};
    const char *problem = numeral_read(argument, &time);
    return problem ? complain("`until` takes a time, but `%s` %s", argument, problem)
                   : run_to(c, DEFAULT_RUN, &time);
}

/* ---- The rest ---- */

static cpn_status add_break(console *c, const char *argument) {
    cpn_error *error = NULL;
    size_t keyword = strlen("when ");
    if (!*argument) return complain("`break` takes a transition, or `when` and a condition");
    return complain_if_failed(strncmp(argument, "when ", keyword) == 0
                                  ? cpn_stepper_break_when(c->stepper, argument + keyword, &error)
                                  : cpn_stepper_break_at(c->stepper, argument, &error),
                              &error);
}

static cpn_status clear(console *c, const char *argument) {
    if (*argument) return complain("`clear` takes no argument");
    cpn_stepper_clear_breaks(c->stepper);
    return CPN_OK;
}

static cpn_status quit(console *c, const char *argument) {
    c->ended = true;
    return *argument ? complain("`quit` takes no argument") : CPN_OK;
}

static cpn_status help(console *c, const char *argument);

typedef struct order {
    const char *name, *operands, *summary;
    cpn_status (*obey)(console *c, const char *argument);
} order;

/* The first whose name begins with the word is meant. */
static const order orders[] = {
    {"list", "", "The enabled bindings, numbered.", list},
    {"fire", "[N | TRANSITION [with BINDING]]", "Fire one; by default the first. A number alone will do.",
     fire},
    {"undo", "[N]", "Take firings back.", undo},
    {"marking", "[PLACE]", "The tokens: all of them, or those of a place or an instance. * is any index.",
     marking},
    {"run", "[N]", "Fire at random up to a breakpoint, at most N times. Default 100,000.", run},
    {"until", "T", "The same, but only before time T.", until},
    {"break", "TRANSITION | when CONDITION", "Stop a run after such a firing, or where the condition holds.",
     add_break},
    {"clear", "", "Remove the breakpoints.", clear},
    {"next", "[N]", "After undo, go on along the trace of --replay.", next},
    {"help", "", "These commands. Each can be shortened.", help},
    {"quit", "", "Or the end of the input.", quit},
    {NULL, NULL, NULL, NULL}};

static cpn_status help(console *c, const char *argument) {
    columns table = {.alignment = "lw", .indent = 2};
    (void)argument;
    for (const order *o = orders; o->name && !c->quiet; o++) {
        columns_add(&table, "%s %s", o->name, o->operands);
        columns_add(&table, "%s", o->summary);
    }
    columns_print(&table);
    return CPN_OK;
}

static cpn_status obey(console *c, char *line) {
    if (!*line || *line == '#') return CPN_OK;
    if (isdigit((unsigned char)*line)) return fire(c, line);
    char *argument = line;
    for (; *argument && !isspace((unsigned char)*argument); argument++)
        *argument = (char)tolower((unsigned char)*argument);
    if (*argument) *argument++ = '\0';
    guess meant = {.wanted = line};
    for (const order *o = orders; o->name; o++) {
        if (strncmp(o->name, line, strlen(line)) == 0) return o->obey(c, input_trim(argument));
        guess_offer(&meant, o->name);
    }
    complain_unknown("command", &meant);
    return complain_further("`help` lists them");
}

cpn_status console_obey(console *c, const char *line) {
    char *copy = new_string("%s", line);
    cpn_status status = obey(c, input_trim(copy));
    free(copy);
    const char *doubt = c->has_warned ? NULL : cpn_stepper_doubt(c->stepper);
    if (doubt) complain_mildly("warning", "a run may differ, as here %s", doubt);
    c->has_warned |= doubt != NULL;
    return status;
}
