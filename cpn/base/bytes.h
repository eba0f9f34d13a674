/* Eight bytes as one number. */
#ifndef CPN_BASE_BYTES_H
#define CPN_BASE_BYTES_H

#include <stdint.h>

/* Between the machine's order and that in which the first byte in memory is the lowest. */
static inline uint64_t lowest_first(uint64_t bytes) {
    return __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__ ? __builtin_bswap64(bytes) : bytes;
}

#endif
