plot_tests = executable('test-plot',
  'main.c',
  'picture.c',
  'test-axis.c',
  'test-chart.c',
  'test-export.c',
  'test-extremes.c',
  'test-heatmap.c',
  dependencies: [plot_dep, runs_dep],
)
test('plot', plot_tests, suite: 'plot', kwargs: test_options)
