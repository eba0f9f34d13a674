/* The operations of the IR on the marking (ml/ir_operations.h says what each means).
 * This header is also part of every native program.
 *
 * Only the commonest case of each is inline: the one token of a plain place, or what the place's traits make
 * likely. That keeps transitions small, quick to compile and quick to run. */
#ifndef CPN_BACKEND_FIRING_H
#define CPN_BACKEND_FIRING_H

#include "backend/marking.h"
#include "backend/operations.h"

#ifndef RT_MAY_TRACE
#define RT_MAY_TRACE 1
#endif

/* These define an operation twice: rt_NAME_at() also takes the traits of the place, and the visit's hand. */
#define RT_FIXED_AT(name)                                                                            \
    RT_INLINE bool rt_##name##_at(machine *, word *, word, word, word, const rt_traits *, word *);   \
    RT_FIXED(name) { return rt_##name##_at(m, d, a, b, c, &rt_no_traits, NULL); }                    \
    RT_INLINE bool rt_##name##_at(RT_UNUSED machine *m, RT_UNUSED word *d, word a, RT_UNUSED word b, \
                                  RT_UNUSED word c, const rt_traits *t, RT_UNUSED word *hand)
#define RT_WIDE_AT(name)                                                                               \
    RT_INLINE bool rt_##name##_at(machine *, word *, const word *, size_t, const rt_traits *, word *); \
    RT_WIDE(name) { return rt_##name##_at(m, d, in, count, &rt_no_traits, NULL); }                     \
    RT_INLINE bool rt_##name##_at(machine *m, RT_UNUSED word *d, const word *in, size_t count,         \
                                  const rt_traits *t, RT_UNUSED word *hand)

/* `load`, of a place from a node's words. */
RT_INLINE bool rt_load_at(machine *m, word *d, word a, word b, word c, const rt_traits *t,
                          RT_UNUSED word *hand) {
    return t->distance ? rt_result(d, a + t->distance) : rt_load(m, d, a, b, c);
}

RT_INLINE rt_place *rt_place_of(word address) { return word_pointer(address); }
RT_INLINE const rt_services *rt_slow(machine *m) { return rt_net_of(m)->services; }
RT_INLINE size_t rt_offered(const rt_place *p) {
    return RT_UNLIKELY(p->flags & RT_QUEUE) ? p->count != 0 : p->count;
}
RT_INLINE bool rt_token(word *d, const word *token) { return token && rt_result(d, word_of_pointer(token)); }

RT_INLINE const word *rt_spill(machine *m, const word *words, size_t count) {
    rt_copy(rt_net_of(m)->spill, words, count);
    return rt_net_of(m)->spill;
}

/* ---- Looking for tokens ---- */

RT_FIXED(occupied) { return rt_place_of(a)->count != 0; }
RT_FIXED(vacant) { return rt_place_of(a)->count == 0; }

RT_INLINE bool rt_has_one(const rt_place *p, const rt_traits *t) {
    return p->count == 1 && !(t->home && p->flags & RT_MOVED);
}

RT_INLINE const word *rt_the_one(const rt_place *p, const rt_traits *t) {
    return t->home ? rt_home(p, t) : p->tokens;
}

RT_OUT_OF_LINE const word *rt_any_among(machine *m, const rt_place *p) {
    size_t offered = rt_offered(p);
    return p->tokens + (offered > 1 && !(p->flags & RT_RELAYED)
                            ? random_below(rt_net_of(m)->conflicts, offered) * p->width
                            : 0);
}

RT_FIXED_AT(any) {
    const rt_place *p = rt_place_of(a);
    if (t->handed) return rt_result(d, word_of_pointer(hand + RT_HAND_TOKEN));
    if (!b || t->has & RT_QUEUE) return p->count && rt_result(d, word_of_pointer(p->tokens));
    if (RT_LIKELY(rt_has_one(p, t))) return rt_result(d, word_of_pointer(rt_the_one(p, t)));
    return p->count && rt_result(d, word_of_pointer(rt_any_among(m, p)));
}

/* Tokens of one word that match are equal, so the first will do. */
RT_OUT_OF_LINE const word *rt_find_among(machine *m, rt_place *p, size_t offset, word key) {
    size_t offered = rt_offered(p), width = p->width, found = 0;
    if (RT_UNLIKELY(offered > RT_SMALL_PLACE)) return rt_slow(m)->find(m, p, offset, key);
    const word *at = p->tokens + offset, *end = at + offered * width, *first = NULL;
    if (width == 1) {
        while (at != end && *at != key) at++;
        return at != end ? at : NULL;
    }
    while (end != at) {
        end -= width;
        found += *end == key;
        first = *end == key ? end : first;
    }
    if (!first) return NULL;
    if (RT_UNLIKELY(found > 1) && !(p->flags & RT_RELAYED))
        for (uint64_t skip = random_below(rt_net_of(m)->conflicts, found); skip; skip -= *first == key)
            first += width;
    return first - offset;
}

RT_INLINE bool rt_has_tags(const rt_place *p, const rt_traits *t, word offset) {
    return rt_is(p, t, RT_TAGGED) && rt_tagged_word(p, t) == (size_t)offset &&
           RT_LIKELY(p->count <= RT_SMALL_PLACE);
}

RT_FIXED_AT(find) {
    rt_place *p = rt_place_of(a);
    if (t->has & RT_QUEUE) return p->count && p->tokens[b] == c && rt_result(d, word_of_pointer(p->tokens));
    if (rt_has_tags(p, t, b)) {
        uint32_t matches = rt_match_tags(p, c), others = matches & (matches - 1);
        if (!matches) return false;
        size_t width = t->known ? t->width : p->width;
        const word *first = p->tokens + (unsigned)__builtin_ctz(matches) * width;
        if (RT_LIKELY(first[b] == c && (width == 1 || !others))) {
            if (t->unrivalled) rt_net_of(m)->again = others ? rt_net_of(m)->bit : 0;
            return rt_result(d, word_of_pointer(first));
        }
    } else if (!t->unrivalled && RT_LIKELY(rt_has_one(p, t)))
        return rt_the_one(p, t)[b] == c && rt_result(d, word_of_pointer(rt_the_one(p, t)));
    if (t->unrivalled) rt_net_of(m)->again = rt_net_of(m)->bit;
    return p->count && rt_token(d, rt_find_among(m, p, (size_t)b, c));
}

/* False if it is quickly seen that no token but the one just tried has its key. */
RT_OUT_OF_LINE bool rt_has_rival(const rt_place *p, word offset, word key) {
    if (offset < 0 || p->count > RT_SMALL_PLACE) return true;
    size_t found = 0;
    for (size_t i = 0; i < p->count; i++) found += p->tokens[i * p->width + (size_t)offset] == key;
    return found > 1;
}

RT_WIDE(next) {
    const rt_place *p = rt_place_of(in[0]);
    if (in[4] && !in[5] && (p->count == 1 || !rt_has_rival(p, in[2], in[3]))) return false;
    return rt_token(d, rt_slow(m)->next(m, rt_spill(m, in, count)));
}

RT_FIXED(token_at) {
    const rt_place *p = rt_place_of(a);
    return (size_t)b < p->count && rt_result(d, word_of_pointer(p->tokens + b * p->width));
}

RT_WIDE(candidate) {
    rt_place *p = rt_place_of(in[0]);
    if (RT_LIKELY(p->count <= RT_SMALL_PLACE)) return rt_token_at(m, d, in[0], in[1], 0);
    return rt_token(d, rt_slow(m)->candidate(m, rt_spill(m, in, count)));
}

RT_INLINE word *rt_list_token(word *cell, word cell_shape, const word *token, size_t width) {
    cell[0] = cell_shape;
    if (__builtin_constant_p(width)) memcpy(cell + 1, token, width * sizeof *token);
    else rt_copy(cell + 1, token, width);
    cell[1 + width] = word_of_pointer(cell + width + 2);
    return cell + width + 2;
}

/* To list a few tokens too many is quicker than a loop whose end the processor cannot foresee. */
RT_FIXED_AT(ready_list) {
    const rt_place *p = rt_place_of(a);
    size_t width = (size_t)c, count = p->count;
    if (!count) return rt_result(d, 0);
    const word *tokens = p->tokens;
    bool few = t->roomy && count <= RT_FEW;
    word *list = rt_allocate(m, (few ? RT_FEW : count) * (width + 2)), *cell = list;
    if (few) {
#pragma GCC unroll 4
        for (size_t i = 0; i < RT_FEW; i++) cell = rt_list_token(cell, b, tokens + i * width, width);
    } else
        for (size_t i = 0; i < count; i++) cell = rt_list_token(cell, b, tokens + i * width, width);
    list[count * (width + 2) - 1] = 0;
    return rt_result(d, word_of_pointer(list));
}

RT_FIXED(whole_list) {
    return rt_ready_list(m, d, a, b, c) && rt_result(d, rt_slow(m)->list_future(m, rt_place_of(a), b, *d));
}

RT_FIXED(whole_count) {
    return rt_result(d, (word)(rt_place_of(a)->count + rt_slow(m)->count_future(rt_place_of(a))));
}

RT_FIXED(stamped_list) { return rt_result(d, rt_slow(m)->list_stamped(m, rt_place_of(a), b)); }

RT_FIXED(pick) { return rt_result(d, rt_slow(m)->pick(m, (size_t)a, b)) && *d >= 0; }

RT_FIXED(abandon) {
    rt_slow(m)->abandon(m, (size_t)a);
    return true;
}

RT_FIXED(watch) {
    rt_place *p = rt_place_of(a);
    rt_node *node = word_pointer(b);
    rt_watcher *watcher = &node->watchers[c];
    if (!watcher->node) {
        *watcher = (rt_watcher){*rt_watchers_of(p), node};
        *rt_watchers_of(p) = watcher;
        p->flags |= RT_WATCHED;
    }
    return true;
}

/* ---- Taking tokens ---- */

RT_WIDE(claim) { return rt_slow(m)->claim(m, rt_spill(m, in, count)); }
RT_FIXED(claims) { return rt_result(d, (word)rt_net_of(m)->claim_count); }
RT_FIXED(commit) { return rt_slow(m)->commit(m); }

RT_FIXED(reset) {
    rt_place *p = rt_place_of(a);
    if (p->flags & ~(RT_TAGGED | RT_SORTED_INTS))
        return !(p->count || p->flags & RT_SPECIAL) || rt_slow(m)->reset(m, p);
    p->count = 0;
    return true;
}

RT_FIXED(release) {
    rt_slow(m)->release(m, (size_t)a);
    return true;
}

RT_OUT_OF_LINE bool rt_take_among(machine *m, rt_place *p, word *token) {
    if (RT_UNLIKELY(p->flags & RT_SPECIAL)) return rt_slow(m)->take(m, p, token);
    rt_measure(rt_net_of(m), p, &rt_no_traits, token, -1);
    const word *last = p->tokens + --p->count * p->width;
    if (last != token) {
        rt_copy_any(token, last, p->width);
        if (p->flags & RT_TAGGED) rt_tag(p, (size_t)(token - p->tokens) / p->width);
    }
    if (RT_UNLIKELY(!p->count && p->flags & RT_MOVED)) rt_slow(m)->move_home(p);
    rt_wake_watchers(rt_net_of(m), p);
    return true;
}

RT_FIXED_AT(take) {
    rt_place *p = rt_place_of(a);
    word *token = word_object(b);
    if (t->handed) return true;
    if (!(t->known && (t->width <= RT_NARROW || t->has & (RT_METERED | RT_TAGGED))) &&
        RT_LIKELY(p->count == 1 && !(p->flags & (RT_SPECIAL | RT_METERED | RT_WATCHED | RT_MOVED)))) {
        p->count = 0;
        return true;
    }
    unsigned aside = RT_SPECIAL | RT_WATCHED | ((RT_METERED | RT_TAGGED) & ~t->has) |
                     (p->count == 1 && !(t->has & RT_TAGGED) ? RT_MOVED : 0);
    if (!t->known || t->width > RT_MOVED_INLINE || RT_UNLIKELY(p->flags & aside) ||
        (t->has & RT_TAGGED && RT_UNLIKELY(p->count > RT_SMALL_PLACE)))
        return rt_take_among(m, p, token);
    word *tokens = p->tokens;
    size_t last = --p->count;
    if (t->has & RT_METERED) rt_measure(rt_net_of(m), p, t, token, -1);
    word moved[RT_MOVED_INLINE];
    memcpy(moved, tokens + last * t->width, t->width * sizeof *moved);
    memcpy(token, moved, t->width * sizeof *moved);
    if (t->has & RT_TAGGED)
        rt_tags_of(p)->of[(uint32_t)(token - tokens) / t->width] = rt_tags_of(p)->of[last];
    return true;
}

/* ---- Adding tokens ---- */

RT_OUT_OF_LINE void rt_added(rt_net *n, rt_place *p, const word *token) {
    rt_measure(n, p, &rt_no_traits, token, 1);
    rt_announce(n, p, token);
}

RT_WIDE_AT(put) {
    rt_net *n = rt_net_of(m);
    rt_place *p = rt_place_of(in[0]);
    size_t width = count - 1;
    if (t->handed) {
        rt_copy(hand + RT_HAND_TOKEN, in + 1, width);
        return rt_result(hand + RT_HAND_FULL, true);
    }
    word *token = rt_new_token(p, t, in + 1, width);
    if (RT_UNLIKELY(!token)) return rt_slow(m)->put(m, p, 0, rt_spill(m, in + 1, width));
    rt_copy(token, in + 1, width);
    const word *key = width && t->keyed_alike ? in + 1 : token;
    if (RT_UNLIKELY(rt_is(p, t, RT_CROWDED | RT_WATCHED | (RT_METERED & ~t->has)))) rt_added(n, p, token);
    else {
        if (t->has & RT_METERED) rt_measure(n, p, t, width && t->metered_alike ? in + 1 : token, 1);
        n->awake |= rt_woken(p, t, key);
    }
    return true;
}

RT_OUT_OF_LINE void rt_send_anywhere(rt_net *n, rt_cell *cell, rt_place *place, word delay) {
    rt_send(n, cell, place, &rt_no_traits, delay);
}

RT_WIDE_AT(put_after) {
    rt_net *n = rt_net_of(m);
    rt_place *p = rt_place_of(in[0]);
    size_t width = count - 2;
    rt_cell **spare = &n->spare_cells[width ? width : 1], *cell = *spare;
    word delay = in[1];
    if (RT_UNLIKELY((uint64_t)delay - 1 >= n->wheel_span || !cell || rt_is(p, t, RT_OBSERVED)))
        return rt_slow(m)->put(m, p, delay, rt_spill(m, in + 2, width));
    *spare = cell->next;
    rt_copy(cell->token, in + 2, width);
    if ((t->has | t->lacks) & RT_RELAYED) rt_send(n, cell, p, t, delay);
    else rt_send_anywhere(n, cell, p, delay);
    return true;
}

RT_WIDE(put_many) { return rt_slow(m)->put_many(m, in); }

/* ---- Observing ---- */

RT_FIXED(count) {
    ((rt_tally *)word_pointer(a))->count++;
    return true;
}

RT_FIXED(weigh) {
    rt_tally *tally = word_pointer(a);
    if (b < 0 || b > ((word)1 << 53) - tally->count) return false;
    tally->count += b;
    return true;
}

RT_FIXED(sample) {
    rt_slow(m)->sample(m, word_pointer(a), word_real(b));
    return true;
}

RT_FIXED(collect) {
    rt_slow(m)->collect(m, word_pointer(a), word_real(b));
    return true;
}

RT_FIXED(halt) {
    rt_net_of(m)->halted = true;
    rt_net_of(m)->pause = 0;
    return true;
}

RT_FIXED(note) {
    rt_slow(m)->note(m, word_pointer(a), b);
    return true;
}

RT_FIXED_AT(fired) {
    m->firings++;
    if (t->unrivalled) rt_net_of(m)->awake |= rt_net_of(m)->again;
    else if (!t->handed && RT_UNLIKELY((!t->known && !a) || rt_place_of(a)->count))
        rt_net_of(m)->awake |= rt_net_of(m)->bit;
    return !RT_MAY_TRACE || RT_LIKELY(!rt_net_of(m)->tracing) || rt_raise(m, FAULT_TRACE);
}

#endif
