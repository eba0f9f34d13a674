#include "backend/runtime.h"

#include "backend/primitive_table.h"
#include "ml/query.h"

enum { MAX_NESTING = 500000, SHOWN_BYTES = 400 };

static int compare_objects(machine *m, word a, word b, size_t depth);

static int compare_words(machine *m, word_kind kind, word a, word b, size_t depth) {
    if (kind == WORD_OBJECT) return compare_objects(m, a, b, depth + 1);
    if (kind == WORD_REAL) return (word_real(a) > word_real(b)) - (word_real(a) < word_real(b));
    return (a > b) - (a < b);
}

static int compare_strings(machine *m, word a, word b) {
    size_t n = string_length(a), k = string_length(b);
    int order = spend_comparing(m, string_bytes(a), string_bytes(b), n < k ? n : k);
    return order ? (order > 0) - (order < 0) : (n > k) - (n < k);
}

static int compare_vectors(machine *m, const shape *of, const word *a, const word *b, size_t depth) {
    size_t words = (size_t)(a[1] < b[1] ? a[1] : b[1]) * of->width;
    for (size_t i = 0; i < words; i++) {
        int order = compare_words(m, of->kinds[i % of->width], a[2 + i], b[2 + i], depth);
        if (order) return order;
        spend(m, i % ITEMS_IN_STEP == 0);
    }
    return (a[1] > b[1]) - (a[1] < b[1]);
}

/* Records of different shapes differ in their first word, the tag. The last word is followed by a loop, so a
 * list takes no stack. */
static int compare_objects(machine *m, word a, word b, size_t depth) {
    if (depth > MAX_NESTING)
        fail_with(m->owner, CPN_LIMIT, NOWHERE, "values nested more than %d deep cannot be compared",
                  MAX_NESTING);
    while (a != b && a && b) {
        if (--m->fuel < 0)
            fail_with(m->owner, CPN_LIMIT, NOWHERE,
                      "comparing values took more than %d steps, which is the limit", MAX_FUEL);
        const shape *of = object_shape(a);
        const word *x = word_object(a), *y = word_object(b);
        if (of->form == SHAPE_STRING) return compare_strings(m, a, b);
        if (of->form == SHAPE_MUTABLE)
            return compare_words(m, WORD_INT, x[MUTABLE_SERIAL], y[MUTABLE_SERIAL], 0);
        if (of->form == SHAPE_VECTOR) return compare_vectors(m, of, x, y, depth);
        bool linked = of->width && of->kinds[of->width - 1] == WORD_OBJECT;
        for (size_t i = 0; i + linked < of->width; i++) {
            int order = compare_words(m, of->kinds[i], x[1 + i], y[1 + i], depth);
            if (order) return order;
        }
        if (!linked) return 0;
        a = x[of->width];
        b = y[of->width];
    }
    return (a != 0) - (b != 0);
}

static int compare(machine *m, word a, word b) { return compare_objects(m, a, b, 0); }

bool runtime_equal(machine *m, const layout *of, const word *a, const word *b) {
    for (size_t i = 0; i < of->width; i++)
        if (a[i] != b[i] && compare_words(m, of->kinds[i], a[i], b[i], 0)) return false;
    return true;
}

bool runtime_answer(machine *m, const word *in, word *out) {
    const ir_query *query = word_pointer(in[0]);
    if (query->kind == QUERY_DRAW) return primitive_find(query->name)(m, in + 1, out);
    *out = query->kind == QUERY_STEP ? m->firings : query->kind <= QUERY_BASE ? m->now : 0;
    return true;
}

void runtime_start(machine *m, context *cx, const ml_program *program, const word *shared) {
    m->answer = runtime_answer;
    m->owner = cx;
    m->compare = compare;
    m->string_shape = program->string_shape;
    m->program = program;
    m->shared = shared;
    m->fuel = MAX_FUEL;
    m->stack = MAX_STACK_WORDS;
    if (m->copies) return;
    m->copies = NEW_ARRAY(cx, word, program->mutable_count + 1);
    m->inherited = m->serial = (word)program->mutable_count;
}

void runtime_forget_changes(machine *m) {
    if (m->changes) memset(m->copies, 0, (size_t)m->inherited * sizeof *m->copies);
    m->changes = 0;
}

rt_function *runtime_primitive(context *cx, const ir_instruction *in) {
    rt_function *found = primitive_find(in->name);
    if (!found) fail(cx, NOWHERE, "the Basis needs the primitive `%s`, which this build lacks", in->name);
    return found;
}

static const char *meaning_of(word tag) {
    switch (tag) {
    case EXCEPTION_Match: return ": no case matches the value";
    case EXCEPTION_Bind: return ": the value does not match the pattern";
    case EXCEPTION_Overflow: return ": the result is too large for its type";
    case EXCEPTION_Div: return ": division by zero";
    case EXCEPTION_Domain: return ": the function is not defined for its argument";
    case EXCEPTION_Subscript: return ": the index is out of range";
    case EXCEPTION_Empty: return ": the list is empty";
    case EXCEPTION_Option: return ": the option is NONE";
    case EXCEPTION_Subtract: return ": the multiset lacks what is to be taken from it";
    default:
        return tag >= EXCEPTION_Discrete && tag < EXCEPTION_COUNT
                   ? ": a parameter of the distribution is out of range"
                   : "";
    }
}

void runtime_fail(const machine *m, const ml_program *program, cpn_status status, const char *notes) {
    context *cx = m->owner;
    const ir_site *site = m->site;
    text cause = {.cx = cx};
    word tag = m->exception[0];
    if (tag == FAULT_FUEL)
        text_printf(&cause, "an evaluation took more than %d steps, which is the limit; does it ever end?",
                    MAX_FUEL);
    else if (tag == FAULT_STACK)
        text_printf(&cause, "recursion went deeper than the limit of %d MB of stack; does it ever end?",
                    (int)(MAX_STACK_WORDS * sizeof(word) >> 20));
    else if (tag == FAULT_CLOCK) text_append(&cause, "a time stamp is too large for the clock");
    else if (tag == FAULT_MESSAGE) text_append(&cause, string_bytes(m->exception[1]));
    else if (tag == FAULT_AT_SITE || tag == FAULT_ASSERTION) {
        text_append(&cause, site->text);
        if (site->shown)
            value_write(&program->layouts, &cause, site->shown, word_object(m->exception[1]) + 1,
                        SHOWN_BYTES);
        else if (m->exception[1]) text_printf(&cause, ": %s", string_bytes(m->exception[1]));
    } else {
        text_append(&cause, "uncaught exception ");
        value_write(&program->layouts, &cause, program->exception_type, m->exception, SHOWN_BYTES);
        text_append(&cause, meaning_of(tag));
    }
    fail_with(cx, tag == FAULT_FUEL || tag == FAULT_STACK ? CPN_LIMIT : status, site ? site->at : NOWHERE,
              "%s%s", text_string(&cause), notes);
}
