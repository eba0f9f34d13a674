/* Setting a machine up, and explaining why it stopped. */
#ifndef CPN_BACKEND_RUNTIME_H
#define CPN_BACKEND_RUNTIME_H

#include "backend/machine.h"
#include "ml/ir.h"

/* Limits on one evaluation: a firing, or a value at load time. */
#define MAX_FUEL 200000000         /* steps: turns of loops, calls, and work that takes as long */
#define MAX_STACK_WORDS (12 << 20) /* which is more than 100,000 nested calls of a small function */
#define MAX_HEAP_BYTES ((size_t)512 << 20)

/* Everything but the heap. `cx` takes the errors that cannot be exceptions. */
void runtime_start(machine *m, context *cx, const ml_program *program, const word *shared);

/* A machine copies a reference or an array of the net's into its own heap when it first changes it. This
 * gives them all their first values again, as it must before that heap is reused without a collection. */
void runtime_forget_changes(machine *m);

/* Answers a query as a simulation would: a draw has one outcome. */
bool runtime_answer(machine *m, const word *in, word *out);

/* What an OP_primitive calls. */
rt_function *runtime_primitive(context *cx, const ir_instruction *in);

/* Whether two values of one layout are equal. */
bool runtime_equal(machine *m, const layout *of, const word *a, const word *b);

/* Raises the machine's exception as an error of `status`, or as CPN_LIMIT if a limit caused it. `notes` are
 * further lines, each after a newline. */
_Noreturn void runtime_fail(const machine *m, const ml_program *program, cpn_status status,
                            const char *notes);

#endif
