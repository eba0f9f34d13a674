/* libcpn: timed coloured Petri nets.
 *
 *     cpn_settings  where to find modules, and the values of parameters
 *     cpn_net       a net, loaded, checked and elaborated
 *     cpn_run       one simulation of it
 *
 * The library has no global state, and never prints or exits. A function that can fail returns a cpn_status
 * and, unless its last argument is NULL, stores an error there for the caller to free. A handle belongs to
 * one thread at a time, but any number of threads may make and use runs of one net.
 *
 * Structures that the library hands out by pointer belong to the handle that they came from. Later releases
 * may add members at their ends, so arrays of them are arrays of pointers. All text is UTF-8, and the
 * caller's locale has no effect. */
#ifndef CPN_CPN_H
#define CPN_CPN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define CPN_API __attribute__((visibility("default")))

CPN_API const char *cpn_version(void);

/* ---- Errors ---- */

/* These are also the exit statuses of cpnoc. */
typedef enum cpn_status {
    CPN_OK = 0,
    CPN_FAILED = 1,    /* an assertion failed, or the model raised an error as it ran */
    CPN_BAD_INPUT = 2, /* a file, a setting or an argument is wrong */
    CPN_LIMIT = 3      /* a stated limit, or the machine's memory, was reached */
} cpn_status;

/* Where there was no memory even for the error it is NULL, which these three accept. */
typedef struct cpn_error cpn_error;
CPN_API cpn_status cpn_error_status(const cpn_error *error);
CPN_API const char *cpn_error_message(const cpn_error *error); /* lines, with no newline after the last */
CPN_API void cpn_error_free(cpn_error *error);

/* A model time or a parameter's value. `real` is always set, and `integer` if `is_integer`. */
typedef struct cpn_number {
    bool is_integer;
    int64_t integer;
    double real;
} cpn_number;

/* ---- Settings ---- */

typedef struct cpn_settings cpn_settings;

/* NULL if there is no memory. */
CPN_API cpn_settings *cpn_settings_new(void);
CPN_API void cpn_settings_free(cpn_settings *settings);

/* Names are looked up beside the file that uses them, and then in these folders, in the order added. There
 * are none at first: the shipped ones are PREFIX/share/cpnoc/nets and PREFIX/share/cpnoc/library. */
CPN_API cpn_status cpn_settings_add_library(cpn_settings *settings, const char *folder, cpn_error **error);

/* Sets a parameter or a slot: `name` is like "load" or "client[*,0].load", and `value` is CPN ML as people
 * type it. The value is checked when a net is loaded. */
CPN_API cpn_status cpn_settings_set(cpn_settings *settings, const char *name, const char *value,
                                    cpn_error **error);

/* Reads `name=value` lines, in any encoding that cpn_read_text() takes. */
CPN_API cpn_status cpn_settings_read(cpn_settings *settings, const char *path, cpn_error **error);

/* The last value that was given for exactly this name, as it was typed, or NULL. Unless `folder` is NULL,
 * *folder is then where a relative path in it starts: that of its file, or "" for the working folder. */
CPN_API const char *cpn_settings_get(const cpn_settings *settings, const char *name, const char **folder);

/* Reads a file of data as UTF-8, for the caller to free(). Its encoding is that of its byte-order mark or XML
 * declaration, or else UTF-8 or, failing that, Windows-1252: `guessed`, unless NULL, tells if it was. */
CPN_API cpn_status cpn_read_text(const char *path, char **text, bool *guessed, cpn_error **error);

/* One column of a table. Exactly one member is not NULL, and has an entry for each row. */
typedef struct cpn_column {
    const int64_t *integers;
    const double *reals;
    const char *const *strings;
} cpn_column;

/* Sets a parameter whose type is a list or a vector, with one element for each row. The columns fill the
 * element's ints, reals and strings from left to right, a record's fields in the order of their labels; a
 * bool or an enumeration takes its position, from 0. The data is copied, and never becomes code. */
CPN_API cpn_status cpn_settings_set_table(cpn_settings *settings, const char *name, const cpn_column *columns,
                                          size_t column_count, size_t row_count, cpn_error **error);

/* The seed of what parameters and declarations draw while the net is loaded, and of its runs. Default 1. */
CPN_API void cpn_settings_set_seed(cpn_settings *settings, uint64_t seed);

/* A net is loaded either for cpn_run_new(), which is the default, or for what cpn/verify.h offers. */
typedef enum cpn_purpose {
    CPN_FOR_RUNS,
    CPN_FOR_STATES,
    CPN_FOR_UNTIMED_STATES /* with every delay and stamp left out */
} cpn_purpose;

CPN_API void cpn_settings_set_purpose(cpn_settings *settings, cpn_purpose purpose);

/* ---- Nets ---- */

typedef struct cpn_net cpn_net;

/* `name` is a path, or the name of a module in a library folder. The settings may be freed afterwards. */
CPN_API cpn_status cpn_net_load(const char *name, const cpn_settings *settings, cpn_net **net,
                                cpn_error **error);

/* Gives the same net, but uses up *net, which is NULL or a net with no runs. If that has the same name, and
 * settings that differ only in numbers, tables and the seed, its files need not be read and checked again. */
CPN_API cpn_status cpn_net_reload(const char *name, const cpn_settings *settings, cpn_net **net,
                                  cpn_error **error);

/* Free its runs first. */
CPN_API void cpn_net_free(cpn_net *net);

typedef enum cpn_value_kind {
    CPN_VALUE_NONE, /* in a part, which has no instance */
    CPN_VALUE_NUMBER,
    CPN_VALUE_BOOL,
    CPN_VALUE_STRING,
    CPN_VALUE_OTHER
} cpn_value_kind;

typedef struct cpn_parameter {
    const char *name, *type, *doc;
    const char *default_text; /* NULL if it must be set */
    const char *min, *max;    /* as written, or NULL */
    bool draw;
    cpn_value_kind kind;
    cpn_number number; /* NUMBER; BOOL as 0 or 1 */
    const char *text;  /* a string itself; any other value, or a draw's expression, as CPN ML */
} cpn_parameter;

typedef struct cpn_slot {
    const char *name, *interface, *doc;
    const char *default_module; /* NULL if it must be set */
    const char *module;
} cpn_slot;

/* A setting that is for instances below the top, as it was given. Tables are not listed. */
typedef struct cpn_override {
    const char *name, *text;
} cpn_override;

typedef enum cpn_monitor_kind { CPN_OCCUPANCY, CPN_SAMPLE, CPN_COUNT } cpn_monitor_kind;

typedef struct cpn_monitor_info {
    const char *name, *unit, *doc;
    cpn_monitor_kind kind;
    size_t instance_count;
    bool has_map; /* some instance has a cell */
} cpn_monitor_info;

/* A `doc` or `unit` that the file does not give is "". */
typedef struct cpn_net_info {
    const char *name; /* the file's, without folder and extension */
    const char *path, *doc;
    bool real_time;
    bool is_part; /* an interface, or a module with ports: it has been type-checked, but cannot be run */
    size_t instance_count, place_count, transition_count, region_count;
    size_t parameter_count, slot_count, override_count, monitor_count;
    const cpn_parameter *const *parameters; /* of the top module, but for those that are internal="true" */
    const cpn_slot *const *slots;           /* likewise */
    const cpn_override *const *overrides;
    const cpn_monitor_info *const *monitors;
    uint64_t fingerprint; /* of the text of its files, of its settings with their tables, and of the seed */
    size_t file_count;
    const char *const *files; /* the paths of its modules, and of what their declarations have read */
    bool writes_files;        /* its code may: see cpn_run_set_output_folder() */
    size_t notice_count;
    const char *const *notices; /* one line each, on what is left out or has no effect, for the user */
    size_t data_file_count;
    const char *const *data_files; /* what its declarations have read, by their names within its folder */
    size_t stream_count;           /* places that are marked as inputs or outputs */
    size_t most_threads;           /* that one run can use: see cpn_run_set_threads() */
    const char *why_one_thread;    /* if that is 1, as a clause: "it has no time"; otherwise NULL */
} cpn_net_info;

CPN_API const cpn_net_info *cpn_net_describe(const cpn_net *net);

/* Gives a net that was read from a .cpn or PNML file as files in our own format, which belong in one folder.
 * The last is the top module. `take` may keep neither string, and returns false to be given no more. */
typedef bool cpn_file_taker(const char *name, const char *text, void *user);
CPN_API cpn_status cpn_net_convert(const cpn_net *net, cpn_file_taker *take, void *user, cpn_error **error);

/* ---- The modules in the library folders ---- */

typedef struct cpn_catalogue cpn_catalogue;

typedef enum cpn_entry_kind {
    CPN_ENTRY_NET,  /* can be run */
    CPN_ENTRY_PART, /* has ports, or implements an interface */
    CPN_ENTRY_INTERFACE,
    CPN_ENTRY_DECLARATIONS /* is only for importing */
} cpn_entry_kind;

typedef struct cpn_entry {
    const char *name; /* "line_switched", "router/xy" */
    const char *path, *doc;
    const char *implements; /* or NULL */
    cpn_entry_kind kind;
} cpn_entry;

/* Lists every module that can be read, sorted by name. */
CPN_API cpn_status cpn_catalogue_load(const cpn_settings *settings, cpn_catalogue **catalogue,
                                      cpn_error **error);
CPN_API const cpn_entry *cpn_catalogue_entry(const cpn_catalogue *catalogue,
                                             size_t index); /* NULL at the end */
CPN_API void cpn_catalogue_free(cpn_catalogue *catalogue);

/* ---- Runs ---- */

typedef struct cpn_run cpn_run;

/* A run starts with the seed of the net's settings, and with the limits of the net's <run>. */
CPN_API cpn_status cpn_run_new(const cpn_net *net, cpn_run **run, cpn_error **error);
CPN_API void cpn_run_free(cpn_run *run);

typedef enum cpn_backend {
    CPN_BACKEND_AUTO, /* native code if it is cached; else the interpreter, until a long run has compiled it
                       */
    CPN_BACKEND_INTERPRETER,
    CPN_BACKEND_NATIVE
} cpn_backend;

/* Call these before the first cpn_run_advance(), which checks them. */
CPN_API void cpn_run_set_seed(cpn_run *run, uint64_t seed);
CPN_API void cpn_run_set_until(cpn_run *run, cpn_number time);
CPN_API void cpn_run_set_warmup(cpn_run *run, cpn_number time);
CPN_API void cpn_run_set_steps(cpn_run *run, int64_t firings);
CPN_API void cpn_run_set_backend(cpn_run *run, cpn_backend backend);

/* The files that the model's own code writes go below this folder, which is made if need be. With none, they
 * are dropped. Each has a temporary name until a cpn_run_advance() finds the run stopped, or the run is
 * freed. */
CPN_API cpn_status cpn_run_set_output_folder(cpn_run *run, const char *folder, cpn_error **error);

/* The name, within that folder, of one of the files that the run has written so far. NULL after the last. */
CPN_API const char *cpn_run_output_file(const cpn_run *run, size_t index);

/* Says that about `count` more runs of the same code follow, in this process or in others that share its
 * cache. If they gain by native code, a run with CPN_BACKEND_AUTO compiles it before it stops. */
CPN_API void cpn_run_set_repeats(cpn_run *run, double count);

/* Has the run keep what cpn_run_series() needs for the instances of the monitor with this index. */
CPN_API cpn_status cpn_run_keep_series(cpn_run *run, size_t monitor, cpn_error **error);

/* The most firings with no time passing, in a run with no limit on steps. */
#define CPN_DEFAULT_INSTANT_LIMIT 10000000
CPN_API void cpn_run_set_instant_limit(cpn_run *run, int64_t firings);

/* At most this many threads, by default 1, and no more than the net's `most_threads` or the processors. The
 * results are the same for any number. Steps, a trace, a profile, a pace or a stream hold a run to one. */
CPN_API void cpn_run_set_threads(cpn_run *run, size_t count);

typedef struct cpn_firing {
    int64_t step; /* from 1 */
    cpn_number time;
    const char *transition; /* "switch[1,2].router.route" */
    const char *binding;    /* "n = 3, s = \"a\"" */
} cpn_firing;

/* Calls `trace` after each firing, on a thread of the library's while cpn_run_advance() waits. If it returns
 * false the run stops as interrupted. Tracing does not change the results. */
CPN_API void cpn_run_set_trace(cpn_run *run, bool (*trace)(const cpn_firing *firing, void *user), void *user);

/* Runs until the run stops, or for about `seconds` on the wall clock, whichever comes first. How a run is
 * cut into calls does not change its results. After an error the run can only be freed. */
CPN_API cpn_status cpn_run_advance(cpn_run *run, double seconds, cpn_error **error);

/* Ends a run between two calls of cpn_run_advance(). */
CPN_API void cpn_run_interrupt(cpn_run *run);

/* Lets a run that has reached its `until` go on to a later one. False if it has not, or if `time` is not a
 * later time of the net's kind, or if the net has observers of a run's end. */
CPN_API bool cpn_run_extend(cpn_run *run, cpn_number time);

typedef enum cpn_stop {
    CPN_RUNNING,
    CPN_STOP_UNTIL,
    CPN_STOP_STEPS,
    CPN_STOP_DEAD,
    CPN_STOP_CONDITION,
    CPN_STOP_INTERRUPTED
} cpn_stop;

typedef struct cpn_progress {
    cpn_stop stop;
    cpn_number time, warmup;
    int64_t firings;
    double done;         /* from 0 to 1; NaN if the run has no limit */
    cpn_backend backend; /* the one in use: never AUTO once the run has begun */
    bool timed;          /* false if the net has no timed place: occupancies are then averaged over steps */
    bool has_until;      /* these two hold from cpn_run_new() on */
    cpn_number until;
    size_t threads; /* in use, once the run has begun */
} cpn_progress;

CPN_API const cpn_progress *cpn_run_progress(cpn_run *run);

/* A figure that does not apply, or that the data cannot support, is NaN. */
typedef struct cpn_figures {
    int64_t count; /* sample, count */
    double mean;   /* occupancy, sample */
    double rate;   /* count: per unit of time */
    double min;    /* sample */
    double max;    /* occupancy, sample */
} cpn_figures;

typedef struct cpn_instance_result {
    const char *path;
    bool has_at, has_toward;
    int64_t at[2], toward[2];
    const cpn_figures *figures;
} cpn_instance_result;

/* A collector's figures, by CPN Tools' names. If it is timed, each value weighs as much as the time for which
 * it stood. */
typedef struct cpn_statistics {
    int64_t count;
    double sum, avrg, min, max, first, last;
    double ss, ssd; /* the sums of the squares, and of the squared deviations from `avrg` */
    double vari, std;
} cpn_statistics;

typedef struct cpn_monitor_result {
    const cpn_monitor_info *info;
    const cpn_figures *figures; /* merged over the instances */
    double ci95;                /* half-width for the mean; for a count, for the rate */
    double p50, p95, p99;       /* sample */
    const cpn_instance_result *const *instances;
    const cpn_statistics *statistics; /* NULL unless it is a <collector> */
} cpn_monitor_result;

/* The figures so far of the monitor with this index in cpn_net_info, valid until the run advances.
 * NULL if there is no such monitor, or if the run has not begun. */
CPN_API const cpn_monitor_result *cpn_run_monitor(cpn_run *run, size_t index);

/* ---- More of a run's statistics. These need a run that has begun and has not failed. ---- */

/* The samples that agree, as doubles, in all but their last CPN_BUCKET_SHIFT bits, and so to 0.1%. */
typedef struct cpn_bucket {
    int64_t count;
    double smallest;
} cpn_bucket;
#define CPN_BUCKET_SHIFT 42

/* Stores the first `capacity` of a sample monitor's buckets, in rising order, and gives their number. */
CPN_API size_t cpn_run_buckets(cpn_run *run, size_t monitor, cpn_bucket *buckets, size_t capacity);

#define CPN_MAX_STRETCHES 40
#define CPN_ALL_INSTANCES SIZE_MAX

/* Cuts the measured time into stretches, and gives their number. Stretch i is from times[i] to times[i + 1].
 */
CPN_API size_t cpn_run_stretches(cpn_run *run, double times[CPN_MAX_STRETCHES + 1]);

/* Stores the mean or the rate in each stretch, of one instance or of CPN_ALL_INSTANCES. False if it is not
 * known.
 */
CPN_API bool cpn_run_series(cpn_run *run, size_t monitor, size_t instance, double values[CPN_MAX_STRETCHES]);

/* The warm-up that the MSER rule finds, at most half way through the measured time: the longest that any
 * monitor asks for. */
CPN_API cpn_number cpn_run_find_warmup(cpn_run *run);

typedef enum cpn_warning_kind {
    CPN_WARNING_UNSTEADY, /* names the monitors that have not settled */
    CPN_WARNING_OVERLOAD, /* the places that grow */
    CPN_WARNING_DEADLOCK  /* the transitions that wait */
} cpn_warning_kind;

typedef struct cpn_warning {
    cpn_warning_kind kind;
    const char *message;
    size_t name_count;
    const char *const *names; /* the first few */
} cpn_warning;

/* Stores the gravest reason to distrust the run's figures, or NULL if there is none. */
CPN_API cpn_status cpn_run_diagnose(cpn_run *run, const cpn_warning **warning, cpn_error **error);

#ifdef __cplusplus
}
#endif

#include "outline.h"
#include "profile.h"
#include "realtime.h"

#endif
