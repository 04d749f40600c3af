/* Runs the rivals of a simulation, as a chore. */
#pragma once

#include "app/chores/chore.h"
#include "control/comparison.h"

typedef struct {
    HoSimulation *simulation;
    HoResult *pinned;             /* or NULL */
    HoRival *rivals[HO_N_RIVALS]; /* NULL where there is none, or none yet */
} HoComparison;

/* Keeps references to both. */
HoComparison *ho_comparison_new(HoSimulation *simulation, HoResult *pinned);
void ho_comparison_run(gpointer data, const HoJob *job);
void ho_comparison_clear(HoComparison *comparison);
void ho_comparison_free(gpointer data);
