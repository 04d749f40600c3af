/* The document and the solver, which need no display. */
#include "app/backup.h"
#include "app/solver.h"
#include "gui/integrator.h"
#include "numeric/linalg.h"
#include "support/matrices.h"

#include <math.h>

/* ThreadSanitizer cannot see GLib's locks, so it would take the memory that GLib passes between
 * threads for races. Every access in our own code is still checked. */
const char *__tsan_default_suppressions(void)
{
    return "called_from_lib:libglib-2.0.so\n";
}

typedef struct {
    HoDocument *document;
    HoSolver *solver;
} Fixture;

static void wait_solved(Fixture *f)
{
    while (ho_solver_is_busy(f->solver))
        g_main_context_iteration(NULL, TRUE);
}

static void set_up(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    f->document = ho_document_new();
    f->solver = ho_solver_new(f->document);
    ho_document_reset(f->document, integrator_new(5), NULL);
    wait_solved(f);
}

/* Work that is still in hand keeps the solver until it ends. */
static void tear_down(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_object_add_weak_pointer(G_OBJECT(f->document), (gpointer *)&f->document);
    g_object_unref(f->solver);
    g_object_unref(f->document);
    while (f->document)
        g_main_context_iteration(NULL, TRUE);
}

static gsize get_horizon(Fixture *f)
{
    return ho_document_get_design(f->document)->horizon;
}

static void spoil_cell(Fixture *f, const char *text)
{
    GPtrArray *cells = ho_bad_cells_new();
    ho_bad_cells_add(cells, "A", 1, 0, text, "A is spoiled");
    ho_document_edit_cells(f->document, ho_design_copy(ho_document_get_design(f->document)), cells,
                           NULL);
}

static void assert_solved_for(Fixture *f, gsize horizon)
{
    g_assert_false(ho_solver_is_stale(f->solver));
    g_assert_cmpfloat_with_epsilon(ho_solver_get_result(f->solver)->cost,
                                   integrator_get_cost(horizon), 1e-9);
}

static void test_history(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ho_document_edit(f->document, integrator_new(5), NULL);
    g_assert_false(ho_document_can_undo(f->document));
    ho_document_edit(f->document, integrator_new(6), NULL);
    ho_document_edit(f->document, integrator_new(7), NULL);
    g_assert_true(ho_document_get_modified(f->document));

    ho_document_undo(f->document);
    g_assert_cmpuint(get_horizon(f), ==, 6);
    ho_document_undo(f->document);
    g_assert_false(ho_document_get_modified(f->document));
    ho_document_redo(f->document);
    g_assert_cmpuint(get_horizon(f), ==, 6);

    ho_document_edit(f->document, integrator_new(9), NULL);
    g_assert_false(ho_document_can_redo(f->document));
}

static void test_drag_is_one_step(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ho_document_set_dragging(f->document, TRUE);
    for (gsize horizon = 6; horizon < 10; horizon++)
        ho_document_edit(f->document, integrator_new(horizon), "horizon");
    ho_document_set_dragging(f->document, FALSE);
    ho_document_undo(f->document);
    g_assert_cmpuint(get_horizon(f), ==, 5);
}

static void test_backup(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    const char *typed = " 1/'\"\\\n½ ";
    g_autoptr(GFile) file = g_file_new_for_path("/designs/a b.handsoff");
    HoDesign *design = integrator_new(8);
    HO_AT(design->plant->A, 0, 1) = nextafter(0.1, 1);
    ho_document_reset(f->document, design, file);
    ho_document_set_fingerprint(f->document, "0a1b");
    spoil_cell(f, typed);

    g_autoptr(HoBackup) written = ho_backup_new(f->document);
    g_autofree char *text = ho_backup_to_text(written);
    g_autoptr(HoBackup) read = ho_backup_parse(text, NULL);
    g_autoptr(HoDocument) restored = ho_document_new();
    ho_backup_restore(read, restored);
    g_assert_true(
        ho_design_equal(ho_document_get_design(restored), ho_document_get_design(f->document)));
    g_assert_true(g_file_equal(ho_document_get_file(restored), file));
    g_assert_cmpstr(ho_document_get_fingerprint(restored), ==, "0a1b");
    g_assert_true(ho_document_get_modified(restored));
    g_assert_cmpstr(ho_bad_cells_find(ho_document_get_bad_cells(restored), "A", 1, 0)->text, ==,
                    typed);
}

static void check_result_is_honest(Fixture *f)
{
    if (!ho_solver_is_stale(f->solver))
        assert_solved_for(f, get_horizon(f));
}

static void test_newest_edit_wins(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_signal_connect_swapped(f->solver, "changed", G_CALLBACK(check_result_is_honest), f);
    for (int burst = 0; burst < 30; burst++) {
        for (int edits = g_rand_int_range(rand, 1, 20); edits > 0; edits--) {
            if (g_rand_int_range(rand, 0, 4) == 0)
                ho_document_undo(f->document);
            else
                ho_document_edit(f->document, integrator_new(g_rand_int_range(rand, 2, 200)), NULL);
            double fraction;
            ho_solver_get_progress(f->solver, &fraction);
            g_usleep(g_rand_int_range(rand, 0, 500));
            g_main_context_iteration(NULL, FALSE);
        }
        wait_solved(f);
        assert_solved_for(f, get_horizon(f));
    }
}

static void test_scenario_is_not_solved(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_autoptr(HoResult) before = ho_result_ref(ho_solver_get_result(f->solver));
    HoDesign *design = integrator_new(5);
    design->scenario->x0 = MATRIX(2, 1, 3, 0);
    ho_document_edit(f->document, design, NULL);
    wait_solved(f);
    g_assert_true(ho_solver_get_result(f->solver) == before);
    g_assert_cmpfloat(ho_solver_get_simulation(f->solver)->design->scenario->x0->data[0], ==, 3);
}

static void test_not_live(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    g_object_set(f->solver, "live", FALSE, NULL);
    ho_document_edit(f->document, integrator_new(9), NULL);
    g_assert_false(ho_solver_is_busy(f->solver));
    g_assert_true(ho_solver_is_outdated(f->solver));
    ho_solver_solve(f->solver);
    wait_solved(f);
    assert_solved_for(f, 9);
}

static void test_cancel(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ho_document_edit(f->document, integrator_new(9), NULL);
    ho_solver_cancel(f->solver);
    g_assert_false(ho_solver_is_busy(f->solver));
    g_assert_true(ho_solver_is_outdated(f->solver));
    g_assert_cmpuint(ho_solver_get_result(f->solver)->design->horizon, ==, 5);
    ho_solver_solve(f->solver);
    wait_solved(f);
    assert_solved_for(f, 9);
}

static void test_refusals(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    spoil_cell(f, "x");
    g_assert_cmpstr(ho_solver_get_error(f->solver), ==, "A is spoiled");
    g_assert_true(ho_solver_is_stale(f->solver));
    ho_document_undo(f->document);
    assert_solved_for(f, 5);

    HoDesign *without_dt = integrator_new(5);
    without_dt->plant->time = HO_TIME_CONTINUOUS;
    ho_document_edit(f->document, without_dt, NULL);
    wait_solved(f);
    g_assert_nonnull(ho_solver_get_error(f->solver));
    ho_document_undo(f->document);
    g_assert_null(ho_solver_get_error(f->solver));
}

static void test_reset_drops_work(Fixture *f, G_GNUC_UNUSED gconstpointer data)
{
    ho_document_edit(f->document, integrator_new(9), NULL);
    ho_document_reset(f->document, NULL, NULL);
    ho_solver_solve(f->solver);
    g_assert_false(ho_solver_is_busy(f->solver));
    g_assert_null(ho_solver_get_result(f->solver));
}

static void add(const char *path, void (*test)(Fixture *, gconstpointer))
{
    g_test_add(path, Fixture, NULL, set_up, test, tear_down);
}

int main(int argc, char **argv)
{
    ho_linalg_init();
    g_test_init(&argc, &argv, NULL);
    add("/document/history", test_history);
    add("/document/drag-is-one-step", test_drag_is_one_step);
    add("/document/backup", test_backup);
    add("/solver/newest-edit-wins", test_newest_edit_wins);
    add("/solver/scenario-is-not-solved", test_scenario_is_not_solved);
    add("/solver/not-live", test_not_live);
    add("/solver/cancel", test_cancel);
    add("/solver/refusals", test_refusals);
    add("/solver/reset-drops-work", test_reset_drops_work);
    return g_test_run();
}
