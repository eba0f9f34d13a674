#include "sweep/outcome.h"

#include "common/allocate.h"
#include "common/document.h"

#include <stdlib.h>
#include <string.h>

static const char failure_start[] = "{\"status\"";

static json_t *head_of(json_t *document) {
    json_t *head = json_copy(document), *monitors = json_object(), *monitor = NULL;
    const char *name = NULL;
    json_object_foreach(json_object_get(document, "monitors"), name, monitor) {
        json_t *brief = json_copy(monitor);
        json_object_del(brief, "instances");
        json_object_del(brief, "series");
        json_object_del(brief, "histogram");
        json_object_set_new(monitors, name, brief);
    }
    json_object_del(head, "stretches");
    json_object_del(head, "workload");
    document_set(head, "monitors", monitors);
    return head;
}

char *outcome_of_document(json_t *document, bool keep_whole) {
    char *outcome = NULL;
    size_t length = 0;
    FILE *stream = must_exist(open_memstream(&outcome, &length));
    json_t *head = head_of(document);
    document_write(head, stream);
    json_decref(head);
    fputc('\n', stream);
    if (keep_whole) document_write(document, stream);
    bool is_whole = !ferror(stream);
    return must_exist(fclose(stream) == 0 && is_whole ? outcome : NULL);
}

char *outcome_of_failure(cpn_status status, const char *error) {
    json_t *head = json_pack("{si so}", "status", (int)status, "error", document_string(error));
    char *outcome = must_exist(json_dumps(head, 0));
    json_decref(head);
    return outcome;
}

json_t *outcome_head(const char *outcome) {
    return must_exist(json_loadb(outcome, strcspn(outcome, "\n"), 0, NULL));
}

bool outcome_is_failure(const char *outcome) {
    return strncmp(outcome, failure_start, strlen(failure_start)) == 0;
}

const char *outcome_whole(const char *outcome) {
    const char *end = strchr(outcome, '\n');
    return end ? end + 1 : "";
}

char *outcome_of_stored(json_t *stored) {
    json_int_t status = json_integer_value(json_object_get(stored, "status"));
    if (status >= CPN_FAILED && status <= CPN_LIMIT)
        return outcome_of_failure((cpn_status)status, document_get_string(stored, "error"));
    bool is_run = json_is_object(json_object_get(stored, "monitors")) && !json_object_get(stored, "status");
    return is_run ? outcome_of_document(stored, true) : NULL;
}
