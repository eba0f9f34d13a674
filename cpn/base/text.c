#include "base/text.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

char *text_copy(context *cx, const char *bytes, size_t length) {
    char *copy = allocate(cx, length + 1, 1);
    if (length) memcpy(copy, bytes, length);
    return copy;
}

static void reserve(text *t, size_t more) {
    if (t->length + more < t->capacity) return;
    size_t capacity = 2 * t->length + more + 1;
    char *bytes = allocate(t->cx, capacity, 1);
    if (t->length) memcpy(bytes, t->bytes, t->length);
    t->bytes = bytes;
    t->capacity = capacity;
}

static void PRINTF_LIKE(2, 0) text_vprintf(text *t, const char *format, va_list arguments) {
    char brief[256]; /* which spares most text a second pass */
    va_list again;
    va_copy(again, arguments);
    int length = vsnprintf(brief, sizeof brief, format, again);
    va_end(again);
    if (length < 0) fail_memory(t->cx);
    if ((size_t)length < sizeof brief) {
        text_add(t, brief, (size_t)length);
        return;
    }
    reserve(t, (size_t)length);
    if (vsnprintf(t->bytes + t->length, (size_t)length + 1, format, arguments) != length) fail_memory(t->cx);
    t->length += (size_t)length;
}

char *text_vformat(context *cx, const char *format, va_list arguments) {
    text t = {.cx = cx};
    text_vprintf(&t, format, arguments);
    return t.bytes;
}

char *text_format(context *cx, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    char *result = text_vformat(cx, format, arguments);
    va_end(arguments);
    return result;
}

void text_add(text *t, const char *bytes, size_t length) {
    reserve(t, length);
    if (length) memcpy(t->bytes + t->length, bytes, length);
    t->length += length;
    t->bytes[t->length] = '\0';
}

void text_append(text *t, const char *string) { text_add(t, string, strlen(string)); }

void text_printf(text *t, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    text_vprintf(t, format, arguments);
    va_end(arguments);
}

const char *text_string(const text *t) { return t->length ? t->bytes : ""; }

const char *text_quoted(context *cx, const char *string) {
    text out = {.cx = cx};
    for (const unsigned char *c = (const unsigned char *)string; *c; c++)
        text_printf(&out, *c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? "\\%03d" : "%c", *c);
    return text_format(cx, "\"%s\"", text_string(&out));
}

bool text_same_but_for_spaces(const char *a, const char *b) {
    for (;; a++, b++) {
        while (isspace((unsigned char)*a)) a++;
        while (isspace((unsigned char)*b)) b++;
        if (*a != *b || !*a) return *a == *b;
    }
}
