/* A sweep's stored results, as `cpnoc merge` reads them and writes each of its outputs. */
#include "fuzz/support/fuzz.h"

#define MERGE "merge\nshard.json\n"

void fuzz(char *text, size_t length) {
    static const char *const commands[] = {MERGE,
                                           MERGE "shard.json\n--json",
                                           MERGE "--csv=-",
                                           MERGE "--report=page.html",
                                           MERGE "--compare=gap",
                                           MERGE "--compare=gap\n--json",
                                           MERGE "--reference=gap",
                                           MERGE "--reference=gap\n--json\n--csv=table.csv",
                                           MERGE "--minimize=latency.p99\n--maximize=ticks",
                                           MERGE "--minimize=latency\n--json",
                                           MERGE "--compare=gap\n--csv=-"};
    write_bytes("shard.json", text, length);
    perform(commands[length % (sizeof commands / sizeof *commands)]);
}
