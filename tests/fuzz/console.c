/* `cpnoc step`: a recorded trace, and after a form feed the console's commands. */
#include "fuzz/support/fuzz.h"

void fuzz(char *text, size_t length) {
    char *script = text, *trace = take_part(&script, '\f');
    write_bytes("trace.jsonl", trace, strlen(trace));
    write_bytes("script.txt", script, length - (size_t)(script - text));
    perform("step\n" SAMPLE_NET "\n--replay=trace.jsonl\n--script=script.txt");
}
