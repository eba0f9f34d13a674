#include "cli/clobber.h"

#include "common/complain.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

static struct {
    struct identity {
        dev_t device;
        ino_t number;
    } * inputs;
    size_t count;
    bool spares_mapping, replaces_file;
} known;

static bool is_regular(const char *path, struct stat *file) {
    return path && stat(path, file) == 0 && S_ISREG(file->st_mode);
}

static bool is_input(const struct stat *file) {
    for (size_t i = 0; i < known.count; i++)
        if (known.inputs[i].device == file->st_dev && known.inputs[i].number == file->st_ino) return true;
    return false;
}

void clobber_note(const char *path) {
    struct stat file;
    if (!is_regular(path, &file) || is_input(&file)) return;
    known.inputs = grow_array(known.inputs, known.count, sizeof *known.inputs);
    known.inputs[known.count++] = (struct identity){file.st_dev, file.st_ino};
}

void clobber_note_mapping(const char *path) {
    if (known.spares_mapping) clobber_note(path);
}

bool clobber_is_possible(void) { return known.replaces_file; }

cpn_status clobber_check_output(const char *path) {
    struct stat file;
    if (!is_regular(path, &file)) return CPN_OK;
    known.replaces_file = true;
    return is_input(&file) ? complain("`%s` is an input of this command, so no output may replace it", path)
                           : CPN_OK;
}

/* ---- The command line ---- */

/* The whole value, and each item of a sweep's list. */
static void note_value(const char *value) {
    clobber_note(value);
    for (size_t length = 0; *value; value += length + (value[length] == ',')) {
        length = strcspn(value, ",");
        char *item = new_string("%.*s", (int)length, value);
        clobber_note(item);
        free(item);
    }
}

static void note_given(const options *given) {
    for (size_t i = 0; i < given->settings.count; i++) {
        const char *setting = given->settings.items[i];
        if (known.spares_mapping || strncmp(setting, "mapping=", strlen("mapping=")) != 0)
            note_value(strchr(setting, '=') + 1);
    }
    clobber_note(given->operand);
    for (size_t i = 0; i < given->params.count; i++) clobber_note(given->params.items[i]);
    for (size_t i = 0; i < given->paths.count; i++) clobber_note(given->paths.items[i]);
}

/* A relative name is inside `folder`, unless that is NULL. */
static cpn_status check_output(const char *folder, const char *name) {
    if (!name) return CPN_OK;
    char *path = folder && *name != '/' ? new_string("%s/%s", folder, name) : new_string("%s", name);
    cpn_status status = clobber_check_output(path);
    free(path);
    return status;
}

cpn_status clobber_check(const options *given, unsigned groups) {
    const char *ending = given->trace ? strrchr(given->trace, '.') : NULL;
    if (ending && strcasecmp(ending, ".csv") == 0) {
        complain("`--trace` writes firings as JSON Lines, and would do so to `%s`", given->trace);
        return complain_further("to replay a file of messages, give the setting `trace=%s`", given->trace);
    }
    known.spares_mapping = !(groups & FLAGS_MAPPING);
    note_given(given);
    const char *const outputs[] = {given->csv, given->report, given->trace, given->graph};
    cpn_status status = check_output(NULL, given->out);
    for (size_t i = 0; status == CPN_OK && i < sizeof outputs / sizeof *outputs; i++)
        status = check_output(given->out, outputs[i]);
    for (size_t i = 0; status == CPN_OK && i < given->heatmaps.count; i++) {
        const char *sign = strchr(given->heatmaps.items[i], '=');
        if (sign) status = check_output(given->out, sign + 1);
    }
    return status;
}
