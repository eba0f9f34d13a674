/* What libFuzzer calls, and the small helpers of the targets. */
#include "fuzz/support/fuzz.h"
#include "support/program.h"

#include <stdio.h>

void must(bool holds) {
    if (!holds) abort();
}

void write_bytes(const char *path, const char *bytes, size_t length) {
    (void)remove(path); /* some file systems flush a file that is overwritten */
    FILE *file = fopen(path, "wb");
    must(file && fwrite(bytes, 1, length, file) == length && fclose(file) == 0);
}

char *take_part(char **rest, char mark) {
    char *part = *rest;
    *rest += strcspn(part, (const char[]){mark, '\0'});
    if (**rest) *(*rest)++ = '\0';
    return part;
}

bool succeeded(cpn_status status, cpn_error **error) {
    if (status == CPN_OK) return true;
    must(*error && cpn_error_status(*error) == status && strstr(cpn_error_message(*error), "error: "));
    cpn_error_free(*error);
    return false;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static bool entered;
    if (!entered) scratch_enter();
    entered = true;
    char *text = calloc(size + 1, 1);
    if (!text) abort();
    fuzz(memcpy(text, data, size), size);
    free(text);
    return 0;
}

static unsigned chance;

size_t pick(size_t count) { return (size_t)rand_r(&chance) % count; }

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t capacity, unsigned seed) {
    chance = seed;
    size_t changed = pick(16) ? mutate_xml(data, size, capacity) : 0;
    return changed ? changed : mutate_text(data, size, capacity);
}

/* What is not XML gets some lines of the donor. */
size_t LLVMFuzzerCustomCrossOver(const uint8_t *data, size_t size, const uint8_t *donor, size_t donor_size,
                                 uint8_t *out, size_t capacity, unsigned seed) {
    chance = seed;
    if (!donor_size || size > capacity) return 0;
    size_t grafted = graft_xml(memcpy(out, data, size), size, capacity, donor, donor_size);
    if (grafted) return grafted;
    size_t at = pick(size + 1), from = pick(donor_size), to = from + 1 + pick(donor_size - from);
    while (at && data[at - 1] != '\n') at--;
    while (from && donor[from - 1] != '\n') from--;
    while (to < donor_size && donor[to - 1] != '\n') to++;
    if (to - from > capacity - size) return 0;
    memcpy(out + at, donor + from, to - from);
    memcpy(out + at + to - from, data + at, size - at);
    return size + to - from;
}
