/* An installation must work wherever it is moved, with no help from the checkout. */
#include "support/program.h"
#include "support/test.h"

#include <glob.h>
#include <libxml/xmlschemas.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
enum { SANITIZED = 1 };
#else
enum { SANITIZED = 0 };
#endif

static const program_setup moved = {.program = "./cpnoc",
                                    .environment = (const char *const[]){"CPNOC_CACHE=cache", NULL}};

static void installs_and_moves(void) {
    program_result r =
        PROGRAM_WITH((program_setup){.program = CMAKE_PROGRAM}, "--install", BUILD_DIR, "--prefix", "first");
    CU_ASSERT_FATAL(program_ended(&r, 0, ""));
    CU_ASSERT_FATAL(rename("first", "it's moved") == 0);
    CU_ASSERT_FATAL(symlink("it's moved/bin/cpnoc", "cpnoc") == 0);
    CU_ASSERT(access("it's moved/include/cpn/cpn.h", R_OK) == 0);
    CU_ASSERT(access("it's moved/share/doc/cpnoc/docs/command-line.md", R_OK) == 0);
}

static void finds_its_own_library(void) {
    program_result r = PROGRAM_WITH(moved, "show", "--json");
    json_t *document = program_json(&r), *modules = json_object_get(document, "modules");
    CU_ASSERT(json_array_size(modules) > 0);
    for (size_t i = 0; i < json_array_size(modules); i++)
        CU_ASSERT(strstr(program_string(json_array_get(modules, i), "path"), "/it's moved/share/cpnoc/") !=
                  NULL);
    json_decref(document);
}

/* Two nodes never contend, so each route through their 2 switches takes 3 + 5 × 2 cycles. */
static void runs_native_code(void) {
    program_result r = PROGRAM_WITH(moved, "run", "line_switched", "width=2", "height=1", "draw_pause=500",
                                    "--until=20000", "--backend=native", "--json");
    json_t *document = program_json(&r);
    CU_ASSERT(program_number(document, "monitors/latency/mean") == 13);
    CU_ASSERT(scratch_count("cache") > 0);
    json_decref(document);
}

/* The script must end with status 0, and print these words. `$PREFIX` is the installation. */
static bool shell_prints(const char *script, const char *words) {
    static const char *const environment[] = {
        "CPNOC_CACHE=cache", "CMAKE=" CMAKE_PROGRAM, "BUILD=" BUILD_DIR,
        SANITIZED ? "CFLAGS=-fsanitize=address,undefined" : "CFLAGS=", NULL};
    program_setup bash = {.program = "/usr/bin/env", .environment = environment};
    program_result r =
        PROGRAM_WITH(bash, "bash", "-eo", "pipefail", "-c",
                     "PREFIX=$PWD/prefix; PATH=$PREFIX/bin:$PATH; eval \"$1\"", "test", script);
    return program_ended(&r, 0, words);
}

/* It defines a name that the library has too, which only links if the library hides its own. */
static const char user_program[] = "#include <cpn/cpn.h>\n#include <stdio.h>\n"
                                   "int allocate(void) { return 7; }\n"
                                   "int main(void) {\n"
                                   "    cpn_net *net = NULL;\n"
                                   "    cpn_settings *s = cpn_settings_new();\n"
                                   "    int status = cpn_net_load(\"./absent.xml\", s, &net, NULL);\n"
                                   "    cpn_settings_free(s);\n"
                                   "    return printf(\"status %d, %d\", status, allocate()) < 0;\n"
                                   "}\n";

static void programs_find_the_library(void) {
    CU_ASSERT_FATAL(rename("it's moved", "prefix") == 0);
    scratch_write("user.c", user_program);
    CU_ASSERT(shell_prints("export PKG_CONFIG_PATH=$PREFIX/lib/pkgconfig LD_LIBRARY_PATH=$PREFIX/lib\n"
                           "cc $CFLAGS user.c $(pkg-config --cflags --libs cpn) && ./a.out",
                           "status 2, 7"));
    scratch_write("CMakeLists.txt", "cmake_minimum_required(VERSION 3.18)\nproject(user C)\n"
                                    "find_package(cpn 0.1 REQUIRED COMPONENTS static)\n"
                                    "foreach(kind cpn cpn_static)\n"
                                    "    add_executable(with_${kind} user.c)\n"
                                    "    target_link_libraries(with_${kind} cpn::${kind})\n"
                                    "endforeach()\n");
    CU_ASSERT(shell_prints("$CMAKE -G Ninja -B user -DCMAKE_PREFIX_PATH=$PREFIX && $CMAKE --build user &&"
                           "user/with_cpn && user/with_cpn_static",
                           "status 2, 7status 2, 7"));
}

static void only_the_api_is_exported(void) {
    CU_ASSERT(
        shell_prints("cd $PREFIX/lib; { nm -gj --defined-only libcpn.a; nm -Dj --defined-only libcpn.so; } |"
                     "awk '/^cpn_run_new$/ { ours++ } /^[a-z][a-z_0-9]*$/ && !/^cpn_/ { others++ }"
                     "END { print ours + 0, \"and\", others + 0 }'",
                     "2 and 0"));
}

static void the_man_page_has_every_command(void) {
    CU_ASSERT(shell_prints("diff <(cpnoc help | sed -n '/^Usage/,/^$/s/^  cpnoc \\([a-z]\\+\\).*/\\1/p') "
                           "<(awk '$1 == \".SS\" { print $3 }' $PREFIX/share/man/man1/cpnoc.1) &&"
                           "cat $PREFIX/share/man/man1/cpnoc.1",
                           "\\-\\-seed N"));
}

static void bash_completes(void) {
    static const char *const cases[][2] = {
        {"ver", "verify"},
        {"help sw", "sweep"},
        {"run line_", "line_switched"},
        {"run --seed 3 --json line_", "line_switched"},
        {"run line_switched --heat", "--heatmap"},
        {"run line_switched --backend n", "native"},
        {"run line_switched --backend=n", "native"},
        {"run line_switched --csv line_", ""},
        {"convert line_", ""},
        {"sweep line_switched router=xy,ad", "xy,adaptive_xy"},
        {"run line_switched wi", "width="},
        {"run line_switched width=3 router=n", "negative_first north_last"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        char script[256], expected[64];
        snprintf(script, sizeof script,
                 "source $PREFIX/share/bash-completion/completions/cpnoc; COMP_LINE='cpnoc %s'\n"
                 "COMP_POINT=${#COMP_LINE}; _cpnoc cpnoc; echo \"<${COMPREPLY[*]}>\"",
                 cases[i][0]);
        snprintf(expected, sizeof expected, "<%s>", cases[i][1]);
        CU_ASSERT(shell_prints(script, expected));
    }
}

static void ignore_error(void *unused, const char *format, ...) { (void)unused, (void)format; }

static void the_schema_takes_modules_and_no_more(void) {
    xmlSchemaParserCtxt *parser = xmlSchemaNewParserCtxt("prefix/share/cpnoc/module.xsd");
    xmlSchema *schema = xmlSchemaParse(parser);
    CU_ASSERT_PTR_NOT_NULL_FATAL(schema);
    xmlSchemaValidCtxt *validator = xmlSchemaNewValidCtxt(schema);
    glob_t shipped;
    CU_ASSERT_FATAL(glob(SOURCE_DIR "/nets/*.xml", 0, NULL, &shipped) == 0 &&
                    glob(SOURCE_DIR "/library/*.xml", GLOB_APPEND, NULL, &shipped) == 0 &&
                    glob(SOURCE_DIR "/library/*/*.xml", GLOB_APPEND, NULL, &shipped) == 0);
    for (size_t i = 0; i < shipped.gl_pathc; i++)
        CU_ASSERT(xmlSchemaValidateFile(validator, shipped.gl_pathv[i], 0) == 0);
    globfree(&shipped);

    static const char *const wrong[] = {"<module><place name='p'/></module>",
                                        "<module><place name='p' colset='c' order='lifo'/></module>",
                                        "<module><place name='p' colset='c' delay='1'/></module>",
                                        "<module><if test='t'><declare/></if></module>",
                                        "<module><if test='t'><else/><else/></if></module>",
                                        "<module><for var='i' in='l'><set name='n'/></for></module>",
                                        "<module format='2'/>",
                                        "<module>text</module>"};
    xmlSchemaSetValidErrors(validator, ignore_error, ignore_error, NULL);
    for (size_t i = 0; i < sizeof wrong / sizeof *wrong; i++) {
        scratch_write("wrong.xml", wrong[i]);
        CU_ASSERT(xmlSchemaValidateFile(validator, "wrong.xml", 0) > 0);
    }
    xmlSchemaFreeValidCtxt(validator);
    xmlSchemaFree(schema);
    xmlSchemaFreeParserCtxt(parser);
}

static void the_debian_package_runs(void) {
    if (SANITIZED || access("/usr/bin/dpkg-shlibdeps", X_OK) != 0) {
        printf("skipped: this needs dpkg-dev, and a build with no sanitizers ");
        return;
    }
    CU_ASSERT(
        shell_prints("${CMAKE%cmake}cpack --config \"$BUILD/CPackConfig.cmake\" -B packed &&"
                     "dpkg-deb --field packed/cpnoc_*.deb Depends | grep libxml2 &&"
                     "dpkg-deb --extract packed/cpnoc_*.deb root &&"
                     "root/usr/bin/cpnoc run line_switched --until 20000 --heatmap switch_load=map.svg &&"
                     "cat map.svg",
                     "</svg>"));
}

int main(void) {
    static const test_case cases[] = {
        TEST(installs_and_moves),       TEST(finds_its_own_library),
        TEST(runs_native_code),         TEST(programs_find_the_library),
        TEST(only_the_api_is_exported), TEST(the_man_page_has_every_command),
        TEST(bash_completes),           TEST(the_schema_takes_modules_and_no_more),
        TEST(the_debian_package_runs)};
    scratch_enter();
    return RUN_TESTS("install", cases);
}
