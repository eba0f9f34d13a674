/* cpnoc step */
#include "cli/output.h"
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/input.h"
#include "running/load.h"
#include "states/console.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* A script ends at its first error. */
static cpn_status obey_numbered(console *c, const char *line, const char *path, size_t number) {
    cpn_status status = console_obey(c, line);
    if (status == CPN_BAD_INPUT) complain_further("at %s:%zu", path, number);
    return status == CPN_OK ? output_finish_stdout() : status;
}

/* `number` is that of the line before them. */
static cpn_status obey_lines(console *c, char *lines, const char *path, size_t *number) {
    cpn_status status = CPN_OK;
    while (lines && *lines && status == CPN_OK && !c->ended) {
        char *end = strchr(lines, '\n');
        if (end) *end++ = '\0';
        status = obey_numbered(c, lines, path, ++*number);
        lines = end;
    }
    return status;
}

static cpn_status obey_script(console *c, const char *path) {
    input in;
    cpn_status status = input_open(&in, path) ? obey_lines(c, in.text, path, &(size_t){0}) : in.status;
    input_close(&in);
    return status;
}

static cpn_status obey_person(console *c, const char *line) {
    console_obey(c, line);
    return output_finish_stdout();
}

/* Each line is obeyed as it comes, since a program may be waiting for the answer. */
static cpn_status obey_input(console *c, bool is_person) {
    char *line = NULL;
    size_t capacity = 0, number = 0;
    cpn_status status = CPN_OK;
    while (status == CPN_OK && !c->ended) {
        if (is_person) fputs("step> ", stderr);
        ssize_t length = getline(&line, &capacity, stdin);
        if (length < 0 && !feof(stdin)) {
            exit_if_out_of_memory(errno);
            status = complain("cannot read standard input: %s", strerror(errno));
        }
        if (length < 0) break;
        if (!is_person && strlen(line) != (size_t)length) {
            complain("line %zu of standard input holds a zero byte, as UTF-16 does", number + 1);
            status = complain_further("send UTF-8, or name the file with `--script`");
            break;
        }
        input_tidy(line);
        status = is_person ? obey_person(c, line) : obey_lines(c, line, "standard input", &number);
    }
    if (is_person && !c->ended) fputc('\n', stderr);
    free(line);
    return status;
}

static cpn_status print_document(const console *c, const cpn_net_info *net) {
    const cpn_marking *marking = NULL;
    const cpn_move *const *moves = NULL, *last = cpn_stepper_last(c->stepper);
    size_t count = 0;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(cpn_stepper_marking(c->stepper, &marking, &error), &error);
    if (status != CPN_OK) return status;
    json_t *document = document_new(), *enabled = json_array();
    document_set(document, "net", document_string(net->name));
    document_set(document, "step", json_integer(last ? last->step : 0));
    document_set(document, "time", document_number(marking->time));
    document_set(document, "marking", moves_marking_document(marking));
    status = complain_if_failed(cpn_stepper_enabled(c->stepper, &moves, &count, &error), &error);
    for (size_t i = 0; i < count; i++) document_append(enabled, moves_document(moves[i]));
    document_set(document, "enabled", enabled);
    document_print(document);
    return status;
}

static cpn_status converse(console *c, const options *given) {
    bool is_person = !given->script && isatty(STDIN_FILENO);
    cpn_status replayed = given->replay ? console_follow(c, INT64_MAX) : CPN_OK;
    if (replayed > CPN_FAILED) return replayed;
    if (is_person && !c->quiet) {
        console_obey(c, "list");
        puts("Type a number to fire it, or `help`.");
    }
    cpn_status status = output_finish_stdout();
    if (status == CPN_OK) status = given->script ? obey_script(c, given->script) : obey_input(c, is_person);
    return status == CPN_OK ? replayed : status;
}

static cpn_status step(const options *given) {
    console c = {.trace_path = given->replay, .quiet = given->json};
    cpn_net *net = NULL;
    workload *w = NULL;
    cpn_error *error = NULL;
    cpn_status status = given->replay ? moves_read(&c.trace, given->replay) : CPN_OK;
    if (status == CPN_OK) status = load_given_net(given, &net, &w);
    if (status == CPN_OK)
        status = complain_if_failed(cpn_stepper_new(net, given->absolute_time, &c.stepper, &error), &error);
    if (status == CPN_OK) status = converse(&c, given);
    cpn_status printed =
        c.stepper && given->json && status <= CPN_FAILED ? print_document(&c, cpn_net_describe(net)) : CPN_OK;
    if (printed == CPN_OK && status <= CPN_FAILED) printed = output_finish_stdout();
    cpn_stepper_free(c.stepper);
    cpn_net_free(net);
    workload_free(w);
    moves_free_recording(&c.trace);
    return status == CPN_OK ? printed : status;
}

const command step_command = {
    .name = "step",
    .operands = "NET [name=value ...]",
    .summary = "Fire by hand, look at markings, go back.",
    .description =
        "Reads commands from the terminal, from standard input or from a script: `list`, `fire N`, `undo`, "
        "`marking`, `break`, `run`, `until T`, `next`, `quit`. `help` explains them.\n\n"
        "With `--json` it prints only the last marking and its enabled bindings.",
    .examples =
        (const char *const[]){"line_switched width=2 height=2", "net.xml --replay failure.jsonl", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_STEP | FLAGS_JSON,
    .perform = step,
};
