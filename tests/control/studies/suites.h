/* Each file of tests adds its own. */
#pragma once

void add_comparison_tests(void);
void add_example_tests(void);
void add_simulation_tests(void);
void add_sweep_tests(void);
void add_what_if_tests(void);
