#include "sweep/replicate.h"

#include "common/complain.h"
#include "common/document.h"
#include "sweep/deal.h"
#include "sweep/outcome.h"
#include "sweep/sources.h"

#include <stdlib.h>

typedef struct replication {
    const options *given;
    sources files;
    json_t *document;
} replication;

static json_t *describe(void *user, size_t point) {
    const arguments *given = &((replication *)user)->given->settings;
    json_t *settings = json_array();
    (void)point;
    for (size_t i = 0; i < given->count; i++) document_append(settings, json_string_nocheck(given->items[i]));
    return settings;
}

static cpn_status keep(void *user, size_t point, const char *outcome) {
    replication *r = user;
    (void)point;
    if (!outcome_is_failure(outcome)) {
        r->document = must_exist(json_loads(outcome_whole(outcome), 0, NULL));
        return sources_check(&r->files);
    }
    json_t *head = outcome_head(outcome);
    cpn_status status = (cpn_status)json_integer_value(json_object_get(head, "status"));
    complain_in_lines(document_get_string(head, "error"));
    json_decref(head);
    return status;
}

cpn_status replicate(const cpn_net *net, const workload *w, const options *given, results *r) {
    replication job = {.given = given};
    cpn_status status = sources_add_given(&job.files, given);
    if (status == CPN_OK) status = sources_add_net(&job.files, cpn_net_describe(net));
    if (status == CPN_OK) {
        crew *workers = crew_new(given, NULL);
        status = deal(workers, given, &(agenda){1, 1, 1, true, true, describe, keep, &job});
        crew_free(workers);
    }
    sources_free(&job.files);
    if (status == CPN_OK && !job.document) {
        complain("interrupted before the first replication had ended");
        status = CPN_LIMIT;
    }
    if (status == CPN_OK) *r = results_of_pool(net, w, job.document);
    else json_decref(job.document);
    return status;
}
