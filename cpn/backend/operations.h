/* The operations of the IR on values (ml/ir_operations.h says what each means).
 * This header is also part of every native program. */
#ifndef CPN_BACKEND_OPERATIONS_H
#define CPN_BACKEND_OPERATIONS_H

#include "backend/machine.h"

#define RT_UNUSED __attribute__((unused))

/* All operations of a sort have one signature, so that both back ends can be derived from the list. */
#define RT_FIXED(name)                                                                                    \
    RT_INLINE bool rt_##name(RT_UNUSED machine *m, RT_UNUSED word *d, RT_UNUSED word a, RT_UNUSED word b, \
                             RT_UNUSED word c)
#define RT_WIDE(name) \
    RT_INLINE bool rt_##name(machine *m, RT_UNUSED word *d, const word *in, RT_UNUSED size_t count)

RT_INLINE bool rt_result(word *d, word value) {
    *d = value;
    return true;
}

RT_INLINE void rt_copy(word *to, const word *from, size_t count) {
#pragma GCC unroll 16
    for (size_t i = 0; i < count; i++) to[i] = from[i];
}

/* For a count that is not known at compile time: two moves that may overlap are quicker than a loop. */
RT_INLINE void rt_copy_any(word *to, const word *from, size_t count) {
    if (count > 8) memcpy(to, from, count * sizeof *to);
    else if (count >= 4) {
        memcpy(to, from, 4 * sizeof *to);
        memcpy(to + count - 4, from + count - 4, 4 * sizeof *to);
    } else if (count >= 2) {
        memcpy(to, from, 2 * sizeof *to);
        to[count - 1] = from[count - 1];
    } else if (count) to[0] = from[0];
}

/* Blames `site` for the exception, unless something nearer to its cause has been. */
RT_INLINE void rt_blame(machine *m, const void *site) {
    if (!m->site) m->site = site;
}

RT_FIXED(move) { return rt_result(d, a); }
RT_FIXED(load) { return rt_result(d, word_object(a)[b]); }
RT_FIXED(shared) { return rt_result(d, m->shared[a]); }
RT_FIXED(address) { return rt_result(d, word_of_pointer(word_object(a) + b)); }
RT_FIXED(now) { return rt_result(d, m->now); }
RT_FIXED(firings) { return rt_result(d, m->firings); }

RT_FIXED(stream) {
    m->stream = (uint64_t *)word_object(a) + b;
    return true;
}

RT_WIDE(ask) { return m->answer(m, in, d); }

/* ---- Comparisons ---- */

RT_FIXED(equal) { return a == b; }
RT_FIXED(unequal) { return a != b; }
RT_FIXED(less) { return a < b; }
RT_FIXED(not_less) { return a >= b; }
RT_FIXED(real_equal) { return word_real(a) == word_real(b); }
RT_FIXED(real_unequal) { return word_real(a) != word_real(b); }
RT_FIXED(real_less) { return word_real(a) < word_real(b); }
RT_FIXED(real_not_less) { return word_real(a) >= word_real(b); }
RT_FIXED(same) { return a == b || m->compare(m, a, b) == 0; }

RT_FIXED(order) {
    if (c == WORD_OBJECT) return rt_result(d, m->compare(m, a, b));
    if (c == WORD_REAL) return rt_result(d, (word_real(a) > word_real(b)) - (word_real(a) < word_real(b)));
    return rt_result(d, (a > b) - (a < b));
}

/* ---- Arithmetic ---- */

RT_FIXED(add) { return RT_LIKELY(!__builtin_add_overflow(a, b, d)) || rt_raise(m, EXCEPTION_Overflow); }
RT_FIXED(sub) { return RT_LIKELY(!__builtin_sub_overflow(a, b, d)) || rt_raise(m, EXCEPTION_Overflow); }
RT_FIXED(mul) { return RT_LIKELY(!__builtin_mul_overflow(a, b, d)) || rt_raise(m, EXCEPTION_Overflow); }

RT_FIXED(quot) {
    if (RT_UNLIKELY(b == 0)) return rt_raise(m, EXCEPTION_Div);
    return RT_UNLIKELY(b == -1) ? rt_sub(m, d, 0, a, 0) : rt_result(d, a / b);
}

RT_FIXED(rem) {
    if (RT_UNLIKELY(b == 0)) return rt_raise(m, EXCEPTION_Div);
    return rt_result(d, RT_UNLIKELY(b == -1) ? 0 : a % b);
}

RT_FIXED(int_and) { return rt_result(d, a & b); }
RT_FIXED(int_or) { return rt_result(d, a | b); }
RT_FIXED(int_xor) { return rt_result(d, a ^ b); }

/* div and mod round towards minus infinity, where C's round towards 0. */
RT_FIXED(div) { return rt_quot(m, d, a, b, 0) && rt_result(d, *d - (*d * b != a && (a ^ b) < 0)); }
RT_FIXED(mod) { return rt_rem(m, d, a, b, 0) && rt_result(d, *d + (*d != 0 && (*d ^ b) < 0 ? b : 0)); }

RT_INLINE bool rt_finite(machine *m, word *d, double real) {
    return RT_LIKELY(__builtin_isfinite(real)) ? rt_result(d, word_of_real(real))
                                               : rt_raise(m, EXCEPTION_Overflow);
}

RT_FIXED(real_add) { return rt_finite(m, d, word_real(a) + word_real(b)); }
RT_FIXED(real_sub) { return rt_finite(m, d, word_real(a) - word_real(b)); }
RT_FIXED(real_mul) { return rt_finite(m, d, word_real(a) * word_real(b)); }

RT_FIXED(real_div) {
    return RT_UNLIKELY(word_real(b) == 0) ? rt_raise(m, EXCEPTION_Div)
                                          : rt_finite(m, d, word_real(a) / word_real(b));
}

RT_FIXED(to_real) { return rt_result(d, word_of_real((double)a)); }

/* ---- Objects ---- */

RT_WIDE(record) {
    word *object = rt_allocate(m, count);
    rt_copy(object, in, count);
    return rt_result(d, word_of_pointer(object));
}

RT_FIXED(element) {
    if (RT_UNLIKELY((uint64_t)b >= (uint64_t)word_object(a)[1])) return rt_raise(m, EXCEPTION_Subscript);
    return rt_result(d, word_of_pointer(word_object(a) + 2 + b * c));
}

RT_FIXED(vector) {
    size_t width = ((const shape *)word_pointer(b))->width, length = 0;
    for (word cell = a; cell; cell = word_object(cell)[1 + width]) length++;
    word *object = rt_allocate(m, 2 + length * width), *to = object + 2;
    object[0] = b;
    object[1] = (word)length;
    for (word cell = a; cell; cell = word_object(cell)[1 + width], to += width)
        memcpy(to, word_object(cell) + 1, width * sizeof *to);
    return rt_result(d, word_of_pointer(object));
}

RT_FIXED(mutable) {
    enum { MAX_LENGTH = (1 << 30) - 1 };
    if (RT_UNLIKELY((uint64_t)b > MAX_LENGTH)) return rt_raise(m, EXCEPTION_Size);
    size_t words = (size_t)b * ((const shape *)word_pointer(a))->width;
    word *object = rt_allocate(m, MUTABLE_ELEMENTS + words);
    object[0] = a;
    object[MUTABLE_SERIAL] = m->serial++;
    object[MUTABLE_LENGTH] = b;
    memset(object + MUTABLE_ELEMENTS, 0, words * sizeof *object);
    return rt_result(d, word_of_pointer(object));
}

RT_FIXED(readable) {
    word serial = word_object(a)[MUTABLE_SERIAL];
    if (serial < m->inherited && m->copies[serial]) a = m->copies[serial];
    return rt_result(d, word_of_pointer(word_object(a) + MUTABLE_ELEMENTS - VECTOR_ELEMENTS));
}

RT_FIXED(writable) {
    const word *object = word_object(a);
    word serial = object[MUTABLE_SERIAL];
    if (RT_UNLIKELY(serial < m->inherited && !m->copies[serial])) {
        size_t words = MUTABLE_ELEMENTS + (size_t)object[MUTABLE_LENGTH] * object_shape(a)->width;
        m->copies[serial] = word_of_pointer(memcpy(rt_allocate(m, words), object, words * sizeof *object));
    }
    m->changes++;
    return rt_readable(m, d, a, 0, 0);
}

RT_FIXED(store) {
    word_object(a)[b] = c;
    return true;
}

/* ---- Exceptions and limits ---- */

RT_FIXED(throw) {
    rt_raise(m, a);
    m->exception[1] = b;
    return false;
}

RT_FIXED(caught) { return m->exception[0] >= 0 && rt_result(d, m->exception[a]); }
RT_FIXED(tick) { return RT_LIKELY(--m->fuel >= 0) || rt_raise(m, FAULT_FUEL); }
RT_FIXED(enter) {
    return RT_LIKELY((m->stack -= a) >= 0) ? rt_tick(m, d, 0, 0, 0) : rt_raise(m, FAULT_STACK);
}

RT_FIXED(spend) {
    m->fuel -= a;
    return true;
}

RT_FIXED(leave) {
    m->stack += a;
    return true;
}

#endif
