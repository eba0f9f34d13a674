/* Errors as callers see them: rendered like a compiler's, and independent of any context. */
#include "base/context.h"
#include "base/memory.h"
#include "base/text.h"

#include <stdlib.h>
#include <string.h>

enum { SHOWN_BEFORE = 100, SHOWN_AFTER = 60 }; /* characters of a long line, around the caret */

struct cpn_error {
    cpn_status status;
    char message[];
};

static bool starts_character(char c) { return ((unsigned char)c & 0xc0) != 0x80; }

/* Control characters could drive the terminal, so they are shown as spaces. */
static void add_printable(text *out, const char *bytes, size_t length) {
    for (size_t i = 0; i < length; i++)
        text_add(out, (unsigned char)bytes[i] < ' ' || bytes[i] == 0x7f ? " " : bytes + i, 1);
}

static void add_excerpt(text *out, location at) {
    size_t first = at.column > SHOWN_BEFORE ? at.column - SHOWN_BEFORE : 1, column = 0;
    text_printf(out, "\n%5zu | %s", at.line, first > 1 ? "..." : "");
    for (size_t i = 0; i < at.line_length; i++) {
        column += starts_character(at.line_text[i]);
        if (column > at.column + SHOWN_AFTER) {
            text_append(out, "...");
            break;
        }
        if (column >= first) add_printable(out, at.line_text + i, 1);
    }
    text_printf(out, "\n      | %*s^", (int)(at.column - first + (first > 1 ? 3 : 0)), "");
}

typedef struct rendering {
    const context *failed;
    text out;
} rendering;

static void render(void *argument) {
    rendering *r = argument;
    text *out = &r->out;
    position at = r->failed->error.at;
    const char *line = r->failed->error.message, *instance = r->failed->error.instance;
    bool has_text = at.source && at.source->text;
    location where = has_text ? source_locate(at) : (location){0};
    if (at.source) add_printable(out, at.source->name, strlen(at.source->name));
    if (has_text) text_printf(out, ":%zu:%zu", where.line, where.column);
    text_append(out, at.source ? ": error: " : "error: ");
    size_t length = strcspn(line, "\n");
    add_printable(out, line, length);
    if (strcmp(line, OUT_OF_MEMORY) == 0 && memory_cap() != SIZE_MAX)
        text_printf(out, ": the process may take %zu MB, which is the limit (ulimit -v)", memory_cap() >> 20);
    if (has_text) add_excerpt(out, where);
    const char *label = source_label_at(at);
    if (label) {
        text_append(out, "\n  ");
        add_printable(out, label, strlen(label));
    }
    while (line[length]) {
        line += length + 1;
        length = strcspn(line, "\n");
        text_append(out, "\n  ");
        add_printable(out, line, length);
    }
    if (instance && *instance) {
        text_append(out, "\n  in instance ");
        add_printable(out, instance, strlen(instance));
    }
}

cpn_error *error_export(const context *cx) {
    context scratch = {0};
    rendering r = {cx, {.cx = &scratch}};
    cpn_error *error = attempt(&scratch, render, &r) ? malloc(sizeof *error + r.out.length + 1) : NULL;
    if (error) {
        error->status = cx->error.status;
        memcpy(error->message, r.out.bytes, r.out.length + 1);
    }
    context_close(&scratch);
    return error;
}

cpn_status cpn_error_status(const cpn_error *error) { return error ? error->status : CPN_LIMIT; }

const char *cpn_error_message(const cpn_error *error) {
    return error ? error->message : "error: " OUT_OF_MEMORY;
}

void cpn_error_free(cpn_error *error) { free(error); }
