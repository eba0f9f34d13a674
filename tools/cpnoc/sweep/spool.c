#include "sweep/spool.h"

#include "common/complain.h"
#include "common/scratch.h"
#include "sweep/outcome.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

cpn_status spool_open(spool *s, size_t count) {
    *s = (spool){.file = scratch_file(), .entries = new_array(count, sizeof(spool_entry)), .count = count};
    s->counts[POINT_MISSING] = count;
    return s->file ? CPN_OK : CPN_BAD_INPUT;
}

cpn_status spool_put(spool *s, size_t point, const char *outcome) {
    size_t length = strlen(outcome);
    for (size_t done = 0; done < length;) {
        ssize_t written = pwrite(fileno(s->file), outcome + done, length - done, s->length + (off_t)done);
        if (written < 0) {
            complain("cannot write a temporary file: %s", strerror(errno));
            return complain_further("name a folder with more room in `TMPDIR`");
        }
        done += (size_t)written;
    }
    spool_entry *entry = &s->entries[point];
    s->counts[entry->state]--;
    *entry = (spool_entry){s->length, length, (uint32_t)strcspn(outcome, "\n"), 0,
                           outcome_is_failure(outcome) ? POINT_FAILED : POINT_FINISHED};
    s->counts[entry->state]++;
    s->length += (off_t)length;
    return CPN_OK;
}

void spool_close(spool *s) {
    if (s->file) fclose(s->file);
    free(s->entries);
    *s = (spool){0};
}

void spool_number(spool *s) {
    uint32_t next = 0;
    for (size_t i = 0; i < s->count; i++)
        if (s->entries[i].state == POINT_FINISHED) s->entries[i].number = next++;
}

/* Like a lack of memory, a failure here leaves nothing useful to do. */
static char *read_start(const spool *s, size_t point, size_t length) {
    char *text = new_array(length + 1, 1);
    if (pread(fileno(s->file), text, length, s->entries[point].offset) == (ssize_t)length) return text;
    complain("cannot read a temporary file: %s", strerror(errno));
    exit(CPN_LIMIT);
}

char *spool_outcome(const spool *s, size_t point) { return read_start(s, point, s->entries[point].length); }

json_t *spool_head(const spool *s, size_t point) {
    char *text = read_start(s, point, s->entries[point].head_length);
    json_t *head = outcome_head(text);
    free(text);
    return head;
}

json_t *spool_result(const spool *s, size_t point) {
    return s->entries[point].state == POINT_FINISHED ? spool_head(s, point) : NULL;
}
