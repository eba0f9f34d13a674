/* JSON documents: their common parts, and their printing. Running out of memory here or in Jansson ends the
 * program. */
#ifndef CPNOC_COMMON_DOCUMENT_H
#define CPNOC_COMMON_DOCUMENT_H

#include <cpn/cpn.h>
#include <jansson.h>
#include <stdio.h>

enum { DOCUMENT_FORMAT = 1 };

/* An object with "format". */
json_t *document_new(void);

/* Takes over `value`. */
void document_set(json_t *object, const char *key, json_t *value);
void document_append(json_t *array, json_t *value);

/* null for NULL. */
json_t *document_string(const char *string);

/* null unless x is finite. A figure is an integer if it is whole. */
json_t *document_real(double x);
json_t *document_figure(double x);
json_t *document_number(cpn_number number);
json_t *document_size(size_t size);

json_t *document_parameter_value(const cpn_parameter *parameter);

/* The values of a net's parameters, slots and overrides, by name. */
json_t *document_parameters(const cpn_net_info *net);

/* These accept NULL, and give NaN or "" for what is not a number or a string. */
cpn_number document_to_number(const json_t *value);
double document_get_real(const json_t *object, const char *key);
const char *document_get_string(const json_t *object, const char *key);

/* On one line, with no newline. */
void document_write(json_t *value, FILE *stream);

/* Prints to standard output, and frees the document. */
void document_print(json_t *document);

#endif
