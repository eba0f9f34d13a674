/* Each figure in docs/limits.md is that of the constant beside it. */
#include "support/program.h"
#include "support/test.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* Like "2,000", "64 MiB" and "2³⁰ − 1". */
static long long read_figure(const char *cell) {
    static const char *const powers[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    long long figure = 0, exponent = 0;
    for (; isdigit((unsigned char)*cell) || *cell == ','; cell++)
        if (*cell != ',') figure = 10 * figure + (*cell - '0');
    for (int digit = 0; digit < 10; digit++)
        if (strncmp(cell, powers[digit], strlen(powers[digit])) == 0) {
            exponent = 10 * exponent + digit;
            cell += strlen(powers[digit]);
            digit = -1;
        }
    if (exponent) figure = 1LL << exponent;
    if (strncmp(cell, " − 1", strlen(" − 1")) == 0) return figure - 1;
    return figure << (strncmp(cell, " MiB", 4) == 0 ? 20 : strncmp(cell, " KiB", 4) == 0 ? 10 : 0);
}

/* Like "= 2000", "((size_t)64 << 20)" and "((1 << 30) - 1)". */
static long long read_constant(const char *text) {
    long long value = 0;
    for (char operation = '+'; !strchr(",;}/\n", *text); text++) {
        if (*text == '<' || *text == '-') operation = *text;
        if (!isdigit((unsigned char)*text)) continue;
        char *end = NULL;
        long long number = strtoll(text, &end, 10);
        value = operation == '<' ? value << number : operation == '-' ? value - number : number;
        text = end - 1;
    }
    return value;
}

/* Some names are defined in several files. */
static bool is_defined_as(const char *definitions, const char *name, long long figure) {
    for (const char *at = definitions; (at = strstr(at, name)); at++)
        if (at[-1] == ' ' && at[strlen(name)] == ' ' && read_constant(at + strlen(name)) == figure)
            return true;
    printf("\n%s is not %lld\n", name, figure);
    return false;
}

static void figures_are_those_of_the_source(void) {
    program_result found = PROGRAM_WITH(
        (program_setup){.program = "/bin/bash"}, "-c",
        "grep -rhoE --include='*.[ch]' '(#define [A-Z_]+ .*| [A-Z_]+ = .*)' \"$0/cpn\" \"$0/tools\"",
        SOURCE_DIR);
    char *page = scratch_read(SOURCE_DIR "/docs/limits.md"), *rest = NULL;
    int rows = 0;
    for (char *line = strtok_r(page, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char cell[100], name[100];
        if (sscanf(line, "| %*[^|]| %99[^|]| `%99[A-Z_]` |", cell, name) != 2) continue;
        long long figure = read_figure(cell);
        if (strcmp(name, "MAX_STACK_WORDS") == 0) figure /= 8;
        if (strcmp(name, "MAX_MODEL_PATH") == 0) figure++; /* for the NUL */
        CU_ASSERT(is_defined_as(found.out, name, figure));
        rows++;
    }
    CU_ASSERT(rows > 50);
    free(page);
    program_free(&found);
}

int main(void) {
    static const test_case cases[] = {TEST(figures_are_those_of_the_source)};
    return RUN_TESTS("manual", cases);
}
