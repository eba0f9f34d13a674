/* One run of a net, and the parts of the simulator that share it. */
#ifndef CPN_SIM_SIMULATION_H
#define CPN_SIM_SIMULATION_H

#include "backend/heap.h"
#include "backend/interpreter.h"
#include "backend/marking.h"
#include "backend/native.h"
#include "backend/toolchain.h"
#include "base/pages.h"
#include "net/code.h"
#include "sim/parts.h"
#include "sim/queue.h"
#include "sim/statistics.h"

#define MAX_MARKING_BYTES ((size_t)512 << 20)

typedef struct simulation simulation;

typedef struct claim {
    rt_place *place;
    rt_cell *cell; /* for a token that is not ready */
    size_t index;  /* of a ready one; or how many, if tokens have no words */
    bool take;
} claim;

typedef struct search_cursor {
    word epoch; /* it is open if this is the current one */
    size_t probes;
    bool listed;
    word *untried;
    size_t count, capacity;
} search_cursor;

typedef struct note {
    const ir_site *variable;
    word record;
} note;

/* What a ready token did to a meter in an instant in which nothing has fired. */
typedef struct idle_change {
    rt_meter *meter;
    double change, elapsed;
    double max; /* before */
} idle_change;

typedef struct monitor_state {
    histogram *histogram;
    totals marks[MAX_BATCHES];
    cpn_monitor_result result;
    cpn_figures figures, *instance_figures;
} monitor_state;

typedef struct run_options {
    uint64_t seed;
    bool has_until, warmup_given;
    bool until_given; /* by the caller, and not by the net */
    cpn_number until, warmup;
    int64_t steps; /* negative for no limit */
    int64_t instant_limit;
    cpn_backend backend;
    size_t threads;
    bool always_split; /* however small the net is and however few the processors are; for tests */
    bool (*trace)(const cpn_firing *firing, void *user);
    void *trace_user;
} run_options;

/* The room that a place needs for the monitors in its own table. */
typedef struct metering {
    rt_keying keying;
    bool needed;
} metering;

_Static_assert(MAX_VALUE_WORDS + CELL_EXTRA_WORDS <= RT_MAX_CELL_WORDS, "a cell holds any token");

enum { LOOK_AHEAD = 2, WITNESSES = 256 };

struct simulation {
    rt_net n; /* first, so that the services find the rest */
    context *cx;
    const net_code *code;
    const net *flat;
    run_options options;
    bool real_time;
    cpn_stop stop;
    struct crew *crew;     /* of a run on several threads */
    struct worker *worker; /* if it is one of a crew's */

    /* The net */
    rt_place **places; /* in the order of the flat net's */
    rt_node **nodes;   /* in the order of the flat net's transitions */
    region_extras *regions;
    node_tables node_tables;
    size_t first_region, end_region; /* those that it runs: all, unless it is a worker */
    size_t region_bytes;
    uint64_t marking_stream; /* for what draws outside any transition */
    size_t marking_bytes;
    ARRAY(rt_place *) object_places; /* those whose tokens hold objects */
    bool timed_objects;              /* one of them is timed */
    heap objects;
    word *heap_mark; /* where the heap stood when the current region began; NULL once that means nothing */

    /* The calendar */
    queue far;            /* future tokens that are not in the wheel */
    queue staged;         /* those made in this instant, if regions take turns */
    uint64_t cell_serial; /* keeps tokens of one time in the order of their making */
    inbox *inboxes;       /* for each region */
    table alarms;         /* node -> the time of its alarm */

    /* The search for bindings */
    search_cursor *cursors;
    size_t cursor_count;
    claim *claims;
    size_t claim_capacity;

    /* The scheduler */
    word until, warmup;
    word last_firing;   /* its time */
    word instant_start; /* firings before this instant */
    word firings_at_delivery;
    word calm_until; /* before this time nothing is due but tokens; 0 unless those are all in the wheel or far
                      */
    bool in_turns;   /* the order of firings across regions shows, so they take turns */
    bool has_leader; /* then only the leader is in turns: see turns.c */
    size_t leader;
    ARRAY(word) led; /* the priorities of its attempts in this instant */
    queue turns;
    uint64_t turn;
    size_t current;         /* region */
    const rt_entry *entry;  /* of the node that is being tried */
    uint64_t *busy;         /* a bit for each region that may have work */
    uint8_t *busy_words;    /* and a byte for each word of those */
    size_t busy_word_count; /* a multiple of 8 */
    uint32_t *agenda;       /* the regions of this instant, and harmless entries to look ahead to */
    const uint32_t *agenda_next, *agenda_end;
    footing size;
    habits *habits;         /* for each kind of region */
    const habits **fetched; /* for each region, its kind's; or NULL */
    ARRAY(size_t) polled;   /* their enabling reads the clock or a reference */
    word changes;           /* the machine's, after the last firing */
    hooks due, timely;      /* conditions to test after this firing, and after every one */
    word attended;          /* firings when they last were */
    word stride, next_look; /* firings between looks at the wall clock */
    double last_look, deadline, spent;
    const rt_node *witnesses[WITNESSES]; /* the last to fire before the limit on an instant */

    /* The monitors */
    void **gauges;       /* for each observer, its rt_meter or rt_tally */
    metering *meterings; /* for each place */
    monitor_state *monitors;
    bool warm;
    word origin; /* the time from which they measure */
    double batch_length, next_mark;
    size_t mark_count;
    bool delivering;
    ARRAY(idle_change) idle;

    /* The world outside; see pace.h */
    struct pacer *pacer;
    struct exchange *exchange;
    bool rests; /* sim_advance() has finished an instant, and left it to the pacer to begin the next */

    /* Messages and traces */
    ARRAY(note) notes;
    text binding_text;
    table transition_of; /* node -> net_transition */

    /* The back ends */
    interpreter bytecode;
    native_source source;
    build *compiled;
    bool native_settled; /* it is in use, or will not be */
};

static inline simulation *simulation_of(machine *m) { return (simulation *)m; }
static inline bool sim_owns(const simulation *sim, const rt_place *p) {
    return p->region >= sim->first_region && p->region < sim->end_region;
}

static inline bool sim_is_leader(const simulation *sim, size_t index) {
    return sim->has_leader && sim->leader == index;
}

static inline word *cell_extras(rt_cell *cell) { return cell->token + cell->place->width; }

static inline void mark_in(uint64_t *busy, uint8_t *busy_words, size_t index) {
    busy_words[index / 64] = 1;
    busy[index / 64] |= (uint64_t)1 << index % 64;
}

static inline void mark_busy(simulation *sim, size_t index) { mark_in(sim->busy, sim->busy_words, index); }

static inline void recycle_cell(simulation *sim, rt_cell *cell, size_t words) {
    cell->next = sim->n.spare_cells[words];
    sim->n.spare_cells[words] = cell;
}

static inline bool sim_call(simulation *sim, size_t function, const word *in, word *out) {
    machine *m = &sim->n.m;
    return m->functions ? m->functions[function](m, in, out)
                        : interpret(&sim->bytecode, m, function, in, out);
}

/* `subject` is a token, or a condition's places. */
static inline bool sim_call_hook(simulation *sim, hook *h, const word *subject, word *result) {
    word in[] = {word_of_pointer(h->origin->instance->data), word_of_pointer(h->origin->loops),
                 word_of_pointer(subject)};
    uint64_t *stream = sim->n.m.stream;
    sim->n.m.stream = &h->stream;
    bool done = sim_call(sim, h->code->index, in, result);
    sim->n.m.stream = stream;
    return done;
}

/* ---- start.c ---- */

/* Builds the state of a run, with its initial marking. `sim` has its cx, code and options. */
void sim_start(simulation *sim);

/* The part of that which a worker needs too. */
void sim_start_machine(simulation *sim);

/* Puts the initial marking of the flat net's `place` there, or fails. */
void sim_evaluate_marking(simulation *sim, size_t place, rt_place *into);

/* A stream is keyed by the seed and by where it is used, so two designs that share a part draw alike in it.
 */
uint64_t sim_stream(const simulation *sim, const net_origin *origin, const char *use);

/* ---- arrange.c, observers.c ---- */

/* In this order. The first sets `meterings`. */
void sim_size_meters(simulation *sim);
void sim_arrange(simulation *sim);

/* For the regions from `first_region` on, which all start busy. */
void sim_start_agenda(simulation *sim);

void sim_attach_observers(simulation *sim);

/* For the observer with this index: see net/code.h. */
word *sim_new_probe(simulation *sim, size_t index);

/* ---- places.c ---- */

/* Counts memory against the limit on the marking. */
void sim_count_bytes(simulation *sim, size_t bytes);

/* Like realloc(), but counted; `bytes` may be 0, to free. */
void *sim_resize(simulation *sim, void *block, size_t old_bytes, size_t bytes);

void place_update_room(rt_place *p);

/* From now on its ready tokens come and go through the services. */
void place_make_special(rt_place *p);

/* Makes a token ready that has been put before. False means an exception, here and below. */
bool place_store(simulation *sim, rt_place *p, const word *token, word stamp);
bool place_remove(simulation *sim, rt_place *p, size_t index, size_t copies);
bool place_remove_future(simulation *sim, rt_cell *cell);
void place_untrack(rt_cell *cell);
void place_free(rt_place *p);

void service_move_home(rt_place *p);
bool service_put(machine *m, rt_place *p, word delay, const word *token);
bool service_put_many(machine *m, const word *in);
bool service_take(machine *m, rt_place *p, const word *token);
bool service_reset(machine *m, rt_place *p);
size_t service_count_future(const rt_place *p);
word service_list_future(machine *m, const rt_place *p, word cell_shape, word rest);

/* ---- index.c ---- */

/* The indices of the ready tokens that have `key` at `offset`; if that word holds objects, of those whose
 * string there hashes alike. The first call for an offset builds its index.
 */
const uint32_t *index_find(simulation *sim, rt_place *p, size_t offset, word key, size_t *count);

/* After a token has been added at the end; and before the last token takes the place of another. */
void index_add(simulation *sim, rt_place *p);
void index_remove(simulation *sim, rt_place *p, size_t token);

/* For a place that has become small again. */
void index_drop(simulation *sim, rt_place *p);

/* Gives the number of bytes. */
size_t index_free(token_index *indexes);

/* ---- search.c ---- */

const word *service_find(machine *m, rt_place *p, size_t offset, word key);
const word *service_next(machine *m, const word *in);
const word *service_candidate(machine *m, const word *in);
word service_pick(machine *m, size_t cursor, word count);
void service_abandon(machine *m, size_t cursor);
bool service_claim(machine *m, const word *in);
void service_release(machine *m, size_t kept);
bool service_commit(machine *m);

/* ---- calendar.c ---- */

rt_cell *calendar_new_cell(simulation *sim, size_t words);
size_t calendar_cell_words(const rt_place *p);
void calendar_add(simulation *sim, rt_cell *cell, word time);
void calendar_set_alarm(simulation *sim, rt_node *node, word time);

/* Enters the tokens that were made while regions took turns. */
void calendar_unstage(simulation *sim);

/* Ends the instant, and gives the time of the next thing due. False if there is none. */
bool calendar_next(simulation *sim, word *time);

/* Deals the tokens of the current time to the inboxes. */
void calendar_deal(simulation *sim);

/* Puts the inbox of a `sorted` region in order. */
rt_cell *calendar_sort(simulation *sim, rt_cell *cells);

/* Makes a token of the current region ready, or rings an alarm, and recycles the cell. */
void service_deliver(machine *m, rt_cell *cell);

void calendar_keep_objects(simulation *sim);

/* Takes all its cells out. Each entry has a time and a cell, and those of one time are oldest first. */
typedef ARRAY(queue_entry) appointments;
appointments calendar_clear(simulation *sim);

/* ---- schedule.c ---- */

/* The visit of any region that has no native one. */
rt_visit sim_visit;

void sim_advance(simulation *sim, double seconds);
void sim_set_clock(simulation *sim, word time);

/* For a worker: the whole instant, with no stop. */
void sim_run_instant(simulation *sim, word time);

/* Between firings, now and then. False if the caller's time is up. */
bool sim_look_at_clock(simulation *sim);

void sim_finish(simulation *sim, cpn_stop reason);
double sim_share_done(const simulation *sim);

/* For a pacer, while the run `rests`. No token may be due before the `time`. */
void sim_next_instant(simulation *sim);
void sim_idle_until(simulation *sim, word time);
void sim_put_from_outside(simulation *sim, rt_place *p, const word *token);

/* ---- monitors.c ---- */

void monitors_start(simulation *sim);
double monitors_since_origin(const simulation *sim, word time);

/* The clock, or in a net with no time the number of firings, is about to become `time`. */
void monitors_advance(simulation *sim, word time);

/* In a net with whole times: before this one, monitors_advance() only sets `elapsed`. */
word monitors_calm_until(const simulation *sim);

/* The clock has passed the last firing for nothing, and goes back to it. */
void monitors_rewind(simulation *sim, word time);
void service_sample(machine *m, rt_tally *tally, double value);
const cpn_monitor_result *monitors_result(simulation *sim, size_t index, const cpn_monitor_info *info);

/* ---- report.c ---- */

cpn_number sim_number(const simulation *sim, word time);
void service_note(machine *m, const void *site, word record);

/* A line that names the place with the most tokens. */
const char *report_fullest_place(simulation *sim);

/* False if the caller wants the run to stop. */
bool report_firing(simulation *sim, const rt_node *node);

/* `node` is the transition whose firing is to blame, or NULL. */
_Noreturn void report_failure(simulation *sim, const rt_node *node);
_Noreturn void report_endless_instant(simulation *sim);

/* ---- foresight.c ---- */

/* The node, of the current region, has just been tried. */
void foresight_learn(simulation *sim, const rt_node *node);

/* ---- traits.c ---- */

rt_traits traits_of(rt_place *p);

/* Leaves in `all` what is true of `one` too. It starts as zeros. */
void traits_keep_common(rt_traits *all, rt_traits one);

/* For each of the places of the run's native source. Failed attempts may be `unseen` by turns and profiles.
 */
rt_traits *traits_of_arcs(simulation *sim, bool unseen);

/* ---- visits.c ---- */

/* For the run's native source. It depends on the net's layout, and not on its marking. Sets each table's
 * `visit`, which is 0 unless `visits` are wanted. */
native_plan sim_plan_native(simulation *sim, bool visits);

/* ---- fusion.c ---- */

/* Sets every `handed`, `hands_on`, `is_handed` and `trigger`. */
void sim_fuse(simulation *sim, const native_plan *plan);

/* ---- backends.c ---- */

void backend_start(simulation *sim);

/* Between firings, now and then: moves to native code if that is ready or worth compiling. */
void backend_review(simulation *sim);

#endif
