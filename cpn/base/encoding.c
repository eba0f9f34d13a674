/* Telling which encoding a text is in, and converting it to UTF-8. */
#include "base/encoding.h"
#include "base/text.h"

#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <strings.h>

/* NULL if there is no byte-order mark. */
static const char *marked_encoding(const char *b, size_t length) {
    static const struct {
        char mark[5], name[9];
        size_t length;
    } marks[] = {{"\xef\xbb\xbf", "UTF-8", 3},
                 {"\xff\xfe\0\0", "UTF-32LE", 4},
                 {"\0\0\xfe\xff", "UTF-32BE", 4},
                 {"\xff\xfe", "UTF-16LE", 2},
                 {"\xfe\xff", "UTF-16BE", 2}};
    for (size_t i = 0; i < COUNT_OF(marks); i++)
        if (length >= marks[i].length && memcmp(b, marks[i].mark, marks[i].length) == 0) return marks[i].name;
    return NULL;
}

/* With no mark, UTF-16 and UTF-32 show by the zeros in characters that are ASCII, which in any of our formats
 * are a fair part. NULL for neither. */
static const char *wide_encoding(const char *b, size_t length) {
    enum { SAMPLE_BYTES = 4096, ONE_IN = 4 };
    size_t sample = (length < SAMPLE_BYTES ? length : SAMPLE_BYTES) / 4 * 4, zeros[4] = {0}, all = sample / 4;
    for (size_t i = 0; i < sample; i++) zeros[i % 4] += !b[i];
    if (zeros[3] == all && zeros[2] > zeros[0] && zeros[1] > zeros[0]) return "UTF-32LE";
    if (zeros[0] == all && zeros[1] > zeros[3] && zeros[2] > zeros[3]) return "UTF-32BE";
    size_t even = zeros[0] + zeros[2], odd = zeros[1] + zeros[3];
    if (odd > ONE_IN * even && ONE_IN * odd > 2 * all) return "UTF-16LE";
    if (even > ONE_IN * odd && ONE_IN * even > 2 * all) return "UTF-16BE";
    return NULL;
}

static const char *declared_encoding(context *cx, const char *bytes) {
    const char *end = strncmp(bytes, "<?xml", 5) == 0 ? strchr(bytes, '>') : NULL;
    const char *name = end ? strstr(bytes, "encoding") : NULL;
    if (!name || name > end) return "UTF-8";
    name += strlen("encoding");
    name += strspn(name, " \t\r\n=\"'");
    /* A declaration that can be read byte by byte is not in UTF-16 or UTF-32, whatever it says. */
    if (strncasecmp(name, "UTF-16", 6) == 0 || strncasecmp(name, "UTF-32", 6) == 0) return "UTF-8";
    size_t length = strcspn(name, "\"'/ ?>");
    return length ? text_copy(cx, name, length) : "UTF-8";
}

/* A converter that cannot be loaded is reported like one that does not exist. */
static _Noreturn void fail_converter(context *cx, const source *file, const char *encoding) {
    static const char *const usual[] = {"UTF-16LE", "UTF-16BE",   "UTF-32LE",
                                        "UTF-32BE", "ISO-8859-1", "Windows-1252"};
    if (errno == ENOMEM) fail_memory(cx);
    for (size_t i = 0; i < COUNT_OF(usual); i++)
        if (strcasecmp(encoding, usual[i]) == 0)
            fail_with(cx, CPN_LIMIT, NOWHERE,
                      "cannot load the system's converter from %s: out of memory, or it is not installed",
                      usual[i]);
    fail(cx, (position){file, 0}, "unknown encoding `%s`\nsave the file as UTF-8", encoding);
}

static void convert(context *cx, source *file, const char *encoding) {
    size_t left = file->length, room = 4 * left;
    char *from = text_copy(cx, file->text, left), *start = allocate(cx, room + 1, 1), *to = start;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) fail_converter(cx, file, encoding);
    bool valid = iconv(converter, &from, &left, &to, &room) != (size_t)-1;
    iconv_close(converter);
    file->text = start;
    file->length = (size_t)(to - start);
    if (!valid)
        fail(cx, (position){file, (uint32_t)file->length}, "this is not valid %s\nsave the file as UTF-8",
             encoding);
}

/* 0 if the bytes do not start with a character of UTF-8. */
static size_t character_length(const unsigned char *c, size_t left) {
    if (*c < 0x80) return 1;
    size_t length = 2 + (size_t)(*c >= 0xe0) + (size_t)(*c >= 0xf0);
    if (*c < 0xc2 || *c > 0xf4 || length > left) return 0;
    if ((*c == 0xe0 && c[1] < 0xa0) || (*c == 0xed && c[1] > 0x9f) || (*c == 0xf0 && c[1] < 0x90) ||
        (*c == 0xf4 && c[1] > 0x8f))
        return 0;
    for (size_t i = 1; i < length; i++)
        if ((c[i] & 0xc0) != 0x80) return 0;
    return length;
}

size_t encoding_utf8_length(const char *bytes, size_t length) {
    size_t i = 0;
    for (size_t step; i < length && (step = character_length((const unsigned char *)bytes + i, length - i));)
        i += step;
    return i;
}

/* The bytes up to the first NUL, or the first that is not UTF-8. */
static size_t valid_length(const source *file) {
    return encoding_utf8_length(file->text, strlen(file->text));
}

static void check_text(context *cx, source *file) {
    size_t valid = valid_length(file);
    if (valid == file->length) return;
    file->length = valid; /* the message quotes only what is text */
    fail(cx, (position){file, (uint32_t)valid}, "%s",
         file->text[valid] ? "this is not valid UTF-8\nsave the file as UTF-8"
                           : "this is not a text file: it holds a NUL");
}

void encoding_decode(context *cx, source *file, bool *guessed) {
    const char *encoding = marked_encoding(file->text, file->length);
    if (!encoding) encoding = wide_encoding(file->text, file->length);
    bool may_guess = guessed && !encoding && strlen(file->text) == file->length;
    if (!encoding) encoding = declared_encoding(cx, file->text);
    bool guesses = may_guess && strcasecmp(encoding, "UTF-8") == 0 && valid_length(file) < file->length;
    if (guessed) *guessed = guesses;
    if (guesses) encoding = "Windows-1252";
    if (strcasecmp(encoding, "UTF-8") != 0) convert(cx, file, encoding);
    while (strncmp(file->text, "\xef\xbb\xbf", 3) == 0) {
        file->text += 3;
        file->length -= 3;
    }
    check_text(cx, file);
}
