#include "common/document.h"

#include "common/allocate.h"
#include "common/numeral.h"
#include "common/utf8.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

json_t *document_new(void) {
    json_t *document = json_object();
    document_set(document, "format", json_integer(DOCUMENT_FORMAT));
    return document;
}

void document_set(json_t *object, const char *key, json_t *value) {
    char *valid = utf8_valid(key);
    json_object_set_new(object, valid, value);
    free(valid);
}

void document_append(json_t *array, json_t *value) { json_array_append_new(array, value); }

json_t *document_string(const char *string) {
    if (!string) return json_null();
    char *valid = utf8_valid(string);
    json_t *value = json_string(valid);
    free(valid);
    return value;
}

json_t *document_real(double x) { return isfinite(x) ? json_real(x) : json_null(); }

json_t *document_figure(double x) {
    return numeral_is_whole(x) ? json_integer((json_int_t)x) : document_real(x);
}

json_t *document_number(cpn_number number) {
    return number.is_integer ? json_integer(number.integer) : document_real(number.real);
}

json_t *document_size(size_t size) { return json_integer((json_int_t)size); }

json_t *document_parameter_value(const cpn_parameter *parameter) {
    switch (parameter->kind) {
    case CPN_VALUE_NONE: return json_null();
    case CPN_VALUE_NUMBER: return document_number(parameter->number);
    case CPN_VALUE_BOOL: return json_boolean(parameter->number.real != 0);
    default: return document_string(parameter->text);
    }
}

json_t *document_parameters(const cpn_net_info *net) {
    json_t *values = json_object();
    for (size_t i = 0; i < net->parameter_count; i++)
        document_set(values, net->parameters[i]->name, document_parameter_value(net->parameters[i]));
    for (size_t i = 0; i < net->slot_count; i++)
        document_set(values, net->slots[i]->name, document_string(net->slots[i]->module));
    for (size_t i = 0; i < net->override_count; i++)
        document_set(values, net->overrides[i]->name, document_string(net->overrides[i]->text));
    return values;
}

/* ---- Reading ---- */

cpn_number document_to_number(const json_t *value) {
    return (cpn_number){json_is_integer(value), json_integer_value(value),
                        json_is_number(value) ? json_number_value(value) : NAN};
}

double document_get_real(const json_t *object, const char *key) {
    return document_to_number(json_object_get(object, key)).real;
}

const char *document_get_string(const json_t *object, const char *key) {
    const char *string = json_string_value(json_object_get(object, key));
    return string ? string : "";
}

/* ---- Printing ----
 * Jansson's own layout would print 0.3 as 0.29999999999999999, and an instance on a dozen lines. */

enum { INDENT = 2, ONE_LINE = -1 };

static void print_value(json_t *value, int indent, FILE *stream);

/* Nearly all need no escapes, and Jansson takes long to find that out. */
static void print_string(const char *string, FILE *stream) {
    const char *c = string;
    while ((unsigned char)*c >= ' ' && *c != '"' && *c != '\\') c++;
    if (*c) {
        json_t *value = json_string(string);
        json_dumpf(value, stream, JSON_ENCODE_ANY);
        json_decref(value);
    } else {
        fputc('"', stream);
        fputs(string, stream);
        fputc('"', stream);
    }
}

static void print_leaf(const json_t *value, FILE *stream) {
    if (json_is_real(value)) {
        numeral real = numeral_exact(json_real_value(value));
        fputs(real.text, stream);
        if (!strpbrk(real.text, ".e")) fputs(".0", stream);
    } else if (json_is_integer(value)) {
        fprintf(stream, "%" JSON_INTEGER_FORMAT, json_integer_value(value));
    } else if (json_is_string(value)) {
        print_string(json_string_value(value), stream);
    } else {
        json_dumpf(value, stream, JSON_ENCODE_ANY);
    }
}

static void start_member(size_t index, int indent, FILE *stream) {
    if (index) fputs(indent == ONE_LINE ? ", " : ",", stream);
    if (indent != ONE_LINE) fprintf(stream, "\n%*s", indent + INDENT, "");
}

static void end_members(size_t count, int indent, char bracket, FILE *stream) {
    if (count && indent != ONE_LINE) fprintf(stream, "\n%*s", indent, "");
    fputc(bracket, stream);
}

static void print_object(json_t *object, int indent, FILE *stream) {
    size_t count = 0;
    fputc('{', stream);
    for (void *member = json_object_iter(object); member; member = json_object_iter_next(object, member)) {
        start_member(count++, indent, stream);
        print_string(json_object_iter_key(member), stream);
        fputs(": ", stream);
        print_value(json_object_iter_value(member), indent == ONE_LINE ? ONE_LINE : indent + INDENT, stream);
    }
    end_members(count, indent, '}', stream);
}

/* A list of numbers stays on one line. */
static void print_array(const json_t *array, int indent, FILE *stream) {
    if (json_is_number(json_array_get(array, 0)) || json_is_null(json_array_get(array, 0))) indent = ONE_LINE;
    fputc('[', stream);
    for (size_t i = 0; i < json_array_size(array); i++) {
        start_member(i, indent, stream);
        print_value(json_array_get(array, i), ONE_LINE, stream);
    }
    end_members(json_array_size(array), indent, ']', stream);
}

static void print_value(json_t *value, int indent, FILE *stream) {
    if (json_is_object(value)) print_object(value, indent, stream);
    else if (json_is_array(value)) print_array(value, indent, stream);
    else print_leaf(value, stream);
}

void document_write(json_t *value, FILE *stream) { print_value(value, ONE_LINE, stream); }

void document_print(json_t *document) {
    print_value(document, 0, stdout);
    putchar('\n');
    json_decref(document);
}
