/* cpnoc merge */
#include "commands/command.h"
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "sweep/outcome.h"
#include "sweep/study.h"

#include <stdlib.h>
#include <string.h>

enum { MOST_NAMED = 10 };

/* Where shards overlap, a point that finished wins over one that failed. */
static cpn_status take_point(study *s, size_t point, char *outcome) {
    bool is_better = outcome && s->spool.entries[point].state != POINT_FINISHED;
    cpn_status status = is_better ? spool_put(&s->spool, point, outcome) : CPN_OK;
    free(outcome);
    return status;
}

static cpn_status take_folder(study *s, const char *folder) {
    cpn_status status = CPN_OK;
    for (size_t point = 0; status == CPN_OK && point < s->grid.point_count; point++)
        if (s->spool.entries[point].state != POINT_FINISHED)
            status = take_point(s, point, folder_read_point(s, folder, point));
    return status;
}

static cpn_status take_entry(study *s, const char *path, const json_t *position, json_t *entry) {
    size_t point = grid_point(&s->grid, position);
    char *outcome = point < s->grid.point_count ? outcome_of_stored(entry) : NULL;
    return outcome ? take_point(s, point, outcome) : complain("`%s` has a point that is damaged", path);
}

static cpn_status take_document(study *s, const char *path, const json_t *document) {
    const json_t *points = json_object_get(document, "points"), *failed = json_object_get(document, "failed");
    cpn_status status = CPN_OK;
    for (size_t i = 0; status == CPN_OK && i < json_array_size(points); i++)
        status = take_entry(s, path, json_array_get(json_object_get(document, "positions"), i),
                            json_array_get(points, i));
    for (size_t i = 0; status == CPN_OK && i < json_array_size(failed); i++)
        status = take_entry(s, path, json_object_get(json_array_get(failed, i), "position"),
                            json_array_get(failed, i));
    return status;
}

static cpn_status adopt(study *s, const char *path, const json_t *description) {
    s->net = new_string("%s", document_get_string(description, "net"));
    s->fingerprint = new_string("%s", document_get_string(description, "fingerprint"));
    if (!grid_restore(&s->grid, json_object_get(description, "swept")))
        return complain("the `swept` of `%s` is damaged", path);
    return spool_open(&s->spool, s->grid.point_count);
}

static cpn_status take_shard(study *s, const char *path) {
    json_t *description = folder_read_description(path);
    if (!description) return CPN_BAD_INPUT;
    cpn_status status = s->fingerprint ? CPN_OK : adopt(s, path, description);
    if (status == CPN_OK && strcmp(s->fingerprint, document_get_string(description, "fingerprint")) != 0) {
        complain("`%s` and `%s` are not shards of one sweep", s->given->paths.items[0], path);
        status = complain_further(
            "they differ in the net's files, the settings, the flags or the version of cpnoc");
    }
    if (status == CPN_OK)
        status = json_object_get(description, "points") ? take_document(s, path, description)
                                                        : take_folder(s, path);
    json_decref(description);
    return status;
}

static cpn_status tell_missing(const study *s) {
    size_t missing = s->spool.counts[POINT_MISSING];
    if (!missing) return CPN_OK;
    complain("%zu of the %zu points %s missing", missing, s->grid.point_count, missing == 1 ? "is" : "are");
    for (size_t point = 0, named = 0; point < s->grid.point_count && named < MOST_NAMED; point++) {
        if (s->spool.entries[point].state != POINT_MISSING) continue;
        char *label = grid_label(&s->grid, point, NULL);
        complain_further("point %zu: %s", point + 1, label);
        free(label);
        named++;
    }
    if (missing > MOST_NAMED) complain_further("and %zu more", missing - MOST_NAMED);
    return complain_further("shard I of N has the points I, I + N, I + 2N and so on");
}

static cpn_status merge(const options *given) {
    if (!given->paths.count) {
        complain("no shards given");
        return complain_further("name the folders of `cpnoc sweep --shard I/N --out DIR`");
    }
    study s = study_new(given);
    cpn_status status = deliver_prepare(&s);
    for (size_t i = 0; status == CPN_OK && i < given->paths.count; i++)
        status = take_shard(&s, given->paths.items[i]);
    if (status == CPN_OK) {
        study_note_points(&s);
        status = analysis_prepare(&s);
    }
    if (status == CPN_OK) {
        status = deliver(&s);
        if (tell_missing(&s) != CPN_OK) status = CPN_BAD_INPUT;
    }
    study_free(&s);
    return status;
}

const command merge_command = {
    .name = "merge",
    .operands = "SHARD ...",
    .summary = "Join the shards of a sweep.",
    .description =
        "Gives the results of a whole sweep from its shards. Each is the folder of `cpnoc sweep --out`, or a "
        "file with what `cpnoc sweep --shard I/N --json` printed. Shards of different sweeps are refused. If "
        "points are missing it gives the rest, and names them. For a full report, run the shards with "
        "--details.",
    .examples = (const char *const[]){"results --csv study.csv", NULL},
    .flag_groups = FLAGS_PATHS | FLAGS_STUDY | FLAGS_JSON,
    .perform = merge,
};
