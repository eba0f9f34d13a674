/* Reading a file of any kind into the table of library/priority/meters.xml, four bytes to a word. */
#include "running/payload.h"

#include "cli/clobber.h"
#include "common/allocate.h"
#include "common/complain.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_PAYLOAD_BYTES = 16 << 20, WORD_BYTES = 4 };

char *payload_path(const cpn_settings *settings) {
    const char *folder = "", *name = cpn_settings_get(settings, "payload", &folder);
    if (!name) return NULL;
    size_t length = strlen(name);
    if (length >= 2 && *name == '"' && name[length - 1] == '"') {
        name++;
        length -= 2;
    }
    if (!length || (length == strlen("random") && strncmp(name, "random", length) == 0)) return NULL;
    if (*name == '/') folder = "";
    return new_string("%s%s%.*s", folder, *folder ? "/" : "", (int)length, name);
}

bool payload_suits(const cpn_net_info *net) {
    int found = 0;
    for (size_t i = 0; i < net->parameter_count; i++)
        found += strcmp(net->parameters[i]->name, "payload") == 0 ||
                 strcmp(net->parameters[i]->name, "capacitance") == 0;
    return found == 2;
}

/* `bytes` has room for one more than the limit. */
static cpn_status read_bytes(const char *path, unsigned char *bytes, size_t *count) {
    FILE *file = fopen(path, "rb");
    if (file) *count = fread(bytes, 1, MAX_PAYLOAD_BYTES + 1, file);
    int cause = !file || ferror(file) ? errno : 0;
    if (file) fclose(file);
    exit_if_out_of_memory(cause);
    if (cause) {
        complain("cannot read the payload `%s`: %s", path, strerror(cause));
        return complain_further("`payload` is `random`, or names a file");
    }
    if (!*count) return complain("the payload `%s` is empty", path);
    if (*count <= MAX_PAYLOAD_BYTES) return CPN_OK;
    complain("the payload `%s` has more than %d MiB, which is the limit", path, MAX_PAYLOAD_BYTES >> 20);
    complain_further("a payload repeats, so give a part of it");
    return CPN_LIMIT;
}

static cpn_status set_words(cpn_settings *settings, const unsigned char *bytes, size_t byte_count) {
    size_t count = (byte_count + WORD_BYTES - 1) / WORD_BYTES;
    int64_t *words = new_array(count, sizeof *words);
    for (size_t i = 0; i < byte_count; i++)
        words[i / WORD_BYTES] |= (int64_t)bytes[i] << 8 * (i % WORD_BYTES);
    cpn_error *error = NULL;
    cpn_status status =
        cpn_settings_set_table(settings, "payload_words", &(cpn_column){.integers = words}, 1, count, &error);
    free(words);
    return complain_if_failed(status, &error);
}

cpn_status payload_install(cpn_settings *settings, const char *path) {
    unsigned char *bytes = new_array(MAX_PAYLOAD_BYTES + 1, 1);
    size_t count = 0;
    clobber_note(path);
    cpn_status status = read_bytes(path, bytes, &count);
    if (status == CPN_OK) status = set_words(settings, bytes, count);
    free(bytes);
    return status;
}
