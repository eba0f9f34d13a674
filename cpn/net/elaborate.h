/* Elaboration: from a checked module and its settings to the flat net. */
#ifndef CPN_NET_ELABORATE_H
#define CPN_NET_ELABORATE_H

#include "net/journal.h"

#define MAX_INSTANCE_DEPTH 500
#define MAX_INSTANCES 2000000
#define MAX_PATH_BYTES ((size_t)256 << 20) /* of all instances */
#define MAX_ELEMENTS 5000000               /* of each of places, transitions and observers */
#define MAX_LOOP_TURNS 10000000

/* How an option of one instance is decided. */
typedef struct choice {
    enum { CHOSEN_BY_DEFAULT, CHOSEN_BY_CLAUSE, CHOSEN_BY_SETTING } by; /* here, or above if handed down */
    size_t depth;            /* the segments in the path of the instance where that happened */
    position at;             /* of the value */
    setting *setting;        /* CHOSEN_BY_SETTING */
    formula *value;          /* NULL if the instance's data has the value already */
    const struct turn *turn; /* if `value` is the parent's, from a <set> */
    const word *words;       /* a parameter, in the instance's data */
    const module *module;    /* a slot */
    const char *module_name;
    const struct choice *above; /* of the same lineage */
    bool varies;                /* with the settings that do */
} choice;

typedef struct elaboration {
    checker *checker;
    const module *top;
    setting *settings;
    size_t setting_count;
    uint64_t seed;
    net_evaluator *evaluator;
    journal *journal; /* to be written; NULL unless the seed or a setting varies */

    /* What it gives: */
    net *flat;
    size_t instance_count;
    const choice *choices; /* for each option of the top */
} elaboration;

void net_elaborate(elaboration *job);

/* For a part, which has no instance: checks the settings, and gives only `choices`, with no `words`. */
void net_check_settings(elaboration *job);

#endif
