#include "numeric/linalg.h"
#include "plot/suites.h"

int main(int argc, char **argv)
{
    ho_linalg_init();
    g_test_init(&argc, &argv, NULL);
    add_axis_tests();
    add_chart_tests();
    add_heatmap_tests();
    add_export_tests();
    add_extreme_tests();
    return g_test_run();
}
