#include "support/matrices.h"

#include <math.h>

void assert_matrix_near_at(const char *place, const HoMatrix *got, const HoMatrix *wanted,
                           double tolerance)
{
    if (got->rows != wanted->rows || got->cols != wanted->cols)
        g_error("%s: the matrix is %zu×%zu, not %zu×%zu", place, got->rows, got->cols, wanted->rows,
                wanted->cols);
    for (gsize i = 0; i < got->rows; i++) {
        for (gsize j = 0; j < got->cols; j++) {
            double a = HO_AT(got, i, j);
            double b = HO_AT(wanted, i, j);
            if (a != b && !(fabs(a - b) <= tolerance))
                g_error("%s: entry (%zu, %zu) is %.17g, not %.17g", place, i + 1, j + 1, a, b);
        }
    }
}

HoMatrix *random_matrix(GRand *rand, gsize rows, gsize cols)
{
    HoMatrix *matrix = ho_matrix_new(rows, cols);
    for (gsize i = 0; i < rows * cols; i++)
        matrix->data[i] = g_rand_double_range(rand, -1, 1);
    return matrix;
}
