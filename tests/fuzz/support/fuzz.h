/* What the fuzz targets share. If their own machinery fails, these abort. */
#ifndef TESTS_FUZZ_SUPPORT_FUZZ_H
#define TESTS_FUZZ_SUPPORT_FUZZ_H

#include "commands/command.h"

#include <cpn/verify.h>
#include <stdlib.h>
#include <string.h>

/* Each target defines this. `text` is a copy of the input with a NUL after it. The working folder is a
 * scratch one. */
void fuzz(char *text, size_t length);

void must(bool holds);
void write_bytes(const char *path, const char *bytes, size_t length);

/* Ends *rest at its first `mark`, and gives that part. *rest becomes what follows, or "". */
char *take_part(char **rest, char mark);

/* Frees the error, which must say something. True if there was none. */
bool succeeded(cpn_status status, cpn_error **error);

/* ---- nets.c ---- */

#define SAMPLE_NET SOURCE_DIR "/tests/fuzz/support/sample.xml"

/* With the shipped library. */
cpn_settings *new_settings(cpn_purpose purpose);

/* NULL if it is refused. Frees the settings. */
cpn_net *load_net(const char *name, cpn_settings *settings);

/* A few steps in the interpreter. `stream` may be NULL. */
void run_briefly(const cpn_net *net, const cpn_stream *stream);

/* Loads the text from a file of this name. If it is a net, runs or explores it, outlines and converts it. */
void try_net(const char *path, const char *text, size_t length);

/* ---- commands.c ---- */

/* Reads a command and its arguments, one to a line, and cuts the text. NULL if it is refused; but call
 * options_free() whatever the result. */
const command *read_command(char *lines, options *given);

/* Reads such a text, and performs it. */
void perform(const char *lines);

/* ---- mutate_*.c. These change `data` in place and give its new size, or 0 if they find nothing to do. ----
 */

size_t mutate_text(uint8_t *data, size_t size, size_t capacity);
size_t mutate_xml(uint8_t *data, size_t size, size_t capacity);

/* Gives `data` an element of `donor`. */
size_t graft_xml(uint8_t *data, size_t size, size_t capacity, const uint8_t *donor, size_t donor_size);

/* From 0 to count - 1. */
size_t pick(size_t count);

/* libFuzzer's own mutations. */
size_t LLVMFuzzerMutate(uint8_t *data, size_t size, size_t capacity);

#endif
