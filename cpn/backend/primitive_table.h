/* What the files that define primitives share. The type of each primitive is declared in ml/basis/. */
#ifndef CPN_BACKEND_PRIMITIVE_TABLE_H
#define CPN_BACKEND_PRIMITIVE_TABLE_H

#include "backend/primitives.h"

#include <math.h>

typedef struct primitive {
    const char *name;
    rt_function *function;
} primitive;

/* Each table ends with a NULL name. */
extern const primitive primitives_for_numbers[], primitives_for_numerals[], primitives_for_strings[],
    primitives_for_distributions[], primitives_for_files[], primitives_for_windows[];

/* String.maxSize */
#define MAX_STRING_BYTES (((size_t)1 << 30) - 1)

/* A primitive that can take much longer than a call counts its work against the limit on an evaluation. A
 * step is the time of copying or comparing BYTES_IN_STEP bytes, or of looking at ITEMS_IN_STEP characters or
 * list cells. */
enum { BYTES_IN_STEP = 64, ITEMS_IN_STEP = 4 };

static inline void spend(machine *m, size_t steps) { m->fuel -= (word)steps; }

/* memcmp(), in pieces so that only what it reads is counted. */
static inline int spend_comparing(machine *m, const char *a, const char *b, size_t length) {
    enum { PIECE = 16 * BYTES_IN_STEP };
    for (; length > PIECE && memcmp(a, b, PIECE) == 0; a += PIECE, b += PIECE, length -= PIECE)
        spend(m, PIECE / BYTES_IN_STEP);
    return memcmp(a, b, length);
}

/* These store a result or raise, and give what the primitive is to return. */

static inline bool give_word(word *out, word value) {
    *out = value;
    return true;
}

static inline bool give_real(machine *m, word *out, double value) {
    if (RT_UNLIKELY(!isfinite(value)))
        return rt_raise(m, isnan(value) ? EXCEPTION_Domain : EXCEPTION_Overflow);
    return give_word(out, word_of_real(value));
}

/* With `bytes` NULL, they are yet to be written. */
static inline bool give_string(machine *m, word *out, const char *bytes, size_t length) {
    if (length > MAX_STRING_BYTES) return rt_raise(m, EXCEPTION_Size);
    *out = rt_new_string(m, length);
    if (bytes) memcpy(string_bytes(*out), bytes, length);
    return true;
}

#endif
