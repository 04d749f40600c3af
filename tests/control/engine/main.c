#include "control/engine/suites.h"
#include "numeric/linalg.h"

int main(int argc, char **argv)
{
    ho_linalg_init();
    g_test_init(&argc, &argv, NULL);
    add_paper_tests();
    add_property_tests();
    add_hard_plant_tests();
    add_evidence_tests();
    add_failure_tests();
    add_pole_tests();
    add_job_tests();
    return g_test_run();
}
