runs_dep = declare_dependency(
  link_with: static_library('runs', 'runs.c', dependencies: support_dep),
  dependencies: support_dep,
)

studies = executable('test-studies',
  'main.c',
  'test-comparison.c',
  'test-examples.c',
  'test-simulation.c',
  'test-sweep.c',
  'test-what-if.c',
  dependencies: runs_dep,
)
test('studies', studies, suite: 'control', kwargs: test_options)
