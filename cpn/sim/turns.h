/* Runs in which the order of firings across regions shows. */
#ifndef CPN_SIM_TURNS_H
#define CPN_SIM_TURNS_H

#include "sim/simulation.h"

/* Sets `in_turns`, `has_leader` and `wheel_span`. False if that order never shows. */
bool turns_plan(simulation *sim);

/* Each of these is false if the run is to be left, and the same call then carries on. The first runs a whole
 * instant in turns; the second begins one, and leaves the rest of its agenda to be run freely. */
bool turns_take(simulation *sim);
bool turns_lead(simulation *sim);

/* ---- What they need of schedule.c ---- */

/* Lists the busy regions in order, and clears their marks. */
void sim_make_agenda(simulation *sim);

/* Makes it the current region, and delivers its new tokens. */
region *sim_open_region(simulation *sim, size_t index);

/* Of the current region: the lane of the highest priority with a node awake, or NULL; and one attempt there.
 */
rt_lane *sim_first_lane(const simulation *sim, const region *r);
bool sim_try_next(simulation *sim, region *r);

#endif
