/* Both sides of the limits on an evaluation, on a run and on a verification. */
#include "limit/limit.h"

#define INTERPRETED "cpnoc run net.xml --backend interpreter"
#define NATIVE "CPNOC_CC=" SOURCE_DIR "/tests/support/quick_cc cpnoc run net.xml --backend native"
#define VERIFIED "cpnoc verify net.xml --backend interpreter 1>&2"
#define VERIFIED_NATIVELY \
    "CPNOC_CC=" SOURCE_DIR "/tests/support/quick_cc cpnoc verify net.xml --backend native 1>&2"

#define STEPS "more than 200000000 steps"
#define STACK "96 MB of stack"
#define OBJECTS "take more than 512 MB"
#define TOKENS "the tokens take more than 512 MB"

/* The size is a token, so that it is not known until the transition fires, and the code is compiled once. */
#define ONCE(declarations, parts, more)                                                                     \
    MODULE(DECLARE(                                                                                         \
        "colset T = int timed; var n : int; " declarations) "<param name='k' type='int' default='%n'/>"     \
                                                            "<place name='p' colset='int'>k</place><place " \
                                                            "name='q' colset='int'/><place name='later' "   \
                                                            "colset='T'/>"                                  \
                                                            "<transition name='t'><in "                     \
                                                            "place='p'>n</in>" parts "</transition>" more)
#define OUTPUT(declarations, code) ONCE(declarations, "<out place='q'><![CDATA[" code "]]></out>", "")

#define LOOP "fun loop k = if k = 0 then 0 else loop (k - 1) "
#define NEST "fun nest k = if k = 0 then 0 else 1 + nest (k - 1) "
#define DOUBLE "fun double (0, s) = s | double (k, s) = double (k - 1, s ^ s) "

/* A cell of a list of ints has 24 bytes, so 512 MiB hold 22 million. */
static const limit evaluations[] = {
    LIMIT(OUTPUT(LOOP, "loop n"), 199999990, 200000001, 3, STEPS, .flags = SLOW_WITHIN),
    LIMIT(OUTPUT(NEST, "nest n"), 100000, 1000000, 3, STACK),
    NEVER(OUTPUT("fun f k = 1 + f k handle _ => f k", "f n"), 3, STACK),
    NEVER(OUTPUT("datatype t = T of t -> int fun self (T f) = 1 + f (T f)", "n + self (T self)"), 3, STACK),
    LIMIT(OUTPUT("", "Array.length (Array.array (n, 0))"), 67000000, 67108864, 3, OBJECTS,
          .flags = SLOW_WITHIN),
    LIMIT(OUTPUT("", "length (n`1)"), 22000000, NONE, 0, "", .flags = SLOW | LARGE),
    LIMIT(OUTPUT("", "length (n`1)"), 1000000, 1000000000000, 3, OBJECTS, .flags = SLOW_BEYOND),
    LIMIT(OUTPUT(DOUBLE, "String.size (double (n, \"a\"))"), 26, 64, 3, OBJECTS, .flags = SLOW)};

static void evaluations_on_each_back_end(void) {
    TRY_LIMITS("net.xml", INTERPRETED, evaluations);
    TRY_LIMITS("net.xml", NATIVE, evaluations);
    if (!getenv("CPNOC_THOROUGH")) return;
    TRY_LIMITS("net.xml", VERIFIED, evaluations);
    TRY_LIMITS("net.xml", VERIFIED_NATIVELY, evaluations);
}

/* `loop` never ends if it starts below 0. */
static void evaluations_in_each_position(void) {
#define EVERYWHERE(function, declaration, most, past, words, slow)                                          \
    LIMIT(ONCE(declaration, "<guard>" function " n >= 0</guard>", ""), most, past, 3, words,                \
          .flags = (slow)),                                                                                 \
        LIMIT(ONCE(declaration, "", "<monitor name='m' transition='t'>" function " n</monitor>"), most,     \
              past, 3, words, .flags = (slow)),                                                             \
        LIMIT(ONCE(declaration, "", "<monitor name='m' place='p'>" function " n</monitor>"), most, past, 3, \
              words, .flags = (slow)),                                                                      \
        LIMIT(ONCE(declaration, "", "<assert>List.all (fn n => " function " n >= 0) p</assert>"), most,     \
              past, 3, words, .flags = (slow))
    static const limit rows[] = {EVERYWHERE("nest", NEST, 100000, 1000000, STACK, 0),
                                 EVERYWHERE("loop", LOOP, 1000, -2, STEPS, SLOW)};
    TRY_LIMITS("net.xml", INTERPRETED, rows);
    if (getenv("CPNOC_THOROUGH")) TRY_LIMITS("net.xml", NATIVE, rows);
}

#define LOADED(code) MODULE(DECLARE(code) PLACE)
#define ALL_PAIRS "colset B = int with 1..%n; colset P = product B * B; "

static void evaluations_while_loading(void) {
    static const limit rows[] = {
        LIMIT(LOADED(LOOP "val x = loop %n"), 199999990, 200000001, 3, STEPS, .flags = SLOW),
        LIMIT(LOADED(NEST "val x = nest %n"), 100000, 1000000, 3, STACK),
        LIMIT(LOADED("val x = List.tabulate (%n, fn i => i)"), 1000000, 1000000000000, 3, OBJECTS,
              .flags = SLOW_BEYOND),
        LIMIT(MODULE(DECLARE(ALL_PAIRS) "<place name='p' colset='P'>P.all ()</place>"), 300, 1000000, 3,
              OBJECTS, .flags = SLOW_IF_SANITIZED),
        LIMIT(LOADED(DOUBLE "val s = double (20, \"a\") val () = app (fn _ => print s) (%n`())"), 255, 257, 3,
              "write more than 256 MB", .flags = SLOW | LARGE),
        LIMIT(
            LOADED("datatype t = L | N of t * int fun deep (0, t) = t | deep (k, t) = deep (k - 1, N (t, k)) "
                   "val x = deep (%n, L) = deep (%n, L)"),
            499000, 501000, 3, "more than 500000 deep", .flags = DEEP)};
    TRY_LIMITS("net.xml", "cpnoc check net.xml", rows);
}

/* None of these turns is quick, so each must count for many steps. */
static void endless_loops_of_costly_work(void) {
#define ENDLESS(declarations, test, slow)                                                              \
    NEVER(OUTPUT(DOUBLE declarations " fun f x = if " test " then 0 else f (x + 1)", "f n"), 3, STEPS, \
          .flags = (slow))
#define LONG(name, unit) "val " name " = double (20, \"" unit "\") "
    static const limit rows[] = {
        ENDLESS(LONG("s", "a") LONG("t", "a"), "s <> t", 0), ENDLESS(LONG("s", "a"), "(print s; false)", 0),
        ENDLESS(LONG("s", "a"), "String.isSubstring \"ab\" s", SLOW),
        ENDLESS(LONG("s", "a") LONG("t", "a"), "not (String.isPrefix t s)", SLOW),
        ENDLESS(LONG("s", "a"), "String.toString s = \"\"", SLOW),
        ENDLESS(LONG("s", " "), "isSome (Int.fromString s)", SLOW),
        ENDLESS("val l = 1000000`\"\"", "concat l = \"a\"", SLOW),
        ENDLESS("val v = vector (100000`1) val w = vector (100000`1)", "v <> w", SLOW),
        ENDLESS("", "Real.toString (real x * 1e290) = \"\"", SLOW),
        ENDLESS("", "Real.rem (real x * 1e290, 3e~300) < 0.0", SLOW),
        ENDLESS("", "binomial (1000000000000, 0.3) < 0", SLOW), ENDLESS("", "poisson 9.0 < 0", 0),
        ENDLESS("", "not (OS.FileSys.isDir \".\")", SLOW), ENDLESS("", "0« + x mod (%j + 2)» < 0", SLOW),
        NEVER(OUTPUT("fun f0 x = x + 1« fun f%j x = f%i (f%i x)»", "f%n n"), 3, STEPS, .flags = SLOW),
        NEVER(OUTPUT("datatype t = L | N of t * t fun g 0 = L | g k = let val x = g (k - 1) in N (x, x) end",
                     "if g n = g (n + 0) then 0 else 1"),
              3, STEPS, .flags = SLOW),
        /* A search for a binding among 64^6 and among 6400^3. */
        NEVER(ONCE("colset S = int with 1..%n; var a, b, c, d, e, f : S;",
                   "<guard>0 > a + b + c + d + e + f</guard>", ""),
              3, STEPS, .flags = SLOW),
        NEVER(ONCE("var a, b, c : int;", "<in place='r'>1`a ++ 1`b ++ 1`c</in><guard>0 > a + b + c</guard>",
                   "<place name='r' colset='int'>List.tabulate (100 * k, fn i => i)</place>"),
              3, STEPS, .flags = SLOW)};
    TRY_LIMITS("net.xml", INTERPRETED, rows);
    if (getenv("CPNOC_THOROUGH")) TRY_LIMITS("net.xml", NATIVE, rows);
}

/* A turn that takes a short way through a long loop counts as one step. */
static void only_work_that_is_done_counts(void) {
    static const limit rows[] = {LIMIT(
        OUTPUT("fun f 0 = 0 | f x = f (if x > 0 then x - 1 else 0« + x mod (%j + 2)»)", "f (n * 10000)"), 500,
        NONE, 0, "")};
    TRY_LIMITS("net.xml", INTERPRETED, rows);
}

#define COUNTING(delay, colset, token)                                                   \
    MODULE(DECLARE("colset T = int timed; var n : T; colset Q = " colset                 \
                   ";") "<place name='p' colset='T'>%n</place>"                          \
                        "<place name='q' colset='Q'/><transition name='t' delay='" delay \
                        "'><in place='p'>n</in><guard>n > 0</guard>"                     \
                        "<out place='p'>n - 1</out><out place='q'>" token "</out></transition>")

/* A ready int takes 8 bytes, so 512 MiB hold 67 million. */
static void runs(void) {
    static const limit rows[] = {
        LIMIT(OUTPUT("", "n`1"), 65000000, 67108865, 3, TOKENS, .flags = SLOW),
        LIMIT(ONCE("", "<out place='later'>n`1 @+ 5</out>", ""), 100000, 1000000000000, 3, TOKENS),
        LIMIT(ONCE("", "<out place='later'>n`1 @+ 1000000</out>", ""), 100000, 1000000000000, 3, TOKENS,
              .flags = SLOW),
        LIMIT(MODULE("<place name='p' colset='int'>%n`1</place>"), 1000000, 1000000000000, 3, TOKENS,
              .flags = SLOW),
        LIMIT(COUNTING("1", "int", "n"), 1000000, 1000000000000, 3, TOKENS, .flags = SLOW),
        LIMIT(COUNTING("1", "list int", "1000`n"), 1000, 1000000000000, 3, OBJECTS, .flags = SLOW | LARGE),
        AT_MOST(10000000, COUNTING("0", "unit", "()"), 3, "more than 10000000 firings", .flags = SLOW_WITHIN),
        AT_MOST(
            100000,
            OUTPUT("", "(List.tabulate (n, fn i => TextIO.closeOut (TextIO.openOut (Int.toString i))); 1)"),
            3, "more than 100000 files", .flags = SLOW)};
    TRY_LIMITS("net.xml", INTERPRETED, rows);
    TRY_LIMITS("net.xml", NATIVE, rows);
}

static void verifications(void) {
    static const limit rows[] = {
        AT_MOST(10000000, OUTPUT("", "0 * discrete (1, n)"), 3, "more than 10000000 outcomes",
                .flags = SLOW_WITHIN),
        LIMIT(OUTPUT("", "0 * (discrete (1, 1000) + discrete (1, n))"), 10000, 10001, 3,
              "more than 10000000 edges", .flags = SLOW),
        AT_MOST(100000, OUTPUT("", "length (List.tabulate (n, fn _ => discrete (1, 1)))"), 3,
                "more than 100000 draws"),
        AT_MOST(1L << 40, OUTPUT("", "n`1"), 3, "more than 2^40 tokens"),
        LIMIT(MODULE(DECLARE("colset L = list int;") "<place name='p' colset='L'>1`(%n`1)</place>"), 500000,
              500001, 3, "more than 500000 elements", .flags = DEEP),
        LIMIT(ONCE(LOOP, "", "<monitor name='m' transition='t'>loop n</monitor>"), 1000, -2, 3, STEPS,
              .flags = SLOW_IF_SANITIZED)};
    TRY_LIMITS("net.xml", VERIFIED, rows);
    static const limit graph[] = {AT_MOST(1999, COUNTING("0", "unit", "()"), 3, "more than 2000 states")};
    TRY_LIMITS("net.xml", VERIFIED " --graph states.dot", graph);
    static const limit states[] = {AT_MOST(999, COUNTING("0", "unit", "()"), 3, "--max-states")};
    TRY_LIMITS("net.xml", VERIFIED " --max-states 1000", states);
}

int main(void) {
    static const test_case cases[] = {TEST(evaluations_on_each_back_end),
                                      TEST(evaluations_in_each_position),
                                      TEST(evaluations_while_loading),
                                      TEST(endless_loops_of_costly_work),
                                      TEST(only_work_that_is_done_counts),
                                      TEST(runs),
                                      TEST(verifications)};
    scratch_enter();
    return RUN_TESTS("running", cases);
}
