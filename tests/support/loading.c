#include "support/loading.h"
#include "base/text.h"

#include <ftw.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#define MARK "»"

static context memory;
static char *folder;
static const char *expected_position;
static cpn_settings *settings;
static cpn_net *loaded;

static void must(bool done) {
    if (done) return;
    perror("the test's folder");
    abort();
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status, (void)kind, (void)walk;
    return remove(path);
}

static void leave_folder(void) {
    must(nftw(folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS) == 0);
    cpn_net_free(loaded);
    cpn_settings_free(settings);
    context_close(&memory);
}

static void enter_folder(void) {
    if (folder) return;
    folder = text_format(&memory, "%s/cpnoc-test-XXXXXX", P_tmpdir);
    must(mkdtemp(folder) && chdir(folder) == 0 && mkdir("lib", S_IRWXU) == 0 && atexit(leave_folder) == 0);
}

static char *take_mark(const char *name, const char *content) {
    const char *mark = strstr(content, MARK);
    if (!mark) return text_copy(&memory, content, strlen(content));
    size_t line = 1, column = 1;
    for (const char *c = content; c < mark; c++) {
        line += *c == '\n';
        column = *c == '\n' ? 1 : column + (((unsigned char)*c & 0xc0) != 0x80);
    }
    expected_position = text_format(&memory, "%s:%zu:%zu: error: ", name, line, column);
    return text_format(&memory, "%.*s%s", (int)(mark - content), content, mark + strlen(MARK));
}

void given_bytes(const char *path, const void *bytes, size_t length) {
    enter_folder();
    for (const char *slash = strchr(path, '/'); slash; slash = strchr(slash + 1, '/'))
        (void)mkdir(text_copy(&memory, path, (size_t)(slash - path)), S_IRWXU);
    keep_seed(path, bytes, length);
    FILE *file = fopen(path, "wb");
    must(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
}

void given_file(const char *path, const char *content) {
    content = take_mark(path, content);
    given_bytes(path, content, strlen(content));
}

cpn_settings *next_settings(void) {
    enter_folder();
    if (settings) return settings;
    settings = cpn_settings_new();
    must(settings && cpn_settings_add_library(settings, "lib", NULL) == CPN_OK);
    return settings;
}

static cpn_status load(const char *name, const char *top, const char *given, cpn_error **error) {
    if (top) given_file("net.xml", top);
    while (*given) {
        size_t length = strcspn(given, ";");
        char *path = take_mark("<command line>", text_copy(&memory, given, length)),
             *value = strchr(path, '=');
        *value++ = '\0';
        must(cpn_settings_set(next_settings(), path, value, NULL) == CPN_OK);
        given += length + (given[length] != '\0');
    }
    cpn_net_free(loaded);
    cpn_status status = cpn_net_load(name, next_settings(), &loaded, error);
    cpn_settings_free(settings);
    settings = NULL;
    return status;
}

bool loads_as(const char *name, const char *top, const char *given) {
    cpn_error *error = NULL;
    bool done = load(name, top, given, &error) == CPN_OK;
    if (!done) printf("\n%s\n", cpn_error_message(error));
    cpn_error_free(error);
    expected_position = NULL;
    return done;
}

bool refuses_as(const char *name, const char *top, const char *given, cpn_status status, const char *words) {
    cpn_error *error = NULL;
    cpn_status actual = load(name, top, given, &error);
    const char *message = error ? cpn_error_message(error) : "no error", *start = expected_position;
    bool right = actual == status && !loaded && strstr(message, words) &&
                 (!start || strncmp(message, start, strlen(start)) == 0);
    if (!right) printf("\nexpected %s%s\nbut got %s\n", start ? start : "", words, message);
    cpn_error_free(error);
    expected_position = NULL;
    return right;
}

const cpn_net_info *loaded_info(void) { return cpn_net_describe(loaded); }

const net *loaded_net(void) { return loaded->flat; }

const char *loaded_value(const char *name) {
    const cpn_net_info *info = loaded_info();
    for (size_t i = 0; i < info->parameter_count; i++)
        if (strcmp(info->parameters[i]->name, name) == 0) return info->parameters[i]->text;
    return "no such parameter";
}

static void add_name(text *out, const net_origin *origin) {
    text_printf(out, "%s%s", out->length ? " " : "", net_full_name(&memory, origin));
}

const char *loaded_places(void) {
    text out = {.cx = &memory};
    for (size_t i = 0; i < loaded->flat->places.count; i++)
        add_name(&out, &loaded->flat->places.items[i].origin);
    return text_string(&out);
}

const char *loaded_transitions(void) {
    text out = {.cx = &memory};
    for (size_t i = 0; i < loaded->flat->transitions.count; i++)
        add_name(&out, &loaded->flat->transitions.items[i].origin);
    return text_string(&out);
}

const char *loaded_arcs(const char *transition) {
    text out = {.cx = &memory};
    for (size_t i = 0; i < loaded->flat->transitions.count; i++) {
        const net_transition *t = &loaded->flat->transitions.items[i];
        if (strcmp(net_full_name(&memory, &t->origin), transition) != 0) continue;
        for (size_t a = 0; a < t->decl->arcs.count; a++)
            add_name(&out, &loaded->flat->places.items[t->places[a]].origin);
    }
    return text_string(&out);
}

const char *loaded_monitor(const char *name) {
    text out = {.cx = &memory};
    for (size_t i = 0; i < loaded->flat->monitors.count; i++) {
        const net_monitor *m = &loaded->flat->monitors.items[i];
        for (size_t k = 0; strcmp(m->name, name) == 0 && k < m->instances.count; k++) {
            const net_monitor_instance *one = &m->instances.items[k];
            text_printf(&out, "%s%s", k ? " " : "", one->path);
            if (one->has_at) text_printf(&out, "@%" PRId64 ",%" PRId64, one->at[0], one->at[1]);
            if (one->has_toward) text_printf(&out, ">%" PRId64 ",%" PRId64, one->toward[0], one->toward[1]);
            if (one->observer_count != 1) text_printf(&out, "*%zu", one->observer_count);
        }
    }
    return text_string(&out);
}

bool same_text(const char *actual, const char *expected) {
    bool same = actual && strcmp(actual, expected) == 0;
    if (!same) printf("\nexpected \"%s\"\n but got \"%s\"\n", expected, actual ? actual : "NULL");
    return same;
}
