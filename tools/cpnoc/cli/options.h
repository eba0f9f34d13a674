/* The command line after the command's name. */
#ifndef CPNOC_CLI_OPTIONS_H
#define CPNOC_CLI_OPTIONS_H

#include <cpn/cpn.h>
#include <jansson.h>

enum { MAX_REPLICATIONS = 100000 };

/* A command takes some of these groups of flags. */
enum {
    FLAGS_LOAD = 1 << 0,       /* which net, with which values */
    FLAGS_RUN = 1 << 1,        /* how long, and by what means */
    FLAGS_STATISTICS = 1 << 2, /* replications, precision and details */
    FLAGS_RESULTS = 1 << 3,    /* where a run's results go */
    FLAGS_JSON = 1 << 4,
    FLAGS_SWEEP = 1 << 5,       /* which points are run, and where they are stored */
    FLAGS_STUDY = 1 << 6,       /* what is made of a sweep's points */
    FLAGS_VERIFY = 1 << 7,      /* properties, and limits on states */
    FLAGS_STEP = 1 << 8,        /* where the moves come from */
    FLAGS_MAPPING = 1 << 9,     /* where a placement goes */
    FLAGS_DRAWING = 1 << 10,    /* what is drawn, and where */
    FLAGS_CONVERSION = 1 << 11, /* where converted modules go */
    FLAGS_HELP = 1 << 12,
    FLAGS_PATHS = 1 << 13 /* no flags: every operand is a path */
};

/* The strings are the program's arguments. */
typedef struct arguments {
    const char **items;
    size_t count;
} arguments;

typedef struct optional_number {
    bool given;
    cpn_number value;
} optional_number;

typedef struct options {
    const char *operand; /* the first argument that is neither flag nor setting, or NULL */
    arguments settings;  /* name=value */
    arguments params, libraries;
    arguments heatmaps; /* MONITOR=FILE */
    optional_number seed, until, warmup, steps, instant_limit, jobs, threads;
    cpn_backend backend;
    const char *csv, *map, *out, *module;
    const char *trace; /* "" for no file in particular */
    optional_number realtime;
    bool stream, profile, json, help, man;

    optional_number replications;
    arguments precisions; /* MONITOR=PERCENT% */
    bool auto_warmup;     /* `warmup` is then not given */
    bool details;         /* a report implies them */
    const char *report;

    arguments paths, minimize, maximize;
    const char *shard, *compare, *reference, *saturation, *knee;

    cpn_purpose purpose;
    optional_number max_states, max_memory;
    arguments invariants, goals, finals;
    bool untimed, absolute_time, keep_data, deadlock_free, livelock_free, components, bounds;
    const char *graph, *replay, *script;

    char *const *words; /* the whole line after the program's name */
    int word_count;
} options;

/* Call options_free() whatever the result. */
cpn_status options_read(options *given, const char *command_name, unsigned groups, char *const *words,
                        size_t count);
void options_free(options *given);

/* Whether any command has this flag, such as "--seed". */
bool options_has_flag(const char *name);

/* A copy with other settings, which are an array of strings that must outlive it. Free only its
 * `settings.items`. */
options options_with_settings(const options *given, const json_t *settings);

/* Calls `take` for each flag of these groups, with its usage, such as "--seed N", and its help. */
void options_list(unsigned groups, void (*take)(const char *usage, const char *help, void *user), void *user);

/* That of --seed, or else the default. */
int64_t options_seed(const options *given);

const char *options_backend_name(cpn_backend backend);

#endif
