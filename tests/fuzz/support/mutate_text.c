/* Changes to text that keep its words whole and its brackets paired. */
#include "fuzz/support/fuzz.h"

#include <ctype.h>

typedef struct span {
    const uint8_t *start;
    size_t length;
} span;

static bool is_in_word(uint8_t c) { return isalnum(c) || c == '_' || c == '.' || c == '\''; }

static int nesting(uint8_t c) {
    return (c == '(' || c == '[' || c == '{') - (c == ')' || c == ']' || c == '}');
}

/* A word, a pair of brackets or quotes with what they hold, or else one byte. */
static span pick_span(const uint8_t *data, size_t size) {
    size_t from = pick(size), to = from + 1;
    if (is_in_word(data[from])) {
        while (from && is_in_word(data[from - 1])) from--;
        while (to < size && is_in_word(data[to])) to++;
    }
    if (data[from] == '"' && pick(2))
        while (to < size && data[to++] != '"') {
        }
    for (int depth = nesting(data[from]); depth > 0 && to < size; to++) depth += nesting(data[to]);
    return (span){data + from, to - from};
}

static span pick_number(void) {
    static const char *const edges[] = {"0",
                                        "1",
                                        "2",
                                        "-1",
                                        "~1",
                                        "0.5",
                                        "64",
                                        "1e308",
                                        "1e-320",
                                        "2147483648",
                                        "9007199254740992",
                                        "9223372036854775807",
                                        "~9223372036854775808",
                                        "-9223372036854775808",
                                        "4611686018427387904"};
    const char *number = edges[pick(sizeof edges / sizeof *edges)];
    return (span){(const uint8_t *)number, strlen(number)};
}

size_t mutate_text(uint8_t *data, size_t size, size_t capacity) {
    if (!size || !pick(3)) return LLVMFuzzerMutate(data, size, capacity);
    span old = pick_span(data, size), new = pick_span(data, size);
    for (size_t tries = pick(8); tries && !ispunct(*old.start) != !ispunct(*new.start); tries--)
        new = pick_span(data, size);
    if (isdigit(*old.start) && pick(2)) new = pick_number();
    uint8_t copy[256];
    if (new.length > sizeof copy || size - old.length + new.length > capacity)
        return LLVMFuzzerMutate(data, size, capacity);
    size_t at = (size_t)(old.start - data);
    memcpy(copy, new.start, new.length);
    memmove(data + at + new.length, old.start + old.length, size - at - old.length);
    memcpy(data + at, copy, new.length);
    return size - old.length + new.length;
}
