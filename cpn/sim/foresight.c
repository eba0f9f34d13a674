/* Which lines of a region to fetch ahead of a visit, in a net too large for the processor's caches. To fetch
 * them all would take longer than the visit. Each look at the clock interrupts some firing, so the looks are
 * a fair sample of what fires. Nothing here can change a result. */
#include "sim/simulation.h"

enum { MOST_LINES = 512 };
enum { RARE = 16 }; /* a line is left out if it has under 1/RARE of the weight of the first */

typedef struct footprint {
    const char *region;
    bool touched[MOST_LINES];
} footprint;

static void touch(footprint *f, const void *start, size_t bytes) {
    word offset = word_of_pointer(start) - word_of_pointer(f->region);
    for (word line = offset / CACHE_LINE;
         offset >= 0 && line < MOST_LINES && line * CACHE_LINE < offset + (word)bytes; line++)
        f->touched[line] = true;
}

static void touch_place(footprint *f, rt_place *p) {
    if (p->flags & RT_TAGGED) touch(f, rt_tags_of(p)->of, RT_SMALL_PLACE);
    touch(f, p, p->extras->fixed_bytes);
    touch(f, p->tokens, (p->count < RT_SMALL_PLACE ? p->count + 1 : 1) * p->width * sizeof(word));
}

static void choose_lines(habits *kind) {
    uint32_t most = 0;
    for (size_t line = 0; line < MOST_LINES; line++)
        if (kind->weights[line] > most) most = kind->weights[line];
    uint32_t least = most / RARE + 1;
    kind->count = 0;
    for (size_t line = 1; line < MOST_LINES && kind->count < MOST_FETCHED; line++)
        if (kind->weights[line] >= least) kind->offsets[kind->count++] = (uint16_t)(line * CACHE_LINE);
    while (kind->count % FETCHED_AT_ONCE) kind->offsets[kind->count++] = 0;
}

void foresight_learn(simulation *sim, const rt_node *node) {
    habits *kind = &sim->habits[sim->regions[sim->current].kind->number];
    const transition_code *code = sim->code->transitions[node->index].code;
    const net_transition *t = &sim->flat->transitions.items[node->index];
    footprint f = {.region = (const char *)sim->inboxes[sim->current].region};
    touch(&f, node->words + code->first_word, (code->word_count - code->first_word) * sizeof(word));
    for (size_t arc = 0; arc < t->decl->arcs.count; arc++)
        touch_place(&f, word_pointer(node->words[NODE_PLACES + arc]));
    if (!kind->weights) kind->weights = NEW_ARRAY(sim->cx, uint32_t, MOST_LINES);
    /* Old samples fade, as a net's habits may change. */
    for (size_t line = 0; line < MOST_LINES; line++)
        kind->weights[line] = kind->weights[line] - kind->weights[line] / 256 + (f.touched[line] ? 1024 : 0);
    choose_lines(kind);
}
