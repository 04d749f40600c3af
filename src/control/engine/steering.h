/* The cheapest way to rest from one state: one linear program. */
#pragma once

#include "control/engine/path-limits.h"

typedef enum {
    HO_STEERING_FAILED,  /* GLPK gave up, its answer has no proof, or the job was stopped */
    HO_STEERING_BLOCKED, /* the limits allow it only from a fraction of the state */
    HO_STEERING_DONE,
} HoSteeringOutcome;

typedef struct {
    HoSteeringOutcome outcome;
    /* When done. */
    HoMatrix *x; /* N×n */
    HoMatrix *u; /* N×m */
    double cost;
    double least_cost; /* what the dual solution proves */
    /* When blocked. */
    double reach;     /* that fraction */
    GArray *culprits; /* HoLimitId: the limits in the way, the strongest first; not empty */
} HoSteering;

/* Safe on several threads at once. */
HoSteering *ho_steering_new(const HoProgram *program, const HoMatrix *start, const HoJob *job);
/* With the least ‖v‖₂ in place of ‖v‖₁, and no limits. It is always done. */
HoSteering *ho_steering_new_least_energy(const HoProgram *program, const HoMatrix *start);
void ho_steering_free(HoSteering *steering);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoSteering, ho_steering_free)
