/* Loading a net, and using it briefly in each way that the library offers. */
#include "fuzz/support/fuzz.h"

enum { STEPS = 30 };
#define SECONDS 0.02

cpn_settings *new_settings(cpn_purpose purpose) {
    cpn_settings *settings = cpn_settings_new();
    must(settings && cpn_settings_add_library(settings, SOURCE_DIR "/library", NULL) == CPN_OK);
    cpn_settings_set_purpose(settings, purpose);
    return settings;
}

cpn_net *load_net(const char *name, cpn_settings *settings) {
    cpn_net *net = NULL;
    cpn_error *error = NULL;
    succeeded(cpn_net_load(name, settings, &net, &error), &error);
    cpn_settings_free(settings);
    return net;
}

static bool hear_firing(const cpn_firing *firing, void *user) {
    (void)user;
    return firing->step < STEPS;
}

void run_briefly(const cpn_net *net, const cpn_stream *stream) {
    cpn_run *run = NULL;
    cpn_error *error = NULL;
    if (!succeeded(cpn_run_new(net, &run, &error), &error)) return;
    cpn_run_set_backend(run, CPN_BACKEND_INTERPRETER);
    cpn_run_set_trace(run, hear_firing, NULL);
    if (stream) cpn_run_set_stream(run, stream);
    if (succeeded(cpn_run_advance(run, SECONDS, &error), &error))
        for (size_t i = 0; cpn_run_monitor(run, i);) i++;
    cpn_run_free(run);
}

static void explore_briefly(cpn_net *net) {
    cpn_verifier *verifier = NULL;
    cpn_error *error = NULL;
    if (!succeeded(cpn_verifier_new(net, &verifier, &error), &error)) return;
    cpn_verifier_set_backend(verifier, CPN_BACKEND_INTERPRETER);
    cpn_verifier_set_threads(verifier, 1);
    cpn_verifier_set_max_states(verifier, STEPS);
    cpn_verifier_set_max_memory(verifier, 256 << 20);
    succeeded(cpn_verifier_advance(verifier, SECONDS, &error), &error);
    cpn_verifier_free(verifier);
}

static bool take_file(const char *name, const char *text, void *user) {
    (void)user;
    return *name && *text;
}

void try_net(const char *path, const char *text, size_t length) {
    cpn_purpose purpose = length % 8 ? CPN_FOR_RUNS : CPN_FOR_STATES;
    write_bytes(path, text, length);
    cpn_net *net = load_net(path, new_settings(purpose));
    if (!net) return;
    cpn_outline *outline = NULL;
    cpn_error *error = NULL;
    if (length % 8 == 1 && succeeded(cpn_outline_new(net, &outline, &error), &error))
        cpn_outline_free(outline);
    if (length % 8 == 2) succeeded(cpn_net_convert(net, take_file, NULL, &error), &error);
    if (purpose == CPN_FOR_RUNS) run_briefly(net, NULL);
    else explore_briefly(net);
    cpn_net_free(net);
}
