/* Bounds on the spectral radius of a matrix with no negative entry. They are the row sums after the
 * best choice of units, so they do not depend on the units that the matrix came in. */
#pragma once

#include "numeric/matrix.h"

/* Positive weights w that make the largest (P·w)[i] / w[i] nearly as small as it can be. */
HoMatrix *ho_perron_dup_weights(const HoMatrix *P);
/* That largest ratio: at least the spectral radius, whatever the positive weights. */
double ho_perron_bound(const HoMatrix *P, const HoMatrix *weights);
/* The same with the weights above. */
double ho_perron_bound_radius(const HoMatrix *P);
