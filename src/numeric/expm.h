/* The matrix exponential. */
#pragma once

#include "numeric/matrix.h"

/* NULL if A or its exponential is not finite. */
HoMatrix *ho_expm(const HoMatrix *A);
