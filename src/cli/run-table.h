/* The metrics of a simulation and its rivals, side by side, for people. */
#pragma once

#include "control/comparison.h"

/* `rivals` has HO_N_RIVALS entries, which may be NULL. */
void ho_run_table_print(const HoSimulation *simulation, HoRival *const *rivals);
