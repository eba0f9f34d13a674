/* Every command where the disk is full, a stream is closed, the compiler is broken or a path is awkward. */
#include "cli/nets.h"
#include "support/program.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#define COUNT_OF(array) (sizeof(array) / sizeof *(array))
#define WORDS(...) ((const char *const[]){__VA_ARGS__, NULL})

static const char metronome_net[] = SOURCE_DIR "/tests/cli/studies/metronome.xml";

static void no_command_overlooks_a_failure_to_print(void) {
    scratch_write("flows.csv", "from,to,bandwidth\na,b,1\n");
    scratch_write("empty.pnml", "<pnml><net id='n' type='http://www.pnml.org/version-2009/grammar/ptnet'>"
                                "<page id='g'><place id='p'/></page></net></pnml>");
    const char *const *commands[] = {
        WORDS("run", clocks_net, "--trace=trace"),
        WORDS("sweep", metronome_net, "period=10,20", "--out=swept"),
        WORDS("merge", "swept"),
        WORDS("verify", countdown_net),
        WORDS("step", countdown_net, "--json"),
        WORDS("check", clocks_net),
        WORDS("draw", clock_net, "--out=-"),
        WORDS("convert", "empty.pnml", "--out=converted"),
        WORDS("map", "line_switched", "width=2", "height=1", "workload=flows.csv", "--until=10"),
        WORDS("--version")};
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        program_result r =
            program_run((program_setup){.stdin_file = "/dev/null", .stdout_file = "/dev/full"}, commands[i]);
        CU_ASSERT(program_ended(&r, 2, "cannot write to standard output: No space"));
    }
}

/* The sweep's temporary file would get the number, and with it the table. */
static void no_file_takes_the_place_of_a_closed_stream(void) {
    program_result r =
        PROGRAM_WITH((program_setup){.program = "/bin/sh"}, "-c", "exec \"$0\" sweep \"$1\" period=10,20 >&-",
                     CPNOC_PROGRAM, metronome_net);
    CU_ASSERT(program_ended(&r, 2, "cannot write to standard output"));
}

static bool has_graphviz(void) { return access("/usr/bin/dot", X_OK) == 0; }

static void a_full_disk_keeps_the_old_file(void) {
    const struct {
        const char *const *command;
        long limit;
    } cases[] = {{WORDS("run", clocks_net, "--heatmap=ticks=full/a.svg"), 200},
                 {WORDS("run", clocks_net, "--trace=full/a.svg"), 200},
                 {WORDS("sweep", metronome_net, "period=10,20", "--csv=full/a.svg"), 50},
                 {WORDS("draw", clock_net, "--out=full/a.svg"), 4096}}; /* more than Graphviz is given */
    CU_ASSERT_FATAL(mkdir("full", 0777) == 0);
    scratch_write("full/a.svg", "old");
    for (size_t i = 0; i < COUNT_OF(cases) - !has_graphviz(); i++) {
        program_result r = program_run((program_setup){.file_size_limit = cases[i].limit}, cases[i].command);
        CU_ASSERT(program_ended(&r, 2, "File too large"));
        CU_ASSERT(scratch_holds("full/a.svg", "old") && scratch_count("full") == 1);
    }
}

static void files_that_a_net_reads_are_not_written_over(void) {
    static const char part[] = "<module><declare>val one = 1</declare></module>", code[] = "val two = 2",
                      flows[] = "from,to,bandwidth\na,b,1\n";
    scratch_write("part.xml", part);
    scratch_write("code.sml", code);
    scratch_write("flows.csv", flows);
    scratch_write("settings", "workload=flows.csv");
    scratch_write("top.xml", "<module><import name='part'/><declare>use \"code.sml\"</declare></module>");
    const char *const *commands[] = {
        WORDS("run", "top.xml", "--csv=part.xml"),
        WORDS("run", "top.xml", "--trace=code.sml"),
        WORDS("verify", "top.xml", "--trace=part.xml"),
        WORDS("sweep", "top.xml", "--csv=part.xml"),
        WORDS("run", "line_switched", "--params=settings", "--csv=flows.csv"),
        WORDS("sweep", "slotted.xml", "kind=./first.xml,./second.xml", "--csv=part.xml")};
    scratch_write("kind.xml", "<interface/>");
    scratch_write("first.xml", "<module implements='kind'/>");
    scratch_write("second.xml", "<module implements='kind'><import name='part'/></module>");
    scratch_write("slotted.xml", "<module><slot name='kind' interface='kind' default='first'/><instance "
                                 "name='i' module='kind'/></module>");
    for (size_t i = 0; i < COUNT_OF(commands); i++) {
        program_result r = program_run((program_setup){0}, commands[i]);
        CU_ASSERT(program_ended(&r, 2, "is an input"));
    }
    CU_ASSERT(scratch_holds("part.xml", part) && scratch_holds("code.sml", code) &&
              scratch_holds("flows.csv", flows));
}

/* Two clocks share the cell (1, 0), and tick 5 and 2 times. */
static void awkward_paths(void) {
#define AWKWARD "-it's a \"café\"\n$(x)"
    CU_ASSERT_FATAL(mkdir(AWKWARD, 0700) == 0 && symlink(NETS, AWKWARD "/nets") == 0);
    program_setup setup = {.environment = WORDS("CPNOC_CACHE=" AWKWARD "/cache", "TMPDIR=" AWKWARD, "HOME")};
    program_result r = PROGRAM_WITH(setup, "run", "clocks", "--library=" AWKWARD "/nets", "--backend=native",
                                    "--out=" AWKWARD, "--heatmap=ticks=" AWKWARD ".csv");
    CU_ASSERT(program_ended(&r, 0, "18 firings"));
    CU_ASSERT(scratch_holds(AWKWARD "/" AWKWARD ".csv", "x,y,value\r\n0,0,10\r\n1,0,7\r\n0,1,1\r\n"));
    CU_ASSERT(scratch_count(AWKWARD "/cache") == 1);
    r = PROGRAM_WITH(setup, "sweep", "./" AWKWARD "/nets/countdown.xml", "start=4,5", "--out=" AWKWARD);
    CU_ASSERT(program_ended(&r, 0, "2 points"));
    r = PROGRAM_WITH(setup, "merge", "--json", "--", AWKWARD);
    CU_ASSERT(program_ended(&r, 0, "\"firings\": 5"));
}

static void no_folder_of_the_environment_is_needed(void) {
    program_setup bare = {.environment = WORDS("CPNOC_CACHE", "XDG_CACHE_HOME", "HOME", "TMPDIR=missing")};
    program_result r = PROGRAM_WITH(bare, "sweep", countdown_net, "start=5", "--backend=native", "--json");
    CU_ASSERT(program_ended(&r, 0, "\"firings\": 5"));
}

int main(void) {
    static const test_case cases[] = {TEST(no_command_overlooks_a_failure_to_print),
                                      TEST(no_file_takes_the_place_of_a_closed_stream),
                                      TEST(a_full_disk_keeps_the_old_file),
                                      TEST(files_that_a_net_reads_are_not_written_over),
                                      TEST(awkward_paths),
                                      TEST(no_folder_of_the_environment_is_needed)};
    scratch_enter();
    return RUN_TESTS("system", cases);
}
