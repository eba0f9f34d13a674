#include "base/model_folder.h"

#include "base/file.h"
#include "base/text.h"

#include <ctype.h>
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <xxhash.h>

static bool is_slash(char c) { return c == '/' || c == '\\'; }

static bool is_absolute(const char *name, size_t length) {
    return (length > 0 && is_slash(name[0])) ||
           (length > 1 && isalpha((unsigned char)name[0]) && name[1] == ':');
}

const char *model_path_read(model_path *path, const char *name, size_t length) {
    if (length >= MAX_MODEL_PATH) return "the name is too long";
    if (is_absolute(name, length)) return "the name is absolute";
    for (size_t i = 0; i < length; i++)
        if (iscntrl((unsigned char)name[i])) return "the name holds a control character";
    size_t used = 0;
    for (size_t start = 0, end = 0; start < length; start = end + 1) {
        for (end = start; end < length && !is_slash(name[end]);) end++;
        size_t size = end - start;
        if (size == 2 && memcmp(name + start, "..", 2) == 0) {
            if (!used) return "`..` leads out of the folder";
            while (used && path->text[--used] != '/') continue;
        } else if (size > 1 || (size == 1 && name[start] != '.')) {
            if (used) path->text[used++] = '/';
            memcpy(path->text + used, name + start, size);
            used += size;
        }
    }
    path->text[used] = '\0';
    return NULL;
}

model_folder model_folder_of(context *cx, const char *model) {
    model_folder folder = {.path = path_folder(cx, model), .model_name = path_stem(cx, model)};
    /* Such names as /dev/stdin stand for a file that lies elsewhere. */
    const char *real = path_real(cx, *folder.path ? folder.path : ".");
    bool is_device = strcmp(real, "/dev") == 0 || strncmp(real, "/proc/", strlen("/proc/")) == 0;
    if (!file_is_pipe(model) && !is_device) folder.real = real;
    return folder;
}

static model_find_result find_exactly(const model_folder *folder, const model_path *path,
                                      char real[PATH_MAX]) {
    char joined[PATH_MAX];
    struct stat status;
    if (!folder->real || snprintf(joined, sizeof joined, "%s/%s", folder->real, path->text) >= PATH_MAX ||
        !realpath(joined, real))
        return MODEL_FILE_MISSING;
    size_t length = strcmp(folder->real, "/") == 0 ? 0 : strlen(folder->real);
    if (strncmp(real, folder->real, length) != 0 || (real[length] && real[length] != '/'))
        return MODEL_FILE_OUTSIDE;
    if (stat(real, &status) != 0) return MODEL_FILE_MISSING;
    if (S_ISDIR(status.st_mode)) return MODEL_FILE_IS_FOLDER;
    return S_ISREG(status.st_mode) ? MODEL_FILE_FOUND : MODEL_FILE_MISSING;
}

/* Respells the `length` bytes of the path from `start` on, which name an entry of the folder before them. */
static bool respell(const model_folder *folder, model_path *path, size_t start, size_t length) {
    char parent[PATH_MAX], *name = path->text + start;
    if (snprintf(parent, sizeof parent, "%s/%.*s", folder->real, (int)start, path->text) >= PATH_MAX)
        return false;
    DIR *listing = opendir(parent);
    if (!listing) return false;
    model_path match = {0};
    size_t matches = 0;
    bool is_exact = false;
    for (const struct dirent *entry = NULL; (entry = readdir(listing));) {
        if (strlen(entry->d_name) != length || strncasecmp(entry->d_name, name, length) != 0) continue;
        is_exact |= memcmp(entry->d_name, name, length) == 0;
        memcpy(match.text, entry->d_name, length);
        matches++;
    }
    (void)closedir(listing);
    if (matches == 1) memcpy(name, match.text, length);
    return is_exact || matches == 1;
}

model_find_result model_folder_find(const model_folder *folder, model_path *path, char real[PATH_MAX]) {
    model_find_result result = find_exactly(folder, path, real);
    if (result != MODEL_FILE_MISSING || !folder->real) return result;
    model_path other = *path;
    for (size_t start = 0, length = 0; other.text[start];
         start += length + (other.text[start + length] == '/')) {
        length = strcspn(other.text + start, "/");
        if (!respell(folder, &other, start, length)) return MODEL_FILE_MISSING;
    }
    *path = other;
    return find_exactly(folder, path, real);
}

void model_folder_note(context *cx, model_folder *folder, const model_path *path, const char *bytes,
                       size_t length) {
    if (table_get(&folder->files, path->text)) return;
    table_put(cx, &folder->files, path->text, (void *)path_join(cx, folder->path, path->text));
    folder->fingerprint = XXH3_64bits_withSeed(bytes, length, folder->fingerprint);
}
