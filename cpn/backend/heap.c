#include "backend/heap.h"

#include <stdlib.h>

/* Little garbage between collections keeps the heap in the processor's cache. */
enum { MIN_ALLOWANCE = 8192, MAX_BONUS = 1 << 18, FIRST_OVERFLOW = 512, MAX_SPARE = 1 << 23 };
#define MAX_WORDS (MAX_HEAP_BYTES / sizeof(word))

struct heap_chunk {
    heap_chunk *next;
    size_t size;
    word words[];
};

static heap_chunk *new_chunk(machine *m, size_t size) {
    heap_chunk *chunk = malloc(sizeof *chunk + size * sizeof(word));
    if (!chunk) fail_memory(m->owner);
    *chunk = (heap_chunk){NULL, size};
    return chunk;
}

static _Noreturn void fail_full(const machine *m) {
    fail_with(m->owner, CPN_LIMIT, NOWHERE, "lists and strings take more than %zu MB, which is the limit",
              MAX_HEAP_BYTES >> 20);
}

word *heap_grow(heap *h, machine *m, size_t words) {
    if (words > MAX_WORDS || h->words > MAX_WORDS - words) fail_full(m);
    size_t size = !h->chunks ? MIN_ALLOWANCE : !h->chunks->next ? FIRST_OVERFLOW : 2 * h->chunks->size;
    if (size > MAX_WORDS - h->words) size = MAX_WORDS - h->words;
    heap_chunk *chunk = new_chunk(m, size > words ? size : words);
    chunk->next = h->chunks;
    h->chunks = chunk;
    h->words += chunk->size;
    m->heap_free = chunk->words + words;
    m->heap_end = chunk->words + chunk->size;
    return chunk->words;
}

bool heap_wants_collection(const heap *h) { return h->chunks && h->chunks->next; }

static bool is_inside(const heap *h, word object) {
    for (const heap_chunk *chunk = h->chunks; chunk; chunk = chunk->next)
        if ((uint64_t)(object - word_of_pointer(chunk->words)) < chunk->size * sizeof(word)) return true;
    return false;
}

/* Where the elements of a vector or an array start. Their number is just before them. */
static size_t first_element(const shape *of) {
    return of->form == SHAPE_VECTOR ? VECTOR_ELEMENTS : MUTABLE_ELEMENTS;
}

static size_t size_of(const word *object) {
    const shape *of = word_pointer(object[0]);
    if (of->form == SHAPE_STRING) return string_words((size_t)object[1]);
    if (of->form == SHAPE_RECORD) return 1 + of->width;
    return first_element(of) + (size_t)object[first_element(of) - 1] * of->width;
}

void heap_keep(heap *h, word *value, const uint8_t *kinds, size_t width) {
    h->visited++;
    for (size_t i = 0; i < width; i++) {
        if (kinds[i] != WORD_OBJECT || !is_inside(h, value[i])) continue;
        word *object = word_object(value[i]);
        if (!(object[0] & OBJECT_MOVED)) {
            size_t size = size_of(object);
            memcpy(h->copied, object, size * sizeof *object);
            object[0] = word_of_pointer(h->copied) | OBJECT_MOVED;
            h->copied += size;
        }
        value[i] = object[0] & ~(word)OBJECT_MOVED;
    }
}

static void keep_reachable(heap *h, word *object) {
    for (; object < h->copied; object += size_of(object)) {
        const shape *of = word_pointer(object[0]);
        if (of->form == SHAPE_RECORD) heap_keep(h, object + 1, of->kinds, of->width);
        else if (of->width)
            for (word *at = object + first_element(of), *end = object + size_of(object); at < end;
                 at += of->width)
                heap_keep(h, at, of->kinds, of->width);
    }
}

/* Frees the chunks but for the oldest, which becomes the spare. */
static void retire_chunks(heap *h) {
    free(h->spare);
    h->spare = NULL;
    while (h->chunks) {
        free(h->spare);
        h->spare = h->chunks;
        h->chunks = h->chunks->next;
    }
}

void heap_collect(heap *h, machine *m, void (*roots)(void *), void *argument) {
    /* Everything might be alive. What is not is never touched, and so costs no memory. */
    size_t size = h->words + (h->allowance > MIN_ALLOWANCE ? h->allowance : MIN_ALLOWANCE);
    heap_chunk *to = h->spare;
    h->spare = NULL;
    if (!to || to->size < size || to->size / 4 > size) {
        free(to);
        to = new_chunk(m, size + size / 8);
    }
    to->next = NULL;
    h->copied = to->words;
    h->visited = 0;
    roots(argument);
    for (word i = 0; i < m->inherited; i++) heap_keep(h, &m->copies[i], (const uint8_t[]){WORD_OBJECT}, 1);
    keep_reachable(h, to->words);
    retire_chunks(h);
    if (h->spare && h->spare->size > MAX_SPARE) {
        free(h->spare);
        h->spare = NULL;
    }

    /* The next collection is paid for by as much allocation as this one took work, and by many times that
     * while the cache can hold it. */
    size_t live = (size_t)(h->copied - to->words), most = (MAX_WORDS - live) / 2;
    size_t work = live + 4 * h->visited;
    h->allowance = MIN_ALLOWANCE + work + (work < MAX_BONUS / 8 ? 8 * work : MAX_BONUS);
    if (h->allowance > most) h->allowance = most;
    h->words = live + h->allowance < to->size ? live + h->allowance : to->size;
    h->chunks = to;
    m->heap_free = h->copied;
    m->heap_end = to->words + h->words;
    if (live > MAX_WORDS - MAX_WORDS / 16) fail_full(m); /* or it would do little but collect */
}

/* ---- Copying to another heap. Each object that has been copied points to its copy for a while. ---- */

static word *copy_of(const word *object) { return word_object(object[0] & ~(word)OBJECT_MOVED); }

static void export_words(const heap *h, machine *to, forwardings *moved, word *value, const uint8_t *kinds,
                         size_t width) {
    for (size_t i = 0; i < width; i++) {
        if (kinds[i] != WORD_OBJECT || !is_inside(h, value[i])) continue;
        word *object = word_object(value[i]);
        if (!(object[0] & OBJECT_MOVED)) {
            size_t size = size_of(object);
            word *copy = memcpy(rt_allocate(to, size), object, size * sizeof *object);
            PUSH(to->owner, *moved, object);
            object[0] = word_of_pointer(copy) | OBJECT_MOVED;
        }
        value[i] = word_of_pointer(copy_of(object));
    }
}

void heap_export(const heap *h, machine *to, forwardings *moved, word *value, const layout *of) {
    size_t next = moved->count;
    for (export_words(h, to, moved, value, of->kinds, of->width); next < moved->count; next++) {
        word *copy = copy_of(moved->items[next]);
        const shape *form = word_pointer(copy[0]);
        if (form->form == SHAPE_STRING || !form->width) continue;
        for (word *at = copy + (form->form == SHAPE_RECORD ? 1 : first_element(form)),
                  *end = copy + size_of(copy);
             at < end; at += form->width)
            export_words(h, to, moved, at, form->kinds, form->width);
    }
}

void heap_end_export(forwardings *moved) {
    for (size_t i = 0; i < moved->count; i++) moved->items[i][0] = copy_of(moved->items[i])[0];
    moved->count = 0;
}

void heap_free(heap *h) {
    retire_chunks(h);
    free(h->spare);
    *h = (heap){0};
}
