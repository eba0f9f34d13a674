/* The end of a sweep or a merge: its files, what it prints, its complaints and its exit status. */
#include "common/complain.h"
#include "common/document.h"
#include "common/scratch.h"
#include "report/report.h"
#include "sweep/study.h"

#include <stdlib.h>

enum { MOST_SHOWN = 10 }; /* of failures, and of warnings */

static bool takes_stdout(const output *out) { return out->standard == stdout; }

cpn_status deliver_prepare(study *s) {
    const options *given = s->given;
    cpn_status status = given->report ? report_check() : CPN_OK;
    if (status == CPN_OK && given->out) status = output_make_folder(given->out);
    if (status == CPN_OK && given->csv) status = output_prepare(&s->table, given->out, given->csv);
    if (status == CPN_OK && given->report) status = output_prepare(&s->report, given->out, given->report);
    if (status != CPN_OK) return status;
    if (given->json + takes_stdout(&s->table) + takes_stdout(&s->report) > 1)
        return complain("only one output can go to standard output");
    return output_collides(&s->table, &s->report) ? complain("two outputs would go to `%s`", s->table.path)
                                                  : CPN_OK;
}

/* ---- Files ---- */

static cpn_status write_table(study *s) {
    cpn_status status = output_open(&s->table);
    if (status != CPN_OK) return status;
    study_write_csv(s, s->table.stream);
    return output_close(&s->table);
}

/* The report is made from the very text that --json prints. */
static json_t *read_back(const study *s) {
    FILE *file = scratch_file();
    if (!file) return NULL;
    study_write_json(s, file);
    json_t *document = fseek(file, 0, SEEK_SET) == 0 ? json_loadf(file, 0, NULL) : NULL;
    if (!document)
        complain("cannot write a temporary file for the report; name a folder with more room in `TMPDIR`");
    fclose(file);
    return document;
}

static cpn_status write_report(study *s) {
    json_t *document = read_back(s);
    cpn_status status = document ? output_open(&s->report) : CPN_BAD_INPUT;
    if (status == CPN_OK) {
        char *command = report_command(s->given->word_count, s->given->words);
        status = report_write(document, command, s->report.stream);
        if (status == CPN_OK) status = output_close(&s->report);
        else output_abandon(&s->report);
        free(command);
    }
    json_decref(document);
    return status;
}

static cpn_status first_of(cpn_status earlier, cpn_status later) {
    return earlier == CPN_OK ? later : earlier;
}

/* One file that fails loses neither the other nor the figures. */
static cpn_status write_all(study *s) {
    cpn_status status = s->table.path ? write_table(s) : CPN_OK;
    if (s->report.path) status = first_of(status, write_report(s));
    if (takes_stdout(&s->table) || takes_stdout(&s->report)) return status;
    if (s->given->json) study_write_json(s, stdout);
    else study_print(s);
    return first_of(status, output_finish_stdout());
}

/* ---- Complaints ---- */

static cpn_status tell_warnings(const study *s) {
    cpn_status status = CPN_OK;
    size_t count = 0;
    for (size_t point = 0; point < s->grid.point_count; point++) {
        json_t *head = spool_result(&s->spool, point), *warnings = json_object_get(head, "warnings");
        for (size_t i = 0; i < json_array_size(warnings); i++) {
            if (count++ >= MOST_SHOWN) continue;
            char *label = grid_label(&s->grid, point, NULL);
            complain_mildly("warning", "%s%s%s", label, *label ? ": " : "",
                            document_get_string(json_array_get(warnings, i), "message"));
            free(label);
        }
        if (study_warns(head, "imprecise")) status = CPN_LIMIT;
        json_decref(head);
    }
    if (count > MOST_SHOWN) complain_mildly("note", "`--json` has all %zu warnings", count);
    return status;
}

static cpn_status tell_failures(const study *s) {
    cpn_status status = CPN_OK;
    for (size_t point = 0, shown = 0; point < s->grid.point_count && shown < MOST_SHOWN; point++) {
        if (s->spool.entries[point].state != POINT_FAILED) continue;
        json_t *head = spool_head(&s->spool, point);
        char *label = grid_label(&s->grid, point, NULL);
        complain_in_lines(document_get_string(head, "error"));
        if (*label) complain_further("at the point %s", label);
        status = first_of(status, (cpn_status)json_integer_value(json_object_get(head, "status")));
        shown++;
        free(label);
        json_decref(head);
    }
    if (s->spool.counts[POINT_FAILED] > MOST_SHOWN)
        complain_mildly("note", "`--json` and `--csv` have the errors of all %zu points that failed",
                        s->spool.counts[POINT_FAILED]);
    return status;
}

cpn_status deliver(study *s) {
    spool_number(&s->spool);
    if (!s->given->json || s->table.path) study_note_points(s);
    analysis_find_front(s);
    cpn_status written = write_all(s), warned = tell_warnings(s);
    return first_of(written, first_of(tell_failures(s), warned));
}
