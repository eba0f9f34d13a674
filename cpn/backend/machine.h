/* The machine that runs CPN ML, as both back ends and the primitives see it.
 * This header is also part of every native program, which reaches the library only through pointers. */
#ifndef CPN_BACKEND_MACHINE_H
#define CPN_BACKEND_MACHINE_H

#include "base/random.h"
#include "ml/value.h"

#define RT_INLINE static inline __attribute__((always_inline))
#define RT_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define RT_UNLIKELY(condition) __builtin_expect(!!(condition), 0)

typedef struct machine machine;

/* Compiled functions and primitives alike. False means that an exception is in the machine. */
typedef bool rt_function(machine *m, const word *in, word *out);

struct machine {
    word *heap_free, *heap_end;
    word *(*heap_refill)(machine *m, size_t words);
    int (*compare)(machine *m, word a, word b); /* two objects of one type: -1, 0 or 1 */
    const shape *string_shape;
    uint64_t *stream;              /* where random numbers come from just now */
    word now;                      /* the model time: an int or a real */
    word firings;                  /* so far */
    word fuel;                     /* steps left to this evaluation */
    word stack;                    /* words of stack left to it */
    word exception[2];             /* a negative tag is an ml_fault, which no handler catches */
    void *owner;                   /* the context that takes errors which cannot be exceptions */
    const void *site;              /* the position that raised it, once that is known */
    const word *shared;            /* the values that the whole net shares */
    rt_function *const *functions; /* native code, by index in the program */
    rt_function *answer;           /* to an OP_ask */
    const word *links;             /* what native code needs to know of this process */

    /* The references and arrays of declarations belong to the net. A machine changes copies of its own. */
    word *copies;        /* by serial number; 0 until the first change */
    word inherited;      /* the number of those */
    word serial;         /* for the next new one */
    word changes;        /* so far, to any */
    const void *program; /* the ml_program */
    void *files;         /* the model_files, or NULL if what is written goes nowhere */

    /* A figure of the collector `name`; false if there is none. NULL outside a run. */
    bool (*statistic)(machine *m, const char *name, size_t index, double *figure);

    /* Hears of each firing that has a window or a deadline. NULL unless the run is paced. */
    void (*note_window)(machine *m, word duration, word limit);
};

/* Objects move only between firings, so a primitive may hold them across allocations. Running out of memory
 * does not return. The words are not cleared. */
RT_INLINE word *rt_allocate(machine *m, size_t words) {
    word *object = m->heap_free;
    if (RT_UNLIKELY(words > (size_t)(m->heap_end - object))) return m->heap_refill(m, words);
    m->heap_free = object + words;
    return object;
}

/* A string whose bytes are yet to be written. */
RT_INLINE word rt_new_string(machine *m, size_t length) {
    size_t words = string_words(length);
    word *object = rt_allocate(m, words);
    object[0] = word_of_pointer(m->string_shape);
    object[1] = (word)length;
    object[words - 1] = 0;
    return word_of_pointer(object);
}

RT_INLINE bool rt_raise(machine *m, word tag) {
    m->exception[0] = tag;
    m->exception[1] = 0;
    m->site = NULL;
    return false;
}

#endif
