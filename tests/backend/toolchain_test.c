/* Compiling, caching and loading. Each case works in a folder of its own, with an awkward name. */
#include "backend/cache.h"
#include "backend/toolchain.h"
#include "base/text.h"
#include "support/test.h"

#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define PROGRAM "#include <stdint.h>\nconst int64_t answer = 6 * 7;\n"
#define CACHE "the \"user's\" $cache"

static context scratch;
static const char *root;

static const char *path(const char *name) { return text_format(&scratch, "%s/%s", root, name); }
static void set(const char *variable, const char *value) { CU_ASSERT(setenv(variable, value, 1) == 0); }

static void begin(void) {
    root = cache_make_workshop(&scratch, "/tmp");
    CU_ASSERT_FATAL(root && mkdir(path("temporary files"), 0700) == 0);
    set("CPNOC_CC", "cc");
    set("CPNOC_CACHE", path(CACHE));
    set("TMPDIR", path("temporary files"));
}

/* Gives the number of names in a folder, and the path of one. */
static int list(const char *folder, const char **one) {
    DIR *listing = opendir(path(folder));
    int count = 0;
    if (!listing) return -1;
    for (const struct dirent *item = readdir(listing); item; item = readdir(listing)) {
        if (item->d_name[0] == '.') continue;
        count++;
        if (one) *one = text_format(&scratch, "%s/%s", path(folder), item->d_name);
    }
    CU_ASSERT(closedir(listing) == 0);
    return count;
}

static void end(void) {
    CU_ASSERT(list("temporary files", NULL) == 0);
    cache_remove_workshop(root);
    context_close(&scratch);
    scratch = (context){0};
}

static const char *write_file(const char *name, const char *content) {
    FILE *file = fopen(path(name), "w");
    CU_ASSERT_FATAL(file && fputs(content, file) >= 0 && fclose(file) == 0 && chmod(path(name), 0700) == 0);
    return path(name);
}

static void use_script(const char *body) {
    set("CPNOC_CC", write_file("my compiler", text_format(&scratch, "#!/bin/sh\n%s\n", body)));
}

static build *finish(context *cx, const char *program) {
    build *b = build_open(cx, program, strlen(program));
    build_start(b);
    (void)build_poll(b, true);
    return b;
}

static bool builds(const char *program) {
    context cx = {0};
    build *b = finish(&cx, program);
    const int64_t *answer = build_poll(b, false) == BUILD_READY ? build_symbol(b, "answer") : NULL;
    bool right = answer && *answer == 42 && !build_symbol(b, "question");
    context_close(&cx);
    return right;
}

static bool is_cached(const char *program) {
    context cx = {0};
    bool ready = build_poll(build_open(&cx, program, strlen(program)), true) == BUILD_READY;
    context_close(&cx);
    return ready;
}

static bool fails_with(const char *program, const char *words) {
    context cx = {0};
    build *b = finish(&cx, program);
    const char *failure = build_poll(b, false) == BUILD_FAILED ? build_failure(b) : "\n";
    bool right =
        strstr(failure, words) && strstr(strrchr(failure, '\n'), "CPNOC_CC") && strlen(failure) < 4096;
    context_close(&cx);
    return right && list(CACHE, NULL) == 0;
}

/* ---- The cache ---- */

static void a_second_build_needs_no_compiler(void) {
    begin();
    use_script("exec cc \"$@\"");
    CU_ASSERT(!is_cached(PROGRAM) && builds(PROGRAM) && list(CACHE, NULL) == 1);
    use_script("exit 1");
    CU_ASSERT(is_cached(PROGRAM) && builds(PROGRAM));
    CU_ASSERT(!is_cached(PROGRAM "\n"));
    set("CPNOC_CC", "cc");
    CU_ASSERT(!is_cached(PROGRAM));
    end();
}

static void the_environment_chooses_the_folder(void) {
    begin();
    set("XDG_CACHE_HOME", path("xdg"));
    set("HOME", path("home"));
    CU_ASSERT(strcmp(cache_folder(&scratch), path(CACHE)) == 0);
    set("CPNOC_CACHE", "");
    CU_ASSERT(strcmp(cache_folder(&scratch), path("xdg/cpnoc")) == 0);
    set("XDG_CACHE_HOME", "relative");
    CU_ASSERT(strcmp(cache_folder(&scratch), path("home/.cache/cpnoc")) == 0);
    struct stat status;
    CU_ASSERT(stat(path("home/.cache/cpnoc"), &status) == 0 && (status.st_mode & 0777) == 0700);
    set("HOME", "");
    CU_ASSERT(cache_folder(&scratch) == NULL && builds(PROGRAM));
    end();
}

static void flip_a_byte(const char *name, off_t offset) {
    int file = open(name, O_RDWR);
    unsigned char byte = 0;
    CU_ASSERT_FATAL(file >= 0 && pread(file, &byte, 1, offset) == 1);
    byte ^= 1;
    CU_ASSERT(pwrite(file, &byte, 1, offset) == 1 && close(file) == 0);
}

static bool is_rebuilt(void) { return !is_cached(PROGRAM) && builds(PROGRAM) && is_cached(PROGRAM); }

static void a_damaged_entry_is_rebuilt(void) {
    begin();
    const char *entry = NULL;
    CU_ASSERT_FATAL(builds(PROGRAM) && list(CACHE, &entry) == 1);
    flip_a_byte(entry, 3000);
    CU_ASSERT(is_rebuilt());
    CU_ASSERT(truncate(entry, 1000) == 0 && is_rebuilt());
    CU_ASSERT(truncate(entry, 0) == 0 && is_rebuilt());
    CU_ASSERT(chmod(entry, 0777) == 0 && is_rebuilt());
    end();
}

static void an_entry_under_the_wrong_name_is_rebuilt(void) {
    begin();
    const char *entry = NULL, *other = NULL;
    CU_ASSERT_FATAL(builds(PROGRAM) && list(CACHE, &entry) == 1 && remove(entry) == 0);
    CU_ASSERT_FATAL(!builds("const long long answer = 41;") && list(CACHE, &other) == 1);
    CU_ASSERT(rename(other, entry) == 0 && is_rebuilt());
    end();
}

static void a_folder_that_others_can_change_is_not_used(void) {
    begin();
    CU_ASSERT(builds(PROGRAM));
    CU_ASSERT(chmod(path(CACHE), 0707) == 0 && !is_cached(PROGRAM));
    CU_ASSERT(chmod(path(CACHE), 0770) == 0 && !is_cached(PROGRAM));
    CU_ASSERT(builds(PROGRAM "\n") && list(CACHE, NULL) == 1);
    CU_ASSERT(chmod(path(CACHE), 0755) == 0 && is_cached(PROGRAM));
    if (chown(path(CACHE), geteuid() + 1, (gid_t)-1) == 0) CU_ASSERT(!is_cached(PROGRAM) && builds(PROGRAM));
    end();
}

static void builds_succeed_without_a_cache(void) {
    begin();
    CU_ASSERT(builds(PROGRAM) && chmod(path(CACHE), 0500) == 0);
    CU_ASSERT(is_cached(PROGRAM) && builds(PROGRAM "\n"));
    CU_ASSERT(chmod(path(CACHE), 0700) == 0);
    set("CPNOC_CACHE", write_file("file", ""));
    CU_ASSERT(builds(PROGRAM));
    set("CPNOC_CACHE", path("file/cache"));
    set("TMPDIR", path("missing"));
    CU_ASSERT(builds(PROGRAM));
    end();
}

static const char *aged(const char *name, time_t seconds) {
    struct timespec then = {.tv_sec = time(NULL) - seconds};
    CU_ASSERT(utimensat(AT_FDCWD, name, (struct timespec[]){then, then}, 0) == 0);
    return name;
}

static bool exists(const char *name) { return access(name, F_OK) == 0; }

/* The file is sparse, so it takes no room. */
static const char *fake_entry(int number, uint64_t bytes, time_t age) {
    const char *name = write_file(text_format(&scratch, CACHE "/%032d.so", number), "");
    CU_ASSERT(truncate(name, (off_t)bytes) == 0);
    return aged(name, age);
}

static void the_least_recently_used_are_dropped(void) {
    begin();
    const char *entry = NULL;
    CU_ASSERT_FATAL(builds(PROGRAM) && list(CACHE, &entry) == 1);
    aged(entry, 3000);
    const char *older = fake_entry(1, CACHE_BYTES / 2, 2000), *newer = fake_entry(2, CACHE_BYTES / 2, 1000);
    const char *foreign = aged(write_file(CACHE "/notes.so", "mine"), 4000);
    CU_ASSERT(is_cached(PROGRAM) && builds(PROGRAM "\n"));
    CU_ASSERT(!exists(older) && exists(newer) && exists(foreign));
    CU_ASSERT(is_cached(PROGRAM) && is_cached(PROGRAM "\n"));
    end();
}

static void stale_workshops_are_dropped(void) {
    begin();
    const char *folder = cache_folder(&scratch), *fresh = cache_make_workshop(&scratch, folder);
    CU_ASSERT(mkdir(path(CACHE "/cpnoc-build-abcdef"), 0700) == 0 && mkdir(path(CACHE "/mine"), 0700) == 0);
    write_file(CACHE "/cpnoc-build-abcdef/log", "");
    const char *stale = aged(path(CACHE "/cpnoc-build-abcdef"), CACHE_STALE_SECONDS + 1000);
    const char *foreign = aged(path(CACHE "/mine"), CACHE_STALE_SECONDS + 1000);
    CU_ASSERT(builds(PROGRAM) && !exists(stale) && exists(fresh) && exists(foreign));
    end();
}

/* ---- The compiler ---- */

static void the_command_is_split_but_never_given_to_a_shell(void) {
    begin();
    set("CC", "  cc   -DANSWER=42 ");
    set("CPNOC_CC", " ");
    CU_ASSERT(builds("const long long answer = ANSWER;"));
    set("CPNOC_CC", "cc -DANSWER=(84>>1)");
    CU_ASSERT(builds("const long long answer = ANSWER;"));
    CU_ASSERT(unsetenv("CC") == 0 && unsetenv("CPNOC_CC") == 0 && builds(PROGRAM));
    end();
}

#define FIND_OBJECT "for word; do case $word in *.so) object=$word; esac; done\n"

static void failures_say_why(void) {
    begin();
    CU_ASSERT(fails_with("#error out of cheese\n", "out of cheese"));
    CU_ASSERT(fails_with("extern int elsewhere; int *here = &elsewhere;", "elsewhere"));
    set("CPNOC_CC", path("absent"));
    CU_ASSERT(fails_with(PROGRAM, "absent` cannot be started"));
    use_script("seq 100000; exit 3");
    CU_ASSERT(fails_with(PROGRAM, "status 3\n  1\n  2\n"));
    use_script("kill -TERM $$");
    CU_ASSERT(fails_with(PROGRAM, "signal 15"));
    use_script("exit 0");
    CU_ASSERT(fails_with(PROGRAM, "nothing that can be loaded"));
    use_script(FIND_OBJECT "seq 1000 >\"$object\"");
    CU_ASSERT(fails_with(PROGRAM, "nothing that can be loaded"));
    use_script(FIND_OBJECT "cc \"$@\" && truncate -s 2000 \"$object\"");
    CU_ASSERT(fails_with(PROGRAM, "cut short"));
    use_script(FIND_OBJECT "cc -shared -x c /dev/null -o \"$object\"");
    CU_ASSERT(fails_with(PROGRAM, "lacks the code"));
    end();
}

static void the_compiler_has_no_input_and_leaves_no_files(void) {
    begin();
    use_script("read line && exit 1; touch \"$TMPDIR/litter\" && exec cc \"$@\"");
    CU_ASSERT(builds(PROGRAM) && list(CACHE, NULL) == 1);
    end();
}

/* The compiler and its child hold a pipe, which ends only when both are gone. */
static void closing_ends_the_compiler_and_its_children(void) {
    begin();
    CU_ASSERT_FATAL(mkfifo(path("pipe"), 0600) == 0);
    use_script(text_format(&scratch, "exec >'%s'; (echo $$; sleep 60; echo survived) & wait", path("pipe")));
    context cx = {0};
    build *b = build_open(&cx, PROGRAM, strlen(PROGRAM));
    build_start(b);
    CU_ASSERT_FATAL(build_poll(b, false) == BUILD_COMPILING);
    char line[32];
    FILE *output = fopen(path("pipe"), "r");
    CU_ASSERT_FATAL(output && fgets(line, sizeof line, output));
    pid_t compiler = (pid_t)strtol(line, NULL, 10);
    CU_ASSERT(getpgid(compiler) == compiler);
    context_close(&cx);
    CU_ASSERT(fgetc(output) == EOF && fclose(output) == 0);
    CU_ASSERT(waitpid(compiler, NULL, WNOHANG) == -1 && list(CACHE, NULL) == 0);
    end();
}

/* ---- Many at once ---- */

enum { RIVALS = 4 };

static void *build_twice(void *succeeded) {
    *(bool *)succeeded = builds(PROGRAM) && builds(PROGRAM "\n");
    return NULL;
}

static void processes_and_threads_share_the_cache(void) {
    begin();
    pid_t processes[RIVALS];
    pthread_t threads[RIVALS];
    bool succeeded[RIVALS] = {false};
    for (int i = 0; i < RIVALS; i++) {
        processes[i] = fork();
        if (processes[i] == 0) _exit(builds(PROGRAM) ? 0 : 1);
    }
    for (int i = 0; i < RIVALS; i++)
        CU_ASSERT_FATAL(pthread_create(&threads[i], NULL, build_twice, &succeeded[i]) == 0);
    for (int i = 0; i < RIVALS; i++) {
        int status = 1;
        CU_ASSERT(pthread_join(threads[i], NULL) == 0 && succeeded[i]);
        CU_ASSERT(processes[i] > 0 && waitpid(processes[i], &status, 0) == processes[i] && status == 0);
    }
    CU_ASSERT(list(CACHE, NULL) == 2 && is_cached(PROGRAM) && is_cached(PROGRAM "\n"));
    end();
}

int main(void) {
    static const test_case cases[] = {TEST(a_second_build_needs_no_compiler),
                                      TEST(the_environment_chooses_the_folder),
                                      TEST(a_damaged_entry_is_rebuilt),
                                      TEST(an_entry_under_the_wrong_name_is_rebuilt),
                                      TEST(a_folder_that_others_can_change_is_not_used),
                                      TEST(builds_succeed_without_a_cache),
                                      TEST(the_least_recently_used_are_dropped),
                                      TEST(stale_workshops_are_dropped),
                                      TEST(the_command_is_split_but_never_given_to_a_shell),
                                      TEST(failures_say_why),
                                      TEST(the_compiler_has_no_input_and_leaves_no_files),
                                      TEST(closing_ends_the_compiler_and_its_children),
                                      TEST(processes_and_threads_share_the_cache)};
    return RUN_TESTS("toolchain", cases);
}
