/* CPN ML: declarations are lexed, parsed, typed, lowered and evaluated. */
#include "fuzz/support/fuzz.h"

void fuzz(char *text, size_t length) {
    static const char *const nets[] = {
        "<module><declare>use \"input.sml\";</declare></module>",
        "<module><declare settable='true'>use \"input.sml\";</declare></module>",
        "<module time='real'><declare optional='true'>use \"input.sml\";</declare></module>"};
    const char *module = nets[length % 3];
    write_bytes("input.sml", text, length);
    write_bytes("net.xml", module, strlen(module));
    cpn_net_free(load_net("net.xml", new_settings(CPN_FOR_RUNS)));
}
