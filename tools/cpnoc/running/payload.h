/* `payload=FILE`: the bytes that a NoC's flits carry. */
#ifndef CPNOC_RUNNING_PAYLOAD_H
#define CPNOC_RUNNING_PAYLOAD_H

#include <cpn/cpn.h>

/* The file that the settings name, for the caller to free; NULL if they name none. */
char *payload_path(const cpn_settings *settings);

/* Whether the net's `payload` is one that this program reads. */
bool payload_suits(const cpn_net_info *net);

/* Reads the file into `payload_words`. Reports its own errors. */
cpn_status payload_install(cpn_settings *settings, const char *path);

#endif
