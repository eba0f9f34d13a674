/* Choosing for each place the word of a token that best tells which transitions it could enable, and the word
 * by which it is most often looked up. */
#include "net/code.h"

enum { CANDIDATES = 4, SLOTS = 64, SLOTS_PER_TRANSITION = 16 };

typedef struct candidate {
    size_t offset, score;
    word first_key;
} candidate;

typedef struct contest {
    candidate candidates[CANDIDATES];
    size_t transitions;
} contest;

static void offer(contest *c, size_t offset, word key) {
    for (candidate *k = c->candidates; k < c->candidates + CANDIDATES; k++) {
        if (!k->score) *k = (candidate){offset, 0, key};
        if (k->offset != offset) continue;
        k->score += key == k->first_key ? 1 : 3;
        return;
    }
}

static size_t winner(const contest *c) {
    const candidate *best = c->candidates;
    for (const candidate *k = best; k < c->candidates + CANDIDATES; k++)
        if (k->score > best->score) best = k;
    return best->offset;
}

/* The transition's key, if it has one that is small enough for a table; otherwise SIZE_MAX. */
static size_t slot_for(const compiled_transition *t, size_t offset, const contest *c) {
    for (size_t k = 0; k < t->code->key_offsets.count; k++)
        if (t->code->key_offsets.items[k] == offset && (uint64_t)t->keys[k] < UINT16_MAX &&
            (uint64_t)t->keys[k] < SLOTS + SLOTS_PER_TRANSITION * c->transitions)
            return (size_t)t->keys[k];
    return SIZE_MAX;
}

void net_index_triggers(context *cx, net_code *code) {
    const net *flat = code->flat;
    contest *contests = NEW_ARRAY(cx, contest, flat->places.count);
    for (size_t i = 0; i < flat->transitions.count; i++) {
        const compiled_transition *t = &code->transitions[i];
        if (t->code->trigger == NO_ARC) continue;
        contest *c = &contests[flat->transitions.items[i].places[t->code->trigger]];
        c->transitions++;
        for (size_t k = 0; k < t->code->key_offsets.count; k++)
            offer(c, t->code->key_offsets.items[k], t->keys[k]);
    }
    for (size_t i = 0; i < flat->transitions.count; i++) {
        compiled_transition *t = &code->transitions[i];
        if (t->code->trigger == NO_ARC) continue;
        size_t p = flat->transitions.items[i].places[t->code->trigger];
        compiled_place *place = &code->places[p];
        place->key_offset = winner(&contests[p]);
        t->wake_slot = slot_for(t, place->key_offset, &contests[p]);
        if (t->wake_slot != SIZE_MAX && t->wake_slot >= place->key_count) place->key_count = t->wake_slot + 1;
    }
}

/* The majority wins, if there is one (Boyer and Moore, 1981). */
void net_choose_tags(context *cx, net_code *code) {
    size_t *leads = NEW_ARRAY(cx, size_t, code->flat->places.count);
    for (size_t i = 0; i < code->flat->transitions.count; i++) {
        const net_transition *t = &code->flat->transitions.items[i];
        for (size_t arc = 0; arc < t->decl->arcs.count; arc++) {
            size_t p = t->places[arc], vote = code->transitions[i].code->look_ups[arc];
            if (!vote) continue;
            if (!leads[p]) code->places[p].tagged = vote;
            leads[p] = code->places[p].tagged == vote ? leads[p] + 1 : leads[p] - 1;
        }
    }
}
