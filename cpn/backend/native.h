/* The native back end: the IR as C. */
#ifndef CPN_BACKEND_NATIVE_H
#define CPN_BACKEND_NATIVE_H

#include "backend/runtime.h"
#include "backend/visiting.h"

/* A word of a node that its code uses as a place. */
typedef struct native_place {
    const ir_function *function;
    size_t word;
    ir_reg reg; /* that holds it */
} native_place;

/* The source holds nothing that belongs to one process, one file name or one set of values, and no text of
 * the user's. It reads addresses from `links` instead, so one shared object serves every net with the same
 * code. */
typedef struct native_source {
    text body; /* the functions; native_complete() makes a program of them */
    ARRAY(word) links;
    ARRAY(const ir_function *) functions; /* in the order of the table NATIVE_TABLE that the source defines */
    ARRAY(native_place) places;
} native_source;

/* The nodes of a visit that have one function. The rest is known only if the visit is `direct`. */
typedef struct native_step {
    const ir_function *function;
    uint32_t offset;   /* of its words, in bytes from the region */
    uint64_t peers;    /* the bits of all with its priority */
    uint64_t follower; /* the bit of the node that it is likely to wake; or 0 */
    bool inlined;
    bool hands_on;     /* it leaves a token for that node in the hand */
    bool is_handed;    /* it expects its own there */
    rt_traits trigger; /* of that token's place; the distance is from the region */
} native_step;

/* One visit serves all kinds of region that have a function in common, so each function is compiled once. */
typedef struct native_visit {
    ARRAY(native_step) steps;
    ARRAY(rt_traits) doors; /* of the places with the door 1, 2 and so on; a distance is from the region */
    bool direct;            /* it serves one kind, whose ranks are its steps */
} native_visit;

/* What native code may take for granted of a net's layout. */
typedef struct native_plan {
    rt_traits *traits;    /* for each of the source's `places` */
    native_visit *visits; /* each becomes an rt_visit, in the table NATIVE_VISITS */
    size_t visit_count;
    const bool *only_visited; /* by index in the program: only those visits call it */
    bool traced;
} native_plan;

#define NATIVE_TABLE "cpn_functions"
#define NATIVE_VISITS "cpn_visits"

/* Writes `entries`, every closure of the program, and all that they call. */
native_source native_write(context *cx, const ml_program *program, const ir_function *const *entries,
                           size_t count);

/* The whole program. With no plan, it assumes nothing of places or regions. */
text native_complete(context *cx, const ml_program *program, const native_source *written,
                     const native_plan *plan);

/* Makes the machine's `functions` and `links` those of the compiled source, whose table is `symbol`. */
void native_attach(context *cx, machine *m, const ml_program *program, const native_source *written,
                   const void *symbol);

#endif
