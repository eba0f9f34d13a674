/* Text in any ordinary encoding. */
#ifndef CPN_BASE_ENCODING_H
#define CPN_BASE_ENCODING_H

#include "base/context.h"

/* Turns a file's bytes, which end in a NUL, into UTF-8 with no NUL and no byte-order mark. The encoding is
 * that of the mark, of the zeros in UTF-16 and UTF-32, or of an XML declaration; or else UTF-8. Unless
 * `guessed` is NULL, what is not UTF-8 is taken for Windows-1252, and it tells if it was. */
void encoding_decode(context *cx, source *file, bool *guessed);

/* How many of the bytes come before the first that is not UTF-8. */
size_t encoding_utf8_length(const char *bytes, size_t length);

#endif
