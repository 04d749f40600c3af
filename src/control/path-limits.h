/* The limits along one run. Most are never met, so each becomes a row of the linear program only
 * once a solution has broken it. */
#pragma once

#include "control/program.h"
#include "numeric/pursuit.h"

typedef struct {
    HoSignal signal;
    gsize index;
} HoLimitId;

typedef struct HoPathLimits HoPathLimits;

/* Borrows all three. `b` is the demand of `start`. */
HoPathLimits *ho_path_limits_new(const HoProgram *program, const HoMatrix *start,
                                 const HoMatrix *b);
void ho_path_limits_free(HoPathLimits *limits);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoPathLimits, ho_path_limits_free)

/* m: the limits that are plain bounds on v. */
const HoMatrix *ho_path_limits_get_bounds(const HoPathLimits *limits);
/* Whether there are any others. */
gboolean ho_path_limits_need_rows(const HoPathLimits *limits);
/* Adds rows to `pursuit` for the worst points at which the run breaks a limit. FALSE if there was
 * nothing to add. */
gboolean ho_path_limits_enforce(HoPathLimits *limits, HoPursuit *pursuit, const HoMatrix *x,
                                const HoMatrix *u);
/* HoLimitId: those that hold the solution of `pursuit` back, the strongest first. */
GArray *ho_path_limits_list_culprits(const HoPathLimits *limits, const HoPursuit *pursuit);
