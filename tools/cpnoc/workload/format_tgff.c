/* TGFF's task graphs, and the looser dialect of the E3S benchmarks. Times are seconds, and sizes bits. */
#include "workload/formats.h"
#include "workload/words.h"

#include <ctype.h>
#include <inttypes.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#define NO_COLUMN SIZE_MAX

/* @LABEL n { ... } */
typedef struct block {
    const line *head, *end;
} block;

typedef struct reader {
    graph *g;
    input *in;
    block *blocks;
    size_t block_count;
    double hyperperiod;
    json_t *times, *sizes; /* by type: that of the first row that is valid */
    bool has_times, has_sizes;
    json_t *names; /* the tasks of the graph being read */
} reader;

bool tgff_recognise(const input *in) {
    for (const char *c = in->text; *c; c = words_next_line(c)) {
        c += strspn(c, " \t");
        if (c[0] == '@' && isalpha((unsigned char)c[1])) return true;
    }
    return false;
}

static bool starts(const line *l, const char *keyword) { return word_is(line_word(l, 0), keyword); }

static bool has_word(const line *l, const char *text) {
    for (size_t i = 0; i < l->count; i++)
        if (word_is(l->words[i], text)) return true;
    return false;
}

static void find_blocks(reader *r, const line *first, const line *end) {
    for (const line *l = first; l < end && r->in->status == CPN_OK; l++) {
        if (starts(l, "@HYPERPERIOD")) input_real(r->in, line_word(l, 1), "the hyperperiod", &r->hyperperiod);
        if (!has_word(l, "{")) continue;
        block b = {l, l};
        while (b.end < end && !has_word(b.end, "}") && (b.end == l || !has_word(b.end, "{"))) b.end++;
        if (b.end == end || !has_word(b.end, "}")) input_fail(r->in, l->at, "this block has no `}`");
        if (starts(l, "{") && l > first) b.head = l - 1;
        r->blocks = grow_array(r->blocks, r->block_count, sizeof b);
        r->blocks[r->block_count++] = b;
        l = b.end;
    }
}

static bool is_graph(const block *b) {
    for (const line *l = b->head + 1; l < b->end; l++)
        if (starts(l, "TASK")) return true;
    return false;
}

/* ---- Tables, whose columns only comments name ---- */

typedef struct layout {
    size_t time, size, valid;
} layout;

static size_t column_of(const line *header, const char *const *names) {
    for (; *names; names++)
        for (size_t i = 0; i < header->comment_count; i++)
            if (word_is(header->comment[i], *names)) return i;
    return NO_COLUMN;
}

static layout layout_of(const line *header) {
    return (layout){
        column_of(header, (const char *const[]){"exec_time", "task_time", "execution_time", NULL}),
        column_of(header, (const char *const[]){"quantity", "data_size", NULL}),
        column_of(header, (const char *const[]){"valid", NULL})};
}

static char *type_key(reader *r, field word) {
    int64_t type = 0;
    input_integer(r->in, word, "a type", 0, INT32_MAX, &type);
    return new_string("%" PRId64, type);
}

static void read_cell(reader *r, const line *row, size_t column, json_t *table, const char *what) {
    double value = 0;
    if (column == NO_COLUMN || !input_real(r->in, line_word(row, column), what, &value)) return;
    char *key = type_key(r, row->words[0]);
    if (!json_object_get(table, key) && json_object_set_new(table, key, json_real(value)) != 0)
        must_exist(NULL);
    free(key);
}

static void read_table(reader *r, const block *b) {
    layout columns = {NO_COLUMN, NO_COLUMN, NO_COLUMN};
    bool is_bare = starts(b->head, "@COMMUN_QUANT"); /* E3S gives this one no header */
    for (const line *l = b->head + 1; l < b->end; l++) {
        if (!l->count && word_is(l->comment[0], "type")) {
            layout named = layout_of(l);
            if (named.time != NO_COLUMN || named.size != NO_COLUMN) columns = named;
        }
        if (is_bare && l->count == 2 && columns.size == NO_COLUMN) columns.size = 1;
        double valid = 1;
        if (l->count && columns.valid != NO_COLUMN)
            input_real(r->in, line_word(l, columns.valid), "`valid`", &valid);
        r->has_times |= columns.time != NO_COLUMN;
        r->has_sizes |= columns.size != NO_COLUMN;
        if (!l->count || valid == 0 || starts(l, "{")) continue;
        read_cell(r, l, columns.time, r->times, "the time");
        read_cell(r, l, columns.size, r->sizes, "the size");
    }
}

/* TGFF's own examples have times such as 40, which nobody means as seconds. */
static void choose_clock(reader *r) {
    bool has_fraction = false;
    const char *key;
    json_t *time;
    json_object_foreach(r->times, key, time) has_fraction |=
        json_real_value(time) > 0 && json_real_value(time) < 1;
    if (!has_fraction && !r->g->clock_is_given) r->g->clock = 1;
    graph_note(r->g, "TGFF has no units. Times are taken as %s, and sizes as bits, %d to a flit.",
               r->g->clock == 1 ? "cycles (`clock` makes them seconds)"
                                : "seconds (`clock=1` makes them cycles)",
               FLIT_BITS);
    if (r->has_times) graph_note(r->g, "A task takes the time in the first table that can run its type.");
    else
        graph_note(r->g, "No table has `exec_time`, `task_time` or `execution_time`, so tasks take no time.");
}

/* ---- Graphs ---- */

/* The word after a keyword, from the word `first` on. */
static field value_after(reader *r, const line *l, size_t first, const char *keyword) {
    for (size_t i = first; i + 1 < l->count; i += 2)
        if (word_is(l->words[i], keyword)) return l->words[i + 1];
    input_fail(r->in, l->at, "this line needs `%s` and a value", keyword);
    return (field){"", l->at};
}

static double of_type(reader *r, const line *l, const json_t *table, const char *what) {
    field type = value_after(r, l, 2, "TYPE");
    char *key = type_key(r, type);
    const json_t *value = json_object_get(table, key);
    free(key);
    if (!value) input_fail(r->in, type.at, "no table gives a valid %s for the type `%s`", what, type.text);
    return json_real_value(value);
}

static int64_t cycles_of(reader *r, spot at, double seconds) {
    int64_t cycles = 0;
    graph_cycles(r->in, at, seconds * r->g->clock, &cycles);
    return cycles;
}

static char *local_key(const char *name) {
    char *key = new_string("%s", name);
    for (char *c = key; *c; c++) *c = (char)tolower((unsigned char)*c);
    return key;
}

/* E3S uses one name in several graphs: the later ones get their graph's number in front. */
static void read_task(reader *r, const line *l, const char *number) {
    field name = line_word(l, 1);
    char *key = local_key(name.text), *longer = new_string("%s/%s", number, name.text);
    if (graph_find(r->g, name.text) != NO_TASK && !json_object_get(r->names, key)) name.text = longer;
    else if (json_object_get(r->names, key))
        input_fail(r->in, name.at, "there is already a task `%s`", name.text);
    task *t = graph_add_task(r->g, r->in, name);
    if (t && json_object_set_new(r->names, key, json_integer((json_int_t)r->g->task_count - 1)) != 0)
        must_exist(NULL);
    if (t) t->group = r->g->group_count;
    if (t && r->has_times)
        t->compute = amount_fixed((double)cycles_of(r, l->at, of_type(r, l, r->times, "time")));
    free(key);
    free(longer);
}

/* In a soft deadline TGFF 3.5 writes t_29 for t0_29. */
static size_t find_task(reader *r, field name, const char *number) {
    char *key = local_key(name.text), *bar = strrchr(key, '_');
    char *numbered = bar ? new_string("%.*s%s%s", (int)(bar - key), key, number, bar) : NULL;
    const json_t *index = json_object_get(r->names, key);
    if (!index && numbered) index = json_object_get(r->names, numbered);
    free(key);
    free(numbered);
    if (!index) input_fail(r->in, name.at, "this graph has no task `%s`", name.text);
    return (size_t)json_integer_value(index);
}

static void read_arc(reader *r, const line *l, const char *number) {
    size_t from = find_task(r, value_after(r, l, 2, "FROM"), number);
    size_t to = find_task(r, value_after(r, l, 2, "TO"), number);
    edge *e = graph_add_edge(r->g, r->in, from, to, l->at);
    if (e && r->has_sizes) e->length = graph_flits(of_type(r, l, r->sizes, "size"));
}

/* Of two deadlines on one task, the earlier counts. */
static void read_deadline(reader *r, const line *l, const char *number) {
    size_t index = find_task(r, value_after(r, l, 2, "ON"), number);
    double seconds = 0;
    if (!input_real(r->in, value_after(r, l, 2, "AT"), "the deadline", &seconds) || r->in->status != CPN_OK)
        return;
    int64_t cycles = cycles_of(r, l->at, seconds), *deadline = &r->g->tasks[index].deadline;
    if (*deadline == NO_DEADLINE || cycles < *deadline) *deadline = cycles;
}

static double read_period(reader *r, const line *l) {
    double seconds = r->hyperperiod;
    if (l->count > 1 || starts(l, "PERIOD")) input_real(r->in, line_word(l, 1), "the period", &seconds);
    else if (seconds == 0) return 0;
    if (starts(l, "APERIODIC"))
        graph_note(
            r->g,
            "An aperiodic graph is released at the interval that it gives, or else once a hyperperiod.");
    graph_check_period(r->in, l->at, seconds * r->g->clock);
    return seconds * r->g->clock;
}

static void read_graph(reader *r, const block *b) {
    const char *number = line_word(b->head, 1).text;
    size_t first = r->g->task_count;
    double period = 0;
    json_object_clear(r->names);
    for (const line *l = b->head + 1; l < b->end; l++)
        if (starts(l, "TASK")) read_task(r, l, number);
    for (const line *l = b->head + 1; l < b->end && r->in->status == CPN_OK; l++)
        if (starts(l, "ARC")) read_arc(r, l, number);
        else if (starts(l, "HARD_DEADLINE") || starts(l, "SOFT_DEADLINE")) read_deadline(r, l, number);
        else if (starts(l, "PERIOD") || starts(l, "APERIODIC")) period = read_period(r, l);
        else if (l->count && !starts(l, "TASK") && !starts(l, "{"))
            input_fail(r->in, l->words[0].at, "a graph has no line that starts with `%s`", l->words[0].text);
    for (size_t i = first; i < r->g->task_count; i++) r->g->tasks[i].period = period;
    r->g->group_count++;
}

/* A graph with no period at all keeps pace with the slowest; if there is none, each waits for itself to end.
 */
static void pace_the_rest(graph *g) {
    double longest = 0;
    for (size_t i = 0; i < g->task_count; i++) longest = fmax(longest, g->tasks[i].period);
    for (size_t i = 0; i < g->task_count; i++)
        if (g->tasks[i].period == 0) g->tasks[i].period = longest;
    if (longest == 0) g->overlap = 1;
}

bool tgff_read(graph *g, input *in) {
    g->format = "TGFF";
    words w = words_split(in, '#');
    reader r = {.g = g, .in = in, .times = json_object(), .sizes = json_object(), .names = json_object()};
    find_blocks(&r, w.lines, w.lines + w.count);
    for (size_t i = 0; i < r.block_count; i++)
        if (!is_graph(&r.blocks[i])) read_table(&r, &r.blocks[i]);
    choose_clock(&r);
    for (size_t i = 0; i < r.block_count && in->status == CPN_OK; i++)
        if (is_graph(&r.blocks[i])) read_graph(&r, &r.blocks[i]);
    pace_the_rest(g);
    free(r.blocks);
    json_decref(r.times);
    json_decref(r.sizes);
    json_decref(r.names);
    words_free(&w);
    return in->status == CPN_OK;
}
