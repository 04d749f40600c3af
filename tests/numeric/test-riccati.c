#include "numeric/linalg.h"
#include "numeric/riccati.h"
#include "numeric/suites.h"
#include "support/matrices.h"

#include <math.h>

#define N_PROBLEMS 24

typedef struct {
    HoMatrix *A;
    HoMatrix *B;
    HoMatrix *q;
    HoMatrix *r;
} Problem;

static void clear_problem(Problem *problem)
{
    ho_matrix_free(problem->A);
    ho_matrix_free(problem->B);
    ho_matrix_free(problem->q);
    ho_matrix_free(problem->r);
}
G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC(Problem, clear_problem)

static HoMatrix *random_sizes(GRand *rand, gsize count, double decades)
{
    HoMatrix *sizes = random_matrix(rand, count, 1);
    for (gsize i = 0; i < count; i++)
        sizes->data[i] = pow(10, decades * sizes->data[i]);
    return sizes;
}

/* Most are unstable. Every other A is singular, and every third q has a zero. */
static Problem make_problem(guint32 index)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(index);
    gsize n = 2 + index % 7, m = 1 + index / 8;
    Problem problem;
    problem.A = random_matrix(rand, n, n);
    problem.B = random_matrix(rand, n, m);
    problem.q = random_sizes(rand, n, 2);
    problem.r = random_sizes(rand, m, 2);
    for (gsize i = 0; index % 2 == 0 && i < n; i++)
        HO_AT(problem.A, i, 0) = 0;
    if (index % 3 == 0)
        problem.q->data[n - 1] = 0;
    return problem;
}

static HoMatrix *solve(const Problem *problem)
{
    return ho_riccati_gain(problem->A, problem->B, problem->q, problem->r, NULL);
}

static void assign(GString *script, const char *name, const HoMatrix *matrix)
{
    g_string_append_printf(script, "%s = [", name);
    for (gsize i = 0; i < matrix->rows * matrix->cols; i++)
        g_string_append_printf(script, "%.17g%c", matrix->data[i],
                               (i + 1) % matrix->cols ? ',' : ';');
    g_string_append(script, "];\n");
}

/* The gains of all the problems, row by row. */
static char *ask_octave(void)
{
    g_autoptr(GString) script = g_string_new("pkg load control\n");
    for (guint32 i = 0; i < N_PROBLEMS; i++) {
        g_auto(Problem) problem = make_problem(i);
        assign(script, "A", problem.A);
        assign(script, "B", problem.B);
        assign(script, "q", problem.q);
        assign(script, "r", problem.r);
        g_string_append(script, "printf('%.17g ', dlqr(A, B, diag(q), diag(r))');\n");
    }
    g_autoptr(GError) error = NULL;
    g_autoptr(GSubprocess) octave =
        g_subprocess_new(G_SUBPROCESS_FLAGS_STDOUT_PIPE, &error, "octave-cli", "--norc",
                         "--no-history", "--eval", script->str, NULL);
    g_assert_no_error(error);
    char *output = NULL;
    g_assert_true(g_subprocess_communicate_utf8(octave, NULL, NULL, &output, NULL, NULL));
    g_assert_true(g_subprocess_get_successful(octave));
    return output;
}

static void test_against_dlqr(void)
{
    g_autofree char *output = ask_octave();
    char *next = output;
    for (guint32 i = 0; i < N_PROBLEMS; i++) {
        g_auto(Problem) problem = make_problem(i);
        g_autoptr(HoMatrix) wanted = ho_matrix_new(problem.B->cols, problem.B->rows);
        for (gsize k = 0; k < wanted->rows * wanted->cols; k++)
            wanted->data[k] = g_ascii_strtod(next, &next);
        g_autoptr(HoMatrix) K = solve(&problem);
        assert_matrix_near(K, wanted, 1e-8 * ho_matrix_max_abs(wanted));
    }
}

/* In the units x' = diag(unit)·x, the gain is K·diag(unit)⁻¹. */
static void test_any_units(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    for (guint32 i = 0; i < N_PROBLEMS; i++) {
        g_auto(Problem) problem = make_problem(i);
        g_autoptr(HoMatrix) wanted = solve(&problem);
        g_autoptr(HoMatrix) unit = random_sizes(rand, problem.A->rows, 6);
        g_autoptr(HoMatrix) change = ho_matrix_new_diagonal(unit);
        for (gsize row = 0; row < unit->rows; row++) {
            for (gsize col = 0; col < unit->rows; col++)
                HO_AT(problem.A, row, col) *= unit->data[row] / unit->data[col];
            problem.q->data[row] /= unit->data[row] * unit->data[row];
        }
        ho_matrix_replace(&problem.B, ho_matrix_multiply(change, problem.B));
        g_autoptr(HoMatrix) scaled = solve(&problem);
        g_assert_nonnull(scaled);
        g_autoptr(HoMatrix) K = ho_matrix_multiply(scaled, change);
        assert_matrix_near(K, wanted, 1e-8 * ho_matrix_max_abs(wanted));
    }
}

/* A free input puts the last state of a companion form at zero in one step. */
static void test_free_input(void)
{
    g_autoptr(HoMatrix) wanted = MATRIX(1, 2, 3, -2);
    const double prices[] = {0, 1e-20};
    for (gsize i = 0; i < G_N_ELEMENTS(prices); i++) {
        g_auto(Problem) problem = {MATRIX(2, 2, 0, 1, 3, -2), MATRIX(2, 1, 0, 1),
                                   MATRIX(2, 1, 1, 1), MATRIX(1, 1, prices[i])};
        g_autoptr(HoMatrix) K = solve(&problem);
        assert_matrix_near(K, wanted, 1e-10);
    }
}

static void test_not_stabilisable(void)
{
    g_auto(Problem) problem = {MATRIX(2, 2, 2, 0, 0, 0.5), MATRIX(2, 1, 0, 1), MATRIX(2, 1, 1, 1),
                               MATRIX(1, 1, 1)};
    g_assert_null(solve(&problem));
}

void add_riccati_tests(void)
{
    g_test_add_func("/riccati/against-dlqr", test_against_dlqr);
    g_test_add_func("/riccati/any-units", test_any_units);
    g_test_add_func("/riccati/free-input", test_free_input);
    g_test_add_func("/riccati/not-stabilisable", test_not_stabilisable);
}
