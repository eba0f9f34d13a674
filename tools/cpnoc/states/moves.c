#include "states/moves.h"

#include "common/document.h"
#include "common/numeral.h"
#include "common/utf8.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

enum { SHOWN_ENDS = 100, SHOWN_BYTES = 400 };

json_t *moves_document(const cpn_move *move) {
    json_t *line = json_object();
    document_set(line, "step", json_integer(move->step));
    document_set(line, "time", document_number(move->time));
    document_set(line, "transition", document_string(move->transition));
    document_set(line, "binding", document_string(move->binding));
    if (move->draw_count) document_set(line, "draws", json_array());
    for (size_t i = 0; i < move->draw_count; i++)
        document_append(json_object_get(line, "draws"), document_number(move->draws[i]));
    if (move->alternative) document_set(line, "alternative", document_size(move->alternative));
    return line;
}

json_t *moves_trace_document(const cpn_trace *trace) {
    json_t *moves = json_array();
    for (size_t i = 0; i < trace->move_count; i++) document_append(moves, moves_document(trace->moves[i]));
    return moves;
}

json_t *moves_marking_document(const cpn_marking *marking) {
    json_t *places = json_object();
    for (size_t i = 0; i < marking->place_count; i++)
        document_set(places, marking->places[i]->place, document_string(marking->places[i]->text));
    return places;
}

static char *shortened(const char *text) {
    size_t length = utf8_cut(text, SHOWN_BYTES);
    return new_string("%.*s%s", (int)length, text, text[length] ? "..." : "");
}

char *moves_describe(const cpn_move *move) {
    char *words = shortened(move->binding);
    if (move->draw_count) extend_string(&words, "%sdrawing ", *words ? "; " : "");
    for (size_t i = 0; i < move->draw_count && i < SHOWN_ENDS; i++)
        extend_string(&words, "%s%s", i ? ", " : "", numeral_of(move->draws[i]).text);
    if (move->alternative) extend_string(&words, " (alternative %zu)", move->alternative);
    return words;
}

void moves_print_trace(const cpn_trace *trace) {
    columns table = {.alignment = "rrll", .indent = 2, .has_header = true};
    for (const char *const *title = (const char *const[]){"step", "time", "transition", "binding", NULL};
         *title; title++)
        columns_add(&table, "%s", *title);
    for (size_t i = 0; i < trace->move_count; i++) {
        if (i == SHOWN_ENDS && trace->move_count > 2 * (size_t)SHOWN_ENDS) {
            for (int column = 0; column < 4; column++) columns_add(&table, "...");
            i = trace->move_count - SHOWN_ENDS;
        }
        const cpn_move *move = trace->moves[i];
        char *binding = moves_describe(move);
        columns_add(&table, "%" PRId64, move->step);
        columns_add(&table, "%s", numeral_time(move->time).text);
        columns_add(&table, "%s", move->step ? move->transition : "(initial marking)");
        columns_add(&table, "%s", binding);
        free(binding);
    }
    columns_print(&table);
}

static bool begins_with(const char *name, const char *pattern) {
    char *start = new_string("%s", name);
    bool fits = cpn_name_matches(start, pattern);
    for (size_t end = strlen(start); !fits && end-- > 1;) {
        if (start[end] != '.' && start[end] != '[') continue;
        start[end] = '\0';
        fits = cpn_name_matches(start, pattern);
    }
    free(start);
    return fits;
}

/* A pattern may leave out the outer instances. */
static bool is_asked_for(const char *name, const char *pattern) {
    const char *dot = strchr(name, '.');
    return begins_with(name, pattern) || (dot && is_asked_for(dot + 1, pattern));
}

void moves_print_marking(const cpn_marking *marking, const char *pattern) {
    columns table = {.alignment = "ll", .indent = 2};
    for (size_t i = 0; i < marking->place_count; i++) {
        const cpn_tokens *held = marking->places[i];
        if (pattern && !is_asked_for(held->place, pattern)) continue;
        char *tokens = pattern ? new_string("%s", held->text) : shortened(held->text);
        columns_add(&table, "%s", held->place);
        columns_add(&table, "%s", tokens);
        free(tokens);
    }
    if (!table.count)
        terminal_line(stdout, STYLE_PLAIN, "  %s",
                      pattern ? "no place of that name holds a token" : "no tokens");
    columns_print(&table);
}
