/* Clients: where their messages go, and when. */
#include "noc.h"

/* ---- Patterns ---- */

/* `goals` has a hexadecimal digit for each node: the number of its goal, or its own if it is silent. */
static void check_pattern(const char *name, int width, int height, const char *goals) {
    static const char digits[] = "0123456789abcdef";
    TRACES(text("traffic=%s", name), text("width=%d", width), text("height=%d", height), "quota=2");
    char found[sizeof digits], line[400];
    snprintf(found, sizeof found, "%.*s", width * height, digits);
    for (const char *at = firings; next_firing(&at, ".ask\t", line);) {
        node from = node_after(line, "client["), to = node_after(line, "goal=(");
        found[from.y * width + from.x] = digits[to.y * width + to.x];
    }
    int sources = 0;
    for (size_t n = 0; goals[n]; n++) sources += goals[n] != digits[n];
    CU_ASSERT_STRING_EQUAL(found, goals);
    CU_ASSERT(ended_dead() && figure("messages/count") == 2 * sources);
}

static void patterns(void) {
    check_pattern("transpose", 3, 3, "036147258");
    check_pattern("bitcomp", 4, 2, "76543210");
    check_pattern("bitrev", 2, 8, "084c2a6e195d3b7f");
    check_pattern("shuffle", 4, 2, "02461357");
    check_pattern("tornado", 5, 3, "78956cdeab23401");
    check_pattern("tornado", 4, 2, "12305674");
    check_pattern("neighbour", 3, 2, "453120");
    FAILS(2, "needs a square", "traffic=transpose", "width=4");
    FAILS(2, "power of two", "traffic=bitcomp");
    FAILS(2, "power of two", "traffic=bitrev");
    FAILS(2, "power of two", "traffic=shuffle");
}

/* Within four standard deviations. */
static bool is_share(int count, int total, double share) {
    return fabs(count - total * share) <= 4 * sqrt(total * share * (1 - share));
}

static void check_shares(const double shares[static 4]) {
    CU_ASSERT(figure("messages/count") == 1000);
    for (int x = 0; x < 4; x++)
        CU_ASSERT(is_share(count_firings(text("client[%d,0].accept", x)), 1000, shares[x]));
}

static void weights(void) {
#define ONE_SOURCE "width=4", "height=1", "quota=1000", "load=0", "client[0,0].load=1"
    TRACES(ONE_SOURCE);
    check_shares((double[]){0, 1. / 3, 1. / 3, 1. / 3});
    TRACES(ONE_SOURCE, "hotspots=[(0,0),(2,0)]");
    check_shares((double[]){0, 1. / 7, 5. / 7, 1. / 7});
    TRACES(ONE_SOURCE, "client[0,0].destinations=[((3,0),3.0),((0,0),9.0),((1,0),1.0),((2,0),0.0)]");
    check_shares((double[]){0, 0.25, 0, 0.75});
    FAILS(2, "off the chip", "hotspots=[(5,0)]");
    FAILS(2, "off the chip", "destinations=[((0,5),1.0)]");
    FAILS(2, "negative", "destinations=[((0,0),-1.0)]");
}

/* ---- Times ---- */

/* One pause in five is 5 × 40 cycles and the rest are none, so a message takes 13 + 10 cycles from its
 * request to its release, and then 200 or the 11 that Relb needs. */
static void bursts(void) {
    TRACES("width=2", "height=1", "client[1,0].load=0", "burst=5", "draw_pause=40", "length=10",
           "quota=1000");
    int pauses = 0;
    long last = -1;
    char line[400];
    for (const char *at = firings; next_firing(&at, ".ask\t", line);) {
        long time = strtol(strchr(line, '\t'), NULL, 10);
        CU_ASSERT(last < 0 || time - last == 23 + 200 || time - last == 23 + 11);
        pauses += last >= 0 && time - last == 23 + 200;
        last = time;
    }
    CU_ASSERT(is_share(pauses, 999, 0.2));
}

/* The first message is sent from 13 to 113, and its Rel needs 5 cycles. The second stays at home. The third
 * waits 11 cycles for Relb, 13 for its route, and is sent from 137 to 187. */
static void the_sender_serves_its_queue_in_order(void) {
    RUNS(courier, "client[0,0].plan=[(2,(1,0),50,0),(0,(1,0),100,0),(1,(0,0),999,0)]");
    CU_ASSERT(figure("messages/count") == 2 && figure("latency/min") == 13 && figure("latency/max") == 24);
    CU_ASSERT(figure("finished/count") == 3 && figure("finished/min") == 113 &&
              figure("finished/max") == 187);
    CU_ASSERT(figure("received/count") == 2 && figure("received/min") == 118 &&
              figure("received/max") == 192);
}

static void traces_are_replayed(void) {
    scratch_write("t.csv", "A title\r\nLength;Time;From X;From Y;To X;To Y\r\n"
                           "30;900000;0;0;2;0\r\n5;7;1;1;1;1\r\n10;40;0;0;1;0\r\n20;3;4;4;4;3\r\n");
    CU_ASSERT_FATAL(remember(NOC("trace=t.csv", "--trace"), true));
    CU_ASSERT(ended_dead() && figure("messages/count") == 3);
    CU_ASSERT(count_firings(text("\t%d\tclient[4,4].release", 3 + 13 + 20)) == 1);
    CU_ASSERT(count_firings(text("\t%d\tclient[0,0].release", 40 + 13 + 10)) == 1);
    CU_ASSERT(count_firings(text("\t%d\tclient[0,0].release", 900000 + 18 + 30)) == 1);
    RUNS("trace=t.csv", "quota=1");
    CU_ASSERT(figure("messages/count") == 2);
    FAILS(2, "off the chip", "trace=t.csv", "width=4");
    FAILS(2, "none.csv", "trace=none.csv");
    scratch_write("t.csv", "time,from_x,from_y,to_x,to_y,length\n");
    FAILS(2, "no messages", "trace=t.csv");
    scratch_write("t.csv", "time,from_x,from_y,to_x,to_y,length\n0,0,0,1,1,0\n");
    FAILS(2, "t.csv:2:11", "trace=t.csv");
}

/* With a pause of 30,000 cycles before each message, the last comes after the usual end. With 1,000, half
 * fall inside the usual warm-up. */
static void a_quota_is_measured_from_first_to_last(void) {
    static const char *const nets[][2] = {{"line_switched", "messages/count"}, {"wormhole", "latency/count"}};
    static const char *const pauses[] = {"draw_pause=30000", "draw_pause=1000"};
    for (size_t i = 0; i < COUNT(nets) * COUNT(pauses); i++) {
        CU_ASSERT_FATAL(remember(PROGRAM("run", nets[i / 2][0], "width=2", "height=1", "quota=20",
                                         pauses[i % 2], "--backend=interpreter", "--json"),
                                 false));
        CU_ASSERT(ended_dead() && figure(nets[i / 2][1]) == 2 * 20);
    }
}

/* Whether the command succeeds, and says `words` once; or for NULL, nothing. */
static bool warns(program_result r, const char *words) {
    const char *first = words ? strstr(r.err, words) : NULL;
    bool as_expected = r.status == 0 && (words ? first && !strstr(first + 1, words) : !*r.err);
    program_free(&r);
    return as_expected;
}

static void settings_with_no_effect_get_a_warning(void) {
#define HOT "hotspots=[(1,1)]"
    static const char *const nets[] = {"line_switched", "wormhole", "priority_noc"};
    const char *camera = "workload=" SOURCE_DIR "/nets/workloads/camera.xml";
    for (size_t i = 0; i < COUNT(nets); i++) {
        CU_ASSERT(warns(PROGRAM("check", nets[i], HOT), NULL));
        CU_ASSERT(warns(PROGRAM("check", nets[i], HOT, "traffic=tornado"), "`hotspots` has no effect"));
        CU_ASSERT(warns(PROGRAM("check", nets[i], "iterations=3"), "`iterations` has no effect"));
        CU_ASSERT(warns(PROGRAM("check", nets[i], "iterations=3", camera), NULL));
    }
    CU_ASSERT(
        warns(PROGRAM("check", "wormhole", HOT, "destinations=[((0,0),1.0)]"), "`hotspots` has no effect"));
    CU_ASSERT(warns(PROGRAM("sweep", "line_switched", "overlap=1,2", "--until=10", "--backend=interpreter"),
                    "`overlap` has no effect"));
}

static void other_nets_may_have_a_parameter_called_trace(void) {
    scratch_write("net.xml", "<module><param name='trace' type='bool' default='false'/></module>");
    CU_ASSERT(ends(PROGRAM("check", "net.xml", "trace=true"), 0, "ok"));
}

int main(void) {
    static const test_case cases[] = {TEST(patterns),
                                      TEST(weights),
                                      TEST(bursts),
                                      TEST(the_sender_serves_its_queue_in_order),
                                      TEST(traces_are_replayed),
                                      TEST(a_quota_is_measured_from_first_to_last),
                                      TEST(settings_with_no_effect_get_a_warning),
                                      TEST(other_nets_may_have_a_parameter_called_trace)};
    return run_library_tests("traffic", cases, COUNT(cases));
}
