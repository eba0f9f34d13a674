/* Collecting settings. What they say is checked when a net is loaded. */
#include "api/settings.h"
#include "base/file.h"

#include <math.h>
#include <stdlib.h>
#include <xxhash.h>

static const cpn_settings defaults = {.seed = 1};

const cpn_settings *settings_or_defaults(const cpn_settings *settings) {
    return settings ? settings : &defaults;
}

cpn_settings *cpn_settings_new(void) {
    cpn_settings *settings = malloc(sizeof *settings);
    if (settings) *settings = defaults;
    return settings;
}

void cpn_settings_free(cpn_settings *settings) {
    if (!settings) return;
    context_close(&settings->cx);
    free(settings);
}

void cpn_settings_set_seed(cpn_settings *settings, uint64_t seed) { settings->seed = seed; }

void cpn_settings_set_purpose(cpn_settings *settings, cpn_purpose purpose) { settings->purpose = purpose; }

typedef struct call {
    cpn_settings *settings;
    const char *name, *value;
    setting_table table;
} call;

/* A call that fails changes nothing. */
static cpn_status make_call(void (*body)(void *), call c, cpn_error **error) {
    size_t count = c.settings->given.count;
    cpn_status status = protect_shallow(&c.settings->cx, body, &c, error);
    if (status != CPN_OK) c.settings->given.count = count;
    return status;
}

static void add_library(void *argument) {
    const call *c = argument;
    context *cx = &c->settings->cx;
    if (!file_is_folder(c->name)) fail(cx, NOWHERE, "the library `%s` is not a folder", c->name);
    PUSH(cx, c->settings->folders, text_format(cx, "%s", c->name));
}

cpn_status cpn_settings_add_library(cpn_settings *settings, const char *folder, cpn_error **error) {
    return make_call(add_library, (call){.settings = settings, .name = folder}, error);
}

static snippet whole(const source *s) { return (snippet){s->text, s->length, {s, 0}, NULL}; }

/* The bytes of the space at `c`, or 0. Text that is copied from a page may have no-break spaces. */
static size_t space_at(const char *c) {
    return *c == ' ' || *c == '\t' ? 1 : strncmp(c, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

static snippet trim(context *cx, const snippet *line, size_t start, size_t end) {
    while (start < end && space_at(line->text + start)) start += space_at(line->text + start);
    size_t last = start;
    for (size_t i = start; i < end;) {
        size_t space = space_at(line->text + i);
        i += space ? space : 1;
        if (!space) last = i;
    }
    return snippet_trim(cx, line, start, last);
}

/* The line has its `=` at `equals`, and its value stops at `end`. */
static setting split(context *cx, const snippet *line, size_t equals, size_t end, const char *folder) {
    return (setting){
        .path = trim(cx, line, 0, equals), .value = trim(cx, line, equals + 1, end), .folder = folder};
}

static setting from_caller(context *cx, const char *name, const char *value) {
    source *line = NEW(cx, source);
    line->name = "<command line>";
    line->text = text_format(cx, "%s=%s", name, value);
    line->length = strlen(line->text);
    if (line->length > MAX_FILE_BYTES)
        fail(cx, NOWHERE, "a setting is longer than %zu MB", MAX_FILE_BYTES >> 20);
    snippet all = whole(line);
    return split(cx, &all, strlen(name), line->length, "");
}

static void set(void *argument) {
    const call *c = argument;
    context *cx = &c->settings->cx;
    PUSH(cx, c->settings->given, from_caller(cx, c->name, c->value));
}

cpn_status cpn_settings_set(cpn_settings *settings, const char *name, const char *value, cpn_error **error) {
    return make_call(set, (call){.settings = settings, .name = name, .value = value}, error);
}

const char *cpn_settings_get(const cpn_settings *settings, const char *name, const char **folder) {
    for (size_t i = settings->given.count; i-- > 0;) {
        const setting *s = &settings->given.items[i];
        if (strcmp(s->path.text, name) != 0) continue;
        if (folder) *folder = s->folder;
        return s->value.text;
    }
    return NULL;
}

/* ---- Files ---- */

/* After a value, only a `#` that stands alone starts a comment, since `#1 p` is CPN ML. */
static size_t comment_start(const snippet *line) {
    const char *c = scan_outside_brackets(line->text, "#");
    while (*c && c > line->text && !(strchr(" \t", c[-1]) && strchr(" \t#", c[1])))
        c = scan_outside_brackets(c + 1, "#");
    return (size_t)(c - line->text);
}

static void read_file(void *argument) {
    const call *c = argument;
    context *cx = &c->settings->cx;
    bool guessed = false;
    snippet file = whole(file_read_data(cx, c->name, &guessed));
    const char *folder = file_is_pipe(c->name) ? "" : path_folder(cx, c->name);
    for (size_t start = 0, end = 0; start < file.length; start = end + 1) {
        end = start + strcspn(file.text + start, "\r\n");
        snippet line = trim(cx, &file, start, end);
        size_t length = comment_start(&line),
               equals = (size_t)(scan_outside_brackets(line.text, "=") - line.text);
        if (!length) continue;
        if (equals >= length) fail(cx, line.start, "expected a setting, like `name=value`");
        PUSH(cx, c->settings->given, split(cx, &line, equals, length, folder));
    }
}

cpn_status cpn_settings_read(cpn_settings *settings, const char *path, cpn_error **error) {
    return make_call(read_file, (call){.settings = settings, .name = path}, error);
}

/* ---- Tables ---- */

static cpn_column copy_column(context *cx, const call *c, size_t index) {
    const cpn_column *column = &c->table.columns[index];
    size_t rows = c->table.row_count;
    if (!rows) return (cpn_column){0};
    if ((column->integers != NULL) + (column->reals != NULL) + (column->strings != NULL) != 1)
        fail(cx, NOWHERE,
             "column %zu of the table for `%s` must have exactly one of integers, reals and strings",
             index + 1, c->name);
    if (column->integers)
        return (cpn_column){.integers = duplicate(cx, column->integers, rows, sizeof(int64_t))};
    if (column->reals) return (cpn_column){.reals = duplicate(cx, column->reals, rows, sizeof(double))};
    const char **strings = NEW_ARRAY(cx, const char *, rows);
    for (size_t row = 0; row < rows; row++) {
        if (!column->strings[row])
            fail(cx, NOWHERE, "row %zu, column %zu of the table for `%s` is NULL", row + 1, index + 1,
                 c->name);
        strings[row] = text_copy(cx, column->strings[row], strlen(column->strings[row]));
    }
    return (cpn_column){.strings = strings};
}

static void set_table(void *argument) {
    const call *c = argument;
    context *cx = &c->settings->cx;
    cpn_column *columns = NEW_ARRAY(cx, cpn_column, c->table.column_count);
    for (size_t i = 0; i < c->table.column_count; i++) columns[i] = copy_column(cx, c, i);
    setting_table copy = {columns, c->table.column_count, c->table.row_count};
    setting s = from_caller(cx, c->name, text_format(cx, "<table of %zu rows>", copy.row_count));
    s.table = duplicate(cx, &copy, 1, sizeof copy);
    PUSH(cx, c->settings->given, s);
}

cpn_status cpn_settings_set_table(cpn_settings *settings, const char *name, const cpn_column *columns,
                                  size_t column_count, size_t row_count, cpn_error **error) {
    return make_call(set_table, (call){settings, name, NULL, {columns, column_count, row_count}}, error);
}

/* ---- For a net ---- */

static const source *copy_source(context *cx, const source *from) {
    source *copy = duplicate(cx, from, 1, sizeof *from);
    copy->name = text_copy(cx, from->name, strlen(from->name));
    copy->text = text_copy(cx, from->text, from->length);
    return copy;
}

static snippet copy_snippet(context *cx, const snippet *from, const source *in) {
    return (snippet){text_copy(cx, from->text, from->length), from->length, {in, from->start.offset}, NULL};
}

setting *settings_copy(context *cx, const cpn_settings *settings) {
    setting *copies = NEW_ARRAY(cx, setting, settings->given.count);
    const source *original = NULL, *copy = NULL;
    for (size_t i = 0; i < settings->given.count; i++) {
        const setting *s = &settings->given.items[i];
        if (s->path.start.source != original) {
            original = s->path.start.source;
            copy = copy_source(cx, original);
        }
        copies[i] = (setting){.path = copy_snippet(cx, &s->path, copy),
                              .value = copy_snippet(cx, &s->value, copy),
                              .table = s->table,
                              .folder = s->folder};
    }
    return copies;
}

static uint64_t hash_string(uint64_t hash, const char *string) {
    return XXH3_64bits_withSeed(string, strlen(string) + 1, hash);
}

static uint64_t hash_column(uint64_t hash, const cpn_column *column, size_t rows) {
    if (column->integers) return XXH3_64bits_withSeed(column->integers, rows * sizeof(int64_t), hash);
    if (column->reals) return XXH3_64bits_withSeed(column->reals, rows * sizeof(double), hash);
    for (size_t row = 0; row < rows; row++) hash = hash_string(hash, column->strings[row]);
    return hash;
}

uint64_t setting_fingerprint(const setting *s, uint64_t hash) {
    hash = hash_string(hash_string(hash, s->path.text), s->value.text);
    for (size_t k = 0; s->table && k < s->table->column_count; k++)
        hash = hash_column(hash, &s->table->columns[k], s->table->row_count);
    return hash;
}

uint64_t settings_fingerprint(const cpn_settings *settings) {
    uint64_t hash = settings->seed;
    for (size_t i = 0; i < settings->given.count; i++)
        hash = setting_fingerprint(&settings->given.items[i], hash);
    return hash;
}

static bool is_numeral(const char *value) {
    char *end = NULL;
    return *value && strchr("0123456789.-", *value) && !isnan(strtod(value, &end)) && !*end;
}

const char *settings_outline(context *cx, const cpn_settings *settings) {
    text outline = {.cx = cx};
    for (size_t i = 0; i < settings->folders.count; i++)
        text_printf(&outline, "%s\n", settings->folders.items[i]);
    for (size_t i = 0; i < settings->given.count; i++) {
        const setting *s = &settings->given.items[i];
        bool is_data = s->table || is_numeral(s->value.text);
        text_printf(&outline, "%s\n%s=%s\n", s->folder, s->path.text, is_data ? "" : s->value.text);
    }
    return text_string(&outline);
}
