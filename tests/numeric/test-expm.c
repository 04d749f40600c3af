#include "numeric/expm.h"
#include "numeric/suites.h"
#include "support/matrices.h"

#include <math.h>

/* Takes both. */
static void assert_exponential(HoMatrix *A, HoMatrix *wanted, double tolerance)
{
    g_autoptr(HoMatrix) got = ho_expm(A);
    assert_matrix_near(got, wanted, tolerance);
    ho_matrix_free(A);
    ho_matrix_free(wanted);
}

static void test_singular(void)
{
    assert_exponential(MATRIX(3, 3, 0, 3, 0, 0, 0, 3, 0, 0, 0),
                       MATRIX(3, 3, 1, 3, 4.5, 0, 1, 3, 0, 0, 1), 1e-14);
}

/* Integrators in a row: entry (0, k) is hᵏ/k!, however small, and nothing leads back. */
static void test_long_chain(void)
{
    const double h = 0.01;
    g_autoptr(HoMatrix) A = ho_matrix_new(25, 25);
    for (gsize i = 1; i < A->rows; i++)
        HO_AT(A, i - 1, i) = h;
    g_autoptr(HoMatrix) got = ho_expm(A);
    for (gsize k = 1; k < A->rows; k++) {
        double wanted = pow(h, (double)k) / tgamma((double)k + 1);
        g_assert_cmpfloat_with_epsilon(HO_AT(got, 0, k) / wanted, 1, 1e-13);
        g_assert_cmpfloat(HO_AT(got, k, 0), ==, 0);
    }
}

static void test_many_turns(void)
{
    assert_exponential(MATRIX(2, 2, 0, 100, -100, 0),
                       MATRIX(2, 2, cos(100), sin(100), -sin(100), cos(100)), 1e-13);
}

static void test_stiff(void)
{
    const double slow = -1e-3, fast = -1e9;
    assert_exponential(MATRIX(2, 2, slow, 1e9, 0, fast),
                       MATRIX(2, 2, exp(slow), 1e9 * exp(slow) / (slow - fast), 0, 0), 1e-14);
}

static void test_badly_scaled(void)
{
    g_autoptr(HoMatrix) A = MATRIX(2, 2, 0, 1e12, -1e-12, 0);
    g_autoptr(HoMatrix) got = ho_expm(A);
    g_assert_cmpfloat_with_epsilon(HO_AT(got, 0, 1) / 1e12, sin(1), 1e-15);
    g_assert_cmpfloat_with_epsilon(HO_AT(got, 1, 0) * 1e12, -sin(1), 1e-15);
}

static void test_out_of_range(void)
{
    assert_exponential(MATRIX(2, 2, -3000, 1000, 500, -4000), ho_matrix_new(2, 2), 0);
    g_autoptr(HoMatrix) growing = MATRIX(1, 1, 800);
    g_assert_null(ho_expm(growing));
}

void add_expm_tests(void)
{
    g_test_add_func("/expm/singular", test_singular);
    g_test_add_func("/expm/long-chain", test_long_chain);
    g_test_add_func("/expm/many-turns", test_many_turns);
    g_test_add_func("/expm/stiff", test_stiff);
    g_test_add_func("/expm/badly-scaled", test_badly_scaled);
    g_test_add_func("/expm/out-of-range", test_out_of_range);
}
