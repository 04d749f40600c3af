/* A scenario, run with the real compensator in the loop. */
#pragma once

#include "control/result.h"
#include "numeric/job.h"

/* One run of the plant under some controller. Each matrix has a row a step, from t = 0. */
typedef struct {
    gsize steps;                     /* the rows; fewer than were asked for if it diverged */
    HoMatrix *signals[HO_N_SIGNALS]; /* by HoSignal, all finite; u is after saturation */
    HoMatrix *reference;             /* in tracking; otherwise NULL */
    /* By HoSignal: the steady state for each step's reference, about which the limits apply. NULL
     * in regulation, where it is zero. */
    HoMatrix *steady[HO_N_SIGNALS];
    HoMatrix *input_change; /* Δu(t) = u(t+1) − u(t); it has one row fewer */
    gboolean diverged;
} HoTrajectory;

/* Round-off does not count as a pulse or a change. */
typedef struct {
    double cost;       /* the mode's own measure: `fuel` or `attention` */
    double fuel;       /* Σ‖u‖₁ */
    double attention;  /* Σ‖Δu‖₁ */
    double energy;     /* Σ‖u‖₂² */
    double peak;       /* the largest |u| */
    gsize pulses;      /* non-zero entries of u */
    gsize changes;     /* non-zero entries of Δu */
    double idle_share; /* of the steps up to N, or N past the last event: those in which every input
                          is off or, in tracking, held */
    gssize settling_step; /* from which x stays within 2 % of its largest deviation; −1 if none */
    gboolean *idle;       /* for each step */
} HoMetrics;

/* A place where a signal is past its limit. */
typedef struct {
    HoSignal signal;
    gsize index;
    double step; /* a whole number unless it lies between two samples */
    double value;
} HoViolation;

/* Shared between threads by reference, and never changed. */
typedef struct {
    HoResult *result;
    HoDesign *design; /* with the scenario that was run, and today's title */
    HoTrajectory *trajectory;
    HoMetrics *metrics;
    /* A continuous plant's true path: x and y with `substeps` rows a step. NULL for the input, for
     * a discrete plant, and for a run too long to show it. */
    HoMatrix *between[HO_N_SIGNALS];
    gsize substeps;
    GArray *violations;  /* HoViolation: the worst point of each stretch past a limit */
    double region_norm;  /* ‖W⁻¹(x0 − Xs·r)‖₁: limits are guaranteed up to 1 */
    char *region_note;   /* translated: whether the scenario lies in the guaranteed region */
    GPtrArray *warnings; /* translated strings: a broken limit, lost sparsity, divergence */
} HoSimulation;

/* Runs the scenario of `design`, which is ho_design_same_problem() as that of the optimal `result`.
 * Fails for an invalid scenario (HO_ERROR) or a stopped job (G_IO_ERROR_CANCELLED). */
HoSimulation *ho_simulate(HoResult *result, const HoDesign *design, const HoJob *job,
                          GError **error);
HoSimulation *ho_simulation_ref(HoSimulation *simulation);
void ho_simulation_unref(HoSimulation *simulation);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoSimulation, ho_simulation_unref)
