/* Which modes of a pair (A, B) no input moves. An orthogonal staircase finds most of them.
 * Round-off grows along its steps and can hide one, so the modes that it passes also get the PBH
 * test. */
#pragma once

#include "numeric/matrix.h"

typedef struct {
    HoMatrix *eigenvalues; /* n×2 */
    gboolean *unmoved;     /* n */
    HoMatrix *weights; /* n×n: row k has the sizes in an unmoved mode's left eigenvector, up to 1 */
    gsize enough_steps; /* of the staircase, and for the unmoved modes at zero to vanish */
} HoReachability;

/* The entries of A and B should be of about size 1. NULL if they are not finite, or LAPACK fails.
 */
HoReachability *ho_reachability_new(const HoMatrix *A, const HoMatrix *B);
void ho_reachability_free(HoReachability *reachability);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(HoReachability, ho_reachability_free)
