/* The folder of a model, and the names by which the model's own code asks for files. */
#ifndef CPN_BASE_MODEL_FOLDER_H
#define CPN_BASE_MODEL_FOLDER_H

#include "base/table.h"

#include <limits.h>

enum { MAX_MODEL_PATH = 1024 };

/* A relative path with no `.` or `..` in it. The folder itself is "". */
typedef struct model_path {
    char text[MAX_MODEL_PATH];
} model_path;

/* Takes a backslash for a slash, as a model from Windows means it. Gives NULL, or why the name is refused. */
const char *model_path_read(model_path *path, const char *name, size_t length);

/* With all zeros, there is no folder and so no file. */
typedef struct model_folder {
    const char *path, *real;
    const char *model_name;
    table files;          /* the paths of those that were read while the model was loaded */
    uint64_t fingerprint; /* of what was in them */
} model_folder;

/* The folder that holds the file `model`. A pipe has none. */
model_folder model_folder_of(context *cx, const char *model);

typedef enum model_find_result {
    MODEL_FILE_FOUND, /* a regular one */
    MODEL_FILE_IS_FOLDER,
    MODEL_FILE_MISSING,
    MODEL_FILE_OUTSIDE /* a symbolic link leads out of the folder */
} model_find_result;

#define MODEL_LINK_REFUSAL "a symbolic link leads out of the model's folder"
#define MODEL_READING_RULE "a model reads only below its own folder, by names relative to that"

/* Gives the file's path with no link in it. Windows ignores case, so a name that is missing is changed to the
 * only one that differs from it just in that. */
model_find_result model_folder_find(const model_folder *folder, model_path *path, char real[PATH_MAX]);

void model_folder_note(context *cx, model_folder *folder, const model_path *path, const char *bytes,
                       size_t length);

#endif
