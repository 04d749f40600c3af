/* The parts of test-writers. The exports are tested in the tools that read them: see tests/cli. */
#pragma once

void add_atomic_write_tests(void);
void add_design_file_tests(void);
void add_gain_text_tests(void);
void add_number_tests(void);
