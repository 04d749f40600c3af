/* Changes of n, m and p. No window is needed. */
#include "control/examples.h"
#include "gui/editor/driver.h"

#include <math.h>

static void resize(HoDraft *draft, HoSignal signal, gsize count)
{
    g_autoptr(GError) error = NULL;
    HoSizes sizes = ho_draft_plan_sizes(draft, signal, count);
    ho_draft_resize(draft, &sizes, &error);
    g_assert_no_error(error);
    const HoDesign *design = ho_draft_get_design(draft);
    g_assert_true(ho_design_validate(design, &error));
    g_assert_cmpuint(ho_plant_count(design->plant, signal), ==, count);
}

/* An example in which all that has a size is set. */
static HoDesign *new_full_design(void)
{
    HoDesign *design = ho_examples_build("cart-pole", NULL);
    HoScenario *scenario = design->scenario;
    design->limits[HO_SIGNAL_STATE] = MATRIX(4, 1, INFINITY, INFINITY, INFINITY, 3);
    design->limits[HO_SIGNAL_INPUT] = MATRIX(1, 1, 2);
    design->basis = MATRIX(4, 4, 2, 1, 0, 0, 0, 3, 0, 1, 0, 0, 4, 0, 1, 0, 0, 5);
    design->lqr_q = MATRIX(4, 1, 1, 2, 3, 4);
    design->lqr_r = MATRIX(1, 1, 5);
    scenario->reference = MATRIX(2, 1, 6, 7);
    scenario->disturbance = MATRIX(1, 1, 0.1);
    scenario->noise = MATRIX(4, 1, 0, 0, 0.1, 0);
    scenario->saturation = MATRIX(1, 1, 8);
    g_array_append_val(scenario->kicks, ((HoEvent){5, 3, 0.5}));
    g_array_append_val(scenario->reference_steps, ((HoEvent){9, 1, 2}));
    return design;
}

static void test_any_way_back(void)
{
    g_autoptr(GRand) rand = g_rand_new_with_seed(1);
    g_autoptr(HoDocument) document = ho_document_new();
    g_autoptr(HoDraft) draft = ho_draft_new(document);
    g_autoptr(HoDesign) original = new_full_design();
    for (int walk = 0; walk < 50; walk++) {
        ho_document_reset(document, ho_design_copy(original), NULL);
        for (int step = 0; step < 6; step++)
            resize(draft, g_rand_int_range(rand, 0, HO_N_SIGNALS), g_rand_int_range(rand, 1, 7));
        for (HoSignal signal = 0; signal < HO_N_SIGNALS; signal++)
            resize(draft, signal, ho_plant_count(original->plant, signal));
        g_assert_true(ho_design_equal(ho_draft_get_design(draft), original));
    }
}

static void test_new_entries(void)
{
    g_autoptr(HoDocument) document = ho_document_new();
    g_autoptr(HoDraft) draft = ho_draft_new(document);
    ho_document_reset(document, ho_examples_build("double-integrator", NULL), NULL);
    resize(draft, HO_SIGNAL_STATE, 3);
    resize(draft, HO_SIGNAL_INPUT, 2);
    resize(draft, HO_SIGNAL_OUTPUT, 2);
    const HoDesign *design = ho_draft_get_design(draft);
    ASSERT_MATRIX(design->plant->A, 3, 3, 0, 1, 0, 0, 0, 0, 0, 0, 0);
    ASSERT_MATRIX(design->plant->B, 3, 2, 0, 0, 1, 0, 0, 0);
    ASSERT_MATRIX(design->plant->C, 2, 3, 1, 0, 0, 0, 1, 0);
    ASSERT_MATRIX(design->basis, 3, 3, 2, 0, 0, 0, 1, 0, 0, 0, 1);
    ASSERT_MATRIX(design->scenario->x0, 3, 1, 2, 0, 0);
    g_assert_true(isinf(ho_design_get_limit(design, HO_SIGNAL_INPUT, 1)));
    g_assert_cmpstrv(design->plant->names[HO_SIGNAL_STATE],
                     ((const char *[]){"position", "speed", "", NULL}));
}

static void test_outputs_follow(void)
{
    g_autoptr(HoDocument) document = ho_document_new();
    g_autoptr(HoDraft) draft = ho_draft_new(document);
    static const gsize counts[] = {5, 1, 200, 3};
    for (gsize i = 0; i < G_N_ELEMENTS(counts); i++) {
        resize(draft, HO_SIGNAL_STATE, counts[i]);
        g_assert_true(ho_plant_has_default_output(ho_draft_get_design(draft)->plant));
    }

    /* With one state left, C = [1 0] is I by chance. */
    ho_document_reset(document, ho_examples_build("double-integrator", NULL), NULL);
    resize(draft, HO_SIGNAL_STATE, 1);
    resize(draft, HO_SIGNAL_STATE, 2);
    ASSERT_MATRIX(ho_draft_get_design(draft)->plant->C, 1, 2, 1, 0);
}

static void test_singular_corner(void)
{
    g_autoptr(HoDocument) document = ho_document_new();
    g_autoptr(HoDraft) draft = ho_draft_new(document);
    HoDesign *design = ho_design_copy(ho_draft_get_design(draft));
    design->basis = MATRIX(2, 2, 0, 1, 1, 0);
    ho_document_edit(document, design, NULL);
    resize(draft, HO_SIGNAL_STATE, 1);
    g_assert_null(ho_draft_get_design(draft)->basis);
    resize(draft, HO_SIGNAL_STATE, 2);
    ASSERT_MATRIX(ho_draft_get_design(draft)->basis, 2, 2, 0, 1, 1, 0);
}

static void test_bad_cell_cut_off(void)
{
    g_autoptr(HoDocument) document = ho_document_new();
    g_autoptr(HoDraft) draft = ho_draft_new(document);
    ho_draft_type(draft, ho_field_get(HO_FIELD_A), 0, 0, "kept");
    ho_draft_type(draft, ho_field_get(HO_FIELD_X0), 1, 0, "cut");
    resize(draft, HO_SIGNAL_STATE, 1);
    const GPtrArray *cells = ho_document_get_bad_cells(document);
    g_assert_cmpuint(cells->len, ==, 1);
    g_assert_cmpstr(ho_bad_cells_find(cells, "A", 0, 0)->text, ==, "kept");
}

void add_resize_tests(void)
{
    g_test_add_func("/editor/resize/any-way-back", test_any_way_back);
    g_test_add_func("/editor/resize/new-entries", test_new_entries);
    g_test_add_func("/editor/resize/outputs-follow", test_outputs_follow);
    g_test_add_func("/editor/resize/singular-corner", test_singular_corner);
    g_test_add_func("/editor/resize/bad-cell-cut-off", test_bad_cell_cut_off);
}
