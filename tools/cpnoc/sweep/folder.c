/* Stored results. DIR/sweep.json describes the last sweep that started there, and each of its points is the
 * file DIR/points-FINGERPRINT/NUMBER.json, which appears whole or not at all. So sweeps never touch each
 * other's points, and shards can share a folder. */
#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"
#include "results/results.h"
#include "sweep/outcome.h"
#include "sweep/study.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#define DESCRIPTION "sweep.json"

enum { STORED_FORMAT = 1, FINGERPRINT_DIGITS = 16 };

static bool has_our_format(const json_t *stored) {
    return json_integer_value(json_object_get(stored, "format")) == STORED_FORMAT;
}

static char *point_name(const study *s, size_t point) {
    return new_string("points-%s/%zu.json", s->fingerprint, point);
}

/* A shell or an editor on Windows may have saved it again. Plain UTF-8 is tried first, as that may be of any
 * size. */
static json_t *read_json(const char *path, json_error_t *problem) {
    struct stat found;
    bool is_regular = stat(path, &found) == 0 && S_ISREG(found.st_mode);
    FILE *file = fopen(path, "re");
    if (!file) {
        exit_if_out_of_memory(errno);
        *problem = (json_error_t){0};
        snprintf(problem->text, sizeof problem->text, "%s", strerror(errno));
        return NULL;
    }
    json_t *content = json_loadf(file, 0, problem);
    fclose(file);
    char *text = NULL;
    bool guessed = false;
    if (!content && is_regular && cpn_read_text(path, &text, &guessed, NULL) == CPN_LIMIT) must_exist(NULL);
    if (text && !guessed) content = json_loads(text, 0, problem);
    free(text);
    return content;
}

static json_t *read_in(const char *folder, const char *name) {
    char *path = new_string("%s/%s", folder, name);
    json_t *content = read_json(path, &(json_error_t){0});
    free(path);
    return content;
}

/* ---- The description ---- */

static json_t *description_of(const study *s) {
    return json_pack("{si so sO ss}", "format", STORED_FORMAT, "net", document_string(s->net), "swept",
                     s->grid.swept, "fingerprint", s->fingerprint);
}

/* It becomes part of a path. */
static bool has_fingerprint(const json_t *description) {
    const char *fingerprint = document_get_string(description, "fingerprint");
    return strspn(fingerprint, "0123456789abcdef") == FINGERPRINT_DIGITS && !fingerprint[FINGERPRINT_DIGITS];
}

static void explain_refusal(const char *path, const char *file, const json_t *found,
                            const json_error_t *problem) {
    if (json_integer_value(json_object_get(found, "format")) > STORED_FORMAT) {
        complain("`%s` is in a later format than this cpnoc reads", path);
        return;
    }
    complain("`%s` holds no stored sweep", path);
    if (!found && problem->line > 0)
        complain_further("%s:%d:%d: %s", file, problem->line, problem->column, problem->text);
    else if (!found) complain_further("%s: %s", file, problem->text);
    complain_further(
        "give the folder of `cpnoc sweep --out`, or what `cpnoc sweep --shard I/N --json` printed");
}

json_t *folder_read_description(const char *path) {
    struct stat found;
    if (stat(path, &found) != 0) {
        complain("cannot read `%s`: %s", path, strerror(errno));
        return NULL;
    }
    char *file = new_string("%s%s", path, S_ISDIR(found.st_mode) ? "/" DESCRIPTION : "");
    json_error_t problem;
    json_t *description = read_json(file, &problem);
    bool is_sound = has_our_format(description) && has_fingerprint(description);
    if (!is_sound) explain_refusal(path, file, description, &problem);
    if (!is_sound) json_decref(description);
    free(file);
    return is_sound ? description : NULL;
}

static cpn_status write_description(const study *s) {
    output out;
    cpn_status status = output_prepare(&out, s->given->out, DESCRIPTION);
    if (status == CPN_OK) status = output_open(&out);
    if (status == CPN_OK) {
        json_t *description = description_of(s);
        document_write(description, out.stream);
        fputc('\n', out.stream);
        json_decref(description);
        status = output_close(&out);
    }
    output_free(&out);
    return status;
}

/* ---- Points ---- */

cpn_status folder_store(const study *s, size_t point, const char *outcome) {
    char *name = point_name(s, point);
    output out;
    cpn_status status = output_prepare(&out, s->given->out, name);
    if (status == CPN_OK) status = output_open(&out);
    if (status == CPN_OK) {
        bool failed = outcome_is_failure(outcome);
        fprintf(out.stream, "{\"format\": %d, \"fingerprint\": \"%s\", \"point\": %zu, \"%s\": %s}\n",
                STORED_FORMAT, s->fingerprint, point, failed ? "failure" : "document",
                failed ? outcome : outcome_whole(outcome));
        status = output_close(&out);
    }
    output_free(&out);
    free(name);
    return status;
}

static json_t *read_point(const study *s, const char *folder, size_t point) {
    char *name = point_name(s, point);
    json_t *stored = read_in(folder, name);
    free(name);
    if (has_our_format(stored) && strcmp(document_get_string(stored, "fingerprint"), s->fingerprint) == 0 &&
        document_get_real(stored, "point") == (double)point)
        return stored;
    json_decref(stored);
    return NULL;
}

char *folder_read_point(const study *s, const char *folder, size_t point) {
    json_t *stored = read_point(s, folder, point), *failure = json_object_get(stored, "failure");
    char *outcome = outcome_of_stored(failure ? failure : json_object_get(stored, "document"));
    json_decref(stored);
    return outcome;
}

/* ---- Resuming. A point that failed is tried again, as the machine may have been to blame. ---- */

static cpn_status resume_point(study *s, size_t point, size_t *lacking_details) {
    json_t *stored = read_point(s, s->given->out, point), *document = json_object_get(stored, "document");
    bool lacks_details = document && s->given->details && !json_object_get(document, "stretches");
    if (!s->given->details) results_drop_details(document);
    char *outcome = lacks_details ? NULL : outcome_of_stored(document);
    cpn_status status = outcome ? spool_put(&s->spool, point, outcome) : CPN_OK;
    *lacking_details += lacks_details;
    free(outcome);
    json_decref(stored);
    return status;
}

/* A file of the user's that happens to have the description's name must not be lost. */
static cpn_status compare_description(const study *s) {
    char *path = new_string("%s/" DESCRIPTION, s->given->out);
    struct stat found;
    bool exists = stat(path, &found) == 0;
    free(path);
    json_t *earlier = exists ? read_in(s->given->out, DESCRIPTION) : NULL;
    cpn_status status = CPN_OK;
    if (exists && !(has_our_format(earlier) && has_fingerprint(earlier))) {
        complain("`%s` has a `" DESCRIPTION "` that is no stored sweep in this version's format",
                 s->given->out);
        status = complain_further("remove that file, or name another folder");
    } else if (exists && strcmp(document_get_string(earlier, "fingerprint"), s->fingerprint) != 0) {
        complain_mildly("note",
                        "the net, its settings or the flags have changed since the last sweep in `%s`, so "
                        "its points are not used",
                        s->given->out);
    }
    json_decref(earlier);
    return status;
}

cpn_status folder_resume(study *s) {
    char *points = new_string("%s/points-%s", s->given->out, s->fingerprint);
    size_t lacking_details = 0;
    cpn_status status = compare_description(s);
    if (status == CPN_OK) status = output_make_folder(points);
    if (status == CPN_OK) status = write_description(s);
    free(points);
    for (size_t point = s->shard; status == CPN_OK && point < s->grid.point_count; point += s->shard_count)
        status = resume_point(s, point, &lacking_details);
    size_t found = s->spool.counts[POINT_FINISHED];
    if (found)
        complain_mildly("note", "resuming with %zu point%s from `%s`", found, numeral_plural(found),
                        s->given->out);
    if (lacking_details)
        complain_mildly("note", "running %zu stored point%s again, for the details", lacking_details,
                        numeral_plural(lacking_details));
    return status;
}
