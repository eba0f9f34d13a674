/* Tokens to and from JSON. */
#include "sim/token_json.h"

#include "base/encoding.h"

#include <inttypes.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static bool is_bool(const simulation *sim, const layout *of) {
    return of->type->tycon == sim->flat->program->world->bool_type->tycon;
}

static bool is_array(const layout *record) { return ml_is_tuple(record->type); }

/* ---- Reading ---- */

bool token_refuse(refusal *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(why->cause, sizeof why->cause, format, arguments);
    va_end(arguments);
    return false;
}

typedef struct reader {
    simulation *sim;
    refusal *why;
    const char *name; /* of the nearest key above the value */
} reader;

static bool read_value(reader r, const layout *of, json_t *json, word *value);

static bool expected(reader r, const char *what) {
    return token_refuse(r.why, "`%.60s` must be %s", r.name, what);
}

static reader under(reader r, const char *name) { return (reader){r.sim, r.why, name}; }

bool token_read_int(const json_t *json, word *value) {
    double real = json_real_value(json);
    bool is_whole = json_is_real(json) && real == floor(real) && fabs(real) < 0x1p53;
    *value = is_whole ? (word)real : json_integer_value(json);
    return is_whole || json_is_integer(json);
}

static bool read_scalar(reader r, const layout *of, const json_t *json, word *value) {
    if (of->kinds[0] == WORD_INT) return token_read_int(json, value) || expected(r, "a whole number");
    *value = word_of_real(json_number_value(json));
    return json_is_number(json) || expected(r, "a number");
}

static bool read_string(reader r, const json_t *json, word *value) {
    if (!json_is_string(json)) return expected(r, "a string");
    *value = rt_new_string(&r.sim->n.m, json_string_length(json));
    memcpy(string_bytes(*value), json_string_value(json), json_string_length(json));
    return true;
}

static bool read_fields(reader r, const layout *of, json_t *json, word *value) {
    if (!json_is_object(json)) return expected(r, "an object");
    for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
        const char *key = json_object_iter_key(at);
        if (strcmp(of->type->labels[layout_field(of, key)], key) != 0)
            return token_refuse(r.why, "`%.60s` has no field `%.60s`", r.name, key);
    }
    for (size_t i = 0; i < of->count; i++) {
        const char *label = of->type->labels[i];
        json_t *field = json_object_get(json, label);
        if (!field) return token_refuse(r.why, "`%.60s` lacks the field `%.60s`", r.name, label);
        if (!read_value(under(r, label), of->parts[i], field, value + of->offsets[i])) return false;
    }
    return true;
}

static bool read_part(reader r, const layout *of, const json_t *array, size_t index, word *value) {
    char name[64];
    (void)snprintf(name, sizeof name, "%.40s[%zu]", r.name, index);
    return read_value(under(r, name), of, json_array_get(array, index), value);
}

static bool read_record(reader r, const layout *of, json_t *json, word *value) {
    if (!of->count) return !json || json_is_null(json) || expected(r, "null");
    if (!is_array(of)) return read_fields(r, of, json, value);
    if (json_array_size(json) != of->count)
        return token_refuse(r.why, "`%.60s` must be an array of %zu", r.name, of->count);
    for (size_t i = 0; i < of->count; i++)
        if (!read_part(r, of->parts[i], json, i, value + of->offsets[i])) return false;
    return true;
}

static bool read_list(reader r, const layout *of, const json_t *json, word *value) {
    const layout *element = of->parts[0];
    if (!json_is_array(json)) return expected(r, "an array");
    for (size_t i = 0; i < json_array_size(json); i++) {
        word *cell = rt_allocate(&r.sim->n.m, element->width + 2);
        cell[0] = word_of_pointer(of->cases[1].shape);
        if (!read_part(r, element, json, i, cell + 1)) return false;
        *value = word_of_pointer(cell);
        value = cell + 1 + element->width;
    }
    *value = 0;
    return true;
}

static bool read_union(reader r, const layout *of, json_t *json, word *value) {
    const ml_tycon *tycon = of->type->tycon;
    void *member = json_object_size(json) == 1 ? json_object_iter(json) : NULL;
    const char *name = member ? json_object_iter_key(member) : json_string_value(json);
    if (!name || (!member && strlen(name) != json_string_length(json)))
        return expected(r, "a constructor: \"Name\", or {\"Name\": argument}");
    size_t tag = 0;
    while (tag < tycon->constructor_count && strcmp(tycon->constructors[tag].name, name) != 0) tag++;
    if (tag == tycon->constructor_count)
        return token_refuse(r.why, "`%.60s` is no constructor of `%.60s`", name, tycon->name);
    const layout_case *c = &of->cases[tag];
    if (!c->argument != !member)
        return token_refuse(r.why, member ? "`%.60s` takes no argument" : "`%.60s` needs an argument", name);
    memset(value, 0, of->width * sizeof *value);
    if (layout_has_tag(of)) value[0] = (word)tag;
    if (!c->argument) return true;
    word argument[MAX_VALUE_WORDS] = {0};
    if (!read_value(under(r, name), c->argument, json_object_iter_value(member), argument)) return false;
    for (size_t i = 0; i < c->argument->width; i++) value[c->words[i]] = argument[i];
    return true;
}

/* No colour set has any other form. */
static bool read_value(reader r, const layout *of, json_t *json, word *value) {
    switch (of->form) {
    case LAYOUT_SCALAR: return read_scalar(r, of, json, value);
    case LAYOUT_STRING: return read_string(r, json, value);
    case LAYOUT_RECORD: return read_record(r, of, json, value);
    case LAYOUT_NULLABLE: return read_list(r, of, json, value);
    default:
        if (!is_bool(r.sim, of)) return read_union(r, of, json, value);
        *value = json_is_true(json);
        return json_is_boolean(json) || expected(r, "true or false");
    }
}

bool token_from_json(simulation *sim, const layout *of, json_t *json, word *token, refusal *why) {
    return read_value((reader){sim, why, "value"}, of, json, token);
}

/* ---- Writing ---- */

void token_write_real(text *out, double real) {
    char digits[32] = "";
    for (int precision = 15; precision <= 17; precision++)
        if (snprintf(digits, sizeof digits, "%.*g", precision, real) > 0 && strtod(digits, NULL) == real)
            break;
    text_printf(out, "%s%s", digits, strpbrk(digits, ".e") ? "" : ".0");
}

void token_write_string(text *out, const char *bytes, size_t length) {
    bool is_utf8 = encoding_utf8_length(bytes, length) == length;
    text_append(out, "\"");
    for (size_t i = 0; i < length; i++) {
        unsigned char c = (unsigned char)bytes[i];
        if (c == '"' || c == '\\') text_printf(out, "\\%c", c);
        else if (c < ' ' || c == 0x7f || (c > 0x7f && !is_utf8)) text_printf(out, "\\u%04x", c);
        else text_add(out, bytes + i, 1);
    }
    text_append(out, "\"");
}

static void write_key(text *out, const char *key) {
    token_write_string(out, key, strlen(key));
    text_append(out, ": ");
}

static void write_record(const simulation *sim, const layout *of, const word *value, text *out) {
    text_append(out, is_array(of) ? "[" : "{");
    for (size_t i = 0; i < of->count; i++) {
        if (i) text_append(out, ", ");
        if (!is_array(of)) write_key(out, of->type->labels[i]);
        token_to_json(sim, of->parts[i], value + of->offsets[i], out);
    }
    text_append(out, is_array(of) ? "]" : "}");
}

static void write_list(const simulation *sim, const layout *element, word list, text *out) {
    text_append(out, "[");
    while (list) {
        token_to_json(sim, element, word_object(list) + 1, out);
        list = word_object(list)[1 + element->width];
        if (list) text_append(out, ", ");
    }
    text_append(out, "]");
}

static void write_union(const simulation *sim, const layout *of, const word *value, text *out) {
    size_t tag = layout_has_tag(of) ? (size_t)value[0] : 0;
    const char *name = of->type->tycon->constructors[tag].name;
    const layout_case *c = &of->cases[tag];
    if (!c->argument) {
        token_write_string(out, name, strlen(name));
        return;
    }
    word argument[c->argument->width + 1];
    argument[0] = 0; /* for one of no width */
    for (size_t i = 0; i < c->argument->width; i++) argument[i] = value[c->words[i]];
    text_append(out, "{");
    write_key(out, name);
    token_to_json(sim, c->argument, argument, out);
    text_append(out, "}");
}

void token_to_json(const simulation *sim, const layout *of, const word *token, text *out) {
    switch (of->form) {
    case LAYOUT_SCALAR:
        if (of->kinds[0] == WORD_REAL) token_write_real(out, word_real(*token));
        else text_printf(out, "%" PRId64, *token);
        break;
    case LAYOUT_STRING: token_write_string(out, string_bytes(*token), string_length(*token)); break;
    case LAYOUT_RECORD:
        if (of->count) write_record(sim, of, token, out);
        else text_append(out, "null");
        break;
    case LAYOUT_NULLABLE: write_list(sim, of->parts[0], *token, out); break;
    default:
        if (is_bool(sim, of)) text_append(out, *token ? "true" : "false");
        else write_union(sim, of, token, out);
    }
}
