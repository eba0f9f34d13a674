/* The primitives behind String and Char. A string may hold any byte, NUL included. */
#define _GNU_SOURCE /* for memmem(), which takes linear time */ // NOLINT(*-reserved-identifier,cert-dcl*)

#include "backend/primitive_table.h"
#include "ml/program.h"

#include <ctype.h>
#include <limits.h>
#include <stdio.h>

/* For lists whose elements are one word. */
static word list_head(word list) { return word_object(list)[1]; }
static word list_tail(word list) { return word_object(list)[2]; }

static char *put(char *to, word string) {
    memcpy(to, string_bytes(string), string_length(string));
    return to + string_length(string);
}

/* Whether `count` bytes from `start` lie within the string. */
static bool spans(word string, word start, word count) {
    return start >= 0 && count >= 0 && count <= (word)string_length(string) - start;
}

/* ---- Building ---- */

static bool string_of_char(machine *m, const word *in, word *out) {
    char c = (char)in[0];
    return give_string(m, out, &c, 1);
}

static bool string_append(machine *m, const word *in, word *out) {
    if (!give_string(m, out, NULL, string_length(in[0]) + string_length(in[1]))) return false;
    put(put(string_bytes(*out), in[0]), in[1]);
    return true;
}

static bool string_join(machine *m, const word *in, word *out) {
    word separator = in[0];
    size_t length = 0;
    for (word l = in[1]; l && length <= MAX_STRING_BYTES; l = list_tail(l)) {
        length += string_length(list_head(l)) + (list_tail(l) ? string_length(separator) : 0);
        spend(m, 1);
    }
    if (!give_string(m, out, NULL, length)) return false;
    char *to = string_bytes(*out);
    for (word l = in[1]; l; l = list_tail(l)) {
        to = put(to, list_head(l));
        if (list_tail(l)) to = put(to, separator);
    }
    return true;
}

static bool string_implode(machine *m, const word *in, word *out) {
    size_t length = 0;
    for (word l = in[0]; l; l = list_tail(l)) length++;
    if (!give_string(m, out, NULL, length)) return false;
    char *to = string_bytes(*out);
    for (word l = in[0]; l; l = list_tail(l)) *to++ = (char)list_head(l);
    return true;
}

/* (filler, width, string, on the left) */
static bool string_pad(machine *m, const word *in, word *out) {
    word width = in[1], string = in[2];
    if (width <= (word)string_length(string)) return give_word(out, string);
    if (!give_string(m, out, NULL, (size_t)width)) return false;
    memset(string_bytes(*out), (int)in[0], (size_t)width);
    put(string_bytes(*out) + (in[3] ? (size_t)width - string_length(string) : 0), string);
    return true;
}

/* ---- Looking inside ---- */

static bool string_sub(machine *m, const word *in, word *out) {
    if (!spans(in[0], in[1], 1)) return rt_raise(m, EXCEPTION_Subscript);
    return give_word(out, (unsigned char)string_bytes(in[0])[in[1]]);
}

static bool string_substring(machine *m, const word *in, word *out) {
    if (!spans(in[0], in[1], in[2])) return rt_raise(m, EXCEPTION_Subscript);
    return give_string(m, out, string_bytes(in[0]) + in[1], (size_t)in[2]);
}

/* (part, whole, index) */
static bool string_occurs_at(machine *m, const word *in, word *out) {
    size_t length = string_length(in[0]);
    return give_word(out,
                     spans(in[1], in[2], (word)length) &&
                         spend_comparing(m, string_bytes(in[0]), string_bytes(in[1]) + in[2], length) == 0);
}

static bool string_occurs(machine *m, const word *in, word *out) {
    const char *whole = string_bytes(in[1]);
    size_t length = string_length(in[0]), whole_length = string_length(in[1]);
    const char *found = memmem(whole, whole_length, string_bytes(in[0]), length);
    spend(m, (found ? (size_t)(found - whole) + length : whole_length) / ITEMS_IN_STEP);
    return give_word(out, found != NULL);
}

/* ---- Escapes, in the manner of ML or of C ---- */

enum { ESCAPE_BYTES = sizeof "\\255", NO_CHARACTER = -1 };

/* The letters that stand for the consecutive codes from '\a' to '\r'. */
static const char control_letters[] = "abtnvfr";

static bool is_printable(int c) { return c >= ' ' && c <= '~'; }
static bool takes_backslash(int c, bool in_c) {
    return c == '\\' || c == '"' || (in_c && (c == '?' || c == '\''));
}

static size_t escape(char *to, unsigned char c, bool in_c) {
    if (is_printable(c) && !takes_backslash(c, in_c)) {
        *to = (char)c;
        return 1;
    }
    int length = 0;
    if (takes_backslash(c, in_c)) length = snprintf(to, ESCAPE_BYTES, "\\%c", c);
    else if (c >= '\a' && c <= '\r') length = snprintf(to, ESCAPE_BYTES, "\\%c", control_letters[c - '\a']);
    else if (in_c) length = snprintf(to, ESCAPE_BYTES, "\\%03o", c);
    else if (c < ' ') length = snprintf(to, ESCAPE_BYTES, "\\^%c", c + '@');
    else length = snprintf(to, ESCAPE_BYTES, "\\%03d", c);
    return (size_t)length;
}

static bool string_escape(machine *m, const word *in, word *out) {
    const unsigned char *bytes = (const unsigned char *)string_bytes(in[0]);
    char piece[ESCAPE_BYTES];
    size_t length = 0;
    for (size_t i = 0; i < string_length(in[0]); i++) length += escape(piece, bytes[i], in[1]);
    spend(m, length);
    if (!give_string(m, out, NULL, length)) return false;
    char *to = string_bytes(*out);
    for (size_t i = 0; i < string_length(in[0]); i++) {
        size_t count = escape(piece, bytes[i], in[1]);
        memcpy(to, piece, count);
        to += count;
    }
    return true;
}

/* A character's code, in `fewest` to `most` digits. */
static int read_code(const char **p, int radix, int fewest, int most) {
    int code = 0, count = 0;
    for (; count < most && isxdigit((unsigned char)**p); count++, ++*p) {
        int digit = **p <= '9' ? **p - '0' : tolower((unsigned char)**p) - 'a' + 10;
        if (digit >= radix) break;
        code = code * radix + digit;
        if (code > UCHAR_MAX) return NO_CHARACTER;
    }
    return count < fewest ? NO_CHARACTER : code;
}

/* The NUL that ends the string is no valid character, so this never reads past it. */
static int read_character(const char **p, bool in_c) {
    int c = (unsigned char)*(*p)++;
    if (c != '\\') return is_printable(c) ? c : NO_CHARACTER;
    if (isdigit((unsigned char)**p)) return in_c ? read_code(p, 8, 1, 3) : read_code(p, 10, 3, 3);
    c = (unsigned char)*(*p)++;
    const char *letter = memchr(control_letters, c, sizeof control_letters - 1);
    if (letter) return '\a' + (int)(letter - control_letters);
    if (takes_backslash(c, in_c)) return c;
    if (c == 'x' && in_c) return read_code(p, 16, 1, INT_MAX);
    if (c == 'u' && !in_c) return read_code(p, 16, 4, 4);
    return c == '^' && **p >= '@' && **p <= '_' ? *(*p)++ - '@' : NO_CHARACTER;
}

/* In ML, white space between two backslashes stands for nothing. */
static const char *skip_gaps(const char *p) {
    while (p[0] == '\\' && isspace((unsigned char)p[1])) {
        const char *end = p + 1;
        while (isspace((unsigned char)*end)) end++;
        if (*end != '\\') break;
        p = end + 1;
    }
    return p;
}

/* Decodes up to `limit` characters, into `to` unless that is NULL, and gives their number. */
static size_t unescape(machine *m, char *to, const char *start, bool in_c, size_t limit) {
    const char *p = start;
    size_t count = 0;
    for (; count < limit; count++) {
        if (!in_c) p = skip_gaps(p);
        int c = read_character(&p, in_c);
        if (c == NO_CHARACTER) break;
        if (to) to[count] = (char)c;
    }
    spend(m, (size_t)(p - start) / ITEMS_IN_STEP);
    return count;
}

/* (string, in C, limit) gives (whether it starts well, what stands before the first bad character). */
static bool string_unescape(machine *m, const word *in, word *out) {
    const char *bytes = string_bytes(in[0]);
    size_t length = unescape(m, NULL, bytes, in[1], (size_t)in[2]);
    out[0] = length > 0 || string_length(in[0]) == 0 || (!in[1] && skip_gaps(bytes) != bytes);
    out[1] = rt_new_string(m, length);
    unescape(m, string_bytes(out[1]), bytes, in[1], length);
    return true;
}

static bool exception_name(machine *m, const word *in, word *out) {
    const char *name = ((const ml_program *)m->program)->world->exceptions.items[in[0]]->name;
    return give_string(m, out, name, strlen(name));
}

const primitive primitives_for_strings[] = {
    {"exception_name", exception_name},
    {"string_of_char", string_of_char},
    {"string_append", string_append},
    {"string_join", string_join},
    {"string_implode", string_implode},
    {"string_pad", string_pad},
    {"string_sub", string_sub},
    {"string_substring", string_substring},
    {"string_occurs_at", string_occurs_at},
    {"string_occurs", string_occurs},
    {"string_escape", string_escape},
    {"string_unescape", string_unescape},
    {NULL, NULL},
};
