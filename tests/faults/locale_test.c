/* The locale changes no result, in the program or in a host that has set one. Turkish in Latin-5 has a
 * decimal comma, letters above ASCII, and an I whose small letter is not i. */
#include "support/program.h"
#include "support/test.h"

#include <cpn/cpn.h>
#include <ctype.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define LOCALE "tr_TR.ISO-8859-9"

/* It fires once, with x = 1.25 + 0.5 + 0.125 = 1.875. */
static const char net_text[] =
    "<?xml version='1.0' encoding='iso-8859-1'?><module><param name='share' type='real' default='0'/>"
    "<declare>colset r = real timed; colset s = string timed; var x : r;"
    "fun more x = x + share + valOf (Real.fromString \"0.125\")</declare>"
    "<place name='a' colset='r' stream='input'/><place name='b' colset='r' stream='output'/>"
    "<place name='c' colset='s' stream='output'/>"
    "<transition name='t'><in place='a'>x</in><out place='b'>more x</out>"
    "<out place='c'>Real.toString (more x) ^ String.map Char.toLower \"I\xe9\" ^ Real.fmt (StringCvt.FIX "
    "(SOME 2)) x</out>"
    "</transition><monitor name='m' transition='t'>more x</monitor></module>";
static const char line_in[] = "{\"place\": \"a\", \"value\": 1.25}";
static const char lines_out[] = "{\"time\": 0, \"place\": \"b\", \"value\": 1.875}\n"
                                "{\"time\": 0, \"place\": \"c\", \"value\": \"1.875ié1.25\"}\n";

typedef struct dialogue {
    bool has_sent;
    char heard[256], binding[64];
} dialogue;

static cpn_reading send_line(double seconds, const char **line, size_t *length, void *user) {
    dialogue *d = user;
    (void)seconds;
    if (d->has_sent) return CPN_READ_END;
    d->has_sent = true;
    *length = strlen(*line = line_in);
    return CPN_READ_LINE;
}

static bool hear_line(const char *line, void *user) {
    dialogue *d = user;
    size_t used = strlen(d->heard);
    return snprintf(d->heard + used, sizeof d->heard - used, "%s\n", line) > 0;
}

static void hear_refusal(int64_t number, const char *cause, void *user) {
    (void)number;
    hear_line(cause, user);
}

static bool hear_firing(const cpn_firing *firing, void *user) {
    dialogue *d = user;
    return snprintf(d->binding, sizeof d->binding, "%s", firing->binding) > 0;
}

static void run_in_host(const cpn_net *net, cpn_backend backend) {
    cpn_run *run = NULL;
    dialogue d = {0};
    cpn_status status = cpn_run_new(net, &run, NULL);
    CU_ASSERT_FATAL(status == CPN_OK);
    cpn_run_set_backend(run, backend);
    cpn_run_set_stream(run, &(cpn_stream){send_line, hear_line, hear_refusal, &d});
    cpn_run_set_trace(run, hear_firing, &d);
    while (!status && cpn_run_progress(run)->stop == CPN_RUNNING) status = cpn_run_advance(run, 1, NULL);
    CU_ASSERT(status == CPN_OK && cpn_run_monitor(run, 0)->figures->mean == 1.875);
    CU_ASSERT_STRING_EQUAL(d.heard, lines_out);
    CU_ASSERT_STRING_EQUAL(d.binding, "x = 1.25");
    cpn_run_free(run);
}

static void a_host_keeps_its_locale_and_gets_the_same_results(void) {
    CU_ASSERT_FATAL(setlocale(LC_ALL, "") && tolower('I') != 'i');
    cpn_settings *settings = cpn_settings_new();
    cpn_net *net = NULL;
    CU_ASSERT(cpn_settings_read(settings, "settings", NULL) == CPN_OK);
    CU_ASSERT_FATAL(cpn_net_load("net.xml", settings, &net, NULL) == CPN_OK);
    CU_ASSERT_STRING_EQUAL(cpn_net_describe(net)->parameters[0]->text, "0.5");
    run_in_host(net, CPN_BACKEND_INTERPRETER);
    run_in_host(net, CPN_BACKEND_NATIVE);
    cpn_net_free(net);
    cpn_settings_free(settings);
    CU_ASSERT_STRING_EQUAL(localeconv()->decimal_point, ",");
    CU_ASSERT(setlocale(LC_ALL, "C") != NULL);
}

static void the_program_ignores_the_locale(void) {
    scratch_write("lines", line_in);
    program_result r = PROGRAM_WITH((program_setup){.stdin_file = "lines"}, "run", "net.xml", "share=.5",
                                    "--stream", "--csv=a.CSV");
    CU_ASSERT(program_ended(&r, 0, lines_out));
    char *table = scratch_read("a.CSV");
    CU_ASSERT(strstr(table, ",1.875,") != NULL);
    free(table);
}

static bool make_locale(void) {
    char folder[PATH_MAX];
    if (access("/usr/bin/localedef", X_OK) != 0 || !getcwd(folder, sizeof folder)) return false;
    static const char target[] = "./" LOCALE;
    program_result r = PROGRAM_WITH((program_setup){.program = "/usr/bin/localedef"}, "-i", "tr_TR", "-f",
                                    "ISO-8859-9", target);
    program_free(&r);
    return r.status == 0 && setenv("LOCPATH", folder, 1) == 0 && setenv("LC_ALL", LOCALE, 1) == 0;
}

int main(void) {
    static const test_case cases[] = {TEST(a_host_keeps_its_locale_and_gets_the_same_results),
                                      TEST(the_program_ignores_the_locale)};
    scratch_enter();
    if (!make_locale()) return puts("skipped: localedef cannot make " LOCALE) == EOF;
    scratch_write("net.xml", net_text);
    scratch_write("settings", "share = 0.5\n");
    return RUN_TESTS("locale", cases);
}
