/* Each file of tests adds its own. */
#pragma once

void add_axis_tests(void);
void add_chart_tests(void);
void add_export_tests(void);
void add_extreme_tests(void);
void add_heatmap_tests(void);
