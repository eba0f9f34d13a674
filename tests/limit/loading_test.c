/* Both sides of the limits on files, on nets and on their code. */
#include "limit/limit.h"

#define CHECK_NETS(rows) TRY_LIMITS("net.xml", "cpnoc check net.xml", rows)

/* 10^n laughs. */
#define LAUGHS \
    "<!DOCTYPE r [<!ENTITY a0 'ha'>«<!ENTITY a%j '&a%i;&a%i;&a%i;&a%i;&a%i;&a%i;&a%i;&a%i;&a%i;&a%i;'>»]>"

static void files(void) {
    /* The tag takes 9 bytes. */
#define FILE_OF(bytes) "{ printf '<module/>'; head -c " #bytes " /dev/zero | tr '\\0' ' '; }"
    CU_ASSERT(ends(run_capped(FILE_OF(67108855) " >net.xml; cpnoc check net.xml", true), 0, "ok"));
    CU_ASSERT(ends(run_capped("echo >>net.xml; cpnoc check net.xml", true), 2, "larger than 64 MB"));
    static const char *const readers[] = {"check %s", "check line_switched --params %s",
                                          "check line_switched workload=%s", "check line_switched trace=%s"};
    for (size_t i = 0; i < sizeof readers / sizeof *readers; i++) {
        char command[200];
        int stem = (int)strcspn(readers[i], "%");
        snprintf(command, sizeof command, "cpnoc %.*s/dev/zero", stem, readers[i]);
        CU_ASSERT(ends(run_capped(command, true), 2, "not a regular file or a pipe"));
        snprintf(command, sizeof command, "yes | cpnoc %.*s/dev/stdin", stem, readers[i]);
        program_result r = run_capped(command, true);
        CU_ASSERT(r.status >= 2 && r.status <= 3 && strstr(r.err, "larger than 64 MB"));
        program_free(&r);
    }
}

static void xml(void) {
    static const limit rows[] = {
        AT_MOST(199, MODULE("«<if test='true'>»«</if>»"), 2, "nested more than 200 deep"),
        LIMIT(MODULE("«<a>»"), NONE, 5000000, 2, "nested more than 200 deep"),
        AT_MOST(200, "<module« xmlns:a%i='urn:a'»/>", 2, "at most 200 attributes"),
        /* Besides these there are `module` and `doc`. */
        AT_MOST(9998, MODULE("«<doc xmlns:a%i='urn:a'/>»"), 2, "more than 10000 different names"),
        LIMIT(MODULE("«<!-- <a> --><?a <a> ?><doc><![CDATA[<a>]]></doc><if test='2 > 1'/>»"), 300, NONE, 0,
              ""),
        NEVER(LAUGHS MODULE("<doc>&a%n;</doc>"), 2, "may not declare entities")};
    CHECK_NETS(rows);
}

#define SELF(name) "<instance name='" name "' module='net.xml'><set name='d'>d - 1</set></instance>"
#define TREE(children) MODULE("<param name='d' type='int' default='%n'/><if test='d > 0'>" children "</if>")

static void modules_that_hold_modules(void) {
    scratch_write("other.xml",
                  MODULE("<instance name='a' module='net.xml'/><instance name='b' module='net.xml'/>"));
    scratch_write("back.xml", MODULE("<import name='net.xml'/>"));
    static const limit rows[] = {
        AT_MOST(500, TREE(SELF("a")), 2, "nested more than 500 deep"),
        NEVER(MODULE("<instance module='net.xml'/>"), 2, "nested more than 500 deep"),
        NEVER(MODULE("<instance module='other.xml'/>"), 2, "nested more than 500 deep"),
        /* A tree of depth n has 2^(n + 1) - 1 instances. */
        AT_MOST(19, TREE(SELF("a") SELF("b")), 3, "more than 2000000 instances",
                .flags = SLOW_WITHIN | SLOW_IF_SANITIZED),
        /* The paths have (1 + 2 + ... + 500) (n + 1) - 500 bytes. */
        AT_MOST(2142,
                MODULE("<param name='d' type='int' default='500'/><if test='d > 0'>" SELF("«a»") "</if>"), 3,
                "paths of the instances take more than 256 MB", .flags = SLOW_WITHIN),
        NEVER(MODULE("<import name='net.xml'/>"), 2, "the imports go in a circle"),
        NEVER(MODULE("<import name='back.xml'/>"), 2, "the imports go in a circle"),
        AT_MOST(199, MODULE("<import name='0.xml'/>"), 2, "imports are nested more than 200 deep",
                .chain = ".xml", .link = MODULE("<import name='%j.xml'/><import name='./%j.xml'/>"),
                .last = "<module/>"),
        AT_MOST(63, MODULE(DECLARE("use \"0.sml\";")), 2, "more than 64 deep", .chain = ".sml",
                .link = "use \"%j.sml\";", .last = ""),
        /* 2^(n + 1) - 1 uses. */
        AT_MOST(12, MODULE(DECLARE("use \"0.sml\";")), 2, "more than 10000 times", .chain = ".sml",
                .link = "use \"%j.sml\"; use \"%j.sml\";", .last = ""),
        LIMIT(MODULE(DECLARE("functor F () = struct «val v%i = [%i, 1, 2] » end «structure S%i = F () »")),
              200, 5000, 2, "more than 512 MB", .flags = SLOW_IF_SANITIZED)};
    CHECK_NETS(rows);
}

#define FOR(content) "<for var='i' from='1' to='%n'>" content "</for>"
#define FOR_1000(content) "<for var='k' from='1' to='1000'>" content "</for>"
#define IN_THOUSANDS MODULE(FOR("<instance module='thousand.xml'/>"))

static void sizes_of_nets(void) {
    scratch_write("empty.xml", "<module/>");
    static const limit rows[] = {
        AT_MOST(10000, MODULE("«<param name='a%i' type='int' default='1'/>»"), 2, "at most 10000 parameters",
                .flags = SLOW_WITHIN),
        AT_MOST(1999999, MODULE(FOR("<instance module='empty.xml'/>")), 3, "more than 2000000 instances",
                .flags = SLOW_WITHIN),
        AT_MOST(10000000, MODULE(FOR("")), 3, "more than 10000000 turns"),
        AT_MOST(9990, MODULE(FOR(FOR_1000(""))), 3, "more than 10000000 turns"),
        LIMIT(MODULE("<for var='i' from='~%n - 1' to='%n'/>"), NONE, 9223372036854775807, 3, "turns"),
        LIMIT(MODULE("<place name='p' colset='int' size='%n'/>"), 5000000, NONE, 0, "",
              .flags = SLOW | LARGE),
        LIMIT(MODULE("<place name='p' colset='int' size='%n'/>"), NONE, 5000001, 3,
              "more than 5000000 places"),
        LIMIT(MODULE("<place name='p' colset='int' size='%n, %n'/>"), 100, 4398046511104, 3,
              "5000000 places"),
        LIMIT(MODULE(FOR("<transition name='t'/>")), 50000, 5000001, 3, "more than 5000000 elements"),
        /* The quotes count. */
        AT_MOST(998, MODULE("<place name='p[\"«a»\"]' colset='int'/>"), 2, "longer than 1000 bytes"),
        AT_MOST(
            1999,
            MODULE(PLACE "<transition name='t'><in place='p'>1</in>«<guard>%i >= 0</guard>»</transition>"), 2,
            "2000")};
    CHECK_NETS(rows);

    static const limit many = AT_MOST(5000, IN_THOUSANDS, 3, "more than 5000000 ", .flags = SLOW | LARGE);
    scratch_write("thousand.xml", MODULE(FOR_1000("<transition name='t'/>")));
    try_limits("net.xml", "cpnoc check net.xml", &many, 1);
    scratch_write("thousand.xml", MODULE(PLACE FOR_1000("<assert place='p' match='_'>true</assert>")));
    try_limits("net.xml", "cpnoc check net.xml", &many, 1);

    static const limit path[] = {LIMIT("«a.»b=1", NONE, 1001, 2, "at most 1000 instances"),
                                 LIMIT("«a.»b=1", NONE, 1000, 2, "no ")};
    TRY_LIMITS("settings", "cpnoc check empty.xml --params settings", path);
}

/* Under a lower cap than the net's own limits need, that one is named. */
static void memory(void) {
    if (SANITIZED) return;
    scratch_write("net.xml", MODULE("<place name='p' colset='int' size='5000000'/>"));
    CU_ASSERT(
        ends(run_capped("ulimit -v 524288; cpnoc check net.xml", false), 3, "512 MB, which is the limit"));
    write_file("net.xml", MODULE("«<doc/>»"), 3000000, 0);
    CU_ASSERT(
        ends(run_capped("ulimit -v 524288; cpnoc check net.xml", false), 3, "512 MB, which is the limit"));
}

#define CODE(code) MODULE(DECLARE(code) PLACE)
#define FREE(wide)                                                                                   \
    MODULE(DECLARE("colset S = int with 1..%n; var s : S;") PLACE "<transition name='t' wide='" wide \
                                                                  "'><out place='p'>s</out></transition>")

/* tests/ml/limits_test.c has more of what the front end refuses by itself. */
static void code(void) {
    static const limit rows[] = {
        AT_MOST(100, FREE("false"), 2, "100"), AT_MOST(1000000, FREE("true"), 2, "1000000"),
        AT_MOST(2000, CODE("val x = «(»1«)»"), 2, "nested more than 2000 deep"),
        LIMIT(CODE("val x = 1« + 1»"), 19990, 20001, 2, "more than 20000 operations"),
        AT_MOST(1023, CODE("val x = (1«, %i»)"), 2, "more than 1024 fields"),
        /* A type of 2^(n + 1) - 1 parts. */
        AT_MOST(14, CODE("type t = int« type t = t * t»"), 2, "more than 50000 parts"),
        NEVER(CODE("fun f x = (x, x)« val f = fn x => f (f x)»"), 2, "more than 50000 parts"),
        AT_MOST(499, CODE("colset P = product bool« * bool»;"), 2, "at most 500"),
        AT_MOST(200, CODE("colset S = bool;« colset S = subset S by not;»"), 2, "nested more than 200 deep"),
        AT_MOST(1100, CODE("val x = Real.fmt (StringCvt.FIX (SOME %n)) 1.0"), 2, "Size"),
        AT_MOST(1023, CODE("val x = OS.FileSys.access (\"«a»\", [])"), 2, "too long"),
        /* Values that are written out at each use: long chains, and 2^n constants in a function. */
        LIMIT(CODE("val a = 1« val a = a» val x = a + 1"), 20000, 600000, 2, "nested more than 200000 deep",
              .flags = SLOW_BEYOND | LARGE | DEEP),
        LIMIT(CODE("val f = fn x => x« val f = fn x => f x + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1 + 1» val y = "
                   "f 1"),
              1000, 20000, 2, "nested more than 200000 deep", .flags = DEEP),
        LIMIT(CODE("datatype 'a t = N of 'a t list val a = N []« val a = N [a, a]» fun f () = a val x = f () "
                   ": int t"),
              8, 40, 2, "more than 2000000 instructions"),
        /* Code for 2^n types. */
        LIMIT(CODE("fun f0 x = x« fun f%j x = (ignore (f%i [x]); ignore (f%i (SOME x)); x)» val y = f%n 1"),
              8, 40, 2, "more than 2000000 instructions", .flags = SLOW_BEYOND | LARGE)};
    CHECK_NETS(rows);
}

#define CPN(pages) "<workspaceElements><cpnet>" pages "</cpnet></workspaceElements>"
#define SUBPAGE(id) "<trans><subst subpage='" id "'/></trans>"

static void cpn_tools_files(void) {
    static const limit rows[] = {
        NEVER(LAUGHS CPN("&a%n;"), 2, "may not declare entities"),
        NEVER(CPN("<page id='0'>" SUBPAGE("1") "</page><page id='1'>" SUBPAGE("1") "</page>"), 2,
              "of itself"),
        AT_MOST(400, CPN("«<page id='%i'>" SUBPAGE("%j") "</page>»<page id='%n'/>"), 2, "more than 400 deep"),
        AT_MOST(15, CPN("«<page id='%i'>" SUBPAGE("%j") SUBPAGE("%j") "</page>»<page id='%n'/>"), 2,
                "more than 100000 instances")};
    TRY_LIMITS("net.cpn", "cpnoc check net.cpn", rows);
}

#define PNML(declarations, marking)                                                                        \
    "<pnml><net><declaration><structure><declarations><namedsort id='s0'><bool/></namedsort>" declarations \
    "</declarations></structure></declaration><place id='p'><type><structure>" marking                     \
    "</place></net></pnml>"
#define SORT(id) "<usersort declaration='" id "'/>"
#define OF_SORT(id) SORT(id) "</structure></type>"
#define MARKED(term) OF_SORT("s0") "<hlinitialMarking><structure>" term "</structure></hlinitialMarking>"
#define OPERATOR(id, term) "<namedoperator id='" id "'><parameter/><def>" term "</def></namedoperator>"
#define USE(id) "<useroperator declaration='" id "'/>"
#define BOTH(term) "<and><subterm>" term "</subterm><subterm>" term "</subterm></and>"

static void pnml_files(void) {
    static const limit rows[] = {
        NEVER(LAUGHS "<pnml>&a%n;</pnml>", 2, "may not declare entities"),
        LIMIT(PNML("«<namedsort id='t%i'>" SORT("t%j") "</namedsort>»<namedsort id='t%n'><bool/></namedsort>",
                   OF_SORT("t0")),
              990, 1001, 2, "nested more than 1000 deep"),
        NEVER(PNML("«<namedsort id='s%j'><productsort>" SORT("s%i") SORT("s%i") "</productsort></namedsort>»",
                   OF_SORT("s%n")),
              2, "at most 1024 components"),
        LIMIT(
            PNML(OPERATOR("o0", "<booleanconstant value='true'/>") "«" OPERATOR("o%j", BOTH(USE("o%i"))) "»",
                 MARKED(USE("o%n"))),
            8, 64, 2, "more than 256 MiB", .flags = SLOW_IF_SANITIZED)};
    TRY_LIMITS("net.pnml", "cpnoc check net.pnml", rows);
}

#define WORKLOAD(content) \
    "<workload><task name='a' at='(0,0)'/><task name='b' at='(1,0)'/>" content "</workload>"
#define EDGE(more) "<edge from='a' to='b' length='1' " more "/>"

static void workloads(void) {
    static const limit rows[] = {
        NEVER(LAUGHS WORKLOAD("<doc>&a%n;</doc>"), 2, "cannot declare entities"),
        AT_MOST(256, WORKLOAD("«<doc>»«</doc>»"), 2, "nested more than 257 deep"),
        AT_MOST(200, WORKLOAD("<doc« a%i=''»/>"), 2, "at most 200 attributes"),
        AT_MOST(100, WORKLOAD("<task name='«c»' at='(0,0)'/>"), 2, "100"),
        AT_MOST(1000000, WORKLOAD(EDGE("produce='%n' consume='%n'")), 2, "1000000"),
        AT_MOST(1000000, WORKLOAD(EDGE("initial='%n'")), 2, "1000000"),
        AT_MOST(1000000000000000, WORKLOAD("<task name='c' at='(0,0)' deadline='%n'/>"), 2,
                "1000000000000000"),
        LIMIT(WORKLOAD("<task name='c' at='(%n,0)'/>"), 4, 65536, 2, "65535"),
        /* Each task starts ten times as often as the one before. */
        LIMIT(WORKLOAD(
                  "<task name='t0'/>«<task name='t%j'/><edge from='t%i' to='t%j' length='1' produce='10'/>»"),
              5, 9, 3, "100000000"),
        LIMIT(WORKLOAD("«<task name='t%i' at='(0,0)'/>»"), 199998, NONE, 0, "", .flags = SLOW | LARGE),
        LIMIT(WORKLOAD("«<task name='t%i'/>»"), NONE, 199999, 3, "at most 200000 tasks",
              .flags = SLOW_IF_SANITIZED),
        LIMIT(WORKLOAD("«" EDGE("") "»"), 400000, NONE, 0, "", .flags = SLOW | LARGE),
        LIMIT(WORKLOAD("«" EDGE("") "»"), NONE, 400001, 3, "at most 400000 edges",
              .flags = SLOW_IF_SANITIZED)};
    TRY_LIMITS("tasks.xml", "cpnoc check line_switched workload=tasks.xml iterations=1", rows);
}

int main(void) {
    static const test_case cases[] = {
        TEST(files),           TEST(xml),        TEST(modules_that_hold_modules),
        TEST(sizes_of_nets),   TEST(memory),     TEST(code),
        TEST(cpn_tools_files), TEST(pnml_files), TEST(workloads)};
    scratch_enter();
    return RUN_TESTS("loading", cases);
}
