/* Random well-typed nets must end alike on both back ends, with and without a trace, on several threads, and
 * however the run is sliced. Each net is many instances of random modules, which pass tokens along a ring of
 * ports. CPNOC_TEST_ROUNDS=N tries N nets. */
#include "support/program.h"
#include "support/running.h"
#include "support/test.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MODULES = 6, PLACES = 6, TRANSITIONS = 5, ROUNDS = 3 };
enum { NATIVE_EVERY = 20 }; /* rounds: compiling takes far longer than running */

/* A template's capitals after $ stand for a random expression of that type, and after % for a variable that
 * a pattern binds: Int, Bool, Real, String, List, Pair, Message and Entry. */
#define TYPES "IBRSLPME"
enum { TYPE_COUNT = sizeof TYPES - 1, VARIANTS = 2, FORMS = 12 };

typedef struct colour {
    const char *constants[FORMS], *expressions[FORMS], *patterns[FORMS];
} colour;

static const colour colours[TYPE_COUNT] = {
    {{"0", "1", "2", "3", "bias"},
     {"(($I + $I) mod 4)", "(($I * $I - 3) mod 5)", "(12 div ($I - 1) mod 3 handle Div => 2)", "(length $L)",
      "(if $B then $I else $I)", "(#1 ($P : P))", "(#key ($E : E))", "(weigh $M)", "(floor $R mod 3)",
      "(foldl (fn (a, b) => (a + b + $I) mod 4) 0 $L)", "(String.size $S)"},
     {"%I", "%I", "%I", "1", "bias"}},
    {{"true", "false"},
     {"($I < $I)", "($S <= $S)", "($M <> $M)", "($L <> $L)", "($B orelse $B)", "(not $B)", "($R < $R)",
      "(List.all (fn a => a <> $I) $L)", "($E <> $E)"},
     {"%B", "%B", "true"}},
    {{"0.5", "1.25", "~2.0"}, {"(($R + $R) / 2.0)", "(real $I / 4.0)", "(Real.max ($R, $R))"}, {"%R"}},
    {{"\"\"", "\"a\"", "\"bc\""},
     {"(clip ($S ^ $S))", "(Int.toString $I)", "(#2 ($P : P))", "(case $M of Text t => t | _ => $S)"},
     {"%S", "%S", "\"a\""}},
    {{"([] : L)", "[1]", "[2, 0]"},
     {"(few ($I :: $L))", "(rev $L)", "(map (hd [fn a => (a + $I) mod 4]) $L)", "(few ($L ^^ $L))"},
     {"%L", "%L", "(%I :: %L)", "[%I]"}},
    {{"(1, \"a\")", "(2, \"\")"}, {"($I, $S)"}, {"%P", "(%I, %S)", "(%I, _)", "(1, %S)"}},
    {{"Ping", "Data (1, \"a\")", "Level 0.5"},
     {"(Data $P)", "(Text $S)", "(Level $R)", "(Many $L)", "(if $B then Ping else $M)"},
     {"%M", "%M", "Ping", "(Data (%I, %S))", "(Text %S)", "(Many %L)"}},
    {{"{key = 1, load = Ping}"}, {"{key = $I, load = $M}"}, {"%E", "{key = %I, load = %M}"}}};

static const char declarations[] =
    "<module><declare>\n"
    "colset I = int; colset B = bool; colset R = real; colset S = string; colset L = list I;\n"
    "colset P = product I * S; colset M = union Ping + Data : P + Text : S + Level : R + Many : L;\n"
    "colset E = record key : I * load : M;\n"
    "colset TI = I timed; colset TB = B timed; colset TR = R timed; colset TS = S timed;\n"
    "colset TL = L timed; colset TP = P timed; colset TM = M timed; colset TE = E timed;\n"
    "colset tick = unit timed; colset digit = int with 0..2; var digit : digit; var whole : L;\n"
    "var vI0, vI1 : I; var vB0, vB1 : B; var vR0, vR1 : R; var vS0, vS1 : S;\n"
    "var vL0, vL1 : L; var vP0, vP1 : P; var vM0, vM1 : M; var vE0, vE1 : E;\n"
    "fun few l = if length l > 3 then few (tl l) else l\n"
    "fun clip s = if String.size s > 3 then String.extract (s, String.size s - 3, NONE) else s\n"
    "fun weigh (Data (n, _)) = n | weigh (Many (_ :: l)) = 1 + weigh (Many l) | weigh _ = 0\n"
    "</declare></module>\n";

typedef struct author {
    FILE *out;
    uint64_t state;
    bool bound[TYPE_COUNT][VARIANTS];
    size_t types[PLACES];
} author;

static size_t below(author *a, size_t n) {
    a->state = a->state * 6364136223846793005U + 1442695040888963407U;
    return (size_t)(a->state >> 33) % n;
}

static const char *one_of(author *a, const char *const *choices) {
    size_t count = 1;
    while (choices[count]) count++;
    return choices[below(a, count)];
}
#define ONE_OF(a, ...) one_of(a, (const char *const[]){__VA_ARGS__, NULL})

static void expand(author *a, const char *form, size_t own, int depth);

static void write_expression(author *a, size_t type, int depth) {
    size_t variant = below(a, VARIANTS);
    if (!a->bound[type][variant]) variant = (variant + 1) % VARIANTS;
    if (depth > 0 && below(a, 3)) expand(a, one_of(a, colours[type].expressions), type, depth - 1);
    else if (a->bound[type][variant] && below(a, 6)) fprintf(a->out, "v%c%zu", TYPES[type], variant);
    else fprintf(a->out, "(%s)", one_of(a, colours[type].constants));
}

/* $_ is an expression of the type `own`, and %_ a pattern for it. */
static void expand(author *a, const char *form, size_t own, int depth) {
    for (const char *c = form; *c; c++) {
        if (*c == '<' && (c[1] == ' ' || c[1] == '=' || c[1] == '>')) fputs("&lt;", a->out);
        else if (*c != '$' && *c != '%') fputc(*c, a->out);
        else {
            bool binds = *c++ == '%';
            size_t type = *c == '_' ? own : (size_t)(strchr(TYPES, *c) - TYPES), variant = below(a, VARIANTS);
            if (!binds) write_expression(a, type, depth);
            else if (*c == '_') expand(a, one_of(a, colours[type].patterns), type, 0);
            else {
                a->bound[type][variant] = true;
                fprintf(a->out, "v%c%zu", TYPES[type], variant);
            }
        }
    }
}

static void write_arc(author *a, const char *kind, size_t place, const char *form) {
    fprintf(a->out, "  <%s place='p%zu'>", kind, place);
    expand(a, form, a->types[place], 2);
    fprintf(a->out, "</%s>\n", kind);
}

/* Places 0 and 1 are the ports, and the last is a queue, from which nothing can be taken early. */
static void write_inputs(author *a, size_t first) {
    write_arc(a, "in", first, first + 1 < PLACES && !below(a, 5) ? "1`%_ @+ 2" : "1`%_");
    if (!below(a, 2))
        write_arc(a, ONE_OF(a, "in", "read"), below(a, PLACES),
                  ONE_OF(a, "1`%_", "1`%_", "2`%_", "1`%_ ++ 1`%_"));
    if (!below(a, 5)) write_arc(a, "inhibit", below(a, PLACES), "$_");
    if (!below(a, 12)) write_arc(a, "reset", below(a, PLACES), "");
    if (!below(a, 8))
        expand(a, "  <read place='p0' all='true'>whole</read><guard>length whole <> $I</guard>\n", 0, 0);
    if (!below(a, 2))
        expand(a,
               ONE_OF(a, "<guard>$B</guard>\n", "<guard>digit <> $I</guard>\n",
                      "<guard>[$B, ($I, $S) = (%I, %S)]</guard>\n"),
               0, 2);
}

/* Each transition uses up a token of `fuel`, which comes only with time; so no instant is endless. */
static void write_transition(author *a, size_t number) {
    memset(a->bound, 0, sizeof a->bound);
    fprintf(a->out, "<transition name='t%zu' priority='%s' delay='%s'>\n  <in place='fuel'>()</in>\n", number,
            ONE_OF(a, "P_NORMAL", "P_NORMAL", "P_HIGH", "bias"), ONE_OF(a, "0", "0", "1", "pause"));
    write_inputs(a, number ? 2 + below(a, PLACES - 2) : 0);
    for (size_t i = below(a, 3); i < 3; i++)
        write_arc(a, "out", 2 + below(a, PLACES - 2),
                  ONE_OF(a, "1`$_", "1`$_ @+ abs $I", "2`$_ @+ pause", "if $B then 1`$_ else empty",
                         "1`$_ @+ 1 +++ 1`$_ @+ 1030", "[$_, $_]"));
    if (!below(a, 2)) write_arc(a, "out", 1, "1`$_ @+ 2");
    fprintf(a->out, "</transition>\n<monitor name='sample%zu' transition='t%zu'", number, number);
    expand(a, ONE_OF(a, ">$I</monitor>\n", " when='$B'>$R</monitor>\n"), 0, 2);
}

static void write_place(author *a, size_t p) {
    memset(a->bound, 0, sizeof a->bound);
    size_t type = a->types[p] = p < 2 ? 0 : below(a, TYPE_COUNT);
    if (p < 2) fprintf(a->out, "<port name='p%zu' colset='TI'/>\n", p);
    else {
        fprintf(a->out, "<place name='p%zu' colset='T%c'%s>", p, TYPES[type],
                p + 1 < PLACES ? "" : " order='fifo'");
        expand(a, ONE_OF(a, "3`$_ ++ 2`$_", "20`$_ ++ 20`$_", "1`$_ @+ 5 +++ 4`$_ @+ 0"), type, 1);
        fputs("</place>\n", a->out);
    }
    if (p == 1 || below(a, 2)) return;
    fprintf(a->out, "<monitor name='held%zu' place='p%zu' ready='%s'", p, p,
            p ? ONE_OF(a, "true", "false") : "true");
    expand(a, ONE_OF(a, "/>\n", " match='%_'/>\n", " match='%_'>$I</monitor>\n"), type, 1);
}

static void write_module(author *a) {
    fputs("<module><import name='./colours.xml'/><param name='bias' type='int'/>\n"
          "<param name='pause' type='int' draw='true' default='discrete (0, 4)'/>\n"
          "<place name='clock' colset='tick'>()</place><place name='fuel' colset='tick'/>\n"
          "<transition name='refuel'><in place='clock'>()</in><out place='clock'>() @+ 1 + pause</out>"
          "<out place='fuel'>2`()</out><out place='p0'>bias</out></transition>\n",
          a->out);
    for (size_t p = 0; p < PLACES; p++) write_place(a, p);
    for (size_t t = 0; t < TRANSITIONS; t++) write_transition(a, t);
    fputs("<param name='stops' type='bool' default='false'/>\n"
          "<if test='stops'><stop transition='refuel' when='discrete (0, 20) = 0'/></if></module>\n",
          a->out);
}

static void open_file(author *a, const char *name) {
    a->out = fopen(name, "w");
    CU_ASSERT_PTR_NOT_NULL_FATAL(a->out);
}

/* An instance, and the way from it to the next: transitions that only pass tokens on, which a run without a
 * trace may skip. */
static void write_stage(author *a, int i) {
    fprintf(a->out,
            "<place name='exit%d' colset='TI'/><place name='midway%d' colset='TI'/>\n"
            "<instance name='stage%d' module='./m%d.xml'><set name='bias'>%d</set>"
            "<connect port='p0' place='entry[%d]'/><connect port='p1' place='exit%d'/></instance>\n",
            i, i, i, i / 2, 1 + i % 2, i, i);
    fprintf(a->out,
            "<transition name='pass%d' delay='%s'><in place='midway%d'>vI0</in><out "
            "place='entry[%d]'>vI0</out></transition>\n",
            i, ONE_OF(a, "0", "1", "3", "1022"), i, (i + 1) % (2 * MODULES));
    for (int key = 0; key < 4; key++) {
        size_t delay = 1 + below(a, 3), changed = below(a, 4);
        fprintf(a->out, "<transition name='turn%d_%d' delay='%zu'><in place='exit%d'>%d</in>", i, key, delay,
                i, key);
        if (below(a, 2)) fprintf(a->out, "<out place='midway%d'>%zu</out></transition>\n", i, changed);
        else
            fprintf(a->out, "<out place='entry[%zu]'>%zu</out></transition>\n", below(a, 2 * (size_t)MODULES),
                    changed);
    }
}

static void write_net(uint64_t seed) {
    author a = {.state = seed * 0x9e3779b97f4a7c15U};
    scratch_write("colours.xml", declarations);
    for (int m = 0; m < MODULES; m++) {
        char name[32];
        snprintf(name, sizeof name, "m%d.xml", m);
        open_file(&a, name);
        write_module(&a);
        CU_ASSERT(fclose(a.out) == 0);
    }
    open_file(&a, "net.xml");
    fprintf(a.out, "<module%s><import name='./colours.xml'/><run until='1200' warmup='50'/>\n",
            seed % 3 == 2 ? " time='real'" : "");
    fprintf(a.out, "<place name='entry' colset='TI' size='%d'/>\n", 2 * MODULES);
    for (int i = 0; i < 2 * MODULES; i++) write_stage(&a, i);
    fputs("</module>\n", a.out);
    CU_ASSERT(fclose(a.out) == 0);
}

/* The stop cuts an instant short, and a trace must not move the cut. */
static bool stops_alike(bool *stopped) {
    outcome reference = outcome_of("./net.xml", "stage3.stops=true", (run_manner){.traced = true});
    outcome other = outcome_of("./net.xml", "stage3.stops=true", (run_manner){.sliced = true});
    bool alike = outcome_is_ok(&reference) && outcomes_agree(&reference, &other);
    *stopped |= strcmp(outcome_stop(&reference), "condition") == 0;
    outcome_free(&reference);
    outcome_free(&other);
    return alike;
}

/* A net is `telling` if it has several regions and its random transitions fire. */
static bool runs_alike(bool native, bool *telling) {
    static const run_manner others[] = {
        {.sliced = true}, {.native = true, .traced = true}, {.native = true}, {.threads = 5}};
    outcome reference = outcome_of("./net.xml", "", (run_manner){.traced = true});
    bool alike = outcome_is_ok(&reference);
    *telling |= outcome_figure(&reference, "regions") > 1 && outcome_figure(&reference, "sample0.count") > 0;
    for (size_t i = 0; alike && i < sizeof others / sizeof *others; i++) {
        if (others[i].native && !native) continue;
        outcome other = outcome_of("./net.xml", "", others[i]);
        alike = outcomes_agree(&reference, &other);
        outcome_free(&other);
    }
    outcome_free(&reference);
    return alike;
}

static void random_nets_run_alike(void) {
    const char *given = getenv("CPNOC_TEST_ROUNDS");
    uint64_t rounds = given ? strtoull(given, NULL, 10) : ROUNDS;
    bool telling = false, stopped = false;
    for (uint64_t seed = 1; seed <= rounds; seed++) {
        write_net(seed);
        bool alike = runs_alike(seed % NATIVE_EVERY == 1, &telling) && stops_alike(&stopped);
        if (!alike) printf("in the net of round %d\n", (int)seed);
        CU_ASSERT(alike);
    }
    CU_ASSERT(telling && stopped);
}

int main(void) {
    static const test_case cases[] = {TEST(random_nets_run_alike)};
    scratch_enter();
    compile_quickly();
    return RUN_TESTS("random_nets", cases);
}
