/* The chart of a simulation: panels stacked on one time axis. */
#pragma once

#include "control/comparison.h"
#include "plot/figure.h"

typedef enum {
    HO_PLOT_INPUT = 1 << 0,        /* u */
    HO_PLOT_STATE = 1 << 1,        /* x */
    HO_PLOT_OUTPUT = 1 << 2,       /* y, against r in tracking */
    HO_PLOT_INPUT_CHANGE = 1 << 3, /* Δu */
} HoPlots;

/* All zero gives the usual chart. */
typedef struct {
    HoPlots plots;     /* 0 for ho_response_get_usual_plots() */
    gboolean in_steps; /* steps even if dt is known */
    gboolean stems;    /* u as stems in place of steps */
    gboolean one_axis; /* no stacked axes for signals of very different size */
    /* Overlaid. Entries may be NULL, or lack a trajectory. */
    HoRival *rivals[HO_N_RIVALS];
} HoResponseOptions;

/* u and x; y in tracking, and when outputs of its own have limits; Δu in tracking. */
HoPlots ho_response_get_usual_plots(const HoSimulation *simulation);

/* Keeps references to the simulation and the rivals. `options` may be NULL. */
HoFigure *ho_response_new(HoSimulation *simulation, const HoResponseOptions *options);
/* The pulses and the states with no text, for a card of about 240×120. */
HoFigure *ho_thumbnail_new(HoSimulation *simulation);
