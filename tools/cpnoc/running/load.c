#include "running/load.h"

#include "cli/clobber.h"
#include "cli/values.h"
#include "common/complain.h"
#include "running/payload.h"
#include "running/replay.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

typedef struct shipped_folder {
    const char *name;
    char path[PATH_MAX]; /* "" until it has been found */
} shipped_folder;

/* They are found from the program's own place, so that an installation can be moved. */
static cpn_status add_shipped_folder(cpn_settings *settings, shipped_folder *folder, cpn_error **error) {
    char program[PATH_MAX];
    if (!*folder->path && realpath("/proc/self/exe", program)) {
        *strrchr(program, '/') = '\0';
        char *path = new_string("%s/%s/%s", program, DATA_FROM_PROGRAM, folder->name);
        if (!realpath(path, folder->path)) *folder->path = '\0';
        free(path);
    }
    return *folder->path ? cpn_settings_add_library(settings, folder->path, error) : CPN_OK;
}

static cpn_status add_libraries(cpn_settings *settings, const options *given, cpn_error **error) {
    static shipped_folder nets = {.name = "nets"}, library = {.name = "library"};
    cpn_status status = CPN_OK;
    for (size_t i = 0; status == CPN_OK && i < given->libraries.count; i++)
        status = cpn_settings_add_library(settings, given->libraries.items[i], error);
    if (status == CPN_OK) status = add_shipped_folder(settings, &nets, error);
    if (status == CPN_OK) status = add_shipped_folder(settings, &library, error);
    return status;
}

static cpn_status add_values(cpn_settings *settings, const options *given, cpn_error **error) {
    cpn_status status = CPN_OK;
    cpn_settings_set_purpose(settings, given->purpose);
    if (given->seed.given) cpn_settings_set_seed(settings, (uint64_t)given->seed.value.integer);
    for (size_t i = 0; status == CPN_OK && i < given->params.count; i++)
        status = cpn_settings_read(settings, given->params.items[i], error);
    for (size_t i = 0; status == CPN_OK && i < given->settings.count; i++) {
        const char *setting = given->settings.items[i];
        size_t length = strcspn(setting, "=");
        char *name = new_string("%.*s", (int)length, setting);
        status = cpn_settings_set(settings, name, setting + length + 1, error);
        free(name);
    }
    return status;
}

static cpn_status make_settings(const options *given, cpn_settings **settings, cpn_error **error) {
    *settings = must_exist(cpn_settings_new());
    cpn_status status = add_libraries(*settings, given, error);
    return status == CPN_OK ? add_values(*settings, given, error) : status;
}

/* The net as it is with no workload. It is loaded with just the settings that bear on a workload, or
 * with all of them if it needs others. If it is wrong, loading it in earnest will say how. But that might not
 * meet the same limit, so `status` reports one. */
static bool load_probe(const options *given, const cpn_settings *settings, cpn_net **net,
                       cpn_status *status) {
    cpn_settings *few = must_exist(cpn_settings_new()), *all = NULL;
    bool loaded = add_libraries(few, given, NULL) == CPN_OK &&
                  workload_prepare_probe(few, settings, NULL) == CPN_OK &&
                  cpn_net_reload(given->operand, few, net, NULL) == CPN_OK;
    cpn_error *error = NULL;
    cpn_status second = loaded ? CPN_OK : make_settings(given, &all, &error);
    if (!loaded && second == CPN_OK) second = workload_prepare_probe(all, all, &error);
    if (!loaded && second == CPN_OK) second = cpn_net_reload(given->operand, all, net, &error);
    *status = second == CPN_LIMIT ? complain_if_failed(second, &error) : CPN_OK;
    cpn_error_free(error);
    cpn_settings_free(few);
    cpn_settings_free(all);
    return second == CPN_OK;
}

/* Reads the files that `workload` and `mapping` name, and adds what they say to the settings. If the probe
 * fails, then either these names mean something else to the net, or loading it will say what is wrong. */
static cpn_status add_workload(loader *l, const options *given, cpn_settings *settings) {
    cpn_status status = CPN_OK;
    if (!workload_is_asked_for(settings) || !load_probe(given, settings, &l->probe, &status)) return status;
    status = workload_open(&l->workload, settings, cpn_net_describe(l->probe));
    return status == CPN_OK ? workload_install(l->workload, settings) : status;
}

/* To some other net, `trace` may mean something else. */
static cpn_status add_trace(loader *l, const options *given, cpn_settings *settings) {
    cpn_status status = CPN_OK;
    bool suits = replay_is_asked_for(settings) && load_probe(given, settings, &l->probe, &status) &&
                 replay_suits(cpn_net_describe(l->probe));
    l->idle = suits ? replay_idle_settings(settings) : 0;
    return suits ? replay_install(settings) : status;
}

/* And so may `payload`. */
static cpn_status add_payload(loader *l, const options *given, cpn_settings *settings) {
    char *path = payload_path(settings);
    cpn_status status = CPN_OK;
    if (path && load_probe(given, settings, &l->probe, &status) && payload_suits(cpn_net_describe(l->probe)))
        status = payload_install(settings, path);
    free(path);
    return status;
}

/* What a setting may have been meant as, if the error quotes it. NULL if there is no telling. */
static char *advice_on(const char *net, const char *setting, const char *error) {
    int length = (int)strcspn(setting, "=");
    const char *value = setting + length + 1;
    char *quoted = new_string("| %s\n", setting), *flag = new_string("--%.*s", length, setting),
         *unknown = new_string("no parameter or slot `%.*s`", length, setting), *advice = NULL;
    if (strstr(error, unknown) && options_has_flag(flag)) advice = new_string("`%s` is a flag", flag);
    else if (strstr(error, unknown) && !strstr(error, "did you mean"))
        advice = new_string("`cpnoc show %s` lists the parameters and slots", net);
    else if (!strstr(error, unknown) && strstr(error, quoted) && values_are_several(value))
        advice = new_string("lists and ranges of values are for `cpnoc sweep`");
    free(quoted);
    free(flag);
    free(unknown);
    return advice;
}

static bool is_workload_as_net(const char *net, const char *error) {
    return strncmp(error, net, strlen(net)) == 0 && strstr(error, "the root element must be") &&
           (strstr(error, "not <workload>") || strstr(error, "not <sdf3>"));
}

static cpn_status load_net(loader *l, const options *given, const cpn_settings *settings) {
    cpn_error *error = NULL;
    cpn_status status = cpn_net_reload(given->operand, settings, &l->net, &error);
    for (size_t i = 0; status == CPN_OK && i < cpn_net_describe(l->net)->file_count; i++)
        clobber_note(cpn_net_describe(l->net)->files[i]);
    char *advice = NULL;
    for (size_t i = 0; status == CPN_BAD_INPUT && !advice && i < given->settings.count; i++)
        advice = advice_on(given->operand, given->settings.items[i], cpn_error_message(error));
    if (status == CPN_BAD_INPUT && !advice && is_workload_as_net(given->operand, cpn_error_message(error)))
        advice = new_string("a NoC runs a workload, as in `line_switched workload=%s`", given->operand);
    complain_if_failed(status, &error);
    if (advice) complain_further("%s", advice);
    free(advice);
    return status;
}

/* The loader's workload is one that has been read already, or NULL. */
static cpn_status load(loader *l, const options *given) {
    cpn_settings *settings;
    cpn_error *error = NULL;
    cpn_status status = complain_if_failed(make_settings(given, &settings, &error), &error);
    if (status == CPN_OK)
        status = l->workload ? workload_install(l->workload, settings) : add_workload(l, given, settings);
    if (status == CPN_OK) status = add_trace(l, given, settings);
    if (status == CPN_OK) status = add_payload(l, given, settings);
    if (status == CPN_OK) status = load_net(l, given, settings);
    cpn_settings_free(settings);
    return status;
}

cpn_status load_again(loader *l, const options *given) {
    workload_free(l->workload);
    l->workload = NULL;
    if (given->operand && *given->operand) return load(l, given);
    complain("no net given");
    return complain_further("give a path, or one of the names that `cpnoc show` lists");
}

void loader_free(loader *l) {
    cpn_net_free(l->net);
    workload_free(l->workload);
    cpn_net_free(l->probe);
    *l = (loader){0};
}

void load_print_notices(const loader *l) {
    const cpn_net_info *info = cpn_net_describe(l->net);
    replay_warn(l->idle);
    for (size_t i = 0; i < info->notice_count; i++) complain_mildly("warning", "%s", info->notices[i]);
}

cpn_status load_given_net(const options *given, cpn_net **net, workload **w) {
    loader l = {0};
    cpn_status status = load_again(&l, given);
    if (status != CPN_OK) loader_free(&l);
    if (l.net) load_print_notices(&l);
    cpn_net_free(l.probe);
    *net = l.net;
    *w = l.workload;
    return status;
}

cpn_status load_for_workload(const options *given, workload *w, cpn_net **net) {
    loader l = {.workload = w};
    cpn_status status = load(&l, given);
    cpn_net_free(l.probe);
    *net = l.net;
    return status;
}

cpn_status load_given_catalogue(const options *given, cpn_catalogue **catalogue) {
    *catalogue = NULL;
    cpn_settings *settings = must_exist(cpn_settings_new());
    cpn_error *error = NULL;
    cpn_status status = add_libraries(settings, given, &error);
    if (status == CPN_OK) status = cpn_catalogue_load(settings, catalogue, &error);
    cpn_settings_free(settings);
    return complain_if_failed(status, &error);
}
