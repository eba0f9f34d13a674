/* Looking up modules, and saying what is near when there is none. */
#include "formats/library.h"
#include "base/file.h"
#include "base/suggestion.h"
#include "base/text.h"
#include "formats/readers.h"

#include <dirent.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>

#define EXTENSION ".xml"
enum { MAX_FOLDER_DEPTH = 6 };

static bool has_extension(const char *name) {
    size_t length = strlen(name);
    return length > strlen(EXTENSION) && strcasecmp(name + length - strlen(EXTENSION), EXTENSION) == 0;
}

static const char *without_extension(context *cx, const char *name) {
    return has_extension(name) ? text_copy(cx, name, strlen(name) - strlen(EXTENSION)) : name;
}

static bool is_path(const char *name) {
    return *name == '/' || strncmp(name, "./", 2) == 0 || strncmp(name, "../", 3) == 0 || has_extension(name);
}

const char *library_path(context *cx, const char *folder, const char *name) {
    const char *path = path_join(cx, folder, text_format(cx, "%s" EXTENSION, name));
    if (file_exists(path)) return path;
    const char *capitals = path_join(cx, folder, text_format(cx, "%s.XML", name));
    return file_exists(capitals) ? capitals : path;
}

/* ---- Reading ---- */

static void add_companions(context *cx, module_file *file) {
    if (!file->root->companions.count) return;
    table *all = NEW(cx, table);
    file->companions = all;
    for (size_t i = 0; i < file->root->companions.count; i++) {
        module_file *companion = duplicate(cx, file, 1, sizeof *file);
        companion->root = file->root->companions.items[i];
        companion->name = companion->root->attributes[ATTRIBUTE_NAME]->text;
        table_put(cx, all, companion->name, companion);
    }
}

static const module_file *load(library *l, const char *path, position at) {
    const char *real = path_real(l->cx, path);
    module_file *file = table_get(&l->files, real);
    if (file) return file;
    struct stat status;
    bool is_link = lstat(path, &status) == 0 && S_ISLNK(status.st_mode);
    const source *content = file_read(l->cx, path, at);
    file = NEW(l->cx, module_file);
    *file = (module_file){path_stem(l->cx, path), content->name, path_folder(l->cx, is_link ? real : path),
                          read_net_file(l->cx, content), NULL};
    add_companions(l->cx, file);
    table_put(l->cx, &l->files, real, file);
    return file;
}

typedef struct trial {
    library *library;
    const char *path;
    const module_file *file;
} trial;

static void try_loading(void *argument) {
    trial *t = argument;
    t->file = load(t->library, t->path, NOWHERE);
}

const module_file *library_try(library *l, const char *path) {
    trial t = {l, path, NULL};
    if (!attempt(l->cx, try_loading, &t) && l->cx->error.status == CPN_LIMIT) fail_again(l->cx);
    return t.file;
}

/* ---- Listing ---- */

typedef struct listing {
    context *cx;
    DIR *open;
    library_paths entries;
} listing;

static void read_entries(void *argument) {
    listing *l = argument;
    // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread has this stream
    for (const struct dirent *entry = NULL; (entry = readdir(l->open));)
        if (entry->d_name[0] != '.') PUSH(l->cx, l->entries, text_format(l->cx, "%s", entry->d_name));
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static library_paths folder_entries(context *cx, const char *folder) {
    listing l = {cx, opendir(*folder ? folder : "."), {0}};
    if (!l.open && errno == ENOMEM) fail_memory(cx);
    if (!l.open) return l.entries;
    bool done = attempt(cx, read_entries, &l);
    closedir(l.open);
    if (!done) fail_again(cx);
    if (l.entries.count)
        qsort((void *)l.entries.items, l.entries.count, sizeof *l.entries.items, compare_names);
    return l.entries;
}

/* `seen` holds the real paths of the folders so far, since links can lead in circles. */
static void list_into(context *cx, const char *folder, const char *prefix, size_t depth, table *seen,
                      library_paths *names) {
    const char *real = path_real(cx, folder);
    if (table_get(seen, real)) return;
    table_put(cx, seen, real, seen);
    library_paths entries = folder_entries(cx, folder);
    for (size_t i = 0; i < entries.count; i++) {
        const char *path = path_join(cx, folder, entries.items[i]);
        const char *name = path_join(cx, prefix, entries.items[i]);
        struct stat status;
        if (stat(path, &status) != 0) continue;
        if (S_ISDIR(status.st_mode) && depth) list_into(cx, path, name, depth - 1, seen, names);
        if (S_ISREG(status.st_mode) && has_extension(name)) PUSH(cx, *names, without_extension(cx, name));
    }
}

static library_paths list_to_depth(context *cx, const char *folder, const char *prefix, size_t depth) {
    library_paths names = {0};
    table seen = {0};
    list_into(cx, folder, prefix, depth, &seen, &names);
    return names;
}

library_paths library_list(context *cx, const char *folder) {
    return list_to_depth(cx, folder, "", MAX_FOLDER_DEPTH);
}

/* ---- Looking up ---- */

static const char *const role_nouns[] = {[ROLE_TOP] = "net",
                                         [ROLE_INSTANCE] = "module",
                                         [ROLE_IMPORT] = "file to import",
                                         [ROLE_INTERFACE] = "interface",
                                         [ROLE_SLOT] = "module"};

/* Why a file does not suit a request, or NULL if it does. */
static const char *objection(context *cx, const module_file *file, const module_request *request) {
    bool is_interface = file->root->kind == ELEMENT_INTERFACE;
    if (request->role == ROLE_TOP) return NULL;
    if (request->role == ROLE_INTERFACE) return is_interface ? NULL : "is a module, not an interface";
    if (is_interface) return "is an interface, not a module";
    if (request->role == ROLE_SLOT && !file->root->attributes[ATTRIBUTE_IMPLEMENTS])
        return text_format(cx, "does not implement `%s`\nits root must be <module implements=\"%s\">",
                           request->interface_name, request->interface_name);
    const element *extra = request->role == ROLE_IMPORT ? element_beyond_declarations(file->root) : NULL;
    if (!extra) return NULL;
    return text_format(cx,
                       "cannot be imported: its line %zu is more than a declaration\nan imported file holds "
                       "only <doc>, <import>, <declare>, <param>, <slot> and <require>",
                       source_locate(extra->at).line);
}

static void add_folder(context *cx, library_paths *folders, const char *folder,
                       const module_request *request) {
    if (request->role == ROLE_SLOT && !is_path(request->interface_name))
        PUSH(cx, *folders, path_join(cx, folder, request->interface_name));
    PUSH(cx, *folders, folder);
}

static bool is_in_folder(context *cx, const module_file *file, const char *name) {
    return strcmp(path_stem(cx, path_real(cx, *file->folder ? file->folder : ".")), name) == 0;
}

static const char *parent_folder(context *cx, const char *folder, const char *name) {
    return strcmp(path_stem(cx, folder), name) == 0 ? path_folder(cx, folder) : path_join(cx, folder, "..");
}

static library_paths search_order(const library *l, const module_request *request) {
    library_paths folders = {0};
    if (request->from) add_folder(l->cx, &folders, request->from->folder, request);
    /* A module in router/ finds router.xml beside that folder. */
    if (request->from && request->role == ROLE_INTERFACE &&
        is_in_folder(l->cx, request->from, request->name->text))
        PUSH(l->cx, folders, parent_folder(l->cx, request->from->folder, request->name->text));
    for (size_t i = 0; i < l->folders.count; i++) add_folder(l->cx, &folders, l->folders.items[i], request);
    if (request->role == ROLE_TOP) PUSH(l->cx, folders, "");
    if (request->role == ROLE_SLOT) {
        PUSH(l->cx, folders, path_join(l->cx, request->interface->folder, request->interface->name));
        PUSH(l->cx, folders, request->interface->folder);
    }
    return folders;
}

static bool is_choice(library *l, const char *path, const module_file *interface) {
    const module_file *file = library_try(l, path);
    const char *implemented = file ? element_attribute(file->root, ATTRIBUTE_IMPLEMENTS, "") : "";
    return strcmp(path_stem(l->cx, implemented), interface->name) == 0;
}

static _Noreturn void fail_choice(library *l, const module_request *request, const library_paths *folders) {
    context *cx = l->cx;
    suggestion close = {.wanted = request->name->text};
    text choices = {.cx = cx};
    table listed = {0};
    for (size_t f = 0; f < folders->count; f++) {
        library_paths names = list_to_depth(cx, folders->items[f], "", 0);
        for (size_t i = 0; i < names.count; i++) {
            const char *name = names.items[i];
            if (table_get(&listed, name) ||
                !is_choice(l, library_path(cx, folders->items[f], name), request->interface))
                continue;
            table_put(cx, &listed, name, &listed);
            suggestion_offer(&close, name);
            text_printf(&choices, "%s`%s`", choices.length ? ", " : "the choices are ", name);
        }
    }
    fail(cx, request->name->start,
         "no module `%s` implements `%s`%s\n%s%sa file of your own is named by its path", close.wanted,
         request->interface_name, suggestion_text(cx, &close), text_string(&choices),
         choices.length ? "; " : "");
}

static _Noreturn void fail_unknown(library *l, const module_request *request, const library_paths *folders) {
    context *cx = l->cx;
    suggestion close = {.wanted = request->name->text};
    const char *prefix = path_folder(cx, close.wanted);
    text searched = {.cx = cx};
    table listed = {0};
    for (size_t f = 0; f < folders->count; f++) {
        const char *folder = folders->items[f];
        if (table_get(&listed, folder)) continue;
        table_put(cx, &listed, folder, &listed);
        library_paths names = list_to_depth(cx, path_join(cx, folder, prefix), prefix, 0);
        for (size_t i = 0; i < names.count; i++) suggestion_offer(&close, names.items[i]);
        text_printf(&searched, "%s`%s`", f ? ", " : "", *folder ? folder : ".");
    }
    for (size_t f = 0; f < l->folders.count; f++) {
        library_paths names = library_list(cx, l->folders.items[f]);
        for (size_t i = 0; i < names.count; i++) {
            suggestion_offer(&close, names.items[i]);
            if (!close.best && strcmp(path_stem(cx, names.items[i]), close.wanted) == 0)
                close.best = names.items[i];
        }
    }
    fail(cx, request->name->start, "unknown %s `%s`%s\nlooked for `%s" EXTENSION "` in %s",
         role_nouns[request->role], close.wanted, suggestion_text(cx, &close), close.wanted,
         text_string(&searched));
}

static const module_file *accept(context *cx, const module_file *file, const module_request *request) {
    const char *why = objection(cx, file, request);
    if (why) fail(cx, request->name->start, "`%s` %s", file->path, why);
    return file;
}

static const module_file *find_path(library *l, const module_request *request) {
    const char *folder = request->from ? request->from->folder : "";
    const char *path = path_join(l->cx, request->folder ? request->folder : folder, request->name->text);
    const char *extended = library_path(l->cx, "", path);
    if (!file_exists(path) && file_exists(extended)) path = extended;
    return accept(l->cx, load(l, path, request->name->start), request);
}

static const module_file *find(module_loader *self, const module_request *request) {
    library *l = (library *)self;
    const char *name = request->name->text;
    const table *companions = request->from ? request->from->companions : NULL;
    if (companions && table_get(companions, name)) return table_get(companions, name);
    if (is_path(name)) return find_path(l, request);
    library_paths folders = search_order(l, request);
    const module_file *passed_over = NULL;
    for (size_t f = 0; f < folders.count; f++) {
        const char *path = library_path(l->cx, folders.items[f], name);
        if (!file_exists(path)) continue;
        const module_file *file = load(l, path, request->name->start);
        if (file != request->from && !objection(l->cx, file, request)) return file;
        if (!passed_over || file == request->from) passed_over = file;
    }
    /* A module that names itself, where no other has its name, is recursive. */
    if (passed_over) return accept(l->cx, passed_over, request);
    if (request->role == ROLE_TOP && (file_exists(name) || strchr(name, '.'))) return find_path(l, request);
    if (request->role == ROLE_SLOT) fail_choice(l, request, &folders);
    fail_unknown(l, request, &folders);
}

module_loader *library_loader(library *l) {
    l->loader.find = find;
    return &l->loader;
}
