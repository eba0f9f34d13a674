/* The primitives behind TextIO. A model sees the files that it has written itself, and behind them its
 * folder. */
#include "backend/model_files.h"
#include "backend/primitive_table.h"
#include "base/encoding.h"
#include "base/file.h"
#include "ml/program.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define WRITING_RULE "a model writes only below its output folder, by names relative to that"

static const ml_program *program_of(const machine *m) { return m->program; }

/* No handler catches it: a model must not take a refusal for a missing file. */
static bool refuse(machine *m, const char *verb, word name, const char *cause, const char *rule) {
    char message[2 * MAX_MODEL_PATH];
    (void)snprintf(message, sizeof message, "cannot %s `%.*s`: %s%s%s", verb, MAX_MODEL_PATH,
                   string_bytes(name), cause, *rule ? "\n" : "", rule);
    rt_raise(m, FAULT_MESSAGE);
    give_string(m, &m->exception[1], message, strlen(message));
    return false;
}

/* ---- Reading ---- */

typedef struct finding {
    model_path path;
    model_find_result result;
    const model_file *own; /* or else: */
    char real[PATH_MAX];
} finding;

static bool find(machine *m, word name, finding *f) {
    enum { SYSTEM_CALL_STEPS = 1000 };
    spend(m, SYSTEM_CALL_STEPS);
    const char *refusal = model_path_read(&f->path, string_bytes(name), string_length(name));
    if (refusal) return refuse(m, "read", name, refusal, MODEL_READING_RULE);
    f->own = model_files_find(m->files ? m->files : program_of(m)->loaded_files, &f->path);
    f->result =
        f->own ? MODEL_FILE_FOUND : model_folder_find(&program_of(m)->world->folder, &f->path, f->real);
    return f->result != MODEL_FILE_OUTSIDE || refuse(m, "read", name, MODEL_LINK_REFUSAL, MODEL_READING_RULE);
}

/* Gives a model_find_result. */
static bool file_read_kind(machine *m, const word *in, word *out) {
    finding f;
    return find(m, in[0], &f) && give_word(out, f.result);
}

static bool read_exactly(const char *path, char *bytes, size_t length) {
    int descriptor = open(path, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0) return false;
    size_t done = 0;
    while (done < length) {
        ssize_t count = read(descriptor, bytes + done, length - done);
        if (count > 0) done += (size_t)count;
        else if (count == 0 || errno != EINTR) break;
    }
    close(descriptor);
    return done == length;
}

typedef struct decoding {
    context scratch;
    source file;
    machine *m;
    word *string;
    bool given;
} decoding;

static void decode(void *argument) {
    decoding *d = argument;
    bool guessed = false;
    encoding_decode(&d->scratch, &d->file, &guessed);
}

static void give_decoded(void *argument) {
    decoding *d = argument;
    bool is_text = attempt(&d->scratch, decode, d);
    if (!is_text && d->scratch.error.status == CPN_LIMIT) fail_memory(d->m->owner);
    bool is_changed = is_text && d->file.text != string_bytes(*d->string);
    d->given = !is_changed || give_string(d->m, d->string, d->file.text, d->file.length);
}

/* Text is read like any other file of the user's. What is no text stays as it is. */
static bool recode(machine *m, word *string) { // NOLINT(readability-non-const-parameter)
    decoding d = {
        .file = {.text = string_bytes(*string), .length = string_length(*string)}, .m = m, .string = string};
    bool done = attempt(m->owner, give_decoded, &d);
    context_close(&d.scratch);
    if (!done) fail_again(m->owner);
    return d.given;
}

static void end_lines_in_newlines(word string) {
    char *bytes = string_bytes(string);
    size_t length = string_length(string), kept = 0;
    for (size_t i = 0; i < length; i++)
        if (bytes[i] != '\r' || bytes[i + 1] != '\n')
            bytes[kept++] = (char)(bytes[i] == '\r' ? '\n' : bytes[i]);
    memset(bytes + kept, 0, length - kept);
    word_object(string)[1] = (word)kept;
}

/* Gives (whether it could be read, all that is in it). */
static bool file_read_whole(machine *m, const word *in, word *out) {
    finding f;
    struct stat status;
    if (!find(m, in[0], &f)) return false;
    out[0] = f.own || (f.result == MODEL_FILE_FOUND && stat(f.real, &status) == 0);
    if (!out[0]) return give_string(m, out + 1, "", 0);
    size_t length = f.own ? f.own->length : (size_t)status.st_size;
    if (length > MAX_FILE_BYTES || (f.own && !f.own->is_whole))
        return refuse(m, "read", in[0],
                      "it is too large: a file may have 64 MB, and a model's own 256 MB in all", "");
    if (!give_string(m, out + 1, f.own ? f.own->bytes : NULL, length)) return false;
    if (f.own) return true;
    out[0] = read_exactly(f.real, string_bytes(out[1]), length);
    if (!out[0]) return true;
    const model_files *files = m->files;
    if (files && files->loading)
        model_folder_note(files->cx, files->loading, &f.path, string_bytes(out[1]), length);
    if (!recode(m, out + 1)) return false;
    end_lines_in_newlines(out[1]);
    return true;
}

/* ---- Writing ---- */

/* (name, whether to append) gives the file's index. */
static bool file_write_open(machine *m, const word *in, word *out) {
    model_path path;
    const char *refusal = model_path_read(&path, string_bytes(in[0]), string_length(in[0]));
    if (refusal) return refuse(m, "write", in[0], refusal, WRITING_RULE);
    if (!path.text[0]) return refuse(m, "write", in[0], "that names no file", "");
    if (path.text[0] == '.' || strstr(path.text, "/."))
        return refuse(m, "write", in[0], "a model cannot write hidden files or folders", "");
    m->changes++;
    return give_word(out, m->files ? (word)model_files_open(m->files, &path, in[1]) : 0);
}

/* (index, text) */
static bool file_write(machine *m, const word *in, word *out) { // NOLINT(readability-non-const-parameter)
    (void)out;
    m->changes++;
    spend(m, string_length(in[1]) / ITEMS_IN_STEP);
    if (m->files) model_files_write(m->files, (size_t)in[0], string_bytes(in[1]), string_length(in[1]));
    return true;
}

static bool model_name(machine *m, const word *in, word *out) {
    const char *name = program_of(m)->world->folder.model_name;
    (void)in;
    return give_string(m, out, name ? name : "", name ? strlen(name) : 0);
}

const primitive primitives_for_files[] = {
    {"file_read_kind", file_read_kind},   {"file_read_whole", file_read_whole},
    {"file_write_open", file_write_open}, {"file_write", file_write},
    {"model_name", model_name},           {NULL, NULL},
};
