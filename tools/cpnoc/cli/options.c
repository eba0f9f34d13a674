/* Each flag is a row of one table, from which both the parser and the help come. */
#include "cli/options.h"

#include "common/complain.h"
#include "common/guess.h"
#include "common/numeral.h"
#include "common/terminal.h"

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

enum { DEFAULT_SEED = 1 };

/* What a flag takes, and so the type of its member of `options`. */
typedef enum flag_kind {
    SWITCH,     /* bool */
    TEXT,       /* const char * */
    TRACE_FILE, /* const char *, which may be left out */
    TEXTS,      /* arguments */
    TIME,       /* optional_number */
    SECONDS,    /* optional_number: above 0 */
    WARMUP,     /* optional_number, or `auto` */
    WHOLE,      /* optional_number */
    POSITIVE,   /* optional_number: whole, from 1 */
    SIZE,       /* optional_number: bytes */
    BACKEND     /* cpn_backend */
} flag_kind;

typedef struct flag {
    const char *name, *value_name;
    unsigned group; /* 0 for every command */
    flag_kind kind;
    size_t member;
    const char *help;
} flag;

#define IN(member) offsetof(options, member)
#define QUOTED(text) #text
#define VALUE_OF(macro) QUOTED(macro)

static const flag flags[] = {
    {"--params", "FILE", FLAGS_LOAD, TEXTS, IN(params),
     "Read name=value lines. Settings on the command line win. Repeatable."},
    {"--library", "DIR", FLAGS_LOAD, TEXTS, IN(libraries),
     "Look for modules here, before the shipped ones. Repeatable."},
    {"--seed", "N", FLAGS_LOAD, WHOLE, IN(seed), "Default 1. A seed gives one result on every back end."},
    {"--until", "T", FLAGS_RUN, TIME, IN(until), "Stop before time T."},
    {"--steps", "N", FLAGS_RUN, WHOLE, IN(steps), "Stop after N firings."},
    {"--warmup", "T", FLAGS_RUN, WARMUP, IN(warmup),
     "Monitors ignore what happens before time T. In run and sweep, auto finds it."},
    {"--instant-limit", "N", FLAGS_RUN, POSITIVE, IN(instant_limit),
     "Give up after N firings with no time passing, unless --steps is given. "
     "Default " VALUE_OF(CPN_DEFAULT_INSTANT_LIMIT) "."},
    {"--backend", "NAME", FLAGS_RUN | FLAGS_VERIFY, BACKEND, IN(backend),
     "interpreter, native (needs a C compiler) or auto (the default: whichever finishes sooner)."},
    {"--jobs", "N", FLAGS_RUN, POSITIVE, IN(jobs), "At most N runs side by side. Default: all cores."},
    {"--threads", "N", FLAGS_RUN, POSITIVE, IN(threads), "At most N threads in a run (default 1)."},
    {"--replications", "N", FLAGS_STATISTICS, POSITIVE, IN(replications),
     "Pool N runs with different seeds."},
    {"--precision", "MONITOR=P%", FLAGS_STATISTICS, TEXTS, IN(precisions),
     "Run until the monitor's interval is within P% of its mean, but not past --until. Repeatable."},
    {"--details", NULL, FLAGS_STATISTICS, SWITCH, IN(details),
     "Add what a report needs to the JSON: histograms, and figures over time."},
    {"--compare", "NAME", FLAGS_STUDY, TEXT, IN(compare),
     "Give each value's difference from the first, with a paired interval."},
    {"--reference", "NAME[=VALUES]", FLAGS_STUDY, TEXT, IN(reference),
     "Give each value's errors and speed-up against the first, or against the last of VALUES before it."},
    {"--minimize", "FIGURE", FLAGS_STUDY, TEXTS, IN(minimize),
     "Find the best point for a figure such as latency or latency.p99; for two, the Pareto front."},
    {"--maximize", "FIGURE", FLAGS_STUDY, TEXTS, IN(maximize), "Likewise."},
    {"--saturation", "NAME", FLAGS_SWEEP, TEXT, IN(saturation),
     "Search for the value of NAME at which each design is overloaded."},
    {"--knee", "MONITOR=FACTOR", FLAGS_SWEEP, TEXT, IN(knee),
     "Also count as saturated where the monitor has risen by this factor."},
    {"--shard", "I/N", FLAGS_SWEEP, TEXT, IN(shard), "Run every Nth point from the Ith on, for cpnoc merge."},
    {"--deadlock-free", NULL, FLAGS_VERIFY, SWITCH, IN(deadlock_free), "Fail if a marking is dead."},
    {"--invariant", "CONDITION", FLAGS_VERIFY, TEXTS, IN(invariants),
     "It must hold in every marking. Repeatable."},
    {"--reachable", "CONDITION", FLAGS_VERIFY, TEXTS, IN(goals), "It must hold in some marking. Repeatable."},
    {"--final", "CONDITION", FLAGS_VERIFY, TEXTS, IN(finals),
     "It must hold in every dead marking. Repeatable."},
    {"--livelock-free", NULL, FLAGS_VERIFY, SWITCH, IN(livelock_free),
     "Fail if the net can go on for ever, unable to end or to return to its start."},
    {"--components", NULL, FLAGS_VERIFY, SWITCH, IN(components),
     "Count the strongly connected components, home markings and livelocks."},
    {"--bounds", NULL, FLAGS_VERIFY, SWITCH, IN(bounds),
     "List the bounds of every place, and every dead transition."},
    {"--until", "T", FLAGS_VERIFY, TIME, IN(until),
     "Explore only firings before time T. The net may then read the clock."},
    {"--untimed", NULL, FLAGS_VERIFY | FLAGS_STEP, SWITCH, IN(untimed), "Ignore all delays."},
    {"--absolute-time", NULL, FLAGS_VERIFY, SWITCH, IN(absolute_time),
     "Keep the clock, every stamp and all data in the state, as CPN Tools does."},
    {"--absolute-time", NULL, FLAGS_STEP, SWITCH, IN(absolute_time),
     "Round real times as a run does, and as verify does with --until."},
    {"--keep-data", NULL, FLAGS_VERIFY, SWITCH, IN(keep_data), "Keep in the state what only monitors read."},
    {"--max-states", "N", FLAGS_VERIFY, POSITIVE, IN(max_states), "Give up if there are more."},
    {"--max-memory", "SIZE", FLAGS_VERIFY, SIZE, IN(max_memory),
     "Likewise, as 500M or 8G; a number alone is in MB. Default: three quarters of what is available."},
    {"--threads", "N", FLAGS_VERIFY, POSITIVE, IN(threads), "Default 1. The results are the same for any N."},
    {"--trace", "FILE", FLAGS_VERIFY, TEXT, IN(trace),
     "Write the way to the failure, or to the goal, as JSON Lines."},
    {"--graph", "FILE", FLAGS_VERIFY, TEXT, IN(graph), "Draw a small state graph, as .svg, .png or .dot."},
    {"--replay", "FILE", FLAGS_STEP, TEXT, IN(replay), "Begin by following a trace from verify."},
    {"--script", "FILE", FLAGS_STEP, TEXT, IN(script), "Read the commands from FILE."},
    {"--json", NULL, FLAGS_JSON, SWITCH, IN(json), "Print one JSON document, and nothing else."},
    {"--csv", "FILE", FLAGS_RESULTS, TEXT, IN(csv),
     "Write a row for each monitor and each of its instances. FILE may be - for standard output."},
    {"--csv", "FILE", FLAGS_STUDY, TEXT, IN(csv),
     "Write a row for each point. FILE may be - for standard output."},
    {"--report", "FILE.html", FLAGS_RESULTS | FLAGS_STUDY, TEXT, IN(report),
     "Write a page that needs no other file."},
    {"--heatmap", "MONITOR=FILE", FLAGS_RESULTS, TEXTS, IN(heatmaps),
     "Write a monitor's map as .svg, .png or .csv. Repeatable."},
    {"--map", "MONITOR", FLAGS_RESULTS, TEXT, IN(map), "Show this monitor's map in the terminal."},
    {"--trace", "FILE", FLAGS_RESULTS, TRACE_FILE, IN(trace),
     "Write each firing to FILE as JSON Lines. With no FILE, print step, time, transition and binding."},
    {"--realtime", "SECONDS", FLAGS_RESULTS, SECONDS, IN(realtime),
     "Pace the run, so that one unit of model time takes this long on the wall clock."},
    {"--stream", NULL, FLAGS_RESULTS, SWITCH, IN(stream),
     "Read tokens for the net's inputs from standard input, and print those of its outputs, as JSON Lines."},
    {"--profile", NULL, FLAGS_RESULTS, SWITCH, IN(profile),
     "List the transitions that cost most, with their firings and failed attempts."},
    {"--out", "DIR", FLAGS_RESULTS, TEXT, IN(out),
     "Put files with relative names in DIR, made if need be, and those that the model writes."},
    {"--out", "FILE", FLAGS_MAPPING, TEXT, IN(out), "Write the best placement, as a table for `mapping`."},
    {"--out", "FILE", FLAGS_DRAWING, TEXT, IN(out),
     "Write .svg, .png or .dot; - is DOT on standard output. Default: the module's name, and .svg."},
    {"--out", "DIR", FLAGS_CONVERSION, TEXT, IN(out), "Write the modules here. It is made if need be."},
    {"--module", "NAME", FLAGS_DRAWING, TEXT, IN(module),
     "Draw this module of the net, in place of the top."},
    {"--out", "DIR", FLAGS_SWEEP, TEXT, IN(out),
     "Store each finished point in DIR, from where the same command resumes. Files with relative names go "
     "there too."},
    {"--man", NULL, FLAGS_HELP, SWITCH, IN(man), "Print the help of every command as a man page."},
    {"--help", NULL, 0, SWITCH, IN(help), "Print this help."},
};

enum { FLAG_COUNT = sizeof flags / sizeof *flags };

static bool applies(const flag *f, unsigned groups) { return !f->group || (f->group & groups); }

bool options_has_flag(const char *name) {
    for (const flag *f = flags; f < flags + FLAG_COUNT; f++)
        if (strcmp(f->name, name) == 0) return true;
    return false;
}

void options_list(unsigned groups, void (*take)(const char *usage, const char *help, void *user),
                  void *user) {
    for (const flag *f = flags; f < flags + FLAG_COUNT; f++) {
        if (!applies(f, groups)) continue;
        char *usage = new_string("%s", f->name);
        if (f->kind == TRACE_FILE) extend_string(&usage, " [%s]", f->value_name);
        else if (f->kind != SWITCH) extend_string(&usage, " %s", f->value_name);
        take(usage, f->help, user);
        free(usage);
    }
}

/* ---- Values ---- */

static void append(arguments *list, const char *item) {
    list->items = grow_array(list->items, list->count, sizeof *list->items);
    list->items[list->count++] = item;
}

const char *options_backend_name(cpn_backend backend) {
    static const char *const names[] = {[CPN_BACKEND_AUTO] = "auto",
                                        [CPN_BACKEND_INTERPRETER] = "interpreter",
                                        [CPN_BACKEND_NATIVE] = "native"};
    return names[backend];
}

static cpn_status read_backend(const char *value, cpn_backend *backend) {
    guess meant = {.wanted = value};
    for (cpn_backend known = CPN_BACKEND_AUTO; known <= CPN_BACKEND_NATIVE; known++) {
        if (strcmp(value, options_backend_name(known)) == 0) {
            *backend = known;
            return CPN_OK;
        }
        guess_offer(&meant, options_backend_name(known));
    }
    complain_unknown("back end", &meant);
    return complain_further("`--backend` takes `auto`, `interpreter` or `native`");
}

static cpn_status read_number(const flag *f, const char *value, optional_number *number) {
    const char *problem = numeral_read(value, &number->value);
    bool is_time = f->kind == TIME || f->kind == WARMUP;
    if (!problem && !is_time && !number->value.is_integer) problem = "is not whole";
    if (!problem && f->kind == POSITIVE && number->value.integer == 0) problem = "is too small";
    number->given = !problem;
    if (!problem) return CPN_OK;
    return complain("`%s` takes a %s from %d, but `%s` %s", f->name, is_time ? "time" : "whole number",
                    f->kind == POSITIVE, value, problem);
}

static cpn_status read_seconds(const flag *f, const char *value, optional_number *seconds) {
    const char *problem = numeral_read(value, &seconds->value);
    if (!problem && seconds->value.real == 0) problem = "is too small";
    seconds->given = !problem;
    return problem ? complain("`%s` takes seconds above 0, but `%s` %s", f->name, value, problem) : CPN_OK;
}

static cpn_status read_size(const flag *f, const char *value, optional_number *size) {
    static const char units[] = "BKMGT";
    size_t digits = strspn(value, "0123456789._");
    char *number = new_string("%.*s", (int)digits, value);
    const char *unit = value + digits + strspn(value + digits, " ");
    const char *known = strchr(units, *unit ? toupper((unsigned char)*unit++) : 'M');
    bool is_sound = known && (!*unit || strcasecmp(unit, "B") == 0 || strcasecmp(unit, "iB") == 0) &&
                    !numeral_read(number, &size->value);
    free(number);
    double bytes = is_sound ? ldexp(size->value.real, 10 * (int)(known - units)) : 0;
    if (bytes < 1 || bytes > 0x1p62)
        return complain("`%s` takes a size such as 500M or 8G, and not `%s`", f->name, value);
    *size = (optional_number){true, {true, (int64_t)bytes, bytes}};
    return CPN_OK;
}

/* `value` is NULL if there is none. */
static cpn_status store(options *given, const flag *f, const char *value) {
    void *member = (char *)given + f->member;
    if (f->kind == SWITCH) {
        *(bool *)member = true;
        return value ? complain("`%s` takes no value", f->name) : CPN_OK;
    }
    if (!value && f->kind == TRACE_FILE) value = "";
    else if (!value || !*value)
        return complain("`%s` needs a value: `%s=%s`", f->name, f->name, f->value_name);
    switch (f->kind) {
    case TEXT:
    case TRACE_FILE: *(const char **)member = value; return CPN_OK;
    case TEXTS: append(member, value); return CPN_OK;
    case SIZE: return read_size(f, value, member);
    case SECONDS: return read_seconds(f, value, member);
    case BACKEND: return read_backend(value, member);
    case WARMUP:
        given->auto_warmup = strcmp(value, "auto") == 0;
        given->warmup.given = false;
        return given->auto_warmup ? CPN_OK : read_number(f, value, member);
    default: return read_number(f, value, member);
    }
}

/* ---- Words ---- */

typedef struct parser {
    options *given;
    const char *command_name;
    unsigned groups;
    char *const *next, *const *end;
} parser;

/* NULL, after a complaint, if the command has no such flag. */
static const flag *find_flag(const parser *p, const char *name) {
    guess meant = {.wanted = name};
    bool exists = false;
    for (const flag *f = flags; f < flags + FLAG_COUNT; f++) {
        bool is_named = strcmp(f->name, name) == 0;
        if (is_named && applies(f, p->groups)) return f;
        if (applies(f, p->groups)) guess_offer(&meant, f->name);
        exists |= is_named;
    }
    if (!exists) complain_unknown("flag", &meant);
    else complain("`%s` does not apply to `cpnoc %s`", name, p->command_name);
    if ((p->groups & FLAGS_STUDY) && strcmp(name, "--heatmap") == 0)
        complain_further(
            "`--report FILE.html` has the maps of every point, and `cpnoc run` draws those of one");
    if (!exists && !meant.best && (p->groups & FLAGS_LOAD) && name[strspn(name, "-")])
        complain_further("a net's parameters have no dashes, as in `%s=VALUE`", name + strspn(name, "-"));
    complain_further("`cpnoc help %s` lists the flags", p->command_name);
    return NULL;
}

static bool names_json(const char *file) {
    const char *ending = strrchr(file, '.');
    return ending &&
           (strcmp(ending, ".jsonl") == 0 || strcmp(ending, ".ndjson") == 0 || strcmp(ending, ".json") == 0);
}

/* `attached` is what follows the =, or NULL. The next word is the file unless it may be the net or a setting.
 */
static cpn_status read_trace(parser *p, const flag *f, const char *attached) {
    const char *next = attached || p->next == p->end ? "" : *p->next;
    bool is_operand = *next && (*next != '-' || !next[1]);
    bool takes_next = is_operand && !strchr(next, '=') && (p->given->operand || names_json(next));
    return store(p->given, f, takes_next ? *p->next++ : attached);
}

static cpn_status read_flag(parser *p, const char *word) {
    size_t length = strcspn(word, "=");
    char *name = new_string("%.*s", (int)length, word);
    const flag *f = find_flag(p, strcmp(name, "-h") == 0 ? "--help" : name);
    free(name);
    if (!f) return CPN_BAD_INPUT;
    if (f->kind == TRACE_FILE) return read_trace(p, f, word[length] ? word + length + 1 : NULL);
    if (word[length]) return store(p->given, f, word + length + 1);
    bool takes_next = f->kind != SWITCH && p->next < p->end && strncmp(*p->next, "--", 2) != 0;
    return store(p->given, f, takes_next ? *p->next++ : NULL);
}

static cpn_status read_operand(options *given, unsigned groups, const char *word) {
    if (groups & FLAGS_PATHS) {
        append(&given->paths, word);
        return CPN_OK;
    }
    /* The path of a net may have = in it too. */
    bool is_setting = strchr(word, '=') && (given->operand || access(word, F_OK) != 0);
    if (is_setting && *word == '=') return complain("the setting `%s` has no name", word);
    if (is_setting) {
        append(&given->settings, word);
    } else if (!given->operand) {
        given->operand = word;
    } else {
        complain("unexpected argument `%s`", word);
        if (given->json && names_json(word))
            return complain_further("`--json` prints to standard output: write `--json > %s`", word);
        return complain_further("a setting is written `name=value`, in quotes if it has spaces");
    }
    return CPN_OK;
}

static cpn_status check_together(options *given, const char *command_name, unsigned groups) {
    if (groups & (FLAGS_VERIFY | FLAGS_STEP))
        given->purpose = given->untimed ? CPN_FOR_UNTIMED_STATES : CPN_FOR_STATES;
    given->details = given->details || given->report;
    if (given->auto_warmup && !(groups & FLAGS_STATISTICS))
        return complain("`--warmup auto` does not apply to `cpnoc %s`", command_name);
    if (given->replications.value.integer > MAX_REPLICATIONS)
        return complain("`--replications` is limited to %s", numeral_grouped(MAX_REPLICATIONS).text);
    if (given->profile && given->replications.value.integer > 1)
        return complain("`--profile` follows one run, so leave out `--replications`");
    const char *follower = given->trace            ? "--trace"
                           : given->realtime.given ? "--realtime"
                           : given->stream         ? "--stream"
                                                   : NULL;
    if (!follower ||
        (given->replications.value.integer < 2 && !given->auto_warmup && !given->precisions.count))
        return CPN_OK;
    complain("`%s` follows one plain run", follower);
    return complain_further("leave out `--replications`, `--precision` and `--warmup auto`");
}

cpn_status options_read(options *given, const char *command_name, unsigned groups, char *const *words,
                        size_t count) {
    *given = (options){.backend = CPN_BACKEND_AUTO};
    parser p = {given, command_name, groups, words, words + count};
    bool flags_ended = false;
    cpn_status status = CPN_OK;
    while (status == CPN_OK && p.next < p.end && !given->help) {
        const char *word = *p.next++;
        if (flags_ended || word[0] != '-' || !word[1]) status = read_operand(given, groups, word);
        else if (strcmp(word, "--") == 0) flags_ended = true;
        else status = read_flag(&p, word);
    }
    return status == CPN_OK && !given->help ? check_together(given, command_name, groups) : status;
}

int64_t options_seed(const options *given) {
    return given->seed.given ? given->seed.value.integer : DEFAULT_SEED;
}

options options_with_settings(const options *given, const json_t *settings) {
    options copy = *given;
    copy.settings = (arguments){0};
    for (size_t i = 0; i < json_array_size(settings); i++)
        append(&copy.settings, json_string_value(json_array_get(settings, i)));
    return copy;
}

void options_free(options *given) {
    free(given->settings.items);
    free(given->params.items);
    free(given->libraries.items);
    free(given->heatmaps.items);
    free(given->precisions.items);
    free(given->invariants.items);
    free(given->goals.items);
    free(given->finals.items);
    free(given->paths.items);
    free(given->minimize.items);
    free(given->maximize.items);
}
