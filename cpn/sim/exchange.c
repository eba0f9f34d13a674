/* Reading, checking and writing the lines of a stream. */
#include "sim/exchange.h"

#include "sim/pace.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define LATEST_TIME 0x1p62

enum { LISTED_INPUTS = 4 };

static void drop_line(void *argument) {
    exchange *x = argument;
    json_decref(x->held);
    x->held = NULL;
}

void exchange_open(simulation *sim, const cpn_stream *stream) {
    exchange *x = sim->exchange = NEW(sim->cx, exchange);
    *x = (exchange){.stream = *stream, .out.cx = sim->cx};
    context_defer(sim->cx, drop_line, x);
}

void exchange_attach(simulation *sim) {
    exchange *x = sim->exchange;
    text listed = {.cx = sim->cx};
    size_t count = 0;
    for (size_t i = 0; i < sim->flat->terminals.count; i++) {
        net_terminal *terminal = &sim->flat->terminals.items[i];
        const char *name = net_full_name(sim->cx, &terminal->origin);
        rt_place *p = sim->places[terminal->place];
        if (terminal->is_input) {
            table_put(sim->cx, &x->inputs, name, terminal);
            if (count < LISTED_INPUTS) text_printf(&listed, "%s`%s`", count ? ", " : "", name);
            count++;
        } else if (!p->extras->outlet) {
            p->extras->outlet = name;
            place_make_special(p);
        }
    }
    if (count > LISTED_INPUTS) text_printf(&listed, " and %zu more", count - LISTED_INPUTS);
    x->has_inputs = count != 0;
    x->first_inputs = count ? text_string(&listed) : "none";
}

/* ---- In ---- */

static bool read_keys(json_t *line, refusal *why) {
    if (!json_is_object(line))
        return token_refuse(why, "a line is an object, like {\"place\": \"jobs\", \"value\": 1}");
    for (void *at = json_object_iter(line); at; at = json_object_iter_next(line, at)) {
        const char *key = json_object_iter_key(at);
        /* The last is in the lines of a paced run, which another may be given as they are. */
        if (strcmp(key, "place") != 0 && strcmp(key, "value") != 0 && strcmp(key, "time") != 0 &&
            strcmp(key, "physical_seconds") != 0)
            return token_refuse(why, "unknown key `%.60s`; the keys are `place`, `value` and `time`", key);
    }
    return true;
}

static bool read_time(const simulation *sim, const json_t *time, word *arrival, refusal *why) {
    *arrival = 0;
    if (!time) return true;
    double real = json_number_value(time);
    if (!json_is_number(time) || real < 0 || real > LATEST_TIME)
        return token_refuse(why, "`time` must be a number from 0 to 2^62");
    if (sim->real_time) *arrival = word_of_real(real + 0.0);
    return sim->real_time || token_read_int(time, arrival) ||
           token_refuse(why, "`time` must be whole, as this net's time is");
}

static bool read_target(exchange *x, refusal *why) {
    const json_t *place = json_object_get(x->held, "place");
    x->target = NULL;
    if (!place && json_object_get(x->held, "time") && !json_object_get(x->held, "value")) return true;
    if (!json_is_string(place)) return token_refuse(why, "a line needs `place`, a string");
    x->target = table_find(&x->inputs, json_string_value(place), json_string_length(place));
    return x->target || token_refuse(why, "`%.60s` is no input; this net has %s", json_string_value(place),
                                     x->first_inputs);
}

/* The token lasts until objects are next collected. */
static bool read_token(simulation *sim, word *token, refusal *why) {
    const exchange *x = sim->exchange;
    const compiled_place *compiled = &sim->code->places[x->target->place];
    const net_place *place = &sim->flat->places.items[x->target->place];
    if (!token_from_json(sim, compiled->token, json_object_get(x->held, "value"), token, why)) return false;
    hook legal = {.code = compiled->legal, .origin = &place->origin};
    sim->n.m.fuel = MAX_FUEL;
    return !legal.code || sim_call_hook(sim, &legal, token, &(word){0}) ||
           token_refuse(why, "the value is not in the colour set `%s`", place->decl->colset->name);
}

static bool read_line(simulation *sim, const char *line, size_t length, refusal *why) {
    exchange *x = sim->exchange;
    json_error_t error;
    word token[MAX_VALUE_WORDS];
    if (length > CPN_MAX_LINE_BYTES)
        return token_refuse(why, "it has more than %d bytes, which is the limit", CPN_MAX_LINE_BYTES);
    if (memchr(line, '\0', length)) return token_refuse(why, "it holds a zero byte; lines must be in UTF-8");
    errno = 0;
    x->held = json_loadb(line, length, JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL | JSON_DECODE_ANY, &error);
    if (!x->held && errno == ENOMEM) fail_memory(sim->cx); /* which Jansson takes for bad syntax */
    if (!x->held) return token_refuse(why, "it is not JSON: %s, at column %d", error.text, error.column);
    return read_keys(x->held, why) && read_time(sim, json_object_get(x->held, "time"), &x->arrival, why) &&
           read_target(x, why) && (!x->target || read_token(sim, token, why));
}

static bool is_blank(const char *line, size_t length) {
    while (length && (line[length - 1] == ' ' || line[length - 1] == '\t' || line[length - 1] == '\r'))
        length--;
    return !length;
}

bool exchange_read(simulation *sim, double seconds) {
    exchange *x = sim->exchange;
    const char *line = "";
    size_t length = 0, mark = strlen(BYTE_ORDER_MARK);
    cpn_reading reading = x->stream.read(seconds, &line, &length, x->stream.user);
    x->ended = reading == CPN_READ_END;
    if (reading != CPN_READ_LINE) return false;
    x->lines++;
    if (length < mark || length > CPN_MAX_LINE_BYTES || memcmp(line, BYTE_ORDER_MARK, mark) != 0) mark = 0;
    refusal why;
    bool is_empty = length <= CPN_MAX_LINE_BYTES && is_blank(line + mark, length - mark);
    if (is_empty || read_line(sim, line + mark, length - mark, &why)) return true;
    drop_line(x);
    x->stream.refuse(x->lines, why.cause, x->stream.user);
    return true;
}

void exchange_deliver(simulation *sim) {
    exchange *x = sim->exchange;
    word token[MAX_VALUE_WORDS] = {0};
    refusal why;
    if (x->target && !read_token(sim, token, &why)) x->stream.refuse(x->lines, why.cause, x->stream.user);
    else if (x->target) sim_put_from_outside(sim, sim->places[x->target->place], token);
    drop_line(x);
}

/* ---- Out ---- */

void exchange_write(simulation *sim, const rt_place *p, const word *token) {
    exchange *x = sim->exchange;
    text *out = &x->out;
    double elapsed = pace_elapsed(sim);
    if (sim->stop == CPN_STOP_INTERRUPTED) return;
    out->length = 0;
    text_append(out, "{\"time\": ");
    if (sim->real_time) token_write_real(out, word_real(sim->n.m.now));
    else text_printf(out, "%" PRId64, sim->n.m.now);
    if (!isnan(elapsed)) text_printf(out, ", \"physical_seconds\": %.6f", elapsed);
    text_append(out, ", \"place\": ");
    token_write_string(out, p->extras->outlet, strlen(p->extras->outlet));
    text_append(out, ", \"value\": ");
    token_to_json(sim, p->extras->token, token, out);
    text_append(out, "}");
    if (x->stream.write(text_string(out), x->stream.user)) return;
    sim_finish(sim, CPN_STOP_INTERRUPTED);
    sim->n.pause = 0;
}
