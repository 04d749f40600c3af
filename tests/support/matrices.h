/* Matrix literals and comparisons for tests. */
#pragma once

#include "numeric/matrix.h"

/* MATRIX(2, 2, 0, 1, -2, -3), row by row. */
#define MATRIX(rows, cols, ...) ho_matrix_new_from(rows, cols, (const double[]){__VA_ARGS__})

/* Fails the test, naming the entry, unless the shapes match and no entry is off by more than
 * `tolerance`. */
#define assert_matrix_near(got, wanted, tolerance)                                                 \
    assert_matrix_near_at(G_STRLOC, got, wanted, tolerance)
void assert_matrix_near_at(const char *place, const HoMatrix *got, const HoMatrix *wanted,
                           double tolerance);

/* Entries uniform in (−1, 1). */
HoMatrix *random_matrix(GRand *rand, gsize rows, gsize cols);
