/* Strings in the arena. */
#ifndef CPN_BASE_TEXT_H
#define CPN_BASE_TEXT_H

#include "base/context.h"

#include <stdarg.h>

char *text_copy(context *cx, const char *bytes, size_t length);
char *text_format(context *cx, const char *format, ...) PRINTF_LIKE(2, 3);
char *text_vformat(context *cx, const char *format, va_list arguments) PRINTF_LIKE(2, 0);

/* As a string literal of CPN ML. */
const char *text_quoted(context *cx, const char *string);

bool text_same_but_for_spaces(const char *a, const char *b);

/* A growing string. Start it as `text t = {.cx = cx}`; set `length` to 0 to use it again. */
typedef struct text {
    context *cx;
    char *bytes;
    size_t length, capacity;
} text;

void text_add(text *t, const char *bytes, size_t length);
void text_append(text *t, const char *string);
void text_printf(text *t, const char *format, ...) PRINTF_LIKE(2, 3);
const char *text_string(const text *t);

#endif
