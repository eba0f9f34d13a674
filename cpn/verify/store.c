#include "verify/store.h"

#include "base/bytes.h"
#include "base/pages.h"

#include <stdlib.h>

enum { BLOCK_STATES = 4096, FIRST_SLOTS = 1024, PADDING = sizeof(uint64_t), REHASH_BATCH = 32 };

/* ---- States as bytes, the lowest first ---- */

static const uint8_t *bytes_of(const store *s, size_t number, size_t *stride) {
    const store_block *block = &s->blocks[number / BLOCK_STATES];
    *stride = block->stride;
    return block->bytes + number % BLOCK_STATES * block->stride;
}

/* Blocks are padded, so it may read a whole word. */
static uint64_t word_at(const uint8_t *bytes, size_t left) {
    uint64_t bits = 0;
    memcpy(&bits, bytes, sizeof bits);
    return left >= sizeof bits ? lowest_first(bits) : lowest_first(bits) & (((uint64_t)1 << 8 * left) - 1);
}

void store_get(const store *s, size_t number, packed *state) {
    size_t stride = 0;
    const uint8_t *bytes = bytes_of(s, number, &stride);
    state->length = 0;
    for (size_t i = 0; 8 * i < stride; i++) {
        state->bits[i] = word_at(bytes + 8 * i, stride - 8 * i);
        if (state->bits[i]) state->length = i + 1;
    }
}

static bool holds(const store *s, size_t number, packed state) {
    size_t stride = 0, i = 0;
    const uint8_t *bytes = bytes_of(s, number, &stride);
    for (; 8 * i < stride; i++)
        if (word_at(bytes + 8 * i, stride - 8 * i) != (i < state.length ? state.bits[i] : 0)) return false;
    return i >= state.length;
}

static uint64_t hash_of(const store *s, size_t number) {
    uint64_t bits[s->blocks[number / BLOCK_STATES].stride / 8 + 1];
    packed state = {bits, 0};
    store_get(s, number, &state);
    return store_hash(state);
}

/* ---- The index ---- */

static uint32_t tag_of(const store *s, uint64_t hash) { return (uint32_t)(hash >> 32) & ~(uint32_t)s->mask; }

/* The next slot from `*at` on that has the tag, as a state's number. */
static size_t next_match(const store *s, uint32_t tag, size_t *at) {
    for (uint32_t slot = 0; (slot = s->slots[*at & s->mask]);) {
        ++*at;
        if ((slot & ~(uint32_t)s->mask) == tag) return (slot & s->mask) - 1;
    }
    return NO_STATE;
}

size_t store_find(const store *s, packed state, uint64_t hash) {
    if (!s->slots) return NO_STATE;
    for (size_t at = hash;;) {
        size_t number = next_match(s, tag_of(s, hash), &at);
        if (number == NO_STATE || holds(s, number, state)) return number;
    }
}

void store_prefetch_state(const store *s, uint64_t hash) {
    size_t at = hash, stride = 0, number = s->slots ? next_match(s, tag_of(s, hash), &at) : NO_STATE;
    if (number != NO_STATE) __builtin_prefetch(bytes_of(s, number, &stride));
}

static void index_state(store *s, size_t number, uint64_t hash) {
    size_t at = hash;
    while (s->slots[at & s->mask]) at++;
    s->slots[at & s->mask] = tag_of(s, hash) | (uint32_t)(number + 1);
}

/* Large pages save a miss in the address cache on each search. */
static uint32_t *new_slots(size_t bytes) {
    void *slots = bytes < HUGE_PAGE ? malloc(bytes) : new_huge_pages(bytes / HUGE_PAGE);
    return slots ? memset(slots, 0, bytes) : NULL;
}

/* The states themselves are hashed again, so the old index can go before the new one comes. */
static bool grow_index(store *s, size_t most_bytes) {
    size_t old = s->slots ? s->mask + 1 : 0, slots = old ? 2 * old : FIRST_SLOTS;
    if (s->bytes + (slots - old) * sizeof *s->slots > most_bytes) return false;
    free(s->slots);
    s->slots = new_slots(slots * sizeof *s->slots);
    if (!s->slots) return false;
    s->bytes += (slots - old) * sizeof *s->slots;
    s->mask = slots - 1;
    for (size_t first = 0; first < s->count; first += REHASH_BATCH) {
        uint64_t hashes[REHASH_BATCH];
        size_t count = s->count - first < REHASH_BATCH ? s->count - first : REHASH_BATCH;
        for (size_t i = 0; i < count; i++) store_prefetch_slot(s, hashes[i] = hash_of(s, first + i));
        for (size_t i = 0; i < count; i++) index_state(s, first + i, hashes[i]);
    }
    return true;
}

/* ---- Blocks ---- */

static bool grow_blocks(store *s) {
    size_t capacity = 2 * s->block_capacity + 16;
    store_block *blocks = realloc(s->blocks, capacity * sizeof *blocks);
    if (!blocks) return false;
    memset(blocks + s->block_capacity, 0, (capacity - s->block_capacity) * sizeof *blocks);
    s->blocks = blocks;
    s->block_capacity = capacity;
    return true;
}

/* The last block stays as it is if there is no memory. */
static void widen(store *s, store_block *block, size_t stride, size_t most_bytes) {
    size_t more = (stride - block->stride) * BLOCK_STATES;
    uint8_t *bytes = s->bytes + more <= most_bytes ? calloc(stride * BLOCK_STATES + PADDING, 1) : NULL;
    if (!bytes) return;
    for (size_t i = 0; block->bytes && i < s->count % BLOCK_STATES; i++)
        memcpy(bytes + i * stride, block->bytes + i * block->stride, block->stride);
    free(block->bytes);
    *block = (store_block){bytes, stride};
    s->bytes += more;
}

bool store_add(store *s, packed state, uint64_t hash, size_t most_bytes) {
    size_t need =
        state.length ? 8 * state.length - (size_t)__builtin_clzll(state.bits[state.length - 1]) / 8 : 0;
    if (s->count >= (s->mask + 1) / 4 * 3 && !grow_index(s, most_bytes)) return false;
    if (s->count / BLOCK_STATES == s->block_capacity && !grow_blocks(s)) return false;
    store_block *block = &s->blocks[s->count / BLOCK_STATES];
    if (!block->bytes || need > block->stride) widen(s, block, need ? need : 1, most_bytes);
    if (!block->bytes || need > block->stride) return false;
    uint8_t *to = block->bytes + s->count % BLOCK_STATES * block->stride;
    for (size_t i = 0; i < state.length; i++) {
        uint64_t bits = lowest_first(state.bits[i]);
        memcpy(to + 8 * i, &bits, sizeof bits); /* what it writes beyond the state is zeros */
    }
    index_state(s, s->count++, hash);
    return true;
}

void store_free(store *s) {
    for (size_t i = 0; i < s->block_capacity; i++) free(s->blocks[i].bytes);
    free(s->blocks);
    free(s->slots);
    *s = (store){0};
}
