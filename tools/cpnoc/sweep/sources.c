#include "sweep/sources.h"

#include "common/complain.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

static json_t *stamp_of(const struct stat *file) {
    return json_pack("[III]", (json_int_t)file->st_size, (json_int_t)file->st_mtim.tv_sec,
                     (json_int_t)file->st_mtim.tv_nsec);
}

cpn_status sources_add(sources *s, const char *path) {
    struct stat file;
    if (!path || stat(path, &file) != 0 || json_object_get(s->stamps, path)) return CPN_OK;
    if (S_ISFIFO(file.st_mode)) {
        complain("`%s` is a pipe, which can be read only once, but each run reads it", path);
        return complain_further("save it as a file");
    }
    if (!s->stamps) s->stamps = json_object();
    if (S_ISREG(file.st_mode)) json_object_set_new_nocheck(s->stamps, path, stamp_of(&file));
    return CPN_OK;
}

cpn_status sources_add_given(sources *s, const options *given) {
    cpn_status status = sources_add(s, given->operand);
    for (size_t i = 0; status == CPN_OK && i < given->params.count; i++)
        status = sources_add(s, given->params.items[i]);
    for (size_t i = 0; status == CPN_OK && i < given->settings.count; i++)
        status = sources_add(s, strchr(given->settings.items[i], '=') + 1);
    return status;
}

cpn_status sources_add_net(sources *s, const cpn_net_info *net) {
    cpn_status status = CPN_OK;
    for (size_t i = 0; status == CPN_OK && i < net->file_count; i++) status = sources_add(s, net->files[i]);
    return status;
}

cpn_status sources_check(const sources *s) {
    const char *path = NULL;
    json_t *stamp = NULL;
    json_object_foreach(s->stamps, path, stamp) {
        struct stat file;
        json_t *now = stat(path, &file) == 0 ? stamp_of(&file) : NULL;
        bool is_same = json_equal(now, stamp);
        json_decref(now);
        if (is_same) continue;
        complain("`%s` changed while the runs were being made, so those that ended since are dropped", path);
        return complain_further("give the command again");
    }
    return CPN_OK;
}

uint64_t sources_hash(const sources *s, uint64_t hash) {
    char block[1 << 14];
    for (void *entry = json_object_iter(s->stamps); entry; entry = json_object_iter_next(s->stamps, entry)) {
        FILE *file = fopen(json_object_iter_key(entry), "rb");
        if (!file) exit_if_out_of_memory(errno);
        if (!file) continue;
        for (size_t length = sizeof block; length == sizeof block;) {
            length = fread(block, 1, sizeof block, file);
            hash = XXH3_64bits_withSeed(block, length, hash);
        }
        fclose(file);
    }
    return hash;
}

void sources_free(sources *s) {
    json_decref(s->stamps);
    s->stamps = NULL;
}
