#include "sweep/channel.h"

#include "common/allocate.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { READ_BYTES = 1 << 16 };

bool channel_send(const channel *c, const char *message) {
    for (size_t left = strlen(message) + 1; left > 0;) {
        ssize_t written = write(c->socket, message, left);
        if (written < 0 && errno == EINTR) continue;
        if (written < 0) return false;
        message += written;
        left -= (size_t)written;
    }
    return true;
}

bool channel_read(channel *c) {
    if (c->capacity - c->length < READ_BYTES) {
        c->capacity = 2 * c->length + READ_BYTES;
        c->bytes = must_exist(realloc(c->bytes, c->capacity));
    }
    ssize_t got = read(c->socket, c->bytes + c->length, c->capacity - c->length);
    if (got > 0) c->length += (size_t)got;
    return got > 0 || (got < 0 && errno == EINTR);
}

char *channel_take(channel *c) {
    const char *end = c->length ? memchr(c->bytes, '\0', c->length) : NULL;
    if (!end) return NULL;
    char *message = must_exist(strdup(c->bytes));
    c->length -= (size_t)(end + 1 - c->bytes);
    memmove(c->bytes, end + 1, c->length);
    return message;
}

void channel_close(channel *c) {
    if (c->socket >= 0) close(c->socket);
    free(c->bytes);
    *c = (channel){.socket = -1};
}
