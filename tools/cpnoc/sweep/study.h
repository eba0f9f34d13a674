/* A sweep's points and what is concluded from them, and the parts that `sweep` and `merge` share. Functions
 * that give a status report their own errors. */
#ifndef CPNOC_SWEEP_STUDY_H
#define CPNOC_SWEEP_STUDY_H

#include "cli/output.h"
#include "sweep/crew.h"
#include "sweep/grid.h"
#include "sweep/sources.h"
#include "sweep/spool.h"

enum { MAX_OBJECTIVES = 2 };

typedef struct objective {
    const char *name;
    bool is_maximized;
    double *values; /* for each point of the grid; NaN if it has none */
} objective;

typedef struct study {
    const options *given;
    grid grid;
    char *net;
    char *fingerprint; /* of all that decides the results; NULL if nothing is stored or sharded */
    spool spool;
    output table, report; /* their `path` is NULL if they are not wanted */

    /* Objects whose keys are the names that there are: */
    json_t *monitors; /* with their kinds */
    json_t *figures;  /* that can be objectives */

    const axis *compared, *referenced;
    bool *is_reference; /* for each value of `referenced` */
    objective objectives[MAX_OBJECTIVES];
    size_t objective_count;
    size_t *front, front_count; /* the best point, or the Pareto front */
    json_t *saturation;         /* as the document has it, or NULL */

    /* Only in `sweep`: */
    size_t shard, shard_count; /* it has the points that leave this remainder */
    sources files;
    bool *shapes_code; /* for each axis, whether its values may differ in their code */
} study;

/* ---- study.c ---- */

study study_new(const options *given);
void study_free(study *s);

void study_note_monitor(study *s, const char *name, const char *kind);
void study_note_parameters(study *s, json_t *parameters);

/* Makes `monitors` and `figures` those of the finished points. */
void study_note_points(study *s);

/* Points that are expected to have the same code are run one after another, as a worker then loads each
 * quickly. */
size_t study_point_in_turn(const study *s, size_t turn);
size_t study_shape_count(const study *s);

/* Whether a run's document, or its head, has a warning of this kind. */
bool study_warns(const json_t *head, const char *kind);

/* ---- survey.c ---- */

/* Loads a few points, to find a mistake before any is run. Sets `net`, `files`, `shapes_code`, the names and,
 * if it is needed, `fingerprint`. */
cpn_status survey(study *s);

/* ---- folder.c: the results in --out DIR ---- */

/* Takes in the finished points that an earlier start of this sweep has left. */
cpn_status folder_resume(study *s);
cpn_status folder_store(const study *s, size_t point, const char *outcome);

/* NULL after a complaint. `path` is such a folder, or what `sweep --shard --json` has printed. */
json_t *folder_read_description(const char *path);

/* The point's outcome in that folder, for the caller to free; NULL if it is not there, or damaged. */
char *folder_read_point(const study *s, const char *folder, size_t point);

/* ---- analysis.c ---- */

/* Checks --compare, --reference, --minimize and --maximize. */
cpn_status analysis_prepare(study *s);
void analysis_find_front(study *s);

/* The point that this one is compared with, or itself if there is none. */
size_t analysis_baseline(const study *s, size_t point);

/* The `monitors` of a point's entry in `differences`; NULL if it has none. */
json_t *analysis_differences(const study *s, size_t point);

/* ---- accuracy.c ---- */

/* Checks --reference. */
cpn_status accuracy_prepare(study *s);

/* The point that this one is measured against, or itself if there is none. */
size_t accuracy_reference(const study *s, size_t point);

/* The `speed_up` and `monitors` of a point's entry in `errors`; NULL if it has none. */
json_t *accuracy_errors(const study *s, size_t point);
void accuracy_print(const study *s);

/* ---- saturation.c ---- */

cpn_status saturation_prepare(const study *s);
cpn_status saturation_search(study *s, crew *workers);

/* ---- The forms of the results ---- */

/* Checks the outputs, before any work. */
cpn_status deliver_prepare(study *s);

/* Gives the program's exit status. */
cpn_status deliver(study *s);

void study_write_json(const study *s, FILE *stream);
void study_write_csv(const study *s, FILE *stream);
void study_print(const study *s);

/* The kinds of a point's warnings, with spaces between, for the caller to free. */
char *study_warning_kinds(const json_t *head);

#endif
