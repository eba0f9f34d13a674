/* Every operation of the IR, declared once. The operation `name` is carried out by rt_name() in
 * backend/operations.h or backend/firing.h, for the interpreter and for native code alike.
 *
 * Each either succeeds, and the next instruction follows, or fails, and control goes to the instruction's
 * target. Its class says which of these can happen:
 *
 *     PURE    succeeds, and does nothing but give its result
 *     EFFECT  succeeds
 *     TEST    may fail
 *     RAISES  may fail, and has then put an exception in the machine */
#ifndef CPN_ML_IR_OPERATIONS_H
#define CPN_ML_IR_OPERATIONS_H

// clang-format off

/* These have up to one result, d, and up to three operands, a, b and c. */
#define IR_FIXED_OPERATIONS(X) \
    X(move, PURE)           /* d = a */ \
    X(load, PURE)           /* d = word b of the memory at a, which a `store` may change */ \
    X(shared, PURE)         /* d = word a of the net's shared data */ \
    X(address, PURE)        /* d = the address of word b of the memory at a */ \
    X(equal, TEST)          /* a = b */ \
    X(unequal, TEST)        /* a <> b */ \
    X(less, TEST)           /* a < b */ \
    X(not_less, TEST)       /* a >= b */ \
    X(real_equal, TEST)     /* and the same four on reals */ \
    X(real_unequal, TEST) \
    X(real_less, TEST) \
    X(real_not_less, TEST) \
    X(same, TEST)           /* the objects a and b hold equal values */ \
    X(order, PURE)          /* d = -1, 0 or 1 as a is below, at or above b, both of the word_kind c */ \
    X(add, RAISES)          /* d = a + b; and so on, as in ML */ \
    X(sub, RAISES) \
    X(mul, RAISES) \
    X(div, RAISES) \
    X(mod, RAISES) \
    X(quot, RAISES) \
    X(rem, RAISES) \
    X(int_and, PURE)        /* d = a & b; and so on, as in C */ \
    X(int_or, PURE) \
    X(int_xor, PURE) \
    X(real_add, RAISES)     /* as in ML again */ \
    X(real_sub, RAISES) \
    X(real_mul, RAISES) \
    X(real_div, RAISES) \
    X(to_real, PURE)        /* d = the int a as a real */ \
    X(element, RAISES)      /* d = the address of element b of the vector a, whose elements have c words */ \
    X(vector, PURE)         /* d = the list a as a vector of the shape b */ \
    X(mutable, RAISES)      /* d = a new array of the shape a, with b elements that are all zeros */ \
    X(readable, PURE)       /* d = this machine's contents of the array a, as if they were a vector */ \
    X(writable, EFFECT)     /* the same, for changing them */ \
    X(store, EFFECT)        /* word b of the memory at a = c */ \
    X(throw, RAISES)        /* raises the exception (a, b) */ \
    X(caught, TEST)         /* d = word a of the exception; fails if no handler may catch it */ \
    X(tick, RAISES)         /* counts one turn of a loop against the limit */ \
    X(spend, EFFECT)        /* counts a steps more, which the next `tick` or `enter` sees */ \
    X(enter, RAISES)        /* counts a call, and a words of stack, against their limits */ \
    X(leave, EFFECT)        /* gives a words of stack back */ \
    X(now, PURE)            /* d = the model time */ \
    X(firings, PURE)        /* d = the number of firings so far */ \
    X(stream, EFFECT)       /* random numbers now come from word b of the memory at a */ \
    /* The marking. A token is the address of its words. */ \
    X(occupied, TEST)       /* place a has a ready token */ \
    X(vacant, TEST)         /* place a has none */ \
    X(any, TEST)            /* d = a random one of the tokens, of b words, that place a offers */ \
    X(find, TEST)           /* the same among those whose word b is c */ \
    X(token_at, TEST)       /* d = ready token number b of place a */ \
    X(ready_list, PURE)     /* d = the ready tokens of place a, of c words, as a list with cells of shape b */ \
    X(whole_list, PURE)     /* the same with the tokens that are not ready yet */ \
    X(whole_count, PURE)    /* d = the length of that list */ \
    X(stamped_list, PURE)   /* the same list with each token's stamp behind it */ \
    X(pick, TEST)           /* d = a random number below b that cursor a has not given yet */ \
    X(abandon, EFFECT)      /* cursor a starts afresh */ \
    X(claims, PURE)         /* d = the number of claims on tokens */ \
    X(release, EFFECT)      /* withdraws all but the first a claims */ \
    X(commit, RAISES)       /* takes the claimed tokens */ \
    X(take, RAISES)         /* takes token b from place a */ \
    X(reset, RAISES)        /* takes all ready tokens from place a */ \
    X(watch, EFFECT)        /* the next change of place a wakes the node b, by its watcher c */ \
    X(count, EFFECT)        /* the tally a counts a firing */ \
    X(weigh, TEST)          /* the tally a counts b; fails if b is negative, or the count would pass 2^53 */ \
    X(sample, EFFECT)       /* the tally a observes the real b */ \
    X(collect, EFFECT)      /* the collector a does */ \
    X(halt, EFFECT)         /* the run stops after this firing */ \
    X(note, EFFECT)         /* for a message or a trace: the variable of the ir_site a has the record b */ \
    X(fired, RAISES)        /* the transition has fired; a is its trigger place, or 0 */

/* These have any number of operands, and up to one result. */
#define IR_WIDE_OPERATIONS(X) \
    X(record, PURE)         /* shape, fields...: a new object */ \
    X(ask, RAISES)          /* ir_query, operands...: what the machine answers (ml/query.h) */ \
    X(next, TEST)           /* place, cursor, offset or -1, key, last token or 0, lead, node: an unclaimed one */ \
    X(candidate, TEST)      /* place, number, offset, key: like `token_at`, but may skip those without the key */ \
    X(claim, TEST)          /* place, token, copies, whether to take, whether `next` gave it, lead, node */ \
    X(put, RAISES)          /* place, words...: adds a token that is ready */ \
    X(put_after, RAISES)    /* place, delay, words...: adds a token that is ready after the delay */ \
    X(put_many, RAISES)     /* place, copies, delay, whether there is a stamp, stamp, token */

/* These the back ends carry out themselves. */
#define IR_CONTROL_OPERATIONS(X) \
    X(jump, TEST)           /* always fails */ \
    X(call, RAISES)         /* results = `callee` (operands) */ \
    X(call_closure, RAISES) /* results = operand 0 (operands) */ \
    X(primitive, RAISES)    /* results = the primitive `name` (operands) */ \
    X(give, EFFECT)         /* returns the operands */ \
    X(unwind, EFFECT)       /* returns with the exception that is in the machine */ \
    /* Gone from a finished function: */ \
    X(label, EFFECT)        /* marks the place of `target` */ \
    X(closure, PURE)        /* a closure of `callee` */

// clang-format on

/* As an offset for `next` or `candidate`: the key is a string. Tokens without it may be skipped, but need not
 * be. It is its own inverse. */
#define IR_STRING_AT(offset) (-2 - (offset))

#define IR_OPERATIONS(X) IR_FIXED_OPERATIONS(X) IR_WIDE_OPERATIONS(X) IR_CONTROL_OPERATIONS(X)

#endif
