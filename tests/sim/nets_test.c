/* Runs the nets in tests/nets, which carry their answers. A comment in each has lines
 *
 *     SETTINGS ==> ANSWERS
 *
 * The settings are as outcome_of() takes them. A line with none, `... ANSWERS`, has more about the same run.
 *
 *     dead, until, steps, condition   why the run stops
 *     status=N                        it fails so
 *     FIGURE=1.5, =3/2, =1.5+-0.1     see outcome_figure(); =nan if the figure must be missing
 *     t:3                             the transition `t` fires three times
 *     t@5                             it first fires at time 5
 *     'words'                         they are in the error, or else in the trace, where | ends a line
 *
 * A run whose answers need a trace is made again without one, in slices, and must end the same. A net whose
 * comment says NATIVE is run on native code as well. */
#include "support/program.h"
#include "support/running.h"
#include "support/test.h"

#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE = 1024 };

static bool figure_holds(const outcome *o, char *answer) {
    char *end = strrchr(answer, '=');
    *end++ = '\0';
    double expected = strtod(end, &end);
    if (*end == '/') expected /= strtod(end + 1, &end);
    double tolerance = !strncmp(end, "+-", 2) ? strtod(end + 2, &end) : 1e-12 * fabs(expected);
    double actual = !strcmp(answer, "status") ? (double)o->status : outcome_figure(o, answer);
    return !*end && figure_is_near(answer, actual, expected, tolerance);
}

static bool firings_hold(const outcome *o, const char *answer) {
    size_t length = strcspn(answer, ":@");
    double count = 0, first = NAN;
    for (const char *line = o->trace; line && line[1]; line = strchr(line + 1, '\n')) {
        const char *name = strchr(line, ' ') + 1;
        if (strncmp(name, answer, length) != 0 || name[length] != ' ') continue;
        if (count++ == 0) first = strtod(line, NULL);
    }
    return o->trace && figure_is_near(answer, answer[length] == ':' ? count : first,
                                      strtod(answer + length + 1, NULL), 0);
}

static bool words_hold(const outcome *o, char *words) {
    const char *text = o->status != CPN_OK ? cpn_error_message(o->error) : o->trace;
    for (char *bar = strchr(words, '|'); bar; bar = strchr(bar, '|')) *bar = '\n';
    return text && strstr(text, words);
}

static bool answer_holds(const outcome *o, char *answer) {
    if (*answer == '\'') return words_hold(o, answer + 1);
    if (strchr(answer, '=')) return figure_holds(o, answer);
    if (strpbrk(answer, ":@")) return firings_hold(o, answer);
    return !strcmp(answer, outcome_stop(o));
}

static bool answers_hold(const outcome *o, const char *answers) {
    bool all = true;
    while (*(answers += strspn(answers, " "))) {
        char answer[LINE];
        int length = (int)(*answers == '\'' ? 1 + strcspn(answers + 1, "'") : strcspn(answers, " "));
        snprintf(answer, sizeof answer, "%.*s", length, answers);
        if (!answer_holds(o, answer)) {
            printf("\nit is not so that %.*s (stop: %s)\n", length, answers, outcome_stop(o));
            all = false;
        }
        answers += length + (answers[length] == '\'');
    }
    return all;
}

static bool ends_alike(const outcome *reference, const char *path, const char *settings, run_manner manner) {
    outcome other = outcome_of(path, settings, manner);
    bool alike = outcomes_agree(reference, &other);
    outcome_free(&other);
    return alike;
}

static void check_run(const char *path, const char *settings, const char *answers, bool native) {
    bool fails = strstr(answers, "status="), traced = !fails && strpbrk(answers, ":@'");
    outcome o = outcome_of(path, settings, (run_manner){.traced = traced});
    bool right = (fails || outcome_is_ok(&o)) && answers_hold(&o, answers);
    if (fails && !right) outcome_is_ok(&o);
    if (right && traced) right = ends_alike(&o, path, settings, (run_manner){.sliced = true});
    if (right && native)
        right = ends_alike(&o, path, settings, (run_manner){.native = true, .traced = traced});
    if (!right) printf("in %s, with the settings `%s`\n", path, settings);
    CU_ASSERT(right);
    outcome_free(&o);
}

static void check_net(const char *path) {
    char *content = scratch_read(path), *rest = NULL, answers[8 * LINE] = "";
    bool native = strstr(content, "NATIVE");
    const char *settings = NULL;
    for (char *line = strtok_r(content, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *arrow = strstr(line, "==> "), *more = arrow ? arrow : strstr(line, "  ... ");
        if (arrow) {
            if (settings) check_run(path, settings, answers, native);
            settings = line;
            *arrow = *answers = '\0';
        }
        if (more) strncat(answers, more + (arrow ? 3 : 5), sizeof answers - strlen(answers) - 1);
    }
    CU_ASSERT_PTR_NOT_NULL(settings);
    if (settings) check_run(path, settings, answers, native);
    free(content);
}

/* CPNOC_TEST_NETS picks some of them, by a pattern like "fifo*". */
static void every_net_gives_its_answers(void) {
    const char *chosen = getenv("CPNOC_TEST_NETS");
    char pattern[LINE];
    glob_t found;
    snprintf(pattern, sizeof pattern, "%s/tests/nets/%s.xml", SOURCE_DIR, chosen ? chosen : "*");
    CU_ASSERT_FATAL(glob(pattern, 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i++) check_net(found.gl_pathv[i]);
    globfree(&found);
}

int main(void) {
    static const test_case cases[] = {TEST(every_net_gives_its_answers)};
    compile_quickly();
    return RUN_TESTS("nets", cases);
}
