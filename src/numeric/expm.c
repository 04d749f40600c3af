/* Scaling and squaring around the [13/13] Padé approximant, after balancing. */
#include "numeric/expm.h"

#include <float.h>
#include <lapacke.h>
#include <math.h>

#define DEGREE 13
/* The approximant is exact to a double up to norm 5.37; staying lower keeps its denominator well
 * conditioned. */
#define LARGEST_NORM 2.0
#define CANCELLED (16 * DBL_EPSILON)

static double one_norm(const HoMatrix *A)
{
    double largest = 0;
    for (gsize j = 0; j < A->cols; j++) {
        double sum = 0;
        for (gsize i = 0; i < A->rows; i++)
            sum += fabs(HO_AT(A, i, j));
        largest = MAX(largest, sum);
    }
    return largest;
}

/* Σ c[2k]·A^(2k) for k = 0..6, from I, A², A⁴ and A⁶. */
static HoMatrix *even_polynomial(HoMatrix *const powers[4], const double *c)
{
    gsize n = powers[0]->rows;
    g_autoptr(HoMatrix) high = ho_matrix_new(n, n);
    for (gsize k = 1; k < 4; k++)
        ho_matrix_add(high, c[6 + 2 * k], powers[k]);
    HoMatrix *sum = ho_matrix_multiply(powers[3], high);
    for (gsize k = 4; k-- > 0;)
        ho_matrix_add(sum, c[2 * k], powers[k]);
    return sum;
}

/* e^A − I, or NULL. */
static HoMatrix *pade_increment(const HoMatrix *A)
{
    double c[DEGREE + 1] = {1};
    for (int k = 1; k <= DEGREE; k++)
        c[k] = c[k - 1] * (DEGREE + 1 - k) / (k * (2 * DEGREE + 1 - k));

    HoMatrix *powers[4] = {ho_matrix_new_identity(A->rows), ho_matrix_multiply(A, A)};
    powers[2] = ho_matrix_multiply(powers[1], powers[1]);
    powers[3] = ho_matrix_multiply(powers[2], powers[1]);
    g_autoptr(HoMatrix) denominator = even_polynomial(powers, c);
    g_autoptr(HoMatrix) odd_factor = even_polynomial(powers, c + 1);
    g_autoptr(HoMatrix) odd = ho_matrix_multiply(A, odd_factor);
    for (gsize k = 0; k < 4; k++)
        ho_matrix_free(powers[k]);

    /* (even + odd)/(even − odd) − I. The factors commute, so it does not matter that LAPACK sees
     * them transposed. */
    ho_matrix_add(denominator, -1, odd);
    ho_matrix_scale(odd, 2);
    lapack_int n = (lapack_int)A->rows;
    g_autofree lapack_int *pivots = g_new(lapack_int, A->rows);
    if (LAPACKE_dgesv(LAPACK_COL_MAJOR, n, n, denominator->data, n, pivots, odd->data, n) != 0)
        return NULL;
    return g_steal_pointer(&odd);
}

/* An entry off the diagonal that has come back to zero but for round-off, as sin(π) has, becomes
 * zero. Otherwise a mode that the sample time hides would look reachable. */
static void clear_cancelled(HoMatrix *E, const HoMatrix *peaks)
{
    for (gsize i = 0; i < E->rows; i++)
        for (gsize j = 0; j < E->cols; j++)
            if (i != j && fabs(HO_AT(E, i, j)) < CANCELLED * HO_AT(peaks, i, j))
                HO_AT(E, i, j) = 0;
}

/* Squares I + increment. Each diagonal entry is carried as its distance from 1 for as long as that
 * is small, so that the slow modes of a stiff matrix keep their digits, and as itself from then on,
 * so that the fast modes do too. */
static void square_repeatedly(HoMatrix **increment, int times)
{
    gsize n = (*increment)->rows;
    g_autoptr(HoMatrix) held = ho_matrix_new_filled(n, 1, 1);
    g_autoptr(HoMatrix) peaks = ho_matrix_new(n, n);
    for (int k = 0; k <= times; k++) {
        HoMatrix *E = *increment;
        for (gsize i = 0; i < n * n; i++)
            peaks->data[i] = fmax(peaks->data[i], fabs(E->data[i]));
        for (gsize i = 0; i < n; i++) {
            if (k == times || fabs(HO_AT(E, i, i)) > 0.5) {
                HO_AT(E, i, i) += held->data[i];
                held->data[i] = 0;
            }
        }
        if (k == times)
            break;
        HoMatrix *next = ho_matrix_multiply(E, E);
        for (gsize i = 0; i < n; i++)
            for (gsize j = 0; j < n; j++)
                HO_AT(next, i, j) += (held->data[i] + held->data[j]) * HO_AT(E, i, j);
        ho_matrix_replace(increment, next);
    }
    clear_cancelled(*increment, peaks);
}

/* Entry (i, j) of e^A is zero unless A has a path from j to i. Pivoting leaves round-off there,
 * which would make an unreachable state look reachable. */
static void restore_zeros(const HoMatrix *A, HoMatrix *increment)
{
    gsize n = A->rows;
    g_autofree guint8 *path = g_new(guint8, n * n);
    for (gsize i = 0; i < n * n; i++)
        path[i] = A->data[i] != 0;
    for (gsize k = 0; k < n; k++)
        for (gsize i = 0; i < n; i++)
            for (gsize j = 0; path[i * n + k] && j < n; j++)
                path[i * n + j] |= path[k * n + j];
    for (gsize i = 0; i < n * n; i++)
        if (!path[i])
            increment->data[i] = 0;
}

HoMatrix *ho_expm(const HoMatrix *A)
{
    gsize n = A->rows;
    g_autoptr(HoMatrix) balanced = ho_matrix_copy(A);
    g_autoptr(HoMatrix) scale = ho_matrix_new(n, 1);
    lapack_int low, high;
    /* LAPACK sees the transpose, so this gives diag(scale)·A·diag(scale)⁻¹. */
    if (!isfinite(one_norm(A)) || !ho_matrix_is_finite(A) ||
        LAPACKE_dgebal(LAPACK_COL_MAJOR, 'S', (lapack_int)n, balanced->data, (lapack_int)n, &low,
                       &high, scale->data) != 0)
        return NULL;

    int squarings;
    frexp(one_norm(balanced) / LARGEST_NORM, &squarings);
    squarings = MAX(squarings, 0);
    ho_matrix_scale(balanced, ldexp(1, -squarings));
    g_autoptr(HoMatrix) exponential = pade_increment(balanced);
    if (!exponential)
        return NULL;
    restore_zeros(A, exponential);
    square_repeatedly(&exponential, squarings);

    for (gsize i = 0; i < n; i++)
        for (gsize j = 0; j < n; j++)
            HO_AT(exponential, i, j) *= scale->data[j] / scale->data[i];
    return ho_matrix_is_finite(exponential) ? g_steal_pointer(&exponential) : NULL;
}
