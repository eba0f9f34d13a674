/* What the reader of .cpn files makes of them, and what it refuses. What they mean is in
 * cli/cpn_tools_test.c. */
#include "formats/cpn_text.h"
#include "support/loading.h"

#include <stdio.h>
#include <string.h>

#define P_AND_T PLACE("p", "INT", "1") TRANS("t")
#define ONE_PAGE(nodes) CPN("", PAGE("Top", nodes))

static void names_become_identifiers(void) {
    LOADS(ONE_PAGE(NAMED_PLACE("a", "Packets\r\nTo Send", "INT", "")
                       NAMED_PLACE("b", "Packets to send", "INT", "") NAMED_PLACE("c", "", "INT", "")
                           NAMED_PLACE("d", "2nd (f\xe6rdig)", "", "3") TRANS("Go!") TRANS("?")),
          "");
    SAME_TEXT(loaded_places(), "Packets_To_Send Packets_to_send_2 place place_2nd_f_rdig");
    SAME_TEXT(loaded_transitions(), "Go transition");
}

static void every_kind_of_colour_set_is_read(void) {
#define RANGE(low, high) TAG("with", ML(low) ML(high))
    LOADS(CPN(COLOR("E", TAG("unit", TAG("with", ID("e")))) COLOR(
                  "B", TAG("bool", TAG("with", ID("no") ID("yes")))) ML("val top = 3")
                  COLOR("S", TAG("int", RANGE("1", "top + 1"))) COLOR(
                      "W", TAG("string", TAG("with", ML("\"a\"") ML("\"c\"") TAG("and", ML("1") ML("2")))))
                      COLOR("D", TAG("enum", ID("x") ID("y") ID("z")))
                          COLOR("I", TAG("index", ML("2") ML("6") ID("i"))) COLOR("A", TAG("alias", ID("D")))
                              COLOR("P", TAG("product", ID("B") ID("D")))
                                  ML("val counts = [E.size (), B.ord yes, S.size (), A.size (), I.ord (i 6), "
                                     "P.size ()]") ML("val sizes = String.concat (map Int.toString counts) ^ "
                                                      "Bool.toString (W.legal \"abc\")"),
              ""),
          "");
    SAME_TEXT(loaded_value("sizes"), "114346false");
    LOADS(CPN(COLOR("S", TAG("int", RANGE("1", "4"))) COLOR(
                  "Even", TAG("subset", ID("S") TAG("by", ML("fn x => x mod 2 = 0"))))
                  COLOR("One", TAG("subset", ID("S") TAG("with", ML("[3]")))) COLOR(
                      "R", TAG("record",
                               TAG("recordfield", ID("a") ID("S")) TAG("recordfield", ID("b") ID("Even"))))
                      COLOR("U", TAG("union", TAG("unionfield", ID("u") TAG("type", ID("S")))
                                                  TAG("unionfield", ID("v"))))
                          COLOR("Short", TAG("list", RANGE("0", "1") ID("S"))) COLOR("Big", "<intinf/>")
                              COLOR("Clock", "<time/>") COLOR(
                                  "Real",
                                  "<real/>") "<ml> <layout>val sizes = String.concat (map Int.toString "
                                             "[Even.size (), One.size (), R.size (), "
                                             "U.size ()]) ^ Bool.toString (Short.legal [1, 2])</layout></ml>",
              ""),
          "");
    SAME_TEXT(loaded_value("sizes"), "2185false");
}

static void a_port_with_no_socket_is_a_place(void) {
    LOADS(CPN("", PAGE("Top", PLACE("s", "INT", "") SUBST("one", "Sub", "(p,s)") SUBST("two", "Sub", ""))
                      PAGE("Sub", P_AND_T IN("p", "t", "n"))),
          "");
    SAME_TEXT(loaded_places(), "s two.p");
    SAME_TEXT(loaded_arcs("one.t"), "s");
    SAME_TEXT(loaded_arcs("two.t"), "two.p");
}

static void of_two_sockets_the_one_with_an_arc_counts(void) {
#define TWO_SOCKETS(...)                                                                            \
    CPN("", PAGE("Top", PLACE("a", "INT", "") PLACE("b", "INT", "") SUBST("s", "Sub", "(p,a)(p,b)") \
                            __VA_ARGS__) PAGE("Sub", P_AND_T IN("p", "t", "n")))
    LOADS(TWO_SOCKETS(IN("a", "s", "")), "");
    SAME_TEXT(loaded_arcs("s.t"), "a");
    LOADS(TWO_SOCKETS(IN("b", "s", "")), "");
    SAME_TEXT(loaded_arcs("s.t"), "b");
    REFUSES(TWO_SOCKETS(""), "", "the port `p` has two sockets, `a` and `b`");
}

static void roots_are_named_after_their_pages(void) {
    LOADS(CPN("", PAGE("A", P_AND_T) PAGE("Notes", "") PAGE(
                      "B", PLACE("q", "INT", "1") TRANS("u") IN("q", "u", "n")) FUSION("both", "p", "q")),
          "");
    SAME_TEXT(loaded_transitions(), "A.t B.u");
    SAME_TEXT(loaded_arcs("B.u"), "A.p");
}

static void settings_replace_values(void) {
#define VALUES                                                                \
    CPN(ML("val a = 2; val b = a * 10") GLOBREF("r", "0.5")                   \
            ML("val c = !r; val s = \"x\"; val xs = [1]; val m = length xs"), \
        "")
    LOADS(VALUES, "a=3;r=2;s=word;xs=[a,b,4]");
    SAME_TEXT(loaded_value("b"), "30");
    SAME_TEXT(loaded_value("c"), "2.0");
    SAME_TEXT(loaded_value("s"), "word");
    SAME_TEXT(loaded_value("m"), "3");
    REFUSES(VALUES, "a=»b", "cannot use `b`, which is not declared before it");
    REFUSES(VALUES, "a=»true", "int");
    REFUSES(VALUES, "»xss=[]", "did you mean `xs`?");
    REFUSES(MODULE("»<declare settable='true'>val a = 1</declare>"), "", "write a <param> here");
}

static void only_a_needed_declaration_must_compile(void) {
#define BROKEN ML("fun size _ = »Reports.save 5") ML("fun twice x = 2 * size x") ML("val \"")
    LOADS(CPN(BROKEN, PAGE("Top", P_AND_T)), "");
    CU_ASSERT_FATAL(loaded_info()->notice_count == 2);
    CU_ASSERT_PTR_NOT_NULL(strstr(loaded_info()->notices[0], "unknown structure `Reports`"));
    /* The Basis's `size` must not stand in for it. */
    REFUSES(CPN(BROKEN, PAGE("Top", PLACE("p", "INT", "twice [1]"))), "", "in the declarations");
}

static void an_unsupported_function_is_refused_once_it_is_used(void) {
#define HELPERS \
    ML("fun size _ = »Time.now () fun twice x = 2 * size x fun next size = size + 1 val two = next 1")
    LOADS(CPN(HELPERS, PAGE("Top", PLACE("p", "INT", "two"))), "");
    SAME_TEXT(loaded_value("two"), "2");
    REFUSES(CPN(HELPERS, PAGE("Top", PLACE("p", "INT", "twice [1]"))), "", "`Time.now` is not supported");
    REFUSES(CPN(ML("fun wrong () = »unknown val two = 2"), PAGE("Top", PLACE("p", "INT", "two"))), "",
            "unknown name");
}

static void a_used_file_must_be_there_unless_it_is_a_library_of_cpn_tools(void) {
    REFUSES(CPN(ML("val stem = \"gone\"") TAG("use", ML("stem ^ \".sml\"")), ""), "",
            "cannot read `gone.sml`");
    REFUSES(CPN(ML("val stem = \"gone\"; use (stem ^ \".sml\");"), ""), "", "cannot read `gone.sml`");
    LOADS(CPN(ML("use (ogpath ^ \"a.sml\")") TAG("use", ML("\"C:/CPN Tools/ASKCTL/BitArray.sml\"")), ""), "");
    CU_ASSERT(loaded_info()->notice_count == 2);
}

static void errors_name_the_page_and_the_node(void) {
    REFUSES(ONE_PAGE(PLACE("p", "»NONE", "")), "", "on page `Top`, in place `p`");
    REFUSES(ONE_PAGE(GUARDED("t", "[»m > 1]")), "", "on page `Top`, in transition `t`");
    REFUSES(ONE_PAGE(P_AND_T IN("p", "t", "»\"a\"")), "",
            "on page `Top`, in the arc between place `p` and transition `t`");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("code", "output (n); action 1 + »m;"))), "",
            "in transition `t`");
    REFUSES(CPN("", PAGE("Top", P_AND_T) MONITORS(
                        MONITOR("m", "3", NODE("t") OBSERVING("fun pred _ = true", "fun obs _ = »m")))),
            "", "in the monitor `m`");
}

static void wrong_inscriptions_are_refused(void) {
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("channel", "»c!n"))), "", "channels are not supported");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("time", "»5"))), "", "`@+ d`");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("time", "@+»"))), "", "expected a delay");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("code", "»print \"a\""))), "", "action expression");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("code", "output (»m); action 1"))), "",
            "`m` is not a variable");
    REFUSES(ONE_PAGE(TRANS_WITH("t", INSCRIBED("code", "»output (n);"))), "", "no action");
    REFUSES(ONE_PAGE(P_AND_T "»" ARC("Sideways", "p", "t", "n")), "", "not `Sideways`");
}

static void wrong_structure_is_refused(void) {
    REFUSES("»<workspaceElements/>", "", "no <cpnet>");
    REFUSES("<workspaceElements>»<generator format='7'/><cpnet/></workspaceElements>", "", "format 7");
    REFUSES(ONE_PAGE(P_AND_T "»" TRANS("p")), "", "two elements have the id `p`");
    REFUSES(ONE_PAGE(P_AND_T "»" IN("t", "t", "n")), "", "no place with the id `t`");
    REFUSES(ONE_PAGE(SUBST("s", "Gone", "")), "", "no page has the id `Gone`");
    REFUSES(ONE_PAGE(SUBST("s", "Top", "")), "", "subpage of itself");
    REFUSES(CPN("", PAGE("Top", SUBST("s", "Sub", "(p")) PAGE("Sub", P_AND_T)), "",
            "no place with the id ``");
    REFUSES(CPN("", PAGE("Top", P_AND_T) FUSION("f", "p", "t")), "", "in the fusion set `f`");
#define WATCHED(monitors) CPN("", PAGE("Top", P_AND_T) MONITORS(monitors))
    REFUSES(WATCHED("»" MONITOR("m", "9", "")), "", "type `9`");
    REFUSES(WATCHED(MONITOR("m", "6", "»" NODE("u"))), "", "no such node");
    REFUSES(WATCHED("»" MONITOR("m", "0", NODE("t"))), "", "exactly one place");
    REFUSES(WATCHED("»" MONITOR("m", "3", NODE("t"))), "", "functions is missing");
    REFUSES(WATCHED(MONITOR("m", "6", NODE("t")) "»" MONITOR("m", "6", NODE("t"))), "",
            "two monitors are called `m`");
    REFUSES(WATCHED(MONITOR("m", "6", NODE("t")) "»" MONITOR(
                "b", "1", FUNCTION("Predicate", "fun pred () = #avrg (m.ci 95) > 1.0"))),
            "", "`m.ci` is not supported");
    LOADS(WATCHED("<monitor name='m' type='9' disabled='true'/>"), "");
}

static void wrong_collectors_are_refused(void) {
#define WITH(observers) MODULE("<place name='p' colset='int'/><transition name='t'/>" observers)
    REFUSES(WITH("»<collector name='c'>1</collector>"), "", "`transition` or `on`");
    REFUSES(WITH("<collector name='c' on='»finish'>1</collector>"), "", "`start`, `step` or `end`");
    REFUSES(WITH("<collector name='c' on='end'>»SOME true</collector>"), "", "an int or a real");
    REFUSES(WITH("<action on='»end' transition='t'>()</action>"), "", "cannot go with");
    REFUSES(WITH("»<action on='end'/>"), "", "needs an expression");
    REFUSES(WITH("<action on='end' places='p, »p'>()</action>"), "", "`p_mark`");
    REFUSES(WITH("<monitor name='c' transition='t'/>»<collector name='c' transition='t'/>"), "",
            "cannot both be called");
    REFUSES(WITH("»<stop enabled='true'/>"), "", "needs a `transition`");
}

int main(void) {
    static const test_case cases[] = {TEST(names_become_identifiers),
                                      TEST(every_kind_of_colour_set_is_read),
                                      TEST(a_port_with_no_socket_is_a_place),
                                      TEST(of_two_sockets_the_one_with_an_arc_counts),
                                      TEST(roots_are_named_after_their_pages),
                                      TEST(settings_replace_values),
                                      TEST(only_a_needed_declaration_must_compile),
                                      TEST(an_unsupported_function_is_refused_once_it_is_used),
                                      TEST(a_used_file_must_be_there_unless_it_is_a_library_of_cpn_tools),
                                      TEST(errors_name_the_page_and_the_node),
                                      TEST(wrong_inscriptions_are_refused),
                                      TEST(wrong_structure_is_refused),
                                      TEST(wrong_collectors_are_refused)};
    return RUN_TESTS("cpn", cases);
}
