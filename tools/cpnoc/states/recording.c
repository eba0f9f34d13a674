/* Reading a trace file. */
#include "common/document.h"
#include "common/input.h"
#include "states/moves.h"

#include <stdlib.h>
#include <string.h>

static bool read_draws(const json_t *draws, cpn_move *move) {
    if (!draws) return true;
    move->draw_count = json_array_size(draws);
    cpn_number *numbers = new_array(move->draw_count + 1, sizeof *numbers);
    move->draws = numbers;
    for (size_t i = 0; i < move->draw_count; i++) {
        if (!json_is_number(json_array_get(draws, i))) return false;
        numbers[i] = document_to_number(json_array_get(draws, i));
    }
    return json_is_array(draws);
}

static bool add_move(recording *r, input *in, const json_t *document, size_t line) {
    const json_t *binding = json_object_get(document, "binding"),
                 *alternative = json_object_get(document, "alternative");
    r->moves = grow_array(r->moves, r->count, sizeof *r->moves);
    r->lines = grow_array(r->lines, r->count, sizeof *r->lines);
    r->lines[r->count] = line;
    cpn_move *move = &r->moves[r->count++];
    *move = (cpn_move){.transition = json_string_value(json_object_get(document, "transition")),
                       .binding = json_string_value(binding),
                       .alternative = (size_t)json_integer_value(alternative)};
    spot at = {line, 1};
    if (!move->transition) return input_fail(in, at, "a move needs the name of its `transition`");
    if (!*move->transition && r->count > 1)
        return input_fail(in, at, "only the first move may have no transition");
    if (binding && !move->binding) return input_fail(in, at, "`binding` must be a string");
    if (alternative && (!json_is_integer(alternative) || json_integer_value(alternative) < 0))
        return input_fail(in, at, "`alternative` must be a whole number from 0");
    return read_draws(json_object_get(document, "draws"), move) ||
           input_fail(in, at, "`draws` must be a list of numbers");
}

static bool add_document(recording *r, input *in, const json_t *document, size_t line) {
    if (!json_object_get(document, "verdict")) return add_move(r, in, document, line);
    const json_t *trace = json_object_get(document, "trace");
    if (!json_is_array(trace)) return input_fail(in, (spot){line, 1}, "this verification has no `trace`");
    for (size_t i = 0; i < json_array_size(trace); i++)
        if (!add_move(r, in, json_array_get(trace, i), line)) return false;
    return true;
}

static void read_documents(recording *r, input *in) {
    const char *at = in->text, *end = at + strlen(at);
    for (size_t line = 1; at < end;) {
        size_t length = strspn(at, " \t\n");
        json_error_t problem;
        if (!length) {
            json_t *document = json_loadb(at, (size_t)(end - at), JSON_DISABLE_EOF_CHECK, &problem);
            if (!document) {
                input_fail(in,
                           (spot){line + (size_t)(problem.line > 1 ? problem.line - 1 : 0),
                                  (size_t)(problem.column > 0 ? problem.column : 1)},
                           "%s\na trace is JSON Lines, as `--trace FILE` writes them", problem.text);
                return;
            }
            document_append(r->documents, document);
            if (!add_document(r, in, document, line)) return;
            length = (size_t)problem.position;
        }
        for (; length; length--) line += *at++ == '\n';
    }
}

cpn_status moves_read(recording *r, const char *path) {
    input in;
    *r = (recording){.documents = json_array()};
    if (input_open(&in, path)) read_documents(r, &in);
    cpn_status status = in.status;
    input_close(&in);
    return status;
}

void moves_free_recording(recording *r) {
    for (size_t i = 0; i < r->count; i++) free((void *)r->moves[i].draws);
    free(r->moves);
    free(r->lines);
    json_decref(r->documents);
}
