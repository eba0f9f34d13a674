/* The IR: monomorphic, first-order functions over registers of one word, each of a known kind. */
#ifndef CPN_ML_IR_H
#define CPN_ML_IR_H

#include "ml/ir_operations.h"
#include "ml/program.h"

#define MAX_INSTRUCTIONS 2000000 /* in a whole net */

typedef enum ir_op {
#define X(name, class) OP_##name,
    IR_OPERATIONS(X)
#undef X
} ir_op;

typedef enum ir_class { CLASS_PURE, CLASS_EFFECT, CLASS_TEST, CLASS_RAISES } ir_class;

ir_class ir_class_of(ir_op op);
const char *ir_name_of(ir_op op);
static inline bool ir_is_fixed(ir_op op) { return op < OP_record; }
static inline bool ir_has_target(ir_op op) { return ir_class_of(op) >= CLASS_TEST; }
static inline bool ir_feeds_monitor(ir_op op) { return op == OP_count || op == OP_weigh || op == OP_sample; }
static inline bool ir_falls_through(ir_op op) {
    return op != OP_jump && op != OP_throw && op != OP_give && op != OP_unwind;
}

typedef uint32_t ir_reg;
typedef uint32_t ir_label;

typedef struct ir_register {
    word_kind kind;
    bool constant;
    bool link; /* a constant that means something only in this process, such as an address */
    word value;
    const ir_function *owner;
} ir_register;

/* A place in the source, and what to say of a fault there. */
typedef struct ir_site {
    position at;
    const char *text;    /* may be NULL */
    const layout *shown; /* the type of a value that goes with the text, or NULL */
} ir_site;

typedef struct ir_instruction {
    ir_op op;
    ir_label target; /* in a finished function, the index of an instruction */
    uint32_t in_count, out_count;
    ir_reg *in, *out;
    ir_function *callee;
    const char *name;
    const ir_site *site; /* RAISES: blamed for an exception that has no site yet; may be NULL */
} ir_instruction;

typedef enum ir_role {
    ROLE_ENTRY,  /* called only by the engine, and never while it runs */
    ROLE_DIRECT, /* called by name; what it captures follows its parameters */
    ROLE_CLOSURE /* its first parameter is a closure, which holds what it captures */
} ir_role;

typedef ARRAY(ir_reg) ir_regs;

struct ir_function {
    size_t index; /* in the program */
    ir_role role;
    ARRAY(ir_instruction) code;
    size_t result_count;
    bool gives_objects;

    /* Once it is finished, its registers are its own: parameters first and constants last. */
    size_t parameter_count, first_constant, register_count;
    ir_register *registers;

    /* Until then they are the program's, and it may use those of the functions around it. */
    ir_regs parameters, captured;
    ir_label label_count;
    ir_reg stack_cost; /* the constant for `enter` and `leave`, or 0 */
};

/* What code does to the state that lies outside the marking. An array counts as a reference. */
typedef enum ir_state_use {
    STATE_READS = 1,       /* OP_readable */
    STATE_WRITES = 2,      /* OP_writable, if the change can outlive the evaluation */
    STATE_READS_FILES = 4, /* a primitive whose name starts with "file_read" */
    STATE_WRITES_FILES = 8 /* or with "file_write" */
} ir_state_use;

/* The ir_state_uses of `entries`, and of all that they may call. The net has been loaded. */
unsigned ir_find_state_uses(context *cx, const ml_program *program, const ir_function *const *entries,
                            size_t count);

/* ---- Building ---- */

typedef struct ir_pool {
    ARRAY(ir_register) registers; /* 0 is none */
    size_t finished;              /* the number of the program's functions that are */
    size_t instruction_count;
} ir_pool;

/* Holds the address of the instance's data. Entries define it, and all other functions may capture it. */
enum { IR_INSTANCE = 1 };

/* Finishes every function begun since the last call: closes them over what they capture, and tidies them. */
void ir_finish(ml_program *program, ir_pool *pool);

/* Removes labels, needless jumps and moves, and code with no use. Registers are numbered below `count`. */
void ir_tidy(context *cx, ir_function *f, size_t count);

/* Adds a `spend` to each long loop and function of tidy code. */
void ir_add_costs(context *cx, ir_function *f);

#endif
