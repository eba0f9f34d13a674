/* cpnoc convert */
#include "cli/output.h"
#include "commands/command.h"
#include "common/complain.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "running/load.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

typedef struct destination {
    const char *folder, *original;
    cpn_status status;
    size_t count;
    char *last; /* the path of the last file */
} destination;

/* Whether `name` in the destination is the very file at `original`. */
static bool is_in_place(const destination *d, const char *name, const char *original) {
    char *path = new_string("%s/%s", d->folder, name);
    struct stat one, other;
    bool is_same = stat(path, &one) == 0 && stat(original, &other) == 0 && one.st_dev == other.st_dev &&
                   one.st_ino == other.st_ino;
    free(path);
    return is_same;
}

static bool write_file(const char *name, const char *text, void *user) {
    destination *d = user;
    output out = {0};
    if (!d->count) d->status = output_make_folder(d->folder);
    if (d->status == CPN_OK && is_in_place(d, name, d->original))
        d->status = complain("`%s` would replace the model itself; choose another folder", d->original);
    if (d->status == CPN_OK) d->status = output_prepare(&out, d->folder, name);
    if (d->status == CPN_OK) d->status = output_open(&out);
    if (d->status == CPN_OK) {
        (void)fputs(text, out.stream);
        d->status = output_close(&out);
        free(d->last);
        d->last = new_string("%s", out.path);
        d->count++;
    }
    output_free(&out);
    return d->status == CPN_OK;
}

static cpn_status copy_bytes(const char *from, output *out) {
    FILE *in = fopen(from, "rb");
    if (!in) exit_if_out_of_memory(errno);
    if (!in) return complain("cannot read `%s`: %s", from, strerror(errno));
    cpn_status status = output_open(out);
    if (status == CPN_OK) {
        char block[BUFSIZ];
        while (!feof(in) && !ferror(in))
            (void)fwrite(block, 1, fread(block, 1, sizeof block, in), out->stream);
        if (ferror(in)) output_abandon(out);
        status = ferror(in) ? complain("cannot read `%s`", from) : output_close(out);
    }
    (void)fclose(in);
    return status;
}

/* A model reads only below its own folder, so what its declarations read has to go with it. */
static cpn_status copy_data_file(destination *d, const char *name) {
    const char *original_end = strrchr(d->original, '/'), *name_end = strrchr(name, '/');
    char *from =
        new_string("%.*s%s", original_end ? (int)(original_end - d->original) + 1 : 0, d->original, name);
    char *folder = new_string("%s/%.*s", d->folder, name_end ? (int)(name_end - name) : 0, name);
    char *relative = new_string("./%s", name); /* so that `-` is a file too */
    output out = {0};
    cpn_status status = output_make_folder(folder);
    if (status == CPN_OK && !is_in_place(d, name, from)) {
        status = output_prepare(&out, d->folder, relative);
        if (status == CPN_OK) status = copy_bytes(from, &out);
    }
    d->count += out.written;
    output_free(&out);
    free(relative);
    free(folder);
    free(from);
    return status;
}

static cpn_status convert(const options *given) {
    if (given->settings.count)
        return complain("convert takes no settings; give them when you run its result");
    if (given->operand && (!given->out || !*given->out)) return complain("convert needs --out DIR");
    cpn_net *net;
    workload *w;
    cpn_status status = load_given_net(given, &net, &w);
    if (status != CPN_OK) return status;
    destination d = {.folder = given->out, .original = cpn_net_describe(net)->path};
    cpn_error *error = NULL;
    status = complain_if_failed(cpn_net_convert(net, write_file, &d, &error), &error);
    if (status == CPN_OK) status = d.status;
    const cpn_net_info *info = cpn_net_describe(net);
    for (size_t i = 0; status == CPN_OK && i < info->data_file_count; i++)
        status = copy_data_file(&d, info->data_files[i]);
    if (status == CPN_OK) {
        terminal_line(stdout, STYLE_PLAIN, "Wrote %zu file%s. The net is %s", d.count,
                      numeral_plural(d.count), d.last);
        status = output_finish_stdout();
    }
    free(d.last);
    workload_free(w);
    cpn_net_free(net);
    return status;
}

const command convert_command = {
    .name = "convert",
    .operands = "NET --out DIR",
    .summary = "Write a .cpn or PNML model as modules in our format.",
    .description =
        "Checks NET, and writes a module for each of its pages, one for its declarations and one for "
        "the functions of its monitors, and copies the files that its declarations read. The top module "
        "has the name of NET's file. Files of the same names are replaced.",
    .examples = (const char *const[]){"protocol.cpn --out protocol", NULL},
    .flag_groups = FLAGS_CONVERSION,
    .perform = convert,
};
