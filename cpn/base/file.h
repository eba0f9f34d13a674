/* Text files, and the paths that name them. */
#ifndef CPN_BASE_FILE_H
#define CPN_BASE_FILE_H

#include "base/context.h"

#define MAX_FILE_BYTES ((size_t)64 << 20)

/* Reads a regular file or a pipe as UTF-8 with no NUL and no byte-order mark. See encoding_decode(). Line
 * ends stay as they are. `at` is what asked for it. */
const source *file_read(context *cx, const char *path, position at);

/* Likewise, but what has no mark and is not UTF-8 is taken for Windows-1252, as spreadsheets write it. */
const source *file_read_data(context *cx, const char *path, bool *guessed);

bool file_exists(const char *path); /* and is not a folder */
bool file_is_folder(const char *path);
bool file_is_pipe(const char *path);

/* The same text for every path to one file. */
const char *path_real(context *cx, const char *path);

/* The folder "" is the working folder. */
const char *path_folder(context *cx, const char *path);
const char *path_join(context *cx, const char *folder, const char *path);

/* The last part of a path, without its extension. */
const char *path_stem(context *cx, const char *path);

#endif
