#include "common/utf8.h"

#include "common/allocate.h"

#include <stdbool.h>
#include <stdint.h>
#include <string.h>

#define REPLACEMENT "\xef\xbf\xbd"

typedef struct character {
    uint32_t code;
    size_t length;
    bool valid;
} character;

static character decode(const char *string) {
    static const uint32_t smallest[] = {0, 0, 0x80, 0x800, 0x10000};
    static const character invalid = {0xfffd, 1, false};
    const unsigned char *bytes = (const unsigned char *)string;
    if (bytes[0] < 0x80) return (character){bytes[0], 1, true};
    if (bytes[0] < 0xc0 || bytes[0] > 0xf4) return invalid;
    size_t length = 2 + (size_t)(bytes[0] >= 0xe0) + (size_t)(bytes[0] >= 0xf0);
    uint32_t code = bytes[0] & (0x7fU >> length);
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xc0) != 0x80) return invalid;
        code = code << 6 | (bytes[i] & 0x3fU);
    }
    if (code < smallest[length] || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) return invalid;
    return (character){code, length, true};
}

static bool is_control(uint32_t code) {
    return code < ' ' || (code >= 0x7f && code < 0xa0) || code == 0xfffe || code == 0xffff;
}

static char *clean(const char *string, bool keep_controls) {
    char *copy = new_array(strlen(string) + 1, strlen(REPLACEMENT)), *end = copy;
    while (*string) {
        character c = decode(string);
        if (c.valid && (keep_controls || !is_control(c.code))) end = stpncpy(end, string, c.length);
        else end = stpcpy(end, strchr("\t\n\r", *string) ? " " : REPLACEMENT);
        string += c.length;
    }
    return copy;
}

char *utf8_valid(const char *string) { return clean(string, true); }

char *utf8_printable(const char *string) { return clean(string, false); }

static uint32_t lower_case(uint32_t code) {
    if (code >= 0x400 && code <= 0x40f) return code + 0x50;
    bool is_capital = (code >= 'A' && code <= 'Z') || (code >= 0xc0 && code <= 0xde && code != 0xd7) ||
                      (code >= 0x391 && code <= 0x3ab) || (code >= 0x410 && code <= 0x42f);
    return is_capital ? code + 0x20 : code;
}

char *utf8_folded(const char *string) {
    char *copy = new_string("%s", string);
    for (char *at = copy; *at;) {
        character c = decode(at);
        uint32_t code = lower_case(c.code); /* which takes as many bytes */
        if (code != c.code && c.length == 2) at[0] = (char)(0xc0 | code >> 6);
        if (code != c.code) at[c.length - 1] = (char)(c.length == 2 ? 0x80 | (code & 0x3f) : code);
        at += c.length;
    }
    return copy;
}

/* Combining accents, and the main blocks of East Asian characters and of emoji. */
static size_t character_width(uint32_t code) {
    static const struct {
        uint32_t first, last;
        size_t width;
    } blocks[] = {{0x300, 0x36f, 0},   {0x1100, 0x115f, 2}, {0x2e80, 0xa4cf, 2},   {0xac00, 0xd7a3, 2},
                  {0xf900, 0xfaff, 2}, {0xff00, 0xff60, 2}, {0x1f300, 0x1faff, 2}, {0x20000, 0x3fffd, 2}};
    for (size_t i = 0; i < sizeof blocks / sizeof *blocks && code >= blocks[i].first; i++)
        if (code <= blocks[i].last) return blocks[i].width;
    return 1;
}

size_t utf8_width(const char *string) {
    size_t width = 0;
    while (*string) {
        character c = decode(string);
        width += character_width(c.code);
        string += c.length;
    }
    return width;
}

size_t utf8_cut(const char *string, size_t most) {
    size_t length = strnlen(string, most);
    while (length && ((unsigned char)string[length] & 0xc0) == 0x80) length--;
    return length;
}

size_t utf8_line_length(const char *string, size_t width) {
    size_t length = 0, words = 0, used = 0;
    while (string[length]) {
        character c = decode(string + length);
        if (c.code == ' ') words = length;
        used += character_width(c.code);
        if (used > width && length) return words ? words : length;
        length += c.length;
    }
    return length;
}
