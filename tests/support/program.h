/* Runs cpnoc as a user would. If the test's own machinery fails, these abort. */
#ifndef TESTS_SUPPORT_PROGRAM_H
#define TESTS_SUPPORT_PROGRAM_H

#include <jansson.h>
#include <stdbool.h>

typedef struct program_setup {
    const char *program;            /* a path; by default CPNOC_PROGRAM */
    const char *const *environment; /* "NAME=value" to set and "NAME" to unset, and then NULL */
    const char *stdin_file;
    const char *stdout_file;       /* instead of capturing standard output */
    bool stdout_closed;            /* it is a pipe that nobody reads */
    unsigned short terminal_width; /* if not 0, both streams are one terminal, captured as `out` */
    long file_size_limit;          /* if not 0, in bytes */
    const char *interrupt_after;   /* Ctrl-C is sent once the program has printed this */
} program_setup;

typedef struct program_result {
    int status; /* 128 + N after the signal N */
    char *out, *err;
} program_result;

/* The arguments end with NULL. */
program_result program_run(program_setup setup, const char *const *arguments);
#define PROGRAM_WITH(setup, ...) program_run(setup, (const char *const[]){__VA_ARGS__, NULL})
#define PROGRAM(...) PROGRAM_WITH((program_setup){0}, __VA_ARGS__)

/* Each result goes to one of these three, which free it. The last two print it if it is not as expected. */
void program_free(program_result *r);

/* Whether it had this status and printed `words`: to standard output for status 0, else to standard error. */
bool program_ended(program_result *r, int status, const char *words);

/* The same for a result that has no name. */
static inline bool ends(program_result r, int status, const char *words) {
    return program_ended(&r, status, words);
}

/* All of standard output as one document; NULL unless the status was 0. */
json_t *program_json(program_result *r);

/* The part at a path like "monitors/load/instances/0/mean". If there is none such: NULL, NaN and "". */
json_t *program_part(json_t *document, const char *path);
double program_number(json_t *document, const char *path);
const char *program_string(json_t *document, const char *path);

/* Makes a temporary folder the working folder. It is removed at exit. */
void scratch_enter(void);

void scratch_write(const char *path, const char *content);

/* The caller frees it. "" if there is no such file. */
char *scratch_read(const char *path);

/* Whether the file has exactly this content. */
bool scratch_holds(const char *path, const char *content);

/* The entries of a folder, hidden ones too. */
int scratch_count(const char *folder);

#endif
