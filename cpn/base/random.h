/* Random streams. A stream is one 64-bit state, stepped by SplitMix64 (Steele, Lea and Flood, 2014).
 * This header is also part of every native program, so it stands on the C library alone. */
#ifndef CPN_BASE_RANDOM_H
#define CPN_BASE_RANDOM_H

#include <stdint.h>

static inline uint64_t random_mix(uint64_t z) {
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9U;
    z = (z ^ z >> 27) * 0x94d049bb133111ebU;
    return z ^ z >> 31;
}

static inline uint64_t random_bits(uint64_t *stream) { return random_mix(*stream += 0x9e3779b97f4a7c15U); }

__extension__ typedef unsigned __int128 random_product;

static __attribute__((noinline, cold, unused)) uint64_t random_unbiased(uint64_t *stream, uint64_t n,
                                                                        random_product drawn) {
    while ((uint64_t)drawn < (0 - n) % n) drawn = (random_product)random_bits(stream) * n;
    return (uint64_t)(drawn >> 64);
}

/* Uniform on 0 .. n-1, with no bias (Lemire, 2019). */
static inline uint64_t random_below(uint64_t *stream, uint64_t n) {
    random_product drawn = (random_product)random_bits(stream) * n;
    return (uint64_t)drawn >= n ? (uint64_t)(drawn >> 64) : random_unbiased(stream, n, drawn);
}

/* Uniform between 0 and 1, and never either. */
static inline double random_unit(uint64_t *stream) {
    return ((double)(random_bits(stream) >> 12) + 0.5) * 0x1p-52;
}

/* The stream called `name` under the stream `parent`. */
static inline uint64_t random_derive(uint64_t parent, const char *name) {
    uint64_t key = random_bits(&parent);
    for (; *name; name++) key = random_mix(key + (unsigned char)*name);
    return key;
}

#endif
