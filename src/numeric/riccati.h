/* The discrete algebraic Riccati equation. */
#pragma once

#include "numeric/job.h"
#include "numeric/matrix.h"

/* The m×n gain K for which u = −K x is stable and has the least Σ xᵀ diag(q) x + uᵀ diag(r) u.
 * A may be singular, and weights may be zero. NULL if there is none, or the job was stopped. */
HoMatrix *ho_riccati_gain(const HoMatrix *A, const HoMatrix *B, const HoMatrix *q,
                          const HoMatrix *r, const HoJob *job);
