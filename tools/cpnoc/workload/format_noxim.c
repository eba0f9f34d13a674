/* Noxim's traffic tables: src dst [pir [por [t_on [t_off [t_period]]]]]. Each node that they name is a task.
 */
#include "workload/formats.h"
#include "workload/words.h"

#include <inttypes.h>
#include <stdlib.h>

/* Of Noxim's sample configuration. */
#define USUAL_CHANCE 0.01
enum { USUAL_FLITS = 8, RESET_CYCLES = 1000 };

enum { SOURCE, DESTINATION, PIR, POR, T_ON, T_OFF, T_PERIOD };

bool noxim_recognise(const input *in) {
    for (const char *c = in->text; *c; c = words_next_line(c))
        if (words_leading_integers(c, 2) == 2) return true;
    return false;
}

static size_t task_on(graph *g, input *in, field word) {
    int64_t number = 0;
    if (!input_integer(in, word, "a node", 0, MOST_NODES - 1, &number)) return NO_TASK;
    char *name = new_string("%" PRId64, number);
    size_t index = graph_mention(g, in, (field){name, word.at});
    free(name);
    if (index == NO_TASK) return index;
    g->tasks[index].has_number = true;
    g->tasks[index].number = number;
    if (number >= g->node_count) g->node_count = number + 1;
    return index;
}

/* Noxim passes over a value that is absent or out of range. */
static double read_chance(graph *g, input *in, field word, const char *what, double otherwise) {
    double chance = 2;
    if (*word.text && *word.text != '-') input_real(in, word, what, &chance);
    if (chance <= 1) return chance;
    if (*word.text)
        graph_note(g, "As in Noxim, a %s that is not from 0 to 1 gives way to its default.", what);
    return otherwise;
}

static int64_t read_time(input *in, field word, const char *what, int64_t otherwise) {
    if (*word.text && *word.text != '-') input_integer(in, word, what, 0, MOST_CYCLES, &otherwise);
    return otherwise;
}

static void read_line(graph *g, input *in, const line *l) {
    size_t from = task_on(g, in, l->words[SOURCE]);
    size_t to = task_on(g, in, l->words[DESTINATION]);
    edge *e = graph_add_edge(g, in, from, to, l->at);
    if (!e) return;
    e->chance = read_chance(g, in, line_word(l, PIR), "`pir`", USUAL_CHANCE);
    e->again = read_chance(g, in, line_word(l, POR), "`por`", e->chance);
    e->live.opens = read_time(in, line_word(l, T_ON), "`t_on`", 0);
    e->live.shuts = read_time(in, line_word(l, T_OFF), "`t_off`", INT64_MAX - 1);
    e->live.repeat = read_time(in, line_word(l, T_PERIOD), "`t_period`", INT64_MAX);
    e->live.shift = RESET_CYCLES;
    if (e->live.opens >= e->live.shuts || e->live.shuts >= e->live.repeat)
        input_fail(in, line_word(l, T_ON).at,
                   "`t_on`, `t_off` and `t_period` must each be above the one before");
}

static bool is_integer(field word) { return words_leading_integers(word.text, 1); }

/* Tables often quote Noxim's command line in a comment. */
static void read_size(const line *l, int64_t size[3]) {
    static const char *const flags[] = {"-dimx", "-dimy", "-dimz"};
    for (size_t i = 0; i + 1 < l->comment_count; i++)
        for (size_t axis = 0; axis < 3; axis++)
            if (word_is(l->comment[i], flags[axis]) && is_integer(l->comment[i + 1]))
                size[axis] = strtoll(l->comment[i + 1].text, NULL, 10);
}

static void set_grid(graph *g, const int64_t size[3]) {
    double nodes = (double)size[0] * (double)size[1] * (double)size[2];
    if (nodes < (double)g->node_count || nodes > MOST_NODES) return;
    g->width = size[0];
    g->height = size[1] * size[2];
    if (size[2] > 1)
        graph_note(g, "The table is for %" PRId64 " layers, which here lie one after the other along y.",
                   size[2]);
}

bool noxim_read(graph *g, input *in) {
    g->format = "Noxim";
    g->kind = GRAPH_RANDOM;
    g->usual_length = USUAL_FLITS;
    int64_t size[3] = {0, 0, 1};
    size_t first_skipped = 0;
    words w = words_split(in, '%');
    for (const line *l = w.lines; l < w.lines + w.count && in->status == CPN_OK; l++) {
        read_size(l, size);
        if (is_integer(line_word(l, SOURCE)) && is_integer(line_word(l, DESTINATION))) read_line(g, in, l);
        else if (l->count && !first_skipped) first_skipped = l->at.line;
    }
    words_free(&w);
    if (first_skipped)
        graph_note(g,
                   "As in Noxim, lines that do not begin with two nodes are skipped. The first is line %zu.",
                   first_skipped);
    set_grid(g, size);
    return in->status == CPN_OK;
}
