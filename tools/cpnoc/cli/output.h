/* Files that the program writes. A regular file appears whole or not at all. Writers use stdio freely: a
 * failed write sticks to the stream, and is reported when the output is closed. */
#ifndef CPNOC_CLI_OUTPUT_H
#define CPNOC_CLI_OUTPUT_H

#include <cpn/cpn.h>
#include <stdio.h>

typedef struct output {
    char *path;      /* as messages show it */
    FILE *standard;  /* stdout or stderr, if the path means one of them */
    char *target;    /* the regular file to replace; NULL for a stream, a pipe or a device */
    char *temporary; /* while it is open */
    FILE *stream;    /* likewise */
    int error;       /* of the first write that failed */
    bool written;    /* closed, with no error */
} output;

/* A standard stream that is closed would give its number to the next file that is opened. After this it fails
 * as before, but keeps the number. */
void output_hold_standard_streams(void);

/* Whether the name is `-` or another spelling of standard output. */
bool output_names_stdout(const char *name);

/* Makes a folder and its parents. */
cpn_status output_make_folder(const char *folder);

/* Works out where `name` leads, and checks that it can be written, without changing it. A relative name is
 * inside `folder`, unless that is NULL. Load the net first, so that its files are known to be inputs. Call
 * output_free() whatever the result. */
cpn_status output_prepare(output *out, const char *folder, const char *name);
void output_free(output *out);

/* Whether one would overwrite or garble the other. */
bool output_collides(const output *a, const output *b);

/* Only one output may be open at a time. */
cpn_status output_open(output *out);
bool output_is_sound(output *out);
cpn_status output_close(output *out);

/* Closes it, and leaves the old file in place. */
void output_abandon(output *out);

/* Every command that prints ends with this. */
cpn_status output_finish_stdout(void);

#endif
