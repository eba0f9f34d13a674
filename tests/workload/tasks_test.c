/* What tasks, processors and iterations do, cycle by cycle. */
#include "support/test.h"
#include "workload/running.h"

#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define XML(body) "<workload>" body "</workload>"

static const char camera[] = XML("<task name='camera' at='(0, 0)' compute='10' period='1000'/>"
                                 "<task name='filter' at='(1, 0)' compute='20' deadline='500'/>"
                                 "<edge from='camera' to='filter' length='100'/>");

static void two_tasks_take_148_cycles(void) {
    json_t *run = RUN(camera, AS_IS);
    CU_ASSERT(program_number(run, "monitors/iteration_time/min") == 10 + NEXT_DOOR(100) + 20);
    CU_ASSERT(program_number(run, "monitors/iteration_time/max") == 148);
    CU_ASSERT(program_number(run, "monitors/iteration_time/count") == (500000.0 - 10000) / 1000);
    CU_ASSERT(program_number(run, "monitors/deadline_misses/count") == 0);
    CU_ASSERT(program_number(run, "workload/tasks") == 2 && program_number(run, "workload/edges") == 1);
    CU_ASSERT(of_task(run, "camera", "finish") == 10 && of_task(run, "filter", "compute") == 20);
    CU_ASSERT(of_edge(run, "camera->filter", "latency") == NEXT_DOOR(100));
    CU_ASSERT_STRING_EQUAL(program_string(run, "parameters/workload"), "w");
    CU_ASSERT(!program_part(run, "parameters/task_rows"));
    json_decref(run);
}

static void iterations_are_all_run_and_measured(void) {
    json_t *run = RUN(camera, "iterations=700");
    CU_ASSERT_STRING_EQUAL(program_string(run, "stop"), "condition");
    CU_ASSERT(program_number(run, "time") == 699 * 1000 + 148 && program_number(run, "warmup") == 0);
    CU_ASSERT(program_number(run, "monitors/iteration_time/count") == 700);
    json_decref(run);
    run = RUN(camera, "iterations=700", "--until=5000", "--warmup=2000");
    CU_ASSERT(program_number(run, "monitors/iteration_time/count") == 3);
    json_decref(run);
}

/* They come in random order. Task k computes for k cycles, so no order but the file's has so low a mean of
 * its ends. */
static void many_ready_tasks_go_in_the_order_of_the_file(void) {
    enum { TASKS = 298 };
    static char file[TASKS * 50];
    int length = snprintf(file, sizeof file, "<workload>");
    for (int k = 1; k <= TASKS; k++)
        length += snprintf(file + length, sizeof file - (size_t)length,
                           "<task name='t%d' at='(0,0)' compute='%d'/>", k, k);
    snprintf(file + length, sizeof file - (size_t)length, "</workload>");
    json_t *run = RUN(file, "iterations=1");
    CU_ASSERT_DOUBLE_EQUAL(program_number(run, "monitors/task_finish/mean"), (TASKS + 1) * (TASKS + 2) / 6.0,
                           1e-6);
    json_decref(run);
}

static void a_slow_graph_gets_a_longer_run(void) {
    json_t *run = RUN(XML("<task name='a' compute='900000' period='1e6'/>"), AS_IS);
    CU_ASSERT(program_number(run, "monitors/iteration_time/count") == 10 && iteration_time(run) == 900000);
    json_decref(run);
}

static void a_deadline_is_missed_only_after_its_cycle(void) {
    json_t *run = RUN(XML("<task name='a' at='(0,0)' compute='7' period='100'/>"
                          "<task name='met' at='(0,0)' compute='3' deadline='10'/>"
                          "<task name='missed' at='(0,0)' compute='5' deadline='14'/>"
                          "<edge from='a' to='met' length='9'/><edge from='a' to='missed' length='9'/>"),
                      "iterations=4");
    CU_ASSERT(of_task(run, "met", "misses") == 0 && of_task(run, "missed", "misses") == 4);
    CU_ASSERT(of_task(run, "missed", "wait") == 3 && of_task(run, "missed", "finish") == 15);
    CU_ASSERT(program_number(run, "monitors/deadline_misses/count") == 4);
    CU_ASSERT(program_number(run, "monitors/messages/count") == 0);
    json_decref(run);
}

/* A source asks for its next route when `relb` is back, 11 cycles after `rel` has left. */
static void messages_leave_edge_by_edge(void) {
    json_t *run = RUN(XML("<task name='a' at='(1,1)'/><task name='b' at='(0,1)'/><task name='c' at='(2,1)'/>"
                          "<edge from='a' to='c' length='50'/><edge from='a' to='b' length='20'/>"
                          "<edge from='a' to='b' length='1'/>"),
                      "iterations=1");
    CU_ASSERT(of_edge(run, "a->c", "latency") == NEXT_DOOR(50));
    CU_ASSERT(of_edge(run, "a->b", "latency") == (13 + 50 + 11) + NEXT_DOOR(20));
    CU_ASSERT(of_edge(run, "a->b#2", "latency") == (13 + 50 + 11) + (13 + 20 + 11) + NEXT_DOOR(1));
    json_decref(run);
}

static void a_source_with_no_period_waits_for_its_messages_to_go(void) {
    json_t *run = RUN(XML("<task name='a' at='(0,0)' compute='30'/><task name='b' at='(1,0)'/>"
                          "<edge from='a' to='b' length='100'/>"),
                      "iterations=5");
    CU_ASSERT(program_number(run, "time") == 5 * (30 + 13 + 100) + 5);
    json_decref(run);
}

static void a_node_takes_the_task_that_was_ready_first(void) {
    json_t *run =
        RUN(XML("<task name='hog' at='(1,0)' compute='500'/>"
                "<task name='late' at='(1,0)' compute='7'/><task name='early' at='(1,0)' compute='9'/>"
                "<task name='a' at='(0,0)'/>"
                "<edge from='a' to='early' length='10'/><edge from='a' to='late' length='10'/>"),
            "iterations=1");
    CU_ASSERT(of_task(run, "early", "finish") == 509 && of_task(run, "late", "finish") == 516);
    CU_ASSERT(of_task(run, "early", "wait") == 500 - NEXT_DOOR(10));
    json_decref(run);
}

static void rates_give_the_repetition_vector(void) {
    json_t *run = RUN(XML("<task name='a' at='(0,0)' compute='10'/><task name='b' at='(0,0)' compute='100'/>"
                          "<edge from='a' to='b' length='1' produce='2' consume='3'/>"
                          "<edge from='b' to='a' length='1' produce='3' consume='2' initial='4'/>"),
                      "iterations=2");
    CU_ASSERT(program_number(run, "workload/repetitions/0") == 3 &&
              program_number(run, "workload/repetitions/1") == 2);
    CU_ASSERT(of_task(run, "a", "starts") == 6 && of_edge(run, "a->b", "messages") == 12);
    CU_ASSERT(iteration_time(run) == 3 * 10 + 2 * 100);
    json_decref(run);
}

/* If nothing holds it back, iteration k starts at 40 k, and ends after k + 1 starts of `b`. */
static void overlap_holds_a_source_back(void) {
    static const char outrun[] =
        XML("<task name='a' at='(0,0)' compute='10' period='40'/>"
            "<task name='b' at='(1,0)' compute='100'/><edge from='a' to='b' length='1'/>");
    json_t *free_run = RUN(outrun, "iterations=10"), *held = RUN(outrun, "iterations=10", "overlap=1");
    CU_ASSERT(program_number(free_run, "monitors/iteration_time/max") ==
              10 + NEXT_DOOR(1) + 10 * 100 - 9 * 40);
    CU_ASSERT(program_number(held, "monitors/iteration_time/max") == 10 + NEXT_DOOR(1) + 100);
    json_decref(free_run);
    json_decref(held);
}

static void parts_with_different_periods_iterate_apart(void) {
    json_t *run = RUN(XML("<task name='a' compute='10' period='100' deadline='10'/>"
                          "<task name='b' compute='30' period='300' deadline='30'/>"),
                      "--until=3000", "--warmup=0");
    CU_ASSERT(iteration_time(run) == (30 * 10 + 10 * 30) / 40.0);
    CU_ASSERT(program_number(run, "monitors/deadline_misses/count") == 0);
    json_decref(run);
}

/* Each bound is four standard errors, or more. */
static void amounts_may_be_distributions(void) {
    json_t *run =
        RUN(XML("<task name='d' compute='discrete(50, 110)'/>"
                "<task name='e' compute='round(exponential(1.0/80.0))'/>"
                "<task name='n' compute='Normal (200, 400)'/><task name='g' compute='gamma(0.1, 4)'/>"
                "<task name='p' compute='poisson 30'/><task name='u' compute='uniform(~10, 10)'/>"
                "<task name='from' at='(0,4)' period='500'/><task name='to' at='(1,4)'/>"
                "<edge from='from' to='to' length='binomial(100, 0.25)'/>"),
            "iterations=2500");
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "d", "compute"), 80, 1.5);
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "e", "compute"), 80, 6.4);
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "n", "compute"), 200, 1.6);
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "g", "compute"), 40, 1.6);
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "p", "compute"), 30, 0.5);
    CU_ASSERT_DOUBLE_EQUAL(of_task(run, "u", "compute"), 2.5, 0.3); /* a negative draw counts as 0 */
    CU_ASSERT_DOUBLE_EQUAL(of_edge(run, "from->to", "latency"), NEXT_DOOR(25), 0.4);
    json_decref(run);
    CU_ASSERT(REFUSED("did you mean `discrete`", XML("<task name='a' compute='discreet(1,2)'/>"), AS_IS));
    CU_ASSERT(REFUSED("the lower first", XML("<task name='a' compute='discrete(2,1)'/>"), AS_IS));
    CU_ASSERT(REFUSED("cannot compute", XML("<task name='a' compute='poisson(3) + 2'/>"), AS_IS));
}

static void graphs_that_cannot_run_are_refused_by_name(void) {
#define ABC "<task name='a' compute='1'/><task name='b'/><task name='c'/><edge from='a' to='b' length='1'/>"
    CU_ASSERT(REFUSED(
        "inconsistent: this edge needs `b` and `c` to start in the ratio 1:2, but other edges need 1:1",
        XML(ABC "<edge from='a' to='c' length='1'/><edge from='b' to='c' length='1' produce='2'/>"), AS_IS));
    CU_ASSERT(REFUSED("starves: `b` waits for `c`, which waits for `b`",
                      XML(ABC "<edge from='b' to='c' length='1' consume='2'/>"
                              "<edge from='c' to='b' length='1' produce='2' initial='1'/>"),
                      AS_IS));
    CU_ASSERT(REFUSED("`c` would start again and again", XML(ABC), AS_IS));
    CU_ASSERT(REFUSED("unknown task `d`", XML(ABC "<edge from='a' to='d' length='1'/>"), AS_IS));
}

static void periodic_flows_send_the_most_urgent_first(void) {
    scratch_write("m", "task,x,y\na,1,0\nb,0,0\nc,2,0\n");
    json_t *run = RUN("from,to,flits,period_s,priority\na,b,60,1e-3,2\na,c,90,2e-3,1\n", "mapping=m",
                      "clock=150000", "iterations=10");
    CU_ASSERT(of_edge(run, "a->c", "messages") == 10 && of_edge(run, "a->b", "messages") == 20);
    CU_ASSERT(of_edge(run, "a->c", "latency_max") == NEXT_DOOR(90));
    CU_ASSERT(of_edge(run, "a->b", "latency_max") == (13 + 90 + 11) + NEXT_DOOR(60));
    CU_ASSERT(of_edge(run, "a->b", "misses") == 10 && of_edge(run, "a->c", "misses") == 0);
    json_decref(run);
}

static void a_core_graph_is_scaled_to_the_load(void) {
    json_t *run = RUN("from,to,bandwidth\na,b,30\na,c,10\nd,e,20\n", "load=0.2", "length=50", "--warmup=0");
    double busiest = 500000 * 0.2 / 50;
    CU_ASSERT_DOUBLE_EQUAL(of_edge(run, "a->b", "messages"), busiest * 30 / 40, 4 * sqrt(busiest * 30 / 40));
    CU_ASSERT_DOUBLE_EQUAL(of_edge(run, "a->c", "messages"), busiest * 10 / 40, 4 * sqrt(busiest * 10 / 40));
    CU_ASSERT_DOUBLE_EQUAL(of_edge(run, "d->e", "messages"), busiest * 20 / 40, 4 * sqrt(busiest * 20 / 40));
    json_decref(run);
}

static void figures_have_names_in_every_output(void) {
    scratch_write(
        "w",
        XML("<task name='=a,\"b\"' compute='4'/><task name='é'/><edge from='=a,\"b\"' to='é' length='2'/>"));
    program_result r = ON_FILE("run", "iterations=1", "--csv=out.csv");
    CU_ASSERT(program_ended(&r, 0, "=a,\"b\"->é"));
    char *csv = scratch_read("out.csv");
    CU_ASSERT(strstr(csv, "task_finish,sample,cycles,instance,\"task[\"\"é\"\"]\"") != NULL);
    free(csv);
    r = PROGRAM("show", "line_switched");
    CU_ASSERT(!strstr(r.out, "task_rows"));
    CU_ASSERT(program_ended(&r, 0, "iterations : int"));
}

static void files_named_in_params_are_found_beside_them(void) {
    CU_ASSERT_FATAL(mkdir("study", 0700) == 0);
    scratch_write("study/app.xml", camera);
    scratch_write("study/far.csv", "task,x,y\nfilter,2,0\n");
    scratch_write("study/params", "workload=app.xml\nmapping=\"far.csv\"\niterations=2\n");
    json_t *run = json_of(PROGRAM("run", "line_switched", "--params=study/params", "--json"));
    CU_ASSERT(iteration_time(run) == 148 + 5 + 2); /* one more switch for the request, and for `rel` */
    json_decref(run);
}

static void another_net_may_have_a_workload_of_its_own(void) {
    scratch_write("own.xml", "<module><param name='workload' type='int' default='1'/></module>");
    json_t *check = json_of(PROGRAM("check", "own.xml", "workload=3", "--json"));
    CU_ASSERT(program_number(check, "parameters/workload") == 3 && !program_part(check, "workload"));
    json_decref(check);
}

/* The compiler keeps what it is given, and fails. */
static char *code_for(const char *content) {
    scratch_write("w", content);
    scratch_write("cc",
                  "#!/bin/sh\nfor word; do case $word in *.c) cp \"$word\" code.c;; esac; done; exit 1\n");
    scratch_write("code.c", "");
    CU_ASSERT(chmod("cc", 0700) == 0);
    program_setup setup = {.environment = (const char *const[]){"CPNOC_CC=./cc", "CPNOC_CACHE=cache", NULL}};
    CU_ASSERT(refused(PROGRAM_WITH(setup, "run", "line_switched", "workload=w", "--backend=native"), "./cc"));
    return scratch_read("code.c");
}

static void every_workload_has_the_same_code(void) {
    static const char *const others[] = {
        "from,to,bandwidth\na,b,1\nb,c,2\nc,d,3\nd,a,4\n", "from,to,flits,period\na,b,8,100\n", "0 35 0.01\n",
        ("<workload><task name='a' period='9'/><task name='b' compute='discrete(1,5)'/><task name='c'/>"
         "<edge from='a' to='b' length='2' produce='3'/><edge from='b' to='c' length='1'/></workload>")};
    char *first = code_for("<workload><task name='a' period='500'/><task name='b'/>"
                           "<edge from='a' to='b' length='10'/></workload>");
    for (size_t i = 0; i < sizeof others / sizeof *others; i++) {
        char *other = code_for(others[i]);
        CU_ASSERT(*first && strcmp(first, other) == 0);
        free(other);
    }
    free(first);
}

int main(void) {
    static const test_case cases[] = {TEST(two_tasks_take_148_cycles),
                                      TEST(every_workload_has_the_same_code),
                                      TEST(iterations_are_all_run_and_measured),
                                      TEST(a_slow_graph_gets_a_longer_run),
                                      TEST(a_deadline_is_missed_only_after_its_cycle),
                                      TEST(messages_leave_edge_by_edge),
                                      TEST(a_source_with_no_period_waits_for_its_messages_to_go),
                                      TEST(a_node_takes_the_task_that_was_ready_first),
                                      TEST(many_ready_tasks_go_in_the_order_of_the_file),
                                      TEST(rates_give_the_repetition_vector),
                                      TEST(overlap_holds_a_source_back),
                                      TEST(parts_with_different_periods_iterate_apart),
                                      TEST(amounts_may_be_distributions),
                                      TEST(graphs_that_cannot_run_are_refused_by_name),
                                      TEST(periodic_flows_send_the_most_urgent_first),
                                      TEST(a_core_graph_is_scaled_to_the_load),
                                      TEST(figures_have_names_in_every_output),
                                      TEST(files_named_in_params_are_found_beside_them),
                                      TEST(another_net_may_have_a_workload_of_its_own)};
    scratch_enter();
    return RUN_TESTS("tasks", cases);
}
