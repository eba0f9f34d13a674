/* A parameter file in any encoding, with its paths and values. Its bytes also fill a table. */
#include "fuzz/support/fuzz.h"

static void set_table(cpn_settings *settings, const char *text) {
    int64_t integer = 0;
    double real = 0;
    memcpy(&integer, text, sizeof integer);
    memcpy(&real, text, sizeof real);
    cpn_column kinds[] = {{.integers = &integer}, {.reals = &real}, {.strings = &text}}, columns[4];
    for (size_t i = 0; i < 4; i++) columns[i] = kinds[(unsigned char)text[sizeof integer + i] % 3];
    must(cpn_settings_set_table(settings, "rows", columns, 4 - ((unsigned char)text[0] & 1U), 1, NULL) ==
         CPN_OK);
}

void fuzz(char *text, size_t length) {
    cpn_settings *settings = new_settings(CPN_FOR_RUNS);
    cpn_error *error = NULL;
    write_bytes("net.params", text, length);
    if (length > 12 && length % 8 == 0) set_table(settings, text + length - 12);
    if (succeeded(cpn_settings_read(settings, "net.params", &error), &error))
        cpn_net_free(load_net(SAMPLE_NET, settings));
    else cpn_settings_free(settings);
}
