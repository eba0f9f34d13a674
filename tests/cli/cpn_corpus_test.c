/* Other people's CPN Tools models, against the answers that come with them. They are not part of the project.
 * CPNOC_THOROUGH=1 takes every model, and runs each for longer and on both back ends. */
#include "support/program.h"
#include "support/running.h"
#include "support/test.h"

#include <ctype.h>
#include <glob.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#define CORPUS SOURCE_DIR "/../shared/corpus/cpn/"

static bool thorough;

static json_t *json_of(program_result r) { return program_json(&r); }

/* The top module of the model's conversion, for the caller to free. */
static char *converted(const char *path) {
    program_result r = PROGRAM("convert", path, "--out=converted");
    CU_ASSERT(program_ended(&r, 0, "The net is"));
    const char *name = strrchr(path, '/');
    size_t size = strlen(name) + sizeof "converted";
    char *top = malloc(size);
    CU_ASSERT_PTR_NOT_NULL_FATAL(top);
    (void)snprintf(top, size, "converted%.*s.xml", (int)(strlen(name) - strlen(".cpn")), name);
    return top;
}

/* The guards of these four search lists that grow with every step, so 10,000 steps take minutes. */
static bool slows_down(const char *path) {
    return strstr(path, "/conference_fragments") || strstr(path, "/conference_complex") ||
           strstr(path, "/claim.");
}

static bool runs_alike(const char *path) {
    const char *steps = thorough && !slows_down(path) ? "--steps=10000" : "--steps=500";
    char *top = converted(path);
    json_t *run = json_of(PROGRAM("run", path, steps, "--json", "--backend=interpreter"));
    json_t *again = json_of(
        PROGRAM("run", top, steps, "--json", thorough ? "--backend=native" : "--backend=interpreter"));
    bool alike = run && json_equal(run, again);
    if (!alike) (void)fprintf(stderr, "wrong for %s\n", path);
    json_decref(run);
    json_decref(again);
    free(top);
    return alike;
}

static void models_run_and_so_do_their_conversions(void) {
    enum { ONE_IN = 8 };
    glob_t found;
    CU_ASSERT_FATAL(glob(CORPUS "*/*.cpn", 0, NULL, &found) == 0);
    for (size_t i = 0; i < found.gl_pathc; i += thorough ? 1 : ONE_IN)
        CU_ASSERT(runs_alike(found.gl_pathv[i]));
    globfree(&found);
}

/* ---- State spaces ---- */

typedef struct counts {
    double states, edges, components; /* the last is 0 if it is not known */
} counts;

static bool has_counts(const char *path, const char *setting, counts known, const char *dead) {
    json_t *found = json_of(PROGRAM("verify", path, setting, "--json", "--backend=interpreter",
                                    known.components > 0 ? "--components" : "--seed=1"));
    bool right =
        program_number(found, "states") == known.states && program_number(found, "edges") == known.edges &&
        (known.components == 0 || program_number(found, "components") == known.components) &&
        (!isdigit((unsigned char)*dead) || program_number(found, "dead_markings") == strtod(dead, NULL));
    if (!right) (void)fprintf(stderr, "wrong for %s %s\n", path, setting);
    json_decref(found);
    return right;
}

static bool is_affordable(counts c) { return thorough || c.edges < 20000; }

static void models_and_their_conversions_have_the_known_counts(void) {
    char *table = scratch_read(CORPUS "answers.tsv"), *rest = NULL;
    int checked = 0;
    strtok_r(table, "\n", &rest);
    for (char *line; (line = strtok_r(NULL, "\n", &rest));) {
        char path[sizeof CORPUS + 200], *field = line + strcspn(line, "\t");
        (void)snprintf(path, sizeof path, CORPUS "%.*s", (int)(field - line), line);
        counts known = {0};
        known.states = strtod(field, &field);
        known.edges = strtod(field, &field);
        if (known.states == 0 || !is_affordable(known)) continue;
        char *top = converted(path);
        CU_ASSERT(has_counts(path, "--seed=1", known, field + 1));
        CU_ASSERT(has_counts(top, "--seed=1", known, field + 1));
        free(top);
        checked++;
    }
    CU_ASSERT(checked > 0);
    free(table);
}

/* A copy of the simple protocol with another number of tokens on `Limit`. */
static const char *with_limit(char limit) {
    char *model = scratch_read(CORPUS "cpn-io-cpn-js/SimpleProtocol_OG.cpn"),
         *marking = strstr(model, ">2`e");
    CU_ASSERT_PTR_NOT_NULL_FATAL(marking);
    for (; marking; marking = strstr(marking + 1, ">2`e")) marking[1] = limit;
    scratch_write("limited.cpn", model);
    free(model);
    return "limited.cpn";
}

/* From the notes in answers.tsv. */
static void other_sizes_have_their_counts(void) {
    static const struct {
        const char *path, *setting;
        counts known;
    } sizes[] = {{CORPUS "cpn-io-cpn-js/DiningPhilosophers.cpn", "n=10", {123, 680, 0}},
                 {CORPUS "cpn-io-cpn-js/DiningPhilosophers.cpn", "n=15", {1364, 11310, 0}},
                 {CORPUS "cpn-io-cpn-js/DistributedDataBase.cpn", "n=8", {17497, 81664, 0}},
                 {CORPUS "cpn-io-cpn-js/DistributedDataBase.cpn", "n=10", {196831, 1181000, 0}},
                 {CORPUS "cpn-io-cpn-js/SimpleProtocol_OG.cpn", "--seed=1", {428, 1130, 182}},
                 {CORPUS "lmkr-cpnbook/7-2LimitProtocol.cpn", "--seed=1", {13215, 52784, 5013}},
                 {CORPUS "lmkr-cpnbook/7-2LimitProtocol.cpn",
                  "AllPackets=List.tabulate (15, fn i => (i + 1, \"x\"))",
                  {253656, 1047716, 0}}};
    for (size_t i = 0; i < sizeof sizes / sizeof *sizes; i++)
        if (is_affordable(sizes[i].known))
            CU_ASSERT(has_counts(sizes[i].path, sizes[i].setting, sizes[i].known, ""));
    CU_ASSERT(has_counts(with_limit('3'), "--seed=1", (counts){3329, 12825, 0}, ""));
    /* The notes say 19,520 states. A separate enumeration finds their 91,220 arcs, between 18,520. */
    CU_ASSERT(has_counts(with_limit('4'), "--seed=1", (counts){18520, 91220, 0}, ""));
}

/* ---- Performance ---- */

/* Against a separate program's 150 runs of the same net, and the book's throughput and utilization. */
static void the_performance_protocol_has_its_means(void) {
    static const struct {
        const char *path;
        double mean, deviation; /* the second is that of one run */
    } known[] = {{"monitors/PacketsToSendQueue/mean", 1.446, 0.14},
                 {"monitors/NetworkBufferQueue/mean", 0.5026, 0.0034},
                 {"monitors/DataPacketDelay/mean", 223.8, 28}};
    const char *model = CORPUS "lmkr-cpnbook/12-2-6PerformanceProtocol.cpn";
    json_t *pooled = json_of(PROGRAM("run", model, "--json", "--backend=interpreter",
                                     thorough ? "--replications=150" : "--replications=30"));
    double margin = 3 * sqrt(1.0 / 150 + 1.0 / (thorough ? 150 : 30));
    for (size_t i = 0; i < sizeof known / sizeof *known; i++)
        CU_ASSERT(figure_is_near(known[i].path, program_number(pooled, known[i].path), known[i].mean,
                                 margin * known[i].deviation));
    CU_ASSERT(
        figure_is_near("throughput", program_number(pooled, "monitors/Throughput/mean"), 0.00476, 0.00001));
    CU_ASSERT(figure_is_near("utilization", program_number(pooled, "monitors/ReceiverUtilization/mean"), 0.09,
                             0.001));
    json_decref(pooled);
}

int main(void) {
    static const test_case cases[] = {TEST(models_run_and_so_do_their_conversions),
                                      TEST(models_and_their_conversions_have_the_known_counts),
                                      TEST(other_sizes_have_their_counts),
                                      TEST(the_performance_protocol_has_its_means)};
    if (access(CORPUS, R_OK) != 0) {
        puts("Skipped: there is no " CORPUS);
        return 0;
    }
    thorough = getenv("CPNOC_THOROUGH") != NULL;
    compile_quickly();
    scratch_enter();
    return RUN_TESTS("cpn_corpus", cases);
}
