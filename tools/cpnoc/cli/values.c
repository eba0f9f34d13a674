/* Ranges are worked out in decimal integers, so their values are the very numerals that one would type. */
#include "cli/values.h"

#include "common/complain.h"
#include "common/document.h"
#include "common/numeral.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#define LARGEST_SCALED (INT64_MAX / 2) /* so that the difference of two fits */
#define FORM_OF_RANGE "a range is `from:to:step`, like `0.1:0.9:0.1`"

enum { FROM, TO, STEP, PARTS };

bool values_number(const char *text, cpn_number *number) {
    bool is_negative = *text == '-' || *text == '~';
    if (numeral_read(text + is_negative, number)) return false;
    if (is_negative) *number = (cpn_number){number->is_integer, -number->integer, -number->real};
    return true;
}

/* ---- Ranges ---- */

/* digits / 10^places */
typedef struct decimal {
    int64_t digits;
    long places;
} decimal;

static bool shift(decimal *d, long places) {
    for (; d->places < places; d->places++) {
        if (llabs(d->digits) > LARGEST_SCALED / 10) return false;
        d->digits *= 10;
    }
    return llabs(d->digits) <= LARGEST_SCALED;
}

static decimal decimal_of(cpn_number number) {
    if (number.is_integer) return (decimal){number.integer, 0};
    numeral shortest = numeral_exact(number.real);
    decimal d = {0, 0};
    const char *c = shortest.text;
    for (bool in_fraction = false; *c && *c != 'e'; c++) {
        in_fraction = in_fraction || *c == '.';
        if (*c < '0') continue;
        d.digits = d.digits * 10 + (*c - '0');
        d.places += in_fraction;
    }
    if (*c) d.places -= strtol(c + 1, NULL, 10);
    if (number.real < 0) d.digits = -d.digits;
    return d;
}

static json_t *decimal_text(decimal d) {
    for (; d.places && d.digits % 10 == 0; d.places--) d.digits /= 10;
    char *digits = new_string("%0*lld", (int)d.places + 1, llabs(d.digits));
    int whole = (int)((long)strlen(digits) - d.places);
    json_t *text = json_sprintf("%s%.*s%s%s", d.digits < 0 ? "-" : "", whole, digits, d.places ? "." : "",
                                digits + whole);
    free(digits);
    return text;
}

/* range = number ":" number [":" number] */
static bool read_range(const char *item, decimal parts[PARTS]) {
    parts[STEP] = (decimal){1, 0};
    for (size_t i = 0; i < PARTS; i++) {
        size_t length = strcspn(item, ":");
        char *part = new_string("%.*s", (int)length, item);
        cpn_number number;
        bool is_number = values_number(part, &number);
        free(part);
        if (!is_number) return false;
        parts[i] = decimal_of(number);
        if (!item[length]) return i > FROM;
        item += length + 1;
    }
    return false;
}

/* NULL, or what is wrong with it. */
static const char *expand_range(decimal parts[PARTS], size_t most, json_t *values) {
    long places = 0;
    for (size_t i = 0; i < PARTS; i++) places = parts[i].places > places ? parts[i].places : places;
    for (size_t i = 0; i < PARTS; i++)
        if (!shift(&parts[i], places)) return "needs more than 18 digits";
    int64_t length = parts[TO].digits - parts[FROM].digits, step = parts[STEP].digits;
    if (!step) return "has a step of 0";
    if (length && (length < 0) != (step < 0)) return "steps away from its end";
    if ((size_t)(length / step) + json_array_size(values) > most) return "has too many values";
    for (int64_t i = 0; i <= length / step; i++)
        document_append(values, decimal_text((decimal){parts[FROM].digits + i * step, places}));
    return NULL;
}

/* ---- Lists ---- */

/* Up to the next comma that is outside brackets and quotes. */
static size_t item_length(const char *text) {
    size_t depth = 0, i = 0;
    for (bool quoted = false; text[i] && (quoted || depth || text[i] != ','); i++) {
        if (quoted && text[i] == '\\' && text[i + 1]) i++;
        else if (text[i] == '"') quoted = !quoted;
        else if (!quoted && strchr("([{", text[i])) depth++;
        else if (!quoted && depth && strchr(")]}", text[i])) depth--;
    }
    return i;
}

static cpn_status expand_item(const char *name, const char *item, size_t most, json_t *values) {
    decimal parts[PARTS];
    if (!read_range(item, parts)) {
        document_append(values, json_string_nocheck(item));
        return CPN_OK;
    }
    size_t before = json_array_size(values);
    const char *problem = expand_range(parts, most, values);
    if (problem) {
        complain("the range `%s` of `%s` %s", item, name, problem);
        return complain_further(FORM_OF_RANGE);
    }
    if (json_array_size(values) == before + 1)
        complain_mildly("warning", "the range `%s` of `%s` has only one value; " FORM_OF_RANGE, item, name);
    return CPN_OK;
}

bool values_are_several(const char *text) {
    decimal parts[PARTS];
    return text[item_length(text)] || read_range(text, parts);
}

cpn_status values_expand(const char *name, const char *text, size_t most, json_t *values) {
    bool is_list = text[item_length(text)] != '\0';
    for (const char *rest = text;; rest++) {
        rest += strspn(rest, " ");
        size_t length = item_length(rest), trimmed = length;
        while (trimmed && rest[trimmed - 1] == ' ') trimmed--;
        if (is_list && !trimmed) return complain("the list `%s` of `%s` has an empty value", text, name);
        char *item = new_string("%.*s", (int)trimmed, rest);
        cpn_status status = expand_item(name, item, most, values);
        free(item);
        rest += length;
        if (status != CPN_OK || !*rest) return status;
    }
}
