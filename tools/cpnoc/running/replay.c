/* Reading a trace of messages into the table of library/line/trace.xml. */
#include "running/replay.h"

#include "cli/clobber.h"
#include "common/complain.h"
#include "common/sheet.h"

#include <stdlib.h>
#include <string.h>

#define LARGEST_CELL INT64_C(1000000000000000)

enum { TIME, FROM_X, FROM_Y, TO_X, TO_Y, LENGTH, COLUMNS };
static const char *const names[COLUMNS + 1] = {"time", "from_x", "from_y", "to_x", "to_y", "length", NULL};

typedef struct record {
    int64_t cells[COLUMNS];
    size_t row;
} record;

/* Messages of one source and one time keep the order of the file. */
static int compare_records(const void *left, const void *right) {
    static const int keys[] = {FROM_Y, FROM_X, TIME};
    const record *a = left, *b = right;
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++)
        if (a->cells[keys[i]] != b->cells[keys[i]]) return a->cells[keys[i]] < b->cells[keys[i]] ? -1 : 1;
    return (a->row > b->row) - (a->row < b->row);
}

static bool read_records(input *in, const sheet *s, record *records) {
    static const char *const quoted[COLUMNS] = {"`time`", "`from_x`", "`from_y`",
                                                "`to_x`", "`to_y`",   "`length`"};
    for (size_t row = 0; row < s->row_count; row++) {
        records[row].row = row;
        for (size_t c = 0; c < COLUMNS; c++)
            if (!input_integer(in, sheet_cell(s, row, names[c]), quoted[c], c == LENGTH, LARGEST_CELL,
                               &records[row].cells[c]))
                return false;
    }
    return true;
}

static cpn_status set_rows(cpn_settings *settings, const record *records, size_t count) {
    int64_t *cells = new_array(count, COLUMNS * sizeof *cells);
    cpn_column columns[COLUMNS];
    for (size_t c = 0; c < COLUMNS; c++) {
        columns[c] = (cpn_column){.integers = cells + c * count};
        for (size_t row = 0; row < count; row++) cells[c * count + row] = records[row].cells[c];
    }
    cpn_error *error = NULL;
    cpn_status status = cpn_settings_set_table(settings, "trace_rows", columns, COLUMNS, count, &error);
    free(cells);
    if (status == CPN_OK && !cpn_settings_get(settings, "clients", NULL))
        status = cpn_settings_set(settings, "clients", "replay", &error);
    return complain_if_failed(status, &error);
}

static cpn_status attach_sheet(cpn_settings *settings, input *in, const sheet *s) {
    if (!s->row_count) {
        input_fail(in, s->cells->at, "there are no messages below this header");
        return in->status;
    }
    record *records = new_array(s->row_count, sizeof *records);
    bool valid = read_records(in, s, records);
    if (valid) qsort(records, s->row_count, sizeof *records, compare_records);
    cpn_status status = valid ? set_rows(settings, records, s->row_count) : in->status;
    free(records);
    return status;
}

bool replay_is_asked_for(const cpn_settings *settings) {
    const char *name = cpn_settings_get(settings, "trace", NULL);
    return name && *name && strcmp(name, "\"\"") != 0;
}

bool replay_suits(const cpn_net_info *net) {
    int found = 0;
    for (size_t i = 0; i < net->slot_count; i++) found += strcmp(net->slots[i]->name, "clients") == 0;
    for (size_t i = 0; i < net->parameter_count; i++) found += strcmp(net->parameters[i]->name, "trace") == 0;
    return found == 2;
}

static const char *const of_random_traffic[] = {
    "load",         "length", "traffic",     "hotspots",   "hotspot_weight",
    "destinations", "burst",  "draw_length", "draw_pause", NULL};

unsigned replay_idle_settings(const cpn_settings *settings) {
    const char *clients = cpn_settings_get(settings, "clients", NULL);
    if (clients && strcmp(clients, "replay") != 0) return 0;
    unsigned idle = 0;
    for (unsigned i = 0; of_random_traffic[i]; i++)
        if (cpn_settings_get(settings, of_random_traffic[i], NULL)) idle |= 1U << i;
    return idle;
}

void replay_warn(unsigned idle) {
    for (unsigned i = 0; of_random_traffic[i]; i++)
        if (idle >> i & 1) complain_mildly("warning", "`%s` has no effect on a trace.", of_random_traffic[i]);
}

cpn_status replay_install(cpn_settings *settings) {
    const char *folder = "", *name = cpn_settings_get(settings, "trace", &folder);
    int length = (int)strlen(name), quotes = length > 2 && *name == '"' && name[length - 1] == '"';
    if (name[quotes] == '/') folder = "";
    char *path = new_string("%s%s%.*s", folder, *folder ? "/" : "", length - 2 * quotes, name + quotes);
    clobber_note(path);
    input in;
    sheet s = {0};
    cpn_status status =
        input_open(&in, path) && sheet_read(&s, &in, names) ? attach_sheet(settings, &in, &s) : in.status;
    sheet_free(&s);
    input_close(&in);
    free(path);
    return status;
}
