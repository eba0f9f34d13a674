/* How well a run kept to the wall clock, for --realtime. */
#include "common/document.h"
#include "results/results.h"

json_t *results_pacing(const cpn_pacing *pacing) {
    json_t *object = json_object();
    document_set(object, "unit_seconds", document_real(pacing->unit_seconds));
    document_set(object, "model_seconds", document_real(pacing->model_seconds));
    document_set(object, "physical_seconds", document_real(pacing->physical_seconds));
    document_set(object, "late_mean", document_real(pacing->late_mean));
    document_set(object, "late_max", document_real(pacing->late_max));
    document_set(object, "windows", json_integer(pacing->windows));
    document_set(object, "missed", json_integer(pacing->missed));
    return object;
}

void results_print_pacing(const cpn_pacing *pacing, FILE *stream) {
    fprintf(stream,
            "Model time %.6g s, physical time %.6g s; at most %.3f ms late, and %s of %s window%s missed.\n",
            pacing->model_seconds, pacing->physical_seconds, 1e3 * pacing->late_max,
            numeral_grouped(pacing->missed).text, numeral_grouped(pacing->windows).text,
            numeral_plural((uint64_t)pacing->windows));
}
