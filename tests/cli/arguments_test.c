/* Commands, flags and numbers: what is understood, and how the rest is refused. */
#include "cli/nets.h"
#include "support/program.h"
#include "support/test.h"

#include <cpn/cpn.h>
#include <string.h>
#include <sys/stat.h>

#define ENDS(status, words, ...)                         \
    do {                                                 \
        program_result ended = PROGRAM(__VA_ARGS__);     \
        CU_ASSERT(program_ended(&ended, status, words)); \
    } while (0)

static void help_and_version(void) {
    ENDS(0, cpn_version(), "--version");
    ENDS(0, "cpnoc check NET", "--help");
    ENDS(0, "cpnoc check NET", "help");
    ENDS(0, "--heatmap MONITOR=FILE", "help", "run");
    ENDS(0, "--heatmap MONITOR=FILE", "run", "no_such_net", "--help");
    ENDS(0, "Usage: cpnoc show", "show", "-h");
    ENDS(2, "no command", NULL);
}

static void close_names_are_suggested(void) {
    ENDS(2, "did you mean `run`?", "rnu");
    ENDS(2, "did you mean `check`?", "help", "chekc");
    ENDS(2, "did you mean `--until`?", "run", clocks_net, "--untill=5");
    ENDS(2, "did you mean `--json`?", "run", clocks_net, "-json");
    ENDS(2, "did you mean `interpreter`?", "run", clocks_net, "--backend", "interp");
    ENDS(2, "did you mean `held`?", "run", clocks_net, "--heatmap", "hled=a.svg");
    ENDS(2, "did you mean `ticks`?", "run", clocks_net, "--map", "tick");
    ENDS(2, "unknown flag `--zebra`\n", "run", clocks_net, "--zebra");
}

static void mistaken_settings_get_advice(void) {
    ENDS(2, "as in `share=VALUE`", "run", clocks_net, "--share", "0.5");
    ENDS(2, "`--seed` is a flag", "run", clocks_net, "seed=2");
    ENDS(2, "are for `cpnoc sweep`", "run", clocks_net, "share=0.1:0.9:0.1");
    ENDS(2, "are for `cpnoc sweep`", "run", "line_switched", "router=xy,yx");
    ENDS(2, "square brackets", "check", "line_switched", "hotspots=(2,2)");
    ENDS(2, "did you mean `link[1,1,East]`?", "check", "line_switched", "link[1,1,east].link_delay=3");
    ENDS(2, "did you mean `link_delay`?", "check", "line_switched", "link[1,1,East].delay=3");
    ENDS(2, "`cpnoc show line_switched` lists the parameters", "check", "line_switched", "routing=xy");
    ENDS(2, "the choices are `mesh`, `torus`", "check", "line_switched", "topology=ring");
    ENDS(2, "did you mean `torus`?", "check", "line_switched", "topology=Torus");
    ENDS(2, "write `--json > out.json`", "run", clocks_net, "--json", "out.json");
    ENDS(2, "as in `line_switched workload=", "run", SOURCE_DIR "/nets/workloads/camera.xml");
}

/* Whether it succeeded, with these words on standard error. */
static bool warns(program_result r, const char *words) {
    bool does = r.status == 0 && strstr(r.err, words);
    program_free(&r);
    return does;
}

static void what_has_no_effect_gets_a_warning(void) {
    CU_ASSERT(warns(PROGRAM("sweep", clocks_net, "share=0.1:0.9"), "has only one value"));
    CU_ASSERT(warns(PROGRAM("sweep", clocks_net, "share=0.1:0.1:0.9"), "has only one value"));
    CU_ASSERT(!warns(PROGRAM("sweep", clocks_net, "share=0.1:0.9:0.8"), "has only one value"));
#define DELAYED(colset)                                                                   \
    "<module><declare>colset job = " colset ";</declare><place name='p' colset='job'/>\n" \
    "<transition name='t' delay='5'><out place='p'>1</out></transition></module>"
    scratch_write("delayed.xml", DELAYED("int"));
    CU_ASSERT(warns(PROGRAM("check", "delayed.xml"), "delayed.xml:2: the delay of `t` has no effect"));
    scratch_write("delayed.xml", DELAYED("int timed"));
    CU_ASSERT(!warns(PROGRAM("check", "delayed.xml"), "warning"));
}

static void a_trace_warns_of_random_traffic(void) {
    scratch_write("sent.csv", "time,from_x,from_y,to_x,to_y,length\n0,0,0,1,1,10\n");
    CU_ASSERT(warns(PROGRAM("check", "line_switched", "trace=sent.csv", "traffic=transpose"),
                    "`traffic` has no effect on a trace"));
    CU_ASSERT(warns(PROGRAM("sweep", "line_switched", "trace=sent.csv", "load=0.1,0.2"),
                    "`load` has no effect on a trace"));
    CU_ASSERT(!warns(PROGRAM("check", "line_switched", "trace=sent.csv", "quota=1"), "warning"));
}

static void a_folder_that_was_searched_is_named_once(void) {
    CU_ASSERT_FATAL(mkdir("lib", 0700) == 0);
    scratch_write("lib/lost.xml", "<module><import name='nowhere'/></module>");
    program_result r = PROGRAM("check", "lost", "--library", "lib");
    const char *first = strstr(r.err, "`lib`");
    CU_ASSERT(first && !strstr(first + 1, "`lib`"));
    program_free(&r);
}

static void show_lists_as_nets_just_those_of_the_folder_nets(void) {
    program_result r = PROGRAM("show", "--json");
    json_t *document = program_json(&r), *modules = program_part(document, "modules");
    CU_ASSERT(json_array_size(modules) > 0);
    for (size_t i = 0; i < json_array_size(modules); i++) {
        json_t *entry = json_array_get(modules, i);
        char path[200];
        snprintf(path, sizeof path, "/nets/%s.xml", program_string(entry, "name"));
        bool is_in_nets = strstr(program_string(entry, "path"), path);
        CU_ASSERT(is_in_nets == (strcmp(program_string(entry, "kind"), "net") == 0));
    }
    json_decref(document);
}

static void steps_take_names_without_their_instances(void) {
    scratch_write("orders", "break send\nrun\nmarking routes\n");
    ENDS(0, "].routes ", "step", "line_switched", "width=2", "height=1", "--script", "orders");
    ENDS(0, "at a breakpoint", "step", "line_switched", "width=2", "height=1", "--script", "orders");
}

static void malformed_lines_are_refused(void) {
    ENDS(2, "no net given", "run");
    ENDS(2, "no net given", "check", "share=0.5");
    ENDS(2, "unexpected argument `extra`", "run", clocks_net, "extra");
    ENDS(2, "has no name", "run", clocks_net, "=5");
    ENDS(2, "`--until` needs a value", "run", clocks_net, "--until");
    ENDS(2, "`--csv` needs a value", "run", clocks_net, "--csv", "--json");
    ENDS(2, "`--out` needs a value", "run", clocks_net, "--out=");
    ENDS(2, "`--json` takes no value", "run", clocks_net, "--json=yes");
    ENDS(2, "does not apply to `cpnoc check`", "check", clocks_net, "--csv=a.csv");
    ENDS(2, "`MONITOR=FILE`", "run", clocks_net, "--heatmap", "a.svg");
    ENDS(2, "must end in", "run", clocks_net, "--heatmap", "held=a.jpg");
    ENDS(2, "has no map", "run", clock_net, "--heatmap", "held=a.svg");
    CU_ASSERT(scratch_count(".") == 0);
}

static void whole_numbers_are_read_exactly(void) {
    static const struct {
        const char *text;
        json_int_t value;
    } seeds[] = {{"0", 0},
                 {"1e6", 1000000},
                 {"1_000", 1000},
                 {"010", 10},
                 {"2.50E+1", 25},
                 {"1200e-2", 12},
                 {"0e999999999999999999999", 0},
                 {"9.007199254740993e15", 9007199254740993},
                 {"9223372036854775807", INT64_MAX}};
    for (size_t i = 0; i < sizeof seeds / sizeof *seeds; i++) {
        program_result r = PROGRAM("run", countdown_net, "--json", "--seed", seeds[i].text);
        json_t *document = program_json(&r), *seed = program_part(document, "seed");
        CU_ASSERT(json_is_integer(seed) && json_integer_value(seed) == seeds[i].value);
        json_decref(document);
    }
}

static void bad_numbers_are_refused(void) {
    static const char *const junk[] = {"abc", "12x", "nan", "inf", "0x10", "1,000", "1__0", "_1",
                                       "1_",  ".",   "1e",  "e5",  " 1",   "1 ",    "1.2.3"};
    for (size_t i = 0; i < sizeof junk / sizeof *junk; i++)
        ENDS(2, "is not a number", "run", clocks_net, "--until", junk[i]);
    ENDS(2, "is negative", "run", clocks_net, "--warmup", "-1");
    ENDS(2, "is too large", "run", clocks_net, "--steps", "9223372036854775808");
    ENDS(2, "is too large", "run", clocks_net, "--until", "1e999");
    ENDS(2, "is too small", "run", clocks_net, "--until", "1e-999");
    ENDS(2, "is not whole", "run", clocks_net, "--steps", "1.5");
    ENDS(2, "is too small", "run", clocks_net, "--jobs", "0");
    ENDS(2, "is too small", "run", clocks_net, "--threads", "0");
    ENDS(0, "18 firings", "run", clocks_net, "--jobs", "1", "--threads=8");
}

static void exit_statuses(void) {
    ENDS(0, "dead marking", "run", countdown_net);
    ENDS(1, "down", "run", countdown_net, "pole=2");
    ENDS(2, "share", "run", clocks_net, "share=2");
    ENDS(3, "down", "run", countdown_net, "start=1000", "pause=0", "--instant-limit", "100");
    scratch_write("broken.xml", "<module>\n  <place name=\"p\" colset=\"nothing\"/>\n</module>\n");
    ENDS(2, "broken.xml:2:", "check", "broken.xml");
}

static void settings_come_from_files_too(void) {
    scratch_write("some.params", "share=0.25\nleft=7\n");
    program_result r =
        PROGRAM("check", "--json", "--library", nets_folder, "clocks", "left=-2", "--params=some.params");
    json_t *document = program_json(&r);
    CU_ASSERT(program_number(document, "parameters/share") == 0.25);
    CU_ASSERT(program_number(document, "parameters/left") == -2);
    CU_ASSERT(program_number(document, "places") == 4 * 2);
    CU_ASSERT(program_number(document, "transitions") == 4);
    json_decref(document);
}

static void show_lists_and_describes(void) {
    ENDS(0, "Four clocks on three cells.\n", "show", "--library", nets_folder);
    ENDS(0, "share : real = 0.3, from 0.0 to 1.0", "show", clocks_net);
    ENDS(0, "from 0.0 to 1.0, here 0.5", "show", clocks_net, "share=.5");
    ENDS(0, "gap : sample, in cycles, with a map", "show", clocks_net);
    ENDS(0, " adaptive_xy ", "show", "line_switched");

    program_result r = PROGRAM("show", "line_switched", "--json");
    json_t *document = program_json(&r);
    CU_ASSERT_STRING_EQUAL(program_string(document, "parameters/width/type"), "int");
    CU_ASSERT_STRING_EQUAL(program_string(document, "slots/arbiter/choices/0"), "fcfs");
    CU_ASSERT_STRING_EQUAL(program_string(document, "monitors/latency/kind"), "sample");
    json_decref(document);
}

int main(void) {
    static const test_case cases[] = {TEST(help_and_version),
                                      TEST(close_names_are_suggested),
                                      TEST(malformed_lines_are_refused),
                                      TEST(whole_numbers_are_read_exactly),
                                      TEST(bad_numbers_are_refused),
                                      TEST(exit_statuses),
                                      TEST(settings_come_from_files_too),
                                      TEST(show_lists_and_describes),
                                      TEST(mistaken_settings_get_advice),
                                      TEST(what_has_no_effect_gets_a_warning),
                                      TEST(a_trace_warns_of_random_traffic),
                                      TEST(a_folder_that_was_searched_is_named_once),
                                      TEST(show_lists_as_nets_just_those_of_the_folder_nets),
                                      TEST(steps_take_names_without_their_instances)};
    scratch_enter();
    return RUN_TESTS("arguments", cases);
}
