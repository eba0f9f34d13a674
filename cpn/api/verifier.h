/* What stands behind a cpn_verifier. */
#ifndef CPN_API_VERIFIER_H
#define CPN_API_VERIFIER_H

#include "api/handles.h"
#include "backend/toolchain.h"
#include "verify/components.h"
#include "verify/walker.h"

struct cpn_verifier {
    context cx;
    cpn_net *net;
    model *model;
    search search;
    component_search components;
    walker *walker;
    cpn_verification result;
    ARRAY(cpn_property *) properties;

    size_t threads;
    cpn_backend backend;
    bool has_until, wants_components, begun, interrupted, broken;
    cpn_number until;

    native_source source;
    build *compiled;
    bool native_settled;
    double spent; /* seconds */
};

/* Fails unless the net can be explored. */
void verifier_check_net(context *cx, const cpn_net *loaded);

/* Compiles a condition, which lasts as long as the net. */
condition verifier_read_condition(context *cx, cpn_net *loaded, model *m, const char *label,
                                  const char *expression);

/* It is made when it is first needed. */
walker *verifier_walker(cpn_verifier *v);

/* verification.c: these fill the `result`. The second needs a search that has ended. */
void verification_count(cpn_verifier *v);
void verification_sum_up(cpn_verifier *v);
void verification_conclude(cpn_verifier *v, cpn_search_end end);

#endif
