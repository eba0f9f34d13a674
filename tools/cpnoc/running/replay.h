/* `trace=FILE`: a CSV table of messages, for the clients that replay it. */
#ifndef CPNOC_RUNNING_REPLAY_H
#define CPNOC_RUNNING_REPLAY_H

#include <cpn/cpn.h>

bool replay_is_asked_for(const cpn_settings *settings);

/* Whether the net has clients that a trace can replace. */
bool replay_suits(const cpn_net_info *net);

/* The settings that were given but shape only random traffic, as a set for replay_warn(). */
unsigned replay_idle_settings(const cpn_settings *settings);
void replay_warn(unsigned idle);

/* Reads the trace into `trace_rows`, and chooses the clients. Reports its own errors. */
cpn_status replay_install(cpn_settings *settings);

#endif
