/* Runs the system's C compiler in the background, and loads what it makes. */
#include "backend/toolchain.h"
#include "backend/cache.h"
#include "base/text.h"

#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <link.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/utsname.h>
#include <sys/wait.h>
#include <unistd.h>

extern char **environ;

/* Without contraction, native code rounds as the interpreter does. */
#define FLAGS "-std=c11 -O2 -fPIC -shared -ffp-contract=off -fno-strict-aliasing -w -pipe"
#define LIBRARIES "-lm"

#define SOURCE_FILE "net.c"
#define LOG_FILE "log"

/* Added to the source, to tell its object from anything else that a faulty compiler may leave. */
#define MARK "cpn_build_mark"
#define MARK_SOURCE "\n__attribute__((visibility(\"default\"))) const char " MARK " = 1;\n"

#define COMPILER_REMEDY "name a working C compiler in `CPNOC_CC`, or use the interpreter"
#define FOLDER_REMEDY "name a folder that may hold programs in `CPNOC_CACHE`, or use the interpreter"

enum { LOG_LINES = 8, LOG_BYTES = 2048 }; /* how much of the compiler's output a failure shows */

typedef ARRAY(char *) strings;

struct build {
    context *cx;
    build_state state;
    const char *source;
    size_t length;
    const char *compiler; /* as the user named it */
    const char *cache;    /* NULL if the object is not to be kept */
    const char *name;     /* of the object, in the workshop and in the cache */
    const char *workshop; /* NULL unless it exists */
    pid_t process;        /* the compiler, which leads its own group; 0 unless it is yet to be waited for */
    int claim;            /* the open file that holds the right to compile, or -1 */
    void *library;
    const char *failure;
};

static char *path_in(build *b, const char *folder, const char *name) {
    return text_format(b->cx, "%s/%s", folder, name);
}

static bool load(build *b, const char *path) {
    b->library = dlopen(path, RTLD_NOW | RTLD_LOCAL);
    if (b->library) b->state = BUILD_READY;
    return b->library != NULL;
}

/* Walking a folder takes memory, which may be what has run out. So the files that are known go first. */
static void leave_workshop(build *b) {
    const char *const known[] = {SOURCE_FILE, LOG_FILE, b->name};
    int folder = b->workshop ? open(b->workshop, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    for (size_t i = 0; folder >= 0 && i < COUNT_OF(known); i++) (void)unlinkat(folder, known[i], 0);
    if (folder >= 0) (void)close(folder);
    if (b->workshop && rmdir(b->workshop) != 0) cache_remove_workshop(b->workshop);
    b->workshop = NULL;
}

static void drop_claim(build *b) {
    if (b->claim >= 0) (void)close(b->claim);
    b->claim = -1;
}

static void give_up(build *b, const char *cause, const char *remedy) {
    b->failure = text_format(b->cx, "%s\n%s", cause, remedy);
    b->state = BUILD_FAILED;
    leave_workshop(b);
    drop_claim(b);
}

/* ---- The command ---- */

#define BLANKS " \t\n"

static const char *chosen_compiler(void) {
    static const char *const variables[] = {"CPNOC_CC", "CC"};
    for (size_t i = 0; i < COUNT_OF(variables); i++) {
        const char *value = getenv(variables[i]);
        if (value && value[strspn(value, BLANKS)]) return value;
    }
    return "cc";
}

static void add_words(context *cx, strings *words, const char *line) {
    for (line += strspn(line, BLANKS); *line; line += strspn(line, BLANKS)) {
        size_t length = strcspn(line, BLANKS);
        PUSH(cx, *words, text_copy(cx, line, length));
        line += length;
    }
}

static char **command_line(build *b) {
    strings words = {0};
    struct stat status;
    if (stat(b->compiler, &status) == 0 && S_ISREG(status.st_mode))
        PUSH(b->cx, words, text_format(b->cx, "%s", b->compiler));
    else add_words(b->cx, &words, b->compiler);
    add_words(b->cx, &words, FLAGS " -o");
    PUSH(b->cx, words, path_in(b, b->workshop, b->name));
    PUSH(b->cx, words, path_in(b, b->workshop, SOURCE_FILE));
    add_words(b->cx, &words, LIBRARIES);
    PUSH(b->cx, words, NULL);
    return words.items;
}

/* The compiler's own temporary files go in the workshop, so none is left if it is killed. */
static char **environment(build *b) {
    strings entries = {0};
    PUSH(b->cx, entries, text_format(b->cx, "TMPDIR=%s", b->workshop));
    for (char **entry = environ; entry && *entry; entry++)
        if (strncmp(*entry, "TMPDIR=", strlen("TMPDIR=")) != 0) PUSH(b->cx, entries, *entry);
    PUSH(b->cx, entries, NULL);
    return entries.items;
}

/* ---- The process. These give 0 or an error number. ---- */

static int redirect(posix_spawn_file_actions_t *actions, const char *log) {
    int error = posix_spawn_file_actions_addopen(actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (!error)
        error = posix_spawn_file_actions_addopen(actions, STDOUT_FILENO, log, O_WRONLY | O_CREAT,
                                                 S_IRUSR | S_IWUSR);
    return error ? error : posix_spawn_file_actions_adddup2(actions, STDOUT_FILENO, STDERR_FILENO);
}

/* In a group of its own the compiler is out of reach of Ctrl-C, and can be ended along with its children. */
static int isolate(posix_spawnattr_t *attributes) {
    sigset_t none, all;
    if (sigemptyset(&none) != 0 || sigfillset(&all) != 0) return errno;
    int error = posix_spawnattr_setpgroup(attributes, 0);
    if (!error) error = posix_spawnattr_setsigmask(attributes, &none);
    if (!error) error = posix_spawnattr_setsigdefault(attributes, &all);
    if (error) return error;
    return posix_spawnattr_setflags(attributes,
                                    POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGMASK | POSIX_SPAWN_SETSIGDEF);
}

static int spawn(pid_t *process, char **command, char **variables, const char *log) {
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    int error = posix_spawn_file_actions_init(&actions);
    if (error) return error;
    error = posix_spawnattr_init(&attributes);
    if (!error) {
        error = redirect(&actions, log);
        if (!error) error = isolate(&attributes);
        if (!error) error = posix_spawnp(process, command[0], &actions, &attributes, command, variables);
        (void)posix_spawnattr_destroy(&attributes);
    }
    (void)posix_spawn_file_actions_destroy(&actions);
    return error;
}

/* Whether the compiler has ended. If the host program collects its children itself, `status` is left as it
 * was. */
static bool reap(build *b, bool wait, int *status) {
    pid_t ended = 0;
    do ended = waitpid(b->process, status, wait ? 0 : WNOHANG);
    while (ended < 0 && errno == EINTR);
    if (ended != 0) b->process = 0;
    return ended != 0;
}

/* ---- The workshop ---- */

static int write_all(int file, const char *bytes, size_t length) {
    while (length > 0) {
        ssize_t written = write(file, bytes, length);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return errno;
        bytes += written;
        length -= (size_t)written;
    }
    return 0;
}

/* A file system that is mounted `noexec` refuses this, as it would refuse to load the object. */
static int try_mapping_as_code(int file) {
    void *page = mmap(NULL, 1, PROT_READ | PROT_EXEC, MAP_PRIVATE, file, 0);
    return page == MAP_FAILED || munmap(page, 1) != 0 ? errno : 0;
}

static int write_source(build *b) {
    int file = open(path_in(b, b->workshop, SOURCE_FILE), O_RDWR | O_CREAT | O_CLOEXEC, S_IRUSR | S_IWUSR);
    if (file < 0) return errno;
    int error = write_all(file, b->source, b->length);
    if (!error) error = write_all(file, MARK_SOURCE, strlen(MARK_SOURCE));
    if (!error) error = try_mapping_as_code(file);
    return close(file) != 0 && !error ? errno : error;
}

static bool enter_workshop(build *b, const char *parent, int *error) {
    if (!parent) return false;
    b->workshop = cache_make_workshop(b->cx, parent);
    *error = b->workshop ? write_source(b) : errno;
    if (*error) leave_workshop(b);
    return b->workshop != NULL;
}

/* Inside the cache if possible, from where a rename can publish the object. */
static bool find_workshop(build *b, int *error) {
    if (enter_workshop(b, b->cache, error)) return true;
    b->cache = NULL;
    return enter_workshop(b, getenv("TMPDIR"), error) || enter_workshop(b, "/tmp", error) ||
           enter_workshop(b, "/var/tmp", error);
}

/* ---- The outcome ---- */

static void append_log(build *b, text *out) {
    char log[LOG_BYTES + 1] = {0}, *rest = NULL;
    int file = open(path_in(b, b->workshop, LOG_FILE), O_RDONLY | O_CLOEXEC);
    if (file < 0) return;
    ssize_t length = read(file, log, LOG_BYTES);
    (void)close(file);
    const char *line = length > 0 ? strtok_r(log, "\n", &rest) : NULL;
    for (int i = 0; line && i < LOG_LINES; i++, line = strtok_r(NULL, "\n", &rest))
        text_printf(out, "\n  %s", line);
}

static void blame_compiler(build *b, const char *what) {
    text cause = {.cx = b->cx};
    text_printf(&cause, "the C compiler `%s` %s", b->compiler, what);
    append_log(b, &cause);
    give_up(b, text_string(&cause), COMPILER_REMEDY);
}

/* dlopen() would map such a file and then crash. The table of sections is an object's last part. */
static bool is_cut_short(const char *object) {
    ElfW(Ehdr) header;
    struct stat status;
    int file = open(object, O_RDONLY | O_CLOEXEC);
    if (file < 0) return false;
    bool is_object = fstat(file, &status) == 0 &&
                     read(file, &header, sizeof header) == (ssize_t)sizeof header &&
                     memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    (void)close(file);
    return is_object &&
           header.e_shoff + (uint64_t)header.e_shnum * header.e_shentsize > (uint64_t)status.st_size;
}

/* Why the object cannot be used, or NULL once it is loaded. */
static const char *load_new(build *b, const char *object) {
    if (!load(b, object)) return dlerror();
    if (dlsym(b->library, MARK)) return NULL;
    (void)dlclose(b->library);
    b->library = NULL;
    return "it lacks the code that was to be compiled";
}

/* Only an object that loads is published. If the cache cannot take it, the build has still succeeded. */
static void collect_object(build *b) {
    const char *object = path_in(b, b->workshop, b->name);
    bool is_whole = !is_cut_short(object), sealed = b->cache && cache_seal(object);
    const char *fault = is_whole ? load_new(b, object) : "the file is cut short";
    if (!b->library) {
        blame_compiler(
            b, text_format(b->cx, "made nothing that can be loaded: %s", fault ? fault : "out of memory"));
        return;
    }
    if (sealed && rename(object, path_in(b, b->cache, b->name)) == 0) cache_trim(b->cache, CACHE_BYTES);
    leave_workshop(b);
    drop_claim(b);
}

/* ---- Builds ---- */

static void close_build(void *argument) {
    build *b = argument;
    if (b->process && !reap(b, false, NULL)) {
        (void)kill(-b->process, SIGKILL);
        (void)reap(b, true, NULL);
    }
    leave_workshop(b);
    drop_claim(b);
    if (b->library) (void)dlclose(b->library);
}

static bool look_in_cache(build *b) {
    const char *entry = b->cache ? path_in(b, b->cache, b->name) : NULL;
    return entry && cache_use(entry) && load(b, entry);
}

build *build_open(context *cx, const char *source_text, size_t length) {
    build *b = NEW(cx, build);
    *b = (build){.cx = cx, .state = BUILD_MISSING, .source = source_text, .length = length, .claim = -1};
    context_defer(cx, close_build, b);
    b->compiler = text_format(cx, "%s", chosen_compiler());

    struct utsname host;
    const char *architecture = uname(&host) >= 0 ? host.machine : "";
    const char *recipe = text_format(cx, "%s\n%s\n" FLAGS " " LIBRARIES, architecture, b->compiler);
    b->name = cache_entry_name(cx, recipe, source_text, length);
    b->cache = cache_folder(cx);
    (void)look_in_cache(b);
    return b;
}

bool build_is_kept(const build *b) { return b->cache != NULL; }

static void start_compiler(build *b) {
    int error = 0;
    if (!find_workshop(b, &error)) {
        give_up(b, text_format(b->cx, "there is no folder to compile in: %s", strerror(error)),
                FOLDER_REMEDY);
        return;
    }
    pid_t process = 0;
    error = spawn(&process, command_line(b), environment(b), path_in(b, b->workshop, LOG_FILE));
    if (error) {
        blame_compiler(b, text_format(b->cx, "cannot be started: %s", strerror(error)));
        return;
    }
    b->process = process;
}

/* Whoever had the right before has either left the object in the cache, or given up. */
static void try_to_start(build *b, bool wait) {
    if (b->cache && !cache_claim(b->cache, b->name, wait, &b->claim)) return;
    if (look_in_cache(b)) drop_claim(b);
    else start_compiler(b);
}

void build_start(build *b) {
    if (b->state != BUILD_MISSING) return;
    b->state = BUILD_COMPILING;
    try_to_start(b, false);
}

void build_finish(build *b) {
    if (b->process) (void)build_poll(b, true);
}

build_state build_poll(build *b, bool wait) {
    int status = 0;
    if (b->state == BUILD_COMPILING && !b->process) try_to_start(b, wait);
    if (!b->process || !reap(b, wait, &status)) return b->state;
    if (WIFSIGNALED(status))
        blame_compiler(b, text_format(b->cx, "was ended by signal %d", WTERMSIG(status)));
    else if (WEXITSTATUS(status))
        blame_compiler(b, text_format(b->cx, "failed with status %d", WEXITSTATUS(status)));
    else collect_object(b);
    return b->state;
}

const void *build_symbol(const build *b, const char *name) {
    return b->library ? dlsym(b->library, name) : NULL;
}

const char *build_failure(const build *b) { return b->failure; }
