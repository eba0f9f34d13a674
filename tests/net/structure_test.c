/* Imports, loops, names, ports and fusion. */
#include "net/elaborate.h"
#include "support/loading.h"

#define PLACE(name) "<place name='" name "' colset='int'/>"
#define TAKE(name, place) "<transition name='" name "'><in place='" place "'>1</in></transition>"
#define FOR(var, to, body) "<for var='" var "' from='0' to='" to "'>" body "</for>"
#define CONNECT(port, place) "<connect port='" port "' place='" place "'/>"
#define INSTANCE(module, clauses) "<instance name='i' module='" module "'>" clauses "</instance>"

static void imports(void) {
    given_file("dice.xml", MODULE("<declare>val roll = discrete (0, 1000000000)</declare>"));
    given_file(
        "user.xml",
        MODULE("<import name='dice'/><param name='theirs' type='int'/><require test='theirs = roll'/>"));
    LOADS(MODULE("<import name='dice'/>" INSTANCE("user", "<set name='theirs'>roll</set>")), "");

    given_file("modes.xml", MODULE("<declare>colset mode = with On | Off; fun count l = length l</declare>"
                                   "<param name='m' type='mode' default='On'/>"));
    given_file("lamp.xml",
               MODULE("<import name='modes'/><param name='length' type='int' default='count [1, 2]'/>"
                      "<port name='p' colset='mode'/><transition name='t[m,length]'/>"));
    LOADS(MODULE("<import name='modes'/><place name='p' colset='mode'/>" INSTANCE(
              "lamp", "<set name='m'>Off</set>" CONNECT("p", "p"))),
          "");
    SAME_TEXT(loaded_transitions(), "i.t[Off,2]");

    given_file("a.xml", MODULE("<import name='b'/>"));
    given_file("b.xml", MODULE("<import name='»a'/>"));
    REFUSES(MODULE("<import name='a'/>"), "", "go in a circle");
}

static void loops_and_names(void) {
    LOADS(MODULE("<declare>colset side = with East | West</declare>"
                 "<for var='s' in='[East, West]'><for var='i' from='-1' to='0'>" PLACE("p")
                     TAKE("t", "p") "</for></for>" TAKE("u", "p[West, ~1]")
                         FOR("i", "-1", PLACE("never")) "<if test='false'>" PLACE("q") "<else>" PLACE("q")
                             PLACE("r[(1, \"a b\")]") "</else></if>"),
          "");
    SAME_TEXT(loaded_places(), "p[East,~1] p[East,0] p[West,~1] p[West,0] q r[(1,\"a b\")]");
    SAME_TEXT(loaded_arcs("t[East,0]"), "p[East,0]");
    SAME_TEXT(loaded_arcs("u"), "p[West,~1]");
    LOADS(MODULE(
              FOR("i", "1",
                  "<place name='p' colset='int' size='i, 2'/><if test='i = 1'>" TAKE("t", "p[0,1]") "</if>")),
          "");
    SAME_TEXT(loaded_places(), "p[1,0,0] p[1,0,1]");
    SAME_TEXT(loaded_arcs("t[1]"), "p[1,0,1]");
}

static void wrong_names(void) {
    REFUSES(MODULE(PLACE("a»-b")), "", "not a valid name");
    REFUSES(MODULE(PLACE("p[1»")), "", "must end with `]`");
    REFUSES(MODULE(PLACE("p") PLACE("»p")), "", "declared twice");
    REFUSES(MODULE(PLACE("p[1]") PLACE("»p[2 - 1]")), "", "`p[1]` is declared twice");
    REFUSES(MODULE(FOR("i", "1", PLACE("»p[0]"))), "", "two turns");
    REFUSES(MODULE(PLACE("queue") TAKE("t", "»qeueu")), "", "did you mean `queue`?");
    REFUSES(MODULE(PLACE("p") TAKE("t", "»p[0]")), "", "takes no index");
    REFUSES(MODULE(FOR("i", "1", PLACE("p")) TAKE("t", "»p")), "", "needs 1 index");
    REFUSES(MODULE(FOR("i", "1", PLACE("p")) TAKE("t", "»p[2]")), "", "from `p[0]` to `p[1]`");
    REFUSES(MODULE("<if test='false'>" PLACE("p") "</if>" TAKE("t", "»p")), "", "there is no place `p`");
    REFUSES(MODULE("<declare>var n : int</declare>" PLACE("p[0]") TAKE("t", "p[»n]")), "",
            "cannot use the variable `n`");
    REFUSES(MODULE("<for var='i' in='»3'/>"), "", "needs a list");
    REFUSES(MODULE("<place name='p' colset='int' size='»~1'/>"), "", "cannot be negative");
    REFUSES(MODULE("<place name='p' colset='int' size='»(1, 2)'/>"), "", "must be an int");
}

static void transitions(void) {
    LOADS(MODULE("<declare>var n : int; colset tick = unit timed</declare>" PLACE(
              "p") "<place name='k' colset='tick'/>"
                   "<transition name='t' delay='@+ b' priority='P_HIGH'><out place='p'>b</out><let>val a = "
                   "n</let>"
                   "<guard>n > 0</guard><in place='p'>n</in><let>val b = a</let><guard>[n > 1, n > 2]</guard>"
                   "<inhibit place='k'/><out place='k'/></transition>"),
          "");
    const transition_decl *t = loaded_net()->transitions.items[0].decl;
    CU_ASSERT(t->guard.count == 3 && t->lets.count == 2 && t->delay && t->priority);
    CU_ASSERT(t->arcs.count == 4 && t->arcs.items[2].kind == ARC_INHIBIT && !t->arcs.items[2].inscription);
    REFUSES(MODULE("<transition name='t'><let>val fine = true</let><guard>»fine</guard></transition>"), "",
            "fine");
    REFUSES(MODULE("<transition name='t' priority='»discrete (1, 2)'/>"), "", "a priority is fixed");
    REFUSES("<module time='real'><transition name='t' delay='»true'/></module>", "", "an int or a real");
    REFUSES(MODULE(PLACE("p") "<transition name='t'>»<read place='p' all='true'/></transition>"), "",
            "needs a pattern");
}

static void ports(void) {
    given_file("one.xml",
               MODULE("<port name='port' colset='int' order='fifo'/>" PLACE("own") TAKE("t", "port")));
    LOADS(MODULE(PLACE("p") INSTANCE("one", CONNECT("port", "p"))), "");
    SAME_TEXT(loaded_arcs("i.t"), "p");
    CU_ASSERT(loaded_net()->places.items[0].decl->fifo && !loaded_net()->places.items[1].decl->fifo);
    REFUSES(MODULE("»" INSTANCE("one", "")), "", "the port `port` of `one` is not connected");
    REFUSES(MODULE(PLACE("p") INSTANCE("one", CONNECT("»prot", "p"))), "", "did you mean `port`?");
    REFUSES(MODULE(PLACE("p") INSTANCE("one", CONNECT("»own", "p"))), "", "make it a <port>");
    REFUSES(MODULE(PLACE("p") INSTANCE("one", CONNECT("port", "p") CONNECT("»port", "p"))), "",
            "connected twice");
    REFUSES(MODULE("<place name='p' colset='bool'/>" INSTANCE("one", CONNECT("port", "»p"))), "",
            "types differ");
    REFUSES(MODULE("<declare>colset c = int timed</declare><place name='p' colset='c'/>" INSTANCE(
                "one", CONNECT("port", "»p"))),
            "", "only one of them is timed");
}

static void arrays_of_ports(void) {
#define ARRAY_OF(size) "<place name='p' colset='int' size='" size "'/>"
    given_file("two.xml", MODULE("<port name='q' colset='int' size='2'/>" FOR("k", "1", TAKE("t", "q[k]"))));
    LOADS(MODULE(ARRAY_OF("2") INSTANCE("two", CONNECT("q", "p"))), "");
    SAME_TEXT(loaded_arcs("i.t[1]"), "p[1]");
    LOADS(MODULE(ARRAY_OF("2") INSTANCE("two", FOR("k", "1", CONNECT("q[k]", "p[1 - k]")))), "");
    SAME_TEXT(loaded_arcs("i.t[1]"), "p[0]");
    LOADS(MODULE(ARRAY_OF("3, 2") INSTANCE("two", CONNECT("q", "p[2]"))), "");
    SAME_TEXT(loaded_arcs("i.t[1]"), "p[2,1]");
    REFUSES(MODULE(ARRAY_OF("3") INSTANCE("two", CONNECT("q", "»p"))), "",
            "has 3 places, but the port `q` has 2");
    REFUSES(MODULE(ARRAY_OF("1") INSTANCE("two", CONNECT("q", "»p"))), "", "there is no place `p[1]`");
    REFUSES(MODULE(ARRAY_OF("2") "»" INSTANCE("two", CONNECT("q[0]", "p[0]"))), "",
            "`q[1]` of `two` is not connected");
    REFUSES(MODULE(ARRAY_OF("2") INSTANCE("two", CONNECT("q", "p") CONNECT("»q[1]", "p[0]"))), "",
            "connected twice");
    REFUSES(MODULE(ARRAY_OF("2") INSTANCE("two", CONNECT("q", "p") CONNECT("»q[2]", "p[0]"))), "",
            "has no port `q[2]`");
}

static void fusion(void) {
    given_file("member.xml", MODULE("<place name='m' colset='int' fusion='bus'>1`1</place>" TAKE("t", "m")));
    LOADS(MODULE("<place name='p' colset='int' fusion='bus' order='fifo'/>" FOR("k", "1",
                                                                                INSTANCE("member", ""))),
          "");
    SAME_TEXT(loaded_places(), "i[0].m");
    SAME_TEXT(loaded_arcs("i[1].t"), "i[0].m");
    CU_ASSERT(loaded_net()->places.items[0].decl->fifo && loaded_net()->places.items[0].decl->marking);
    REFUSES(MODULE(INSTANCE("member", "") "<place name='p' colset='bool' fusion='bus'/>"), "",
            "cannot be fused");
    REFUSES(MODULE("<place name='p' colset='int' fusion='f'>1</place><place name='q' colset='int' "
                   "fusion='f'>»2</place>"),
            "", "another marking");
}

static void clauses(void) {
    given_file("way.xml", "<interface/>");
    given_file("way/left.xml", "<module implements='way'><transition name='left'/></module>");
    given_file("way/right.xml", "<module implements='way'><transition name='right'/></module>");
    given_file("host.xml",
               MODULE("<slot name='way' interface='way'/><param name='count' type='int' default='1'/>"
                      "<instance module='way'/>"));
    LOADS(MODULE(INSTANCE("host", "<use slot='way' module='right'/>")), "");
    SAME_TEXT(loaded_transitions(), "i.right");
    LOADS(NULL, "i.way=left");
    SAME_TEXT(loaded_transitions(), "i.left");
    LOADS(MODULE("<slot name='mine' interface='way' default='left'/>" INSTANCE(
              "host", "<use slot='way' module='mine'/>")),
          "mine=right");
    SAME_TEXT(loaded_transitions(), "i.right");
    REFUSES(MODULE("»" INSTANCE("host", "")), "", "the slot `way` of `host` has no default");
    REFUSES(MODULE(INSTANCE("host", "<set name='»cuont'>1</set>")), "", "did you mean `count`?");
    REFUSES(MODULE(INSTANCE("host", "<set name='»way'>left</set>")), "", "is a slot");
    REFUSES(MODULE(INSTANCE("host", "<set name='count'>1</set>»<set name='count'>2</set>")), "", "set twice");
}

static void parts_and_unreached_modules_are_checked(void) {
    LOADS(MODULE("<param name='n' type='int'/><port name='p' colset='int'/><monitor name='m' place='p'/>"),
          "");
    const cpn_net_info *info = loaded_info();
    CU_ASSERT(info->is_part && !loaded_net() && info->parameters[0]->kind == CPN_VALUE_NONE &&
              info->monitor_count == 1);
    REFUSES(NULL, "n=»true", "int");
    given_file("faulty.xml", MODULE("<declare>val a = »oops</declare>"));
    REFUSES(MODULE("<if test='false'>" INSTANCE("faulty", "") "</if>"), "", "oops");
}

int main(void) {
    static const test_case cases[] = {
        TEST(imports),     TEST(loops_and_names), TEST(wrong_names),
        TEST(transitions), TEST(ports),           TEST(arrays_of_ports),
        TEST(fusion),      TEST(clauses),         TEST(parts_and_unreached_modules_are_checked)};
    return RUN_TESTS("structure", cases);
}
