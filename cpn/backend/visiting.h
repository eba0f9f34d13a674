/* The steps of a visit to a region: its new tokens become ready, and its transitions fire until it rests.
 * This header is also part of every native program, which has a visit of its own for each kind of region. */
#ifndef CPN_BACKEND_VISITING_H
#define CPN_BACKEND_VISITING_H

#include "backend/firing.h"

/* A compiler takes the deeper branches of so large a function for rare, and would make them small but slow.
 */
#define RT_HOT static __attribute__((hot))

typedef enum rt_ending { RT_RESTS, RT_PAUSED, RT_RAISED } rt_ending;

/* How to fire the node of one rank in a region. Regions that are alike share their table of these. */
typedef struct rt_entry {
    rt_function *run;
    uint64_t peers;    /* the bits of all with its priority */
    uint32_t offset;   /* of its words, in bytes from the region */
    uint32_t function; /* its index in the program */
    uint32_t step;     /* the case of the native visit that runs it */
} rt_entry;

RT_INLINE const rt_entry *rt_entries_of(const void *region) { return *(const rt_entry *const *)region; }

/* `cells` are the region's new tokens. Unless it rests, `rank` in the net tells which node was tried last. */
typedef rt_ending rt_visit(rt_net *n, void *region, rt_cell *cells);

/* Makes the cell's token ready in its place, and recycles the cell. False if that is left to the services. */
RT_INLINE bool rt_deliver(rt_net *n, rt_place *place, const rt_traits *t, rt_cell *cell) {
    size_t width = t->known ? t->width : place->width;
    word *token = rt_new_token(place, t, cell->token, width);
    if (RT_UNLIKELY(!token)) return false;
    if (t->known) memcpy(token, cell->token, width * sizeof *token);
    else rt_copy_any(token, cell->token, width);
    if (RT_UNLIKELY(rt_is(place, t, RT_CROWDED | RT_WATCHED))) rt_announce_aside(n, place, token);
    else n->awake |= rt_woken(place, t, cell->token);
    rt_cell **spare = &n->spare_cells[width ? width : 1];
    cell->next = *spare;
    *spare = cell;
    return true;
}

/* Takes a token from the current node's trigger place into the hand. False if there is none. */
RT_INLINE bool rt_pick_up(rt_net *n, word place, const rt_traits *t, word *hand) {
    word token = 0;
    if (!rt_any_at(&n->m, &token, place, t->width, 0, t, NULL)) return false;
    rt_copy(hand + RT_HAND_TOKEN, word_object(token), t->width);
    rt_take_at(&n->m, NULL, place, token, 0, t, NULL);
    if (rt_place_of(place)->count) n->awake |= n->bit;
    return true;
}

/* For a token whose taker has to wait its turn. Nothing observes such a place, so this raises nothing. */
RT_INLINE void rt_put_down(rt_net *n, word place, const rt_traits *t, const word *hand) {
    word in[1 + RT_MAX_HANDED_WORDS];
    in[0] = place;
    rt_copy(in + 1, hand + RT_HAND_TOKEN, t->width);
    rt_put_at(&n->m, NULL, in, 1U + t->width, t, NULL);
}

RT_OUT_OF_LINE unsigned rt_draw_rank(rt_net *n, uint64_t bits) {
    size_t count = 0;
    for (uint64_t rest = bits; rest; rest &= rest - 1) count++;
    for (uint64_t skip = random_below(n->conflicts, count); skip; skip--) bits &= bits - 1;
    return (unsigned)__builtin_ctzll(bits);
}

/* One of the awake nodes of the highest priority, given the `peers` of the first. */
RT_INLINE unsigned rt_choose_rank(rt_net *n, unsigned first, uint64_t peers) {
    uint64_t rivals = n->awake & peers;
    return RT_UNLIKELY(rivals & (rivals - 1)) ? rt_draw_rank(n, rivals) : first;
}

/* Just before a node is tried. */
RT_INLINE void rt_begin_attempt(rt_net *n, uint64_t bit, word fuel) {
    n->bit = bit;
    n->epoch++;
    n->m.fuel = fuel;
}

RT_INLINE rt_ending rt_leave_visit(rt_net *n, unsigned rank, rt_ending why) {
    n->rank = rank;
    return why;
}

#endif
