engine = executable('test-engine',
  'designs.c',
  'main.c',
  'paper-lp.c',
  'test-evidence.c',
  'test-failures.c',
  'test-hard-plants.c',
  'test-jobs.c',
  'test-paper.c',
  'test-poles.c',
  'test-properties.c',
  dependencies: [support_dep, glpk_dep],
)
test('engine', engine, args: ['-s', '/jobs'], suite: 'control', kwargs: test_options)
test('jobs', engine, args: ['-p', '/jobs'], suite: ['control', 'threads'], kwargs: test_options)
