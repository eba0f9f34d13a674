#include "formats/module_grammar.h"

#define OBSERVERS (E(MONITOR) | E(ASSERT) | E(STOP) | E(COLLECTOR) | E(ACTION))
#define BODY (E(PLACE) | E(PORT) | E(TRANSITION) | E(INSTANCE) | OBSERVERS | CONTROL)
#define CLAUSES (E(SET) | E(USE) | E(CONNECT) | CONTROL)
#define ARCS (E(IN) | E(OUT) | E(MISS) | E(READ) | E(INHIBIT) | E(RESET))
#define TIMING (A(DELAY) | A(EARLIEST) | A(LATEST) | A(DEADLINE) | A(ON_MISS))
#define WATCHING (A(PLACE) | A(TRANSITION) | A(MATCH) | A(WHEN))
#define OCCASION (A(TRANSITION) | A(ON) | A(WHEN) | A(PLACES))

const rule grammar_rules[ELEMENT_KINDS] = {
    [ELEMENT_MODULE] = {"module", TEXT_NONE, 0, A(FORMAT) | A(TIME) | A(IMPLEMENTS), HEADER | E(RUN) | BODY},
    [ELEMENT_INTERFACE] = {"interface", TEXT_NONE, 0, A(FORMAT) | A(TIME), HEADER | E(PORT) | CONTROL},
    [ELEMENT_DOC] = {"doc", TEXT_PROSE, 0, 0, 0},
    [ELEMENT_IMPORT] = {"import", TEXT_NONE, A(NAME), 0, 0},
    [ELEMENT_DECLARE] = {"declare", TEXT_CODE, 0, A(SETTABLE) | A(OPTIONAL), 0},
    [ELEMENT_PARAM] = {"param", TEXT_PROSE, A(NAME) | A(TYPE),
                       A(DEFAULT) | A(MIN) | A(MAX) | A(DRAW) | A(INTERNAL), 0},
    [ELEMENT_SLOT] = {"slot", TEXT_PROSE, A(NAME) | A(INTERFACE), A(DEFAULT) | A(INTERNAL), 0},
    [ELEMENT_REQUIRE] = {"require", TEXT_PROSE, A(TEST), A(WARN), 0},
    [ELEMENT_RUN] = {"run", TEXT_NONE, 0, A(UNTIL) | A(WARMUP) | A(STEPS) | A(KEEP_DATA), 0},
    [ELEMENT_PLACE] = {"place", TEXT_CODE, A(NAME) | A(COLSET), A(FUSION) | A(ORDER) | A(SIZE) | A(STREAM),
                       E(DOC)},
    [ELEMENT_PORT] = {"port", TEXT_NONE, A(NAME) | A(COLSET), A(ORDER) | A(SIZE), E(DOC)},
    [ELEMENT_TRANSITION] = {"transition", TEXT_NONE, A(NAME), TIMING | A(PRIORITY) | A(WIDE),
                            E(DOC) | E(GUARD) | E(LET) | ARCS},
    [ELEMENT_GUARD] = {"guard", TEXT_CODE, 0, 0, 0},
    [ELEMENT_LET] = {"let", TEXT_CODE, 0, 0, 0},
    [ELEMENT_IN] = {"in", TEXT_CODE, A(PLACE), 0, 0},
    [ELEMENT_OUT] = {"out", TEXT_CODE, A(PLACE), 0, 0},
    [ELEMENT_MISS] = {"miss", TEXT_CODE, A(PLACE), 0, 0},
    [ELEMENT_READ] = {"read", TEXT_CODE, A(PLACE), A(ALL), 0},
    [ELEMENT_INHIBIT] = {"inhibit", TEXT_CODE, A(PLACE), 0, 0},
    [ELEMENT_RESET] = {"reset", TEXT_NONE, A(PLACE), 0, 0},
    [ELEMENT_INSTANCE] = {"instance", TEXT_NONE, A(MODULE), A(NAME) | A(AT) | A(TOWARD), E(DOC) | CLAUSES},
    [ELEMENT_SET] = {"set", TEXT_CODE, A(NAME), 0, 0},
    [ELEMENT_USE] = {"use", TEXT_NONE, A(SLOT) | A(MODULE), 0, 0},
    [ELEMENT_CONNECT] = {"connect", TEXT_NONE, A(PORT) | A(PLACE), 0, 0},
    [ELEMENT_FOR] = {"for", TEXT_NONE, A(VAR), A(FROM) | A(TO) | A(IN), 0},
    [ELEMENT_IF] = {"if", TEXT_NONE, A(TEST), 0, 0},
    [ELEMENT_ELSE] = {"else", TEXT_NONE, 0, 0, 0},
    [ELEMENT_MONITOR] = {"monitor", TEXT_CODE, A(NAME),
                         WATCHING | A(READY) | A(WEIGHT) | A(FROM) | A(TO) | A(UNIT) | A(AT) | A(TOWARD), 0},
    [ELEMENT_ASSERT] = {"assert", TEXT_CODE, 0, WATCHING | A(NAME) | A(MESSAGE), 0},
    [ELEMENT_STOP] = {"stop", TEXT_CODE, 0, OCCASION | A(PLACE) | A(MATCH) | A(ENABLED) | A(NAME), 0},
    [ELEMENT_COLLECTOR] = {"collector", TEXT_CODE, A(NAME), OCCASION | A(TIMED) | A(UNIT), 0},
    [ELEMENT_ACTION] = {"action", TEXT_CODE, 0, OCCASION | A(NAME), 0},
};

const char *const grammar_attributes[ATTRIBUTE_KINDS] = {
#define X(kind, name) name,
    ATTRIBUTES(X)
#undef X
};

const char *const grammar_choices[ATTRIBUTE_KINDS][2] = {
    [ATTRIBUTE_KEEP_DATA] = {"true", "false"}, [ATTRIBUTE_DRAW] = {"true", "false"},
    [ATTRIBUTE_INTERNAL] = {"true", "false"},  [ATTRIBUTE_SETTABLE] = {"true", "false"},
    [ATTRIBUTE_OPTIONAL] = {"true", "false"},  [ATTRIBUTE_TIMED] = {"true", "false"},
    [ATTRIBUTE_WIDE] = {"true", "false"},      [ATTRIBUTE_ENABLED] = {"true", "false"},
    [ATTRIBUTE_ALL] = {"true", "false"},       [ATTRIBUTE_READY] = {"true", "false"},
    [ATTRIBUTE_TIME] = {"int", "real"},        [ATTRIBUTE_STREAM] = {"input", "output"},
    [ATTRIBUTE_ORDER] = {"fifo", "any"},       [ATTRIBUTE_WARN] = {"true", "false"},
};
