/* cpnoc help */
#include "cli/output.h"
#include "commands/command.h"
#include "common/terminal.h"

#define ABOUT "simulates and verifies timed coloured Petri nets, and networks on chip built from them"

/* clang-format off */
static const char *const statuses[] = {
    "0", "Done.",
    "1", "An assertion or a property failed, or the model raised an error as it ran.",
    "2", "The command line or an input is wrong, or an output cannot be written.",
    "3", "A stated limit, or the machine's memory, was reached; or a --precision was not.",
    NULL};
static const char *const variables[] = {
    "CPNOC_CC, CC", "The C compiler for native code.",
    "CPNOC_CACHE", "Where native code is kept. Default $XDG_CACHE_HOME/cpnoc, or ~/.cache/cpnoc.",
    "NO_COLOR", "Turns colour off.",
    NULL};
/* clang-format on */

/* ---- For the terminal ---- */

static void print_examples(const command *about) {
    for (const char *const *example = about->examples; *example; example++)
        printf("  cpnoc %s %s\n", about->name, *example);
}

static void print_pairs(const char *title, const char *const *cells) {
    terminal_heading(title);
    columns table = {.alignment = "lw", .indent = 2};
    for (; *cells; cells++) columns_add(&table, "%s", *cells);
    columns_print(&table);
}

static void print_overview(void) {
    puts("cpnoc " ABOUT ".");
    terminal_heading("Usage");
    columns table = {.alignment = "lw", .indent = 2};
    for (const command *const *c = all_commands; *c; c++) {
        columns_add(&table, "cpnoc %s %s", (*c)->name, (*c)->operands);
        columns_add(&table, "%s", (*c)->summary);
    }
    columns_add(&table, "cpnoc --version");
    columns_add(&table, "Print the version.");
    columns_print(&table);
    terminal_heading("Examples");
    for (const command *const *c = all_commands; *c; c++) print_examples(*c);
    print_pairs("Exit status", statuses);
    print_pairs("Environment", variables);
}

static void add_flag(const char *usage, const char *help, void *table) {
    columns_add(table, "%s", usage);
    columns_add(table, "%s", help);
}

static void print_command(const command *about) {
    printf("Usage: cpnoc %s %s [flags]\n\n", about->name, about->operands);
    terminal_prose(0, about->description);
    terminal_heading("Flags");
    columns table = {.alignment = "lw", .indent = 2};
    options_list(about->flag_groups, add_flag, &table);
    columns_print(&table);
    terminal_heading("Examples");
    print_examples(about);
}

cpn_status command_print_help(const command *about) {
    if (about) print_command(about);
    else print_overview();
    return output_finish_stdout();
}

/* ---- As a man page ---- */

/* Prints the text so that roff takes none of it for markup. */
static void roff_text(const char *text) {
    fputs("\\&", stdout);
    for (const char *c = text; *c; c++) {
        if (*c == '\n') fputs(c[1] == '\n' ? "\n.PP" : "\n\\&", stdout);
        else if (*c == '\\') fputs("\\e", stdout);
        else if (*c == '-') fputs("\\-", stdout);
        else if (*c == '\'') fputs("\\(aq", stdout);
        else if (*c == '`') fputs("\\(ga", stdout);
        else putchar(*c);
    }
}

static void roff_line(const char *before, const char *text) {
    fputs(before, stdout);
    roff_text(text);
    putchar('\n');
}

static void roff_item(const char *term, const char *meaning, void *unused) {
    (void)unused;
    roff_line(".TP\n\\fB", term);
    roff_line("\\fR", meaning);
}

static void roff_command(const command *about) {
    printf(".SS cpnoc %s %s\n", about->name, about->operands);
    roff_line("", about->description);
    options_list(about->flag_groups, roff_item, NULL);
    puts(".PP\n.EX");
    for (const char *const *example = about->examples; *example; example++) {
        printf("cpnoc %s ", about->name);
        roff_line("", *example);
    }
    puts(".EE");
}

static cpn_status print_man_page(void) {
    printf(".TH CPNOC 1 \"\" \"cpnoc %s\"\n.nh\n.ad l\n", cpn_version());
    puts(".SH NAME\ncpnoc \\- " ABOUT "\n.SH SYNOPSIS");
    for (const command *const *c = all_commands; *c; c++)
        printf("\\fBcpnoc %s\\fR %s\n.br\n", (*c)->name, (*c)->operands);
    puts(".SH COMMANDS");
    for (const command *const *c = all_commands; *c; c++) roff_command(*c);
    puts(".SH EXIT STATUS");
    for (const char *const *pair = statuses; *pair; pair += 2) roff_item(pair[0], pair[1], NULL);
    puts(".SH ENVIRONMENT");
    for (const char *const *pair = variables; *pair; pair += 2) roff_item(pair[0], pair[1], NULL);
    puts(".SH SEE ALSO\nThe manual, in share/doc/cpnoc of the installation.");
    return output_finish_stdout();
}

static cpn_status help(const options *given) {
    if (given->man) return print_man_page();
    if (!given->operand) return command_print_help(NULL);
    const command *about = command_find(given->operand);
    return about ? command_print_help(about) : CPN_BAD_INPUT;
}

const command help_command = {
    .name = "help",
    .operands = "[COMMAND]",
    .summary = "Explain a command and its flags.",
    .description = "Lists the commands, or explains one of them.",
    .examples = (const char *const[]){"run", NULL},
    .flag_groups = FLAGS_HELP,
    .perform = help,
};
