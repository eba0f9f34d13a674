/* The linker puts these in place of some of the library's functions, to save most of each input's time. */
#include "backend/interpreter.h"
#include "fuzz/support/fuzz.h"
#include "ml/ml.h"
#include "sim/simulation.h"

/* No thread is started: tools/fuzz gives the main one a stack that is large enough. */
cpn_status __wrap_protect(context *cx, void (*body)(void *), void *argument, cpn_error **error) {
    return protect_shallow(cx, body, argument, error);
}

/* A model's endless loop soon meets its limit. */
bool __real_interpret(interpreter *self, machine *m, size_t function, const word *in, word *out);
bool __wrap_interpret(interpreter *self, machine *m, size_t function, const word *in, word *out) {
    enum { FUEL = 5000 };
    if (m->fuel > FUEL) m->fuel = FUEL;
    return __real_interpret(self, m, function, in, out);
}

/* And so does a flood of tokens. */
void __real_sim_start(simulation *sim);
void __wrap_sim_start(simulation *sim) {
    sim->marking_bytes += MAX_MARKING_BYTES - (1 << 20);
    __real_sim_start(sim);
}

/* ---- The Basis is checked once, in an arena whose bytes are put back for each net. ---- */

enum { BASIS_BYTES = 16 << 20 };

typedef struct basis {
    context cx;
    ml_world *world;
    char *arena, *saved;
    bool in_use;
} basis;

static void release(void *b) { ((basis *)b)->in_use = false; }

ml_world *__real_ml_world_new(context *cx, bool real_time);
ml_world *__wrap_ml_world_new(context *cx, bool real_time) {
    static basis bases[2];
    basis *b = &bases[real_time];
    if (b->in_use) return __real_ml_world_new(cx, real_time);
    if (!b->world) {
        b->cx.free = b->arena = allocate(&b->cx, 1, BASIS_BYTES);
        b->cx.end = b->arena + BASIS_BYTES;
        b->world = __real_ml_world_new(&b->cx, real_time);
        must(b->cx.end == b->arena + BASIS_BYTES);
        b->saved = memcpy(allocate(&b->cx, 1, BASIS_BYTES), b->arena, (size_t)(b->cx.free - b->arena));
    }
    memcpy(b->arena, b->saved, (size_t)(b->cx.free - b->arena));
    b->world->cx = cx;
    b->in_use = true;
    context_defer(cx, release, b);
    return b->world;
}
