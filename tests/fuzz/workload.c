/* A workload in any format. After a form feed, a table: its mapping, or else a trace and a payload. After
 * another, the text of `faults`. */
#include "workload/workload.h"
#include "fuzz/support/fuzz.h"
#include "running/payload.h"
#include "running/replay.h"

static cpn_settings *naming_files(bool has_mapping) {
    cpn_settings *settings = new_settings(CPN_FOR_RUNS);
    must(cpn_settings_set(settings, "workload", "graph", NULL) == CPN_OK &&
         cpn_settings_set(settings, "mapping", has_mapping ? "table" : "", NULL) == CPN_OK);
    return settings;
}

static const cpn_net_info *probe(bool has_mapping) {
    static cpn_net *nets[2];
    if (!nets[has_mapping]) {
        cpn_settings *settings = naming_files(has_mapping);
        must(workload_prepare_probe(settings, settings, NULL) == CPN_OK);
        nets[has_mapping] = load_net(SOURCE_DIR "/nets/line_switched.xml", settings);
    }
    return cpn_net_describe(nets[has_mapping]);
}

void fuzz(char *text, size_t length) {
    const char *tasks = take_part(&text, '\f'), *table = take_part(&text, '\f');
    cpn_settings *settings = naming_files(*table);
    workload *w = NULL;
    write_bytes("graph", tasks, strlen(tasks));
    write_bytes("table", table, strlen(table));
    must(cpn_settings_set(settings, *tasks ? "faults" : "trace", *tasks ? text : "table", NULL) == CPN_OK);
    if (!*tasks) replay_install(settings);
    if (!*tasks && length % 16 == 0) payload_install(settings, "table");
    if (*tasks && workload_open(&w, settings, probe(*table)) == CPN_OK) workload_install(w, settings);
    workload_free(w);
    cpn_settings_free(settings);
}
