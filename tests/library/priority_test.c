/* priority_noc: its six models against arithmetic, against an independent model, and against each other. */
#include "library/flit_model.h"
#include "library/noc.h"

#include <unistd.h>

#define CORPUS SOURCE_DIR "/../shared/corpus/workloads/"
#define ALL "model=ca_pre,tlm_pre,tlm_pred,ca_np,tlm_np,tlm_npd"
#define AGAINST "--reference=model=ca_pre,ca_np"

enum { CA_PRE, TLM_PRE, TLM_PRED, CA_NP, TLM_NP, TLM_NPD, MODELS };

static bool is_thorough(void) { return getenv("CPNOC_THOROUGH") != NULL; }

#define PRIORITY(command, ...)                                                                               \
    PROGRAM(command, "priority_noc", is_thorough() ? "--backend=native" : "--backend=interpreter", "--json", \
            __VA_ARGS__)
#define SWEEPS(...) CU_ASSERT_FATAL(remember(PRIORITY("sweep", __VA_ARGS__), false))
#define REFUSES(status, words, ...) CU_ASSERT(ends(PRIORITY("run", __VA_ARGS__), status, words))

/* Like "latency/mean". */
static double at_point(int point, const char *path) {
    return program_number(figures, text("points/%d/monitors/%s", point, path));
}

static double of_instance(int point, const char *monitor, const char *path, const char *key) {
    json_t *instances = program_part(figures, text("points/%d/monitors/%s/instances", point, monitor));
    for (size_t i = 0; i < json_array_size(instances); i++)
        if (strcmp(program_string(json_array_get(instances, i), "path"), path) == 0)
            return program_number(json_array_get(instances, i), key);
    return NAN;
}

static void write_pair(const char *source, int flits, const char *goal) {
    scratch_write("pair.xml", text("<workload><task name='a' at='(0,0)' %s/><task name='b' at='%s'/>"
                                   "<edge from='a' to='b' length='%d'/></workload>",
                                   source, goal, flits));
}

/* ---- With no contention ---- */

static void a_lone_packet_takes_the_zero_load_time(void) {
    static const struct {
        int flits, arbitration, buffer;
    } cases[] = {{1, 3, 2}, {1, 0, 2}, {4, 3, 7}, {50, 3, 2}, {50, 0, 7}};
    enum { ROUTERS = 4 };
    for (size_t i = 0; i < COUNT(cases); i++) {
        int latency = ROUTERS * (cases[i].arbitration + 1) + cases[i].flits;
        write_pair("period='500'", cases[i].flits, "(2,1)");
        SWEEPS("workload=pair.xml", "width=3", "height=2", "iterations=2", ALL,
               text("arbitration=%d", cases[i].arbitration), text("buffer=%d", cases[i].buffer));
        for (int point = 0; point < MODELS; point++) {
            CU_ASSERT(at_point(point, "latency/min") == latency && at_point(point, "latency/max") == latency);
            CU_ASSERT(at_point(point, "latency_per_flit/mean") == (double)latency / cases[i].flits);
            CU_ASSERT(at_point(point, "iteration_time/mean") == latency);
        }
    }
}

/* The task computes for 100 cycles from when its tail has left. Two flits fit in each buffer, so the tail of
 * 5 leaves when the head has passed two routers, which each hold it up by 3 cycles. */
static void a_task_hears_when_its_packet_has_left(void) {
    static const struct { int flits, leaving; } cases[] = {{2, 2}, {5, 5 + 2 * 3}, {50, 50 + 4 * 3}};
    for (size_t i = 0; i < COUNT(cases); i++) {
        write_pair("compute='100'", cases[i].flits, "(2,1)");
        SWEEPS("workload=pair.xml", "width=3", "height=2", "iterations=3", ALL);
        for (int point = 0; point < MODELS; point++)
            CU_ASSERT_EQUAL(program_number(figures, text("points/%d/time", point)),
                            3 * 100 + 2 * cases[i].leaving + 4 * 4 + cases[i].flits);
    }
}

/* ---- With contention ---- */

/* A long packet is under way when a short, more urgent one wants its last two links. */
static void only_preemption_lets_an_urgent_packet_pass(void) {
    scratch_write("pass.xml",
                  "<workload><task name='late' at='(1,0)' compute='30' period='900'/>"
                  "<task name='early' at='(0,0)' period='900'/><task name='end' at='(2,0)'/>"
                  "<edge from='late' to='end' length='10'/><edge from='early' to='end' length='100'/>"
                  "</workload>");
    SWEEPS("workload=pass.xml", "width=3", "height=1", "iterations=1", ALL);
    for (int point = 0; point < MODELS; point++) {
        double urgent = of_instance(point, "latency", "flow[\"late->end\"]", "mean"),
               other = of_instance(point, "latency", "flow[\"early->end\"]", "mean");
        CU_ASSERT(point < CA_NP ? urgent == 2 * 4 + 10 && other >= 3 * 4 + 100 + 10
                                : other == 3 * 4 + 100 && urgent >= other - 30 + 10);
    }
    /* Route by route, one packet stands still for all the time that the other takes. */
    CU_ASSERT_EQUAL(of_instance(TLM_PRE, "latency", "flow[\"early->end\"]", "mean"), 112 + 18);
    CU_ASSERT_EQUAL(of_instance(TLM_NP, "latency", "flow[\"late->end\"]", "mean"), 112 - 30 + 18);
}

static int draw(unsigned *state, int least, int most) {
    *state = *state * 1664525U + 1013904223U;
    return least + (int)((*state >> 8) % (unsigned)(most - least + 1));
}

static void draw_flows(chip *c, unsigned state, int longest) {
    FILE *flows = fopen("flows.csv", "w"), *mapping = fopen("mapping.csv", "w");
    CU_ASSERT_FATAL(flows && mapping);
    fputs("from,to,flits,period,priority\n", flows);
    fputs("task,x,y\n", mapping);
    for (int i = 0; i < FLOWS; i++) {
        flow *f = &c->flows[i];
        f->from = draw(&state, 0, SIDE * SIDE - 1);
        f->to = (f->from + draw(&state, 1, SIDE * SIDE - 1)) % (SIDE * SIDE);
        f->flits = draw(&state, 1, longest);
        f->period = draw(&state, longest + 5, 6 * longest);
        fprintf(flows, "s%d,t%d,%d,%d,%d\n", i, i, f->flits, f->period, i);
        fprintf(mapping, "s%d,%d,%d\nt%d,%d,%d\n", i, f->from % SIDE, f->from / SIDE, i, f->to % SIDE,
                f->to / SIDE);
    }
    CU_ASSERT(fclose(flows) == 0 && fclose(mapping) == 0);
}

static bool agrees(const chip *c, int point) {
    bool is_same = true;
    for (int i = 0; i < FLOWS; i++) {
        const flow *f = &c->flows[i];
        const char *path = text("flow[\"s%d->t%d\"]", i, i);
        is_same = is_same && of_instance(point, "latency", path, "count") == f->arrived;
        if (f->arrived)
            is_same = is_same && of_instance(point, "latency", path, "max") == f->latency_max &&
                      fabs(of_instance(point, "latency", path, "mean") * f->arrived - f->latency_sum) < 1e-6;
    }
    return is_same;
}

/* Some of these overload a link, and some have packets that are shorter than a buffer. */
static void three_models_equal_an_independent_one(void) {
    enum { UNTIL = 1200 };
    chip *c = malloc(2 * sizeof *c);
    CU_ASSERT_FATAL(c != NULL);
    for (unsigned seed = 1; seed <= (is_thorough() ? 100 : 6); seed++) {
        memset(c, 0, sizeof *c);
        c->arbitration = (int)(seed % 4);
        c->buffer = seed % 3 ? 2 : 3 + (int)(seed % 5);
        draw_flows(c, seed, seed % 5 < 2 ? 6 : 40);
        c[1] = c[0];
        c->preempts = true;
        run_chip(&c[0], UNTIL);
        run_chip(&c[1], UNTIL);
        SWEEPS("workload=flows.csv", "mapping=mapping.csv", "width=3", "height=3",
               "model=ca_pre,tlm_pred,ca_np", text("arbitration=%d", c->arbitration), "watchdog=true",
               text("buffer=%d", c->buffer), text("--until=%d", UNTIL));
        bool all_agree = agrees(&c[0], 0) && agrees(&c[0], 1) && agrees(&c[1], 2);
        if (!all_agree)
            printf("\nseed %u: %d %d %d", seed, agrees(&c[0], 0), agrees(&c[0], 1), agrees(&c[1], 2));
        CU_ASSERT(all_agree);
    }
    free(c);
}

/* The entries of `errors` are those of tlm_pre, tlm_pred, tlm_np and tlm_npd. */
static double error_of(int entry, const char *path) {
    return fabs(program_number(figures, text("errors/%d/monitors/%s", entry, path)));
}

static void check_bounds(void) {
    CU_ASSERT(error_of(1, "latency/error") < 0.05 && error_of(3, "latency/error") < 0.05);
    for (int entry = 0; entry < 4; entry++) CU_ASSERT(error_of(entry, "toggles/worst/error") < 0.07);
}

static void synthetic_traffic_keeps_the_papers_bounds(void) {
    SWEEPS(ALL, AGAINST, "payload=random", is_thorough() ? "batch_period=5e7" : "batch_period=0",
           is_thorough() ? "--until=5e8" : "--until=1e7");
    check_bounds();
    CU_ASSERT(error_of(1, "latency/worst/error") < 0.42 &&
              error_of(1, "latency_per_flit/worst_max/error") < 0.42);
    CU_ASSERT(error_of(3, "latency/worst/error") < 0.32 &&
              error_of(3, "latency_per_flit/worst_max/error") < 0.32);

    /* There is contention to get wrong, and all six have carried the same packets. */
    CU_ASSERT(error_of(0, "latency/error") > 0.05 && error_of(2, "latency/worst/error") > 0.32);
    for (int entry = 0; entry < 4; entry++) CU_ASSERT(error_of(entry, "link_flits/worst/error") == 0);
    for (int point = 0; point < MODELS; point++) {
        CU_ASSERT(at_point(point, "link_flits/count") == at_point(0, "link_flits/count"));
        CU_ASSERT(at_point(point, "latency/count") == (is_thorough() ? 2192 : 72 * 2));
    }
}

static void the_papers_applications_keep_its_bounds(void) {
    static const char *const files[] = {CORPUS "flows/av.csv", CORPUS "mcsl/H264-720p_dec_mesh_4x4.stp"};
    if (!is_thorough() || access(CORPUS, R_OK) != 0) {
        printf("skipped: this needs CPNOC_THOROUGH=1 and the folder %s ", CORPUS);
        return;
    }
    for (size_t i = 0; i < COUNT(files); i++) {
        SWEEPS(ALL, AGAINST, "payload=random", "iterations=1", "--until=2.5e7",
               text("workload=%s", files[i]));
        check_bounds();
    }
}

/* ---- Energy ---- */

static void write_bytes(const char *path, const char *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    CU_ASSERT(file && fwrite(bytes, 1, count, file) == count);
    CU_ASSERT(file && fclose(file) == 0);
}

/* The words are ffffffff, 0 and 7, which differ from the one before by 29 (at first 32), 32 and 3 bits. */
static void toggles_are_the_bits_that_change(void) {
    enum { TOGGLES = (32 + 32 + 3) + (29 + 32 + 3) + 29 + 32, LINKS = 3 };
    write_bytes("data.bin", "\xff\xff\xff\xff\0\0\0\0\7", 9);
    write_pair("period='100'", 4, "(1,0)");
    SWEEPS("workload=pair.xml", "width=2", "height=1", "--until=200", ALL, "payload=data.bin",
           "capacitance=1e-12", "voltage=2");
    for (int point = 0; point < MODELS; point++) {
        CU_ASSERT_EQUAL(of_instance(point, "toggles", "link[0,0,East]", "count"), TOGGLES);
        CU_ASSERT_EQUAL(of_instance(point, "toggles", "link[1,0,West]", "count"), 0);
        CU_ASSERT_EQUAL(at_point(point, "toggles/count"), LINKS * TOGGLES);
        CU_ASSERT_EQUAL(at_point(point, "link_flits/count"), LINKS * 8);
        CU_ASSERT_EQUAL(at_point(point, "energy/count"), LINKS * TOGGLES * 2000);
    }
}

/* The standard deviation over 10,000 flits is 0.03 bits. */
static void random_data_toggles_half_the_wires(void) {
    write_pair("period='20000'", 10000, "(1,0)");
    CU_ASSERT_FATAL(remember(PRIORITY("run", "workload=pair.xml", "--until=20000", "payload=random",
                                      "--heatmap", "toggles=toggles.csv"),
                             false));
    CU_ASSERT_DOUBLE_EQUAL(figure("toggles/count") / figure("link_flits/count"), 16, 0.15);
    char *map = scratch_read("toggles.csv");
    CU_ASSERT(strstr(map, text("0,0,1,0,%.0f", figure("toggles/count") / 3)) != NULL);
    free(map);
}

static void bad_payloads_are_refused(void) {
    scratch_write("empty.bin", "");
    REFUSES(2, "is empty", "payload=empty.bin");
    REFUSES(2, "cannot read the payload `randon`", "payload=randon");
    REFUSES(2, "cannot read the payload `.`", "payload=.");
    CU_ASSERT(truncate("empty.bin", (16 << 20) + 1) == 0);
    REFUSES(3, "more than 16 MiB", "payload=empty.bin");
}

/* ---- What it shares with the other NoCs ---- */

static void routers_choose_the_routes(void) {
    write_pair("period='100'", 10, "(2,1)");
    SWEEPS("workload=pair.xml", "width=3", "height=2", "--until=100", "payload=random", "topology=mesh,torus",
           "router=xy,yx");
    CU_ASSERT_EQUAL(of_instance(0, "link_flits", "link[0,0,East]", "count"), 10);
    CU_ASSERT_EQUAL(of_instance(1, "link_flits", "link[0,0,South]", "count"), 10);
    CU_ASSERT_EQUAL(of_instance(2, "link_flits", "link[0,0,West]", "count"), 10);
    CU_ASSERT_EQUAL(at_point(2, "latency/mean"), 3 * 4 + 10);

    write_pair("period='100'", 10, "(1,0)");
    SWEEPS("workload=pair.xml", "width=2", "height=2", "--until=100", "router=table", "faults=[((0,0),East)]",
           ALL);
    for (int point = 0; point < MODELS; point++) CU_ASSERT_EQUAL(at_point(point, "latency/mean"), 4 * 4 + 10);
    REFUSES(1, "unreachable", "workload=pair.xml", "width=2", "height=1", "router=table",
            "faults=[((0,0),East)]");
}

/* On 2x2 the diagonal is silent, and the other two nodes' routes share no link. */
static void traffic_patterns_choose_the_peers(void) {
    SWEEPS("width=2", "height=2", "tasks=4", "peers=1", "batch=4", "traffic=transpose", "draw_length=30",
           ALL);
    for (int point = 0; point < MODELS; point++) {
        CU_ASSERT_EQUAL(at_point(point, "latency/count"), 2 * 25);
        CU_ASSERT_EQUAL(at_point(point, "latency/max"), 3 * 4 + 30);
    }
}

/* Round a ring of five, each packet holds the link that the one behind it needs. */
static void a_deadlock_ends_the_run(void) {
#define RING "width=5", "height=1", "topology=torus", "traffic=tornado", "tasks=5", "peers=1", "batch=5"
    for (int x = 0; x < 5; x++) {
        const char *line = text("(%d,0) to (%d,0) waits for link[%d,0,East]", x, (x + 2) % 5, (x + 1) % 5);
        REFUSES(1, line, RING, x % 2 ? "model=ca_np" : "model=tlm_npd");
    }
    SWEEPS(RING, "model=ca_pre,tlm_pre,tlm_pred", "--until=5e7");
    for (int point = 0; point < CA_NP; point++) CU_ASSERT_EQUAL(at_point(point, "latency/count"), 3 * 5);
}

/* A packet of one flit leaves room in a buffer of two, so the ring moves. Two flits fill it. */
static void a_ring_with_room_is_no_deadlock(void) {
    CU_ASSERT(ends(PRIORITY("run", RING, "model=ca_np", "draw_length=1"), 0, "latency"));
    REFUSES(1, "this model cannot go on", RING, "model=tlm_npd", "draw_length=1");
    REFUSES(1, "fails: each of these", RING, "model=ca_np", "draw_length=2");
    REFUSES(1, "fails: each of these", RING, "model=tlm_npd", "draw_length=2");
}

/* The ring is in row 0, while in row 1 a packet arrives every 20 cycles. */
static void a_deadlock_is_found_while_others_move(void) {
    scratch_write("ring.csv", "from,to,flits,period\na,c,9,900\nb,d,9,900\nc,e,9,900\nd,a,9,900\ne,b,9,900\n"
                              "f,g,4,20\n");
    scratch_write("nodes.csv", "task,x,y\na,0,0\nb,1,0\nc,2,0\nd,3,0\ne,4,0\nf,0,1\ng,1,1\n");
#define PARTLY \
    "width=5", "height=2", "topology=torus", "workload=ring.csv", "mapping=nodes.csv", "--until=2000"
    REFUSES(1, "(4,0) to (1,0) waits for link[0,0,East]", PARTLY, "model=ca_np");
    REFUSES(1, "(4,0) to (1,0) waits for link[0,0,East]", PARTLY, "model=tlm_npd");
}

static void one_part_cannot_have_other_timing(void) {
    REFUSES(2, "the same for all parts", "switch[1,1].arbitration=9");
    REFUSES(2, "the same for all parts", "model.buffer=8");
}

int main(void) {
    static const test_case cases[] = {TEST(a_lone_packet_takes_the_zero_load_time),
                                      TEST(a_task_hears_when_its_packet_has_left),
                                      TEST(only_preemption_lets_an_urgent_packet_pass),
                                      TEST(three_models_equal_an_independent_one),
                                      TEST(synthetic_traffic_keeps_the_papers_bounds),
                                      TEST(the_papers_applications_keep_its_bounds),
                                      TEST(toggles_are_the_bits_that_change),
                                      TEST(random_data_toggles_half_the_wires),
                                      TEST(bad_payloads_are_refused),
                                      TEST(routers_choose_the_routes),
                                      TEST(a_deadlock_ends_the_run),
                                      TEST(a_ring_with_room_is_no_deadlock),
                                      TEST(a_deadlock_is_found_while_others_move),
                                      TEST(one_part_cannot_have_other_timing),
                                      TEST(traffic_patterns_choose_the_peers)};
    return run_library_tests("priority", cases, COUNT(cases));
}
