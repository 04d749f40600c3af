/* The linear program of one design state with the modes kept as variables and every limit in
 * place. It is large but sparse, and beats the dense one once a run rides along a limit for
 * hundreds of steps. */
#pragma once

#include "control/engine/path-limits.h"

typedef struct {
    double reach;      /* as in pursuit.h */
    HoMatrix *v;       /* mN */
    HoMatrix *weights; /* the duals of the limits, by step and limit */
} HoStagewise;

/* `unit` is about the size of ‖v‖₂. NULL if GLPK failed or the job was stopped. It takes the
 * thread's HoLp meanwhile. */
HoStagewise *ho_stagewise_solve(const HoPathLimits *limits, double unit, const HoJob *job);
void ho_stagewise_free(HoStagewise *solution);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoStagewise, ho_stagewise_free)
