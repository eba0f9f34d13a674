#include "running/model_output.h"

#include "common/allocate.h"
#include "common/complain.h"
#include "common/terminal.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <xxhash.h>

enum { MOST_NAME_BYTES = 200, MOST_LISTED = 10 };

void model_output_warn(const cpn_net_info *net, const options *given) {
    if (net->writes_files && !given->out)
        complain_mildly("note", "what the model prints or writes to files is dropped; `--out DIR` keeps it");
}

static bool is_among(const arguments *all, const char *setting) {
    for (size_t i = 0; i < all->count; i++)
        if (strcmp(all->items[i], setting) == 0) return true;
    return false;
}

/* The settings that tell a point from the others, as the name of a folder that no other point has. */
static char *name_point(const options *given, const arguments *own) {
    char *name = new_string("%s", "");
    for (size_t i = 0; i < own->count; i++) {
        if (is_among(&given->settings, own->items[i])) continue;
        if (*name) extend_string(&name, ",");
        for (const unsigned char *c = (const unsigned char *)own->items[i]; *c; c++)
            if ((*c < 0x80 && isalnum(*c)) || strchr("=._-", *c)) extend_string(&name, "%c", *c);
            else extend_string(&name, "%%%02X", *c);
    }
    if (strlen(name) <= MOST_NAME_BYTES) return name;
    char *shorter =
        new_string("%.*s+%016" PRIx64, MOST_NAME_BYTES, name, (uint64_t)XXH3_64bits(name, strlen(name)));
    free(name);
    return shorter;
}

char *model_output_folder(const options *given, const arguments *own, size_t replication) {
    if (!given->out) return NULL;
    char *point = name_point(given, own),
         *folder = new_string("%s/files%s%s", given->out, *point ? "/" : "", point);
    if (replication) extend_string(&folder, "/replication-%zu", replication);
    free(point);
    return folder;
}

bool model_output_print(const cpn_net_info *net, const cpn_run *run, const options *given, const char *gap) {
    if (!given->out || !net->writes_files || (run && !cpn_run_output_file(run, 0))) return false;
    fputs(gap, stdout);
    if (!run) terminal_line(stdout, STYLE_PLAIN, "The model's own files are below %s/files", given->out);
    for (size_t i = 0; run && i <= MOST_LISTED && cpn_run_output_file(run, i); i++)
        if (i < MOST_LISTED)
            terminal_line(stdout, STYLE_PLAIN, "Wrote %s/%s", given->out, cpn_run_output_file(run, i));
        else terminal_line(stdout, STYLE_PLAIN, "Wrote more files below %s", given->out);
    return true;
}
