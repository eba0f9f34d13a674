/* Each kind of file reads the same however it was saved. */
#include "cli/nets.h"
#include "support/program.h"
#include "support/test.h"

#include <iconv.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct manner {
    const char *encoding, *mark, *line_end;
} manner;

#define MARK "\xef\xbb\xbf"

static const manner manners[] = {
    {"UTF-8", MARK, "\r\n"},    {"UTF-8", "", "\r"},      {"UTF-16LE", MARK, "\r\n"},  {"UTF-16LE", "", "\n"},
    {"UTF-16BE", MARK, "\r"},   {"UTF-16BE", "", "\r\n"}, {"UTF-32LE", MARK, "\n"},    {"UTF-32LE", "", "\r"},
    {"UTF-32BE", MARK, "\r\n"}, {"UTF-32BE", "", "\n"},   {"WINDOWS-1252", "", "\r\n"}};
enum { MANNERS = sizeof manners / sizeof *manners, MOST_BYTES = 4096 };

static void save(const char *path, const char *content, manner m) {
    char plain[MOST_BYTES], encoded[4 * MOST_BYTES], *from = plain, *to = encoded;
    size_t left = (size_t)snprintf(plain, sizeof plain, "%s", m.mark), room = sizeof encoded;
    CU_ASSERT_FATAL(2 * strlen(content) + sizeof MARK < sizeof plain);
    for (const char *c = content; *c; c++)
        if (*c == '\n') left += (size_t)snprintf(plain + left, sizeof plain - left, "%s", m.line_end);
        else plain[left++] = *c;
    iconv_t converter = iconv_open(m.encoding, "UTF-8");
    CU_ASSERT(iconv(converter, &from, &left, &to, &room) == 0 && iconv_close(converter) == 0);
    FILE *file = fopen(path, "wb");
    CU_ASSERT_FATAL(file != NULL);
    CU_ASSERT(fwrite(encoded, (size_t)(to - encoded), 1, file) == 1);
    CU_ASSERT(fclose(file) == 0);
}

/* The sample is 1 + 20 + 300 + 4000 + 50000, where "€é" takes 5 bytes. */
static void a_net_and_all_that_it_reads(void) {
    static const char net[] =
        "<?xml version='1.0' encoding='%s'?>\n<module>\n<import name='part'/>\n"
        "<param name='name' type='string' default='\"\"'/>\n<param name='on' type='bool' default='false'/>\n"
        "<declare>use \"Code\\\\used.sml\";\ncolset n = int; var i : n;\n"
        "fun sum t = case TextIO.inputLine t of NONE => 0 | SOME l => valOf (Int.fromString l) + sum t\n"
        "val data = sum (TextIO.openIn \"DATA.txt\")</declare>\n"
        "<place name='p' colset='n'>if on andalso name = \"€é\" then imported + data + used else 0</place>\n"
        "<transition name='t'><in place='p'>i</in></transition>\n"
        "<monitor name='m' transition='t'>i</monitor>\n</module>\n";
    CU_ASSERT_FATAL(mkdir("code", 0777) == 0);
    for (const manner *m = manners; m < manners + MANNERS; m++) {
        char text[MOST_BYTES];
        snprintf(text, sizeof text, net, m->encoding);
        save("NET.XML", text, *m);
        save("part.XML", "<module>\n<declare>val imported = 1</declare>\n</module>\n", *m);
        save("code/Used.SML", "(* é *)\nval used = 10000 * String.size \"€\\\n  \\é\"\n", *m);
        save("data.TXT", "20\n300\n4000\n", *m);
        save("settings", "# €\n\xc2\xa0name\xc2\xa0= \"€é\"\xc2\xa0\n\non=TRUE\n", *m);
        program_result r = PROGRAM("run", "NET.XML", "--params=settings", "--json");
        CU_ASSERT(program_ended(&r, 0, "\"max\": 54321,"));
    }
}

static void a_text_need_not_start_in_ascii(void) {
    for (const manner *m = manners; m < manners + MANNERS - 1; m++) {
        save("flows.csv", "一流\nfrom,to,bandwidth\n一,b,1\n", *m);
        program_result r = PROGRAM("check", "line_switched", "workload=flows.csv");
        CU_ASSERT(program_ended(&r, 0, ""));
    }
}

static void stored_results(void) {
    program_result shard = PROGRAM("sweep", countdown_net, "start=7", "--shard=1/1", "--json");
    for (const manner *m = manners; m < manners + MANNERS; m++) {
        save("shard.json", shard.out, *m);
        program_result r = PROGRAM("merge", "shard.json", "--json");
        CU_ASSERT(program_ended(&r, 0, "\"firings\": 7,"));
    }
    program_free(&shard);
    scratch_write("shard.json", "{\n  \"format\": 1,\n  \"net\"");
    program_result r = PROGRAM("merge", "shard.json");
    CU_ASSERT(program_ended(&r, 2, "shard.json:3:7: "));
}

/* It is read as it comes, so it must be in UTF-8. */
static void standard_input(void) {
    const program_setup fed = {.stdin_file = "lines"};
    scratch_write("sink.xml", "<module><declare>colset n = int timed; var i : n</declare>"
                              "<place name='a' colset='n' stream='input'/>"
                              "<transition name='t'><in place='a'>i</in></transition></module>");
    for (const manner *m = manners; m < manners + 3; m++) {
        bool is_wide = strcmp(m->encoding, "UTF-8") != 0;
        save("lines", "fire 1\nfire 1\n", *m);
        program_result r = PROGRAM_WITH(fed, "step", countdown_net, "--json");
        CU_ASSERT(is_wide ? program_ended(&r, 2, "--script") : program_ended(&r, 0, "\"step\": 2,"));
        save("lines", "{\"place\": \"a\", \"value\": 1}\n{\"place\": \"a\", \"value\": 2}\nbad\n", *m);
        r = PROGRAM_WITH(fed, "run", "sink.xml", "--stream", "--json");
        CU_ASSERT(strstr(r.err, is_wide ? "must be in UTF-8" : "line 3 of") != NULL);
        CU_ASSERT(program_ended(&r, 0, is_wide ? "\"firings\": 0," : "\"firings\": 2,"));
    }
}

static void doubtful_numbers_are_refused(void) {
    static const char *const cases[][2] = {
        {"share=0,5", "has a comma"}, {"left=1,000", "has a comma"}, {"left=10.000", "ambiguous"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        scratch_write("settings", cases[i][0]);
        program_result r = PROGRAM("check", clocks_net, "--params=settings");
        CU_ASSERT(program_ended(&r, 2, cases[i][1]));
    }
}

int main(void) {
    static const test_case cases[] = {TEST(a_net_and_all_that_it_reads), TEST(a_text_need_not_start_in_ascii),
                                      TEST(stored_results), TEST(standard_input),
                                      TEST(doubtful_numbers_are_refused)};
    scratch_enter();
    return RUN_TESTS("encodings", cases);
}
