/* Wherever memory or threads run out, the library and the program give the whole result or say so. */
#include "cli/nets.h"
#include "faults/scarcity.h"
#include "support/program.h"
#include "support/test.h"

#include <cpn/cpn.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
enum { TRIALS = 12 };
#else
enum { TRIALS = 40 };
#endif

/* libxml2 makes the guard, the entities and the CDATA in ways that fail quietly. The mean of 1 to 4 is 2.5.
 */
static const char counter[] =
    "<module><param name='top' type='int' default='if 1 &lt; 2 then 4 else 0'/>"
    "<declare>colset n = int timed; var i : n; val f = TextIO.openOut \"log.txt\"</declare>"
    "<place name='p' colset='n'>1</place>"
    "<transition name='t' delay='1'><guard>i &lt;= top</guard><in place='p'>i</in>"
    "<out place='p'>(TextIO.output (f, \"x\"); i)<![CDATA[ + 1]]></out></transition>"
    "<monitor name='m' transition='t' when='i &gt; 0'>i</monitor></module>";

/* ---- This program is also a host of the library ---- */

static int host(const char *path) {
    cpn_net *net = NULL;
    cpn_run *run = NULL;
    cpn_error *error = NULL;
    cpn_status status = cpn_net_load(path, NULL, &net, &error);
    if (!status) status = cpn_run_new(net, &run, &error);
    while (!status && cpn_run_progress(run)->stop == CPN_RUNNING) status = cpn_run_advance(run, 1, &error);
    if (status) fprintf(stderr, "%s\n", cpn_error_message(error));
    else printf("mean %g\n", cpn_run_monitor(run, 0)->figures->mean);
    cpn_error_free(error);
    cpn_run_free(run);
    cpn_net_free(net);
    return (int)status;
}

/* ---- Trials ---- */

typedef struct trial {
    const char *program; /* NULL for cpnoc */
    const char *const *arguments;
    const char *words;   /* that the whole result has */
    const char *product; /* a file in `out`, which is whole or absent; or NULL */
    const char *stdin_file;
    long count; /* of trials, as a multiple of the usual */
} trial;

#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static program_result run_with(const trial *t, scarcity *s) {
    /* Leaks are looked for in the host, but not in a program that exits from wherever it is. */
    const char *sanitizer = t->program ? "ASAN_OPTIONS=exitcode=99:verify_asan_link_order=0"
                                       : "ASAN_OPTIONS=exitcode=99:verify_asan_link_order=0:detect_leaks=0";
    static const char preload[] = "LD_PRELOAD=./scarcity.so", shared[] = SCARCITY_VARIABLE "=scarcity";
    int file = open("scarcity", O_RDWR | O_CREAT | O_CLOEXEC, 0600);
    CU_ASSERT(pwrite(file, s, sizeof *s, 0) == (ssize_t)sizeof *s);
    if (t->product) unlink(t->product);
    program_setup setup = {
        .program = t->program, .environment = WORDS(preload, shared, sanitizer), .stdin_file = t->stdin_file};
    program_result r = program_run(setup, t->arguments);
    CU_ASSERT(pread(file, s, sizeof *s, 0) == (ssize_t)sizeof *s && close(file) == 0);
    return r;
}

static bool has_temporary_file(void) {
    glob_t found;
    bool has = glob("out/.[!.]*", 0, NULL, &found) == 0;
    globfree(&found);
    return has;
}

static bool ends_well(const trial *t, long first, long last, const program_result *whole,
                      const char *product) {
    program_result r = run_with(t, &(scarcity){.first = first, .last = last});
    char *made = scratch_read(t->product ? t->product : "");
    bool is_right = r.status == whole->status && strcmp(r.out, whole->out) == 0 &&
                    strcmp(r.err, whole->err) == 0 && strcmp(made, product) == 0;
    bool is_refused = r.status == CPN_LIMIT && strncmp(r.err, "error: ", strlen("error: ")) == 0 &&
                      strstr(r.err, "out of memory") && (!*made || strcmp(made, product) == 0);
    bool is_well = (is_right || is_refused) && !has_temporary_file();
    if (!is_well)
        printf("\n%s without requests %ld to %ld: status %d\n%.2000s%.4000s", t->arguments[0], first, last,
               r.status, r.out, r.err);
    free(made);
    program_free(&r);
    return is_well;
}

/* Of the trials, one in three has no more memory from its first failure on. */
static void try_all(trial t) {
    scarcity plenty = {0};
    program_result whole = run_with(&t, &plenty);
    char *product = scratch_read(t.product ? t.product : "");
    CU_ASSERT(whole.status == 0 && strstr(whole.out, t.words));
    long requests = plenty.requests, trials = TRIALS * (t.count ? t.count : 1);
    if (getenv("CPNOC_THOROUGH") || trials > requests) trials = requests;
    for (long i = 0; i < trials; i++) {
        long first = 1 + i * requests / trials;
        CU_ASSERT(ends_well(&t, first, i % 3 == 2 ? LONG_MAX : first, &whole, product));
    }
    free(product);
    program_free(&whole);
}

static void the_library_loses_no_part_of_a_net(void) {
    try_all((trial){"/proc/self/exe", WORDS("counter.xml"), "mean 2.5\n", .count = 5});
}

static void a_run_loses_no_figure(void) {
    try_all((trial){.arguments = WORDS("run", "counter.xml", "--json", "--out=out", "--csv=a.csv"),
                    "\"mean\": 2.5",
                    "out/a.csv"});
    try_all((trial){.arguments = WORDS("run", countdown_net, "--json", "--replications=2", "--jobs=1"),
                    "\"firings\": 6"});
}

static void a_sweep_says_why_it_ends(void) {
    try_all((trial){.arguments = WORDS("sweep", countdown_net, "start=4,5", "--json", "--jobs=1"),
                    "\"firings\": 5"});
}

static void no_line_of_input_is_lost(void) {
    scratch_write("echo.xml",
                  "<module><declare>colset s = string timed; var x : s</declare>"
                  "<place name='a' colset='s' stream='input'/><place name='b' colset='s' stream='output'/>"
                  "<transition name='t'><in place='a'>x</in><out place='b'>x</out></transition></module>");
    scratch_write("lines", "{\"place\": \"a\", \"value\": \"a café at the end of a long line\"}\n");
    try_all((trial){.arguments = WORDS("run", "echo.xml", "--stream"),
                    "a café at the end of a long line",
                    .stdin_file = "lines"});
    scratch_write("lines", "fire 1\n");
    try_all(
        (trial){.arguments = WORDS("step", countdown_net, "--json"), "\"step\": 1", .stdin_file = "lines"});
}

int main(int argc, char **argv) {
    static const test_case cases[] = {TEST(the_library_loses_no_part_of_a_net), TEST(a_run_loses_no_figure),
                                      TEST(a_sweep_says_why_it_ends), TEST(no_line_of_input_is_lost)};
    if (argc > 1) return host(argv[1]);
    scratch_enter();
    scratch_write("counter.xml", counter);
    if (symlink(SCARCITY, "scarcity.so") != 0)
        return EXIT_FAILURE; /* LD_PRELOAD takes no path with a space */
    return RUN_TESTS("memory", cases);
}
