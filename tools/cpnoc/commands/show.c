/* cpnoc show */
#include "cli/output.h"
#include "commands/command.h"
#include "common/document.h"
#include "common/numeral.h"
#include "common/terminal.h"
#include "results/results.h"
#include "running/load.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { INDENT = 2, DOC_INDENT = 6 };

static bool implements(const cpn_entry *entry, const char *interface) {
    return entry->implements && strcmp(entry->implements, interface) == 0;
}

/* A slot of the interface `router` takes "router/xy" as "xy". */
static const char *choice_name(const cpn_entry *entry) {
    size_t length = strlen(entry->implements);
    bool is_inside = strncmp(entry->name, entry->implements, length) == 0 && entry->name[length] == '/';
    return is_inside ? entry->name + length + 1 : entry->name;
}

/* ---- The catalogue ---- */

static char *first_sentence(const char *doc) {
    char *sentence = new_array(strlen(doc) + 1, 1), *end = sentence;
    for (; *doc; doc++) {
        if (!isspace((unsigned char)*doc)) *end++ = *doc;
        else if (end > sentence && strchr(".?!", end[-1]) && !islower((unsigned char)doc[1])) break;
        else if (end > sentence && end[-1] != ' ') *end++ = ' ';
    }
    return sentence;
}

static void add_entry(columns *table, int indent, const char *name, const char *doc) {
    char *sentence = first_sentence(doc);
    columns_add(table, "%*s%s", indent, "", name);
    columns_add(table, "%s", sentence);
    free(sentence);
}

static void add_choices(columns *table, int indent, const cpn_catalogue *catalogue, const char *interface) {
    const cpn_entry *entry;
    for (size_t i = 0; (entry = cpn_catalogue_entry(catalogue, i)); i++)
        if (implements(entry, interface)) add_entry(table, indent, choice_name(entry), entry->doc);
}

static bool is_under_an_interface(const cpn_catalogue *catalogue, const cpn_entry *part) {
    const cpn_entry *entry;
    for (size_t i = 0; part->implements && (entry = cpn_catalogue_entry(catalogue, i)); i++)
        if (entry->kind == CPN_ENTRY_INTERFACE && implements(part, entry->name)) return true;
    return false;
}

static void print_section(const cpn_catalogue *catalogue, cpn_entry_kind kind, const char *title) {
    columns table = {.alignment = "lw", .indent = INDENT};
    const cpn_entry *entry;
    for (size_t i = 0; (entry = cpn_catalogue_entry(catalogue, i)); i++) {
        if (entry->kind != kind || is_under_an_interface(catalogue, entry)) continue;
        add_entry(&table, 0, entry->name, entry->doc);
        if (kind == CPN_ENTRY_INTERFACE) add_choices(&table, INDENT, catalogue, entry->name);
    }
    if (!table.count) return;
    terminal_line(stdout, STYLE_BOLD, "%s", title);
    columns_print(&table);
    putchar('\n');
}

static void print_catalogue(const cpn_catalogue *catalogue) {
    print_section(catalogue, CPN_ENTRY_NET, "Nets");
    print_section(catalogue, CPN_ENTRY_INTERFACE, "Interfaces, and the parts that implement them");
    print_section(catalogue, CPN_ENTRY_PART, "Other parts");
    print_section(catalogue, CPN_ENTRY_DECLARATIONS, "Declarations to import");
    puts("`cpnoc show NET` gives a net's parameters, slots and monitors.");
}

static json_t *catalogue_document(const cpn_catalogue *catalogue) {
    static const char *const kinds[] = {[CPN_ENTRY_NET] = "net",
                                        [CPN_ENTRY_PART] = "part",
                                        [CPN_ENTRY_INTERFACE] = "interface",
                                        [CPN_ENTRY_DECLARATIONS] = "declarations"};
    json_t *document = document_new(), *modules = json_array();
    const cpn_entry *entry;
    for (size_t i = 0; (entry = cpn_catalogue_entry(catalogue, i)); i++) {
        json_t *module = json_object();
        document_set(module, "name", document_string(entry->name));
        document_set(module, "kind", document_string(kinds[entry->kind]));
        document_set(module, "implements", document_string(entry->implements));
        document_set(module, "path", document_string(entry->path));
        document_set(module, "doc", document_string(entry->doc));
        document_append(modules, module);
    }
    document_set(document, "modules", modules);
    return document;
}

/* ---- One net, for people ---- */

static void print_value(const cpn_parameter *p) {
    if (p->kind == CPN_VALUE_NONE) return;
    numeral number = numeral_of(p->number);
    const char *value = p->kind == CPN_VALUE_NUMBER ? number.text : p->text;
    if (p->kind == CPN_VALUE_BOOL) value = p->number.real != 0 ? "true" : "false";
    terminal_print(stdout, STYLE_PLAIN, ", here %s", value);
}

static void print_declaration(const char *name, const char *type, const char *default_text) {
    terminal_print(stdout, STYLE_BOLD, "%*s%s", INDENT, "", name);
    terminal_print(stdout, STYLE_PLAIN, " : %s", type);
    if (default_text) terminal_print(stdout, STYLE_PLAIN, " = %s", default_text);
    else fputs(", must be set", stdout);
}

static void print_parameter(const cpn_parameter *p, bool with_value) {
    print_declaration(p->name, p->type, p->default_text);
    if (p->min && p->max) terminal_print(stdout, STYLE_PLAIN, ", from %s to %s", p->min, p->max);
    else if (p->min) terminal_print(stdout, STYLE_PLAIN, ", at least %s", p->min);
    else if (p->max) terminal_print(stdout, STYLE_PLAIN, ", at most %s", p->max);
    if (p->draw) fputs(", drawn at each use", stdout);
    if (with_value) print_value(p);
    putchar('\n');
    terminal_prose(DOC_INDENT, p->doc);
}

static void print_slot(const cpn_slot *slot, const cpn_catalogue *catalogue, bool with_value) {
    print_declaration(slot->name, slot->interface, slot->default_module);
    if (with_value && *slot->module) terminal_print(stdout, STYLE_PLAIN, ", here %s", slot->module);
    putchar('\n');
    terminal_prose(DOC_INDENT, slot->doc);
    columns table = {.alignment = "lw", .indent = DOC_INDENT + INDENT};
    add_choices(&table, 0, catalogue, slot->interface);
    columns_print(&table);
}

static void print_monitor(const cpn_monitor_info *monitor) {
    terminal_print(stdout, STYLE_BOLD, "%*s%s", INDENT, "", monitor->name);
    terminal_line(stdout, STYLE_PLAIN, " : %s%s%s%s", results_kind_name(monitor->kind),
                  *monitor->unit ? ", in " : "", monitor->unit, monitor->has_map ? ", with a map" : "");
    terminal_prose(DOC_INDENT, monitor->doc);
}

static void print_net(const cpn_net_info *net, const cpn_catalogue *catalogue, bool with_values) {
    terminal_print(stdout, STYLE_BOLD, "%s", net->name);
    terminal_line(stdout, STYLE_FAINT, " (%s)", net->path);
    terminal_prose(INDENT, net->doc);
    if (net->parameter_count) terminal_heading("Parameters");
    for (size_t i = 0; i < net->parameter_count; i++) print_parameter(net->parameters[i], with_values);
    if (net->slot_count) terminal_heading("Slots");
    for (size_t i = 0; i < net->slot_count; i++) print_slot(net->slots[i], catalogue, with_values);
    if (net->monitor_count) terminal_heading("Monitors");
    for (size_t i = 0; i < net->monitor_count; i++) print_monitor(net->monitors[i]);

    columns table = {.alignment = "lw", .indent = INDENT};
    if (net->is_part) add_choices(&table, 0, catalogue, net->name);
    if (table.count) terminal_heading("Implemented by");
    columns_print(&table);
}

/* ---- One net, as JSON ---- */

static json_t *parameter_object(const cpn_parameter *p) {
    json_t *object = json_object();
    document_set(object, "type", document_string(p->type));
    document_set(object, "default", document_string(p->default_text));
    document_set(object, "min", document_string(p->min));
    document_set(object, "max", document_string(p->max));
    document_set(object, "draw", json_boolean(p->draw));
    document_set(object, "value", document_parameter_value(p));
    document_set(object, "doc", document_string(p->doc));
    return object;
}

static json_t *slot_object(const cpn_slot *slot, const cpn_catalogue *catalogue) {
    json_t *object = json_object(), *choices = json_array();
    const cpn_entry *entry;
    for (size_t i = 0; (entry = cpn_catalogue_entry(catalogue, i)); i++)
        if (implements(entry, slot->interface)) document_append(choices, document_string(choice_name(entry)));
    document_set(object, "interface", document_string(slot->interface));
    document_set(object, "default", document_string(slot->default_module));
    document_set(object, "value", document_string(slot->module));
    document_set(object, "choices", choices);
    document_set(object, "doc", document_string(slot->doc));
    return object;
}

static json_t *monitor_object(const cpn_monitor_info *monitor) {
    json_t *object = json_object();
    document_set(object, "kind", document_string(results_kind_name(monitor->kind)));
    document_set(object, "unit", document_string(monitor->unit));
    document_set(object, "instances", document_size(monitor->instance_count));
    document_set(object, "map", json_boolean(monitor->has_map));
    document_set(object, "doc", document_string(monitor->doc));
    return object;
}

static json_t *net_document(const cpn_net_info *net, const cpn_catalogue *catalogue) {
    json_t *document = document_new();
    json_t *parameters = json_object(), *slots = json_object(), *monitors = json_object();
    for (size_t i = 0; i < net->parameter_count; i++)
        document_set(parameters, net->parameters[i]->name, parameter_object(net->parameters[i]));
    for (size_t i = 0; i < net->slot_count; i++)
        document_set(slots, net->slots[i]->name, slot_object(net->slots[i], catalogue));
    for (size_t i = 0; i < net->monitor_count; i++)
        document_set(monitors, net->monitors[i]->name, monitor_object(net->monitors[i]));
    document_set(document, "net", document_string(net->name));
    document_set(document, "path", document_string(net->path));
    document_set(document, "doc", document_string(net->doc));
    document_set(document, "runnable", json_boolean(!net->is_part));
    document_set(document, "real_time", json_boolean(net->real_time));
    document_set(document, "parameters", parameters);
    document_set(document, "slots", slots);
    document_set(document, "monitors", monitors);
    return document;
}

/* ---- The command ---- */

static cpn_status show_in(const cpn_catalogue *catalogue, const options *given) {
    bool has_settings = given->settings.count || given->params.count;
    if (!given->operand && !has_settings) {
        if (given->json) document_print(catalogue_document(catalogue));
        else print_catalogue(catalogue);
        return output_finish_stdout();
    }
    cpn_net *net;
    workload *w;
    cpn_status status = load_given_net(given, &net, &w);
    workload_free(w);
    if (status != CPN_OK) return status;
    if (given->json) document_print(net_document(cpn_net_describe(net), catalogue));
    else print_net(cpn_net_describe(net), catalogue, has_settings);
    status = output_finish_stdout();
    cpn_net_free(net);
    return status;
}

static cpn_status show(const options *given) {
    cpn_catalogue *catalogue;
    cpn_status status = load_given_catalogue(given, &catalogue);
    if (status != CPN_OK) return status;
    status = show_in(catalogue, given);
    cpn_catalogue_free(catalogue);
    return status;
}

const command show_command = {
    .name = "show",
    .operands = "[NET [name=value ...]]",
    .summary = "List the library, or describe a net.",
    .description =
        "With no NET, lists the nets and parts that are shipped or in a --library folder. With one, "
        "gives its parameters, slots and monitors; with settings too, the values that follow.",
    .examples = (const char *const[]){"line_switched", NULL},
    .flag_groups = FLAGS_LOAD | FLAGS_JSON,
    .perform = show,
};
